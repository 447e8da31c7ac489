"""One query in one corpus: its hits, and all that can be asked about each."""

from collections.abc import Callable, Iterator, Sequence
from itertools import repeat
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis import weights
from sandhi_core.analysis.ranker import Ranker
from sandhi_core.arrays import Floats, Ints, Rows, firsts
from sandhi_core.grammar import Explanation, explain
from sandhi_core.index.corpus import Corpus, Run
from sandhi_core.index.spacing import Spacing
from sandhi_core.index.symbols import FIRST_SOFT
from sandhi_core.index.text import Text
from sandhi_core.processes import never
from sandhi_core.search.excerpts import excerpt_of
from sandhi_core.search.forms import Form, form_numbers, form_of, readings_of, usual_forms
from sandhi_core.search.hits import CONTEXT, HIT, Hit, Tier, hits_in
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.proximity import near
from sandhi_core.search.query import Query, Term
from sandhi_core.search.reasons import Reason, reasons_for
from sandhi_core.search.scoring import HitScorer

_FIRST_BATCH = 100  # readings: enough to fill a screen, few enough to rank at once
_LARGEST_BATCH = 20_000
_AFTER_OPEN = Spacing._fields.index("after_open")
_REASONS_AT_ONCE = 300


class Search:
    """Making one runs the grammar, which takes some milliseconds.

    Without a ranker, a hit with breaks on both sides is sure and any other is likely.
    """

    def __init__(
        self, corpus: Corpus, query: Query, ranker: Ranker | None, *, notes: bool = False
    ) -> None:
        self.corpus, self.query, self.ranker, self.notes = corpus, query, ranker, notes
        self._scan = _Scan(query.terms, query.stem, ranker)

    def batches(self, cancelled: Callable[[], bool] = never) -> Iterator[Rows]:
        """Arrays of `HIT`, in the corpus's order, the first of them small and soon."""
        if not self.query.near:
            yield from self._scan.batches(self.corpus, self.notes, cancelled)
            return
        partner = _Scan(self.query.near, self.query.stem, self.ranker)
        for run in self.corpus.runs:
            part = Corpus(tuple(run.texts))
            hits = _gathered(self._scan.batches(part, self.notes, cancelled))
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
        return form_of(self._scan.matcher, int(number))

    def usual_forms(self) -> Iterator[Form]:
        return usual_forms(self._scan.matcher)

    def reason(self, row: np.void) -> Reason:
        return next(self.reasons(np.array([row])))

    def reasons(self, rows: Rows) -> Iterator[Reason]:
        """Like `reason` for each row. Hundreds in one text take little longer than one."""
        scorer = self._scan.scorer
        if scorer is None:
            yield from repeat(Reason(), len(rows))
            return
        for text, own in self._by_text(rows):
            for first in range(0, len(own), _REASONS_AT_ONCE):
                some = own[first : first + _REASONS_AT_ONCE]
                yield from reasons_for(scorer, text, readings_of(some), some["tier"])

    def sutras(self, rows: Rows) -> Iterator[tuple[str, ...]]:
        """For each row, the numbers of the sūtras that the window would show."""
        for row, reason in zip(rows, self.reasons(rows), strict=True):
            yield self.explain(row, reason).sutras

    def explain(self, row: np.void, reason: Reason | None = None) -> Explanation:
        """The sūtras behind a hit. With its reason, they are shown on the neighbouring words."""
        text, start, end, form, _ = row.item()
        excerpt = excerpt_of(self._scan.matcher, form, self.corpus.texts[text], start, end)
        neighbours = (reason.left_word, reason.right_word) if reason else ()
        return explain(*excerpt, *neighbours)

    def _by_text(self, rows: Rows) -> Iterator[tuple[Text, Rows]]:
        for own in np.split(rows, np.flatnonzero(firsts(rows["text"]))[1:]):
            if len(own):
                yield self.corpus.texts[own["text"][0]], own


