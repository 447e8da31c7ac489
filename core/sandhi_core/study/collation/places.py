"""Where the letters of a collated text stand in it, and how they are cited and written."""

from bisect import bisect_left, bisect_right
from functools import cached_property

import numpy as np

from sandhi_core.corpus.symbols import EDGE
from sandhi_core.corpus.text import Text
from sandhi_core.passages.alignment import words_of
from sandhi_core.passages.collation import ApparatusEntry, Collation, Witness
from sandhi_core.texts import Scheme, render
from sandhi_core.texts.spans import code_points

Span = tuple[int, int]  # offsets in a text


class Places:
    """Positions count the letters of the main text from its start, as in a collation."""

    def __init__(self, text: Text) -> None:
        self.text = text
        letters = np.arange(text.main.start, text.main.stop, dtype=np.int32)
        self.starts, self.ends = (a.astype(np.int32) for a in text.spans(letters, letters + 1))

    def span(self, start: int, end: int) -> Span:
        """The offsets of some letters. No letters stand right after the one before."""
        if start < end:
            return int(self.starts[start]), int(self.ends[end - 1])
        offset = int(self.ends[start - 1] if start else self.starts[0])
        return offset, offset

    def reference(self, start: int, end: int) -> str:
        """That of the first of some letters, or, for no letters, of the one before."""
        return self.text.reference_at(int(self.starts[max(start - (start == end), 0)]))

    def written(self, start: int, end: int, scheme: Scheme) -> str:
        return render(words_of(self.text.symbols[start:end]), scheme)

    @cached_property
    def line_starts(self) -> list[int]:
        """The first letter of each line that has any."""
        characters = code_points(self.text.excerpt(0, self.text.length))
        lines = np.flatnonzero(characters == ord("\n")).searchsorted(self.starts)
        starts: list[int] = np.flatnonzero(np.diff(lines, prepend=-1)).tolist()
        return starts

    def line_starts_inside(self, start: int, end: int) -> list[int]:
        starts = self.line_starts
        return starts[bisect_right(starts, start) : bisect_left(starts, end)]

    def is_stop(self, position: int) -> bool:
        """Whether punctuation, a line end or an end of the text stands before a position."""
        return position == 0 or bool(
            self.text.shard.symbols[self.text.main.start + position] >= EDGE
        )


class Located:
    """A collation, with the places of all its texts."""

    def __init__(self, collation: Collation) -> None:
        self.collation = collation
        self.base = Places(collation.base)
        self.of: dict[Witness, Places] = {w: Places(w.text) for w in collation.witnesses}

    def spans(self, entry: ApparatusEntry, witness: Witness) -> tuple[Span, Span]:
        """The offsets of an entry in the base, and in a witness."""
        return self.base.span(*entry[:2]), self.of[witness].span(*entry.place_in(witness))

    def opens_a_clause(self, position: int, witness: Witness, start: int, end: int) -> bool:
        """Whether letters that a witness adds at a position go with the words after it.

        Between two verses, they go with the first, unless they stand at the start of the second.
        """
        other = self.of[witness]
        if position in (0, len(self.base.starts)):
            return position == 0
        return self.base.is_stop(position) and other.is_stop(start) and not other.is_stop(end)
