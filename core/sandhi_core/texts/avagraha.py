"""Tells an avagraha from a quotation mark: Latin e-texts use one sign for both."""

import re

import numpy as np

from sandhi_core.texts.glyphs import APOSTROPHE
from sandhi_core.texts.schemes import CONSONANTS, LETTERS
from sandhi_core.texts.spans import Bytes

_LONGEST_QUOTATION = 300
_LOOK_BACK = 40
_LETTERS = LETTERS.encode()
_CONSONANT_FOLLOWS = re.compile(f"`?[{CONSONANTS}M]".encode())
_SPACED_CONSONANT_FOLLOWS = re.compile(f" [{CONSONANTS}]".encode())


def settle_apostrophes(values: Bytes) -> None:
    """Turn those apostrophes among the symbols into avagrahas that can be nothing else."""
    data = values.tobytes()
    avagrahas: list[int] = []
    opening = None  # of a quotation that is not closed yet
    for place in np.flatnonzero(values == ord(APOSTROPHE)).tolist():
        if opening is not None and place - opening > _LONGEST_QUOTATION:
            opening = None
        vowel = _letter_before(data, place)
        if _CONSONANT_FOLLOWS.match(data, place + 1) and vowel in b"eoAa":
            avagrahas.append(place)
        elif data[place + 1 : place + 2].isalpha():
            opening = place
        elif opening is not None:
            opening = None
        elif avagrahas and _opened_quotation(data, avagrahas[-1], place):
            avagrahas.pop()
        elif vowel in b"eo" and _SPACED_CONSONANT_FOLLOWS.match(data, place + 1):
            avagrahas.append(place)
    values[avagrahas] = ord("'")


def _letter_before(data: bytes, place: int) -> int:
    """The last symbol before spaces, and before a line end with its daṇḍa and verse number."""
    before = data[max(0, place - _LOOK_BACK) : place].rstrip(b" -`")
    if before.endswith(b"\n"):
        before = before.rstrip(b" \n-|/0")
    if before.endswith((b"eM", b"oM")):  # so 'ṃśaḥ, spelled as Devanāgarī does
        before = before[:-1]
    return before[-1] if before else 0


def _opened_quotation(data: bytes, candidate: int, closing: int) -> bool:
    """Whether what passed for an avagraha is the only partner that a closing mark can have."""
    return (
        closing - candidate <= _LONGEST_QUOTATION
        and data[candidate - 1] not in _LETTERS
        and data[closing - 1] != ord(" ")
        and b"\n" not in data[candidate:closing]
        and not (data[closing - 1] in b"eo" and data[candidate - 2] in b"eo")
    )
