"""A list beside its details, or above them where there is no room."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLayout, QListWidget, QSplitter, QWidget

from sandhi_gui import theme
from sandhi_gui.widgets import in_column

_WIDE = 620


def book_list(name: str) -> QListWidget:
    made = QListWidget()
    made.setAccessibleName(name)
    made.setFont(theme.book_font(theme.LIST_SIZE))
    made.setFrameShape(QFrame.Shape.NoFrame)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    made.setStyleSheet("QListWidget::item { padding: 2px 8px }")
    return made


def fill_tool(tool: QWidget, controls: Sequence[QWidget | QLayout], body: QWidget) -> None:
    head = QWidget()
    head.setContentsMargins(10, 10, 10, 6)
    in_column(head, *controls, spacing=6)
    in_column(tool, head, body, grows=body)


class ListAndDetails(QSplitter):
    def __init__(self, listing: QWidget, details: QWidget) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.addWidget(listing)
        self.addWidget(details)
        self.setSizes([1000, 3000])

    def resizeEvent(self, event: QResizeEvent) -> None:
        wide = event.size().width() >= _WIDE
        wanted = Qt.Orientation.Horizontal if wide else Qt.Orientation.Vertical
        if wanted != self.orientation():
            self.setOrientation(wanted)
            self.setSizes([2000, 3000] if wide else [1000, 3000])
        super().resizeEvent(event)
