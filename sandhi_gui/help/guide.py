"""A window that shows the pages of docs/, beginning with the guide."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QLineEdit,
    QListWidget,
    QMainWindow,
    QSplitter,
    QWidget,
)

import sandhi_resources
from sandhi_gui.help.page_view import PageView
from sandhi_gui.widgets import action, resize_within_screen

_Key = QKeySequence.StandardKey


def docs_folder() -> Path:
    """A wheel or a bundle has its own copy of the checkout's docs/."""
    shipped = sandhi_resources.FOLDER / "docs"
    return shipped if shipped.is_dir() else sandhi_resources.FOLDER.parents[1] / "docs"


class GuideWindow(QMainWindow):
    def __init__(self, parent: QWidget | None = None, folder: Path | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Guide – Sandhi Search")
        resize_within_screen(self, 980, 720)
        folder = folder or docs_folder()

        self.page = PageView(folder)
        self.page.sourceChanged.connect(self._list_headings)
        self.page.refused.connect(self.statusBar().showMessage)
        self.contents = QListWidget()
        self.contents.setAccessibleName("Contents")
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        self.contents.itemClicked.connect(self._go_to_chosen_heading)
        self.contents.itemActivated.connect(self._go_to_chosen_heading)
        self.find_box = QLineEdit(placeholderText="Find on this page", clearButtonEnabled=True)
        self.find_box.setAccessibleName("Find on this page")
        self.find_box.returnPressed.connect(self._find_next)

        splitter = QSplitter()
        splitter.addWidget(self.contents)
        splitter.addWidget(self.page)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([240, 740])
        self.setCentralWidget(splitter)
        self._add_tools()
        self.page.open_page(folder / "guide.md")
        self.page.setFocus()

    def _add_tools(self) -> None:
        back = action(self, "Back", self.page.backward, _Key.Back)
        forward = action(self, "Forward", self.page.forward, _Key.Forward)
        back.setEnabled(False)
        forward.setEnabled(False)
        self.page.backwardAvailable.connect(back.setEnabled)
        self.page.forwardAvailable.connect(forward.setEnabled)
        tools = self.addToolBar("Pages")
        tools.setMovable(False)
        tools.toggleViewAction().setVisible(False)
        tools.addActions([back, forward, action(self, "Guide", self.page.home)])
        tools.addWidget(self.find_box)
        self.addAction(action(self, "Find", self.find_box.setFocus, _Key.Find))
        self.addAction(action(self, "Close", self.close, "Esc", "Ctrl+W"))

    def _list_headings(self) -> None:
        self.statusBar().clearMessage()
        self.contents.clear()
        self.contents.addItems([heading.title for heading in self.page.headings])

    def _go_to_chosen_heading(self) -> None:
        self.page.scrollToAnchor(self.page.headings[self.contents.currentRow()].anchor)

    def _find_next(self) -> None:
        words = self.find_box.text()
        missing = words and not self.page.find_again(words)
        self.statusBar().showMessage(f"“{words}” is not on this page." if missing else "")
