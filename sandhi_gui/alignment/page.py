"""The side panel's page for passages: it shows an alignment or a collation, and copies it."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QGuiApplication

from sandhi_core.search import PassageSearch
from sandhi_core.study.export import spreadsheet_text
from sandhi_gui.alignment.comparison import Comparison
from sandhi_gui.alignment.table import THEIRS, comparison_html
from sandhi_gui.session import HitSelection, PairSelection, Selection, Session
from sandhi_gui.shared.clipboard import table_data
from sandhi_gui.shared.markup import Markup
from sandhi_gui.shared.rich_page import RichPage
from sandhi_gui.side_panel import SidePage
from sandhi_gui.widgets import Hint, action, in_column, in_row, menu_button
from sandhi_gui.workers import Runner

_HOW_TO_COLLATE = "Shift or Ctrl chooses several hits."


class AlignmentPage(SidePage):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.comparison: Comparison | None = None
        self._presented: Selection | None = None
        self._runner = Runner(self)
        self.page = RichPage("Alignment", session.script, self._compose)
        self.page.commanded.connect(self._go_to_side)
        self.setFocusProxy(self.page)
        self._hint = Hint()
        self.copy_table = action(self, "Copy as &table", self._copy_table)
        self.copy_apparatus = action(self, "Copy as &apparatus", self._copy_apparatus)
        button, menu = menu_button("Copy the readings")
        button.setText("Copy")
        menu.addActions([self.copy_table, self.copy_apparatus])
        foot = in_row(self._hint, button, grows=self._hint, margins=(12, 3, 6, 3))
        in_column(self, self.page, foot, grows=self.page)

    def can_show(self, selection: Selection | None) -> bool:
        if isinstance(selection, HitSelection):
            return isinstance(selection.search, PassageSearch)
        return isinstance(selection, PairSelection)

    def present(self, selection: Selection | None) -> str:
        match selection:
            case HitSelection(PassageSearch() as search, rows):
                self._runner.run(partial(Comparison.of_hits, search, rows), self.show_comparison)
                return "Collation" if len(rows) > 1 else "Alignment"
            case PairSelection(parallels, pair) if selection is not self._presented:
                compare = partial(Comparison.of_pair, parallels, parallels.rows[pair])
                self._runner.run(compare, self.show_comparison)
                self._session.view_wanted.emit(self)
        self._presented = selection
        return "Alignment"

    def show_comparison(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self.page.redraw(from_top=True)
        self.copy_apparatus.setEnabled(comparison.variants > 0)
        is_one_hit = not (comparison.is_pair or comparison.is_of_several)
        self._hint.say(_HOW_TO_COLLATE if is_one_hit else "")

    def _go_to_side(self, _verb: str, side: str) -> None:
        if isinstance(pair := self._session.selection, PairSelection):
            self._session.select(replace(pair, shows_source=side == THEIRS))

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
