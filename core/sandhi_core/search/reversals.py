"""Sandhi read backwards: the ends and starts that a text has, each with what it may stand for.

The sūtras turn aḥ into o, so a typed o may stand for aḥ. The pairs come from running them on a
model of each final and initial.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sandhi_core.analysis.word_ends import LOSS_OF_N
from sandhi_core.grammar import VOWELS, Edge
from sandhi_core.grammar.neighbours import FILLER
from sandhi_core.grammar.orthography import Reach, as_in_texts, end_spellings
from sandhi_core.search.matching.common_edges import ends, starts

# Of two readings that are equally good, the one that comes first here is taken.
_FINALS = "aH AH e E O o i u I U f iH uH at an An In am aw ak aN a A"
_INITIALS = "S C h st sT s n a i I u e o f"
_COMMON_FINALS = frozenset("aiutk")
_RARE_INITIALS = frozenset("fFxNYR")
_AYADI, _VEDIC_NASAL = "6.1.78", "8.3.9"


class Reversal(NamedTuple):
    written: str
    own: str


@cache
def reversed_ends() -> list[Reversal]:
    found = (
        _without_common_start(written, final)
        for final in _FINALS.split()
        for edge in ends(FILLER + final)
        if _is_printed(edge)
        for written in _spellings(final[: len(final) - edge.replaces] + edge.own, final[-1])
        if written != final
    )
    return list(dict.fromkeys(found))


@cache
def reversed_starts() -> list[Reversal]:
    found = (
        Reversal(written, initial)
        for initial in _INITIALS.split()
        for edge in starts(initial + "U" * (initial not in VOWELS) + FILLER)
        if edge.neighbour in _COMMON_FINALS and not edge.rare
        for written in _as_selected(edge, edge.own + initial[edge.replaces :])
        if written != initial
    )
    return list(dict.fromkeys(found))


def _is_printed(edge: Edge) -> bool:
    """Two rare ends are kept, because nothing else explains them: haray iha, and devām̐ iha."""
    if edge.neighbour in _RARE_INITIALS or LOSS_OF_N in edge.sutras:
        return False
    return not edge.rare or edge.sutras == (_AYADI,) or _VEDIC_NASAL in edge.sutras


def _spellings(derived: str, final: str) -> list[str]:
    printed = (text for text, _ in end_spellings(derived, final, Reach.WEIGHED))
    return [as_in_texts(derived), derived, *printed]


def _without_common_start(written: str, final: str) -> Reversal:
    """ś stands for ḥ after any vowel, so the model's vowel is no part of the pair."""
    is_kept = len(written) > 1 < len(final) and written[0] == final[0]
    return Reversal(written[is_kept:], final[is_kept:])


def _as_selected(edge: Edge, start: str) -> Iterator[str]:
    """A reader may take the c of tac chrutvā with the second word, and leave the a of maharṣi."""
    yield start
    if edge.context + start == "cC":
        yield edge.context + start
    if edge.shared and len(start) > 1:
        yield start[1:]
