"""What each final becomes before each initial: a table made by running the sūtras.

The letters "og" have an entry for aḥ + g, and another for o + g. The letter "e" has entries for
a + i, ā + i, a + ī and ā + ī, in which it belongs to both words.
"""

from collections.abc import Iterator
from enum import IntEnum
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.word_ends import EMPTY, FINALS, LOSS_OF_N, OPENING
from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Float64s,
    Int8s,
    Int32s,
    Int64s,
    bounds,
)
from sandhi_core.corpus.symbols import B_OR_V, EDGE_LETTER, LETTERS, plain
from sandhi_core.corpus.trie import Trie, build_trie, masks_by_state
from sandhi_core.grammar import CONSONANTS, VOWELS, Edge, ends
from sandhi_core.grammar.letters import SHAR
from sandhi_core.grammar.orthography import (
    ACROSS_A_LINE_END,
    FUSED,
    RETROFLEX_INITIALS,
    SELDOM_ACROSS_A_LINE_END,
    Reach,
    doubled,
    end_spellings,
)

MERGED = -1  # in the place of a split: one vowel stands for both words


class JunctionKind(IntEnum):
    """How usual a junction is."""

    USUAL = 0
    UNAPPLIED = 1
    RARE = 2
    CONDITIONAL = 3
    HIATUS = 4  # only for a pragṛhya vowel
    VEDIC = 5
    CLASS_NASAL = 6
    MISSPELLED = 7
    NO_AVAGRAHA = 8
    RETROFLEX = 9
    RUN_TOGETHER = 10  # by the want of a space, as in oghaiva
    UNCHANGED = 11
    LOST_VISARGA = 12  # only before a sibilant and a voiceless consonant


# A first guess at each kind's weight, by the gap at the split: none, soft, space, stop. The fitted
# weights correct it.
_APPLIED = np.array([1.0, 1.0, 1.0, 0.02])
PRIORS = np.array(
    [
        _APPLIED,
        [0.002, 0.3, 0.03, 1.0],
        *(_APPLIED * share for share in (0.01, 0.05, 0.1, 1.0, 0.05, 0.03, 0.01, 0.02, 1.0)),
        [1.0, 1.0, 1.0, 1.0],
        _APPLIED * 0.2,
    ]
)
_INITIALS = sorted({*VOWELS, *CONSONANTS} & set(LETTERS))
_CLASS_NASAL, _PRAGRHYA, _BEFORE_A_SIBILANT = "8.4.59", "6.1.125", "8.3.36"


class Junctions(NamedTuple):
    """A trie of junctions as written, from a final through the next word's first letter."""

    trie: Trie
    bounds: Int32s  # of each state's entries in the arrays below
    finals_of_state: Int64s
    final: Bytes
    initial: Bytes
    split: Int8s  # where in the written letters a break would stand, or MERGED
    is_closed: Bytes  # a consonant stands before that break
    kind: Bytes
    priors: Annotated[Float64s, Dimensions(2)]


class _Junction(NamedTuple):
    written: str
    final: int
    initial: str
    split: int
    kind: JunctionKind = JunctionKind.USUAL


def build_junctions() -> Junctions:
    usual: dict[tuple[str, int, str, int], set[JunctionKind]] = {}
    for junction in _all_junctions():
        for written in {junction.written, *(junction.written.replace(x, B_OR_V) for x in "bv")}:
            usual.setdefault((written, *junction[1:4]), set()).add(junction.kind)
    listed = [_Junction(*key, kind) for key, kinds in usual.items() for kind in _needed(kinds)]
    listed.sort()
    trie, states = build_trie([junction.written for junction in listed])
    order = np.argsort(states, kind="stable")
    states, entries = states[order], [listed[number] for number in order]
    final = np.array([junction.final for junction in entries], np.uint8)
    return Junctions(
        trie,
        bounds(states, trie.size).astype(np.int32),
        masks_by_state(states, final, trie.size),
        final,
        np.array([LETTERS.index(junction.initial) for junction in entries], np.uint8),
        np.array([junction.split for junction in entries], np.int8),
        np.array([j.written[max(j.split, 0) - 1] in CONSONANTS for j in entries], np.uint8),
        np.array([junction.kind for junction in entries], np.uint8),
        PRIORS,
    )


def _needed(kinds: set[JunctionKind]) -> list[JunctionKind]:
    """Where the usual sandhi changes nothing, the letters are right at a pause too."""
    if JunctionKind.USUAL in kinds:
        return [JunctionKind.UNCHANGED if JunctionKind.UNAPPLIED in kinds else JunctionKind.USUAL]
    return sorted(kinds)


