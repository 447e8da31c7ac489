"""Steps through the sūtras behind a hit, or behind the joining of words."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QHideEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLabel, QToolButton, QWidget

from sandhi_core.grammar import Derivation, Explanation, Sutra
from sandhi_gui import widgets
from sandhi_gui.script import ScriptChoice
from sandhi_gui.shared.markup import Markup, paragraph
from sandhi_gui.shared.rich_page import RichPage
from sandhi_gui.sutras import copying
from sandhi_gui.sutras.stepper import Stepper
from sandhi_gui.sutras.steps_page import StepNote, result_header, steps_html
from sandhi_gui.sutras.transport import TransportButton, TransportSign
from sandhi_gui.widgets import in_column, in_row

PLAY_INTERVAL_MS = 2200
_INVITATION = (
    "Choose a hit to see, sūtra by sūtra, why it matches. "
    "Click any word of a text to see its lemma and grammar."
)


class SutraPanel(QWidget):
    """With the focus in it: ← and → step, Home and End jump, Space plays, R changes the reading.

    N and P go to the line's next word and to the previous.
    """

    part_changed = Signal(str)
    """The part being explained: "left", "inside" or "right"."""
    commanded = Signal(str, str)
    """A link or a key that is about the word, as `RichPage.commanded` gives it."""

    def __init__(
        self,
        script: ScriptChoice,
        placeholder: str = _INVITATION,
        step_note: StepNote | None = None,
    ) -> None:
        super().__init__()
        self.setAccessibleName("Sūtras")
        self._placeholder, self._step_note = placeholder, step_note
        self._stepper = Stepper()
        self._header: Callable[[Markup], str] | None = None
        self._footer: Callable[[Markup], str] | None = None  # only a word has one
        self._part: str | None = None
        self.player = QTimer(self, interval=PLAY_INTERVAL_MS)
        self.player.timeout.connect(self._play_on)
        self.page = RichPage("Steps of the derivation", script, self._compose)
        self.page.commanded.connect(self._obey)
        self.page.installEventFilter(self)
        self.setFocusProxy(self.page)

        self.first = TransportButton(TransportSign.FIRST, "First step", "Home", self.go_first)
        self.back = TransportButton(TransportSign.BACK, "Previous step", "←", self.go_back)
        self.forward = TransportButton(TransportSign.FORWARD, "Next step", "→", self.go_forward)
        self.last = TransportButton(TransportSign.LAST, "Last step", "End", self.go_last)
        self.play = TransportButton(TransportSign.PLAY, "Play", "Space", self.toggle_play)
        self.counter = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.copy_button, menu = widgets.menu_button("Copy the derivation")
        self.copy_button.setText("Copy")
        menu.addAction(widgets.action(self, "Copy as &text", self.copy_text))
        menu.addAction(widgets.action(self, "Copy as t&able", self.copy_table))
        self._keys: dict[int, Callable[[], None]] = {
            Qt.Key.Key_Home: self.go_first,
            Qt.Key.Key_Left: self.go_back,
            Qt.Key.Key_Right: self.go_forward,
            Qt.Key.Key_End: self.go_last,
            Qt.Key.Key_Space: self.toggle_play,
            Qt.Key.Key_R: self.next_reading,
            Qt.Key.Key_N: partial(self.commanded.emit, "move", "1"),
            Qt.Key.Key_P: partial(self.commanded.emit, "move", "-1"),
        }
        self._lay_out()
        self._refresh()

    def _lay_out(self) -> None:
        controls = self.first, self.back, self.counter, self.forward, self.last, self.play
        bar = in_row(*controls, margins=(6, 3, 6, 3), spacing=0)
        self.counter.setMinimumWidth(self.fontMetrics().horizontalAdvance("Step 88 of 88") + 8)
        bar.addStretch()
        bar.addWidget(self.copy_button)
        in_column(self, self.page, bar, grows=self.page)

    def sizeHint(self) -> QSize:
        return QSize(340, 480)

    def show_explanation(self, explanation: Explanation, header: Callable[[Markup], str]) -> None:
        self._show(Stepper.through_hit(explanation), header)

    def show_word(
        self,
        explanation: Explanation,
        header: Callable[[Markup], str],
        footer: Callable[[Markup], str],
    ) -> None:
        """It opens on the header, where a hit opens on its step."""
        self._show(Stepper.through_word(explanation), header, footer)

    def show_derivation(
        self, derivation: Derivation, *others: Derivation, at: Sutra | None = None
    ) -> None:
        """`others` are further derivations of the same text. `at` is the sūtra to open on."""
        stepper = Stepper.through_join([derivation, *others], at)
        self._show(stepper, partial(result_header, derivation=derivation))

    def show_remark(self, remark: str) -> None:
        self._show(Stepper(), lambda markup: paragraph(markup.dim(remark)))

    def clear(self) -> None:
        self._show(Stepper(), None)

    def go_first(self) -> None:
        self._go_to(0)

    def go_back(self) -> None:
        self._go_to(self._stepper.position - 1)

    def go_forward(self) -> None:
        self._go_to(self._stepper.position + 1)

    def go_last(self) -> None:
        self._go_to(len(self._stepper.stops))

    def toggle_play(self) -> None:
        if self.player.isActive() or len(self._stepper.stops) < 2:
            self.player.stop()
        else:
            if self._stepper.at_end:
                self._stepper.go_to(0)
            self.player.start()
        self._refresh()

    def next_reading(self) -> None:
        """Show the next reading of the current part, or else of the first part that has several."""
        groups = self._stepper.groups
        several = [index for index, group in enumerate(groups) if len(group.readings) > 1]
        if several:
            index = next(
                (index for index in several if groups[index].name == self._part), several[0]
            )
            self._choose(index, (groups[index].chosen + 1) % len(groups[index].readings))

    def copy_text(self) -> None:
        QGuiApplication.clipboard().setText(copying.as_text(self._stepper, self.page.script))

    def copy_table(self) -> None:
        QGuiApplication.clipboard().setMimeData(copying.as_table(self._stepper, self.page.script))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            return self._handle(event)
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._handle(event):
            super().keyPressEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        if self.player.isActive():
            self.toggle_play()
        super().hideEvent(event)

    def _handle(self, event: QKeyEvent) -> bool:
        if event.matches(QKeySequence.StandardKey.Copy):
            if self.page.textCursor().hasSelection() or not self._stepper.groups:
                return False
            self.copy_text()
            return True
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if plain and (command := self._keys.get(event.key())):
            command()
            return True
        return False

    def _show(
        self,
        stepper: Stepper,
        header: Callable[[Markup], str] | None,
        footer: Callable[[Markup], str] | None = None,
    ) -> None:
        self.player.stop()
        self._stepper, self._header, self._part = stepper, header, None
        self._footer = footer
        self._refresh(from_top=True)

    def _go_to(self, position: int) -> None:
        self.player.stop()
        self._stepper.go_to(position)
        self._refresh()

    def _choose(self, group: int, reading: int) -> None:
        self.player.stop()
        self._stepper.choose(group, reading)
        self._refresh()

    def _play_on(self) -> None:
        self._stepper.go_to(self._stepper.position + 1)
        if self._stepper.at_end:
            self.player.stop()
        self._refresh()

    def _obey(self, verb: str, argument: str) -> None:
        if verb == "step":
            self._go_to(int(argument))
        elif verb == "reading":
            self._choose(*map(int, argument.split(".")))
        else:
            self.commanded.emit(verb, argument)

    def _compose(self, markup: Markup) -> str:
        if self._header is None:
            return paragraph(markup.dim(self._placeholder))
        steps = steps_html(markup, self._stepper, self._step_note)
        return self._header(markup) + steps + (self._footer(markup) if self._footer else "")

    def _refresh(self, *, from_top: bool = False) -> None:
        stepper, current = self._stepper, self._stepper.current
        self.page.redraw(from_top=from_top)
        if current and not (from_top and self._footer):
            self.page.reveal_card()
        total = len(stepper.stops)
        self.counter.setText(f"Step {stepper.position + 1} of {total}" if current else "No steps")
        self.counter.setEnabled(current is not None)
        self._enable(
            {
                self.first: stepper.position > 0,
                self.back: stepper.position > 0,
                self.forward: not stepper.at_end,
                self.last: not stepper.at_end,
                self.play: total > 1,
                self.copy_button: bool(stepper.groups),
            }
        )
        playing = self.player.isActive()
        self.play.show_as(
            *((TransportSign.PAUSE, "Pause") if playing else (TransportSign.PLAY, "Play"))
        )
        if current and current.group.name != self._part:
            self._part = current.group.name
            self.part_changed.emit(self._part)

    def _enable(self, states: dict[QToolButton, bool]) -> None:
        for button, enabled in states.items():
            if button.hasFocus() and not enabled:  # Qt would send the focus out of the panel
                self.page.setFocus()
            button.setEnabled(enabled)
