"""How editors spell what the sūtras give. Matching, analysis and explanation all read this.

The sūtras make tān + lokān into tām̐l lokān, and editions print tāṃl, tāṃ or tāl. No sūtra is
cited for such a difference, and it never hides a hit.
"""

import re
from collections.abc import Collection
from enum import IntEnum
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from sandhi_core.grammar.letters import CONSONANTS, IN, JHAY, PLUTA, SHAR, VOWELS, nasal_of

BREAKS = " -|"
"""A space; a hyphen or the like; punctuation, a line end or the text's edge."""

AT_A_BREAK, ANYWHERE = "at a break", "anywhere"


class Reach(IntEnum):
    """How far a spelling is followed up. Each level includes those below it."""

    NAMED = 0  # the search finds it as another spelling, and the explanation gives it its name
    SEARCHED = 1
    WEIGHED = 2  # common enough for the analysis to reckon with it


class EndSpelling(NamedTuple):
    finals: str  # the last letters of the words that it concerns; "" for any word
    derived: str
    printed: str
    reach: Reach = Reach.SEARCHED
    before: str = ""  # the letters that follow it, unless they are those that the sūtra needs


class StartSpelling(NamedTuple):
    initials: Collection[str]
    derived_after: Collection[str]  # the letter that the sūtras leave before it; "" is a pause
    printed_after: Collection[str]


class ChangedInitial(NamedTuple):
    initial: str
    printed: str
    after: Collection[str] = ()


_NASALS = "NYRnmM"
END_SPELLINGS = (
    EndSpelling("n", "~l", "M", Reach.WEIGHED),
    EndSpelling("n", "~l", "l", Reach.WEIGHED),
    EndSpelling("n", "~l", "n", Reach.NAMED),
    EndSpelling("n", "Y", "M", Reach.WEIGHED),
    EndSpelling("n", "Y", "n"),
    EndSpelling("n", "R", "M", Reach.WEIGHED),
    EndSpelling("n", "R", "n"),
    EndSpelling("mM", "M", "M", before=AT_A_BREAK),
    EndSpelling("mM", "M", "m"),
    EndSpelling("NYRn", "M", "m", Reach.NAMED),
    *(EndSpelling(_NASALS, 2 * nasal, nasal, Reach.NAMED) for nasal in "NYRnm"),
    *(EndSpelling(_NASALS, nasal, "M", Reach.NAMED) for nasal in "Nnm"),
    *(EndSpelling("NYRmM", nasal, "M", Reach.NAMED) for nasal in "YR"),
    EndSpelling("k", "g", "j", Reach.NAMED),  # ajanta
    EndSpelling("", "H", "H", before=ANYWHERE),
    EndSpelling("", "H", "s", before=AT_A_BREAK),
    EndSpelling("", "a", "a", before="'"),  # an avagraha for an a that has merged
    EndSpelling("", "A", "A", before="'"),
    EndSpelling("", "c", "", before="C"),  # ch for cch
)
START_SPELLINGS = (
    *(
        StartSpelling(VOWELS | CONSONANTS, [end.derived], end.printed)
        for end in END_SPELLINGS
        if end.reach >= Reach.SEARCHED and end.printed in ("n", "m")  # the neighbour's own final
    ),
    StartSpelling("C", ("c", ""), VOWELS),  # ch for cch
    StartSpelling(VOWELS, ["g"], "j"),  # the grammarians' own terms keep a palatal: ajanta
    StartSpelling(CONSONANTS, ["a"], "'"),
)
RETROFLEX_INITIALS = (
    ChangedInitial("s", "z", {*IN.terms, "k"}),
    ChangedInitial("n", "R", {*IN.terms, *"aAM"}),  # its cause may lie beyond any vowel (8.4.2)
)
"""What a member's first letter may become in a compound, whichever sūtra names the words."""

ACROSS_A_LINE_END = (ChangedInitial("a", "'"), ChangedInitial("S", "C"))
SELDOM_ACROSS_A_LINE_END = (ChangedInitial("h", "D"),)
"""Editors keep these changes of a line's first letter, though a daṇḍa parts it from their cause."""

