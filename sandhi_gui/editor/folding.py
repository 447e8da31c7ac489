"""Shows a stretch of text with its notes folded away, and maps offsets between the two."""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from sandhi_core.texts import Document
from sandhi_gui.editor.highlights import Highlights
from sandhi_gui.editor.pieces import PieceText

FOLD_SIGN = "{…}"


class Folded(NamedTuple):
    """Runs of text with a fold between each two. Offsets count from the first run's start."""

    runs: tuple[str, ...]
    starts: tuple[int, ...]  # of each run, as written

    @classmethod
    def of(cls, text: PieceText, start: int, end: int, folds: Highlights) -> "Folded":
        limits = [start]
        for first, last, _ in folds.overlapping(start, end):
            limits += [max(first, start), min(last, end)]
        runs = tuple(map(text.slice, limits[::2], [*limits[1::2], end]))
        return cls(runs, tuple(limit - start for limit in limits[::2]))

    @property
    def text(self) -> str:
        return FOLD_SIGN.join(self.runs)

    @property
    def size(self) -> int:
        return self.starts[-1] + len(self.runs[-1])

    def to_folded(self, offset: int) -> int:
        """An offset inside a fold lies at its sign's start."""
        index = bisect_right(self.starts, offset) - 1
        before = sum(len(run) + len(FOLD_SIGN) for run in self.runs[:index])
        return before + min(offset - self.starts[index], len(self.runs[index]))

    def to_written(self, offset: int) -> int:
        """An offset inside a sign lies just inside its fold."""
        for run, start in zip(self.runs, self.starts, strict=True):
            if offset < len(run) + len(FOLD_SIGN):
                return start + min(offset, len(run) + 1)
            offset -= len(run) + len(FOLD_SIGN)
        return self.size


def folds_of(document: Document) -> Highlights:
    """A reading view's notes, but for its title. One that has a paragraph takes its blank line."""
    text, notes = document.text, document.notes
    if document.editable or not len(notes):
        return Highlights()
    folded = (notes.starts > 0) & ~document.written_labels.hold(notes.starts + 1)
    starts, ends = notes.starts[folded], notes.ends[folded]
    is_paragraph = [
        text[start - 2 : start] == "\n\n" and text[end : end + 1] in "\n"
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True)
    ]
    return Highlights(starts - 2 * np.array(is_paragraph, np.int32), ends)
