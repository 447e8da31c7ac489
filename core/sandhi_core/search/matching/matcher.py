"""All the patterns of a query, run over the texts of a shard."""

from collections.abc import Iterator, Sequence

import numpy as np

from sandhi_core.search.arrays import Bytes, Flags, Ints, Rows, firsts
from sandhi_core.search.lexicon import paradigm
from sandhi_core.search.library.shard import Shard
from sandhi_core.search.matching.loose import loose_shape
from sandhi_core.search.matching.pattern import READING, Pattern
from sandhi_core.search.matching.scan import find_all
from sandhi_core.search.matching.shape import Head, Shape, Tail
from sandhi_core.search.matching.words import phrase_shape, wildcard_shape, word_shapes
from sandhi_core.search.query import Term
from sandhi_core.search.skeleton import loosened
from sandhi_core.search.symbols import (
    AVAGRAHA,
    CODE_COUNT,
    CODE_MASK,
    EDGE_LETTER,
    FIRST_SOFT,
    PADDING,
    encode,
    plain,
)
from sandhi_core.search.word_ends import UNUSUAL

_CANDIDATES_AT_ONCE = 1 << 16  # bounds both memory and the wait for a cancel
_LETTERS_AT_ONCE = 1 << 24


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
        self._strain = np.array([_strain(tail) for tail in self.tails])
        self._is_elided = np.array([head.initial == "a" and not head.lead for head in self.heads])

    def readings(self, shard: Shard, bones: slice) -> Rows:
        """Each word's occurrences in a range of the skeleton, once each, ordered by start."""
        found = [np.empty(0, READING)]
        first_head = first_tail = 0
        for shape, pattern in zip(self.shapes, self._patterns, strict=True):
            for starts in _candidates(pattern, shard, bones):
                readings = pattern.readings(shard.symbols, starts)
                readings["head"] += first_head
                readings["tail"] += first_tail
                found.append(readings)
            first_head += len(shape.heads)
            first_tail += len(shape.tails)
        readings = self._one_each(shard.symbols, np.concatenate(found))
        has_avagraha = (shard.symbols[readings["start"] - 1] & CODE_MASK) == AVAGRAHA
        readings["start"] -= has_avagraha & self._is_elided[readings["head"]]
        return readings

    def are_fused(self, readings: Rows) -> Flags:
        """Which readings can only be right in a text that prints no spaces."""
        fused: Flags = self._fused_head[readings["head"]] | self._fused_tail[readings["tail"]]
        return fused

    def _one_each(self, symbols: Bytes, readings: Rows) -> Rows:
        """Of a word's readings with the same end, and then with the same start, the plainest.

        One that stops at a break is plainer than one that does not: prahasann iva, tat tvam.
        """
        if len(readings) < 2:
            return readings
        for same, other, longer_first in (("end", "start", False), ("start", "end", True)):
            tails = readings["tail"]
            words = self._word_of_tail[tails] * CODE_COUNT + self._initial[readings["head"]]
            places = readings[same].astype(np.int64) << 32 | words
            strain = self._strain[tails] + 4 * (symbols[readings[other]] < FIRST_SOFT)
            strain += self._is_elided[readings["head"]] + 16 * self.are_fused(readings)
            lengths = (readings["end"] - readings["start"]) * (-1 if longer_first else 1)
            order = np.lexsort(((strain << 16) + lengths, places))
            readings = readings[order[firsts(places[order])]]
        return readings


def _strain(tail: Tail) -> int:
    """How far-fetched an ending is, where the letters allow several."""
    if tail.final == UNUSUAL:
        return 8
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


def _candidates(pattern: Pattern, shard: Shard, bones: slice) -> Iterator[Ints]:
    """The positions in the stream at which a match could start."""
    anchor, nearest, farthest = pattern.anchor
    distances = np.arange(nearest, farthest + 1)
    step = _LETTERS_AT_ONCE if anchor else _CANDIDATES_AT_ONCE
    for first in range(bones.start, bones.stop, step):
        letters = shard.skeleton[first : min(first + step + max(len(anchor) - 1, 0), bones.stop)]
        anchors = find_all(loosened(letters) if pattern.loose else letters, anchor) + first
        for part in range(0, len(anchors), _CANDIDATES_AT_ONCE):
            positions = shard.in_stream(anchors[part : part + _CANDIDATES_AT_ONCE])
            yield np.maximum(positions[:, None] - distances, PADDING - 1).ravel()
