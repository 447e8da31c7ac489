"""Sound changes inside a word. Those between words belong to the grammar package."""

import re
from functools import cache

from sandhi_core.grammar import NATVA_TRANSPARENT, NATVA_TRIGGERS, VOWELS
from sandhi_core.lexicon.forms import Endings

# 8.4.1-2: r, ṛ and ṣ make a later n retroflex, across vowels, velars, labials, h, y, v and ṃ.
_TRANSPARENT = f"[{''.join(sorted(NATVA_TRANSPARENT))}]*"
_CAUSE = re.compile(f"[{''.join(sorted(NATVA_TRIGGERS))}]({_TRANSPARENT})$")
# A final n stays (8.4.37), as do n before a stop and the n of ghn (8.4.22).
_AFFECTED = re.compile(f"^({_TRANSPARENT})(?<!G)n(?=[aAiIuUfFeEoOmyv])")

_AUGMENTED = dict(zip("aAiIeEuUoO", "AAEEEEOOOO", strict=True)) | {"f": "Ar", "C": "acC"}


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
    return tuple(ending._replace(form=with_retroflex_n(ending.form)) for ending in endings)


def augmented(base: str) -> str:
    """Prefix the a of the past tenses, which gives an initial vowel its vṛddhi (6.1.90)."""
    return _AUGMENTED.get(base[0], "a" + base[0]) + base[1:]


def unaugmented(base: str) -> str:
    """Take the augment from before a consonant, as after mā (6.4.74)."""
    return base[2:] if base.startswith("acC") else base[1:]


def ends_in_light_syllable(base: str) -> bool:
    return base[-2] in "aiufx" and base[-1] not in VOWELS
