"""Every place in some windows where one word could end and another begin."""

import numpy as np

from sandhi_core.analysis.junctions import Junctions
from sandhi_core.analysis.windows import Windows
from sandhi_core.arrays import Bits, Ints, spread
from sandhi_core.index.symbols import LETTER_BIT

_ONE = np.uint64(1)


class Slots:
    """Numbers for the pairs (position, n) where a position's mask has bit n set."""

    def __init__(self, masks: Bits) -> None:
        self.masks = masks
        counts = np.bitwise_count(masks)
        self._first = np.cumsum(counts, dtype=np.intp) - counts
        self.position: Ints = np.repeat(np.arange(len(masks)), counts)
        self.size = len(self.position)

    def number(self, positions: Ints, bits: Ints) -> Ints:
        lower = (_ONE << bits.astype(np.uint64)) - _ONE
        numbers: Ints = self._first[positions] + np.bitwise_count(self.masks[positions] & lower)
        return numbers

    def find(self, positions: Ints, bits: Ints) -> Ints:
        """Like `number`, but -1 where there is no such pair."""
        inside = (positions >= 0) & (positions < len(self.masks)) & (bits >= 0)
        positions, bits = positions * inside, bits * inside
        is_set = (self.masks[positions] >> bits.astype(np.uint64)) & _ONE != 0
        return np.where(inside & is_set, self.number(positions, bits), -1)


class Joints:
    """A joint leads from an *end* to a *start*.

    An end is a final, at the position of its first letter. A start is an initial, at the
    position after its last letter, since sandhi may have merged it with the final before it.
    """

    def __init__(self, junctions: Junctions, windows: Windows) -> None:
        bits = LETTER_BIT[windows.symbols]
        finals, initials = np.zeros((2, len(bits)), np.uint64)
        origins: Ints = np.arange(len(bits))
        states: Ints = np.zeros(len(bits), np.intp)
        found, length = [], 0
        while len(origins):
            goes_on, states = junctions.trie.step(states, bits[origins + length])
            origins, states, length = origins[goes_on], states[goes_on], length + 1
            finals[origins] |= junctions.finals_of_state[states]
            initials[origins + length] |= junctions.initials_of_state[states]
            owners, entries = spread(junctions.bounds[states], junctions.bounds[states + 1])
            found.append((entries, origins[owners], origins[owners] + length))
        self.entry, self.origin, self.stop = map(np.concatenate, zip(*found, strict=True))
        self.ends, self.starts = Slots(finals), Slots(initials)
        finals_found, initials_found = junctions.final[self.entry], junctions.initial[self.entry]
        self.end = self.ends.number(self.origin, finals_found)
        self.start = self.starts.number(self.stop, initials_found)
        self.final = np.empty(self.ends.size, np.intp)
        self.final[self.end] = finals_found
        self.initial = np.empty(self.starts.size, np.intp)
        self.initial[self.start] = initials_found
