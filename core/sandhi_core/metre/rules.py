"""What a metre asks of one pāda, and how well some syllables meet that.

A fit is measured in bits: how much likelier these weights are in such a pāda than in prose. The
19 syllables of a śārdūlavikrīḍita, of which only the last is free, give 18 bits. A śloka's pāda
leaves most syllables free, and gives about 3. So one scale compares strict metres with loose
ones, and a faulty pāda of one with a sound pāda of another.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from math import log2
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import extractOne

from sandhi_core.metre.weights import HEAVY, LIGHT

_FAULT = 6.0  # bits lost for a wrong weight
_WRONG_LENGTH = 2.0  # and more for a syllable too many or too few, which is rarer
_RUINED = -7.0  # with a bit for each fault, the least for a pāda that has a lacuna, say

_IN_CADENCE, _AGAINST_CADENCE = 0.9, -2.0  # for each syllable of a Vedic cadence
_RESTORED = 0.7  # lost for each syllable that has to be restored
_OFF_BY_ONE = 4.0

_KEPT_FITS = 1 << 15


@dataclass(frozen=True)
class PadaForm:
    """One way to fill a pāda. Gaṇas are strings of weights, and caesuras follow these syllables."""

    ganas: tuple[str, ...]
    caesuras: tuple[int, ...] = ()
    variety: str = ""  # where the metre has several: "na-vipulā"
    is_moraic: bool = False


class Fit(NamedTuple):
    bits: float
    expected: str  # the nearest weights that scan
    form: PadaForm


class PadaRule:
    """A pāda that must have one of some forms, the usual ones first."""

    def __init__(self, forms: Iterable[PadaForm], *, has_free_end: bool = True) -> None:
        self.forms = tuple(forms)
        self._has_free_end = has_free_end

    @cached_property
    def patterns(self) -> dict[str, PadaForm]:
        """All weights that scan."""
        found: dict[str, PadaForm] = {}
        for form in self.forms:
            weights = "".join(form.ganas)
            for last in (HEAVY, LIGHT) if self._has_free_end else weights[-1]:
                found.setdefault(weights[:-1] + last, form)
        return found

    @cached_property
    def lengths(self) -> range:
        return range(min(map(len, self.patterns)), max(map(len, self.patterns)) + 1)

    @cached_property
    def _bits(self) -> float:
        return -log2(sum(0.5 ** len(pattern) for pattern in self.patterns))

    def fit(self, weights: str, restorable: int) -> Fit:
        """`restorable` counts the syllables that Vedic recitation can make two of."""
        if form := self.patterns.get(weights):
            return Fit(self._bits, weights, form)
        return _nearest(self, weights)


@lru_cache(_KEPT_FITS)
def _nearest(rule: PadaRule, weights: str) -> Fit:
    patterns = _by_length(rule, len(weights))
    expected, faults, _ = extractOne(weights, patterns, scorer=Levenshtein.distance)
    lost = _FAULT * faults + _WRONG_LENGTH * abs(len(expected) - len(weights))
    return Fit(max(rule._bits - lost, _RUINED - faults), expected, rule.patterns[expected])


@lru_cache(1 << 10)
def _by_length(rule: PadaRule, length: int) -> list[str]:
    return sorted(rule.patterns, key=lambda pattern: abs(len(pattern) - length))


class CountedRule(PadaRule):
    """A Vedic pāda, which only has to have so many syllables.

    Its cadence, the weights before the last, tells it from prose but is never a fault. The written
    text is often short of the count: vareṇyam is recited vareṇiyam. What is still one short is
    called nicṛt, and one over bhurij.
    """

    def __init__(self, count: int, cadence: str) -> None:
        openings = product((HEAVY, LIGHT), repeat=count - len(cadence) - 1)
        super().__init__(PadaForm((*opening, cadence, HEAVY)) for opening in openings)
        self._count, self._cadence = count, cadence
        self._counted = lru_cache(_KEPT_FITS)(self._count_out)

    def fit(self, weights: str, restorable: int) -> Fit:
        return self._counted(weights, restorable)

    def _count_out(self, weights: str, restorable: int) -> Fit:
        restored = min(max(self._count - len(weights), 0), restorable)
        over = len(weights) + restored - self._count
        ending = zip(reversed(weights[:-1]), reversed(self._cadence), strict=False)
        bits = sum(_IN_CADENCE if found == usual else _AGAINST_CADENCE for found, usual in ending)
        if restored:  # perhaps within the cadence
            bits = max(bits, 0) - _RESTORED * restored
        if abs(over) <= 1:
            variety = ("nicṛt", "", "bhurij")[over + 1]
            return Fit(bits - _OFF_BY_ONE * abs(over), weights, PadaForm((), variety=variety))
        expected = weights[:-over] if over > 0 else weights + HEAVY * -over
        return Fit(-_FAULT * abs(over), expected, PadaForm(()))
