"""Scans a corpus for some terms, and ranks what it finds, a batch at a time on all cores.

Each reading needs the analysis of the segments that it touches. That comes from the store if the
shard has been indexed, and is otherwise made on the spot. The hits are the same either way.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.analyser import segments_between
from sandhi_core.arrays import Ints, Rows
from sandhi_core.corpus.corpus import Corpus, Run
from sandhi_core.corpus.symbols import FIRST_SPACED
from sandhi_core.index.store import NO_WORDS, WordTable, analysed, stored_words
from sandhi_core.lexicon import family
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
    words: WordTable | None  # if they are stored


class Ranker:
    def __init__(self, terms: Sequence[Term], *, is_ranked: bool) -> None:
        self.matcher = Matcher(terms)
        self.targets = targets_of(terms, self.matcher.parts, self.matcher.first_form)
        self.lemmas = {member for t in terms for lemma in t.lemmas for member in family(lemma)}
        self._is_ranked = is_ranked

    def batches(self, corpus: Corpus, notes: bool, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        """Arrays of `HIT`, in the order of the texts and of the letters in each."""

        def scan(run: Run) -> _Batch:
            main, *in_notes = map(self.matcher.readings, run.sections(notes))
            words = stored_words(run.shard) if self._is_ranked else NO_WORDS
            return _Batch(run, main, in_notes[0] if notes else main[:0], words)

        scanned = in_threads(scan, corpus.runs, cancelled)
        for hits in in_threads(self._hits, _in_batches(scanned), cancelled):
            if len(hits):
                yield hits

    def _hits(self, batch: _Batch) -> Rows:
        run = batch.run
        hits = self._scored(run, batch.readings, run.main_stops, batch.words)
        if len(batch.note_readings):
            words = None if self._is_ranked else NO_WORDS
            hits = np.concatenate(
                (hits, self._scored(run, batch.note_readings, run.note_stops, words))
            )
            hits = hits[np.argsort(hits["text"], kind="stable")]
        hits["text"] += run.first
        return hits

    def _scored(self, run: Run, readings: Rows, stops: Ints, words: WordTable | None) -> Rows:
        hits, symbols = np.empty(len(readings), HIT), run.shard.symbols
        if not len(readings):
            return hits
        if words is None:
            starts = readings["start"]
            is_open = self.targets.is_open_head[readings["head"]]
            lowest = starts - np.where(is_open, OPEN_REACH, symbols[starts] < FIRST_SPACED)
            words = analysed(run.shard, segments_between(run.shard, lowest, readings["end"]))
        arguments = readings, words, int(self._is_ranked), stops, run.is_spaced, hits
        return hits[: score(self.targets, symbols, *arguments)]


def _in_batches(scanned: Iterator[_Batch]) -> Iterator[_Batch]:
    """Readings that need analysing come a few at a time, and the first of them fewest."""
    size = _FIRST_BATCH
    for run, readings, in_notes, words in scanned:
        starts, note_starts = readings["start"], in_notes["start"]
        done = notes_done = 0
        while words is None and done + size < len(readings):
            stop, reach = done + size, readings["end"][done : done + size].max()
            while stop < len(readings) and starts[stop] < reach:  # one occurrence is whole
                stop, reach = stop + 1, max(reach, readings["end"][stop])
            # A text's notes follow all of its own hits.
            text = int(run.main_stops.searchsorted(starts[stop - 1], "right"))
            notes_stop = int(note_starts.searchsorted(run.texts[text].notes.start))
            yield _Batch(run, readings[done:stop], in_notes[notes_done:notes_stop], None)
            done, notes_done, size = stop, notes_stop, min(4 * size, _LARGEST_BATCH)
        if done < len(readings) or notes_done < len(in_notes):
            yield _Batch(run, readings[done:], in_notes[notes_done:], words)
