"""Tells an avagraha from a quotation mark, and from the sign that parts a word in a padapāṭha."""

from collections.abc import Callable

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import APOSTROPHE, SOFT_SIGN
from sandhi_core.texts.scripts.letters import Symbols
from sandhi_core.texts.scripts.schemes import CONSONANTS, VOWELS

_LONGEST_QUOTATION = 300
_LOOK_BACK = 40
_NO_LETTERS = b' \n\x1e\x1f-`|/0!,;.:()"'
_CONSONANT_FOLLOWS = regex(f"`?[{CONSONANTS}M]".encode())
_CONSONANT_FOLLOWS_GAP = regex(f"[ \n\x1e)-]{{1,3}}[{CONSONANTS}]".encode())
# Converted from Devanāgarī, where these signs are drawn on the akṣara before: soṃ'śaḥ, sor'thaḥ.
_MISPLACED = (b"eM", b"oM", b"er", b"or")
_PAIRS = ("‘’", "`'", "`´")
# How common words go on after their a, and how few words begin.
_LACKS_ITS_A = regex(
    f"p[iy]|[Mrl][{CONSONANTS}]|st[iuy]\\b|sm[iA]|sya\\b|By|[nD]y|Dv|nt|gn|tra\\b|[yh]a[mM]\\b".encode()
)
_LINE_END = regex(rb"[\n\x1e]")
_DIVIDER = regex(f"'(?<=[{CONSONANTS}HMaiIuUf]')(?<![eo][Mr]')[{CONSONANTS}{VOWELS}]".encode())


def settle_avagrahas(symbols: Symbols, text: str) -> None:
    """Leave an avagraha among the symbols of a text just where an a is lost."""
    data = symbols.values.tobytes()
    if b"'" in data:
        _settle_dividers(symbols, data)
    _settle_apostrophes(symbols, data, text)


def _settle_dividers(symbols: Symbols, data: bytes) -> None:
    """In a line that has the sign where no a can be lost (सम्ऽइत्), it always divides (दिवेऽदिवे)."""
    end = 0
    while divider := _DIVIDER.search(data, end):
        start = data.rfind(b"\n", 0, divider.start()) + 1
        end = data.find(b"\n", divider.end()) % (len(data) + 1)
        line = symbols.values[start:end]
        line[line == ord("'")] = ord(SOFT_SIGN)


def _settle_apostrophes(symbols: Symbols, data: bytes, text: str) -> None:
    """Latin e-texts use one sign for the avagraha and for quotation marks."""
    values = symbols.values

    def shape(place: int) -> str:
        return text[symbols.starts[place]]

    avagrahas: list[int] = []
    opening = None  # of a quotation that is not closed yet
    for place in np.flatnonzero(values == ord(APOSTROPHE)).tolist():
        if opening is not None and place - opening > _LONGEST_QUOTATION:
            opening = None
        before = data[max(0, place - _LOOK_BACK) : place]
        after_e_or_o = before.rstrip(_NO_LETTERS).endswith((b"e", b"o"))
        if _CONSONANT_FOLLOWS.match(data, place + 1):
            if after_e_or_o or before.rstrip(b" \n\x1e\x1f-`").endswith((b"a", b"A")):
                avagrahas.append(place)
            elif before.endswith(_MISPLACED):
                values[place - 1 : place + 1] = ord("'"), before[-1]
            else:
                opening = None if before[-1:].isalpha() else place
        elif data[place + 1 : place + 2].isalpha():
            opening = None if before[-1:].isalpha() else place
        elif opening is not None:
            opening = None
        elif avagrahas and _opened_quotation(data, avagrahas[-1], place, shape):
            avagrahas.pop()
        elif after_e_or_o and _CONSONANT_FOLLOWS_GAP.match(data, place + 1):
            avagrahas.append(place)
    values[avagrahas] = ord("'")


def _opened_quotation(
    data: bytes, candidate: int, closing: int, shape: Callable[[int], str]
) -> bool:
    """Whether what passed for an avagraha is the only partner that a closing mark can have."""
    if closing - candidate > _LONGEST_QUOTATION or data[closing - 1] in b" 0(":
        return False
    if shape(candidate) + shape(closing) in _PAIRS:
        return True
    may_be_avagraha = data[closing - 1] in b"eo" and _CONSONANT_FOLLOWS_GAP.match(data, closing + 1)
    return (
        not data[candidate - 1 : candidate].isalpha()
        and not _LINE_END.search(data, candidate, closing)
        and not (may_be_avagraha and data[candidate - 2] in b"eo")
        and not _LACKS_ITS_A.match(data, candidate + 1)
    )
