"""Letters that an editor puts in brackets, and does not mean to be read with the word."""

import re
from collections.abc import Iterator

from sandhi_core.texts.patterns import regex

_PIECE, _LONGEST = 1 << 20, 256
_IN_WORD = r"[^\s\d()\[\]|/।॥.,;:!?'\"*-]"
_SEVERAL_SYLLABLES = r"[^)]{0,4}[aāiīuūṛeo][^aāiīuūṛeo)]{1,4}[aāiīuūṛeo]|[\u0900-\u0d7f]{5}"
_AVAGRAHA = r"[அஆඅ]\)"  # as Tamil and Sinhala write it
_ANUSVARAS, _GA, _MA, _VIRAMAS = "ṃṁँंꣳংંଂంಂം", "gगগગଗగಗഗ", "mमমમମమಮമ", "्্્୍్್്"
_NASAL_OR_VISARGA = rf"[{_ANUSVARAS}ḥः]\)"
_VEDIC_NASAL = rf"[{_GA}][^)]?(?:[{_GA}][{_VIRAMAS}]|[{_ANUSVARAS}]|[{_MA}](?![aāiīuūeo]))|gg\)"
_NO_CORRECTION = f"{_AVAGRAHA}|{_NASAL_OR_VISARGA}|{_VEDIC_NASAL}|{_SEVERAL_SYLLABLES}"
# Each pattern stands under the sign that it begins with, which is quick to look for.
_NOT_READ = {
    # One syllable inside a word mostly corrects the one before; more are words supplied.
    "(": regex(rf"\((?<={_IN_WORD}\()(?!{_NO_CORRECTION}){_IN_WORD}{{1,6}}\)(?={_IN_WORD})"),
    # What the editor deletes, and what the scribe has erased.
    "≤": regex(r"≤(?! )[^≤≥\n]{1,200}≥"),
    "⟦": regex(r"⟦[^⟦⟧\n]{1,200}⟧"),
    "〚": regex(r"〚[^〚〛\n]{1,200}〛"),
}


def find_rejected_letters(text: str) -> Iterator[tuple[int, int]]:
    """The spans, with their brackets, in ce(ve)dam and pra≤pra≥ti."""
    for sign, pattern in _NOT_READ.items():
        if sign in text:
            yield from _spans_in_pieces(pattern, text)


def _spans_in_pieces(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, int]]:
    """No other thread runs during one search."""
    for start in range(0, len(text), _PIECE):
        matches = pattern.finditer(text, start, start + _PIECE + _LONGEST)
        yield from (match.span() for match in matches if match.start() < start + _PIECE)
