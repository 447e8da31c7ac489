"""A stanza as it is shown: its pādas, with their weights, gaṇas, caesuras and faults."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from sandhi_core.metre.finding import Candidate
from sandhi_core.metre.rules import Fit, PadaForm
from sandhi_core.metre.syllables import Syllables
from sandhi_core.metre.weights import GANAS, HEAVY, LIGHT, morae

_GANA_NAMES = {weights: name for name, weights in GANAS.items()}
_MAY_LEAVE_LIGHT = ("pr", "br", "kr", "hr")  # at the start of a word, by the poets' licence


class Expected(StrEnum):
    HEAVY = "heavy"
    LIGHT = "light"
    MORE = "more"
    FEWER = "fewer"


_FAULTS = {
    Expected.HEAVY: "should be heavy",
    Expected.LIGHT: "should be light",
    Expected.MORE: "has a syllable missing near it",
    Expected.FEWER: "or a syllable near it is one too many",
}


class Fault(NamedTuple):
    syllable: int  # from 0, in its pāda
    expected: Expected

    def describe(self, written: str) -> str:
        """`written` is the syllable, in the script that is wanted."""
        return f"syllable {self.syllable + 1} ({written}) {_FAULTS[self.expected]}"


class Gana(NamedTuple):
    name: str  # in IAST, or the number of its morae
    syllables: range


@dataclass(frozen=True, slots=True)
class Pada:
    syllables: tuple[str, ...]  # in SLP1
    bounds: tuple[int, ...]  # the position at which each syllable starts, and the pāda's end
    weights: str
    variety: str  # in IAST, where the metre has several
    ganas: tuple[Gana, ...]
    caesuras: tuple[int, ...]  # how many syllables stand before each
    faults: tuple[Fault, ...]


@dataclass(frozen=True, slots=True)
class Stanza:
    """With no metre, it is set off like verse but scans in none, and `padas` has its halves."""

    metre: str | None  # in IAST
    padas: tuple[Pada, ...]

    @property
    def start(self) -> int:
        return self.padas[0].bounds[0]

    @property
    def stop(self) -> int:
        return self.padas[-1].bounds[-1]

    def faulty_padas(self) -> list[tuple[str, Pada]]:
        """Each with its letter: a, b, c or d."""
        return [(chr(ord("a") + n), pada) for n, pada in enumerate(self.padas) if pada.faults]


def stanza_of(candidate: Candidate, syllables: Syllables) -> Stanza:
    padas = (
        _pada(syllables, first, stop, fit)
        for half in candidate.halves
        for (first, stop), fit in zip(pairwise(half.cuts), half.fits, strict=True)
    )
    return Stanza(candidate.metre.name if candidate.metre else None, tuple(padas))


def _pada(syllables: Syllables, first: int, stop: int, fit: Fit) -> Pada:
    weights, sounds = list(syllables.weights[first:stop]), syllables.sounds(first, stop)
    faults = []
    for fault in _faults("".join(weights), fit.expected):
        if fault.expected is Expected.LIGHT and _may_be_light(syllables, first + fault.syllable):
            weights[fault.syllable] = LIGHT
        else:
            faults.append(fault)
    places = _places(syllables.weights[first:stop], fit.expected)
    return Pada(
        sounds,
        tuple(syllables.bounds[first : stop + 1]),
        "".join(weights),
        fit.form.variety,
        _ganas(fit.form, places),
        tuple(places[caesura] for caesura in fit.form.caesuras),
        tuple(faults),
    )


def _edits(weights: str, expected: str) -> list[tuple[str, int, int]]:
    """What is done, at which of the weights, for which of those expected."""
    if len(weights) == len(expected):
        wrong = [n for n, weight in enumerate(weights) if weight != expected[n]]
        if len(wrong) == Levenshtein.distance(weights, expected):
            return [("replace", n, n) for n in wrong]
    return [(op.tag, op.src_pos, op.dest_pos) for op in Levenshtein.editops(weights, expected)]


def _faults(weights: str, expected: str) -> list[Fault]:
    faults = []
    for edit, place, other in _edits(weights, expected):
        if edit == "replace":
            wanted = Expected.HEAVY if expected[other] == HEAVY else Expected.LIGHT
        else:
            wanted = Expected.MORE if edit == "insert" else Expected.FEWER
        faults.append(Fault(min(place, len(weights) - 1), wanted))
    return faults


def _places(weights: str, expected: str) -> list[int]:
    """For each expected syllable, and the end, how many of the pāda's own stand before it."""
    steps = [1] * len(expected)
    for edit, _, other in _edits(weights, expected):
        steps[min(other, len(expected) - 1)] += {"insert": -1, "delete": 1}.get(edit, 0)
    return [0, *accumulate(steps)]


def _ganas(form: PadaForm, places: list[int]) -> tuple[Gana, ...]:
    bounds = pairwise([0, *accumulate(map(len, form.ganas))])
    ganas = (
        Gana(str(morae(gana)) if form.is_moraic else _GANA_NAMES[gana], range(places[a], places[b]))
        for gana, (a, b) in zip(form.ganas, bounds, strict=True)
    )
    return tuple(gana for gana in ganas if gana.syllables)


def _may_be_light(syllables: Syllables, number: int) -> bool:
    own, *following = syllables.sounds(number, number + 2)
    starts_word = following and syllables.breaks[number + 1]
    return bool(starts_word and own[-1] in "aiufx" and following[0].startswith(_MAY_LEAVE_LIGHT))
