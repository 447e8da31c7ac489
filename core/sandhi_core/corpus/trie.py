"""A trie held in two arrays, for kernels to walk.

For "ca", "cit" and "na", state 0 has the letters {c, n} and the first child 1. So c leads to state
1, and n, which has one letter before it in the set, to state 2.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import (
    Bytes,
    Int32s,
    Int64s,
    Ints,
    firsts,
)
from sandhi_core.corpus.symbols import CODE_COUNT, encode


class Trie(NamedTuple):
    """States are numbered breadth first from the roots. A state's children are neighbours."""

    letters: Int64s  # for each state, a mask of the letters that lead on from it
    first_child: Int32s

    @property
    def size(self) -> int:
        return len(self.letters)

    def step(self, state: int, code: int) -> int:
        """The state that a letter leads to, or -1."""
        letters = int(self.letters[state])
        if not letters >> code & 1:
            return -1
        return int(self.first_child[state]) + (letters & ((1 << code) - 1)).bit_count()


def build_trie(
    strings: Sequence[str], roots: Ints | None = None, root_count: int = 1
) -> tuple[Trie, Ints]:
    """The trie of some SLP1 strings, and the state at which each of them ends.

    With `roots`, it is several tries in one: each string starts from the state of that number.
    """
    lengths = np.fromiter(map(len, strings), np.intp, len(strings))
    return trie_of_codes(
        encode("".join(strings)), np.cumsum(lengths) - lengths, lengths, roots, root_count
    )


def trie_of_codes(
    codes: Bytes, offsets: Ints, lengths: Ints, roots: Ints | None = None, root_count: int = 1
) -> tuple[Trie, Ints]:
    states = np.zeros(len(lengths), np.int64) if roots is None else roots.astype(np.int64)
    arcs = [np.zeros(0, np.int64)]  # parent * CODE_COUNT + letter, in the order of the children
    state_count = root_count
    longer = np.arange(len(lengths))
    for depth in range(int(lengths.max(initial=0))):
        longer = longer[lengths[longer] > depth]
        keys = states[longer] * CODE_COUNT + codes[offsets[longer] + depth]
        level, children = np.unique(keys, return_inverse=True)
        states[longer] = state_count + children
        state_count += len(level)
        arcs.append(level)

    parents, arc_letters = np.divmod(np.concatenate(arcs), CODE_COUNT)
    eldest = np.flatnonzero(firsts(parents))
    first_child = np.zeros(state_count, np.int32)
    first_child[parents[eldest]] = eldest + root_count
    return Trie(masks_by_state(parents, arc_letters, state_count), first_child), states


def masks_by_state(states: Ints, numbers: Ints, state_count: int) -> Ints:
    """For each state, a mask with a bit for each of its numbers."""
    masks = np.zeros(state_count, np.int64)
    np.bitwise_or.at(masks, states, np.int64(1) << numbers.astype(np.int64))
    return masks
