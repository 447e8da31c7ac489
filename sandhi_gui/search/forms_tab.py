"""The Forms tab. Choosing forms, or a sūtra, filters the hits."""

from functools import partial

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QTableView, QVBoxLayout, QWidget

from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.search.form_lines import FormTable, tabulate
from sandhi_gui.search.hit_model import ROOT, Index
from sandhi_gui.search.lister import Lister
from sandhi_gui.search.sutra_filter import SutraFilter
from sandhi_gui.widgets import Hint, tooltip
from sandhi_gui.workers import Runner

_Role = Qt.ItemDataRole
_HITS = 1  # the column
_WIDTHS = (130, 70, 200, 200)
_WORDING_SHARE = 0.7


class FormModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.table = FormTable()

    def show(self, table: FormTable) -> None:
        self.beginResetModel()
        self.table = table
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.headings)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        if not index.isValid():
            return None
        line = self.table.lines[index.row()]
        if role == _Role.DisplayRole:
            return line.cells[index.column()] + "\u2003" * (index.column() == _HITS)
        if role == _Role.ToolTipRole:
            return tooltip(line.cells[index.column()])
        if role == _Role.ForegroundRole and not line.hits:
            return theme.colours().dim
        if role == _Role.TextAlignmentRole and index.column() == _HITS:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> str | None:
        if orientation == Qt.Orientation.Horizontal and role == _Role.DisplayRole:
            return self.table.headings[section]
        return None


class FormsTab(QWidget):
    hits_requested = Signal()

    def __init__(self, lister: Lister) -> None:
        super().__init__()
        self._lister = lister
        self._script = Scheme.IAST
        self._tabulated: object = None  # what the table was made from
        self._runner = Runner(self)
        self.model = FormModel(self)
        self.view = self._make_view()
        self.sutras = SutraFilter(lister)

        footer = QHBoxLayout()
        footer.setContentsMargins(8, 2, 4, 2)
        footer.addWidget(Hint("Choose forms to see only their hits."), 1)
        footer.addWidget(self.sutras)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.view)
        column.addLayout(footer)
        self.setFocusProxy(self.view)

        self.view.selectionModel().selectionChanged.connect(self._filter_by_forms)
        self.view.activated.connect(self.hits_requested)
        lister.changed.connect(self._refresh)
        self._show(FormTable())

    def set_script(self, script: Scheme) -> None:
        self._script = script
        self.sutras.set_script(script)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _make_view(self) -> QTableView:
        view = QTableView(showGrid=False, wordWrap=False)
        view.setAlternatingRowColors(True)
        view.setModel(self.model)
        view.setAccessibleName("Forms")
        view.setFrameShape(QFrame.Shape.NoFrame)
        view.setFont(theme.book_font(theme.LIST_SIZE))
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setTabKeyNavigation(False)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 6)
        header = view.horizontalHeader()
        header.setFont(theme.interface_font())
        header.setStretchLastSection(True)
        header.setSectionsClickable(False)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        return view

    def _refresh(self) -> None:
        state = self._lister.state
        if self._lister.choices.forms is None:
            self.view.selectionModel().reset()
            self.view.viewport().update()
        if state is None:
            self._runner.cancel()
            self._tabulated = None
            self._show(FormTable())
        elif self.isVisible() and (state.found.is_complete or not self._runner.busy):
            basis = state.found, state.choices.possible, state.verdicts, self._script
            if basis != self._tabulated:
                self._tabulated = basis
                self._runner.run(partial(tabulate, state, self._script), self._show)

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
        self._lister.show_forms(numbers if chosen else None)
