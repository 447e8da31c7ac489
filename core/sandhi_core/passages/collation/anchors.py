"""Anchors: runs of letters that are the same in a base and a witness, and too long to be chance.

The seeds give every stretch that the two share, also where a phrase merely comes twice. Each is cut
into its exact runs, and the heaviest chain of runs that are in order in both texts is their course.
"""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from sandhi_core.arrays import Floats, Ints, spread
from sandhi_core.corpus.text import Text
from sandhi_core.passages.pairs import FEWEST_LETTERS
from sandhi_core.passages.seeds import Seeker
from sandhi_core.progress import Progress

SHORTEST_ANCHOR = 8  # letters
SEED_LENGTH = 10

_LONGEST_ANCHOR = 64  # Where two runs overlap, a chain then loses only a little of one.
_BIN = 16  # letters
_TIE_BREAK = 1e-4  # of a stretch's score; of two equal runs, that in the better company wins


class Pairing(NamedTuple):
    """Some letters of the base, and those of the witness that answer to them."""

    start: int
    end: int
    other_start: int
    other_end: int

    @property
    def length(self) -> int:
        return self.end - self.start

    @property
    def other_length(self) -> int:
        return self.other_end - self.other_start

    @property
    def size(self) -> int:
        return max(self.end - self.start, self.other_end - self.other_start)

    @property
    def is_one_sided(self) -> bool:
        return (self.start == self.end) != (self.other_start == self.other_end)

    def part(self, start: int, end: int) -> "Pairing":
        """Of a run of equal letters."""
        own, other = self.start, self.other_start
        return Pairing(own + start, own + end, other + start, other + end)

    def up_to(self, later: "Pairing") -> "Pairing":
        """What lies between the two."""
        return Pairing(self.end, later.start, self.other_end, later.other_start)

    def edges(self) -> tuple["Pairing", "Pairing"]:
        """Empty pairings at its start and its end."""
        end, other_end = self.end, self.other_end
        return self.part(0, 0), Pairing(end, end, other_end, other_end)


class Anchors(NamedTuple):
    """In the order of the base. They may overlap, and cross."""

    places: Ints  # a `Pairing` in each row
    scores: Floats  # of the stretches that they come from

    def within(self, bounds: Pairing) -> "Anchors":
        """Those whose middles are inside."""
        first, stop = self.places[:, 0].searchsorted((bounds.start - _LONGEST_ANCHOR, bounds.end))
        start, end, other_start, other_end = self.places[first:stop].T
        middle, other_middle = (start + end) // 2, (other_start + other_end) // 2
        is_inside = (bounds.start <= middle) & (middle < bounds.end)
        is_inside &= (bounds.other_start <= other_middle) & (other_middle < bounds.other_end)
        return Anchors(self.places[first:stop][is_inside], self.scores[first:stop][is_inside])

    def chain(self) -> list[Pairing]:
        """The most letters that can be had from anchors that follow each other in both texts."""
        places = list(map(Pairing._make, self.places.tolist()))
        weights = [
            place.length * (1 + _TIE_BREAK * score)
            for place, score in zip(places, self.scores.tolist(), strict=True)
        ]
        best = _BestChains()
        unfinished: list[tuple[int, int]] = []  # anchors that reach beyond the present start
        before: list[int | None] = []
        for number, place in enumerate(places):
            while unfinished and unfinished[0][0] <= place.start:
                _, done = heapq.heappop(unfinished)
                best.add(places[done].other_end, weights[done], done)
            weight, previous = best.ending_by(place.other_start)
            weights[number] += weight
            before.append(previous)
            heapq.heappush(unfinished, (place.end, number))
        chain, last = [], max(range(len(places)), key=weights.__getitem__, default=None)
        while last is not None:
            chain.append(places[last])
            last = before[last]
        return chain[::-1]


class _BestChains:
    """Chains by their ends in the witness. One is kept only if it outweighs all that end sooner."""

    def __init__(self) -> None:
        self._ends = [0]
        self._chains: list[tuple[float, int | None]] = [(0, None)]  # weight and last anchor

    def ending_by(self, end: int) -> tuple[float, int | None]:
        return self._chains[bisect_right(self._ends, end) - 1]

    def add(self, end: int, weight: float, last: int) -> None:
        if weight > self.ending_by(end)[0]:
            first = bisect_left(self._ends, end)
            stop = bisect_right(self._chains, weight, first, key=lambda chain: chain[0])
            self._ends[first:stop], self._chains[first:stop] = [end], [(weight, last)]


def find_anchors(
    seeker: Seeker, witness: Text, ours: str, theirs: str, progress: Progress
) -> Anchors:
    """`seeker` has the seeds of the base. `ours` and `theirs` are the letters of the two."""
    start, end, other_start, other_end, scores = seeker.stretches(
        witness.shard, [witness.main_folded], FEWEST_LETTERS, progress.cancelled
    )
    progress.check()
    other_start, other_end = (
        np.clip(positions - witness.main.start, 0, len(theirs))
        for positions in (other_start, other_end)
    )
    # A stock phrase pairs with all its other places, but far worse than its own verse does.
    rivals = np.maximum(_best_at(start, end, scores), _best_at(other_start, other_end, scores))
    stretches = np.column_stack((start, end, other_start, other_end, scores))[2 * scores > rivals]
    found = sorted(
        (*anchor, score)
        for *stretch, score in stretches.tolist()
        for run in equal_runs(ours, theirs, Pairing(*stretch), SHORTEST_ANCHOR)
        for anchor in _divided(run)
    )
    table = np.array(found, np.int64).reshape(-1, 5)
    return Anchors(np.asfortranarray(table[:, :4]), table[:, 4].astype(np.float64))


def equal_runs(ours: str, theirs: str, bounds: Pairing, shortest: int) -> Iterator[Pairing]:
    """The runs that agree in a closest alignment of the letters within some bounds."""
    start, end, other_start, other_end = bounds
    edits = Levenshtein.editops(ours[start:end], theirs[other_start:other_end])
    for i, j, length in edits.as_matching_blocks():
        if length >= shortest:
            yield Pairing(start + i, start + i + length, other_start + j, other_start + j + length)


def clipped(runs: Iterable[Pairing], bounds: Pairing) -> Iterator[Pairing]:
    """What lies within the bounds of each run of equal letters."""
    for run in runs:
        head = max(bounds.start - run.start, bounds.other_start - run.other_start, 0)
        tail = max(run.end - bounds.end, run.other_end - bounds.other_end, 0)
        if head + tail < run.length:
            yield run.part(head, run.length - tail)


def _best_at(starts: Ints, ends: Ints, scores: Ints) -> Ints:
    """For each stretch, the highest score of those that cover its middle."""
    best = np.zeros(ends.max(initial=0) // _BIN + 1, scores.dtype)
    owners, bins = spread(-(-starts // _BIN), ends // _BIN)
    np.maximum.at(best, bins, scores[owners])
    return best[(starts + ends) // (2 * _BIN)]


def _divided(run: Pairing) -> Iterator[Pairing]:
    for start in range(0, run.length, _LONGEST_ANCHOR):
        yield run.part(start, min(start + _LONGEST_ANCHOR, run.length))
