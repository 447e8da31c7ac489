"""Steps through the sūtras behind a hit, or behind the joining of words."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QHideEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QLabel, QToolButton, QVBoxLayout, QWidget

from sandhi_core.grammar import Derivation, Explanation, Sutra
from sandhi_core.texts import Scheme
from sandhi_gui import widgets
from sandhi_gui.sutras import copying
from sandhi_gui.sutras.markup import Markup, paragraph
from sandhi_gui.sutras.page import Page
from sandhi_gui.sutras.transport import Glyph, TransportButton
from sandhi_gui.sutras.walk import Walk
from sandhi_gui.sutras.walk_page import hit_header, result_header, walk_html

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
    """A link or a key that is about the word, as `Page.commanded` gives it."""

    def __init__(
        self,
        parent: QWidget | None = None,
        *,
        placeholder: str = _INVITATION,
    ) -> None:
        super().__init__(parent)
        self.setAccessibleName("Sūtras")
        self._placeholder = placeholder
        self._walk = Walk()
        self._header: Callable[[Markup], str] | None = None
        self._keeps_header = False  # in sight, rather than the opening step
        self._part: str | None = None
        self.player = QTimer(self, interval=PLAY_INTERVAL_MS)
        self.player.timeout.connect(self._play_on)
        self.page = Page("Steps of the derivation", self._compose)
        self.page.commanded.connect(self._obey)
        self.page.installEventFilter(self)
        self.setFocusProxy(self.page)

        self.first = TransportButton(Glyph.FIRST, "First step", "Home", self.go_first)
        self.back = TransportButton(Glyph.BACK, "Previous step", "←", self.go_back)
        self.forward = TransportButton(Glyph.FORWARD, "Next step", "→", self.go_forward)
        self.last = TransportButton(Glyph.LAST, "Last step", "End", self.go_last)
        self.play = TransportButton(Glyph.PLAY, "Play", "Space", self.toggle_play)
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
        bar = QHBoxLayout()
        bar.setContentsMargins(6, 3, 6, 3)
        bar.setSpacing(0)
        for control in (self.first, self.back, self.counter, self.forward, self.last, self.play):
            bar.addWidget(control)
        self.counter.setMinimumWidth(self.fontMetrics().horizontalAdvance("Step 88 of 88") + 8)
        bar.addStretch()
        bar.addWidget(self.copy_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.page, 1)
        column.addLayout(bar)

    def sizeHint(self) -> QSize:
        return QSize(340, 480)

    def show_explanation(self, explanation: Explanation, tier: str, reason: str) -> None:
        header = partial(hit_header, explanation=explanation, tier=str(tier), reason=reason)
        self._show(Walk.through_hit(explanation), header)

    def show_word(self, explanation: Explanation, header: Callable[[Markup], str]) -> None:
        self._show(Walk.through_hit(explanation), header, keeps_header=True)

    def show_derivation(
        self, derivation: Derivation, *others: Derivation, at: Sutra | None = None
    ) -> None:
        """`others` are further derivations of the same text. `at` is the sūtra to open on."""
        walk = Walk.through_join([derivation, *others], at)
        self._show(walk, partial(result_header, derivation=derivation))

    def show_remark(self, remark: str) -> None:
        self._show(Walk(), lambda markup: paragraph(markup.dim(remark)))

    def clear(self) -> None:
        self._show(Walk(), None)

    def set_script(self, script: Scheme) -> None:
        self.page.set_script(script)

    def go_first(self) -> None:
        self._go_to(0)

    def go_back(self) -> None:
        self._go_to(self._walk.position - 1)

    def go_forward(self) -> None:
        self._go_to(self._walk.position + 1)

    def go_last(self) -> None:
        self._go_to(len(self._walk.stops))

    def toggle_play(self) -> None:
        if self.player.isActive() or len(self._walk.stops) < 2:
            self.player.stop()
        else:
            if self._walk.at_end:
                self._walk.go_to(0)
            self.player.start()
        self._refresh()

    def next_reading(self) -> None:
        """Show the next reading of the current part, or else of the first part that has several."""
        sections = self._walk.sections
        several = [index for index, section in enumerate(sections) if len(section.readings) > 1]
        if several:
            index = next(
                (index for index in several if sections[index].name == self._part), several[0]
            )
            self._choose(index, (sections[index].chosen + 1) % len(sections[index].readings))

    def copy_text(self) -> None:
        QGuiApplication.clipboard().setText(copying.as_text(self._walk, self.page.script))

    def copy_table(self) -> None:
        QGuiApplication.clipboard().setMimeData(copying.as_table(self._walk, self.page.script))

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
            if self.page.textCursor().hasSelection() or not self._walk.sections:
                return False
            self.copy_text()
            return True
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if plain and (command := self._keys.get(event.key())):
            command()
            return True
        return False

    def _show(
        self, walk: Walk, header: Callable[[Markup], str] | None, *, keeps_header: bool = False
    ) -> None:
        self.player.stop()
        self._walk, self._header, self._part = walk, header, None
        self._keeps_header = keeps_header
        self._refresh(from_top=True)

    def _go_to(self, position: int) -> None:
        self.player.stop()
        self._walk.go_to(position)
        self._refresh()

    def _choose(self, section: int, reading: int) -> None:
        self.player.stop()
        self._walk.choose(section, reading)
        self._refresh()

    def _play_on(self) -> None:
        self._walk.go_to(self._walk.position + 1)
        if self._walk.at_end:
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
        return self._header(markup) + walk_html(markup, self._walk)

    def _refresh(self, *, from_top: bool = False) -> None:
        walk, current = self._walk, self._walk.current
        self.page.redraw(from_top=from_top)
        if not (from_top and self._keeps_header):
            self.page.reveal_card()
        total = len(walk.stops)
        self.counter.setText(f"Step {walk.position + 1} of {total}" if current else "No steps")
        self.counter.setEnabled(current is not None)
        self._enable(
            {
                self.first: walk.position > 0,
                self.back: walk.position > 0,
                self.forward: not walk.at_end,
                self.last: not walk.at_end,
                self.play: total > 1,
                self.copy_button: bool(walk.sections),
            }
        )
        playing = self.player.isActive()
        self.play.show_as(*((Glyph.PAUSE, "Pause") if playing else (Glyph.PLAY, "Play")))
        if current and current.section.name != self._part:
            self._part = current.section.name
            self.part_changed.emit(self._part)

    def _enable(self, states: dict[QToolButton, bool]) -> None:
        for button, enabled in states.items():
            if button.hasFocus() and not enabled:  # Qt would send the focus out of the panel
                self.page.setFocus()
            button.setEnabled(enabled)
