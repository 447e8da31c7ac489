"""The concordance's model. It has millions of rows, and words only for those that are painted."""

from collections.abc import Iterable
from enum import IntEnum

import numpy as np
from PySide6.QtCore import Qt

from sandhi_core.search import SearchKind
from sandhi_core.study import Line, SearchState, Verdict, concordance
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.shared.tables import LEFT, RIGHT, ROOT, Index, LineModel, Role
from sandhi_gui.shared.titles import legible
from sandhi_gui.widgets import tooltip

_CONTEXT = 90
_VERDICT_MARKS = {Verdict.ACCEPTED: "✓", Verdict.REJECTED: "✕"}
_NOTE_MARK = "✎ "


class HitColumn(IntEnum):
    TEXT = 0
    REFERENCE = 1
    BEFORE = 2
    HIT = 3
    AFTER = 4
    TIER = 5


class HitModel(LineModel[Line]):
    headings = ("Text", "Reference", "Before\u2002", "Hit", "After", "Tier")
    state: SearchState | None = None  # Qt must be told before the rows change, so it has its own.

    def show(self, state: SearchState | None) -> None:
        """If the state only adds rows or verdicts to the last, views keep their place."""
        old, size = self.state, 0 if state is None else len(state.shown)
        if not (old and state and _continues(state, old)):
            self.beginResetModel()
            self.state, self.size = state, size
            self.headings = (*self.headings[:-1], "Similarity" if self.has_passages else "Tier")
            self.endResetModel()
        elif size > self.size:
            self.beginInsertRows(ROOT, self.size, size - 1)
            self.state, self.size = state, size
            self.forget_lines()
            self.endInsertRows()
        else:
            self.state = state

    def hit_at(self, row: int) -> int:
        assert self.state is not None
        return int(self.state.shown[row])

    def read_lines(self, rows: slice, script: Scheme | None) -> Iterable[Line]:
        assert self.state is not None
        hits = self.state.found.rows[self.state.shown[rows]]
        return concordance(
            self.state.corpus, hits, script, _CONTEXT, joined=self.script.joins_words
        )

    def verdict(self, row: int) -> Verdict:
        assert self.state is not None
        return Verdict(self.state.verdict_of[self.hit_at(row)])

    def note(self, row: int) -> str:
        assert self.state is not None
        return self.state.note_of.get(self.hit_at(row), "")

    def cell(self, row: int, column: int) -> str:
        line = self.line(row)
        if column != HitColumn.TIER:
            return (legible(line.title), line.ref, line.before, line.text, line.after)[column]
        assert self.state is not None
        noted, grade = _NOTE_MARK * bool(self.note(row)), self.state.grade_of(self.hit_at(row))
        if verdict := self.verdict(row):
            return f"{noted}{_VERDICT_MARKS[verdict]} {grade if self.has_passages else verdict}"
        return f"{noted}{theme.TIER_MARKS[line.tier]} {grade}"

    @property
    def has_passages(self) -> bool:
        return self.state is not None and self.state.search.query.kind is SearchKind.PASSAGE

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column == HitColumn.BEFORE else LEFT

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.ToolTipRole and index.column() in (HitColumn.TEXT, HitColumn.REFERENCE):
            line = self.line(index.row())
            source = ", ".join(filter(None, [line.author, line.title, line.ref]))
            return tooltip(f"{source}\n{line.path or ''}".strip())
        if role == Role.ToolTipRole and index.isValid() and (note := self.note(index.row())):
            return tooltip(note)
        return super().data(index, role)


def _continues(new: SearchState, old: SearchState) -> bool:
    return new.search is old.search and np.array_equal(new.shown[: len(old.shown)], old.shown)
