"""Find a short string in folded letters, at the speed of memory.

"ana" stands in "ananana" at 0, 2 and 4. Splitting finds 0 and 4, and the overlaps are added.
"""

import numpy as np
from stringzilla import Str

from sandhi_core.arrays import Bytes, Ints

_SHORT = 2  # letters; such an anchor is so frequent that comparing all positions is faster
_BLOCK = 1 << 17  # fits the processor's cache


def find_all(letters: Bytes, anchor: bytes) -> Ints:
    """Every position of `anchor`, overlapping ones too. An empty anchor is everywhere."""
    if not anchor:
        return np.arange(len(letters))
    if len(letters) < len(anchor):
        return np.zeros(0, np.intp)
    if len(anchor) <= _SHORT:
        return _find_by_comparing(letters, anchor)
    # Splitting finds them all in one call, where `find` would return to Python for each.
    gaps = Str(letters.data).split(anchor)
    lengths = np.fromiter(map(len, gaps), np.intp, len(gaps) - 1)
    found = np.cumsum(lengths + len(anchor)) - len(anchor)
    shifts = [shift for shift in range(1, len(anchor)) if anchor.startswith(anchor[shift:])]
    if not shifts:
        return found
    overlapping = (found[:, None] + shifts).ravel()
    overlapping = overlapping[overlapping <= len(letters) - len(anchor)]
    for place, letter in enumerate(anchor):
        overlapping = overlapping[letters[overlapping + place] == letter]
    return np.sort(np.concatenate((found, overlapping)))


def _find_by_comparing(letters: Bytes, anchor: bytes) -> Ints:
    found = []
    stop = len(letters) - len(anchor) + 1
    for start in range(0, stop, _BLOCK):
        end = min(start + _BLOCK, stop)
        same = letters[start:end] == anchor[0]
        for place in range(1, len(anchor)):
            same &= letters[start + place : end + place] == anchor[place]
        found.append(same.nonzero()[0] + start)
    return np.concatenate(found)
