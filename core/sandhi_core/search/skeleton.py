"""The skeleton: a coarse copy of the letter stream, in which a word has few spellings.

It has no breaks, avagrahas or doubled consonants, and it does not tell apart the letters that
spelling or sandhi exchange. So one plain substring search finds every place worth checking.
"""

import numpy as np

from sandhi_core.search.arrays import Bytes, Ints
from sandhi_core.search.symbols import AVAGRAHA, B_OR_V, LAST_VOWEL, encode, folding_table, look_up

_COARSE = folding_table(
    "kK", "gG", "cCS", "jJ", "tTwW", "dDqQ", "pP", f"vbB{B_OR_V}", "nNYRM", "sz", "hH"
)
_LOOSE = folding_table("aA", "iI", "uU", "fF", "sc", "nm")
_M, _N, _P, _V = encode("mnpv")


def skeleton(symbols: Bytes) -> tuple[Bytes, Ints]:
    """The skeleton, and the positions of the symbols that it leaves out."""
    letters = look_up(_COARSE, symbols)
    this, following = letters[:-1], letters[1:]
    dropped = letters == AVAGRAHA
    dropped[:-1] |= (this == following) & (this > LAST_VOWEL)
    dropped[:-1] |= (this == _N) & (following == _M)
    this[(this == _M) & ((following == _P) | (following == _V))] = _N
    return letters[~dropped], np.flatnonzero(dropped)


def loosened(letters: Bytes) -> Bytes:
    """A skeleton made coarser still, for spelling by ear. Positions stay the same."""
    return look_up(_LOOSE, letters)
