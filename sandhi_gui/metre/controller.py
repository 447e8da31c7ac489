"""The command that lists a text's metres. Its window is made on first use."""

from functools import cached_property

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu, QWidget

from sandhi_gui.metre.listing import MetreList
from sandhi_gui.metre.section import MetreSection
from sandhi_gui.session import Session


class MetreController(QObject):
    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self._session, self._window = session, window
        self.section = MetreSection(session)

    @cached_property
    def list(self) -> MetreList:
        return MetreList(self._session, self._window)

    def fill_menu(self, menu: QMenu) -> None:
        command = self._session.texts.command
        menu.addAction(command("Metres of This Te&xt", lambda t: self.list.scan(t), "Ctrl+Shift+M"))
