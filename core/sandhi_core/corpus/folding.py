"""The folded letters: a coarse copy of the letter stream, in which a word has few spellings.

dharmma, dharma and dhar-ma all fold to "darma", and śaṅkara and śaṃkara to "cankara". Breaks,
avagrahas, doubled consonants and ḥ before a sibilant go, and letters that spelling or sandhi
exchange become one. So one plain substring search finds every place worth checking.
"""

import numpy as np

from sandhi_core.arrays import Bytes, Ints
from sandhi_core.corpus.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_MASK,
    LAST_VOWEL,
    encode,
    folding_table,
    look_up,
)

_COARSE = folding_table(
    "kK", "gG", "cCS", "jJ", "tTwW", "dDqQ", "pP", f"vbB{B_OR_V}", "nNYRM", "sz", "hH"
)
_LOOSE = folding_table("aA", "iI", "uU", "fF", "sc", "nm")
_C, _M, _N, _P, _S, _V, _VISARGA = encode("cmnpsvH")


def fold(symbols: Bytes) -> tuple[Bytes, Ints]:
    """The folded letters, and the positions of the symbols that they leave out."""
    letters = look_up(_COARSE, symbols)
    this, following = letters[:-1], letters[1:]
    dropped = letters == AVAGRAHA
    dropped[:-1] |= (this == following) & (this > LAST_VOWEL)
    dropped[:-1] |= (this == _N) & (following == _M)
    dropped[:-1] |= (symbols[:-1] & CODE_MASK == _VISARGA) & ((following == _C) | (following == _S))
    this[(this == _M) & ((following == _P) | (following == _V))] = _N
    return letters[~dropped], np.flatnonzero(dropped)


def loosened(letters: Bytes) -> Bytes:
    """Folded letters made coarser still, for spelling by ear. Positions stay the same."""
    return look_up(_LOOSE, letters)
