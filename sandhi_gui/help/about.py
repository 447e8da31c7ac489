"""Help → About: the version, the paper that the search rests on, and others' licences."""

from importlib.metadata import version

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLabel,
    QListWidget,
    QPlainTextEdit,
    QWidget,
)

from sandhi_gui.addresses import follow_link
from sandhi_gui.help.icon import app_icon
from sandhi_gui.help.licences import components

_ICON_SIZE = 112
_CREDITS = """
<h2>Sandhi Search {version}</h2>
<p>Finds a Sanskrit word in all its sandhi forms, and shows the sūtras that made each.
It works offline.</p>
<p>The method builds on Kasmir Raja S. V., Rajitha V. and Meenakshi Lakshmanan,
<i>Computational Algorithms Based on the Paninian System to Process Euphonic Conjunctions for
Word Searches</i> (2014), <a href="https://arxiv.org/abs/1409.4354">arXiv:1409.4354</a>.</p>
<p>The analysis of words is counted and fitted from Oliver Hellwig, <i>The Digital Corpus of
Sanskrit (DCS)</i>, 2010–2024, CC BY 4.0.</p>
"""


class AboutDialog(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("About Sandhi Search")
        self.resize(820, 560)
        icon = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        icon.setPixmap(app_icon().pixmap(_ICON_SIZE))
        self.credits = QLabel(_CREDITS.format(version=version("sandhi-search")), wordWrap=True)
        self.credits.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.credits.linkActivated.connect(lambda address: follow_link(self, address))

        used = components()
        self.terms = QPlainTextEdit(readOnly=True)
        self.terms.setAccessibleName("Licence")
        self.names = QListWidget()
        self.names.setAccessibleName("Third-party software and fonts")
        self.names.setFixedWidth(200)
        self.names.addItems([component.name for component in used])
        self.names.currentRowChanged.connect(lambda row: self.terms.setPlainText(used[row].terms()))
        self.names.setCurrentRow(0)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)

        grid = QGridLayout(self)
        grid.setVerticalSpacing(10)
        grid.addWidget(icon, 0, 0)
        grid.addWidget(self.credits, 0, 1)
        grid.addWidget(QLabel("Third-party software and fonts, with their licences:"), 1, 0, 1, 2)
        grid.addWidget(self.names, 2, 0)
        grid.addWidget(self.terms, 2, 1)
        grid.addWidget(buttons, 3, 0, 1, 2)
        grid.setRowStretch(2, 1)
        grid.setColumnStretch(1, 1)
