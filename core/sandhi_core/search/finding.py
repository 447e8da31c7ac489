"""Scan, rank and stream: the hits of some terms in a corpus."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.search.arrays import Floats, Ints, Rows, firsts
from sandhi_core.search.forms import form_numbers
from sandhi_core.search.hits import HIT, Tier
from sandhi_core.search.library.corpus import Corpus, Run
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.query import Term
from sandhi_core.search.ranking import weights
from sandhi_core.search.ranking.assessor import Assessor
from sandhi_core.search.ranking.ranker import Ranker
from sandhi_core.search.spacing import Spacing
from sandhi_core.search.symbols import FIRST_SOFT

_FIRST_BATCH = 100  # readings: enough to fill a screen, few enough to rank at once
_LARGEST_BATCH = 20_000
_AFTER_OPEN = Spacing._fields.index("after_open")


class _Found(NamedTuple):
    run: Run
    readings: Rows
    texts: Ints  # the number in the run of each reading's text


class Finder:
    def __init__(self, terms: Sequence[Term], stem: bool, ranker: Ranker | None) -> None:
        self.matcher = Matcher(terms, stem)
        self.assessor = None if ranker is None else Assessor(self.matcher, ranker)

    def batches(self, corpus: Corpus, notes: bool, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        """Arrays of `HIT`, in the order of the texts and of the letters in each."""
        waiting: list[_Found] = []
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
                waiting.append(_Found(run, found.readings[:cut], found.texts[:cut]))
                found, room = _Found(run, found.readings[cut:], found.texts[cut:]), room - cut
                if room <= 0:
                    yield self._hits(waiting)
                    size = min(8 * size, _LARGEST_BATCH)
                    waiting, room = [], size
        if waiting and not cancelled():
            yield self._hits(waiting)

    def _by_text(self, run: Run, readings: Rows, in_notes: Rows | None) -> _Found:
        texts = run.main_stops.searchsorted(readings["start"], "right")
        if in_notes is not None:
            stops = [text.notes.stop for text in run.texts]
            texts = np.concatenate((texts, np.searchsorted(stops, in_notes["start"], "right")))
            order = np.argsort(texts, kind="stable")
            readings, texts = np.concatenate((readings, in_notes))[order], texts[order]
        spurious = self.matcher.are_fused(readings) & (run.spacing[texts, _AFTER_OPEN] > 0)
        if spurious.any():
            readings, texts = readings[~spurious], texts[~spurious]
        return _Found(run, readings, texts)

    def _hits(self, waiting: Sequence[_Found]) -> Rows:
        if self.assessor is None:
            chances = [_by_breaks_alone(found) for found in waiting]
        else:
            cases = [
                self.assessor.case(run.shard.symbols, readings, run.spacing[texts])
                for run, readings, texts in waiting
            ]
            chances = self.assessor.chances(cases)
        return np.concatenate([_one_hit_each(*pair) for pair in zip(waiting, chances, strict=True)])


def _by_breaks_alone(found: _Found) -> Floats:
    is_bounded = (found.readings["first"] >= FIRST_SOFT) & (found.readings["after"] >= FIRST_SOFT)
    return np.where(is_bounded, weights.SURE, weights.LIKELY)


def _one_hit_each(found: _Found, chances: Floats) -> Rows:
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
