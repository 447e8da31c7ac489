"""Why a hit has its tier: the division that supports it, or the better one against it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.division import Word
from sandhi_core.analysis.ranker import ANY, Ranker
from sandhi_core.analysis.windows import cut_windows, strings_around
from sandhi_core.arrays import Ints, Rows
from sandhi_core.index.symbols import EDGE, FIRST_SPACED, LETTERS
from sandhi_core.index.text import Text
from sandhi_core.search.hits import Tier
from sandhi_core.search.scoring import HitScorer
from sandhi_core.texts import Scheme, render

_FIRST, _LAST = 0, -1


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


class _Place(NamedTuple):
    """Where in its window a hit is, and with which initial and final."""

    start: int
    end: int
    initial: int
    final: int

    def among(self, words: Sequence[Word]) -> int | None:
        """Which word is the hit. The two may disagree about a letter that sandhi adds."""
        for number, word in enumerate(words):
            is_there = abs(word.start - self.start) <= 1 and abs(word.end - self.end) <= 1
            if is_there and (LETTERS.index(word.form[0]), word.final) == (self.initial, self.final):
                return number
        return None


def reasons_for(scorer: HitScorer, text: Text, readings: Rows, tiers: Ints) -> Iterator[Reason]:
    symbols, count = text.shard.symbols, len(readings)
    starts, ends = readings["start"], readings["end"]
    case = scorer.case(symbols, readings, text.spacing_rows(count))
    supporting, others = (
        _by_window(words) for words in scorer.ranker.for_and_against(case.windows, case.claims)
    )
    origins = strings_around(symbols, starts, ends)[0] - 1
    columns = (starts - origins, ends - origins, case.claims.initial, case.claims.final)
    places = map(_Place, *(column[:count].tolist() for column in columns))
    lefts = _words_across_spaces(scorer.ranker, text, starts, _LAST)
    rights = _words_across_spaces(scorer.ranker, text, ends, _FIRST)
    for number, (place, tier) in enumerate(zip(places, tiers.tolist(), strict=True)):
        rival: tuple[str, ...] = ()
        is_word = ANY not in (place.initial, place.final)
        if is_word and tier != Tier.SURE and place.among(others[number]) is None:
            rival = tuple(
                w.form for w in others[number] if w.start < place.end and w.end > place.start
            )
        own = place.among(supporting[number])
        if own is None:
            yield Reason(rival=rival, is_doubtful=tier == Tier.POSSIBLE)
        else:
            division = tuple(word.form for word in supporting[number])
            left, _, right = (lefts.get(number), *division, rights.get(number))[own : own + 3]
            yield Reason(division, rival, left, right, tier == Tier.POSSIBLE)


def _words_across_spaces(ranker: Ranker, text: Text, positions: Ints, side: int) -> dict[int, str]:
    """Where a space stands at a position: the last word before it, or the first after it."""
    symbols = text.shard.symbols
    spaced = np.flatnonzero((symbols[positions] >= FIRST_SPACED) & (symbols[positions] < EDGE))
    if not len(spaced):
        return {}
    letters = positions[spaced] + side
    firsts, stops = strings_around(symbols, letters, letters + 1)
    words = ranker.words(cut_windows(symbols, firsts, stops, text.spacing_rows(len(spaced))))
    return {int(spaced[window]): own[side].form for window, own in _by_window(words).items()}


def _by_window(words: Iterable[Word]) -> dict[int, list[Word]]:
    grouped = defaultdict(list)
    for word in words:
        grouped[word.window].append(word)
    return grouped
