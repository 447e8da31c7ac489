"""Scans a corpus for some terms, and ranks what it finds, a batch at a time on all cores.

Each match is judged by the words around it. Unless the shard has been indexed these have to be
worked out, so the first batches are small.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.table import WordTable, empty_table
from sandhi_core.arrays import Flags, Ints, Rows
from sandhi_core.corpus.corpus import Corpus, Run
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.symbols import FIRST_SPACED
from sandhi_core.index.lookup import is_indexed, table_to_judge
from sandhi_core.search.hits import HIT
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.query import Term
from sandhi_core.search.scoring import end_of_places, find_doubts, score
from sandhi_core.search.targets import OPEN_REACH, Targets, targets_of
from sandhi_core.system.processes import in_threads

_FIRST_BATCH = 100  # readings: enough to fill a screen, few enough to analyse at once
_LARGEST_BATCH = 1000


class _Batch(NamedTuple):
    run: Run
    readings: Rows
    note_readings: Rows
    is_slow: bool  # its words have to be worked out


class Ranker:
    def __init__(self, terms: Sequence[Term], *, is_ranked: bool) -> None:
        self.matcher = Matcher(terms)
        self.targets = targets_of(terms, self.matcher.parts, self.matcher.first_form)
        self._is_ranked = is_ranked

    def batches(self, corpus: Corpus, notes: bool, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        """Arrays of `HIT`, in the order of the texts and of the letters in each."""

        def scan(run: Run) -> _Batch:
            main, *in_notes = (self.matcher.readings(own, cancelled) for own in run.sections(notes))
            is_slow = self._is_ranked and (len(self.targets.asked) > 0 or not is_indexed(run.shard))
            return _Batch(run, main, in_notes[0] if notes else main[:0], is_slow)

        scanned = in_threads(scan, corpus.runs, cancelled)
        for hits in in_threads(self._hits, _in_batches(self.targets, scanned), cancelled):
            if len(hits):
                yield hits

    def _hits(self, batch: _Batch) -> Rows:
        run = batch.run
        hits = self._scored(run, batch.readings, run.main_stops)
        if len(batch.note_readings):
            hits = np.concatenate((hits, self._scored(run, batch.note_readings, run.note_stops)))
            hits = hits[np.argsort(hits["text"], kind="stable")]
        hits["text"] += run.first
        return hits

    def _scored(self, run: Run, readings: Rows, stops: Ints) -> Rows:
        hits, symbols = np.empty(len(readings), HIT), run.shard.symbols
        if not len(readings):
            return hits
        words = self._words(run.shard, readings) if self._is_ranked else empty_table()
        arguments = readings, words, int(self._is_ranked), stops, run.is_spaced, hits
        return hits[: score(self.targets, symbols, *arguments)]

    def _words(self, shard: Shard, readings: Rows) -> WordTable:
        def in_doubt(sketch: WordTable) -> Flags:
            doubts = np.empty(len(readings), np.bool_)
            find_doubts(self.targets, shard.symbols, readings, sketch, doubts)
            return doubts

        starts, is_open = readings["start"], self.targets.is_open_head[readings["head"]]
        lowest = starts - np.where(is_open, OPEN_REACH, shard.symbols[starts] < FIRST_SPACED)
        return table_to_judge(shard, lowest, readings["end"], self.targets.asked, in_doubt)


def _in_batches(targets: Targets, scanned: Iterator[_Batch]) -> Iterator[_Batch]:
    """Readings that need analysing come a few at a time, and the first of them fewest."""
    size = _FIRST_BATCH
    for run, readings, in_notes, is_slow in scanned:
        starts, note_starts = readings["start"], in_notes["start"]
        done = notes_done = 0
        while is_slow and done + size < len(readings):
            stop = done + end_of_places(targets, readings[done:], size)
            # A text's notes follow all of its own hits.
            text = int(run.main_stops.searchsorted(starts[stop - 1], "right"))
            notes_stop = int(note_starts.searchsorted(run.texts[text].notes.start))
            yield _Batch(run, readings[done:stop], in_notes[notes_done:notes_stop], is_slow)
            done, notes_done, size = stop, notes_stop, min(4 * size, _LARGEST_BATCH)
        if done < len(readings) or notes_done < len(in_notes):
            yield _Batch(run, readings[done:], in_notes[notes_done:], is_slow)
