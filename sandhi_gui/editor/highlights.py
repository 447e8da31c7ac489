"""Stretches of a text, in bulk: hits and notes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Edit(NamedTuple):
    """At `start`, `removed` code points gave way to `added` others."""

    start: int
    removed: int
    added: int

    def moved(self, offset: int) -> int:
        """Where an offset is after the edit."""
        if offset <= self.start:
            return offset
        return max(self.start, offset - self.removed + self.added)


class Highlights:
    """Half-open ranges of code points in order of their starts, each with a tier."""

    def __init__(self, starts: ArrayLike = (), ends: ArrayLike = (), tiers: ArrayLike = 0) -> None:
        unsorted = np.asarray(starts, np.int64)
        order = np.argsort(unsorted, kind="stable")
        self.starts = unsorted[order]
        self.ends = np.asarray(ends, np.int64)[order]
        self.tiers = np.broadcast_to(np.asarray(tiers, np.uint8), order.shape)[order]
        self._reach = np.maximum.accumulate(self.ends)

    def __len__(self) -> int:
        return len(self.starts)

    def overlapping(self, start: int, end: int) -> Iterator[tuple[int, int, int]]:
        """The start, end and tier of each span that reaches into a range."""
        rows = slice(self._reach.searchsorted(start, "right"), self.starts.searchsorted(end))
        columns = self.starts[rows].tolist(), self.ends[rows].tolist(), self.tiers[rows].tolist()
        return (span for span in zip(*columns, strict=True) if span[1] > start)

    def without(self, start: int, end: int) -> "Highlights":
        """The spans that do not reach into a range."""
        kept = (self.ends <= start) | (self.starts >= end)
        return Highlights(self.starts[kept], self.ends[kept], self.tiers[kept])

    def following(self, edit: Edit, *, stretch: bool = False) -> "Highlights":
        """The spans after an edit. One that was edited is dropped, or with `stretch` resized."""
        edit_end, growth = edit.start + edit.removed, edit.added - edit.removed
        before, after = self.ends <= edit.start, self.starts >= edit_end
        starts = np.where(after, self.starts + growth, np.minimum(self.starts, edit.start))
        ends = np.where(before, self.ends, np.maximum(self.ends + growth, edit.start))
        kept = starts < ends if stretch else before | after
        return Highlights(starts[kept], ends[kept], self.tiers[kept])
