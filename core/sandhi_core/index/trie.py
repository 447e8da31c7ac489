"""A trie held in arrays, so that thousands of places in a text are walked in one step.

For "ca", "cit" and "na", state 0 has the letters {c, n} and the first child 1. So c leads to state
1, and n, which has one letter before it in the set, to state 2.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bits, Flags, Ints, firsts
from sandhi_core.index.symbols import CODE_COUNT, LETTER_BIT, encode

_ONE = np.uint64(1)


class Trie(NamedTuple):
    """States are numbered breadth first from the root, 0. A state's children are neighbours."""

    letters: Bits  # for each state, the letters that lead on from it
    first_child: Ints

    @property
    def size(self) -> int:
        return len(self.letters)

    def step(self, states: Ints, bits: Bits) -> tuple[Flags, Ints]:
        """Whether each state goes on by its letter (a `LETTER_BIT`), and if so to which state."""
        letters = self.letters[states]
        elder_siblings = np.bitwise_count(letters & (bits - _ONE))
        return (letters & bits) != 0, self.first_child[states] + elder_siblings


def build_trie(strings: Sequence[str]) -> tuple[Trie, Ints]:
    """The trie of some SLP1 strings, and the state at which each of them ends."""
    codes = encode("".join(strings))
    lengths = np.fromiter(map(len, strings), np.intp, len(strings))
    offsets = np.cumsum(lengths) - lengths
    states = np.zeros(len(strings), np.intp)
    arcs = [np.zeros(0, np.intp)]  # parent * CODE_COUNT + letter, in the order of the children
    state_count = 1
    for depth in range(int(lengths.max(initial=0))):
        longer = np.flatnonzero(lengths > depth)
        keys = states[longer] * CODE_COUNT + codes[offsets[longer] + depth]
        level, children = np.unique(keys, return_inverse=True)
        states[longer] = state_count + children
        state_count += len(level)
        arcs.append(level)
    parents, arc_letters = np.divmod(np.concatenate(arcs), CODE_COUNT)
    eldest = np.flatnonzero(firsts(parents))
    letters = np.zeros(state_count, np.uint64)
    first_child = np.zeros(state_count, np.int32)
    letters[parents[eldest]] = np.bitwise_or.reduceat(LETTER_BIT[arc_letters], eldest)
    first_child[parents[eldest]] = eldest + 1
    return Trie(letters, first_child), states