def _all_junctions() -> Iterator[_Junction]:
    # Any letter may follow an empty final, so that every line has some division.
    for initial in LETTERS.replace(B_OR_V, ""):
        yield _Junction(EDGE_LETTER + initial, OPENING, initial, 1, JunctionKind.UNCHANGED)
        is_plain = initial in CONSONANTS or initial == EDGE_LETTER
        yield _Junction(
            initial, EMPTY, initial, 0, JunctionKind.UNCHANGED if is_plain else JunctionKind.HIATUS
        )
    yield _Junction(doubled("C"), EMPTY, "C", 0)
    for initial, printed, _ in RETROFLEX_INITIALS:
        if initial in SHAR:
            yield _Junction(printed, EMPTY, initial, 0, JunctionKind.RETROFLEX)
    for kind, changes in (
        (JunctionKind.UNCHANGED, ACROSS_A_LINE_END),
        (JunctionKind.USUAL, SELDOM_ACROSS_A_LINE_END),
    ):
        for initial, printed, _ in changes:
            yield _Junction(EDGE_LETTER + printed, OPENING, initial, 1, kind)
    for number, (letters, models) in enumerate(FINALS[:EMPTY]):
        pausa = letters.replace("r", "H")
        for initial in (*_INITIALS, EDGE_LETTER):
            yield _Junction(pausa + initial, number, initial, len(pausa), JunctionKind.UNAPPLIED)
        for edge in (edge for model in models for edge in ends(model)):
            if edge.replaces <= len(letters) and LOSS_OF_N not in edge.sutras:
                yield from _spellings(number, edge)


def _spellings(final: int, edge: Edge) -> Iterator[_Junction]:
    letters, kind = FINALS[final].letters, _kind_of(edge)
    own = plain(letters[: len(letters) - edge.replaces] + edge.own)
    initial = edge.neighbour[:1] or EDGE_LETTER
    if edge.shared:
        yield _Junction(own, final, initial, MERGED, kind)
        if own == "A":
            yield _Junction("A'", final, initial, MERGED, kind)
        if own == initial == "A":  # ऽऽ says outright that the next word begins with ā
            yield _Junction("A''", final, initial, MERGED, kind)
        return
    following = _first_sound(plain(edge.context), initial) if edge.neighbour else EDGE_LETTER
    yield _Junction(own + following, final, initial, len(own), kind)
    if kind not in (JunctionKind.USUAL, JunctionKind.VEDIC, JunctionKind.CLASS_NASAL):
        return
    if fused := FUSED.get(own + following):
        yield _Junction(fused, final, initial, MERGED, JunctionKind.RUN_TOGETHER)
    if following == "'":
        yield _Junction(own, final, initial, len(own), JunctionKind.NO_AVAGRAHA)
        yield _Junction(own + "a", final, initial, len(own), JunctionKind.MISSPELLED)
    elif following == "cC":
        yield _Junction(own + "C", final, initial, len(own), kind)
    for dental, retroflex, after in RETROFLEX_INITIALS:
        if following == dental and own[-1:] in after:
            yield _Junction(own + retroflex, final, initial, len(own), JunctionKind.RETROFLEX)
    for printed, _ in end_spellings(own, letters[-1], Reach.WEIGHED):
        yield _Junction(printed + following, final, initial, len(printed), JunctionKind.MISSPELLED)
    if letters == "m" and initial not in CONSONANTS:
        kind = JunctionKind.MISSPELLED if initial in VOWELS else JunctionKind.UNAPPLIED
        yield _Junction("M" + initial, final, initial, 1, kind)


def _first_sound(context: str, initial: str) -> str:
    """As much of a context as stands for the neighbour's initial."""
    return "cC" if initial == "C" and context.startswith("cC") else context[:1]


def _kind_of(edge: Edge) -> JunctionKind:
    if edge.vedic:
        return JunctionKind.VEDIC
    if _BEFORE_A_SIBILANT in edge.sutras and edge.replaces and not edge.own:
        return JunctionKind.LOST_VISARGA
    if _PRAGRHYA in edge.sutras:
        return JunctionKind.HIATUS
    if edge.rare:
        return JunctionKind.RARE
    if edge.condition:
        return JunctionKind.CONDITIONAL
    return JunctionKind.CLASS_NASAL if _CLASS_NASAL in edge.sutras else JunctionKind.USUAL
