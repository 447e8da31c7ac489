"""The dictionaries' commands and windows, which are made on first use."""

from functools import cached_property

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu, QWidget

from sandhi_gui.meanings.arranging import DictionariesDialog
from sandhi_gui.meanings.commentaries import Commentaries
from sandhi_gui.meanings.look_up import LookUpWindow
from sandhi_gui.meanings.section import MeaningsSection
from sandhi_gui.session import Session
from sandhi_gui.widgets import action, bring_up, warn


class MeaningsController(QObject):
    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self._session, self._window = session, window
        self.section, self.commentaries = MeaningsSection(session), Commentaries(session)
        self.section.look_up_wanted.connect(self._look_up)
        self.section.dictionaries_wanted.connect(self._arrange)
        session.dictionaries.progressed.connect(self._report_progress)
        session.dictionaries.added.connect(self._report)

    @cached_property
    def look_up_window(self) -> LookUpWindow:
        window = LookUpWindow(self._session, self._window)
        window.dictionaries_wanted.connect(self._arrange)
        return window

    @cached_property
    def dialog(self) -> DictionariesDialog:
        return DictionariesDialog(self._session, self._window)

    def fill_menu(self, menu: QMenu) -> None:
        menu.addAction(action(self, "Look &Up a Word…", self._look_up, "Ctrl+Shift+U"))
        menu.addAction(action(self, "Dictionar&ies…", self._arrange))

    def _look_up(self, word: str = "") -> None:
        window = self.look_up_window
        if word:
            window.look_up(word)
        bring_up(window)
        window.box.setFocus()
        window.box.selectAll()

    def _arrange(self) -> None:
        bring_up(self.dialog)

    def _report_progress(self) -> None:
        if (dictionaries := self._session.dictionaries).is_adding:
            self._session.reported.emit(f"Reading the dictionary… {dictionaries.share_read:.0%}")

    def _report(self, names: list[str], refused: list[str]) -> None:
        if names:
            self._session.reported.emit(f"Added {', '.join(names)}. Click a word for its meaning.")
        else:
            self._session.reported.emit("" if refused else "You have this dictionary already.")
        if refused:
            warn(self._window, "This cannot be added as a dictionary.", refused)
