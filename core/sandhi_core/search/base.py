"""What every kind of search offers to those who list, judge, count and export its hits."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Ints, Rows, firsts
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.corpus.text import Text
from sandhi_core.search.forms import Form
from sandhi_core.search.hits import CONTEXT, HIT, Hit, hits_in
from sandhi_core.search.query import Query
from sandhi_core.system.processes import never
from sandhi_core.texts import Layer


class Grounds(NamedTuple):
    """The numbers of the sūtras behind a hit, and what they suppose that the text does not show."""

    sutras: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()


class BaseSearch(ABC):
    """One query in one corpus. `search_for` makes the kind that a query asks for."""

    def __init__(
        self, corpus: Corpus, query: Query, *, notes: bool = False, layer: Layer | None = None
    ) -> None:
        self.corpus, self.query, self.notes, self.layer = corpus, query, notes, layer

    def batches(self, cancelled: Callable[[], bool] = never) -> Iterator[Rows]:
        """Arrays of `HIT`, in the corpus's order.

        A search that is kept to a `layer` also has the hits of which the file does not say whose
        they are: better one too many than one missed.
        """
        for rows in self._batches(cancelled):
            yield rows if self.layer is None else self._in_layer(rows, self.layer)

    @abstractmethod
    def _batches(self, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        """The hits in all layers."""

    @abstractmethod
    def form(self, number: int) -> Form:
        """What the hits with this number in their `form` have in common."""

    def usual_forms(self) -> Iterator[Form]:
        """Those to be expected, whether or not a text has them."""
        return iter(())

    def grounds(self, rows: Rows) -> Iterator[Grounds]:
        """For each row, what the window would show."""
        return (Grounds() for _ in rows)

    def sutras(self, rows: Rows) -> Iterator[tuple[str, ...]]:
        return (grounds.sutras for grounds in self.grounds(rows))

    def rows(self) -> Rows:
        """All the hits in one array."""
        return gathered(self.batches())

    def hit(self, row: np.void, context: int = CONTEXT) -> Hit:
        return hits_in(self.corpus.texts[row["text"]], np.array([row]), context)[0]

    def hits(self, rows: Rows, context: int = CONTEXT) -> Iterator[Hit]:
        """Like `hit` for each row, and faster where rows of one text follow each other."""
        for text, own in self._by_text(rows):
            yield from hits_in(text, own, context)

    def spans(self, rows: Rows) -> tuple[Ints, Ints]:
        """The offsets in their text at which the rows of one text start and end."""
        if not len(rows):
            return rows["start"], rows["end"]
        return self.corpus.texts[int(rows["text"][0])].spans(rows["start"], rows["end"])

    def _in_layer(self, rows: Rows, layer: Layer) -> Rows:
        return gathered(
            own[text.references.voices.may_be(layer, self.spans(own)[0])]
            for text, own in self._by_text(rows)
        )

    def _by_text(self, rows: Rows) -> Iterator[tuple[Text, Rows]]:
        for own in np.split(rows, np.flatnonzero(firsts(rows["text"]))[1:]):
            if len(own):
                yield self.corpus.texts[own["text"][0]], own


def gathered(batches: Iterator[Rows]) -> Rows:
    return np.concatenate([np.empty(0, HIT), *batches])
