"""The search for words, phrases and stems: its hits, and the reasons and sūtras for each."""

from collections.abc import Callable, Iterator

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.grammar import Explanation
from sandhi_core.search.base import BaseSearch, Grounds, gathered
from sandhi_core.search.excerpts import excerpt_of, explain_between
from sandhi_core.search.forms import Form, form_of, usual_forms
from sandhi_core.search.proximity import near
from sandhi_core.search.query import Query
from sandhi_core.search.ranking import Ranker
from sandhi_core.search.reasons import Reason, reasons_for
from sandhi_core.texts import Layer

_REASONS_AT_ONCE = 300


class Search(BaseSearch):
    """Making one runs the grammar, which takes some milliseconds.

    Unless it is `ranked`, a hit with breaks on both sides is sure and any other is likely.
    """

    def __init__(
        self,
        corpus: Corpus,
        query: Query,
        *,
        notes: bool = False,
        layer: Layer | None = None,
        ranked: bool = True,
    ) -> None:
        super().__init__(corpus, query, notes=notes, layer=layer)
        self._is_ranked = ranked
        self._ranker = Ranker(query.terms, is_ranked=ranked)

    def _batches(self, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        """Arrays of `HIT`, in the corpus's order, the first of them small and soon."""
        if not self.query.near:
            yield from self._ranker.batches(self.corpus, self.notes, cancelled)
            return
        partner = Ranker(self.query.near, is_ranked=self._is_ranked)
        for run in self.corpus.runs:
            part = Corpus(tuple(run.texts))
            hits = gathered(self._ranker.batches(part, self.notes, cancelled))
            if len(hits):
                others = gathered(partner.batches(part, self.notes, cancelled))
                hits = near(run.texts, hits, others, self.query.within)
                hits["text"] += run.first
            if len(hits) and not cancelled():
                yield hits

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

    def grounds(self, rows: Rows) -> Iterator[Grounds]:
        for row, reason in zip(rows, self.reasons(rows), strict=True):
            explanation = self.explain(row, reason)
            yield Grounds(explanation.sutras, explanation.conditions)

    def explain(self, row: np.void, reason: Reason | None = None) -> Explanation:
        """The sūtras behind a hit, on the words that the analysis has beside it."""
        number, start, end, form, _ = row.item()
        text, reason = self.corpus.texts[number], reason or self.reason(row)
        return explain_between(
            excerpt_of(self._ranker.matcher, form, text, start, end), reason.words, text
        )
