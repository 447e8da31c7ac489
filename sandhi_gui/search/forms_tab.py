"""The Forms tab. Choosing forms, or a sūtra, filters the hits."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from sandhi_gui import theme
from sandhi_gui.search.form_lines import FormTable, tabulate
from sandhi_gui.search.sutra_filter import SutraFilter
from sandhi_gui.session import Session
from sandhi_gui.shared.tables import LEFT, RIGHT, Index, Role, RowView, TextModel
from sandhi_gui.widgets import Hint, in_column, in_row, tooltip
from sandhi_gui.workers import Runner

_HITS = 1  # the column
_WIDTHS = (130, 70, 200, 200)
_WORDING_SHARE = 0.7


class FormModel(TextModel):
    table = FormTable()

    def show(self, table: FormTable) -> None:
        self.beginResetModel()
        self.table, self.headings, self.size = table, table.headings, len(table.lines)
        self.endResetModel()

    def cell(self, row: int, column: int) -> str:
        return self.table.lines[row].cells[column] + "\u2003" * (column == _HITS)

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column == _HITS else LEFT

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.ToolTipRole and index.isValid():
            return tooltip(self.cell(index.row(), index.column()))
        if role == Role.ForegroundRole and index.isValid():
            return None if self.table.lines[index.row()].hits else theme.colours().dim
        return super().data(index, role)


class FormsTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._search, self._script = session.search, session.script
        self._tabulated: object = None  # what the table was made from
        self._runner = Runner(self)
        self.model = FormModel()
        view = self.view = RowView(self.model, "Forms")
        view.setAlternatingRowColors(True)
        view.setFont(theme.book_font(theme.LIST_SIZE))
        view.setSelectionMode(RowView.SelectionMode.ExtendedSelection)
        view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 6)
        view.horizontalHeader().setFont(theme.interface_font())
        view.horizontalHeader().setStretchLastSection(True)
        self.sutras = SutraFilter(session)
        hint = Hint("Choose forms to see only their hits.")
        in_column(self, view, in_row(hint, self.sutras, grows=hint, margins=(8, 2, 4, 2)))
        self.setFocusProxy(view)

        view.selectionModel().selectionChanged.connect(self._filter_by_forms)
        session.search.state_changed.connect(self._refresh)
        session.script.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        state, script = self._search.state, self._script.of_grammar
        if self._search.choices.forms is None:
            self.view.selectionModel().reset()
            self.view.viewport().update()
        if state is None:
            self._runner.cancel()
            self._tabulated = None
            self._show(FormTable())
        elif self.isVisible() and (state.found.is_complete or not self._runner.busy):
            basis = state.found, state.choices.possible, state.verdicts, script
            if basis != self._tabulated:
                self._tabulated = basis
                self._runner.run(partial(tabulate, state, script), self._show)

    def _show(self, table: FormTable) -> None:
        self.model.show(table)
        for column, width in enumerate(_WIDTHS[: len(table.headings) - 1]):
            self.view.setColumnWidth(column, width)
        if table.is_of_wordings:
            self.view.setColumnWidth(0, round(_WORDING_SHARE * self.view.width()))

    def _filter_by_forms(self) -> None:
        lines = self.model.table.lines
        chosen = [lines[index.row()] for index in self.view.selectionModel().selectedRows()]
        numbers = frozenset(number for line in chosen for number in line.numbers)
        self._search.show_forms(numbers if chosen else None)
