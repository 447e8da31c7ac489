"""Segments copied out of a letter stream, end to end, as the kernel reads them.

The segment "rāmo vanam", with "gacchati" after its daṇḍa, becomes `|rAmo vanam|g#`: an edge, the
letters, the next letter, and a barrier. A segment that was cut from a longer one has a margin of
letters on that side, whose words are left to its neighbour.
"""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.spelling import normalised
from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Flags,
    Float64s,
    Floats,
    Int64s,
    Ints,
    UInt32s,
    spread,
)
from sandhi_core.corpus.symbols import CODE_MASK, EDGE, FIRST_SPACED
from sandhi_core.kernels import inline
from sandhi_core.lexicon.words import REGISTERS

BARRIER = CODE_MASK  # a code that no letter has
# The columns of a line's habits: how often each kind of break is left out, then the registers,
# and last how much of the text is in Buddhist Hybrid Sanskrit.
AFTER_OPEN, AFTER_CLOSED, IN_COMPOUNDS, FIRST_REGISTER = range(4)
HYBRID_SHARE = FIRST_REGISTER + len(REGISTERS)
VEDIC_PROSE, MANTRA = (FIRST_REGISTER + REGISTERS.index(r) for r in ("vedic-prose", "mantra"))

NOTHING_ASKED = np.zeros(0, np.uint32)

_MARGIN = np.arange(12, 33)  # letters; it ends at a space, if there is one so far away


class Lines(NamedTuple):
    symbols: Bytes
    codes: Bytes  # normalised
    idle: Flags
    bounds: Int64s
    origin: Int64s  # the position in the stream of a line's column 0
    own_start: Int64s  # the segment itself, in the stream
    own_stop: Int64s
    habits: Annotated[Float64s, Dimensions(2)]
    asked: UInt32s = NOTHING_ASKED  # sorted: the keys of words that the user knows to exist


def habits_row(
    spacing: Sequence[int], registers: Sequence[float], hybrid_share: float
) -> list[float]:
    return [*(0.5**step for step in spacing), *registers, hybrid_share]


@inline
def vedic_share(lines: Lines, line: int) -> float:
    share: float = lines.habits[line, MANTRA] + 0.25 * lines.habits[line, VEDIC_PROSE]
    return share


def cut_lines(symbols: Bytes, starts: Ints, stops: Ints, habits: Floats) -> Lines:
    starts, stops = starts.astype(np.int64), stops.astype(np.int64)
    firsts, lasts = _widened(symbols, starts, -1), _widened(symbols, stops, 1)
    cut = symbols[spread(firsts - 1, lasts + 2)[1]]
    bounds = np.concatenate(([0], np.cumsum(lasts - firsts + 3)))
    cut[bounds[:-1]] = EDGE
    cut[bounds[:-1] + 1] |= EDGE
    cut[bounds[1:] - 1] = BARRIER
    following = bounds[1:] - 2
    cut[following[cut[following] < EDGE]] = EDGE
    # What follows the segment must not change the spelling of its last letter.
    own = cut.copy()
    own[following] = EDGE
    return Lines(cut, *normalised(own), bounds, firsts - 1, starts, stops, habits)


def _widened(symbols: Bytes, positions: Ints, direction: int) -> Ints:
    widened = positions.copy()
    inside = np.flatnonzero((symbols[positions] < EDGE) & (symbols[positions - 1] != EDGE))
    reached = positions[inside, None] + direction * _MARGIN
    is_spaced = symbols.take(reached, mode="clip") >= FIRST_SPACED
    is_spaced[:, -1] = True
    widened[inside] = reached[np.arange(len(inside)), is_spaced.argmax(1)]
    return widened
