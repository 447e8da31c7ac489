"""Where the letters of two passages differ, and whether that is a variant.

"dharmmaḥ ca tatra" and "dharmaś ca yatra" differ in three places. The first is spelling. The second
is sandhi, since the grammar joins ḥ + c into śc. Only the third lowers their similarity.
"""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple, Self

from rapidfuzz.distance import Levenshtein

from sandhi_core.arrays import Bytes
from sandhi_core.corpus.symbols import (
    B_OR_V,
    CODE_MASK,
    EDGE,
    EDGE_LETTER,
    FIRST_SOFT,
    LETTERS,
    decode,
)
from sandhi_core.grammar import VOWELS
from sandhi_core.grammar.joining import join
from sandhi_core.grammar.orthography import spelling_key

CONTEXT = 2  # letters; differences with fewer between them are one
_MOST_EDITS_AT_A_JUNCTION = 4
_SHORT_WORD = 4  # letters; the sūtras name some of these, such as saḥ
_ANY_WORD = "pal"  # a start that no sūtra names
_ANY_INITIAL = "gctnla"  # one of each kind that changes the end of a word
_VISARGA_BEFORE_SIBILANT = re.compile("H(?=[Szs])")
_AS_SOUNDS = str.maketrans(B_OR_V, "v")


class Change(IntEnum):
    """How two readings differ, the slightest first."""

    NONE = 0
    SPELLING = 1
    SANDHI = 2
    VARIANT = 3
    LACKING = 4  # a start or an end of the query, which the hit does not reach

    def __str__(self) -> str:
        return self.name.lower()


class Wording(NamedTuple):
    """The letters of a passage, and what sandhi needs to know of their place."""

    letters: str  # SLP1
    symbols: bytes  # the same with their gaps, and the symbol after them

    @classmethod
    def of(cls, stream: Bytes, start: int, end: int) -> Self:
        symbols = stream[start : end + 1].tobytes().ljust(end + 1 - start, bytes([EDGE]))
        return cls(decode(stream[start:end]).translate(_AS_SOUNDS), symbols)

    def part(self, start: int, end: int) -> "Wording":
        return Wording(self.letters[start:end], self.symbols[start : end + 1])

    def has_break(self, position: int) -> bool:
        return self.symbols[position] >= FIRST_SOFT


class Difference(NamedTuple):
    ours: range
    theirs: range
    edits: int
    change: Change


def differences(ours: Wording, theirs: Wording) -> Iterator[Difference]:
    for own, other, edits in _clusters(ours.letters, theirs.letters):
        yield Difference(own, other, edits, change_at(ours, own, theirs, other, edits))


def cost(ours: Wording, theirs: Wording) -> int:
    """The letters to change, put in or leave out, beyond spelling and sandhi."""
    return sum(d.edits for d in differences(ours, theirs) if d.change is Change.VARIANT)


@lru_cache(maxsize=1 << 14)
def unspelled(letters: str) -> str:
    """The same for all spellings of some sounds."""
    return spelling_key(_VISARGA_BEFORE_SIBILANT.sub("", letters))


def _clusters(ours: str, theirs: str) -> list[tuple[range, range, int]]:
    found: list[tuple[range, range, int]] = []
    for tag, i, i_end, j, j_end in Levenshtein.opcodes(ours, theirs).as_list():
        if tag != "equal":
            edits = max(i_end - i, j_end - j)
            if found and i - found[-1][0].stop < CONTEXT:
                own, other, earlier = found.pop()
                i, j, edits = own.start, other.start, edits + earlier
            found.append((range(i, i_end), range(j, j_end), edits))
    return found


def change_at(ours: Wording, own: range, theirs: Wording, other: range, edits: int) -> Change:
    """The letters on either side of the two ranges must agree, as far as `around` looks."""
    if unspelled(around(ours, own)) == unspelled(around(theirs, other)):
        return Change.SPELLING
    if edits <= _MOST_EDITS_AT_A_JUNCTION and (
        _is_sandhi(ours, own, theirs, other) or _is_sandhi(theirs, other, ours, own)
    ):
        return Change.SANDHI
    return Change.VARIANT


def around(wording: Wording, place: range) -> str:
    """The letters of a place, with the few beside it on which spelling and sandhi depend."""
    return wording.letters[max(place.start - CONTEXT, 0) : place.stop + CONTEXT]


def _is_sandhi(plain: Wording, place: range, joined: Wording, other: range) -> bool:
    """Whether the sūtras make the one from the other."""
    letters, wanted = plain.letters, around(joined, other)
    first, stop = max(place.start - CONTEXT, 0), min(place.stop + CONTEXT, len(letters))
    for cut in range(first + 1, stop):
        if plain.has_break(cut):
            results = _joined(plain, first, cut, letters[cut])
            if any(unspelled(r + letters[cut + 1 : stop]) == unspelled(wanted) for r in results):
                return True
    if place.stop == len(letters) and letters:
        return _ends_so(plain, first, joined, wanted)
    return place.start == 0 and _starts_so(letters[:stop], joined, wanted)


def _ends_so(plain: Wording, first: int, joined: Wording, wanted: str) -> bool:
    """The last word meets what follows in the other passage, or anything if that is unknown."""
    end, following = len(plain.letters), joined.symbols[-1]
    if following == EDGE:
        meetings = [(initial, wanted + initial) for initial in _ANY_INITIAL]
    else:
        initial = _letter(following).replace("'", "a")
        meetings = [(initial, wanted + _letter(following))]
        if following < FIRST_SOFT:
            meetings += [(vowel, wanted) for vowel in VOWELS]
    return any(
        unspelled(result) == unspelled(letters)
        for initial, letters in meetings
        for result in _joined(plain, first, end, initial)
    )


def _starts_so(start: str, joined: Wording, wanted: str) -> bool:
    """An initial has been elided, has merged with the vowel before it, or has become ch or dh."""
    if wanted[:1] == "'":
        return start == "a" + wanted[1:]
    if not start or start[1:] != wanted[1:]:
        return False
    finals = ["at"] if joined.has_break(0) else ["at", "a", "i", "u"]
    return any(
        result.endswith(wanted[:1])
        for final in finals
        for result in _junctions(_ANY_WORD + final, start[0])
    )


def _joined(wording: Wording, first: int, cut: int, initial: str) -> Iterator[str]:
    """What the letters `first:cut`, which end a word, become together with an initial."""
    letters = wording.letters
    starts = (n for n in range(cut - 1, max(cut - _SHORT_WORD, 0) - 1, -1) if wording.has_break(n))
    start = next(starts, None)
    if start is not None:
        word = letters[start:cut].replace("'", "a")
    else:
        end = letters[max(cut - 2, 0) : cut].replace("'", "a")
        word = _ANY_WORD + "a" * (end[0] not in VOWELS) + end
    kept = min(cut - first, len(word), 2)
    for result in _junctions(word, initial):
        yield letters[first : cut - kept] + result[len(word) - kept :]


@lru_cache(maxsize=1 << 14)
def _junctions(word: str, initial: str) -> tuple[str, ...]:
    """The word and the initial as the sūtras join them."""
    if initial in f"'MH{EDGE_LETTER}" or word[0] in "MH" or EDGE_LETTER in word:
        return ()
    rest = "la" if initial in VOWELS else "ala"
    return tuple(text.replace(" ", "")[: -len(rest)] for text in join([word, initial + rest]).texts)


def _letter(symbol: int) -> str:
    return LETTERS[symbol & CODE_MASK].translate(_AS_SOUNDS)
