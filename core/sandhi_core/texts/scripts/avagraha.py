"""Tells an avagraha from a quotation mark: Latin e-texts use one sign for both."""

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import APOSTROPHE
from sandhi_core.texts.scripts.schemes import CONSONANTS
from sandhi_core.texts.spans import Bytes

_LONGEST_QUOTATION = 300
_LOOK_BACK = 40
_NO_LETTERS = b' \n-`|/0!,;.:()"'
_CONSONANT_FOLLOWS = regex(f"`?[{CONSONANTS}M]".encode())
_CONSONANT_FOLLOWS_GAP = regex(f"[ \n)-]{{1,3}}[{CONSONANTS}]".encode())
# Converted from Devanāgarī, where these signs are drawn on the akṣara before: soṃ'śaḥ, sor'thaḥ.
_MISPLACED = (b"eM", b"oM", b"er", b"or")


def settle_apostrophes(values: Bytes) -> None:
    """Turn those apostrophes among the symbols into avagrahas that are no quotation marks."""
    data = values.tobytes()
    avagrahas: list[int] = []
    opening = None  # of a quotation that is not closed yet
    for place in np.flatnonzero(values == ord(APOSTROPHE)).tolist():
        if opening is not None and place - opening > _LONGEST_QUOTATION:
            opening = None
        before = data[max(0, place - _LOOK_BACK) : place]
        after_e_or_o = before.rstrip(_NO_LETTERS).endswith((b"e", b"o"))
        if _CONSONANT_FOLLOWS.match(data, place + 1):
            if after_e_or_o or before.rstrip(b" \n-`").endswith((b"a", b"A")):
                avagrahas.append(place)
            elif before.endswith(_MISPLACED):
                values[place - 1 : place + 1] = ord("'"), before[-1]
            else:
                opening = None if before[-1:].isalpha() else place
        elif data[place + 1 : place + 2].isalpha():
            opening = None if before[-1:].isalpha() else place
        elif opening is not None:
            opening = None
        elif avagrahas and _opened_quotation(data, avagrahas[-1], place):
            avagrahas.pop()
        elif after_e_or_o and _CONSONANT_FOLLOWS_GAP.match(data, place + 1):
            avagrahas.append(place)
    values[avagrahas] = ord("'")


def _opened_quotation(data: bytes, candidate: int, closing: int) -> bool:
    """Whether what passed for an avagraha is the only partner that a closing mark can have."""
    return (
        closing - candidate <= _LONGEST_QUOTATION
        and not data[candidate - 1 : candidate].isalpha()
        and data[closing - 1] not in b" 0("
        and b"\n" not in data[candidate:closing]
        and not (data[closing - 1] in b"eo" and data[candidate - 2] in b"eo")
    )
