"""Finds the page numbers, verse references and typesetting signs that stand amid the text."""

import re
from collections.abc import Iterator

from sandhi_core.texts.schemes import Scheme
from sandhi_core.texts.spans import Bytes

# These patterns run over the keys of glyphs, where every digit is 0.
_LETTER = rb"A-Za-z?\x80-\xff"
_BRACKETED_NUMBER = re.compile(rb"[\[({<](?=[^\])}>\n0]{0,20}0)([^\[\](){}<>\n]{1,30})[\])}>]")
_WHOLE_WORD = re.compile(rb"(?<![%b0_])[a-z\x80-\xff]{2,}+(?![%b0_.])" % (_LETTER, _LETTER))
_LONG_WORD = re.compile(rb"[a-z\x80-\xff]{7}")
_ITRANS_SIGNS = re.compile(rb'\\[_`"]|\\(?=-)|\.h')
_NUMBER = re.compile(rb"0[0.,:_*@-]*(?:(?:a?b?c?d?e?f?|[rvA-Z])(?![%b]))?" % _LETTER)
_ABBREVIATION = re.compile(rb"[%b][%b.-]*_$|[A-Z][%b]{0,5}\.?$" % (_LETTER, _LETTER, _LETTER))
_LONGEST_ABBREVIATION = 24
_NOT_IN_ABBREVIATION = b" \n|/("


def find_silent(keys: Bytes, scheme: Scheme) -> Iterator[tuple[int, int]]:
    """The spans that a word reads straight across: (17b1), [p. 12], the accents of ITRANS."""
    data = keys.tobytes()
    if b"0" in data:
        for bracket in _BRACKETED_NUMBER.finditer(data):
            if not _WHOLE_WORD.search(bracket[1]) and not _LONG_WORD.search(bracket[1]):
                yield bracket.span()
    if b"#" in data:
        yield from (sign.span() for sign in re.finditer(rb"##(?=-)", data))
    if scheme is Scheme.ITRANS:
        yield from (sign.span() for sign in _ITRANS_SIGNS.finditer(data))


def find_references(keys: Bytes) -> Iterator[tuple[int, int]]:
    """The spans of numbers with the letters that belong to them: Ragh_1.1, Uv31:39, 12ab."""
    data = keys.tobytes()
    for number in _NUMBER.finditer(data):
        start, end = number.span()
        if start and data[start - 1] not in _NOT_IN_ABBREVIATION:
            start = _abbreviation_start(data, start)
        yield start, end


def _abbreviation_start(data: bytes, number: int) -> int:
    reach = max(0, number - _LONGEST_ABBREVIATION)
    word = max(reach, *(data.rfind(limit, reach, number) + 1 for limit in _NOT_IN_ABBREVIATION))
    return word if _ABBREVIATION.match(data, word, number) else number
