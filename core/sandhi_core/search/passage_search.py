"""The search for a passage, whatever its spelling and sandhi, and despite its variants."""

import threading
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from sandhi_core.arrays import Bytes, Floats, Ints, Rows
from sandhi_core.corpus.corpus import Corpus, Run
from sandhi_core.corpus.symbols import decode
from sandhi_core.passages.alignment import Alignment, Passage, align, words_of
from sandhi_core.passages.differences import Wording, cost
from sandhi_core.passages.ends import reach, rounded
from sandhi_core.passages.seeds import Seeker, Stretches
from sandhi_core.passages.synopsis import Synopsis, synopsis_of
from sandhi_core.search.base import BaseSearch
from sandhi_core.search.forms import Form
from sandhi_core.search.hits import HIT, Tier
from sandhi_core.search.query import Query
from sandhi_core.system.processes import in_threads
from sandhi_core.texts import Layer, Scheme, document_from_text

_SURE = 0.9  # the least similarity of a sure hit
# Variants may touch about half of the letters beyond the first few, and a third of them all.
_CHANCE_LETTERS, _MOST_CHANGED_BEYOND, _MOST_CHANGED = 10, 0.48, 1 / 3
_FREE_OF_CHARGE = 0.2  # of the letters; more are hardly ever changed by spelling and sandhi
_LEAST_SCORE, _SCORE_SHARE, _HIGHEST_LEAST_SCORE = 8, 0.25, 24
_LEAST_PART_SCORE, _PART_SHARE, _HIGHEST_PART_SCORE = 18, 0.3, 60
_SHORTEST_LACKING_END = 24  # letters
_LONG_QUERY = 160  # letters; longer seeds are then as sure to be there, and are quicker
_LONGEST_GAP = 400  # letters between two stretches of one hit


def as_percent(similarity: float) -> str:
    """Rounded down, so that 100% means no variant at all."""
    return f"{int(round(100 * similarity, 6))}%"


class _Stretch(NamedTuple):
    query_start: int
    query_end: int
    start: int
    end: int
    score: int


class _Match(NamedTuple):
    """One way in which texts have the passage. A hit's `form` is the number of one."""

    written: str
    shared: range  # of the query's letters
    similarity: float


