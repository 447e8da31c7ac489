"""Tells English from the Sanskrit around it. In doubt a word is Sanskrit: no hit may be lost."""

import string
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache, lru_cache
from itertools import groupby

import numpy as np
import stringzilla
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Flags
from sandhi_core.kernels import kernel, unsigned
from sandhi_core.texts.detect.likelihood import ODD_PAIR, oddities
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import FIXED, SOFT_LINE_END, SPACE_LINE_END
from sandhi_core.texts.scripts.schemes import SCHEMES_WITH_SIGNS, Scheme, spellings
from sandhi_core.texts.scripts.spelling import UNREADABLE, read_ascii
from sandhi_core.texts.spans import Offsets

# Model-written. The first are no Sanskrit words; the second are, or may be parts of one.
_ENGLISH_WORDS = frozenset(
    """about above added after all also and based been before below book both but by canto
    cf chapter commentary could data each edited edition editor end english file first folio
    for from had has here his http https input into introduction its line lines manual
    manuscript more note notes number of omitted omits one only or other our page pages part
    printed read reading reads sanskrit second section see should some table text texts than
    that the their them then there these they this those title translation two typed under
    university use used verse verses version volume was were what when where which who will
    with without would you der des die und von les""".split()  # noqa: SIM905
)
_SHARED_WORDS = frozenset(
    "a am an any are as at be can do have i in is it may not on same to up us".split()  # noqa: SIM905
)
_SANSKRIT_PARTICLES = frozenset("api ca hi iti na sa tad tat te tu yad yat".split())  # noqa: SIM905
# Ends and clusters that Sanskrit words have and English words rarely do.
_SANSKRIT_SHAPE = regex(r"[bdj]h|[aiu]y[aeo]|a.*a[mh]$|..[aiuo]$|a.+a.+a|a.+[aeiu]n?te$")
_ENGLISH_SHAPE = regex(r"c[oru]|o.*e|e.*e|[^aeiou]y$|l$|e[drs]$|ent?$")

_WORD = regex(rb"[A-Za-z?\x80-\xff]+(?:`s\b)?|[()]")
_WORD_WITH_SIGNS = regex(rb'(?:[."~^]?[A-Za-z?\x80-\xff])+(?:`s\b)?|[()]')
_INNER_CAPITAL = regex(r"[a-z][A-Z]|[A-Z]{2}[a-z]")
_ADDRESS = regex(rb"(?:https?://|www\.)[!-~]+")
_LONGEST_LOOKALIKE = 4

_IS_LIMIT = np.array([not ord(" ") <= key < FIXED or key in b"|/" for key in range(256)])
_SENTENCE_ENDS = f"\n|/{SOFT_LINE_END}{SPACE_LINE_END}".encode()
_SENTENCE_END = regex(b"[%b]" % _SENTENCE_ENDS)


class _Verdict(Enum):
    SANSKRIT = auto()  # whatever stands around it
    LIKELY = auto()  # Sanskrit, unless English stands on both sides
    DOUBTFUL = auto()  # follows its neighbours
    SHARED = auto()  # follows its neighbours, and says nothing itself
    ODD = auto()  # no good Sanskrit, but perhaps a slip
    ENGLISH = auto()
    BRACKET = auto()


_LIMITS = (_Verdict.SANSKRIT, _Verdict.BRACKET)
_Word = tuple[tuple[int, int], _Verdict]


def is_english_word(word: str) -> bool:
    """Whether it is a common English word in a usual case: data or Data, but not dAtA."""
    return word.lower() in _ENGLISH_WORDS and (word.islower() or word.istitle() or word.isupper())


def find_english(keys: Bytes, scheme: Scheme) -> Iterator[tuple[int, int]]:
    """The spans of English words and web addresses among the keys of glyphs."""
    scheme = scheme if scheme.is_ascii else Scheme.IAST
    data = keys.tobytes()
    if stringzilla.contains(data, b"://") or stringzilla.contains(data, b"www."):
        yield from (address.span() for address in _ADDRESS.finditer(data))
    done = 0
    for start, end in _suspect_clauses(keys, scheme):
        if end <= done + 1 or not _english_in(data[start:end], scheme):
            continue
        start, done = _sentence_around(data, start + 1, done)
        yield from ((start + a, start + b) for a, b in _english_in(data[start:done], scheme))


def _sentence_around(data: bytes, place: int, earliest: int) -> tuple[int, int]:
    """From one line end or daṇḍa to the next."""
    start = max(earliest, *(data.rfind(limit, earliest, place) + 1 for limit in _SENTENCE_ENDS))
    end = _SENTENCE_END.search(data, place)
    return start, end.start() if end else len(data)


