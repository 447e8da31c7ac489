"""A text with its diacritics composed (NFC), and the way back to its own offsets.

In "rāma" written with a separate macron, the composed ā stands for the characters 1 and 2. So the
composed offset 2, of m, is the text's offset 3.
"""

import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import lru_cache

_PIECE = 1 << 16  # characters; other threads can run between two pieces
_CLUSTER = r"\P{M}?\p{M}+|\p{NFC_QC=N}"


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


class ComposedText:
    def __init__(self, written: str) -> None:
        # For each change: where it starts and ends in `text`, and where it ends in `written`.
        self._starts, self._ends, self._written_ends = [-1], [0], [0]
        pieces = []
        for start, end, new in _changes(written):
            kept = written[self._written_ends[-1] : start]
            pieces.append(kept + new)
            self._starts.append(self._ends[-1] + len(kept))
            self._ends.append(self._starts[-1] + len(new))
            self._written_ends.append(end)
        self.text = "".join([*pieces, written[self._written_ends[-1] :]])

    def as_written(self, start: int, end: int) -> tuple[int, int]:
        """The offsets of a stretch of `text`, widened to whole characters of the written one."""
        if len(self._ends) == 1:
            return start, end
        before, last = bisect_right(self._ends, start) - 1, bisect_left(self._starts, end) - 1
        if before + 1 < len(self._starts):
            start = min(start, self._starts[before + 1])
        return (
            self._written_ends[before] + start - self._ends[before],
            self._written_ends[last] + max(end - self._ends[last], 0),
        )


def _changes(written: str) -> Iterator[tuple[int, int, str]]:
    import regex  # slow to import, and seldom needed

    start = 0
    while start < len(written):
        stop = written.find("\n", start + _PIECE) + 1 or len(written)
        if not unicodedata.is_normalized("NFC", written[start:stop]):
            for cluster in regex.finditer(_CLUSTER, written, pos=start, endpos=stop):
                length, new = _change_in(cluster[0])
                if length:
                    yield cluster.start(), cluster.start() + length, new
        start = stop


@lru_cache(maxsize=4096)
def _change_in(cluster: str) -> tuple[int, str]:
    """How many of its first characters change, and into what. An accent after ā stays apart."""
    old, new = cluster, composed(cluster)
    while old and old[-1:] == new[-1:]:
        old, new = old[:-1], new[:-1]
    return len(old), new
