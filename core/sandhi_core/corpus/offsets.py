"""The way back from a letter of the stream to its place in the text, in a byte a letter.

In "ca khe" the letters c, a, kh, e start at 0, 1, 3, 5. Each keeps its width and its distance from
the one before: (1, 0), (1, 1), (2, 2), (1, 2). Adding up the distances gives the offsets.
"""

from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Ints

_NIBBLE = 16
_MILESTONE_EVERY = 1024
_LETTERS_AT_ONCE = 1 << 18


class Offsets(NamedTuple):
    steps: Bytes  # high nibble: the letter's width; low: how far it is from the one before
    milestones: Ints  # letters whose offset is given outright, such as those after a long jump
    milestone_offsets: Ints

    def starts(self, first: int, stop: int) -> Ints:
        """The offsets at which the letters `first:stop` start."""
        since, until = np.searchsorted(self.milestones, np.array((first, stop - 1), "i4"), "right")
        marks = self.milestones[since - 1 : until]
        origin = int(marks[0])
        walked = np.cumsum(self.steps[origin:stop] % _NIBBLE)
        corrections = self.milestone_offsets[since - 1 : until] - walked[marks - origin].astype(
            "i8"
        )
        lengths = np.append(marks[1:], stop) - marks
        offsets: Ints = walked.astype("i8") + np.repeat(corrections, lengths)
        return offsets[first - origin :]

    def letter_at(self, offset: int) -> int:
        """The last letter that starts at an offset or before it, or else -1."""
        mark = int(self.milestone_offsets.searchsorted(np.int32(offset), "right")) - 1
        if mark < 0:
            return -1
        first = int(self.milestones[mark])
        stop = min(first + _MILESTONE_EVERY, len(self.steps))
        return first + int(self.starts(first, stop).searchsorted(offset, "right")) - 1

    def spans(self, firsts: Ints, stops: Ints) -> tuple[Ints, Ints]:
        """Where in the text each range of letters starts and ends."""
        found = np.empty((2, len(firsts)), np.int64)
        regions = firsts // _LETTERS_AT_ONCE
        order = np.argsort(regions, kind="stable")
        for near in np.split(order, np.flatnonzero(np.diff(regions[order])) + 1):
            if len(near):
                own, lasts = firsts[near], stops[near] - 1
                low = int(own.min())
                starts = self.starts(low, int(lasts.max()) + 1)
                found[:, near] = (
                    starts[own - low],
                    starts[lasts - low] + self.steps[lasts] // _NIBBLE,
                )
        return found[0], found[1]


def pack_offsets(starts: Ints, ends: Ints) -> Offsets:
    advances = np.zeros(len(starts), starts.dtype)
    np.subtract(starts[1:], starts[:-1], out=advances[1:])
    marked = advances.view(f"u{advances.itemsize}") >= _NIBBLE  # or negative
    marked[::_MILESTONE_EVERY] = True
    milestones = np.flatnonzero(marked).astype(np.int32)
    steps = advances.astype(np.uint8)
    steps[milestones] = 0
    widths = np.subtract(ends, starts, out=advances).clip(0, _NIBBLE - 1, out=advances)
    steps += widths.astype(np.uint8) * np.uint8(_NIBBLE)
    return Offsets(steps, milestones, starts[milestones].astype(np.int32))
