"""Where the words of a text begin: by its spaces, and by the analysis where it is asked."""

from collections.abc import Sequence
from enum import IntEnum
from itertools import pairwise

import numpy as np

from sandhi_core.analysis.words import text_words
from sandhi_core.corpus.symbols import FIRST_SOFT, FIRST_SPACED
from sandhi_core.corpus.text import Text
from sandhi_core.index.lookup import table_at
from sandhi_core.progress import Progress

_PLACES_AT_ONCE = 500


class Start(IntEnum):
    NONE = 0
    MEMBER = 1  # of a compound
    WORD = 2  # by the analysis
    SPACE = 3  # or punctuation, or a line end


_BY_SYMBOL = bytes(
    Start.SPACE if symbol >= FIRST_SPACED else Start.MEMBER if symbol >= FIRST_SOFT else Start.NONE
    for symbol in range(256)
)


class WordStarts:
    def __init__(self, text: Text) -> None:
        self._text = text
        #: Whether it prints a space between any two words, as Devanāgarī never does.
        self.is_spaced = min(text.spacing.after_open, text.spacing.after_closed) > 0
        #: A `Start` for each position, and for the end.
        self.at = bytearray(text.symbols.tobytes().translate(_BY_SYMBOL) + bytes([Start.SPACE]))

    def analyse(self, places: Sequence[tuple[int, int]], progress: Progress) -> None:
        """Add the starts in and near these ranges. There is none at a vowel that words share."""
        shard, main = self._text.shard, self._text.main
        for first in range(0, len(places), _PLACES_AT_ONCE):
            progress.reach(first / len(places))
            starts, ends = np.array(places[first : first + _PLACES_AT_ONCE]).T + main.start
            table = table_at(
                shard, np.maximum(starts - 1, main.start), np.minimum(ends + 1, main.stop)
            )
            words = text_words(shard, table.rows(np.flatnonzero(table.is_chosen)))
            for before, word in pairwise(words):
                if before.end == word.start:
                    position = word.start - main.start
                    found = Start.MEMBER if before.in_compound else Start.WORD
                    self.at[position] = max(self.at[position], found)
