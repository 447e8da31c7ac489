"""Reads a junction from the neighbouring word as the analysis has it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from sandhi_core.grammar.engine import CLASSICAL_RULES, Outcome, derive
from sandhi_core.grammar.explain.beside import Beside
from sandhi_core.grammar.explain.explanation import Reading
from sandhi_core.grammar.explain.notes import UNSURE
from sandhi_core.grammar.explain.options import Fit, Option, Standing, options, printings
from sandhi_core.grammar.explain.sides import (
    Side,
    fit_in_text,
    or_unjoined,
    precedence,
    side_of,
)
from sandhi_core.grammar.finals import pronoun_in_full
from sandhi_core.grammar.junction import RARE_COST, Junction
from sandhi_core.grammar.letters import VOWELS
from sandhi_core.grammar.neighbours import ending_in, whole_word
from sandhi_core.grammar.orthography import BREAKS, spelling_key
from sandhi_core.grammar.tags import Word

_UNRETROFLEXED = str.maketrans("RzwW", "nstT")


def read_analysed(word: Word, spelt: str, beside: Beside) -> Side | None:
    """A reading for each analysis of the neighbour that gives the letters; None if none does."""
    tried = [_beside_word(word, spelt, other, beside) for other in beside.words]
    if not (sides := [side for side in tried if side]):
        return None
    readings = _merged(reading for side in sides for reading in side.readings)
    is_unsure = tried[0] is None or len({side.readings[0].label for side in sides}) > 1
    return sides[0]._replace(readings=readings, notes=(UNSURE,) * is_unsure)


def _merged(readings: Iterable[Reading]) -> tuple[Reading, ...]:
    """Analyses that take the same steps, as a nominative and an accusative do, share a reading."""
    merged: dict[object, Reading] = {}
    for reading in readings:
        key = reading.label, reading.sutras, reading.conditions, reading.notes
        if (known := merged.setdefault(key, reading)) is not reading:
            analyses = tuple(dict.fromkeys(known.analyses + reading.analyses))
            merged[key] = replace(known, analyses=analyses)
    return tuple(merged.values())


def _beside_word(word: Word, spelt: str, other: Word, beside: Beside) -> Side | None:
    if beside.on_left:
        other = pronoun_in_full(other, before_a_space=beside.gap == " ")
        if merged := _after_merged_vowel(word, spelt, other, beside):
            return merged
    derived = _best(options(word, whole_word(other), beside.on_left), spelt, beside)
    if (word.is_analysed or other.is_analysed) and (derived is None or derived.fit > Fit.EXACT):
        # Where the tags call for other letters but the plain rules give these, the tags are wrong.
        bare = options(Word(word.form), whole_word(Word(other.form)), beside.on_left)
        certain = (o for o in bare if o.standing is Standing.CERTAIN and o.fit is Fit.EXACT)
        derived = _best((o for o in certain if not o.outcome.reading), spelt, beside) or derived
    as_given = _best(_unjoined(word, other, beside.on_left), spelt, beside)
    if as_given and (beside.gap or derived is None or derived.fit > Fit.RESPELT):
        return or_unjoined(derived, as_given, beside)
    return derived


def _after_merged_vowel(word: Word, spelt: str, other: Word, beside: Beside) -> Side | None:
    """A word of one vowel may have merged with the word before it, as u has in atho."""
    vowel, earlier = beside.sounds[-1:], beside.text.rstrip(BREAKS)[-2:-1]
    if other.form not in VOWELS or vowel not in VOWELS - {other.form} or earlier in BREAKS:
        return None
    return _best(options(word, ending_in(vowel), True), spelt, beside)


@lru_cache(maxsize=4096)
def _unjoined(word: Word, other: Word, on_left: bool) -> tuple[Option, ...]:
    """The two words side by side: the first as it is given, and as it is at a pause."""
    first, second = (other, word) if on_left else (word, other)
    given = Junction(first.form, second.form, first.form, second.form, analysis=(first, second))
    outcomes = [Outcome(given)]
    for pausal in derive(first, "", rules=CLASSICAL_RULES):
        if pausal.cost < RARE_COST:
            outcomes.append(Outcome(given._replace(left=pausal.junction.left)))
    return tuple(next(printings(Option(word, on_left, whole_word(other), o))) for o in outcomes)


def _best(found: Iterable[Option], spelt: str, beside: Beside) -> Side | None:
    """The best derivation that gives the letters and, if that is not certain, its rivals."""
    fitting = [
        (fit, option)
        for option in found
        if option.spelt == spelt and _agrees(option, beside)
        if (fit := fit_in_text(option, beside)) is not Fit.UNDERIVED
    ]
    if not fitting:
        return None
    fitting.sort(key=lambda pair: (pair[0], *precedence(pair[1], beside), pair[1].outcome.cost))
    fit, best = fitting[0]
    chosen = {best.outcome.sutras: best}
    for other_fit, option in fitting[1:] if best.outcome.conditions else ():
        if other_fit is fit and option.standing is not Standing.SELDOM:
            chosen.setdefault(option.outcome.sutras, option)
    return side_of(fit, chosen.values(), beside)


def _agrees(option: Option, beside: Beside) -> bool:
    """Whether the text has the neighbour's letters, short of its far end, which may be changed."""
    if option.on_left:
        near = option.context[len(option.context) > 1 :][::-1]
        text = beside.sounds[::-1].replace("'", "a")  # the neighbour's own elided a
    else:
        near, text = option.context[: max(len(option.context) - 2, 1)], beside.sounds
        if near == option.neighbour.word == "u" and text[:1] in ("U", "v"):  # by 6.3.134 or 8.3.33
            return True
    if option.shared:
        text = text.lstrip("'")
        if option.context and text[:1] in VOWELS:  # both vowels are printed, so none has merged
            return False
        near = "" if len(option.context) < 2 else near
    exact = near[:2] if option.on_left and near[:1] == near[1:2] else near[:1]  # the nn of 8.3.32
    if not (text.startswith(exact) or exact.startswith(text)):
        return False
    if text.startswith(near) or near.startswith(text):
        return True
    if option.on_left:  # the word before it may have brought ṇ or ṣ deep into the neighbour
        ours, theirs = (spelling_key(s[::-1].translate(_UNRETROFLEXED)) for s in (near, text))
        return theirs.endswith(ours) or ours.endswith(theirs)
    ours, theirs = spelling_key(near + "a")[:-1], spelling_key(text)
    return theirs.startswith(ours[:-1]) or ours.startswith(theirs[:-1])
