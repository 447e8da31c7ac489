"""Scans a corpus for some terms, and ranks what it finds, a batch at a time on all cores.

Each match is judged by the words of the segments that it touches. Unless the shard has been indexed
these have to be worked out, so the first batches are small.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.table import empty_table
from sandhi_core.arrays import Ints, Rows
from sandhi_core.corpus.corpus import Corpus, Run
from sandhi_core.corpus.symbols import FIRST_SPACED
from sandhi_core.index.lookup import is_indexed, table_around
from sandhi_core.search.hits import HIT
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.query import Term
from sandhi_core.search.scoring import score
from sandhi_core.search.targets import OPEN_REACH, targets_of
from sandhi_core.system.processes import in_threads

_FIRST_BATCH = 100  # readings: enough to fill a screen, few enough to analyse at once
_LARGEST_BATCH = 2000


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
            is_slow = self._is_ranked and not is_indexed(run.shard)
            return _Batch(run, main, in_notes[0] if notes else main[:0], is_slow)

        scanned = in_threads(scan, corpus.runs, cancelled)
        for hits in in_threads(self._hits, _in_batches(scanned), cancelled):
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
        words = empty_table()
        if self._is_ranked:
            starts = readings["start"]
            is_open = self.targets.is_open_head[readings["head"]]
            lowest = starts - np.where(is_open, OPEN_REACH, symbols[starts] < FIRST_SPACED)
            words = table_around(run.shard, lowest, readings["end"])
        arguments = readings, words, int(self._is_ranked), stops, run.is_spaced, hits
        return hits[: score(self.targets, symbols, *arguments)]


def _in_batches(scanned: Iterator[_Batch]) -> Iterator[_Batch]:
    """Readings that need analysing come a few at a time, and the first of them fewest."""
    size = _FIRST_BATCH
    for run, readings, in_notes, is_slow in scanned:
        starts, note_starts = readings["start"], in_notes["start"]
        done = notes_done = 0
        while is_slow and done + size < len(readings):
            stop, reach = done + size, readings["end"][done : done + size].max()
            while stop < len(readings) and starts[stop] < reach:  # one occurrence is whole
                stop, reach = stop + 1, max(reach, readings["end"][stop])
            # A text's notes follow all of its own hits.
            text = int(run.main_stops.searchsorted(starts[stop - 1], "right"))
            notes_stop = int(note_starts.searchsorted(run.texts[text].notes.start))
            yield _Batch(run, readings[done:stop], in_notes[notes_done:notes_stop], is_slow)
            done, notes_done, size = stop, notes_stop, min(4 * size, _LARGEST_BATCH)
        if done < len(readings) or notes_done < len(in_notes):
            yield _Batch(run, readings[done:], in_notes[notes_done:], is_slow)
