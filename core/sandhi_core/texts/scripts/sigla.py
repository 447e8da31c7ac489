"""Finds the page numbers, verse references and typesetting signs that stand amid the text.

The patterns run over the keys of glyphs, where every digit is 0.
"""

from collections.abc import Iterator

import numpy as np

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
_NUMBER = regex(rb"0[0.,:_*@-]*+(?:(?:a?b?c?d?e?f?|[rvA-Z])(?![%b]))?" % _LETTER)
# Matched against the reversed text, so that the search can leap from digit to digit.
_ABBREVIATION_BEFORE_NUMBER = regex(
    rb"0(?:_(?:\)[%b]{1,4}\()?[%b.-]{1,24}+|\.?[%b]{0,5}[A-Z])(?![%b])" % ((_LETTER,) * 4)
)
_PLUTI_SIGNS = [ord(three) for three in "3३৩૩୩౩೩൩௩"]
_LONG_VOWELS = "eo" + "".join(chr(FIXED + ord(vowel)) for vowel in "AIUFeEoO")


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
    digits = np.flatnonzero(keys == ord("0"))
    is_long = member_table(_LONG_VOWELS + "AIUEO" * scheme.is_ascii)
    digits = digits[is_long[neighbours(keys, digits, -1)]]
    after, next_after = neighbours(keys, digits, 1), neighbours(keys, digits, 2)
    goes_on = (after == ord("0")) | (member_table(".,:_")[after] & (next_after == ord("0")))
    places: Indices = digits[np.isin(codes[glyphs.starts[digits]], _PLUTI_SIGNS) & ~goes_on]
    return places


def find_citations(keys: Bytes) -> list[tuple[int, int]]:
    """The spans of numbers and of the letters that belong to them: Ragh(K)_1.1, Uv31:39, 12ab."""
    data = keys.tobytes()
    if b"0" not in data:
        return []
    size = len(data)
    return [number.span() for number in _NUMBER.finditer(data)] + [
        (size - name.end(), size - name.start())
        for name in _ABBREVIATION_BEFORE_NUMBER.finditer(data[::-1])
    ]
