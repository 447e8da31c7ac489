"""One query in one corpus: its hits, and all that can be asked about each."""

from collections.abc import Callable, Iterator

import numpy as np

from sandhi_core.grammar import Explanation, explain
from sandhi_core.search.arrays import Ints, Rows, firsts
from sandhi_core.search.finding import Finder
from sandhi_core.search.forms import Form, form_of, head_and_tail, usual_forms
from sandhi_core.search.hits import CONTEXT, HIT, Hit, Tier, hits_in
from sandhi_core.search.library.corpus import Corpus
from sandhi_core.search.matching.pattern import READING
from sandhi_core.search.passages import passage_of
from sandhi_core.search.processes import never
from sandhi_core.search.proximity import near
from sandhi_core.search.query import Query
from sandhi_core.search.ranking.ranker import Ranker
from sandhi_core.search.reasons import Reason, reason_for


class Search:
    """Making one runs the grammar, which takes some milliseconds.

    Without a ranker, a hit with breaks on both sides is sure and any other is likely.
    """

    def __init__(
        self, corpus: Corpus, query: Query, ranker: Ranker | None, *, notes: bool = False
    ) -> None:
        self.corpus, self.query, self.ranker, self.notes = corpus, query, ranker, notes
        self._finder = Finder(query.terms, query.stem, ranker)

    def batches(self, cancelled: Callable[[], bool] = never) -> Iterator[Rows]:
        """Arrays of `HIT`, in the corpus's order, the first of them small and soon."""
        if not self.query.near:
            yield from self._finder.batches(self.corpus, self.notes, cancelled)
            return
        partner = Finder(self.query.near, self.query.stem, self.ranker)
        for run in self.corpus.runs:
            part = Corpus(tuple(run.texts))
            hits = _gathered(self._finder.batches(part, self.notes, cancelled))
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
        for part in np.split(rows, np.flatnonzero(firsts(rows["text"]))[1:]):
            if len(part):
                yield from hits_in(self.corpus.texts[part["text"][0]], part, context)

    def spans(self, rows: Rows) -> tuple[Ints, Ints]:
        """The offsets in their text at which the rows of one text start and end."""
        if not len(rows):
            return rows["start"], rows["end"]
        return self.corpus.texts[int(rows["text"][0])].spans(rows["start"], rows["end"])

    def form(self, number: int) -> Form:
        return form_of(self._finder.matcher, int(number))

    def usual_forms(self) -> Iterator[Form]:
        return usual_forms(self._finder.matcher)

    def reason(self, row: np.void) -> Reason:
        """Takes some milliseconds."""
        if self._finder.assessor is None:
            return Reason()
        reading = np.zeros(1, READING)
        reading["start"], reading["end"] = row["start"], row["end"]
        reading["head"], reading["tail"] = head_and_tail(int(row["form"]))
        text = self.corpus.texts[row["text"]]
        return reason_for(self._finder.assessor, text, reading, Tier(int(row["tier"])))

    def explain(self, row: np.void, reason: Reason | None = None) -> Explanation:
        """The sūtras behind a hit. With its reason, they are shown on the neighbouring words."""
        text, start, end, form, _ = row.item()
        passage = passage_of(self._finder.matcher, form, self.corpus.texts[text], start, end)
        neighbours = (reason.left_word, reason.right_word) if reason else ()
        return explain(*passage, *neighbours)


def _gathered(batches: Iterator[Rows]) -> Rows:
    return np.concatenate([np.empty(0, HIT), *batches])
