"""The kinds of difference that a collation sets aside, unless the user has them count."""

import re
from collections.abc import Collection
from enum import StrEnum

from sandhi_core.corpus.symbols import STOPS, VOWEL_LETTERS
from sandhi_core.grammar import CONSONANTS
from sandhi_core.grammar.orthography import doubled
from sandhi_core.passages.differences import Change, Wording, around, change_at, unspelled


class Spelling(StrEnum):
    B_AND_V = "b-v"  # bala, vala
    DOUBLING = "doubling"  # dharma, dharmma
    NASALS = "nasals"  # śaṃkara, śaṅkara
    SIBILANTS = "sibilants"  # raśmi, rasmi; duḥsaha, dussaha
    SANDHI = "sandhi"  # rāmaḥ ca, rāmaś ca


# Two spellings differ in a kind if its pattern finds other letters in the one than in the other.
_MARKS = {
    Spelling.B_AND_V: re.compile(r"([bv])\1*"),
    Spelling.DOUBLING: re.compile(f"({'|'.join(map(doubled, sorted(CONSONANTS)))})"),
    Spelling.NASALS: re.compile(r"([NYRnmM])\1*"),
    Spelling.SIBILANTS: re.compile(r"([SzsH])\1*"),
}
_ONE_SIBILANT = str.maketrans("Sz", "ss")
_FINAL_N = re.compile("n(?=[kKgGpPbByrvzsh]|$)")  # Here no sūtra makes n of m, or ṃ of n.
_FINAL_BEFORE_ITS_LIKE = re.compile(
    f"(?<=[{VOWEL_LETTERS}])(?:[nmM][nm]|H[Szs](?![{STOPS}]))"  # ḥ may go before st, sp and sk
)


def is_spelling(
    ours: Wording, own: range, theirs: Wording, other: range, counted: Collection[Spelling]
) -> bool:
    """Whether two places differ only in what is set aside. The letters beside them agree."""
    if _is_other_ending(ours, own, theirs, other) or _is_other_ending(theirs, other, ours, own):
        return False
    if _spelled_alike(around(ours, own), around(theirs, other), counted):
        return True
    edits = max(len(own), len(other))
    return Spelling.SANDHI not in counted and (
        change_at(ours, own, theirs, other, edits) is Change.SANDHI
    )


def read_alike(ours: str, theirs: str, counted: Collection[Spelling]) -> bool:
    """Whether two readings, of whole words, differ only in spelling that is set aside."""
    has_other_ending = _FINAL_N.findall(ours) != _FINAL_N.findall(theirs)
    return not has_other_ending and _spelled_alike(ours, theirs, counted)


def _spelled_alike(ours: str, theirs: str, counted: Collection[Spelling]) -> bool:
    return ours == theirs or (
        unspelled(ours.translate(_ONE_SIBILANT)) == unspelled(theirs.translate(_ONE_SIBILANT))
        and all(
            marks.findall(ours) == marks.findall(theirs)
            for kind, marks in _MARKS.items()
            if kind in counted
        )
    )


def _is_other_ending(ours: Wording, own: range, theirs: Wording, other: range) -> bool:
    """What is mere spelling inside a word tells tān from tām, and evaṃ me from eva me."""
    if len(own) != 1 or not (ours.has_break(own.stop) or theirs.has_break(other.stop)):
        return False
    if other:
        return bool(_FINAL_N.match(ours.letters, own.start)) and len(other) == 1
    return bool(_FINAL_BEFORE_ITS_LIKE.match(ours.letters, own.start))
