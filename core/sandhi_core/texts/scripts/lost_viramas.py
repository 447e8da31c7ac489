"""Text from a converter that dropped the virāma at a word's end and in its first cluster.

A much-copied Mahābhārata has दरौपदेयाश च and वचनम अब्रवीत. But अकुर्वत is right as it stands, so
each a is judged: by the sandhi with the next word, and then by how common words begin and end.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from sandhi_core.lexicon.tables import read_table
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.gaps import Sounds
from sandhi_core.texts.scripts.letters import member_table
from sandhi_core.texts.scripts.schemes import CONSONANTS, VOWELS

_PAUSE = "|"
_VOICED = VOWELS + "gGjJqQdDbByrlvh"
_NASALS = "nm"
# What a word may end in, before which letters, and what it then ends in by itself.
_FINALS = (
    ("MS", "cC", "n"), ("Ms", "tT", "n"), ("S", "cC", "H"), ("s", "tT", "H"), ("z", "wW", "H"),
    ("r", _VOICED + _NASALS, "H"), ("r", _VOICED + _NASALS, "r"),
    ("t", "kKtTpPs" + _PAUSE, "t"), ("d", _VOICED, "t"), ("c", "cC", "t"), ("j", "jJ", "t"),
    ("l", "l", "t"), ("n", _NASALS, "t"), ("nn", VOWELS, "n"), ("Y", "jSC", "n"),
    ("n", VOWELS + "kKgGdDnpPbBmyrvzsh" + _PAUSE, "n"), ("m", VOWELS + _PAUSE, "m"),
    ("k", "kKcCtTpPSzs" + _PAUSE, "k"), ("g", _VOICED, "k"), ("N", _NASALS + VOWELS + _PAUSE, "k"),
    ("w", "kKcCtTpPSzs" + _PAUSE, "w"), ("q", _VOICED, "w"),
    ("y", VOWELS, "i"), ("y", VOWELS, "I"), ("Av", VOWELS, "O"), ("v", VOWELS, "u"),
)  # fmt: skip
_WITHOUT_A_VOWEL = ("haya", "tava", "nava")  # before a vowel: hy, tv, nv
# Whether these began with a cluster. The counts mislead: -tva and sama- are parts of compounds.
_OUTNUMBERED = {"tava": False, "sama": True}

_LOST_FINAL = regex(rb"Sa c|[^ |]sa t|[aAiu][mdr]a [aA]|[ai]ma [iIue]|[ptz][yv]a a")
_KEPT_CLUSTER = regex(f"[ |][{CONSONANTS}]{{2}}".encode())
_OPEN_BEGINNING = regex(f"[{CONSONANTS}]a[{CONSONANTS}].")
_IS_CONSONANT = member_table(CONSONANTS)
# A sound text has more than this share of words that end in a consonant, or begin with two.
_HARDLY_ANY = 0.01
_FEWEST_LOST, _LOST_SHARE = 2, 0.02
_LONGEST_CONTEXT = 7


def with_viramas(sounds: Sounds) -> Sounds:
    """Without each a that is there only for want of a virāma. A sound text stays as it is."""
    finals = sounds.letters[:-1][sounds.gaps[1:] > 0]
    if np.count_nonzero(_IS_CONSONANT[finals]) > _HARDLY_ANY * len(finals):
        return sounds
    spaced = sounds.spaced()
    if len(_LOST_FINAL.findall(spaced)) < max(_FEWEST_LOST, _LOST_SHARE * len(finals)):
        return sounds
    has_lost_clusters = len(_KEPT_CLUSTER.findall(spaced)) <= _HARDLY_ANY * len(finals)
    kept = np.ones(len(sounds), np.bool_)
    kept[list(_false_vowels_in(spaced.decode(), has_lost_clusters))] = False
    return replace(sounds.only(kept), has_lost_viramas=True)


def _false_vowels_in(spaced: str, has_lost_clusters: bool) -> Iterator[int]:
    start = 0
    for sentence in spaced.split(_PAUSE):
        words = sentence.split()
        for word, following in zip(words, [*words[1:], _PAUSE], strict=False):
            yield from (start + n for n in _false_vowels(word, following[0], has_lost_clusters))
            start += len(word)


@lru_cache(maxsize=1 << 16)
def _false_vowels(word: str, following: str, has_lost_clusters: bool) -> tuple[int, ...]:
    if has_lost_clusters and word in _WITHOUT_A_VOWEL and following in VOWELS:
        return 1, 3
    last = len(word) - 1
    first: tuple[int, ...] = ()
    if has_lost_clusters and _began_with_cluster(word):
        word, first = word[0] + word[2:], (1,)
    return (*first, last) if _ended_in_consonant(word, following) else first


def _began_with_cluster(word: str) -> bool:
    if not _OPEN_BEGINNING.match(word):
        return False
    if word in _OUTNUMBERED:
        return _OUTNUMBERED[word]
    word = re.sub("^C", "S", re.sub("M$", "m", re.sub("o$|a[Ss]a$", "aH", word)))  # before sandhi
    beginnings, rest = _beginnings(), word[2:] + " "
    for length in range(_LONGEST_CONTEXT, 0, -1):
        with_a, without = (beginnings[head + rest[:length]] for head in (word[:2], word[0]))
        if with_a or without:
            return without > with_a
    return False


def _ended_in_consonant(word: str, following: str) -> bool:
    stem = word.removesuffix("a")
    if stem == word or not any(letter in VOWELS for letter in stem):
        return False
    shorter = [
        stem.removesuffix(final) + own
        for final, before, own in _FINALS
        if stem.endswith(final) and following in before
    ]
    if following == "a" or not shorter:
        return bool(shorter)
    # Before a vowel, only -aḥ and -e leave an a.
    longer = [word + "H", stem + "e"] if following in VOWELS else [word]
    for start in range(max(0, len(stem) - _LONGEST_CONTEXT), len(stem) + 1):
        with_a, without = (sum(_ends()[f" {w}"[start:]] for w in ws) for ws in (longer, shorter))
        if with_a or without:
            return without > with_a
    return False


@cache
def _beginnings() -> Counter[str]:
    counts: Counter[str] = Counter()
    for word, count in read_table("common-forms") + read_table("common-lemmas"):
        for length in range(2, min(len(word) + 1, _LONGEST_CONTEXT + 2) + 1):
            counts[f"{word} "[:length]] += int(count)
    return counts


@cache
def _ends() -> Counter[str]:
    counts: Counter[str] = Counter()
    for word, count in read_table("common-forms"):
        for start in range(len(word) + 1):
            counts[f" {word}"[start:]] += int(count)
    return counts
