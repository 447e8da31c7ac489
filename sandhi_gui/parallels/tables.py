"""The Parallels tab's two tables: the other texts, and the pairs."""

from dataclasses import replace
from enum import IntEnum

import numpy as np
from PySide6.QtCore import QItemSelection, Qt, Signal
from PySide6.QtGui import QFont, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem

from sandhi_core.arrays import Ints
from sandhi_core.search import Corpus, Text
from sandhi_core.search.passage_search import as_percent
from sandhi_core.study import Line, concordance
from sandhi_core.study.parallels import Parallels, Share
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.study import strips
from sandhi_gui.study.views import LEFT, RIGHT, Index, Role, RowView, TextModel
from sandhi_gui.widgets import tooltip

_LETTERS = 3  # the column
_MOST_LINES_KEPT = 2000


class ShareModel(strips.SpreadModel):
    """Each spread bears the other text's name, and has the places in our own."""

    headings = ("Shared with", "Where here", "Pairs", "Letters")  # type: ignore[assignment]

    def __init__(self) -> None:
        super().__init__()
        self.shares: dict[Text, Share] = {}

    def show_shares(self, shares: list[Share]) -> None:
        self.shares = {share.other: share for share in shares}
        self.show([replace(share.spread, text=share.other) for share in shares])

    def share_at(self, row: int) -> Share:
        return self.shares[self.spreads[row].text]

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        super().sort(column, order)
        if column == _LETTERS:
            is_descending = order == Qt.SortOrder.DescendingOrder
            self.beginResetModel()
            self.spreads.sort(key=lambda s: self.shares[s.text].letters, reverse=is_descending)
            self.endResetModel()

    def cell(self, row: int, column: int) -> str:
        share = self.share_at(row)
        return (share.other.title, "", f"{len(share.pairs):,}", f"{share.letters:,}")[column]


class ShareView(strips.Strips):
    """`hit_chosen` gives a pair."""

    share_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.spreads = self.shares = ShareModel()
        self.shares.setParent(self)
        self.setModel(self.shares)
        self.setAccessibleName("Texts with parallels")
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column in (strips.Column.HITS, _LETTERS):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Fixed)
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance("8,888,888"))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if selected.indexes():
            self.share_chosen.emit(self.shares.share_at(selected.indexes()[0].row()))


class Column(IntEnum):
    REFERENCE = 0
    PASSAGE = 1
    OTHER_TEXT = 2
    OTHER_REFERENCE = 3
    SIMILARITY = 4


_WIDTHS = {Column.REFERENCE: 0.16, Column.OTHER_TEXT: 0.2, Column.OTHER_REFERENCE: 0.16}


class PairModel(TextModel):
    headings = ("Here", "Passage", "Other text", "There", "Alike")

    def __init__(self) -> None:
        super().__init__()
        self.pairs: Ints = np.zeros(0, np.intp)  # indices of the parallels' rows, ascending
        self._parallels: Parallels | None = None
        self._script: Scheme | None = None
        self._lines: dict[int, tuple[Line, Line]] = {}  # by row

    def show(self, parallels: Parallels, pairs: Ints) -> None:
        self.beginResetModel()
        self._parallels, self.pairs, self.size = parallels, pairs, len(pairs)
        self._lines.clear()
        self.endResetModel()

    def set_script(self, script: Scheme | None) -> None:
        self._script = script
        self._lines.clear()

    def cell(self, row: int, column: int) -> str:
        assert self._parallels is not None
        ours, theirs = self._sides(row)
        similarity = self._parallels.rows["similarity"][self.pairs[row]]
        return (_place(ours), ours.text, theirs.title, _place(theirs), as_percent(similarity))[
            column
        ]

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column == Column.SIMILARITY else LEFT

    def font(self, column: int) -> QFont | None:
        return theme.book_font(theme.LIST_SIZE) if column == Column.PASSAGE else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.ToolTipRole and index.isValid():
            sides = self._sides(index.row())
            return tooltip("\n\n".join(f"{s.title} {_place(s)}\n{s.text}" for s in sides))
        return super().data(index, role)

    def _sides(self, row: int) -> tuple[Line, Line]:
        assert self._parallels is not None
        if row not in self._lines:
            if len(self._lines) > _MOST_LINES_KEPT:
                self._lines.clear()
            found = self._parallels
            pair = found.rows[self.pairs[row : row + 1]]
            (ours,) = concordance(Corpus((found.text,)), found.our_hits(pair), self._script, 0)
            (theirs,) = concordance(found.corpus, found.their_hits(pair), self._script, 0)
            self._lines[row] = ours, theirs
        return self._lines[row]


class PairView(RowView):
    pair_chosen = Signal(int)  # by the user

    def __init__(self) -> None:
        self.pairs = PairModel()
        super().__init__(self.pairs, "Pairs of parallels")
        self._is_placing = False
        for column in (Column.REFERENCE, Column.OTHER_REFERENCE):
            self.setItemDelegateForColumn(column, _ReferenceDelegate(self))
        self.horizontalHeader().setSectionResizeMode(Column.PASSAGE, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(Column.SIMILARITY, self.fontMetrics().horizontalAdvance("100%") + 16)

    def place_at(self, pair: int) -> None:
        """Make a listed pair the current one, without announcing it as the user's choice."""
        self._is_placing = True
        self.setCurrentIndex(self.pairs.index(int(self.pairs.pairs.searchsorted(pair)), 0))
        self._is_placing = False

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if selected.indexes() and not self._is_placing:
            self.pair_chosen.emit(int(self.pairs.pairs[selected.indexes()[0].row()]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            for column, share in _WIDTHS.items():
                self.setColumnWidth(column, round(share * event.size().width()))


class _ReferenceDelegate(QStyledItemDelegate):
    """References differ at their ends, so one that is too long loses its start."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.textElideMode = Qt.TextElideMode.ElideLeft


def _place(line: Line) -> str:
    return line.ref or f"line {line.line:,}"
