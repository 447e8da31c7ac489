"""Shows an alignment or a collation, and copies it."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from sandhi_core.study.export import spreadsheet_text
from sandhi_core.texts import Scheme
from sandhi_gui.alignment.comparison import Comparison
from sandhi_gui.alignment.comparison_page import comparison_html
from sandhi_gui.clipboard import table_data
from sandhi_gui.sutras.markup import Markup
from sandhi_gui.sutras.page import Page
from sandhi_gui.widgets import Hint, action, menu_button

_HOW_TO_COLLATE = "Shift or Ctrl chooses several hits."


class AlignmentPanel(QWidget):
    side_chosen = Signal(str)  # of a pair: `OURS` or `THEIRS`

    def __init__(self) -> None:
        super().__init__()
        self.comparison: Comparison | None = None
        self.page = Page("Alignment", self._compose)
        self.page.commanded.connect(lambda _, side: self.side_chosen.emit(side))
        self.setFocusProxy(self.page)
        self._hint = Hint()
        self.copy_table = action(self, "Copy as &table", self._copy_table)
        self.copy_apparatus = action(self, "Copy as &apparatus", self._copy_apparatus)
        button, menu = menu_button("Copy the readings")
        button.setText("Copy")
        menu.addActions([self.copy_table, self.copy_apparatus])
        foot = QHBoxLayout()
        foot.setContentsMargins(12, 3, 6, 3)
        foot.addWidget(self._hint, 1)
        foot.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.page, 1)
        column.addLayout(foot)

    def show_comparison(self, comparison: Comparison) -> None:
        if comparison is not self.comparison:
            self.comparison = comparison
            self.page.redraw(from_top=True)
            self.copy_apparatus.setEnabled(comparison.variants > 0)
            is_one_hit = not (comparison.is_pair or comparison.is_of_several)
            self._hint.say(_HOW_TO_COLLATE if is_one_hit else "")

    def set_script(self, script: Scheme) -> None:
        self.page.set_script(script)

    def _compose(self, markup: Markup) -> str:
        return comparison_html(markup, self.comparison) if self.comparison else ""

    def _copy_table(self) -> None:
        if self.comparison is None:
            return
        rows = self.comparison.collation.table(self.page.script, self.comparison.base)
        QGuiApplication.clipboard().setMimeData(table_data(rows, plain=spreadsheet_text))

    def _copy_apparatus(self) -> None:
        if self.comparison is not None:
            lines = self.comparison.collation.apparatus(self.page.script)
            QGuiApplication.clipboard().setText("".join(f"{line}\n" for line in lines))
