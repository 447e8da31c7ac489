"""Blocks: the parts of a base and a witness that run together, with only words between anchors.

    base      1 2 3 4 5 6        Verses 1 2 and 4 are blocks, and between them 3 is left over in the
    witness   1 2 4 6 3          base. It is left over in the witness too, so it is a moved block.

A block ends where a word or a line does, even if the next few letters happen to agree.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from os.path import commonprefix
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from sandhi_core.corpus.symbols import GAP_SHIFT
from sandhi_core.passages.collation.anchors import (
    SHORTEST_ANCHOR,
    Anchors,
    Pairing,
    clipped,
    equal_runs,
)
from sandhi_core.passages.differences import CONTEXT, Wording
from sandhi_core.passages.pairs import FEWEST_LETTERS
from sandhi_core.texts import Gap

LONG = 30  # letters, between a quarter and a half of a śloka; less is a matter of words

_MOST_CELLS = 1 << 30  # The aligner needs about 0.05 s for two lengths with this product.
_MOST_UNLIKE = 0.5
_CHANCE_RUN = 3  # A short run is chance beside a difference that is so many times longer.
_BACK, _ONWARD, _DRIFT = 40, 60, 3  # letters; how far from its last anchor a block may end
_EDIT = 2  # what one costs, in letters that agree
_WORTH_OF_AN_END: dict[int, int] = {Gap.NONE: 0, Gap.SOFT: 1, Gap.SPACE: 4, Gap.STOP: 5}


class Block(NamedTuple):
    bounds: Pairing
    gaps: list[Pairing]  # where its letters differ, in order

    @property
    def shared(self) -> int:
        """How many letters agree."""
        return self.bounds.length - sum(gap.length for gap in self.gaps)


class Aligner:
    """Finds the blocks of two whole texts."""

    def __init__(self, ours: Wording, theirs: Wording, anchors: Anchors) -> None:
        self._ours, self._theirs, self._anchors = ours, theirs, anchors
        self.whole = Pairing(0, len(ours.letters), 0, len(theirs.letters))

    def blocks_in(self, bounds: Pairing) -> list[Block]:
        """Those that are in the same order in both texts."""
        first, last = bounds.edges()
        chain = clipped(self._anchors.within(bounds).chain(), bounds)
        blocks, runs, rest = [], [first], bounds
        for run in self._completed([first, *chain, last]):
            if self._is_long(runs[-1].up_to(run)):
                before = next(clipped(runs[-1:], rest), rest.edges()[0])
                left_over = self._left_over(before, run)
                blocks.append(self._block(rest.edges()[0].up_to(left_over), runs))
                runs, rest = [], left_over.up_to(last)
            runs.append(run)
        blocks.append(self._block(rest, runs))
        if len(blocks) == 1:
            return blocks
        return [block for block in blocks if block.shared >= _least_shared(block, bounds)]

    def moved_blocks(self, in_order: list[Block]) -> list[Block]:
        """Those that pair what other blocks have left over, the closest first."""
        ours, theirs = _Remainder(self.whole.end), _Remainder(self.whole.other_end)

        def take(blocks: list[Block]) -> None:
            for (start, end, other_start, other_end), _ in blocks:
                ours.take(start, end)
                theirs.take(other_start, other_end)

        take(in_order)
        moved: list[Block] = []
        tried: set[Pairing] = set()
        places, scores = self._anchors
        for start, end, other_start, other_end in places[
            np.argsort(-scores, kind="stable")
        ].tolist():
            bounds = Pairing(
                *ours.around((start + end) // 2), *theirs.around((other_start + other_end) // 2)
            )
            if min(bounds.length, bounds.other_length) >= LONG and bounds not in tried:
                tried.add(bounds)
                found = [block for block in self.blocks_in(bounds) if block.shared >= LONG]
                take(found)
                moved += found
        return moved

    def _completed(self, chain: list[Pairing]) -> Iterator[Pairing]:
        """All but the first, with the runs between them that the seeds have missed."""
        for before, after in pairwise(chain):
            gap = before.up_to(after)
            if SHORTEST_ANCHOR**2 <= gap.length * gap.other_length <= _MOST_CELLS:
                yield from self._runs_in(gap, SHORTEST_ANCHOR)
            yield after

    def _is_long(self, gap: Pairing) -> bool:
        if abs(gap.length - gap.other_length) >= LONG or gap.length**2 > _MOST_CELLS:
            return True
        return gap.length >= LONG and (
            Levenshtein.normalized_distance(*self._letters(gap)) > _MOST_UNLIKE
        )

    def _left_over(self, before: Pairing, after: Pairing) -> Pairing:
        """What belongs to no block, where two anchors have a long gap between them."""
        back, onward = min(before.length, _BACK), min(after.length, _BACK)
        room = Pairing(
            before.end - back,
            after.start + onward,
            before.other_end - back,
            after.other_start + onward,
        )
        ends = np.array(list(self._possible_ends(room, 1)))[:, None]
        starts = np.array(list(self._possible_ends(room, -1)))[None, :]
        fits = (ends[..., :2] <= starts[..., :2]).all(axis=2)
        worth = np.where(fits, ends[..., 2] + starts[..., 2], -np.inf)
        end, start = np.unravel_index(worth.argmax(), worth.shape)
        (i, j, _), (i_end, j_end, _) = ends[end, 0].tolist(), starts[0, start].tolist()
        return Pairing(i, i_end, j, j_end)

    def _possible_ends(self, room: Pairing, step: int) -> Iterator[tuple[int, int, int]]:
        """Where a block that enters from one side may stop in each text, and what that is worth."""
        entry = room.edges()[step < 0]
        for length in range(min(room.length, _BACK + _ONWARD) + 1):
            i = entry.start + step * length
            for other in range(
                max(length - _DRIFT, 0), min(length + _DRIFT, room.other_length) + 1
            ):
                j = entry.other_start + step * other
                worth = _worth_of_end(self._ours, i) + _worth_of_end(self._theirs, j)
                if worth or length == other:
                    stop = Pairing(i, i, j, j)
                    taken = entry.up_to(stop) if step > 0 else stop.up_to(entry)
                    edits = Levenshtein.distance(*self._letters(taken))
                    yield i, j, worth + min(length, other) - _EDIT * edits

    def _block(self, bounds: Pairing, anchors: list[Pairing]) -> Block:
        first, last = bounds.edges()
        gaps: list[Pairing] = []
        for before, after in pairwise([first, *clipped(anchors, bounds), last]):
            between = before.up_to(after)
            if between.size:
                head, tail = between.edges()
                for left, right in pairwise([head, *self._runs_in(between, 1), tail]):
                    _add_gap(gaps, left.up_to(right))
        return Block(bounds, [gap for gap in map(self._trimmed, gaps) if gap.size])

    def _trimmed(self, gap: Pairing) -> Pairing:
        ours, theirs = self._letters(gap)
        head = len(commonprefix((ours, theirs)))
        tail = len(commonprefix((ours[head:][::-1], theirs[head:][::-1])))
        return Pairing(
            gap.start + head, gap.end - tail, gap.other_start + head, gap.other_end - tail
        )

    def _runs_in(self, bounds: Pairing, shortest: int) -> Iterator[Pairing]:
        return equal_runs(self._ours.letters, self._theirs.letters, bounds, shortest)

    def _letters(self, pairing: Pairing) -> tuple[str, str]:
        start, end, other_start, other_end = pairing
        return self._ours.letters[start:end], self._theirs.letters[other_start:other_end]


class _Remainder:
    """The ranges of a text that no block has taken."""

    def __init__(self, length: int) -> None:
        self._edges = [0, length]  # a start and an end in turn

    def around(self, position: int) -> tuple[int, int]:
        """The range that holds a position, or else an empty one."""
        index = bisect_right(self._edges, position)
        return (self._edges[index - 1], self._edges[index]) if index % 2 else (position, position)

    def take(self, start: int, end: int) -> None:
        if start < end:
            index = bisect_right(self._edges, start)
            self._edges[index:index] = start, end


def _least_shared(block: Block, bounds: Pairing) -> int:
    """Between two long gaps a few words agree by chance, but hardly at the very start or end."""
    own = block.bounds
    is_first = (own.start, own.other_start) == (bounds.start, bounds.other_start)
    is_last = (own.end, own.other_end) == (bounds.end, bounds.other_end)
    return SHORTEST_ANCHOR if is_first or is_last else FEWEST_LETTERS


def _add_gap(gaps: list[Pairing], gap: Pairing) -> None:
    """It takes in the gaps before it from which only chance letters part it."""
    if not gap.size:
        return
    while gaps and (run := gap.start - gaps[-1].end) < SHORTEST_ANCHOR:
        if run >= CONTEXT and _CHANCE_RUN * run >= max(gap.size, gaps[-1].size):
            break
        earlier = gaps.pop()
        gap = gap._replace(start=earlier.start, other_start=earlier.other_start)
    gaps.append(gap)


def _worth_of_end(wording: Wording, position: int) -> int:
    return _WORTH_OF_AN_END[wording.symbols[position] >> GAP_SHIFT]
