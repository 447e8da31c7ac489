"""Finds the page numbers, verse references and typesetting signs that stand amid the text.

The patterns run over the keys of glyphs, where every digit is 0.
"""

import re
from collections.abc import Iterator

import numpy as np

from sandhi_core.arrays import spread
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import FIXED, GlyphKind, Glyphs
from sandhi_core.texts.scripts.letters import member_table, neighbours
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.spans import Bytes, CodePoints, Indices

_LETTER = rb"A-Za-z?\x80-\xff"
_BRACKETED_NUMBER = regex(rb"[\[({<](?=[^\])}>\n0]{0,20}0)([^\[\](){}<>\n]{1,30})[\])}>]")
_WORD = regex(rb"(?<![%b0_])[a-z\x80-\xff][%b]++(?![0_.])|[%b]{7}(?![%b]*_)" % ((_LETTER,) * 4))
_ITRANS_SIGNS = regex(rb'\\[_`"]|\\(?=-)|\.h')
_MUKTABODHA_SIGN = regex(rb"##(?=-)")
_NUMBER = regex(rb"(0[0.,:_*@-]*+(?:(?:a?b?c?d?e?f?|[rvA-Z])(?![%b]))?)" % _LETTER)
# Matched against the reversed text, so that the search can leap from digit to digit.
_ABBREVIATION_BEFORE_NUMBER = regex(
    rb"(0(?:_(?:\)[%b]{1,4}\()?[%b.-]{1,24}+|\.?[%b]{0,5}[A-Z]))(?![%b])" % ((_LETTER,) * 4)
)
_PLUTI_SIGNS = np.array([ord(three) for three in "3३৩૩୩౩೩൩௩"])
_LONG_VOWELS = "eo" + "".join(chr(FIXED + ord(vowel)) for vowel in "AIUFeEoO")
_IS_LONG, _IS_LONG_IN_ASCII = member_table(_LONG_VOWELS), member_table(_LONG_VOWELS + "AIUEO")
_IS_IN_NUMBERS = member_table(".,:_")


def find_silent(keys: Bytes, kinds: Bytes, scheme: Scheme) -> Iterator[tuple[int, int]]:
    """The spans that a word reads straight across: (17b1), [p. 12], the accents of ITRANS."""
    data = keys.tobytes()
    marked = np.flatnonzero(
        (keys == ord("0")) | (keys == ord("(")) | (kinds == GlyphKind.SILENT.value)
    )
    is_digit = keys.take(marked) == ord("0")
    for place in marked[:-1][is_digit[1:] & ~is_digit[:-1]].tolist():
        bracket = _BRACKETED_NUMBER.match(data, place)
        if bracket and not _WORD.search(bracket[1]):
            yield bracket.span()
    if b"#" in data:
        yield from (sign.span() for sign in _MUKTABODHA_SIGN.finditer(data))
    if scheme is Scheme.ITRANS:
        yield from (sign.span() for sign in _ITRANS_SIGNS.finditer(data))


def find_pluti(glyphs: Glyphs, codes: CodePoints, scheme: Scheme) -> Indices:
    """The glyphs that are a lone 3 after a long vowel: it draws the vowel out, and is no number."""
    keys = glyphs.keys
    digits = np.flatnonzero(keys[1:] == ord("0")) + 1
    digits = digits[(_IS_LONG_IN_ASCII if scheme.is_ascii else _IS_LONG)[keys[digits - 1]]]
    if not len(digits):
        return digits
    after, next_after = neighbours(keys, digits, 1), neighbours(keys, digits, 2)
    goes_on = (after == ord("0")) | (_IS_IN_NUMBERS[after] & (next_after == ord("0")))
    is_three = (codes[glyphs.starts[digits], None] == _PLUTI_SIGNS).any(axis=1)
    places: Indices = digits[is_three & ~goes_on]
    return places


def find_citations(keys: Bytes) -> Indices:
    """The glyphs of numbers and of the letters that belong to them: Ragh(K)_1.1, Uv31:39, 12ab."""
    data = keys.tobytes()
    if b"0" not in data:
        return np.empty(0, np.intp)
    names = len(data) - 1 - _matched(_ABBREVIATION_BEFORE_NUMBER, keys[::-1].tobytes())
    return np.append(_matched(_NUMBER, data), names)


def _matched(pattern: re.Pattern[bytes], data: bytes) -> Indices:
    """The places inside the matches of a pattern that is one group. Splitting is quickest."""
    pieces = pattern.split(data)
    limits = np.fromiter(map(len, pieces), np.intp, len(pieces)).cumsum()
    return spread(limits[:-1:2], limits[1::2])[1].astype(np.intp)
