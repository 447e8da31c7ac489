"""The stretches of a letter stream that are analysed one at a time.

A segment runs from one daṇḍa, punctuation mark or line end to the next. One of 300 letters is cut
into three of 100, and the analysis of each looks a little into its neighbours.
"""

import numpy as np

from sandhi_core.arrays import Bytes, Ints, spread
from sandhi_core.corpus.symbols import EDGE

LONGEST_SEGMENT = 128  # letters


def segment_starts(symbols: Bytes) -> Ints:
    """Where each segment of one text starts."""
    is_first = symbols >= EDGE
    is_first[:1] = True
    starts = np.flatnonzero(is_first)
    lengths = np.diff(starts, append=len(symbols))
    counts = -(-lengths // LONGEST_SEGMENT)
    owners, pieces = spread(np.zeros_like(counts), counts)
    cuts: Ints = starts[owners] + pieces * lengths[owners] // counts[owners]
    return cuts
