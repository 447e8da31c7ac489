"""Short strings copied from the texts, end to end, to be divided into words all at once.

A window is: one letter of what precedes (or an edge), the string, the next letter, a barrier.
If no space stands before the string or after it, the window was cut from a longer string.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Ints, spread
from sandhi_core.index.symbols import (
    CODE_COUNT,
    CODE_MASK,
    EDGE,
    FIRST_SPACED,
    PADDING,
    encode,
)

BARRIER = CODE_MASK  # a code that no letter has
REACH = 20  # letters on either side of a hit; what lies farther hardly bears on it
_STEPS = np.arange(REACH)


def _telling_pairs() -> Bytes:
    """Where the letter before a space shows that the next word's initial is not what it seems."""
    table = np.zeros((CODE_COUNT, CODE_COUNT), np.uint8)
    for pair in ("cC", "YC", "dD", "gG", "qQ", "bB"):
        table[tuple(encode(pair))] = 1
    table[encode("eo"), encode("k")[0] :] = 1
    return table


_TELLS = _telling_pairs()


class Windows(NamedTuple):
    symbols: Bytes
    bounds: Ints
    spacing: Bytes  # a row for each window: the `Spacing` of its text

    @property
    def size(self) -> int:
        return len(self.spacing)

    def take(self, numbers: Ints) -> "Windows":
        starts, stops = self.bounds[numbers], self.bounds[numbers + 1]
        bounds = np.concatenate(([0], np.cumsum(stops - starts)))
        return Windows(self.symbols[spread(starts, stops)[1]], bounds, self.spacing[numbers])


def strings_of(symbols: Bytes, part: range) -> tuple[Ints, Ints]:
    """Where each run of letters between spaces starts and stops."""
    firsts = np.flatnonzero(symbols[part.start : part.stop] >= FIRST_SPACED) + part.start
    return firsts, np.append(firsts[1:], part.stop)[: len(firsts)]


def strings_around(symbols: Bytes, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """Widen ranges to the nearest spaces, or by `REACH` letters where there are none."""
    left = symbols.take(starts[:, None] - _STEPS, mode="clip") >= FIRST_SPACED
    right = symbols.take(ends[:, None] + _STEPS, mode="clip") >= FIRST_SPACED
    left[:, -1] = right[:, -1] = True
    return np.maximum(starts - left.argmax(1), PADDING), ends + right.argmax(1)


def cut_windows(symbols: Bytes, firsts: Ints, stops: Ints, spacing: Bytes) -> Windows:
    """Position p of the stream is position `p - first + 1` of its window."""
    cut = symbols[spread(firsts - 1, stops + 2)[1]]
    bounds = np.concatenate(([0], np.cumsum(stops - firsts + 3)))
    before, first = symbols[firsts - 1] & CODE_MASK, symbols[firsts]
    tells = _TELLS[before, first & CODE_MASK].astype(np.bool_) & (first >= FIRST_SPACED)
    cut[bounds[:-1]] = np.where(tells, before, EDGE)
    cut[bounds[1:] - 1] = BARRIER
    return Windows(cut, bounds, spacing)


def joined(parts: Sequence[Windows]) -> Windows:
    sizes = np.concatenate([np.diff(part.bounds) for part in parts])
    return Windows(
        np.concatenate([part.symbols for part in parts]),
        np.concatenate(([0], np.cumsum(sizes))),
        np.concatenate([part.spacing for part in parts]),
    )


def hashes(windows: Windows) -> Ints:
    """Equal for equal windows. Of a billion different ones, two might share one by chance."""
    mixed = np.arange(len(windows.symbols)) - np.repeat(
        windows.bounds[:-1], np.diff(windows.bounds)
    )
    letters = np.add.reduceat(scrambled(mixed << 8 | windows.symbols), windows.bounds[:-1])
    return letters + scrambled(-1 - windows.spacing @ np.array([1, 1 << 8, 1 << 16]))


def scrambled(numbers: Ints) -> Ints:
    """Spread small numbers over all 64 bits."""
    mixed = numbers.astype(np.int64) * 0x2545F4914F6CDD1D
    mixed = (mixed ^ (mixed >> 29)) * 0x369DEA0F31A53F85
    scrambled: Ints = mixed ^ (mixed >> 32)
    return scrambled
