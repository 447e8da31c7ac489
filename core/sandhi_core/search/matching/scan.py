"""Find a short string in a skeleton, at the speed of memory."""

import numpy as np
from stringzilla import Str

from sandhi_core.search.arrays import Bytes, Ints

# A call from Python costs as much as comparing this many letters with numpy.
_LETTERS_PER_CALL = 500
_CALLS_ON_TRUST = 64
_BLOCK = 1 << 17  # fits the processor's cache


def find_all(letters: Bytes, anchor: bytes) -> Ints:
    """Every position of `anchor`, overlapping ones too. An empty anchor is everywhere."""
    if not anchor or not len(letters):
        return np.arange(len(letters))
    find = Str(letters.data).find
    found: list[int] = []
    position = find(anchor)
    while position >= 0:
        if (len(found) - _CALLS_ON_TRUST) * _LETTERS_PER_CALL > position:
            rest = _find_by_comparing(letters[position:], anchor) + position
            return np.concatenate((np.array(found, np.intp), rest))
        found.append(position)
        position = find(anchor, position + 1)
    return np.array(found, np.intp)


def _find_by_comparing(letters: Bytes, anchor: bytes) -> Ints:
    found = []
    stop = len(letters) - len(anchor) + 1
    for start in range(0, stop, _BLOCK):
        end = min(start + _BLOCK, stop)
        same = letters[start:end] == anchor[0]
        for place in range(1, len(anchor)):
            same &= letters[start + place : end + place] == anchor[place]
        found.append(np.flatnonzero(same) + start)
    return np.concatenate(found)
