"""Sound changes inside a word. Those between words belong to the grammar package."""

import re
from functools import cache, lru_cache

from sandhi_core.grammar import NATVA_TRANSPARENT, NATVA_TRIGGERS, VOWELS
from sandhi_core.lexicon.forms import Endings

# 8.4.1-2: r, ṛ and ṣ make a later n retroflex, across vowels, velars, labials, h, y, v and ṃ.
_TRANSPARENT = f"[{''.join(sorted(NATVA_TRANSPARENT))}]*"
_CAUSE = re.compile(f"[{''.join(sorted(NATVA_TRIGGERS))}]({_TRANSPARENT})$")
# A final n stays (8.4.37), as do n before a stop and the n of ghn (8.4.22).
_AFFECTED = re.compile(f"^({_TRANSPARENT})(?<!G)n(?=[aAiIuUfFeEoOmyv])")

_AUGMENTED = dict(zip("aAiIeEuUoO", "AAEEEEOOOO", strict=True)) | {"f": "Ar", "C": "acC"}
_AT_A_PAUSE = str.maketrans("sMdgqbDcj", "Hmtkwptkk")
_BEFORE_A_VOWEL = dict(
    zip("aAiIuUfFxXeEoO", ("", "", *"yyvvrrll", "ay", "Ay", "av", "Av"), strict=True)
)
# 8.2.30-41, 8.4.41, 8.4.53, 8.4.55: a stem's last consonant, an ending's first, and what they give.
_CLUSTERS = (
    ("cj", "t", "kt"), ("cj", "T", "kT"), ("cjh", "D", "gD"), ("cjSzh", "s", "kz"),
    ("d", "t", "tt"), ("d", "T", "tT"), ("dD", "s", "ts"), ("D", "t", "dD"), ("D", "T", "dD"),
    ("tD", "D", "dD"), ("Sz", "t", "zw"), ("Sz", "T", "zW"), ("Sz", "D", "qQ"), ("h", "t", "gD"),
    ("B", "t", "bD"), ("B", "s", "ps"), ("r", "s", "rz"), ("m", "t", "nt"), ("m", "T", "nT"),
    ("mn", "s", "Ms"), ("m", "m", "nm"), ("s", "D", "D"),
)  # fmt: skip


@lru_cache(maxsize=16)
def retroflexes(base: str) -> bool:
    """Tell whether `base` turns an n of its endings into ṇ."""
    return _CAUSE.search(base) is not None


def retroflexes_from_afar(base: str) -> bool:
    """Tell whether the cause of ṇ lies so far back that it may be in another compound member."""
    cause = _CAUSE.search(base)
    return cause is not None and sum(letter in VOWELS for letter in cause[1]) >= 2


def with_retroflex_n(ending: str) -> str:
    """Return `ending` as it is after a base that retroflexes."""
    return _AFFECTED.sub(r"\1R", ending)


def add_suffix(base: str, suffix: str) -> str:
    return base + (with_retroflex_n(suffix) if retroflexes(base) else suffix)


def endings_after(base: str, endings: Endings) -> Endings:
    """Return `endings` as they are after `base`."""
    return _retroflexed(endings) if retroflexes(base) else endings


@cache
def _retroflexed(endings: Endings) -> Endings:
    return Endings(tuple(e._replace(form=with_retroflex_n(e.form)) for e in endings.each))


def augmented(base: str) -> str:
    """Prefix the a of the past tenses, which gives an initial vowel its vṛddhi (6.1.90)."""
    return _AUGMENTED.get(base[:1], "a" + base[:1]) + base[1:]


def joined_to_stem(last: str, ending: str) -> str:
    """A stem's last letter with an athematic ending after it: c + ti is kti, and ṛ + e is re."""
    first = ending[:1]
    if last in VOWELS:
        if first in VOWELS:
            return _BEFORE_A_VOWEL[last] + ending
        return last + ("z" + ending[1:] if first == "s" and last not in "aA" else ending)
    if ending in ("t", "H"):  # 8.2.23 leaves one consonant
        return at_a_pause("a" + last)[1:]
    if first == "h":
        return joined_to_stem(last, "D" + ending[1:])
    for stems, initial, joined in _CLUSTERS:
        if last in stems and first == initial:
            return joined + ending[1:]
    return last + ending


def at_a_pause(word: str) -> str:
    """The word with the usual spelling of its last letter: rāmaḥ for rāmas, tat for tad.

    A final ar stays, because its sandhi is not that of aḥ.
    """
    if word.endswith("r") and not word.endswith("ar"):
        return word[:-1] + "H"
    return word[:-1] + word[-1].translate(_AT_A_PAUSE)
