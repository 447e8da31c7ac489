"""The pane beside the text. It has the sūtras or an alignment, and a heading that says which."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

SUTRAS_HEADING = "Word and sūtras"


class SidePanel(QStackedWidget):
    heading_changed = Signal(str)

    def __init__(self, *pages: QWidget) -> None:
        super().__init__()
        for page in pages:
            self.addWidget(page)
        self.setFocusProxy(pages[0])

    def turn_to(self, page: QWidget, heading: str) -> None:
        self.setCurrentWidget(page)
        self.setFocusProxy(page)
        self.heading_changed.emit(heading)
