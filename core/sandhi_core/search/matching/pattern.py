"""A shape compiled to tries and masks, to check all candidates of a scan at once.

At "uktvārjuno gacchati", a walk from ā follows the trie to the choice "ārjuno", which names its
head (ā) and its tail (o). Their masks then allow v on the left and g on the right.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Ints, Rows, bounds, spread
from sandhi_core.grammar import NATVA_TRANSPARENT, NATVA_TRIGGERS
from sandhi_core.index.symbols import (
    AVAGRAHA,
    CODE_COUNT,
    CODE_MASK,
    FIRST_SPACED,
    GAP_BIT,
    LETTER_BIT,
    LETTERS,
    letter_table,
)
from sandhi_core.index.trie import build_trie
from sandhi_core.search.matching.anchor import anchor_of
from sandhi_core.search.matching.shape import Extent, Shape
from sandhi_core.search.matching.stages import Choice, stages_of

#: A word at a place in the stream.
READING = np.dtype(
    [
        ("start", "i4"),
        ("end", "i4"),
        ("head", "i4"),
        ("tail", "i4"),
        ("section", "i4"),
        ("before", "u1"),  # the symbols before its start, at its start, and at its end
        ("first", "u1"),
        ("after", "u1"),
    ],
    align=True,
)

_FIRST_BARRED = {
    Extent.WORD: FIRST_SPACED,
    Extent.LONG_WORD: FIRST_SPACED + CODE_COUNT,
    Extent.PHRASE: 4 * CODE_COUNT,
}
_WORTH_SIFTING = 1000  # candidates
_LONG_A = LETTERS.index("A")
_TRIGGER = letter_table(NATVA_TRIGGERS)
_TRANSPARENT = letter_table(NATVA_TRANSPARENT)


class _Stage:
    def __init__(self, choices: Sequence[Choice]) -> None:
        texts, heads, tails = zip(*choices, strict=True)
        self.trie, states = build_trie(texts)
        order = np.argsort(states)
        self.bounds = bounds(states[order], self.trie.size)
        self.accepts = self.bounds[1:] > self.bounds[:-1]
        self.heads, self.tails = np.array(heads)[order], np.array(tails)[order]


class Pattern:
    def __init__(self, shape: Shape) -> None:
        stages = list(stages_of(shape))
        self.loose = shape.loose
        self.anchor = anchor_of([[c.text for c in stage] for stage in stages], shape.loose)
        self.longest = sum(max(len(choice.text) for choice in stage) for stage in stages)
        self._stages = [_Stage(stage) for stage in stages]
        self._is_short = shape.extent is Extent.WORD
        self._inner_bit = np.where(np.arange(256) < _FIRST_BARRED[shape.extent], LETTER_BIT, 0)
        self._before = np.array([head.before for head in shape.heads], np.uint64)
        self._after = np.array([(tail.after, *tail.pair) for tail in shape.tails], np.uint64)
        self._cerebral_head = np.array([head.cerebral for head in shape.heads])
        self._cerebral_tail = np.array([tail.cerebral for tail in shape.tails])

    @cached_property
    def _may_start(self) -> Flags:
        """For any two symbols, read as one 16-bit number, whether a match can begin with them."""
        stage = self._stages[0]
        goes_on, states = stage.trie.step(np.zeros(256, np.intp), LETTER_BIT)
        seconds = stage.trie.letters[states * goes_on] | LETTER_BIT[AVAGRAHA]
        fits = ((LETTER_BIT[:, None] & seconds) != 0) | stage.accepts[states * goes_on]
        table: Flags = (fits & goes_on | stage.accepts[0]).ravel()
        return table

    def readings(self, symbols: Bytes, starts: Ints) -> Rows:
        """Every way in which the shape stands at any of `starts`, beside letters that allow it."""
        if len(starts) > _WORTH_SIFTING:
            pairs = np.ndarray(len(symbols) - 1, "<u2", symbols, strides=(1,))
            starts = starts[self._may_start[pairs[starts]]]
        positions, heads = starts, starts
        for number, stage in enumerate(self._stages):
            walkers, positions, choices = self._walk(stage, symbols, positions, number == 0)
            starts = starts[walkers]
            heads = heads[walkers] if number else stage.heads[choices]
            if not len(starts):
                return np.empty(0, READING)
        tails = stage.tails[choices]
        fits = self._fits_left(symbols, starts, heads) & self._fits_right(symbols, positions, tails)
        fits &= positions > starts  # sandhi can leave nothing at all of a word like a
        doubtful = np.flatnonzero(fits & (self._cerebral_head[heads] | self._cerebral_tail[tails]))
        fits[doubtful] = _has_cause_for_cerebral(symbols, starts[doubtful])
        starts, ends = starts[fits], positions[fits]
        found = np.zeros(len(starts), READING)
        found["start"], found["end"] = starts, ends
        found["head"], found["tail"] = heads[fits], tails[fits]
        found["before"], found["first"] = symbols[starts - 1], symbols[starts]
        found["after"] = symbols[ends]
        return found

    def _walk(
        self, stage: _Stage, symbols: Bytes, positions: Ints, at_start: bool
    ) -> tuple[Ints, Ints, Ints]:
        """Three arrays, a row for each match: its candidate's index, its end, and its choice."""
        walkers = np.arange(len(positions))
        states: Ints = np.zeros(len(positions), np.intp)
        arrivals = [(walkers, positions, states)] if stage.accepts[0] else []
        while len(walkers):
            if at_start:
                bits, at_start = LETTER_BIT[symbols[positions]], False
            else:
                positions = self._past_avagrahas(symbols, positions)
                bits = self._inner_bit[symbols[positions]]
            goes_on, states = stage.trie.step(states, bits)
            alive = np.flatnonzero(goes_on)
            walkers, positions, states = walkers[alive], positions[alive] + 1, states[alive]
            arrived = np.flatnonzero(stage.accepts[states])
            if len(arrived):
                arrivals.append((walkers[arrived], positions[arrived], states[arrived]))
        if not arrivals:
            return walkers, walkers, walkers
        walkers, positions, states = map(np.concatenate, zip(*arrivals, strict=True))
        owners, choices = spread(stage.bounds[states], stage.bounds[states + 1])
        return walkers[owners], positions[owners], choices

    def _past_avagrahas(self, symbols: Bytes, positions: Ints) -> Ints:
        """After ā an avagraha only marks a merged a. Elsewhere it begins a new word or member."""
        marked = (symbols[positions] & CODE_MASK) == AVAGRAHA
        if not marked.any():
            return positions
        if self._is_short:
            marked &= (symbols[positions - 1] & CODE_MASK) == _LONG_A
        twice = marked & ((symbols[positions + 1] & CODE_MASK) == AVAGRAHA)
        past: Ints = positions + marked + twice
        return past

    def _fits_left(self, symbols: Bytes, starts: Ints, heads: Ints) -> Flags:
        there = LETTER_BIT[symbols[starts - 1]] | GAP_BIT[symbols[starts]]
        fits: Flags = (self._before[heads] & there) != 0
        return fits

    def _fits_right(self, symbols: Bytes, ends: Ints, tails: Ints) -> Flags:
        after, first, second = self._after[tails].T
        following = symbols[ends]
        letter = LETTER_BIT[following]
        as_pair = ((first & letter) != 0) & ((second & LETTER_BIT[symbols[ends + 1]]) != 0)
        fits: Flags = ((after & (letter | GAP_BIT[following])) != 0) | as_pair
        return fits


def _has_cause_for_cerebral(symbols: Bytes, starts: Ints) -> Flags:
    """Whether r, ṛ or ṣ stands to the left, in the same string, with nothing that blocks it."""
    caused = _TRIGGER[symbols[starts]] | _TRIGGER[symbols[starts + 1]]
    walkers, positions = np.arange(len(starts)), starts
    while len(walkers):
        joined = symbols[positions] < FIRST_SPACED
        left = symbols[positions - 1]
        caused[walkers[joined & _TRIGGER[left]]] = True
        goes_on = joined & _TRANSPARENT[left] & ~_TRIGGER[left]
        walkers, positions = walkers[goes_on], positions[goes_on] - 1
    return caused
