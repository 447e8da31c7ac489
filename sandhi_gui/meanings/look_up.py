"""A window in which any word is looked up by typing it."""

from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QLineEdit, QPushButton, QWidget

from sandhi_core.dictionaries import Match, look_up
from sandhi_gui.meanings.entries import LOOK_UP, EntryList
from sandhi_gui.meanings.section import lack_of_dictionaries
from sandhi_gui.session import Session
from sandhi_gui.shared.markup import Markup, paragraph
from sandhi_gui.shared.rich_page import RichPage
from sandhi_gui.widgets import action, in_column, in_row, resize_within_screen
from sandhi_gui.workers import Runner

_PAUSE_MS = 200
_FOLDED_LENGTH, _SHOWN_EACH = 400, 8


class LookUpWindow(QWidget):
    dictionaries_wanted = Signal()

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Look Up a Word")
        self._session, self._runner = session, Runner(self)
        self._entries: EntryList | None = None
        self._earlier: list[str] = []
        self.box = QLineEdit(placeholderText="A Sanskrit word in any script, or an English one")
        self.box.setAccessibleName("Word to look up")
        self.back = QPushButton("&Back")
        arrange = QPushButton("&Dictionaries…")
        self.page = RichPage("Entries", session.script, self._compose)
        top = in_row(self.back, self.box, arrange, grows=self.box, margins=(8, 8, 8, 8), spacing=6)
        in_column(self, top, self.page, grows=self.page)
        resize_within_screen(self, 640, 600)
        self.addAction(action(self, "Close", self.close, "Ctrl+W", "Esc"))

        pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        pause.timeout.connect(self._search)
        self.box.textEdited.connect(lambda: pause.start())
        self.box.returnPressed.connect(self._search)
        self.back.clicked.connect(self._go_back)
        arrange.clicked.connect(self.dictionaries_wanted)
        self.page.commanded.connect(self._obey)
        session.dictionaries.changed.connect(self._search)
        session.dictionaries.progressed.connect(self.page.redraw)
        self._search()

    def look_up(self, word: str) -> None:
        if self.box.text() not in ("", word):
            self._earlier.append(self.box.text())
        self.box.setText(word)
        self._search()

    def _go_back(self) -> None:
        self.box.setText(self._earlier.pop())
        self._search()

    def _search(self) -> None:
        self.back.setEnabled(bool(self._earlier))
        typed, opened = self.box.text().strip(), self._session.dictionaries.opened
        if typed and opened:
            self._runner.run(partial(look_up, typed, opened), self._take)
        else:
            self._runner.cancel()
            self._take(None)

    def _take(self, matches: list[Match] | None) -> None:
        self._entries = None if matches is None else EntryList(matches, _FOLDED_LENGTH, _SHOWN_EACH)
        self.page.redraw(from_top=True)

    def _compose(self, markup: Markup) -> str:
        html = lack_of_dictionaries(markup, self._session)
        if self._entries:
            html += self._entries.html(markup) or paragraph(markup.dim("No entry has this word."))
        return html

    def _obey(self, verb: str, argument: str) -> None:
        if verb == LOOK_UP:
            self.look_up(argument)
        elif verb == "dictionaries":
            self.dictionaries_wanted.emit()
        elif self._entries and self._entries.obey(verb, argument):
            self.page.redraw()
