"""A line pasted from an edition, with its daṇḍas, verse number and reference.

    satyaṃ brūyāt priyaṃ brūyāt // Manu_4.138 //      is the phrase alone
    agniḥ | vahniḥ                                    stays a choice of two

What is no part of the phrase becomes spaces, so that a mistake is still pointed at in its place.
"""

import re

# A number, or anything with a number in it: 12, १२, Manu_4.138, (BhG 2.47), 2.47ab. A 3 after a
# vowel is pluti, and part of a word's spelling.
_NUMBER = r"[^\s|/।॥&~]*\d[^\s|/।॥]*"
_BRACKETED = re.compile(r"[(\[{<][^()\[\]{}<>]*\d[^()\[\]{}<>]*[)\]}>]")
_BETWEEN_DANDAS = re.compile(r"(?<=[|/।॥])\s*(?:[^\s|/।॥]+\s+)?" + _NUMBER + r"\s*(?=[|/।॥]|$)")
_LABEL = re.compile(rf"(?<![^\s|/।॥])(?![^\s\d]*[aāiīuūeo]3(?!\S)){_NUMBER}")
_DANDA = re.compile(r"\|\||[/।॥]")
_CLOSING_BAR = re.compile(r"\|[|\s]*$")
_HALF_VERSE = 24  # characters at least


def without_labels(text: str, as_typed: bool) -> str:
    """A single bar is a daṇḍa beside other signs of a pasted line, or between two half-verses."""
    bare = text
    for label in (_BRACKETED, _BETWEEN_DANDAS, _LABEL):
        bare = label.sub(_blank, bare)
    if not any(character.isalpha() for character in bare):
        return text
    is_pasted = bare != text or "||" in text
    bare = _DANDA.sub(_blank, bare)
    parts = [part.split() for part in bare.split("|")]
    is_pasted |= not parts[-1] and max(map(len, parts)) > 1
    if not as_typed and (is_pasted or all(map(_is_a_half_verse, parts))):
        return bare.replace("|", " ")
    return _CLOSING_BAR.sub(_blank, bare) if is_pasted else bare


def _is_a_half_verse(words: list[str]) -> bool:
    return len(words) > 1 and sum(map(len, words)) >= _HALF_VERSE


def _blank(found: re.Match[str]) -> str:
    return " " * len(found[0])
