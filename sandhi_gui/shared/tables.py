"""What the window's tables share."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QTableView

from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.script import ScriptChoice

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
Role = Qt.ItemDataRole
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEADING = 1.8
_LINES_AT_ONCE, _MOST_BLOCKS = 8, 250
_T = TypeVar("_T")


class TextModel(QAbstractTableModel):
    """A table whose cells are worked out when they are painted."""

    headings: Sequence[str] = ()
    size = 0

    def cell(self, row: int, column: int) -> str:
        raise NotImplementedError

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return LEFT

    def font(self, column: int) -> QFont | None:
        return None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.size

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.headings)

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if not index.isValid():
            return None
        if role == Role.DisplayRole:
            return self.cell(index.row(), index.column())
        if role == Role.TextAlignmentRole:
            return self.alignment(index.column())
        return self.font(index.column()) if role == Role.FontRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> object:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.headings):
            return None
        if role == Role.TextAlignmentRole:
            return self.alignment(section)
        return self.headings[section] if role == Role.DisplayRole else None


class LineModel(TextModel, Generic[_T]):
    """A table of passages in the chosen script. They are read a few at a time, and kept."""

    def __init__(self, script: ScriptChoice) -> None:
        super().__init__()
        self.script = script
        self._blocks = lru_cache(_MOST_BLOCKS)(self._read_block)
        self.modelAboutToBeReset.connect(self.forget_lines)
        script.changed.connect(self.forget_lines)

    def read_lines(self, rows: slice, script: Scheme | None) -> Iterable[_T]:
        raise NotImplementedError

    def line(self, row: int) -> _T:
        block, within = divmod(row, _LINES_AT_ONCE)
        return self._blocks(block * _LINES_AT_ONCE)[within]

    def forget_lines(self) -> None:
        self._blocks.cache_clear()

    def _read_block(self, first: int) -> list[_T]:
        return list(self.read_lines(slice(first, first + _LINES_AT_ONCE), self.script.chosen))


class RowView(QTableView):
    """Whole rows of one height, so that their number costs nothing."""

    def __init__(self, model: TextModel, name: str, widths: Mapping[int, float] = {}) -> None:
        """`widths` are those of some columns, as shares of the view's."""
        super().__init__()
        self._widths = widths
        self.is_placing = False
        model.setParent(self)
        self.setModel(model)
        if isinstance(model, LineModel):
            model.script.changed.connect(self.viewport().update)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        height = theme.LIST_SIZE * self.logicalDpiY() / 72 * _LEADING
        self.verticalHeader().setDefaultSectionSize(round(height))
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)

    def place_at(self, row: int, column: int = 0, *, scroll: bool = True) -> None:
        """Make a row the current one. Meanwhile `is_placing` tells this from a user's choice."""
        self.is_placing = True
        self.setAutoScroll(scroll)
        if row != self.currentIndex().row():  # or the other chosen rows would be dropped
            self.setCurrentIndex(self.model().index(row, column))
        self.setAutoScroll(True)
        self.is_placing = False

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            for column, share in self._widths.items():
                self.setColumnWidth(column, round(share * event.size().width()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.accept()  # or it would press the window's default button too

    def keyboardSearch(self, search: str) -> None:
        """Would read every row."""
