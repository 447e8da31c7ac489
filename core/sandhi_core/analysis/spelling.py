"""One spelling for each word, and a number that stands for it.

śaṅkara and śaṃkara are both "SaMkara", and the second m of dharmma is idle: the lexicon is searched
without it. A word's key is a hash of the letters that are left.
"""

from collections.abc import Sequence

import numpy as np

from sandhi_core.analysis.word_ends import FINALS
from sandhi_core.arrays import Bytes, Flags, Ints
from sandhi_core.corpus.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_MASK,
    EDGE_LETTER,
    LETTERS,
    NASALS,
    STOPS,
    encode,
    folding_table,
    letter_table,
)
from sandhi_core.kernels import inline, signed

KEY_BASE, KEY_MASK = 0x01000193, (1 << 32) - 1
#: The code that a letter has in a key. b and v are alike there, and so are the r and ḥ of punar.
IN_A_KEY = folding_table(f"vb{B_OR_V}", "Hr") + np.uint8(1)

_FINAL_CODES = np.array([encode(final.letters.ljust(2, EDGE_LETTER)) for final in FINALS])
_NASAL, _STOP = letter_table(NASALS), letter_table(STOPS + B_OR_V)
_CONSONANT = letter_table(LETTERS[AVAGRAHA + 1 :])
_UNASPIRATED = folding_table(*(STOPS[n : n + 2] for n in range(0, len(STOPS), 2)))
_M, _A, _C, _T, _V, _R, _N, _LABIAL_M = encode("MACtvrnm")


def normalised(symbols: Bytes) -> tuple[Bytes, Flags]:
    """Letter codes with one spelling for nasals, and which letters only repeat the next."""
    codes: Bytes = symbols & np.uint8(CODE_MASK)
    this, following = codes[:-1], codes[1:]
    double = _CONSONANT[this] & ((this == following) | (this == _UNASPIRATED[following]))
    idle = np.zeros(len(codes), np.bool_)
    idle[:-1] = double & (following == _C)
    idle[1:-1] |= double[1:] & _CONSONANT[this[:-1]]
    idle[:-2] |= double[:-1] & (this[:-1] == _T) & ((codes[2:] == _V) | (codes[2:] == _R))
    idle[1:] |= (following == AVAGRAHA) & ((this == _A) | (this == AVAGRAHA))
    before_nasal = double & ((this == _N) | (this == _LABIAL_M))
    this[(_NASAL[this] & _STOP[following]) | before_nasal] = _M
    return codes, idle


def packed(words: Sequence[str]) -> tuple[Bytes, Ints, Ints]:
    """The normalised codes of some words end to end, and each word's offset and length."""
    codes, idle = normalised(encode(EDGE_LETTER.join([*words, ""])))
    codes = codes[~idle]
    stops = np.flatnonzero(codes == 0)
    lengths = np.diff(stops, prepend=-1) - 1
    return codes, stops - lengths, lengths


@inline
def extended_key(key: int, code: int) -> int:
    return (key * KEY_BASE + signed(IN_A_KEY[code])) & KEY_MASK


@inline
def key_with_final(key: int, final: int) -> int:
    for code in _FINAL_CODES[final]:
        if code:
            key = extended_key(key, code)
    return key


def keys_of(words: Sequence[str]) -> Ints:
    codes, offsets, lengths = packed(words)
    keys, longer = np.zeros(len(words), np.uint32), np.arange(len(words))
    for depth in range(int(lengths.max(initial=0))):
        longer = longer[lengths[longer] > depth]
        keys[longer] = keys[longer] * np.uint32(KEY_BASE) + IN_A_KEY[codes[offsets[longer] + depth]]
    return keys
