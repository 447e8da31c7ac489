"""The stretches that a query shares with texts, roughly: those that are worth aligning.

A seed is a run of a few folded letters. The query's seeds go into a hash table, and one scan looks
up those of the texts, so that the library needs no index of its own.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Ints, firsts
from sandhi_core.corpus.folding import fold
from sandhi_core.corpus.shard import Shard
from sandhi_core.passages.extending import LONGEST_STRETCH, MOST_REPEATS, Seeds, find_stretches

_GOLDEN_RATIO = 0x9E3779B97F4A7C15
_FEWEST_BITS, _MOST_BITS, _SPARE_BITS = 14, 23, 6
_STRETCHES_AT_ONCE = 2048


class Stretches(NamedTuple):
    """Ranges of the query's letters and of a shard's letter stream, which are alike."""

    query_start: Ints
    query_end: Ints
    start: Ints
    end: Ints
    score: Ints


class Seeker:
    """Looks for some symbols in texts. `seed_length` is 6, 8 or 10."""

    def __init__(self, symbols: Bytes, seed_length: int) -> None:
        letters, dropped = fold(symbols)
        self._positions = np.delete(np.arange(len(symbols)), dropped)
        self._seeds = _seeds_of(letters, seed_length)

    def __len__(self) -> int:
        """The number of folded letters, which is the highest score."""
        return len(self._positions)

    def stretches(
        self, shard: Shard, sections: Sequence[range], least: int, cancelled: Callable[[], bool]
    ) -> Stretches:
        """In some ranges of the folded letters, which are in order. No stretch leaves its range."""
        text = shard.folded, shard.folded.view("<u2")
        reached = np.zeros(1 << (len(self) + LONGEST_STRETCH).bit_length(), np.int32)
        room = np.empty((_STRETCHES_AT_ONCE, 5), np.int64)
        found = [room[:0]]
        for part in sections:
            resume = np.array([(part.start + 1) // 2, 0], np.int64)
            while resume[0] < part.stop // 2 and not cancelled():
                count = find_stretches(
                    self._seeds, *text, part.start, part.stop, least, reached, resume, room
                )
                found.append(room[:count].copy())
        query_start, query_end, start, end, score = np.concatenate(found).T
        return Stretches(
            self._positions[query_start],
            self._positions[query_end - 1] + 1,
            shard.in_stream(start),
            shard.in_stream(end - 1) + 1,
            score.copy(),
        )

    def overflow(self, length: int) -> tuple[Ints, Ints]:
        """The places of phrases of `length` letters that are too common to have a listed seed.

        With them, the first place of each one's phrase. All count symbols of the query.
        """
        letters, span = self._seeds.letters, length - self._seeds.length + 1
        listed = np.append(0, np.cumsum(self._seeds.is_listed))
        places = np.flatnonzero(listed[span:] == listed[:-span])
        if not len(places):
            return places, places
        keys = np.zeros(len(letters) - length + 1, np.uint64)
        for place in range(length):
            keys = keys * np.uint64(_GOLDEN_RATIO) + letters[place : place + len(keys)]
        distinct, first = np.unique(keys, return_index=True)
        return self._positions[places], self._positions[first[distinct.searchsorted(keys[places])]]


def _seeds_of(letters: Bytes, length: int) -> Seeds:
    count = max(len(letters) - length + 1, 0)
    bits = min(max(count.bit_length() + _SPARE_BITS, _FEWEST_BITS), _MOST_BITS)
    multiplier = np.uint64((_GOLDEN_RATIO << 64 - 6 * length) % (1 << 64))
    keys = np.zeros(count, np.uint64)
    for place in range(length):
        keys = keys << np.uint64(6) | letters[place : place + count]
    hashes = (keys * multiplier >> np.uint64(64 - bits)).astype(np.int32)
    order = np.argsort(hashes, kind="stable")
    is_listed = np.ones(count, np.bool_)
    is_listed[order[MOST_REPEATS:]] = hashes[order[MOST_REPEATS:]] != hashes[order[:-MOST_REPEATS]]
    order = order[is_listed[order]]
    is_first = firsts(hashes[order])
    earlier, heads = np.empty(count, np.int32), np.full(1 << bits, -1, np.int32)
    earlier[order] = np.where(is_first, -1, np.roll(order, 1))
    lasts = order[np.roll(is_first, -1)]
    heads[hashes[lasts]] = lasts
    return Seeds(
        letters, length, int(multiplier.view(np.int64)), 64 - bits, heads, earlier, is_listed
    )
