"""Counts n-grams by their keys, a text at a time, and finds them again.

The units rā, ma, rā, ma have the keys k₁, k₂, k₁, k₂. A bigram's key is a hash of two, so rā-ma is
counted twice and ma-rā once. Only the keys that reach a table are spelled out.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bits, Floats, Ints, Rows, firsts, positions_in
from sandhi_core.progress import Progress
from sandhi_core.search import HIT, Corpus
from sandhi_core.study.units import Tokens, Units, extended, tokenised

_SMALLEST_MERGE = _KEYS_AT_ONCE = 1 << 20


class Tally(NamedTuple):
    keys: Bits  # sorted
    counts: Ints

    @property
    def total(self) -> int:
        return int(self.counts.sum())

    def counts_of(self, keys: Bits, progress: Progress) -> Ints:
        own, counts = np.append(self.counts, np.int32(0)), np.empty(len(keys), np.int32)
        for first in range(0, len(keys), _KEYS_AT_ONCE):
            progress.check()
            some = slice(first, first + _KEYS_AT_ONCE)
            counts[some] = own[positions_in(self.keys, keys[some])]
        return counts

    def split_at(self, keys: Bits) -> Iterator["Tally"]:
        cuts = self.keys.searchsorted(keys)
        return map(Tally, np.split(self.keys, cuts), np.split(self.counts, cuts))


def tally(batches: Iterable[Bits], progress: Progress) -> Tally:
    """Memory grows with the number of different keys, not with the size of the corpus."""
    parts = [Tally(np.zeros(0, np.uint64), np.zeros(0, np.int32))]
    waiting = 0
    for batch in batches:
        keys, counts = np.unique(batch, return_counts=True)
        parts.append(Tally(keys, counts.astype(np.int32)))
        waiting += len(keys)
        if waiting > max(_SMALLEST_MERGE, len(parts[0].keys) // 4):
            parts, waiting = [_merged(parts, progress)], 0
    return _merged(parts, progress)


def _merged(parts: Sequence[Tally], progress: Progress) -> Tally:
    """A range of keys at a time, so that it can be stopped."""
    limits = max((part.keys for part in parts), key=len)[_KEYS_AT_ONCE::_KEYS_AT_ONCE]
    ranges = []
    for pieces in zip(*(part.split_at(limits) for part in parts), strict=True):
        progress.check()
        ranges.append(_added(pieces))
    return Tally(*map(np.concatenate, zip(*ranges, strict=True)))


def _added(parts: Sequence[Tally]) -> Tally:
    keys = np.concatenate([part.keys for part in parts])
    order = np.argsort(keys, kind="stable")  # which merges sorted runs in linear time
    keys, counts = keys[order], np.concatenate([part.counts for part in parts])[order]
    groups = np.flatnonzero(firsts(keys))
    return Tally(keys[groups], np.add.reduceat(counts, groups, dtype=np.int32))


def greatest(values: Ints | Floats, limit: int) -> Ints:
    """The indices of so many of the greatest values, in no order. Of equals, the first win."""
    if len(values) <= limit:
        return np.arange(len(values))
    least = np.partition(values, -limit)[-limit]
    above = np.flatnonzero(values > least)
    return np.append(above, np.flatnonzero(values == least)[: limit - len(above)])


class Grams(NamedTuple):
    """All the n-grams of one length in a corpus."""

    corpus: Corpus
    units: Units
    length: int

    def counted(self, progress: Progress) -> Tally:
        texts = tokenised(self.corpus, self.units, progress)
        return tally((self._keys(tokens)[0] for _, tokens in texts), progress)

    def spell(self, wanted: Bits, progress: Progress) -> list[str]:
        """The n-grams that have these keys, in SLP1."""
        spelled: dict[int, str] = {}
        missing = np.sort(wanted)
        for number, tokens in tokenised(self.corpus, self.units, progress):
            keys, places = self._keys(tokens)
            found = positions_in(missing, keys)
            examples = np.full(len(missing), -1)
            examples[found[found >= 0]] = places[found >= 0]
            for key, place in zip(missing.tolist(), examples.tolist(), strict=True):
                if place >= 0:
                    stretch = slice(place, place + self.length)
                    spelled[key] = self.units.spell(self.corpus.texts[number], tokens, stretch)
            if not len(missing := missing[examples < 0]):
                break
        return [spelled[key] for key in wanted.tolist()]

    def find(self, key: int, progress: Progress) -> Rows:
        found = [np.zeros(0, HIT)]
        for number, tokens in tokenised(self.corpus, self.units, progress):
            keys, places = self._keys(tokens)
            found.append(tokens.rows(number, places[keys == np.uint64(key)], self.length))
        return np.concatenate(found)

    def _keys(self, tokens: Tokens) -> tuple[Bits, Ints]:
        """Each n-gram's key, and the number of its first unit."""
        count = max(len(tokens.keys) - self.length + 1, 0)
        keys, is_whole = tokens.keys[:count], np.ones(count, np.bool_)
        for step in range(1, self.length):
            keys = extended(keys, tokens.keys[step : step + count])
            is_whole &= ~tokens.opens[step : step + count]
        return keys[is_whole], np.flatnonzero(is_whole)
