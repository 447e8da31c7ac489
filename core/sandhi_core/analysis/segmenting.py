"""A whole text divided into words, as the ranking divides it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.ranker import Ranker
from sandhi_core.analysis.windows import REACH, cut_windows, strings_of
from sandhi_core.arrays import spread
from sandhi_core.index.text import Text

_LONGEST_STRING = 100
_LETTERS_AT_ONCE = 30_000


class TextWord(NamedTuple):
    form: str  # SLP1, as at a pause
    start: int  # positions in the text's shard, as in a hit
    end: int
    in_compound: bool  # it is a member, and not the last


def divide_text(text: Text, ranker: Ranker) -> Iterator[list[TextWord]]:
    """The main text's words in order, some thousands at a time. The division is automatic."""
    firsts, stops = strings_of(text.shard.symbols, text.main)
    # A very long string is divided piece by piece, each seen with some letters around it.
    counts = -((firsts - stops) // _LONGEST_STRING)
    owners, pieces = spread(np.zeros_like(counts), counts)
    lows = firsts[owners] + pieces * _LONGEST_STRING
    highs = np.minimum(lows + _LONGEST_STRING, stops[owners])
    firsts = np.maximum(lows - REACH, firsts[owners])
    stops = np.minimum(highs + 2 * REACH, stops[owners])
    cuts = np.searchsorted(lows, range(text.main.start, text.main.stop, _LETTERS_AT_ONCE))
    for part in np.split(np.arange(len(lows)), cuts[1:]):
        if len(part):
            spacing = text.spacing_rows(len(part))
            windows = cut_windows(text.shard.symbols, firsts[part], stops[part], spacing)
            origin, low, high = ((a[part]).tolist() for a in (firsts - 1, lows, highs))
            yield [
                TextWord(form, origin[n] + start, origin[n] + end, in_compound)
                for form, n, start, end, in_compound, _ in ranker.words(windows)
                if low[n] <= origin[n] + start < high[n]
            ]
