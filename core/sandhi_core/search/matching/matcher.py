"""All the words of a query, found wherever the grammar lets them stand in a shard.

A hit's *form* is a number for its head, its word and its tail: the word's tails are numbered on
from those of the words before it, and the head's number stands above them.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.corpus.shard import Section
from sandhi_core.corpus.symbols import plain
from sandhi_core.lexicon import paradigm
from sandhi_core.search.matching.anchor import Anchor, anchor_of
from sandhi_core.search.matching.automaton import READING, build_automaton
from sandhi_core.search.matching.loose import loose_shape
from sandhi_core.search.matching.scan import SHORTEST_ANCHOR, start_ranges
from sandhi_core.search.matching.shape import Ending, Head, Shape, Tail
from sandhi_core.search.matching.walk import FRAME, find_readings
from sandhi_core.search.matching.words import phrase_shape, wildcard_shape, word_shapes
from sandhi_core.search.query import Term

HEAD_SHIFT = 21

_MOST_FRAMES = 4096
_MOST_ANCHORS = 8  # with more, one walk through all the letters is quicker
_FIRST_READINGS, _MOST_READINGS = 1 << 12, 1 << 18


class Matcher:
    def __init__(self, terms: Sequence[Term]) -> None:
        shapes = list(_shapes(terms))
        self._automaton, self.parts = build_automaton(shapes)
        self._is_loose = any(shape.loose for shape in shapes)
        self._anchors = _anchors_of(shapes)
        self.first_form = np.cumsum([0, *(len(ending.tails) for ending in self.parts.endings)])

    def readings(self, section: Section) -> Rows:
        """Every word's occurrences, once each, in the order of their starts."""
        firsts, stops = start_ranges(section, self._anchors, self._is_loose)
        arguments = self._automaton, int(self._is_loose), section.shard.symbols, firsts, stops
        progress, stack = np.zeros(2, np.int64), np.empty(_MOST_FRAMES, FRAME)
        found, room = [np.empty(0, READING)], _FIRST_READINGS
        while progress[0] < len(firsts):
            rows = np.empty(room, READING)
            found.append(rows[: find_readings(*arguments, progress, stack, rows)])
            room = min(8 * room, _MOST_READINGS)
        return found[-1] if len(found) <= 2 else np.concatenate(found)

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
    yield from word_shapes(dict.fromkeys(single), bare_stems=not any(t.lemmas for t in terms))
