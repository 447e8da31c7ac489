"""The other words that a query may stand for, each a click away."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QWidget

from sandhi_core.search import Query, flags_of
from sandhi_core.search.query import Rival
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.widgets import FlatButton, Hint, in_row, without_mnemonics

_MOST = 5


class RivalButtons(QWidget):
    chosen = Signal(str, object)  # a query's text and its `Mode`

    def __init__(self) -> None:
        super().__init__()
        self._rivals: tuple[Rival, ...] = ()
        self.buttons = [FlatButton(QPalette.ColorRole.Link) for _ in range(_MOST)]
        self.setLayout(
            in_row(Hint("Or search for"), *self.buttons, margins=(12, 0, 0, 0), spacing=2)
        )
        for number, button in enumerate(self.buttons):
            button.setFont(theme.book_font(11))
            button.setFixedHeight(26)
            button.clicked.connect(partial(self._choose, number))

    def offer(self, query: Query | None) -> None:
        self._rivals = query.rivals if query else ()
        script = Scheme.DEVANAGARI if query and query.scheme.is_indic else Scheme.IAST
        for button, rival in zip(self.buttons, self._rivals, strict=False):
            label = rival.term.written(script) + " as typed" * flags_of(rival.mode)["as_typed"]
            button.setText(without_mnemonics(label))
            button.setAccessibleName(f"Search for {label} instead")
        for number, button in enumerate(self.buttons):
            button.setVisible(number < len(self._rivals))
        self.setVisible(bool(self._rivals))

    def _choose(self, number: int) -> None:
        rival = self._rivals[number]
        self.chosen.emit(rival.text, rival.mode)
