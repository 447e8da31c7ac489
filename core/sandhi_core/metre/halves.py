"""Fits the half of a stanza to a metre: where its pādas part, and how well they scan."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, cached_property
from typing import NamedTuple

from sandhi_core.metre.rules import CountedRule, Fit, PadaRule
from sandhi_core.metre.syllables import Break, Syllables
from sandhi_core.metre.table import METRES, Metre

Rules = tuple[PadaRule, ...]

_SLACK = 4  # syllables by which a half, or a pāda, may be too long or too short
_MOST_IN_PADA = 27
_ENDS_AT_BREAK = 5.0  # bits: about one phrase of prose in 32 has just the right length
_BETWEEN_PADAS = {Break.NONE: -0.5, Break.WORD: 0.5, Break.COMMA: 2.0}
_LINE_BETWEEN_PADAS = 3.0
_LINE_INSIDE_PADA = -6.0


class FittedHalf(NamedTuple):
    bits: float
    cuts: tuple[int, ...]  # the syllable at which each pāda starts, and the end of the last
    fits: tuple[Fit, ...]


class Half:
    """Syllables between two breaks, which may be the half of a stanza or a pāda on its own."""

    def __init__(self, syllables: Syllables, first: int, stop: int) -> None:
        self.first, self.stop = first, stop
        self._syllables = syllables
        self._fitted: dict[tuple[Rules, int], FittedHalf | None] = {}

    @cached_property
    def metres(self) -> set[Metre]:
        """Those that are worth trying, since it has a sound pāda of them at either end."""
        return _suggested_by(self._syllables.weights[self.first : self.stop])

    def fit(self, rules: Rules) -> FittedHalf | None:
        """None if it is far from the right length."""
        return self._fit_from(rules, self.first)

    def _fit_from(self, rules: Rules, first: int) -> FittedHalf | None:
        if self.stop - first not in lengths_of(rules):
            return None
        if (rules, first) not in self._fitted:
            self._fitted[rules, first] = self._best(rules, first)
        return self._fitted[rules, first]

    def _best(self, rules: Rules, first: int) -> FittedHalf | None:
        if len(rules) == 1:
            bits, fit = self._pada(rules[0], first, self.stop)
            return FittedHalf(bits + _ENDS_AT_BREAK, (first, self.stop), (fit,))
        best = None
        for length in self._lengths_to_try(rules, first):
            if rest := self._fit_from(rules[1:], first + length):
                bits, fit = self._pada(rules[0], first, first + length)
                between = Break(self._syllables.breaks[first + length])
                bits += rest.bits + _BETWEEN_PADAS.get(between, _LINE_BETWEEN_PADAS)
                if best is None or bits > best.bits:
                    best = FittedHalf(bits, (first, *rest.cuts), (fit, *rest.fits))
        return best

    def _lengths_to_try(self, rules: Rules, first: int) -> Iterable[int]:
        """For the first pāda. Where one of two pādas is sound, the cut is beside it."""
        lengths = lengths_of(rules[:1])
        if isinstance(rules[0], CountedRule):
            return lengths[_SLACK // 2 - 1 : 1 - _SLACK]  # often short, and seldom long
        weights = self._syllables.weights[first : self.stop]
        opening, ending = (rule.patterns for rule in rules)
        return [n for n in lengths if weights[:n] in opening or weights[n:] in ending] or lengths

    def _pada(self, rule: PadaRule, first: int, stop: int) -> tuple[float, Fit]:
        syllables = self._syllables
        restorable = syllables.restorable[stop] - syllables.restorable[first]
        fit = rule.fit(syllables.weights[first:stop], restorable)
        is_broken = max(syllables.breaks[first + 1 : stop], default=0) >= Break.DANDA
        return fit.bits + _LINE_INSIDE_PADA * is_broken, fit


@cache
def lengths_of(rules: Rules) -> range:
    """The numbers of syllables that are worth fitting to these pādas."""
    least = sum(rule.lengths.start for rule in rules)
    most = sum(rule.lengths[-1] for rule in rules)
    return range(max(least - _SLACK, 1), most + _SLACK + 1)


def _suggested_by(weights: str) -> set[Metre]:
    found: set[Metre] = set()
    rules_of = _rules_by_pattern()
    for length in range(1, min(len(weights), _MOST_IN_PADA) + 1):
        for pada, place in ((weights[:length], 0), (weights[-length:], -1)):
            for rule in rules_of.get(pada, ()):
                found.update(_metres_with(rule, place, len(weights)))
    return found


@cache
def _rules_by_pattern() -> dict[str, list[PadaRule]]:
    found = defaultdict(list)
    for rule in {rule for metre in METRES for half in metre.halves for rule in half}:
        for pattern in rule.patterns:
            found[pattern].append(rule)
    return found


@cache
def _metres_with(rule: PadaRule, place: int, count: int) -> list[Metre]:
    """Those that have this pāda at this place in a half, and of which so many syllables may be."""
    return [
        metre
        for metre in METRES
        for half in metre.halves
        if half[place] is rule and (count in lengths_of(half) or count in rule.lengths)
    ]
