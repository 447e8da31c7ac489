"""The row under the search box that asks what to put in the place of hits."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from sandhi_gui.editor.phonetic import Composer
from sandhi_gui.search.query_box import QueryBox
from sandhi_gui.widgets import Hint, cross_button


class ReplaceRow(QWidget):
    requested = Signal(bool)  # whether for all the hits of the text, or for the chosen one

    def __init__(self, composer: Composer) -> None:
        super().__init__()
        self.box = QueryBox(composer)
        self.box.setAccessibleName("Replace with")
        self.box.setPlaceholderText("Replace with")
        self.box.setToolTip(r"With a regular expression, \1 stands for its first group")
        self.one, self.all = QPushButton("Replace"), QPushButton("Replace All in This Text")
        self.outcome = Hint()
        dismiss = cross_button("Stop replacing")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 4)
        for widget in (self.box, self.one, self.all, self.outcome, dismiss):
            row.addWidget(widget, int(widget in (self.box, self.outcome)))
        self.box.returnPressed.connect(self.one.click)
        self.one.clicked.connect(lambda: self.requested.emit(False))
        self.all.clicked.connect(lambda: self.requested.emit(True))
        dismiss.clicked.connect(self.hide)
        self.hide()
