"""A quick and generous test of whether a match can start at a place, before the exact walk.

It sees coarse letters: each is the first of its `ALIKE` group, and a repeated one counts once. So
"arjjuna" is "arjuna". A table of three letters in a row rules out most places, and a trie of the
spellings' first letters most of the rest.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import (
    Flags,
    Int64s,
    Ints,
    firsts,
)
from sandhi_core.corpus.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_COUNT,
    encode,
    folding_table,
)
from sandhi_core.corpus.trie import Trie, trie_of_codes
from sandhi_core.grammar.orthography import BEFORE_CHATVA
from sandhi_core.search.matching.anchor import spelled_starts
from sandhi_core.search.matching.shape import Shape

#: Letters that one spelling may have for another.
ALIKE = folding_table(
    "kK", "gG", "cC", "jJ", "wW", "qQ", "tT", "dD", "pP", f"vbB{B_OR_V}", "nNYRmM", "HSzs"
)
_CHATVA = re.compile(f"(?<=[{BEFORE_CHATVA}])[SC]")
_DEPTH, _MOST_SPELLINGS = 6, 20_000


class Prefilter(NamedTuple):
    trigrams: Int64s  # for each two letters, a mask of the third
    trie: Trie
    is_whole: Flags  # a spelling ends in this state


def build_prefilter(shapes: Sequence[Shape]) -> Prefilter:
    spellings = {
        start.replace("'", "") or start
        for shape in shapes
        for start in spelled_starts(shape, _DEPTH, _MOST_SPELLINGS)
    }
    spellings |= {
        _CHATVA.sub(letter, own) for own in filter(_CHATVA.search, spellings) for letter in "SC"
    }
    codes = ALIKE[encode("".join(f"{spelling}|" for spelling in spellings))]
    codes = codes[firsts(codes) | (codes == 0)]
    stops = np.flatnonzero(codes == 0)
    offsets = np.append(0, stops[:-1] + 1)
    trie, states = trie_of_codes(codes, offsets, stops - offsets)
    is_whole = np.zeros(trie.size, np.bool_)
    is_whole[states] = True
    bounds = zip(offsets.tolist(), np.minimum(offsets + 3, stops).tolist(), strict=True)
    letters = codes.tobytes()
    return Prefilter(_trigrams({letters[first:stop] for first, stop in bounds}), trie, is_whole)


def _trigrams(starts: set[bytes]) -> Ints:
    """The text may repeat a letter, or have an avagraha after it."""
    table = np.zeros((CODE_COUNT,) * 3, np.bool_)
    for codes in starts:
        table[tuple(codes)] = True
        if len(codes) > 1:
            first, second = codes[:2]
            table[first, AVAGRAHA] = table[first, second, [AVAGRAHA, second]] = True
            table[first, first, [AVAGRAHA, first, second]] = True
    alike = ALIKE[:CODE_COUNT]
    return np.packbits(table[np.ix_(alike, alike, alike)], bitorder="little").view(np.int64)
