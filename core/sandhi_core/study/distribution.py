"""Where in each text the hits fall, and how thickly.

Hits at the 100th and the 900th of 1,000 sounds have the positions 0.1 and 0.9.
"""

from dataclasses import dataclass

import numpy as np

from sandhi_core.arrays import Floats, Ints, Rows
from sandhi_core.search import Corpus, Text
from sandhi_core.search.rows import by_text
from sandhi_core.study.statistics import rate

_ONE_HIT = 0.45  # the height of its bar, as a share of the fullest part's


@dataclass(frozen=True, slots=True, eq=False)
class Spread:
    """The hits of one text. Those in its notes are left out, as the notes' syllables are.

    An exact search's hits all count, each at the next letter of the main text.
    """

    text: Text
    indices: Ints  # of the rows, from the text's start to its end
    positions: Floats  # the share of the text's sounds that comes before each

    @property
    def hits(self) -> int:
        return len(self.indices)

    @property
    def rate(self) -> float:
        """Hits per 10,000 syllables."""
        return rate(self.hits, self.text.syllables)

    def histogram(self, parts: int) -> Ints:
        """The number of hits in each of so many equal parts of the text."""
        return np.diff(np.searchsorted(self.positions, np.arange(parts + 1) / parts))

    def bars(self, parts: int) -> list[tuple[int, float]]:
        """The parts that have hits, each with the height of its bar, up to 1."""
        counts = self.histogram(parts)
        filled = np.flatnonzero(counts)
        heights = _ONE_HIT + (1 - _ONE_HIT) * (counts[filled] - 1) / max(int(counts.max()) - 1, 1)
        return list(zip(filled.tolist(), heights.tolist(), strict=True))

    def nearest(self, position: float) -> int:
        """The number, among this text's hits, of the one nearest to a position."""
        return int(np.abs(self.positions - position).argmin())


def distribution(corpus: Corpus, rows: Rows) -> list[Spread]:
    """One for each text of the corpus, with or without hits."""
    spreads = [Spread(text, np.zeros(0, np.intp), np.zeros(0)) for text in corpus.texts]
    for text, indices in by_text(corpus, rows):
        number, starts = rows["text"][indices[0]], rows["start"][indices]
        starts = text.in_letters(starts)
        order = np.argsort(starts, kind="stable")[: np.count_nonzero(starts <= text.main.stop)]
        letters = (starts[order] - text.main.start).clip(max=max(len(text.main) - 1, 0))
        positions = letters / max(len(text.main), 1)
        spreads[number] = Spread(text, indices[order], positions)
    return spreads
