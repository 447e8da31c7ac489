"""What each final becomes before each initial: a table made by running the sūtras."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis import weights
from sandhi_core.analysis.word_ends import FINALS, LOSS_OF_N
from sandhi_core.arrays import Bits, Flags, Floats, Ints, bounds
from sandhi_core.grammar import CONSONANTS, VOWELS, Edge, ends
from sandhi_core.grammar.orthography import FUSED, Reach, end_spellings
from sandhi_core.index.symbols import B_OR_V, EDGE_LETTER, LETTERS, plain
from sandhi_core.index.trie import Trie, build_trie

#: The "final" that stands before a window's first word.
OPENING = len(FINALS)
MERGED, RUN_TOGETHER = -1, -2  # by sandhi; and by the want of a space, as in oghaiva
_INITIALS = sorted({*VOWELS, *CONSONANTS} & set(LETTERS))
_CLASS_NASAL = "8.4.59"


class Junctions(NamedTuple):
    """A trie of junctions as written, from a final through the next word's first letter."""

    trie: Trie
    bounds: Ints  # of each state's entries in the arrays below
    finals_of_state: Bits
    initials_of_state: Bits
    final: Ints
    initial: Ints
    split: Ints  # where in the written letters a break would stand, or one of the two above
    closed: Flags  # a consonant stands before that break
    weight: Floats  # four for each entry, by the gap at the break


class _Junction(NamedTuple):
    written: str
    final: int
    initial: str
    split: int


def build_junctions() -> Junctions:
    table: dict[_Junction, Floats] = {}
    for junction, weight in _all_junctions():
        for written in {junction.written, junction.written.replace("v", B_OR_V)}:
            spelled = junction._replace(written=written)
            table[spelled] = np.maximum(table.get(spelled, 0), weight)
    trie, states = build_trie([junction.written for junction in table])
    order = np.argsort(states, kind="stable")
    states, listed = states[order], list(table)
    entries = [listed[number] for number in order]
    final = np.array([junction.final for junction in entries])
    initial = np.array([LETTERS.index(junction.initial) for junction in entries])
    return Junctions(
        trie,
        bounds(states, trie.size),
        masks_by_state(states, final, trie.size),
        masks_by_state(states, initial, trie.size),
        final,
        initial,
        np.array([junction.split for junction in entries]),
        np.array([j.split > 0 and j.written[j.split - 1] in CONSONANTS for j in entries]),
        np.array([table[junction] for junction in entries]).ravel(),
    )


def masks_by_state(states: Ints, numbers: Ints, state_count: int) -> Bits:
    masks = np.zeros(state_count, np.uint64)
    np.bitwise_or.at(masks, states, np.uint64(1) << numbers.astype(np.uint64))
    return masks


def _all_junctions() -> Iterator[tuple[_Junction, Floats]]:
    for initial in _INITIALS:
        yield _Junction(EDGE_LETTER + initial, OPENING, initial, MERGED), np.ones(4)
    yield _Junction(EDGE_LETTER + "'", OPENING, "a", MERGED), np.ones(4)
    for number, (letters, models) in enumerate(FINALS):
        pausa = letters.replace("r", "H")
        for initial in (*_INITIALS, EDGE_LETTER):
            yield _Junction(pausa + initial, number, initial, len(pausa)), weights.UNAPPLIED
        for model in models:
            for edge in ends(model):
                if edge.replaces <= len(letters) and LOSS_OF_N not in edge.sutras:
                    yield from _spellings(number, edge)


def _spellings(final: int, edge: Edge) -> Iterator[tuple[_Junction, Floats]]:
    letters = FINALS[final].letters
    own = plain(letters[: len(letters) - edge.replaces] + edge.own)
    initial = edge.neighbour[:1] or EDGE_LETTER
    weight = weights.APPLIED * _likelihood(edge) if edge.neighbour else np.ones(4)
    if edge.shared:
        yield _Junction(own, final, initial, MERGED), weight
        if own == "A":
            yield _Junction("A'", final, initial, MERGED), weight
        return
    following = _first_sound(plain(edge.context), initial) if edge.neighbour else EDGE_LETTER
    yield _Junction(own + following, final, initial, len(own)), weight
    if fused := FUSED.get(own + following):
        yield _Junction(fused, final, initial, RUN_TOGETHER), weight
    misspelled = weight * weights.MISSPELLED
    if following == "'":
        yield _Junction(own, final, initial, len(own)), weight * weights.MISSING_AVAGRAHA
        yield _Junction(own + "a", final, initial, len(own)), misspelled
    elif own == "M":
        yield _Junction(own + initial, final, initial, 1), weights.UNAPPLIED
    elif following == "cC":
        yield _Junction(own + "C", final, initial, len(own)), weight
    for printed, _ in end_spellings(own, letters[-1], Reach.WEIGHED):
        yield _Junction(printed + following, final, initial, len(printed)), misspelled
    if letters == "m" and initial not in CONSONANTS:
        yield _Junction("M" + initial, final, initial, 1), weights.UNAPPLIED


def _first_sound(context: str, initial: str) -> str:
    """As much of a context as stands for the neighbour's initial."""
    return "cC" if initial == "C" and context.startswith("cC") else context[:1]


def _likelihood(edge: Edge) -> float:
    rarity = weights.RARE_OPTION if edge.rare else 1.0
    if _CLASS_NASAL in edge.sutras:
        rarity *= weights.CLASS_NASAL
    return rarity * (weights.HIDDEN_CONDITION if edge.condition else 1.0)
