"""The places where a pattern's anchor stands, copied out to be checked together.

Each "rjun" in a shard gives an excerpt of one width, such as "…uktvārjunaḥsaṃkh…". The excerpts
are laid end to end, and the pattern walks them all at once.
"""

from collections.abc import Iterator

import numpy as np

from sandhi_core.arrays import Bytes, Ints, Rows
from sandhi_core.index import ngram_filter
from sandhi_core.index.folding import loosened
from sandhi_core.index.shard import Section
from sandhi_core.index.symbols import EDGE
from sandhi_core.search.matching.pattern import Pattern
from sandhi_core.search.matching.scan import find_all

AT_ONCE = 1 << 15  # candidates; so many excerpts stay in the processor's cache
_LETTERS_AT_ONCE = 1 << 24
_WORTH_SIFTING = 0.3  # if more of the blocks remain, copying them costs more than it saves
_CAUSE_OF_CEREBRAL = 20  # letters to the left that a pattern may look at
_CONTEXT = 8  # and to the right, with room for avagrahas


class Candidates:
    """Gathers them from several shards, since checking a few costs as much as checking many."""

    def __init__(self, pattern: Pattern) -> None:
        self._pattern = pattern
        self._anchor = pattern.anchor.letters[: ngram_filter.OVERLAP]
        self._probes = ngram_filter.probes_for(b"" if pattern.loose else self._anchor)
        self._distances = np.arange(pattern.anchor.nearest, pattern.anchor.farthest + 1)
        self._left = pattern.anchor.farthest + _CAUSE_OF_CEREBRAL
        self._width = self._left + pattern.longest - pattern.anchor.nearest + _CONTEXT
        self._waiting: list[tuple[Bytes, Ints, Ints, Ints]] = []
        self._count = 0
        self._checked: list[Rows] = []

    def gather(self, section: Section, number: int) -> int:
        """Add a section's candidates, and say how many there were."""
        total = 0
        for anchors in self._anchors(section):
            for first in range(0, len(anchors), AT_ONCE):
                positions = section.shard.in_stream(anchors[first : first + AT_ONCE])
                self._copy_out(section.shard.symbols, positions, number)
                if self._count >= AT_ONCE:
                    self._check()
            total += len(anchors)
        return total

    def take_readings(self) -> list[Rows]:
        """The readings at all candidates gathered since the last call."""
        if self._waiting:
            self._check()
        checked, self._checked = self._checked, []
        return checked

    def _anchors(self, section: Section) -> Iterator[Ints]:
        shard, start, stop = section
        if len(self._probes):
            blocks = ngram_filter.blocks_with(shard.ngram_filter, self._probes)
            if len(blocks) * ngram_filter.BLOCK < _WORTH_SIFTING * (stop - start):
                letters = shard.blocks[blocks]
                rows, places = np.divmod(find_all(letters.ravel(), self._anchor), letters.shape[1])
                found = blocks[rows] * ngram_filter.BLOCK + places
                yield found[(places < ngram_filter.BLOCK) & (found >= start) & (found < stop)]
                return
        step = _LETTERS_AT_ONCE if self._anchor else AT_ONCE
        for first in range(start, stop, step):
            letters = shard.folded[first : min(first + step + len(self._anchor[1:]), stop)]
            yield first + find_all(
                loosened(letters) if self._pattern.loose else letters, self._anchor
            )

    def _copy_out(self, symbols: Bytes, positions: Ints, section: int) -> None:
        if len(symbols) < self._width:
            symbols = np.pad(symbols, (0, self._width), constant_values=EDGE)
        last = len(symbols) - self._width
        origins = np.minimum(np.maximum(positions - self._left, 0), last)
        everywhere = np.ndarray((last + 1, self._width), np.uint8, symbols, 0, (1, 1))
        sections = np.full(len(origins), section)
        self._waiting.append((everywhere[origins], origins, positions - origins, sections))
        self._count += len(origins)

    def _check(self) -> None:
        excerpts, origins, columns, sections = map(np.concatenate, zip(*self._waiting, strict=True))
        self._waiting, self._count = [], 0
        excerpts[:, 0] = EDGE  # no walk may stray into another excerpt
        excerpts[:, -3:] = EDGE
        anchors = np.maximum(columns - self._distances[:, None], 1)
        starts = (anchors + np.arange(0, excerpts.size, self._width)).T.ravel()
        readings = self._pattern.readings(excerpts.ravel(), starts)
        rows = readings["start"] // self._width
        shifts = origins[rows] - rows * self._width
        readings["start"] += shifts
        readings["end"] += shifts
        readings["section"] = sections[rows]
        self._checked.append(readings)
