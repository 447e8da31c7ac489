"""Chooses among the derivations that give the letters at one junction of a hit."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.grammar.conditions import NEVER_APART
from sandhi_core.grammar.explain.beside import Beside
from sandhi_core.grammar.explain.explanation import Part, PartName, Reading
from sandhi_core.grammar.explain.notes import APART, HYPHEN, UNAPPLIED, UNDERIVED, Note
from sandhi_core.grammar.explain.options import Fit, Option, Standing
from sandhi_core.grammar.junction import RARE_COST, VEDIC_COST
from sandhi_core.grammar.letters import VOWELS
from sandhi_core.grammar.rules import natva

IF_VEDIC = "the text is Vedic"


class Side(NamedTuple):
    fit: Fit
    readings: tuple[Reading, ...]
    first: Option | None = None
    """The derivation behind the first reading, if it has one."""
    notes: tuple[Note, ...] = ()

    def part(self, name: PartName, gap: str, notes: tuple[Note, ...]) -> Part:
        return Part(name, self.readings, self.notes + notes + (HYPHEN,) * (gap == "-"))

    def followed_by(self, other: "Side") -> "Side":
        return self._replace(readings=self.readings + other.readings)


@lru_cache(maxsize=1024)
def unchanged(word: str, fit: Fit = Fit.EXACT, note: Note | None = None) -> Side:
    return Side(fit, (Reading(word, notes=(note,) if note else (), start=word),))


def underived(word: str) -> Side:
    return unchanged(word, Fit.UNDERIVED, UNDERIVED)


def fit_in_text(option: Option, beside: Beside) -> Fit:
    """The option's fit, given the text's habit and the break at the junction."""
    outcome = option.outcome
    fit = option.fit
    if outcome.cost % VEDIC_COST >= RARE_COST:
        return max(fit, Fit.FAR_FETCHED)
    if outcome.is_vedic:
        if _lacks_cause_of_retroflex(option, beside):
            return Fit.UNDERIVED
        if not beside.vedic:
            changes = any(m.rule.sutra.vedic and any(m.change[:4]) for m in outcome.moves)
            is_telling = changes and option.standing < Standing.CATCH_ALL
            return max(fit, Fit.VEDIC if is_telling else Fit.FAR_FETCHED)
    j = outcome.junction
    if fit is Fit.RESPELT and j.left.endswith("An") and j.initial in VOWELS:
        return Fit.PARTIAL  # āṃ for ān before a vowel is 8.3.9 rather than a spelling
    if beside.gap == " " and any(c in NEVER_APART for c in option.conditions):
        return max(fit, Fit.UNLIKELY)
    return fit


def _lacks_cause_of_retroflex(option: Option, beside: Beside) -> bool:
    is_new = option.on_left and option.spelt[:1] == "R" != option.word.form[0]
    return is_new and not natva.reaches_end(beside.sounds)


def precedence(option: Option, beside: Beside, *, is_seen: bool = True) -> tuple[Standing, bool]:
    """Two words that are printed as one are taken for a compound, if a sūtra names them as such.

    `is_seen` is whether the text shows enough of the words for that.
    """
    is_evident = is_seen and option.joins_words and beside.gap in ("", "-")
    if is_evident and option.standing is Standing.CONDITIONAL:
        return Standing.CERTAIN, False
    return option.standing, True


def side_of(fit: Fit, chosen: Iterable[Option], beside: Beside) -> Side:
    found = tuple(chosen)
    return Side(fit, tuple(_reading(option, beside.vedic) for option in found), found[0])


def _reading(option: Option, vedic: bool) -> Reading:
    reading = option.reading
    if vedic or not option.outcome.is_vedic:
        return reading
    return replace(reading, conditions=(*reading.conditions, IF_VEDIC))


def with_note(side: Side, note: Note, fit: Fit) -> Side:
    first = side.readings[0]
    return Side(fit, (replace(first, notes=(*first.notes, note)),))


def or_unjoined(derived: Side | None, as_given: Side, beside: Beside) -> Side:
    """Where the words stand as given at a break: by a sūtra, or because they were not joined?

    Sandhi is called unapplied only if no derivation gives these letters.
    """
    unapplied = with_note(as_given, UNAPPLIED, Fit.UNAPPLIED)
    if derived is None or (first := derived.first) is None or first.is_undone:
        return unapplied
    if derived.fit > Fit.RESPELT:
        return unapplied.followed_by(derived) if derived.fit is Fit.VEDIC else unapplied
    j = first.outcome.junction
    is_editors = beside.gap == "-" and j.final in VOWELS and j.initial in VOWELS
    if is_editors or first.standing is Standing.SELDOM:
        return with_note(as_given, APART, Fit.UNAPPLIED).followed_by(derived)
    if first.conditions and first.leaves_no_trace:
        return derived.followed_by(unapplied)
    return derived
