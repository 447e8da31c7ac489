"""The concordance's model. It has millions of rows, and words only for those that are painted."""

from enum import IntEnum

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from sandhi_core.search import SearchKind
from sandhi_core.study import Line, SearchState, Verdict, concordance
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.widgets import tooltip

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_CONTEXT = 90
_LINES_AT_ONCE = 8
_MOST_LINES_KEPT = 2000
_VERDICT_MARKS = {Verdict.ACCEPTED: "✓", Verdict.REJECTED: "✕"}
_NOTE_MARK = "✎ "


class Column(IntEnum):
    TEXT = 0
    REFERENCE = 1
    BEFORE = 2
    HIT = 3
    AFTER = 4
    TIER = 5


class HitModel(QAbstractTableModel):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.state: SearchState | None = None
        self._script: Scheme | None = None
        self._size = 0
        self._lines: dict[int, Line] = {}  # by hit

    def show(self, state: SearchState | None) -> None:
        """If the state only adds rows or verdicts to the last, views keep their place."""
        old, size = self.state, 0 if state is None else len(state.shown)
        if not (old and state and _continues(state, old)):
            self.beginResetModel()
            self.state, self._size = state, size
            self._lines.clear()
            self.endResetModel()
        elif size > self._size:
            self.beginInsertRows(ROOT, self._size, size - 1)
            self.state, self._size = state, size
            self.endInsertRows()
        else:
            self.state = state

    def set_script(self, script: Scheme | None) -> None:
        self._script = script
        self._lines.clear()

    def hit_at(self, row: int) -> int:
        assert self.state is not None
        return int(self.state.shown[row])

    def line(self, row: int) -> Line:
        assert self.state is not None
        if self.hit_at(row) not in self._lines:
            if len(self._lines) > _MOST_LINES_KEPT:
                self._lines.clear()
            first = row - row % _LINES_AT_ONCE
            hits = self.state.shown[first : first + _LINES_AT_ONCE]
            rows = self.state.found.rows[hits]
            lines = concordance(self.state.corpus, rows, self._script, _CONTEXT)
            self._lines.update(zip(hits.tolist(), lines, strict=True))
        return self._lines[self.hit_at(row)]

    def verdict(self, row: int) -> Verdict:
        assert self.state is not None
        return Verdict(self.state.verdict_of[self.hit_at(row)])

    def note(self, row: int) -> str:
        assert self.state is not None
        return self.state.note_of.get(self.hit_at(row), "")

    def cell(self, row: int, column: int) -> str:
        line = self.line(row)
        if column != Column.TIER:
            return (line.title, line.ref, line.before, line.text, line.after)[column]
        assert self.state is not None
        noted, grade = _NOTE_MARK * bool(self.note(row)), self.state.grade_of(self.hit_at(row))
        if verdict := self.verdict(row):
            return f"{noted}{_VERDICT_MARKS[verdict]} {grade if self._has_passages else verdict}"
        return f"{noted}{theme.TIER_MARKS[line.tier]} {grade}"

    @property
    def _has_passages(self) -> bool:
        return self.state is not None and self.state.search.query.kind is SearchKind.PASSAGE

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._size

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(Column)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> str | None:
        if role == _Role.DisplayRole and index.isValid():
            return self.cell(index.row(), index.column())
        if role == _Role.ToolTipRole and index.column() in (Column.TEXT, Column.REFERENCE):
            line = self.line(index.row())
            source = ", ".join(filter(None, [line.author, line.title, line.ref]))
            return tooltip(f"{source}\n{line.path or ''}".strip())
        if role == _Role.ToolTipRole and index.isValid() and (note := self.note(index.row())):
            return tooltip(note)
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> object:
        if orientation == Qt.Orientation.Horizontal and role == _Role.DisplayRole:
            if section == Column.TIER and self._has_passages:
                return "Similarity"
            return Column(section).name.capitalize() + "\u2002" * (section == Column.BEFORE)
        if role == _Role.TextAlignmentRole and section == Column.BEFORE:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None


def _continues(new: SearchState, old: SearchState) -> bool:
    return new.search is old.search and np.array_equal(new.shown[: len(old.shown)], old.shown)
