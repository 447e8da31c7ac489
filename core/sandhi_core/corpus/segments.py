"""The stretches of a letter stream that are analysed one at a time.

A segment runs from one daṇḍa, punctuation mark or line end to the next. One of 300 letters is cut
into three of 100, and the analysis of each looks a little into its neighbours.

A *sentence* is the segments that are read together: those of one verse or, where the text marks no
verse, those of one line. A long one is cut, since a hit has to wait for all of its sentence.
"""

from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Ints, firsts, spread
from sandhi_core.corpus.symbols import EDGE
from sandhi_core.texts import Spans

LONGEST_SEGMENT = 128  # letters
_LONGEST_VERSE, _LONGEST_PROSE = 256, 128  # within so many letters, segments start in one sentence


class Segments(NamedTuple):
    starts: Ints
    opens_sentence: Flags


def segments_of(symbols: Bytes, offsets: Ints, verses: Spans, line_ends: Ints) -> Segments:
    """Those of one text, whose letters stand at these offsets."""
    starts = _starts(symbols)
    return Segments(starts, _opens_sentence(starts, offsets[starts], verses, line_ends))


def _starts(symbols: Bytes) -> Ints:
    is_first = symbols >= EDGE
    is_first[:1] = True
    starts = np.flatnonzero(is_first)
    lengths = np.diff(starts, append=len(symbols))
    counts = -(-lengths // LONGEST_SEGMENT)
    owners, pieces = spread(np.zeros_like(counts), counts)
    cuts: Ints = starts[owners] + pieces * lengths[owners] // counts[owners]
    return cuts


def _opens_sentence(starts: Ints, offsets: Ints, verses: Spans, line_ends: Ints) -> Flags:
    is_verse = verses.hold(offsets)
    verse, line = verses.starts.searchsorted(offsets, "right"), line_ends.searchsorted(offsets)
    opens = firsts(np.where(is_verse, -verse, line))
    depth = starts - starts[opens][np.cumsum(opens) - 1]
    return opens | firsts(depth // np.where(is_verse, _LONGEST_VERSE, _LONGEST_PROSE))