BEFORE_CHATVA = "kcwp"
"""After these, editions have either ś or ch inside a compound, since 8.4.63 is optional."""

FUSED = {"ai": "E", "au": "O", "gh": "G", "qh": "Q", "dh": "D", "bh": "B"}
"""Two sounds that read as one where Latin letters are run together: ogha iva as oghaiva."""

UNASPIRATED = dict(zip("KGCJWQTDPB", "kgcjwqtdpb", strict=True))

_NOT_LETTERS = str.maketrans("", "", f"{BREAKS}+…'{PLUTA}")
_BREAKS = str.maketrans("", "", BREAKS)
_AS_IN_TEXTS = str.maketrans("~ZV", "MHH", PLUTA)
_ALIKE = str.maketrans("~ZVb", "MHHv")
_NASAL = re.compile("[NYRnm](?![aAiIuUfFxXeEoO])")
_FIRST_OF_A_PAIR = re.compile(
    "|".join(f"{a}(?={b})" for a, b in zip("kgcjwqtdpvM", [*"KGCJWQTDPB", "[NYRnm]"], strict=True))
)
_RUN = re.compile(r"(.)\1+")


@lru_cache(maxsize=4096)
def end_spellings(derived: str, final: str, reach: Reach) -> list[tuple[str, EndSpelling]]:
    """How editions also print `derived`, the end of a word whose own last letter is `final`."""
    rows = [
        row
        for row in END_SPELLINGS
        if row.reach >= reach
        and (not row.finals or final in row.finals)
        and derived.endswith((row.derived, as_in_texts(row.derived)))
    ]
    longest = max((len(row.derived) for row in rows), default=0)
    return [(derived[:-longest] + row.printed, row) for row in rows if len(row.derived) == longest]


def printed_before(initial: str, derived: str) -> set[str]:
    """What editions also print before a word's initial, where the sūtras leave `derived`."""
    return {
        letter
        for row in START_SPELLINGS
        if initial in row.initials and derived in row.derived_after
        for letter in row.printed_after
    }


def alike_before(following: str) -> set[tuple[str, str]]:
    """Each letter that editions print inside a word before `following`, with one it stands for.

    The anusvāra and a nasal stand for each other, and by 8.3.36 so do ḥ and a sibilant.
    """
    pairs: set[tuple[str, str]] = set()
    if following in JHAY or following in ("n", "m"):
        pairs.update(permutations(("M", nasal_of(following)), 2))
    if following in JHAY:
        pairs.update(("n", own) for own in {"M", nasal_of(following)} - {"n"})
    if following in SHAR:
        pairs.update(permutations(("H", following), 2))
    return pairs | {("m", "M")} if following == "v" else pairs


def doubles_of(consonant: str) -> set[str]:
    """What editions print before a consonant to double it. r and h are never doubled."""
    if consonant not in CONSONANTS or consonant in "rh":
        return set()
    return {doubled(consonant)[0], *"M" * (consonant in "nm")}


def doubled(consonant: str) -> str:
    """tt for t, and ddh for dh."""
    return UNASPIRATED.get(consonant, consonant) + consonant


def letters_of(text: str) -> str:
    """The sounds alone, without breaks, avagrahas, or the signs of a step's state."""
    return text.translate(_NOT_LETTERS)


def unbroken(text: str) -> str:
    return text.translate(_BREAKS)


def as_in_texts(sounds: str) -> str:
    """Texts reach the grammar with m̐ folded to ṃ, ẖ and ḫ to ḥ, and no sign of pluti."""
    return sounds.translate(_AS_IN_TEXTS)


@lru_cache(maxsize=4096)
def plain(sounds: str) -> str:
    """The letters alone, as a text would have them."""
    return as_in_texts(letters_of(sounds))


@lru_cache(maxsize=4096)
def spelling_key(sounds: str) -> str:
    """The same for two spellings that differ only in doubling, nasals, or b and v."""
    single = _RUN.sub(r"\1", letters_of(sounds).translate(_ALIKE))
    single = _NASAL.sub("M", _FIRST_OF_A_PAIR.sub("", single))
    return _RUN.sub(r"\1", single)
