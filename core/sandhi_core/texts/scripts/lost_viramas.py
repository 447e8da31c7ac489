"""Text from a converter that dropped the virāma at a word's end and in its first cluster.

A much-copied Mahābhārata has दरौपदेयाश च and वचनम अब्रवीत. But अकुर्वत is right as it stands, so
each a is judged: by the sandhi with the next word, and then by how common words begin and end.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache

from sandhi_core.lexicon.tables import read_table
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.schemes import CONSONANTS, VOWELS

PAUSE = "|"
_VOICED = VOWELS + "gGjJqQdDbByrlvh"
_NASALS = "nm"
# What a word may end in, before which letters, and what it then ends in by itself.
_FINALS = (
    ("MS", "cC", "n"), ("Ms", "tT", "n"), ("S", "cC", "H"), ("s", "tT", "H"), ("z", "wW", "H"),
    ("r", _VOICED + _NASALS, "H"), ("r", _VOICED + _NASALS, "r"),
    ("t", "kKtTpPs" + PAUSE, "t"), ("d", _VOICED, "t"), ("c", "cC", "t"), ("j", "jJ", "t"),
    ("l", "l", "t"), ("n", _NASALS, "t"), ("nn", VOWELS, "n"), ("Y", "jSC", "n"),
    ("n", VOWELS + "kKgGdDnpPbBmyrvzsh" + PAUSE, "n"), ("m", VOWELS + PAUSE, "m"),
    ("k", "kKcCtTpPSzs" + PAUSE, "k"), ("g", _VOICED, "k"), ("N", _NASALS + VOWELS + PAUSE, "k"),
    ("w", "kKcCtTpPSzs" + PAUSE, "w"), ("q", _VOICED, "w"),
    ("y", VOWELS, "i"), ("y", VOWELS, "I"), ("Av", VOWELS, "O"), ("v", VOWELS, "u"),
)  # fmt: skip
_WITHOUT_A_VOWEL = ("haya", "tava", "nava")  # before a vowel: hy, tv, nv
# Whether these began with a cluster. The counts mislead: -tva and sama- are parts of compounds.
_OUTNUMBERED = {"tava": False, "sama": True}

_LOST_FINAL = regex(rb"Sa c|[^ |]sa t|[aAiu][mdr]a [aA]|[ai]ma [iIue]|[ptz][yv]a a")
_KEPT_FINAL = regex(f"[{CONSONANTS}][ |]".encode())
_KEPT_CLUSTER = regex(f"[ |][{CONSONANTS}]{{2}}".encode())
_OPEN_BEGINNING = regex(f"[{CONSONANTS}]a[{CONSONANTS}].")
_FEWEST_LOST, _LOST_SHARE, _KEPT_SHARE = 2, 0.02, 0.1
_LONGEST_CONTEXT = 7


def first_lost_virama(spaced: bytes) -> int | None:
    """The letter at which a text, as `Sounds.spaced` gives it, first shows the damage."""
    lost = [match.start() for match in _LOST_FINAL.finditer(spaced)]
    if len(lost) < max(_FEWEST_LOST, _LOST_SHARE * spaced.count(b" ")):
        return None
    if len(_KEPT_FINAL.findall(spaced)) > _KEPT_SHARE * len(lost):
        return None
    return len(spaced[: lost[0]].translate(None, b" |"))


def find_false_vowels(spaced: bytes) -> Iterator[int]:
    """The indices, among the letters, of each a that is there only for want of a virāma."""
    if first_lost_virama(spaced) is None:
        return
    has_lost_clusters = len(_KEPT_CLUSTER.findall(spaced)) < _LOST_SHARE * spaced.count(b" ")
    start = 0
    for sentence in spaced.decode().split(PAUSE):
        words = sentence.split()
        for word, following in zip(words, [*words[1:], PAUSE], strict=False):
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
