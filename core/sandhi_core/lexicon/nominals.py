"""The lexicon's nouns, adjectives, pronouns, numerals and bound finals."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sandhi_core.lexicon.declension import declension, derived_declension
from sandhi_core.lexicon.forms import Inflected, Kind, Series
from sandhi_core.lexicon.tables import read_table, share_of_text

ADJECTIVE = "a"
ADJECTIVE_WITH_I = "aI"  # its feminine is in -ī, or in both -ā and -ī
_INDECLINABLE = "i"

_ADJECTIVE_GENDERS = {"m": 0.52, "n": 0.26, "f": 0.22}
_I_FEMININE_SHARE = 0.7
_I_FEMININES = {"a": "I", "u": "vI"}

# 7.4.26, 7.4.32: the stem's end before kṛ and bhū, as in śuklīkaroti.
_CVI_ENDINGS = {"a": "I", "A": "I", "i": "I", "an": "I", "in": "I", "u": "U", "f": "rI"}
_CVI_SHARE = 0.002


class Nominal(NamedTuple):
    word_class: str  # genders such as `mn`, or one of the classes of adjective
    level: int
    is_pronoun: bool = False


@cache
def nominals() -> dict[str, list[Nominal]]:
    """Return the entries of each stem that can be a word by itself."""
    # A later group overrides what an earlier one says of the same stem.
    return (
        _entries("nouns", "adjectives")
        | _entries("irregular-nouns", "numerals")
        | _entries("pronouns", are_pronouns=True)
    )


@cache
def finals() -> dict[str, list[Nominal]]:
    """Return the entries of suffixes, and of stems that only end compounds."""
    return _entries("finals")


def _entries(*files: str, are_pronouns: bool = False) -> dict[str, list[Nominal]]:
    entry = cache(lambda word_class, level: Nominal(word_class, int(level), are_pronouns))
    entries: dict[str, list[Nominal]] = {}
    for name in files:
        for stem, word_class, level in read_table(name):
            entries.setdefault(stem, []).append(entry(word_class, level))
    return entries


def genders_of(word_class: str) -> dict[str, float]:
    """Return the share of each gender in the uses of a word of this class."""
    if word_class in (ADJECTIVE, ADJECTIVE_WITH_I):
        return _ADJECTIVE_GENDERS
    return dict.fromkeys(word_class, 1 / len(word_class))


def inflect(stem: str, word_class: str, share: float = 1.0) -> Iterator[Series]:
    """Decline `stem` in all the genders of its class."""
    for gender, gender_share in genders_of(word_class).items():
        remaining = share * gender_share
        if gender == "f" and word_class == ADJECTIVE_WITH_I and stem[-1] in _I_FEMININES:
            yield from i_feminine(stem, remaining * _I_FEMININE_SHARE)
            remaining *= 1 - _I_FEMININE_SHARE
        yield from declension(stem, gender, remaining)


def i_feminine(stem: str, share: float) -> Iterator[Series]:
    """Decline the feminine in -ī of a stem in -a or -u: sundarI, gurvI."""
    if stem[-1] in _I_FEMININES:
        yield from derived_declension(stem[:-1] + _I_FEMININES[stem[-1]], "f", share)


def cvi_form(stem: str) -> Iterator[Series]:
    for end, replacement in _CVI_ENDINGS.items():
        if stem.endswith(end) and len(stem) > len(end) + 1:
            ending = Inflected(replacement, Kind.STEM, "before kṛ or bhū", _CVI_SHARE)
            yield Series(stem.removesuffix(end), (ending,))


def as_pronoun(series: Series) -> Series:
    """Mark the case forms as particles, since they cannot end a compound."""
    return _with_kinds(series, {Kind.NOUN: Kind.PARTICLE})


def as_bound(series: Series) -> Series:
    """Mark the forms as needing a compound member before them."""
    return _with_kinds(series, {Kind.NOUN: Kind.FINAL, Kind.STEM: Kind.FINAL_STEM})


def _with_kinds(series: Series, kinds: dict[Kind, Kind]) -> Series:
    endings = (
        ending._replace(kind=kinds.get(ending.kind, ending.kind)) for ending in series.endings
    )
    return series._replace(endings=tuple(endings))


def bound_forms(stem: str) -> Iterator[Series]:
    """Decline `stem` if it is listed as a suffix or as a stem that only ends compounds."""
    for word_class, level, _ in finals().get(stem, ()):
        if word_class == _INDECLINABLE:
            yield Series(stem, (Inflected("", Kind.FINAL, "suffix", 1.0),), share_of_text(level))
        else:
            yield from map(as_bound, inflect(stem, word_class, share_of_text(level)))
