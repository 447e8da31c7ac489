"""All the words of a query, found wherever the grammar lets them stand in a shard.

A hit's *form* is a number for its head, its word and its tail: the word's tails are numbered on
from those of the words before it, and the head's number stands above them.
"""

from collections.abc import Callable, Iterator, Sequence
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.corpus.shard import Section, Shard
from sandhi_core.corpus.stream import Stream
from sandhi_core.corpus.symbols import plain
from sandhi_core.lexicon import paradigm
from sandhi_core.search.matching.anchor import Anchor, anchor_of
from sandhi_core.search.matching.automaton import READING, build_automaton
from sandhi_core.search.matching.dividers import in_the_text, with_others
from sandhi_core.search.matching.loose import loose_shape
from sandhi_core.search.matching.scan import SHORTEST_ANCHOR, start_ranges
from sandhi_core.search.matching.shape import Ending, Head, Shape, Tail
from sandhi_core.search.matching.walk import (
    FINISHED,
    NEEDS_READINGS,
    NEEDS_WAYS,
    PROGRESS,
    WAY,
    find_readings,
)
from sandhi_core.search.matching.words import phrase_shape, wildcard_shape, word_shapes
from sandhi_core.search.query import Term
from sandhi_core.system.processes import never

HEAD_SHIFT = 21

_MOST_ANCHORS = 8  # with more, one walk through all the letters is quicker
_FIRST_READINGS, _FIRST_WAYS = 1 << 12, 1 << 8
_STEPS_AT_ONCE = 1 << 20  # between two looks at whether the user has cancelled: some milliseconds


class Matcher:
    def __init__(self, terms: Sequence[Term]) -> None:
        shapes = list(_shapes(terms))
        self._automaton, self.parts = build_automaton(shapes)
        self._is_loose = any(shape.loose for shape in shapes)
        self._anchors = _anchors_of(shapes)
        self._across_dividers: WeakKeyDictionary[Shard, Rows] = WeakKeyDictionary()
        self.first_form = np.cumsum([0, *(len(ending.tails) for ending in self.parts.endings)])

    def readings(self, section: Section, cancelled: Callable[[], bool] = never) -> Rows:
        """Every word's occurrences, once each, in the order of their starts."""
        shard, start, stop = section
        found = self._walked(shard, start, stop, cancelled)
        if not len(shard.dividers):
            return found
        if (across := self._across_dividers.get(shard)) is None:
            in_the_copy = self._walked(shard.joined, 0, shard.joined.folded_length, cancelled)
            across = in_the_text(in_the_copy, shard.dividers)
            if not cancelled():
                self._across_dividers[shard] = across
        first, last = across["start"].searchsorted(shard.in_stream(np.array([start, stop - 1])))
        return with_others(found, across[first:last])

    def _walked(self, stream: Stream, start: int, stop: int, cancelled: Callable[[], bool]) -> Rows:
        firsts, stops = start_ranges(stream, start, stop, self._anchors, self._is_loose)
        arguments = self._automaton, int(self._is_loose), stream.symbols, firsts, stops
        progress, ways = np.zeros(1, PROGRESS), np.empty(_FIRST_WAYS, WAY)
        rows = np.empty(_FIRST_READINGS, READING)
        while not cancelled():
            outcome = find_readings(*arguments, _STEPS_AT_ONCE, progress, ways, rows)
            if outcome == FINISHED:
                break
            if outcome == NEEDS_WAYS:
                ways = np.empty(2 * len(ways), WAY)
            elif outcome == NEEDS_READINGS:
                rows, full = np.empty(8 * len(rows), READING), rows.view(np.int32)
                rows.view(np.int32)[: len(full)] = full
        return rows[: progress["count"][0]]

    def word_of(self, form: int) -> int:
        return int(self.first_form.searchsorted(form % (1 << HEAD_SHIFT), "right")) - 1

    def parts_of(self, form: int) -> tuple[Shape, Head, Ending, Tail]:
        (head, rest), word = divmod(form, 1 << HEAD_SHIFT), self.word_of(form)
        ending = self.parts.endings[word]
        tail = ending.tails[rest - self.first_form[word]]
        return self.parts.shapes[word], self.parts.heads[head], ending, tail


def _anchors_of(shapes: Sequence[Shape]) -> list[Anchor]:
    """None, unless every shape has a good one."""
    anchors: dict[Anchor, None] = {}
    for shape in sorted(shapes, key=lambda shape: len(shape.endings)):
        if len(shapes) > _MOST_ANCHORS or len((own := anchor_of(shape)).letters) < SHORTEST_ANCHOR:
            return []
        anchors[own] = None
    return list(anchors)


def _shapes(terms: Sequence[Term]) -> Iterator[Shape]:
    single: list[str] = []
    for term in terms:
        words = [plain(word) for word in term.words]
        if term.lemmas:
            single += [f.form for lemma in term.lemmas for f in paradigm(lemma)] or words
        elif term.heard:
            yield loose_shape(term.heard, term.open_start, term.open_end)
        elif len(words) > 1:
            yield phrase_shape(words, term.open_start, term.open_end)
        elif term.open_start or term.open_end:
            yield wildcard_shape(words[0], term.open_start, term.open_end, term.as_typed)
        else:
            single += words
    # A paradigm has its bare stem already, and a verb has none.
    yield from word_shapes(single, bare_stems=not any(t.lemmas for t in terms))
