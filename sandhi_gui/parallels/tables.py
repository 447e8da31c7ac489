"""The Parallels tab's two tables: the other texts, and the pairs."""

from collections.abc import Iterable
from dataclasses import replace
from enum import IntEnum

import numpy as np
from PySide6.QtCore import QItemSelection, Qt, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem

from sandhi_core.arrays import Ints
from sandhi_core.search import Corpus, Text
from sandhi_core.search.passage_search import as_percent
from sandhi_core.study import Line, concordance
from sandhi_core.study.parallels import Parallels, Share
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.script import ScriptChoice
from sandhi_gui.shared import strips
from sandhi_gui.shared.tables import LEFT, RIGHT, Index, LineModel, Role, RowView
from sandhi_gui.widgets import tooltip

_LETTERS = 3  # the column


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
        self.shares = ShareModel()
        super().__init__(self.shares, "Texts with parallels")
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for column in (strips.SpreadColumn.HITS, _LETTERS):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Fixed)
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance("8,888,888"))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if selected.indexes():
            self.share_chosen.emit(self.shares.share_at(selected.indexes()[0].row()))


class PairColumn(IntEnum):
    REFERENCE = 0
    PASSAGE = 1
    OTHER_TEXT = 2
    OTHER_REFERENCE = 3
    SIMILARITY = 4


_WIDTHS: dict[int, float] = {
    PairColumn.REFERENCE: 0.16,
    PairColumn.OTHER_TEXT: 0.2,
    PairColumn.OTHER_REFERENCE: 0.16,
}


class PairModel(LineModel[tuple[Line, Line]]):
    headings = ("Here", "Passage", "Other text", "There", "Alike")
    pairs: Ints = np.zeros(0, np.intp)  # indices of the parallels' rows, ascending
    _parallels: Parallels | None = None

    def show(self, parallels: Parallels, pairs: Ints) -> None:
        self.beginResetModel()
        self._parallels, self.pairs, self.size = parallels, pairs, len(pairs)
        self.endResetModel()

    def read_lines(self, rows: slice, script: Scheme | None) -> Iterable[tuple[Line, Line]]:
        assert self._parallels is not None
        found, pairs = self._parallels, self._parallels.rows[self.pairs[rows]]
        ours = concordance(Corpus((found.text,)), found.our_hits(pairs), script, 0)
        return zip(ours, concordance(found.corpus, found.their_hits(pairs), script, 0), strict=True)

    def cell(self, row: int, column: int) -> str:
        assert self._parallels is not None
        ours, theirs = self.line(row)
        similarity = self._parallels.rows["similarity"][self.pairs[row]]
        return (_place(ours), ours.text, theirs.title, _place(theirs), as_percent(similarity))[
            column
        ]

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column == PairColumn.SIMILARITY else LEFT

    def font(self, column: int) -> QFont | None:
        return theme.book_font(theme.LIST_SIZE) if column == PairColumn.PASSAGE else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.ToolTipRole and index.isValid():
            sides = self.line(index.row())
            return tooltip("\n\n".join(f"{s.title} {_place(s)}\n{s.text}" for s in sides))
        return super().data(index, role)


class PairView(RowView):
    pair_chosen = Signal(int)  # by the user

    def __init__(self, script: ScriptChoice) -> None:
        self.pairs = PairModel(script)
        super().__init__(self.pairs, "Pairs of parallels", _WIDTHS)
        for column in (PairColumn.REFERENCE, PairColumn.OTHER_REFERENCE):
            self.setItemDelegateForColumn(column, _ReferenceDelegate(self))
        self.horizontalHeader().setSectionResizeMode(
            PairColumn.PASSAGE, QHeaderView.ResizeMode.Stretch
        )
        self.setColumnWidth(
            PairColumn.SIMILARITY, self.fontMetrics().horizontalAdvance("100%") + 16
        )

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if selected.indexes() and not self.is_placing:
            self.pair_chosen.emit(int(self.pairs.pairs[selected.indexes()[0].row()]))


class _ReferenceDelegate(QStyledItemDelegate):
    """References differ at their ends, so one that is too long loses its start."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.textElideMode = Qt.TextElideMode.ElideLeft


def _place(line: Line) -> str:
    return line.ref or f"line {line.line:,}"
