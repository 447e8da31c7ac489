"""The key of a headword: its sounds in SLP1, without what spelling leaves to taste."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.texts import Scheme, Spans, view_in
from sandhi_core.texts.detect.scheme import detect_scheme, latin_scheme
from sandhi_core.texts.scripts.schemes import BLOCKS
from sandhi_core.texts.scripts.spelling import UNREADABLE, read_ascii

_AT_ONCE = 20_000  # headwords
_SAMPLE = 400
_LONGEST = 200  # characters of a headword
_SAME = str.maketrans("~ZVL", "MHHq")
_NO_LETTER = re.compile(r"[^A-Za-z\n]+")
_NASAL = re.compile(r"N(?=[kKgG])|Y(?=[cCjJ])|R(?=[wWqQ])|n(?=[tTdDn])|m(?=[pPbBm]|$)", re.M)
# The first of a double consonant after r, or before a semivowel; and the c of cch.
_DOUBLE = r"(?:([kgcjwqRtdnpbmyv])(?=\{})|g(?=G)|j(?=J)|t(?=T)|d(?=D)|b(?=B))"
_DOUBLING = re.compile(f"(?<=r){_DOUBLE.format(1)}|{_DOUBLE.format(2)}(?=.[yvr])|c(?=C)")
_ACCENT = re.compile("(?<![sS])\u0301|[\u0300\u0302]")
_BETWEEN_LETTERS = re.compile(r"[\s\d°()*√˚‐-―-]+")


def key_of(slp1: str) -> str:
    """It is the same for saṃgha and saṅgha, and for dharma and dharmma. Line ends are kept."""
    letters = _NO_LETTER.sub("", slp1.translate(_SAME))
    return _NASAL.sub("M", _DOUBLING.sub("", letters))


def keys_of(
    words: Sequence[str], ascii_scheme: Scheme = Scheme.IAST, progress: Progress = UNWATCHED
) -> list[str]:
    """Of words in any scripts. "" for one that is not Sanskrit."""
    keys = [""] * len(words)
    for start in range(0, len(words), _AT_ONCE):
        progress.reach(start / len(words))
        by_script = defaultdict(list)
        for number, word in enumerate(words[start : start + _AT_ONCE], start):
            by_script[script_of(word)].append(number)
        for script, numbers in by_script.items():
            own = [" ".join(words[number][:_LONGEST].split()) for number in numbers]
            if script is None:
                slp1 = "\n".join(_read_latin(word, ascii_scheme) for word in own)
            else:
                slp1 = view_in("\n".join(own), script, Scheme.SLP1).text
            for number, key in zip(numbers, key_of(slp1).split("\n"), strict=True):
                keys[number] = key
    return keys


def script_of(word: str) -> Scheme | None:
    """None for Latin letters."""
    return None if word.isascii() else next(filter(None, map(_script_of_letter, word)), None)


def scheme_of_ascii(headwords: Sequence[str]) -> Scheme:
    """How a dictionary's Latin headwords are to be read where they have no diacritics."""
    sample = " ".join(headwords[:: len(headwords) // _SAMPLE + 1])[: _SAMPLE * _LONGEST]
    scheme, _ = detect_scheme(sample, Spans.of([(0, len(sample))])) if sample else (Scheme.IAST, ())
    return scheme


@cache
def _script_of_letter(letter: str) -> Scheme | None:
    return next((script for script, block in BLOCKS.items() if ord(letter) in block), None)


def _read_latin(word: str, scheme: Scheme) -> str:
    if not word.isascii() and scheme is not Scheme.BALARAM:
        word = unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFD", word)))
        scheme = latin_scheme(word.lower())
    slp1 = "".join(read_ascii(part, scheme) for part in _BETWEEN_LETTERS.split(word))
    return "" if UNREADABLE in slp1 else slp1
