"""One query in one corpus: its hits, and all that can be asked about each."""

from collections.abc import Callable, Iterator

import numpy as np

from sandhi_core.grammar import Explanation, explain
from sandhi_core.search.arrays import Bytes, Ints, Rows, firsts
from sandhi_core.search.finding import Finder
from sandhi_core.search.forms import Form, form_of, head_and_tail, usual_forms
from sandhi_core.search.hits import CONTEXT, HIT, Hit, Tier, hits_in
from sandhi_core.search.library.corpus import Corpus
from sandhi_core.search.matching.pattern import READING
from sandhi_core.search.matching.shape import Extent
from sandhi_core.search.processes import never
from sandhi_core.search.proximity import near
from sandhi_core.search.query import Query
from sandhi_core.search.ranking.ranker import Ranker
from sandhi_core.search.reasons import Reason, reason_for
from sandhi_core.search.symbols import B_OR_V, decode, spell_out
from sandhi_core.search.word_ends import FINALS, UNUSUAL

_NEIGHBOURHOOD = 12  # sounds on either side that an explanation may look at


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
        for first, texts in self.corpus.runs():
            part = Corpus(tuple(texts))
            hits = _gathered(self._finder.batches(part, self.notes, cancelled))
            if len(hits):
                others = _gathered(partner.batches(part, self.notes, cancelled))
                hits = near(texts, hits, others, self.query.within)
                hits["text"] += first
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
        return self.corpus.texts[rows["text"][0]].spans(rows["start"], rows["end"])

    def form(self, number: int) -> Form:
        return form_of(self._finder.matcher, int(number))

    def usual_forms(self) -> Iterator[Form]:
        return usual_forms(self._finder.matcher)

    def reason(self, row: np.void) -> Reason:
        """Takes some milliseconds."""
        if self._finder.assessor is None:
            return Reason()
        reading = np.array([(row["start"], row["end"], *head_and_tail(int(row["form"])))], READING)
        text = self.corpus.texts[row["text"]]
        return reason_for(self._finder.assessor, text, reading, Tier(int(row["tier"])))

    def explain(self, row: np.void, reason: Reason | None = None) -> Explanation:
        """The sūtras behind a hit. With its reason, they are shown on the neighbouring words."""
        text, start, end, form, _ = row.item()
        symbols = self.corpus.texts[text].shard.symbols
        written = _spelled(symbols[start:end])
        letters = written.lstrip("-| ")
        before = _spelled(symbols[max(start - _NEIGHBOURHOOD, 0) : start])
        return explain(
            self._words(form, symbols[start:end]),
            before.rpartition("||")[2] + written[: len(written) - len(letters)],
            letters,
            "".join(_spelled(symbols[end : end + _NEIGHBOURHOOD]).partition("||")[:2]).replace(
                "||", "|"
            ),
            reason.left_word if reason else None,
            reason.right_word if reason else None,
        )

    def _words(self, form: int, written: Bytes) -> list[str]:
        """The words of a hit. A loose search knows only its two ends, and reads the rest."""
        matcher = self._finder.matcher
        head_number, tail_number = head_and_tail(form)
        head, tail = matcher.heads[head_number], matcher.tails[tail_number]
        shape = matcher.shape_of_tail[tail_number]
        if not shape.loose:
            return tail.word.split()
        letters = decode(written).replace("'", "").replace(B_OR_V, "v")
        if tail.is_open or tail.final == UNUSUAL or shape.extent is Extent.PHRASE:
            return [head.initial + letters[head.lead :]]
        body = letters[head.lead : len(letters) - tail.back]
        return [head.initial + body + FINALS[tail.final].letters]


def _spelled(symbols: Bytes) -> str:
    return spell_out(symbols).replace(B_OR_V, "b")


def _gathered(batches: Iterator[Rows]) -> Rows:
    return np.concatenate([np.empty(0, HIT), *batches])
