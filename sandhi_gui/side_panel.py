"""The pane beside the text, which shows whatever is selected."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from sandhi_gui.session import Selection, Session

USUAL_HEADING = "Word and sūtras"


class SidePage(QWidget):
    def can_show(self, selection: Selection | None) -> bool:
        raise NotImplementedError

    def present(self, selection: Selection | None) -> str:
        """Begin to show a selection that it can show, and give the pane's heading for it."""
        raise NotImplementedError


class SidePanel(QStackedWidget):
    """Turns to the first of its pages that can show the selection."""

    heading_changed = Signal(str)

    def __init__(self, session: Session, *pages: SidePage) -> None:
        super().__init__()
        self._session, self._pages = session, pages
        for page in pages:
            self.addWidget(page)
        session.selection_changed.connect(self._turn)
        self._turn()

    def _turn(self) -> None:
        selection = self._session.selection
        page = next(page for page in self._pages if page.can_show(selection))
        self.setCurrentWidget(page)
        self.setFocusProxy(page)
        self.heading_changed.emit(page.present(selection))
