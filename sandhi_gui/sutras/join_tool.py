"""Type words, see every way of joining them, and step through each."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from sandhi_core.errors import SandhiError
from sandhi_core.grammar import Derivation, Joined, LookUp, join
from sandhi_core.texts import read_query, render
from sandhi_gui import theme, widgets
from sandhi_gui.script import ScriptChoice
from sandhi_gui.sutras.list_and_details import ListAndDetails, book_list, fill_tool
from sandhi_gui.sutras.panel import SutraPanel
from sandhi_gui.widgets import in_row
from sandhi_gui.workers import Runner

_INVITATION = "Type two or more words, in any script."


def _join_typed(text: str, rare: bool, vedic: bool, look_up: LookUp | None) -> Joined:
    words = read_query(text.replace("+", " ")).slp1.split()
    return join(words, rare, vedic=vedic, look_up=look_up)


class JoinTool(QWidget):
    def __init__(
        self, script: ScriptChoice, parent: QWidget | None = None, look_up: LookUp | None = None
    ) -> None:
        """`look_up` orders the results by the words' grammar. It is called on a worker."""
        super().__init__(parent)
        self._look_up = look_up
        self.setAccessibleName("Join words")
        self._script = script
        self._by_text: dict[str, list[Derivation]] = {}
        self._runner = Runner(self)

        self.entry = QLineEdit(placeholderText="tat + śivaḥ", clearButtonEnabled=True)
        self.entry.setAccessibleName("Words to join")
        self.entry.setFont(theme.book_font(theme.LIST_SIZE))
        self.rare = QCheckBox("&Rare options (doubling, ẖ, ḫ, pluti)")
        self.vedic = QCheckBox("&Vedic sandhi")
        self.hint = widgets.Hint(_INVITATION)
        self.results = book_list("Results")
        self.panel = SutraPanel(script, "Each result is derived here, sūtra by sūtra.")
        self.setFocusProxy(self.entry)

        self.entry.textChanged.connect(self._start)
        self.entry.returnPressed.connect(self.results.setFocus)
        self.rare.toggled.connect(self._start)
        self.vedic.toggled.connect(self._start)
        self.results.currentRowChanged.connect(self._show_result)
        self.results.activated.connect(lambda: self.panel.setFocus())
        script.changed.connect(self._relabel)
        options = in_row(self.rare, self.vedic, grows=self.vedic)
        fill_tool(self, [self.entry, options, self.hint], ListAndDetails(self.results, self.panel))

    def _relabel(self) -> None:
        for row, derivations in enumerate(self._by_text.values()):
            self.results.item(row).setText(self._label(derivations))

    def _start(self) -> None:
        text = self.entry.text()
        if text.strip(" +"):
            work = partial(
                _join_typed, text, self.rare.isChecked(), self.vedic.isChecked(), self._look_up
            )
            self._runner.run(work, self._show_joined, self._show_failure)
        else:
            self._runner.cancel()
            self._list([])
            self.hint.say(_INVITATION)

    def _show_joined(self, joined: Joined) -> None:
        self._list(joined.derivations)
        words = render(" + ".join(joined.derivations[0].words), self._script.of_grammar)
        place = " before a pause" if len(joined.derivations[0].words) == 1 else ""
        cut = "The first " if joined.truncated else ""
        self.hint.say(f"{cut}{widgets.counted(len(self._by_text), 'result')} for {words}{place}")

    def _show_failure(self, error: SandhiError) -> None:
        self._list([])
        self.hint.say(str(error), error=True)

    def _list(self, derivations: Sequence[Derivation]) -> None:
        self.results.clear()
        self._by_text = {}
        for derivation in derivations:
            self._by_text.setdefault(derivation.text, []).append(derivation)
        self.results.addItems([self._label(group) for group in self._by_text.values()])
        self.results.setCurrentRow(0)

    def _label(self, derivations: Sequence[Derivation]) -> str:
        script = self._script.of_grammar
        text = render(derivations[0].printed(in_syllables=script.is_indic), script)
        if derivations[0].is_vedic:
            return f"{text}   (Vedic)"
        if all(derivation.conditions for derivation in derivations):
            return f"{text}   (if {derivations[0].conditions[0]})"
        return text

    def _show_result(self, row: int) -> None:
        if row < 0:
            self.panel.clear()
        else:
            self.panel.show_derivation(*list(self._by_text.values())[row])