class PassageSearch(BaseSearch):
    """A hit has the whole passage, or else a part of it that is too long to be chance."""

    def __init__(
        self, corpus: Corpus, query: Query, *, notes: bool = False, layer: Layer | None = None
    ) -> None:
        super().__init__(corpus, query, notes=notes, layer=layer)
        self._passage = _as_passage(query.terms[0].words)
        self._stream = self._passage.text.shard.symbols[self._passage.start :]
        self._whole = self._passage.wording
        length = len(self._whole.letters)
        self._seeker = Seeker(self._stream[:length], 8 if length > _LONG_QUERY else 6)
        self._matches: list[_Match] = []
        self._numbers: dict[_Match, int] = {}
        self._lock = threading.Lock()

    def _batches(self, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        scan = partial(self._scan, cancelled=cancelled)
        for run, stretches in in_threads(scan, self.corpus.runs, cancelled):
            rows = np.array(list(self._hits(run, stretches, cancelled)), HIT)
            if len(rows) and not cancelled():
                yield np.sort(rows, order=["text", "start"])

    def form(self, number: int) -> Form:
        written = self._matches[number].written
        return Form(int(number), written, written, (), (), ())

    def similarities(self, rows: Rows) -> Floats:
        """From 0 to 1: the share of the letters that no variant touches."""
        return np.array([self._matches[number].similarity for number in rows["form"].tolist()])

    def closest_first(self, rows: Rows) -> Ints:
        """The indices of the rows. Equally close ones keep their order."""
        return np.argsort(-self.similarities(rows), kind="stable")

    def alignment(self, row: np.void) -> Alignment:
        """The query is `ours`, and the hit `theirs`."""
        number, start, end, form, _ = row.item()
        hit = Passage(self.corpus.texts[number], start, end)
        return align(self._passage, hit, self._matches[form].shared)

    def collation(self, rows: Rows) -> Synopsis:
        return synopsis_of([self.alignment(row) for row in rows])

    def _scan(self, run: Run, cancelled: Callable[[], bool]) -> tuple[Run, Stretches]:
        sections = [text.main_folded for text in run.texts]
        sections += [text.notes_folded for text in run.texts if self.notes]
        least = min(max(int(_SCORE_SHARE * len(self._seeker)), _LEAST_SCORE), _HIGHEST_LEAST_SCORE)
        return run, self._seeker.stretches(run.shard, sections, least, cancelled)

    def _hits(
        self, run: Run, stretches: Stretches, cancelled: Callable[[], bool]
    ) -> Iterator[tuple[int, int, int, int, Tier]]:
        stream, found = run.shard.symbols, []
        stops = np.concatenate((run.main_stops, run.note_stops))
        parts = stops.searchsorted(stretches.start, "right")
        for part, stretch in _chained(stretches, parts, cancelled):
            if cancelled():
                return
            if hit := self._whole_at(stream, stretch) or self._part_at(stream, stretch):
                found.append((run.first + part % len(run.texts), *hit))
        taken: set[int] = set()
        for number, start, end, match in sorted(found, key=lambda hit: -hit[3].similarity):
            if cancelled():
                return
            if 2 * len(taken.intersection(range(start, end))) < end - start:
                taken.update(range(start, end))
                tier = Tier.SURE if match.similarity >= _SURE else Tier.LIKELY
                yield number, start, end, self._number_of(match), tier

    def _whole_at(self, stream: Bytes, stretch: _Stretch) -> tuple[int, int, _Match] | None:
        letters = self._whole.letters
        before, after = letters[: stretch.query_start], letters[stretch.query_end :]
        allowed = min(
            _MOST_CHANGED_BEYOND * (len(letters) - _CHANCE_LETTERS), _MOST_CHANGED * len(letters)
        )
        rough = decode(stream[max(stretch.start - len(before), 0) : stretch.end + len(after)])
        most = int(allowed + _FREE_OF_CHARGE * len(letters)) + 1
        if Levenshtein.distance(letters, rough, score_cutoff=most) > most:
            return None
        start, end = reach(before, stream, stretch.start, -1), reach(after, stream, stretch.end, 1)
        edits = cost(self._whole, Wording.of(stream, start, end))
        if edits > allowed or self._lacks_an_end(stream, stretch, start, end):
            return None
        similarity = 1 - edits / max(len(letters), end - start)
        return start, end, _Match(words_of(stream[start:end]), range(len(letters)), similarity)

    def _lacks_an_end(self, stream: Bytes, stretch: _Stretch, start: int, end: int) -> bool:
        """Whether the text has a part of the passage, and then goes on with something else."""
        letters = self._whole.letters
        ends = (
            (letters[: stretch.query_start], stream[start : stretch.start]),
            (letters[stretch.query_end :], stream[stretch.end : end]),
        )
        return stretch.score >= self._least_for_a_part and any(
            len(ours) >= _SHORTEST_LACKING_END
            and Levenshtein.normalized_distance(ours, decode(theirs)) > 0.5
            for ours, theirs in ends
        )

    def _part_at(self, stream: Bytes, stretch: _Stretch) -> tuple[int, int, _Match] | None:
        if stretch.score < self._least_for_a_part:
            return None
        first, stop = rounded(self._stream, stretch.query_start, stretch.query_end)
        start, end = rounded(stream, stretch.start, stretch.end)
        edits = cost(Wording.of(self._stream, first, stop), Wording.of(stream, start, end))
        share = (stop - first) / len(self._whole.letters)
        similarity = share * (1 - edits / max(stop - first, end - start))
        return start, end, _Match(words_of(stream[start:end]), range(first, stop), similarity)

    @property
    def _least_for_a_part(self) -> float:
        return min(max(_PART_SHARE * len(self._seeker), _LEAST_PART_SCORE), _HIGHEST_PART_SCORE)

    def _number_of(self, match: _Match) -> int:
        with self._lock:
            if match not in self._numbers:
                self._numbers[match] = len(self._matches)
                self._matches.append(match)
            return self._numbers[match]


def _as_passage(words: tuple[str, ...]) -> Passage:
    """The query as a text of its own, which can be analysed."""
    (text,) = Corpus.of([document_from_text(" ".join(words), scheme=Scheme.SLP1)]).texts
    return Passage(text, text.main.start, text.main.stop)


def _chained(
    stretches: Stretches, parts: Ints, cancelled: Callable[[], bool]
) -> list[tuple[int, _Stretch]]:
    """Stretches that follow each other in the query and in one part of a text become one."""
    rows = np.column_stack((parts, *stretches))[np.argsort(stretches.start, kind="stable")]
    chains: list[tuple[int, _Stretch]] = []
    near: list[int] = []
    for row in rows:
        if cancelled():
            break
        part, *values = row.tolist()
        new = _Stretch(*values)
        near = [n for n in near if chains[n][0] == part]
        near = [n for n in near if new.start - chains[n][1].end < _LONGEST_GAP]
        for number in near:
            if joined := _joined(chains[number][1], new):
                chains[number] = part, joined
                break
        else:
            near.append(len(chains))
            chains.append((part, new))
    return chains


def _joined(old: _Stretch, new: _Stretch) -> _Stretch | None:
    """What lies between them, or in both, must be shorter than what each brings."""
    gaps = new.query_start - old.query_end, new.start - old.end
    between, overlap = max(*gaps, 0), -min(*gaps, 0)
    if overlap >= _LEAST_SCORE or between + overlap >= min(old.score, new.score):
        return None
    score = old.score + new.score - between - overlap
    return old._replace(query_end=new.query_end, end=new.end, score=score)
