"""Short strings into and out of SLP1, without the cost of setting up arrays."""

import re
from functools import cache

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.schemes import (
    CONSONANTS,
    VOWELS,
    Scheme,
    alphabet,
    spellings,
    vowel_signs,
)
from sandhi_core.texts.scripts.tamil import figures_after_signs

UNREADABLE = "?"

_SYLLABLE = regex(f"([{CONSONANTS}])([{VOWELS}]?)")
_SEPARATORS = {Scheme.IAST: ":", Scheme.ISO: ":", Scheme.BALARAM: ":", Scheme.VELTHUIS: "{}"}
_DIAERESIS = {"i": "ï", "u": "ü"}


def render(slp1: str, scheme: Scheme) -> str:
    """Write SLP1 in a scheme. Whatever is no letter passes through."""
    if scheme is Scheme.SLP1:
        return slp1
    if scheme.is_indic:
        signs = vowel_signs(scheme)
        signed = _SYLLABLE.sub(lambda syllable: syllable[1] + signs[syllable[2]], slp1)
        written = signed.translate(_translation(scheme))
        return figures_after_signs(written) if scheme is Scheme.TAMIL else written
    pieces = _second_of_clash(scheme).split(slp1)
    pieces[0::2] = [piece.translate(_translation(scheme)) for piece in pieces[0::2]]
    pieces[1::2] = [written_apart(letter, scheme) for letter in pieces[1::2]]
    return "".join(pieces)


def written_apart(letter: str, scheme: Scheme) -> str:
    """A letter, written so that it cannot be taken together with the one before: aï, g:h."""
    if scheme is Scheme.IAST and letter in _DIAERESIS:
        return _DIAERESIS[letter]
    return _SEPARATORS.get(scheme, "_") + alphabet(scheme)[letter]


@cache
def clashes(scheme: Scheme) -> frozenset[str]:
    """The pairs of SLP1 letters that a Latin scheme would misread if written side by side."""
    letters = alphabet(scheme)
    longer = [spelling for spelling in spellings(scheme) if len(spelling) > 1]
    return frozenset(
        first + second
        for first, written in letters.items()
        for spelling in longer
        if spelling != written and spelling.startswith(written)
        for second, following in letters.items()
        if following.startswith(spelling[len(written) :])
        and read_ascii(written + following, scheme) != first + second
    )


@cache
def _second_of_clash(scheme: Scheme) -> re.Pattern[str]:
    pairs = "|".join(f"(?<={pair[0]}){pair[1]}" for pair in sorted(clashes(scheme)))
    return re.compile(f"({pairs or '(?!)'})")


@cache
def _translation(scheme: Scheme) -> dict[int, str]:
    return str.maketrans(alphabet(scheme))


def split_spellings(word: str, scheme: Scheme) -> list[str]:
    """Cut a word into the longest spellings that the scheme knows, and single other characters."""
    return _spelling_pattern(scheme).findall(word)


def read_ascii(word: str, scheme: Scheme) -> str:
    """The SLP1 of one word in Latin letters, with `UNREADABLE` for what the scheme lacks."""
    known = spellings(scheme)
    pieces = split_spellings(word if scheme.is_ascii else word.lower(), scheme)
    return "".join([known.get(piece, UNREADABLE) for piece in pieces])


@cache
def _spelling_pattern(scheme: Scheme) -> re.Pattern[str]:
    longer = sorted((s for s in spellings(scheme) if len(s) > 1), key=len, reverse=True)
    return re.compile("|".join([*map(re.escape, longer), "."]), re.DOTALL)
