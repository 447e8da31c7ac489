"""Why a hit has its tier: the division that supports it, or the better one against it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sandhi_core.search.arrays import Rows
from sandhi_core.search.hits import Tier
from sandhi_core.search.library.text import Text
from sandhi_core.search.ranking.assessor import Assessor
from sandhi_core.search.ranking.division import Word
from sandhi_core.search.ranking.ranker import Claims
from sandhi_core.search.ranking.windows import cut_windows, strings_around
from sandhi_core.search.symbols import EDGE, FIRST_SPACED, encode
from sandhi_core.texts import Scheme, render


@dataclass(frozen=True, slots=True)
class Reason:
    """Words are SLP1, as at a pause."""

    division: tuple[str, ...] = ()  # of the string around the hit, with the hit as a word
    rival: tuple[str, ...] = ()  # the words that otherwise stand in the hit's place
    left_word: str | None = None  # the hit's neighbours, where the division gives them
    right_word: str | None = None

    is_doubtful: bool = False

    def describe(self, scheme: Scheme = Scheme.IAST) -> str:
        rival = render(" + ".join(self.rival), scheme)
        if self.is_doubtful:
            return f"more likely {rival}" if rival else "the words around it make it unlikely"
        if len(self.division) > 1:
            support = f"the text divides as {render(' + '.join(self.division), scheme)}"
        elif self.division:
            support = "it stands as a word of its own"
        else:
            support = "judged by the breaks and the letters at its two ends"
        return f"{support}, but it may be {rival}" if rival else support


def reason_for(assessor: Assessor, text: Text, reading: Rows, tier: Tier) -> Reason:
    """`reading` is an array of one."""
    symbols, spacing = text.shard.symbols, np.array([text.spacing], np.uint8)
    case = assessor.case(symbols, reading, spacing)
    start, end = int(reading["start"][0]), int(reading["end"][0])
    if case.windows.size > 1:
        return Reason(is_doubtful=tier is Tier.POSSIBLE)
    origin = int(strings_around(symbols, reading["start"], reading["end"])[0][0]) - 1
    first, stop = start - origin, end - origin
    words, others = assessor.ranker.for_and_against(case.windows, case.claims)
    own = _place_among(words, case.claims, first, stop)
    rival: tuple[str, ...] = ()
    if tier is not Tier.SURE and _place_among(others, case.claims, first, stop) < 0:
        rival = tuple(word.form for word in others if word.start < stop and word.end > first)
    if own < 0:
        return Reason(rival=rival, is_doubtful=tier is Tier.POSSIBLE)
    left = words[own - 1].form if own else _word_across_a_space(assessor, text, start, -1)
    right = (
        words[own + 1].form if words[own + 1 :] else _word_across_a_space(assessor, text, end, 0)
    )
    return Reason(tuple(word.form for word in words), rival, left, right, tier is Tier.POSSIBLE)


def _place_among(words: Sequence[Word], claim: Claims, first: int, stop: int) -> int:
    """Which word is the hit, or -1. The two may disagree about a letter that sandhi adds."""
    for number, word in enumerate(words):
        is_there = abs(word.start - first) <= 1 and abs(word.end - stop) <= 1
        if is_there and encode(word.form)[0] == claim.initial[0] and word.final == claim.final[0]:
            return number
    return -1


def _word_across_a_space(assessor: Assessor, text: Text, position: int, side: int) -> str | None:
    """The last word before the space at a position (side -1), or the first after it (side 0)."""
    symbols = text.shard.symbols
    if not FIRST_SPACED <= symbols[position] < EDGE:
        return None
    letter = np.array([position + side])
    firsts, stops = strings_around(symbols, letter, letter + 1)
    windows = cut_windows(symbols, firsts, stops, np.array([text.spacing], np.uint8))
    words = list(assessor.ranker.words(windows))
    return words[side].form if words else None