def _gathered(batches: Iterator[Rows]) -> Rows:
    return np.concatenate([np.empty(0, HIT), *batches])


class _Matches(NamedTuple):
    run: Run
    readings: Rows
    texts: Ints  # the number in the run of each reading's text


class _Scan:
    """Matches some terms against a corpus, and ranks the matches in batches."""

    def __init__(self, terms: Sequence[Term], stem: bool, ranker: Ranker | None) -> None:
        self.matcher = Matcher(terms, stem)
        self.scorer = None if ranker is None else HitScorer(self.matcher, ranker)

    def batches(self, corpus: Corpus, notes: bool, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        """Arrays of `HIT`, in the order of the texts and of the letters in each."""
        waiting: list[_Matches] = []
        room = size = _FIRST_BATCH
        readings = self.matcher.readings([s for run in corpus.runs for s in run.sections(notes)])
        for run in corpus.runs:
            if cancelled():
                return
            found = self._by_text(run, next(readings), next(readings) if notes else None)
            while len(found.readings) and not cancelled():
                # The readings of one occurrence stay together.
                starts = found.readings["start"]
                cut = min(room, len(starts))
                while cut < len(starts) and starts[cut] == starts[cut - 1]:
                    cut += 1
                waiting.append(_Matches(run, found.readings[:cut], found.texts[:cut]))
                found, room = _Matches(run, found.readings[cut:], found.texts[cut:]), room - cut
                if room <= 0:
                    yield self._hits(waiting)
                    size = min(8 * size, _LARGEST_BATCH)
                    waiting, room = [], size
        if waiting and not cancelled():
            yield self._hits(waiting)

    def _by_text(self, run: Run, readings: Rows, in_notes: Rows | None) -> _Matches:
        texts = run.main_stops.searchsorted(readings["start"], "right")
        if in_notes is not None:
            stops = [text.notes.stop for text in run.texts]
            texts = np.concatenate((texts, np.searchsorted(stops, in_notes["start"], "right")))
            order = np.argsort(texts, kind="stable")
            readings, texts = np.concatenate((readings, in_notes))[order], texts[order]
        spurious = self.matcher.are_fused(readings) & (run.spacing[texts, _AFTER_OPEN] > 0)
        if spurious.any():
            readings, texts = readings[~spurious], texts[~spurious]
        return _Matches(run, readings, texts)

    def _hits(self, waiting: Sequence[_Matches]) -> Rows:
        if self.scorer is None:
            chances = [_by_breaks_alone(found) for found in waiting]
        else:
            cases = [
                self.scorer.case(run.shard.symbols, readings, run.spacing[texts])
                for run, readings, texts in waiting
            ]
            chances = self.scorer.chances(cases)
        return np.concatenate([_one_hit_each(*pair) for pair in zip(waiting, chances, strict=True)])


def _by_breaks_alone(found: _Matches) -> Floats:
    is_bounded = (found.readings["first"] >= FIRST_SOFT) & (found.readings["after"] >= FIRST_SOFT)
    return np.where(is_bounded, weights.SURE, weights.LIKELY)


def _one_hit_each(found: _Matches, chances: Floats) -> Rows:
    """Readings with one start are one occurrence: their chances add up, and the best is shown."""
    readings, texts = found.readings, found.texts
    is_first = firsts(readings["start"])
    if not is_first.all():
        groups = np.flatnonzero(is_first)
        best = np.lexsort((-readings["end"], -chances, np.cumsum(is_first)))[groups]
        readings, texts, chances = readings[best], texts[best], np.add.reduceat(chances, groups)
    hits = np.empty(len(readings), HIT)
    hits["text"] = texts + found.run.first
    hits["start"], hits["end"] = readings["start"], readings["end"]
    hits["form"] = form_numbers(readings)
    hits["tier"] = int(Tier.POSSIBLE) - (chances >= weights.LIKELY) - (chances >= weights.SURE)
    return hits
