"""Where in a shard a match may start, found by scanning the folded letters for its anchor.

"rjun" at position 90 means that arjunaḥ may start from 88 to 90. Without an anchor, it may start
anywhere.
"""

from collections.abc import Sequence

import numpy as np
from stringzilla import Str

from sandhi_core.arrays import Bytes, Ints
from sandhi_core.corpus import ngram_filter
from sandhi_core.corpus.folding import loosened
from sandhi_core.corpus.stream import Stream
from sandhi_core.search.matching.anchor import Anchor

SHORTEST_ANCHOR = 3  # letters; a shorter one is too frequent to be worth scanning for

_WORTH_FILTERING = 0.3  # if more of the blocks remain, copying them costs more than it saves
_LETTERS_AT_ONCE = 1 << 24


def start_ranges(
    stream: Stream, start: int, stop: int, anchors: Sequence[Anchor], loose: bool
) -> tuple[Ints, Ints]:
    """For a range of the folded letters, ranges of the stream, sorted by their starts.

    They may overlap.
    """
    if not anchors:
        bounds = stream.in_stream(np.array([start, stop - 1]))
        return bounds[:1], bounds[1:]
    firsts, stops = [], []
    for anchor in anchors:
        letters = anchor.letters[: ngram_filter.OVERLAP]
        found = stream.in_stream(_positions(stream, start, stop, letters, loose))
        firsts.append(np.maximum(found - anchor.farthest, 1))
        stops.append(found - anchor.nearest + 1)
    order = np.argsort(np.concatenate(firsts), kind="stable")
    return np.concatenate(firsts)[order], np.concatenate(stops)[order]


def _positions(stream: Stream, start: int, stop: int, anchor: bytes, loose: bool) -> Ints:
    if not loose and len(probes := ngram_filter.probes_for(anchor)):
        blocks = ngram_filter.blocks_with(stream.ngram_filter, probes)
        if len(blocks) * ngram_filter.BLOCK < _WORTH_FILTERING * (stop - start):
            letters = stream.blocks[blocks]
            rows, places = np.divmod(find_all(letters.ravel(), anchor), letters.shape[1])
            found: Ints = blocks[rows] * ngram_filter.BLOCK + places
            return found[(places < ngram_filter.BLOCK) & (found >= start) & (found < stop)]
    parts = []
    for first in range(start, stop, _LETTERS_AT_ONCE):
        letters = stream.folded[first : min(first + _LETTERS_AT_ONCE + len(anchor) - 1, stop)]
        parts.append(first + find_all(loosened(letters) if loose else letters, anchor))
    return np.concatenate(parts)


def find_all(letters: Bytes, anchor: bytes) -> Ints:
    """Every position of `anchor`, overlapping ones too."""
    if len(letters) < len(anchor):
        return np.zeros(0, np.intp)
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
