"""All the patterns of a query, run over the texts of a shard.

In "prahasann iva", prahasan can be read up to the first n or the second. Both readings are the same
occurrence, and the one that stops at the space is kept.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from sandhi_core.analysis.word_ends import UNUSUAL
from sandhi_core.arrays import Flags, Rows, bounds, firsts
from sandhi_core.index.shard import Section
from sandhi_core.index.symbols import (
    AVAGRAHA,
    CODE_COUNT,
    CODE_MASK,
    EDGE_LETTER,
    FIRST_SOFT,
    encode,
    plain,
)
from sandhi_core.lexicon import paradigm
from sandhi_core.search.matching.candidates import AT_ONCE, Candidates
from sandhi_core.search.matching.loose import loose_shape
from sandhi_core.search.matching.pattern import READING, Pattern
from sandhi_core.search.matching.shape import Head, Shape, Tail
from sandhi_core.search.matching.words import phrase_shape, wildcard_shape, word_shapes
from sandhi_core.search.query import Term

_FIRST_CANDIDATES = 1000  # few, so that the first hits come soon
# A section, a position and a word are sorted as one 63-bit number.
_POSITION_SHIFT, _SECTION_SHIFT, _MOST_SECTIONS = 22, 52, 1 << 10
# What counts against a reading. A rare edge or an elided a counts 1.
_NO_BREAK, _UNUSUAL_FINAL, _FUSED = 4, 8, 16


class Matcher:
    """Heads and tails are numbered across all shapes, so two numbers name any form."""

    def __init__(self, terms: Sequence[Term], stem: bool) -> None:
        self.shapes = [shape for term in terms for shape in _shapes(term, stem)]
        self.heads: list[Head] = [head for shape in self.shapes for head in shape.heads]
        self.tails: list[Tail] = [tail for shape in self.shapes for tail in shape.tails]
        self.shape_of_tail = [shape for shape in self.shapes for _ in shape.tails]
        self._patterns = [Pattern(shape) for shape in self.shapes]
        words = {word: n for n, word in enumerate(dict.fromkeys(t.word for t in self.tails))}
        self._word_of_tail = np.array([words[tail.word] for tail in self.tails], np.int64)
        self._fused_head = np.array([bool(head.fused) for head in self.heads])
        self._fused_tail = np.array([bool(tail.fused) for tail in self.tails])
        self._initial = encode("".join(head.initial or EDGE_LETTER for head in self.heads))
        self._rarity = np.array([_rarity(tail) for tail in self.tails])
        self._is_elided = np.array([head.initial == "a" and not head.lead for head in self.heads])

    def readings(self, sections: Sequence[Section]) -> Iterator[Rows]:
        """For each section, every word's occurrences in it, once each, ordered by start."""
        candidates = [Candidates(pattern) for pattern in self._patterns]
        enough, count, waiting = _FIRST_CANDIDATES, 0, 0
        for number, section in enumerate(sections, 1):
            count += sum(own.gather(section, waiting) for own in candidates)
            waiting += 1
            if count >= enough or waiting == _MOST_SECTIONS or number == len(sections):
                readings = self._one_each(self._taken_from(candidates))
                has_avagraha = (readings["before"] & CODE_MASK) == AVAGRAHA
                readings["start"] -= has_avagraha & self._is_elided[readings["head"]]
                limits = bounds(readings["section"], waiting).tolist()
                yield from (readings[first:stop] for first, stop in pairwise(limits))
                enough, count, waiting = AT_ONCE, 0, 0

    def _taken_from(self, candidates: Sequence[Candidates]) -> Rows:
        found = [np.empty(0, READING)]
        first_head = first_tail = 0
        for shape, own in zip(self.shapes, candidates, strict=True):
            for readings in own.take_readings():
                readings["head"] += first_head
                readings["tail"] += first_tail
                found.append(readings)
            first_head += len(shape.heads)
            first_tail += len(shape.tails)
        return np.concatenate(found)

    def are_fused(self, readings: Rows) -> Flags:
        """Which readings can only be right in a text that prints no spaces."""
        fused: Flags = self._fused_head[readings["head"]] | self._fused_tail[readings["tail"]]
        return fused

    def _one_each(self, readings: Rows) -> Rows:
        """Of a word's readings with the same end, and then with the same start, the plainest.

        One that stops at a break is plainer than one that does not: prahasann iva, tat tvam.
        """
        heads, tails = readings["head"], readings["tail"]
        words = self._word_of_tail[tails] * CODE_COUNT + self._initial[heads]
        keys = readings["section"].astype(np.int64) << _SECTION_SHIFT | words
        rarity = self._rarity[tails] + self._is_elided[heads] + _FUSED * self.are_fused(readings)
        lengths = readings["end"] - readings["start"]
        kept = np.arange(len(readings))
        for same, other, preference in (("end", "first", lengths), ("start", "after", -lengths)):
            places = (keys | readings[same].astype(np.int64) << _POSITION_SHIFT)[kept]
            costs = rarity + _NO_BREAK * (readings[other] < FIRST_SOFT)
            order = np.lexsort((preference[kept], costs[kept], places))
            kept = kept[order[firsts(places[order])]]
        return readings.take(kept)


def _rarity(tail: Tail) -> int:
    """How far-fetched an ending is, where the letters allow several."""
    if tail.final == UNUSUAL:
        return _UNUSUAL_FINAL
    return int(all(edge.rare or edge.shared for edge in tail.edges))


def _shapes(term: Term, stem: bool) -> Iterator[Shape]:
    words = [plain(word) for word in term.words]
    if stem:
        shares: dict[str, float] = {}
        for inflected in paradigm(words[0]):
            shares[inflected.form] = shares.get(inflected.form, 0) + inflected.share
        total = sum(shares.values())
        yield from word_shapes({w: n / total for w, n in shares.items()} or {words[0]: 1.0})
    elif term.heard:
        yield loose_shape(term.heard, term.open_start, term.open_end)
    elif len(words) > 1:
        yield phrase_shape(words, term.open_start, term.open_end)
    elif term.open_start or term.open_end:
        yield wildcard_shape(words[0], term.open_start, term.open_end)
    else:
        yield from word_shapes({words[0]: 1.0})
