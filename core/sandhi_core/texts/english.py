"""Tells English from the Sanskrit around it. In doubt a word is Sanskrit: no hit may be lost."""

import re
import string
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.glyphs import FIXED
from sandhi_core.texts.likelihood import ODD_PAIR, oddities
from sandhi_core.texts.schemes import Scheme, spellings
from sandhi_core.texts.spans import Bytes
from sandhi_core.texts.spelling import UNREADABLE, read_ascii
from sandhi_core.texts.symbols import pair_codes

# Model-written. The first are no Sanskrit words; the second are, or may be parts of one.
ENGLISH_WORDS = frozenset(
    """about above added after all also and any are based been before below book both but by can
    canto cf chapter commentary could data each edited edition editor end english file first
    folio for from had has have here his http https input into introduction its line lines manual
    manuscript may more not note notes number of omitted omits one only or other our page pages
    part printed read reading reads same sanskrit second section see should some table text texts
    than that the their them then there these they this those title translation two typed under
    university use used verse verses version volume was were what when where which who will with
    without would you der des die und von les""".split()  # noqa: SIM905
)
_SHARED_WORDS = frozenset("a am an as at be do he i in is it me no on so to up us".split())  # noqa: SIM905
_SANSKRIT_PARTICLES = frozenset("api ca hi iti na sa tad tat te tu yad yat".split())  # noqa: SIM905
# Ends and clusters that Sanskrit words have and English words rarely do.
_SANSKRIT_SHAPE = re.compile(r"[bdj]h|[aiu]y[aeo]|a.*a[mh]$|..[aiuo]$|a.+a.+a|a.+[aeiu]n?te$")

_WORD = re.compile(rb"[A-Za-z?\x80-\xff]+(?:`s\b)?")
_WORD_WITH_SIGNS = re.compile(rb'(?:[."~^]?[A-Za-z?\x80-\xff])+(?:`s\b)?')
_INNER_CAPITAL = re.compile(r"[a-z][A-Z]|[A-Z]{2}[a-z]")
_ADDRESS = re.compile(rb"(?:https?://|www\.)[!-~]+")


class _Verdict(Enum):
    SANSKRIT = auto()  # whatever stands around it
    DOUBTFUL = auto()  # follows its neighbours
    SHARED = auto()  # follows its neighbours, and says nothing itself
    ODD = auto()  # no good Sanskrit, but perhaps a slip
    ENGLISH = auto()


def find_english(keys: Bytes, scheme: Scheme) -> Iterator[tuple[int, int]]:
    """The spans of English words and web addresses among the keys of glyphs."""
    scheme = scheme if scheme.is_ascii else Scheme.IAST
    data = keys.tobytes()
    if b"://" in data or b"www." in data:
        yield from (address.span() for address in _ADDRESS.finditer(data))
    pattern = _WORD_WITH_SIGNS if scheme in (Scheme.VELTHUIS, Scheme.ITRANS) else _WORD
    for start, end in _suspect_clauses(keys, scheme):
        words = [(w.span(), _judge(w[0], scheme)) for w in pattern.finditer(data, start, end)]
        if _is_english([verdict for _, verdict in words]):
            yield from (span for span, verdict in words if verdict is not _Verdict.SANSKRIT)


def _suspect_clauses(keys: Bytes, scheme: Scheme) -> Iterator[tuple[int, int]]:
    """Stretches of whole words without diacritics or daṇḍas that hold an odd pair of letters."""
    suspects = np.flatnonzero(_suspect_pairs(scheme).take(pair_codes(keys)))
    if not len(suspects):
        return
    limits = (keys >= FIXED) | (keys == ord("\n")) | (keys == ord("|")) | (keys == ord("/"))
    bounds = np.concatenate([[-1], np.flatnonzero(limits), [len(keys)]])
    clauses = np.unique(np.searchsorted(bounds, suspects))
    # The limits are included, so that a word cut by one is seen to have a diacritic.
    starts, ends = np.maximum(bounds[clauses - 1], 0), bounds[clauses] + 1
    yield from zip(starts.tolist(), ends.tolist(), strict=True)


def _is_english(verdicts: list[_Verdict]) -> bool:
    english, odd = verdicts.count(_Verdict.ENGLISH), verdicts.count(_Verdict.ODD)
    doubtful = verdicts.count(_Verdict.DOUBTFUL)
    if english:
        return 3 * english + 2 * odd >= doubtful
    return odd > doubtful + verdicts.count(_Verdict.SANSKRIT)


@lru_cache(maxsize=1 << 15)
def _judge(keys: bytes, scheme: Scheme) -> _Verdict:
    if not keys.isascii():
        return _Verdict.SANSKRIT
    word = keys.decode().removesuffix("`s")
    lower = word.lower()
    # In an ASCII scheme a capital is another sound: "Are" may be āre, but "The" is no ṭhe.
    if lower in ENGLISH_WORDS and (word.islower() or not _reads_well(word, scheme)):
        return _Verdict.ENGLISH
    if lower in _SHARED_WORDS:
        return _Verdict.SHARED
    slp1 = read_ascii(word, scheme)
    if UNREADABLE in slp1:
        slip = slp1.count(UNREADABLE) == 1 and lower.count("a") > 2
        return _Verdict.DOUBTFUL if slip else _Verdict.ENGLISH
    marked = scheme.is_ascii and (_INNER_CAPITAL.search(word) or not word.isalpha())
    if marked or word in _SANSKRIT_PARTICLES:
        return _Verdict.SANSKRIT
    shaped = _SANSKRIT_SHAPE.search(lower)
    if oddities(slp1):
        return _Verdict.DOUBTFUL if shaped else _Verdict.ODD
    return _Verdict.SANSKRIT if shaped else _Verdict.DOUBTFUL


def _reads_well(word: str, scheme: Scheme) -> bool:
    return scheme.is_ascii and word[0] in "AIUDB" and not oddities(read_ascii(word, scheme))


@cache
def _suspect_pairs(scheme: Scheme) -> NDArray[np.bool_]:
    """For each pair of keys, whether Sanskrit in this scheme would hardly have it."""
    table = np.zeros((256, 256), np.bool_)
    within = {s[i : i + 2] for s in spellings(scheme) for i in range(len(s) - 1)}
    sounds = {letter: read_ascii(letter, scheme) for letter in string.ascii_letters}
    for first, sound in sounds.items():
        for second, following in sounds.items():
            pair = first + second if scheme.is_ascii else (first + second).lower()
            odd = ODD_PAIR.search(sound + following) and sound != "h"  # h may end an aspirate
            table[ord(first), ord(second)] = bool(odd) and pair not in within
    table[ord(UNREADABLE)] = True
    return table.ravel()
