"""The letter stream's alphabet: one byte a sound.

The low six bits are the letter's code, and the high two the `Gap` that stands before it. In "ca na"
the n is its code plus `Gap.SPACE << GAP_SHIFT`, and each a is its code alone.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from sandhi_core.arrays import Bits, Bytes, Flags
from sandhi_core.texts import Gap, Scheme, Sounds

EDGE_LETTER = "|"  # stands between texts, and matches no pattern
B_OR_V = "%"  # Bengali writes both with one letter
VOWEL_LETTERS = "aAiIuUfFxXeEoO"
LETTERS = f"{EDGE_LETTER}{VOWEL_LETTERS}MH'kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh{B_OR_V}"
STOPS = "kKgGcCjJwWqQtTdDpPbB"
NASALS = "NYRnm"


#: In these scripts the consonant ḷ is a way to print l (maṅgaḷam). In others it is the Vedic ḍ.
PRINTS_RETROFLEX_FOR_L = frozenset(
    (
        Scheme.KANNADA,
        Scheme.TELUGU,
        Scheme.MALAYALAM,
        Scheme.GRANTHA,
        Scheme.ORIYA,
        Scheme.TAMIL,
        Scheme.SINHALA,
    )
)

GAP_SHIFT = 6
CODE_COUNT = 1 << GAP_SHIFT
CODE_MASK = CODE_COUNT - 1
EDGE = int(Gap.STOP) << GAP_SHIFT
FIRST_SOFT = int(Gap.SOFT) << GAP_SHIFT  # symbols from here up follow a break of some kind
FIRST_SPACED = int(Gap.SPACE) << GAP_SHIFT  # and from here up, a break between words
AVAGRAHA = LETTERS.index("'")
LAST_VOWEL = LETTERS.index("O")
PADDING = 4  # EDGE symbols around each text, so that looking at a neighbour needs no check

_PIECE = 1 << 18
_SAME_SOUND = str.maketrans("~ZVL", "MHHq")
_CODE_OF_ASCII = bytes(max(LETTERS.find(chr(n).translate(_SAME_SOUND)), 0) for n in range(256))
_ASCII_OF_SYMBOL = (LETTERS.ljust(CODE_COUNT, EDGE_LETTER) * 4).encode()
_GAP_SIGNS = ("", "-", " ", "|")
_WRITTEN = [_GAP_SIGNS[n >> GAP_SHIFT] + chr(_ASCII_OF_SYMBOL[n]) for n in range(256)]
_WRITTEN[EDGE] = "|"

#: Sets of letters are 64-bit masks. The top bit stands for "any break".
BREAK_BIT = 1 << 63
ANYTHING = (1 << 64) - 1
LETTER_BIT: Bits = np.array([1 << (n & CODE_MASK) for n in range(256)], np.uint64)
GAP_BIT: Bits = np.array([BREAK_BIT * (n >= FIRST_SOFT) for n in range(256)], np.uint64)


def plain(slp1: str) -> str:
    """The same sounds in the stream's letters, which have one anusvāra and one visarga."""
    return slp1.replace("Lh", "Q").translate(_SAME_SOUND)


def encode(slp1: str) -> Bytes:
    return np.frombuffer(slp1.encode("ascii").translate(_CODE_OF_ASCII), np.uint8)


def decode(symbols: Bytes) -> str:
    """The letters alone, without their breaks."""
    return symbols.tobytes().translate(_ASCII_OF_SYMBOL).decode("ascii")


def spell_out(symbols: Bytes) -> str:
    """The letters with their breaks: "-" for a soft one, " " for a space, "|" for a stop."""
    return "".join([_WRITTEN[symbol] for symbol in symbols.tolist()])


def letter_mask(letters: Iterable[str]) -> int:
    mask = 0
    for letter in letters:
        mask |= 1 << _CODE_OF_ASCII[ord(letter)]
        if letter in "bv":
            mask |= 1 << _CODE_OF_ASCII[ord(B_OR_V)]
    return mask


def letter_table(letters: Iterable[str]) -> Flags:
    """A table that tells, for any symbol, whether its letter is one of these."""
    table: Flags = (LETTER_BIT & np.uint64(letter_mask(letters))) != 0
    return table


def folding_table(*groups: str) -> Bytes:
    """A table from any symbol to its code, with each group's letters read as its first."""
    table = np.arange(CODE_COUNT, dtype=np.uint8)
    for group in groups:
        table[encode(group)] = encode(group)[0]
    return np.tile(table, 4)


def look_up(table: Bytes, symbols: Bytes) -> Bytes:
    """`table[symbols]`, several times faster. It goes in pieces, to let other threads run."""
    found, translation = np.empty_like(symbols), table.tobytes()
    for start in range(0, len(symbols), _PIECE):
        piece = slice(start, start + _PIECE)
        found[piece] = np.frombuffer(symbols[piece].tobytes().translate(translation), np.uint8)
    return found


def with_lh_as_one(sounds: Sounds, scheme: Scheme) -> Sounds:
    """The Vedic ḷh is written with two letters, and is the one sound ḍh."""
    places = np.flatnonzero(sounds.letters[:-1] == ord("L"))
    places = places[(sounds.letters[places + 1] == ord("h")) & (sounds.gaps[places + 1] == 0)]
    if not len(places) or scheme in PRINTS_RETROFLEX_FOR_L:
        return sounds
    letters, ends = sounds.letters.copy(), sounds.ends.copy()
    letters[places], ends[places] = ord("Q"), ends[places + 1]
    kept = np.delete(np.arange(len(letters)), places + 1)
    starts, gaps = sounds.starts[kept], sounds.gaps[kept]
    return replace(sounds, letters=letters[kept], starts=starts, ends=ends[kept], gaps=gaps)


def symbols_of(sounds: Sounds, scheme: Scheme) -> Bytes:
    codes = look_up(np.frombuffer(_CODE_OF_ASCII, np.uint8), sounds.letters)
    if sounds.b_is_v:
        codes[sounds.letters == ord("b")] = LETTERS.index(B_OR_V)
    if scheme in PRINTS_RETROFLEX_FOR_L:
        codes[sounds.letters == ord("L")] = LETTERS.index("l")
    # Devanāgarī puts the nasal sign of tām̐l after the l, where the grammar has it before.
    signs = np.flatnonzero(sounds.letters[1:] == ord("~")) + 1
    signs = signs[np.isin(codes[signs - 1], encode("lyv"))]
    codes[signs - 1], codes[signs] = codes[signs], codes[signs - 1]
    codes |= sounds.gaps * np.uint8(CODE_COUNT)
    return codes


def is_vowel(symbols: Bytes) -> Flags:
    vowel: Flags = (symbols & CODE_MASK) - np.uint8(1) < LAST_VOWEL  # the edge, 0, wraps round
    return vowel


def count_syllables(symbols: Bytes) -> int:
    return int(np.count_nonzero(is_vowel(symbols)))