@lru_cache(maxsize=1024)  # headers repeat from file to file
def _english_in(sentence: bytes, scheme: Scheme) -> tuple[tuple[int, int], ...]:
    pattern = _WORD_WITH_SIGNS if scheme in SCHEMES_WITH_SIGNS else _WORD
    words = [(word.span(), _judge(word[0], scheme)) for word in pattern.finditer(sentence)]
    verdicts = [verdict for _, verdict in words]
    foreign = verdicts.count(_Verdict.ENGLISH) + verdicts.count(_Verdict.ODD)
    if not foreign:
        return ()
    sanskrit = verdicts.count(_Verdict.SANSKRIT) + verdicts.count(_Verdict.LIKELY)
    is_english = _Verdict.ENGLISH in verdicts and foreign > sanskrit
    spans: list[tuple[int, int]] = []
    for is_limit, group in groupby(words, key=lambda word: word[1] in _LIMITS):
        run = list(group)
        if not is_limit and (is_english or _outweighs([v for _, v in run], sanskrit)):
            spans += [span for span, _ in (run if not sanskrit else _trimmed(run, is_english))]
    return tuple(spans)


def _trimmed(run: list[_Word], amid_english: bool) -> list[_Word]:
    """A run of words without those at its ends that may belong to the Sanskrit beside it."""
    spared = (_Verdict.LIKELY,) if amid_english else (_Verdict.LIKELY, _Verdict.DOUBTFUL)
    inner = [index for index, (_, verdict) in enumerate(run) if verdict not in spared]
    return run[inner[0] : inner[-1] + 1] if inner else []


def _suspect_clauses(keys: Bytes, scheme: Scheme) -> Iterator[tuple[int, int]]:
    """Stretches of whole words without diacritics or daṇḍas that hold an odd pair of letters."""
    starts, ends = np.empty((2, len(keys)), np.int32)
    count = _find_suspects(keys, _suspect_pairs(scheme), starts, ends)
    return zip(starts[:count].tolist(), ends[:count].tolist(), strict=True)


@kernel
def _find_suspects(keys: Bytes, is_suspect: Flags, starts: Offsets, ends: Offsets) -> int:
    """The limits are included, so that a word cut by one is seen to have a diacritic."""
    count = end = 0
    for place in range(len(keys) - 1):
        if is_suspect[unsigned(keys[place] << 8 | keys[place + 1])] and place >= end:
            start = end = place
            while start > 0 and not _IS_LIMIT[keys[start]]:
                start -= 1
            while end < len(keys) and not _IS_LIMIT[keys[end]]:
                end += 1
            starts[count], ends[count] = start, end + 1
            count += 1
    return count


def _outweighs(run: list[_Verdict], sanskrit_nearby: int) -> bool:
    """Whether the English words of a run decide for the others."""
    english, odd = run.count(_Verdict.ENGLISH), run.count(_Verdict.ODD)
    open_words = run.count(_Verdict.DOUBTFUL) + run.count(_Verdict.LIKELY)
    if english:
        return 3 * english + 2 * odd >= open_words
    return odd > open_words and (odd > 1 or not sanskrit_nearby)


@lru_cache(maxsize=1 << 15)
def _judge(keys: bytes, scheme: Scheme) -> _Verdict:
    if not keys.isascii():
        return _Verdict.SANSKRIT
    if keys in b"()":
        return _Verdict.BRACKET
    word = keys.decode().removesuffix("`s")
    lower = word.lower()
    if is_english_word(word) and not _reads_well(word, scheme):
        return _Verdict.ENGLISH
    if lower in _SHARED_WORDS and word[1:] == lower[1:] and not _reads_well(word, scheme):
        return _Verdict.SHARED
    slp1 = read_ascii(word, scheme)
    if UNREADABLE in slp1:
        slip = slp1.count(UNREADABLE) == 1 and lower.count("a") > 2
        return _Verdict.DOUBTFUL if slip else _Verdict.ENGLISH
    marked = scheme.is_ascii and (_INNER_CAPITAL.search(word) or not word.isalpha())
    if marked or word in _SANSKRIT_PARTICLES:
        return _Verdict.SANSKRIT
    return _judge_shape(lower, slp1)


def _judge_shape(word: str, slp1: str) -> _Verdict:
    shaped = _SANSKRIT_SHAPE.search(word)
    if oddities(slp1):
        return _Verdict.DOUBTFUL if shaped else _Verdict.ODD
    if shaped:
        return _Verdict.SANSKRIT
    return _Verdict.DOUBTFUL if _ENGLISH_SHAPE.search(word) else _Verdict.LIKELY


def _reads_well(word: str, scheme: Scheme) -> bool:
    """In an ASCII scheme a capital is another sound: "Are" may be āre, but "The" is no ṭhe."""
    may_be_sanskrit = scheme.is_ascii and word[0] in "AIUDB" and len(word) <= _LONGEST_LOOKALIKE
    return may_be_sanskrit and not oddities(read_ascii(word, scheme))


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
