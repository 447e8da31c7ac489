"""One query in one corpus: its hits, and all that can be asked about each."""

from collections.abc import Callable, Iterator

import numpy as np

from sandhi_core.arrays import Ints, Rows, firsts
from sandhi_core.grammar import Explanation
from sandhi_core.index.corpus import Corpus
from sandhi_core.index.text import Text
from sandhi_core.processes import never
from sandhi_core.search.excerpts import excerpt_of, explain_between
from sandhi_core.search.forms import Form, form_of, usual_forms
from sandhi_core.search.hits import CONTEXT, HIT, Hit, hits_in
from sandhi_core.search.proximity import near
from sandhi_core.search.query import Query
from sandhi_core.search.ranking import Ranker
from sandhi_core.search.reasons import Reason, reasons_for

_REASONS_AT_ONCE = 300


class Search:
    """Making one runs the grammar, which takes some milliseconds.

    Unless it is `ranked`, a hit with breaks on both sides is sure and any other is likely.
    """

    def __init__(
        self, corpus: Corpus, query: Query, *, notes: bool = False, ranked: bool = True
    ) -> None:
        self.corpus, self.query, self.notes, self._is_ranked = corpus, query, notes, ranked
        self._ranker = Ranker(query.terms, is_ranked=ranked)

    def batches(self, cancelled: Callable[[], bool] = never) -> Iterator[Rows]:
        """Arrays of `HIT`, in the corpus's order, the first of them small and soon."""
        if not self.query.near:
            yield from self._ranker.batches(self.corpus, self.notes, cancelled)
            return
        partner = Ranker(self.query.near, is_ranked=self._is_ranked)
        for run in self.corpus.runs:
            part = Corpus(tuple(run.texts))
            hits = _gathered(self._ranker.batches(part, self.notes, cancelled))
            if len(hits):
                others = _gathered(partner.batches(part, self.notes, cancelled))
                hits = near(run.texts, hits, others, self.query.within)
                hits["text"] += run.first
            if len(hits) and not cancelled():
                yield hits

    def rows(self) -> Rows:
        """All the hits in one array."""
        return _gathered(self.batches())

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

    def form(self, number: int) -> Form:
        return form_of(self._ranker.matcher, int(number))

    def usual_forms(self) -> Iterator[Form]:
        return usual_forms(self._ranker.matcher)

    def reason(self, row: np.void) -> Reason:
        return next(self.reasons(np.array([row])))

    def reasons(self, rows: Rows) -> Iterator[Reason]:
        """Like `reason` for each row. Hundreds in one text take little longer than one."""
        for text, own in self._by_text(rows):
            for first in range(0, len(own), _REASONS_AT_ONCE):
                yield from reasons_for(self._ranker, text, own[first : first + _REASONS_AT_ONCE])

    def sutras(self, rows: Rows) -> Iterator[tuple[str, ...]]:
        """For each row, the numbers of the sūtras that the window would show."""
        for row, reason in zip(rows, self.reasons(rows), strict=True):
            yield self.explain(row, reason).sutras

    def explain(self, row: np.void, reason: Reason | None = None) -> Explanation:
        """The sūtras behind a hit, on the words that the analysis has beside it."""
        number, start, end, form, _ = row.item()
        text, reason = self.corpus.texts[number], reason or self.reason(row)
        return explain_between(
            excerpt_of(self._ranker.matcher, form, text, start, end), reason.words, text
        )

    def _by_text(self, rows: Rows) -> Iterator[tuple[Text, Rows]]:
        for own in np.split(rows, np.flatnonzero(firsts(rows["text"]))[1:]):
            if len(own):
                yield self.corpus.texts[own["text"][0]], own


def _gathered(batches: Iterator[Rows]) -> Rows:
    return np.concatenate([np.empty(0, HIT), *batches])
