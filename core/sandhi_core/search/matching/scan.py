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
from sandhi_core.corpus.shard import Section
from sandhi_core.search.matching.anchor import Anchor

SHORTEST_ANCHOR = 3  # letters; a shorter one is too frequent to be worth scanning for

_WORTH_FILTERING = 0.3  # if more of the blocks remain, copying them costs more than it saves
_LETTERS_AT_ONCE = 1 << 24


def start_ranges(section: Section, anchors: Sequence[Anchor], loose: bool) -> tuple[Ints, Ints]:
    """Ranges of the letter stream, sorted by their starts. They may overlap."""
    shard = section.shard
    if not anchors:
        bounds = shard.in_stream(np.array([section.start, section.stop - 1]))
        return bounds[:1], bounds[1:]
    firsts, stops = [], []
    for anchor in anchors:
        found = shard.in_stream(_positions(section, anchor.letters[: ngram_filter.OVERLAP], loose))
        firsts.append(np.maximum(found - anchor.farthest, 1))
        stops.append(found - anchor.nearest + 1)
    order = np.argsort(np.concatenate(firsts), kind="stable")
    return np.concatenate(firsts)[order], np.concatenate(stops)[order]


def _positions(section: Section, anchor: bytes, loose: bool) -> Ints:
    shard, start, stop = section
    if not loose and len(probes := ngram_filter.probes_for(anchor)):
        blocks = ngram_filter.blocks_with(shard.ngram_filter, probes)
        if len(blocks) * ngram_filter.BLOCK < _WORTH_FILTERING * (stop - start):
            letters = shard.blocks[blocks]
            rows, places = np.divmod(find_all(letters.ravel(), anchor), letters.shape[1])
            found: Ints = blocks[rows] * ngram_filter.BLOCK + places
            return found[(places < ngram_filter.BLOCK) & (found >= start) & (found < stop)]
    parts = []
    for first in range(start, stop, _LETTERS_AT_ONCE):
        letters = shard.folded[first : min(first + _LETTERS_AT_ONCE + len(anchor) - 1, stop)]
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
