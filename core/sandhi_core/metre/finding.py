"""Finds the stanzas among the syllables of a text.

Files mark verse in every way and in none: a stanza may fill one line, two or four, and stand
among prose. So each run of phrases is tried as a stanza, and scored in bits (see `rules.py`) by
how it scans and how it is set off. The stanzas are the runs with the best total. Prose scores 0.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.metre.halves import FittedHalf, Half
from sandhi_core.metre.rules import Fit, PadaForm
from sandhi_core.metre.syllables import Break, Syllables
from sandhi_core.metre.table import METRES, SLOKA, Metre

_LEAST_HALF, _MOST_HALF = 6, 60  # syllables
_LEAST_UNBROKEN = 28  # syllables of a stanza that is written without a break in its middle
_MOST_PHRASES = 8  # in a half
_VEDIC_SHARE = 0.25  # of the syllables, above which the text is taken for hymns

# Bits that are gained or lost.
_STANZA = -9.0
_INCOMPLETE = -3.0  # a half or a pāda on its own
_THIRD_HALF = -6.0  # the epics have ślokas of six pādas
_UNNAMED = 0.5
_IN_VEDA, _OUTSIDE_VEDA = 9.0, -7.0
_STRONG_INSIDE = -5.0  # for each step by which a break in a stanza rivals that at its end
_HOPELESS = -12.0
_AT_EDGE: dict[int, float] = {
    Break.COMMA: -4.0,
    Break.DANDA: -2.0,
    Break.LINE: 0.0,
    Break.ONE_SIGN: 1.5,
    Break.TWO_SIGNS: 2.5,
    Break.ALL_SIGNS: 3.0,
}
_ORDER = {metre: number for number, metre in enumerate(METRES)}


class Candidate(NamedTuple):
    bits: float
    metre: Metre | None
    halves: tuple[FittedHalf, ...]

    @property
    def first(self) -> int:
        return self.halves[0].cuts[0]

    @property
    def stop(self) -> int:
        return self.halves[-1].cuts[-1]

    @property
    def is_vedic(self) -> bool:
        return self.metre is not None and self.metre.is_vedic


def find_stanzas(syllables: Syllables) -> list[Candidate]:
    """A count of syllables is weak evidence, so the Vedic metres are judged by their company.

    Among hymns, a triṣṭubh is not called a faulty upajāti. Among prose, it must be a clear one.
    """
    cuts = _cuts(syllables)
    halves = {cut: list(_halves_from(syllables, cuts, n)) for n, cut in enumerate(cuts)}
    candidates = {cut: list(_candidates_at(syllables, halves, cut)) for cut in cuts}
    found = _choose(candidates, 0)
    vedic = sum(stanza.stop - stanza.first for stanza in found if stanza.is_vedic)
    is_veda = vedic > _VEDIC_SHARE * len(syllables.weights)
    return _choose(candidates, _IN_VEDA if is_veda else _OUTSIDE_VEDA) if vedic else found


def _choose(candidates: dict[int, list[Candidate]], for_vedic: float) -> list[Candidate]:
    """The stanzas that do not overlap and have the best total. `candidates` has every cut."""
    cuts = list(candidates)
    best: dict[int, tuple[float, list[Candidate]]] = {cuts[-1]: (0.0, [])}  # from each cut on
    for cut, following in reversed(list(pairwise(cuts))):
        best[cut] = best[following]
        for stanza in candidates[cut]:
            bits, later = best[stanza.stop]
            bits += stanza.bits + for_vedic * stanza.is_vedic
            if bits > best[cut][0]:
                best[cut] = bits, [stanza, *later]
    return best[0][1]


def _candidates_at(
    syllables: Syllables, halves: dict[int, list[Half]], cut: int
) -> Iterator[Candidate]:
    for run in _runs(halves, cut):
        if (layout := _layout(syllables, run)) is not None:
            for stanza in _readings(syllables, run):
                yield stanza._replace(bits=stanza.bits + layout) if stanza.metre else stanza


def _cuts(syllables: Syllables) -> list[int]:
    """The syllables at which a half may start, and the end."""
    breaks, count = syllables.breaks, len(syllables.weights)
    cuts = {0, count, *(n for n, strength in enumerate(breaks) if strength >= Break.COMMA)}
    for first, stop in pairwise(sorted(cuts)):
        is_set_off = breaks[first] >= Break.LINE and breaks[stop] > Break.LINE
        if is_set_off and _LEAST_UNBROKEN <= stop - first <= 2 * _MOST_HALF:
            middle = (first + stop) // 2
            cuts.update(n for n in range(middle - 3, middle + 5) if breaks[n] or n == middle)
    return sorted(cuts)


def _halves_from(syllables: Syllables, cuts: list[int], number: int) -> Iterator[Half]:
    first, lines = cuts[number], 0
    for stop in cuts[number + 1 : number + 1 + _MOST_PHRASES]:
        if stop - first > _MOST_HALF or lines > 1:
            return
        if stop - first >= _LEAST_HALF:
            yield Half(syllables, first, stop)
        lines += syllables.breaks[stop] >= Break.DANDA


def _runs(halves: dict[int, list[Half]], cut: int) -> Iterator[tuple[Half, ...]]:
    for first in halves[cut]:
        yield (first,)
        for second in halves[first.stop]:
            yield first, second
            if SLOKA in first.metres and SLOKA in second.metres:
                yield from ((first, second, third) for third in halves[second.stop])


def _layout(syllables: Syllables, run: tuple[Half, ...]) -> float | None:
    """How well it is set off. None if it is too badly set off to be worth scanning."""
    breaks = syllables.breaks
    before, after = breaks[run[0].first], breaks[run[-1].stop]
    if min(before, after) < Break.COMMA:
        return None
    inside = max(breaks[run[0].first + 1 : run[-1].stop])
    excess = max(inside - after + (inside > Break.LINE), inside >= Break.TWO_SIGNS)
    bits = _AT_EDGE[before] + _AT_EDGE[after] + _STRONG_INSIDE * excess
    return bits if bits > _HOPELESS else None


def _readings(syllables: Syllables, run: tuple[Half, ...]) -> Iterator[Candidate]:
    if len(run) == 1:
        yield from _fragments(run[0])
    elif len(run) == 2:
        is_closed = syllables.breaks[run[1].stop] > Break.LINE
        for metre in sorted(run[0].metres | run[1].metres, key=_ORDER.__getitem__):
            if metre.is_vedic and not is_closed:  # prose too often has the right count
                continue
            if (first := run[0].fit(metre.halves[0])) and (second := run[1].fit(metre.halves[1])):
                yield _candidate(metre, 0, first, second)
        if _looks_like_verse(syllables, *run):
            yield Candidate(_UNNAMED, None, tuple(_unfitted(syllables, half) for half in run))
    elif len(fitted := [fit for half in run if (fit := half.fit(SLOKA.halves[0]))]) == len(run):
        yield _candidate(SLOKA, _THIRD_HALF, *fitted)


def _fragments(half: Half) -> Iterator[Candidate]:
    """A half, or a single pāda. A count of syllables alone is too little to name one by."""
    for metre in sorted(half.metres, key=_ORDER.__getitem__):
        first, second = metre.halves
        if not metre.is_vedic:
            for rules in dict.fromkeys((first, second, first[:1], first[1:])):
                if fitted := half.fit(rules):
                    yield _candidate(metre, _INCOMPLETE * (3 - len(rules)), fitted)


def _candidate(metre: Metre, bits: float, *halves: FittedHalf) -> Candidate:
    return Candidate(bits + _STANZA - metre.rarity + sum(h.bits for h in halves), metre, halves)


def _looks_like_verse(syllables: Syllables, first: Half, second: Half) -> bool:
    """Whether two lines of much the same length are set off as a stanza is."""
    before, between, after = (syllables.breaks[n] for n in (first.first, first.stop, second.stop))
    shorter, longer = sorted((first.stop - first.first, second.stop - second.first))
    is_set_off = Break.LINE <= between < min(before, after) and after >= Break.TWO_SIGNS
    return is_set_off and shorter >= max(0.85 * longer, 2 * _LEAST_HALF)


def _unfitted(syllables: Syllables, half: Half) -> FittedHalf:
    weights = syllables.weights[half.first : half.stop]
    return FittedHalf(0, (half.first, half.stop), (Fit(0, weights, PadaForm(())),))
