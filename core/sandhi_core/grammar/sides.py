"""Reads one junction of a hit from the letters that really stand beside it."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.grammar.explanation import Part, PartName, Reading
from sandhi_core.grammar.letters import CONSONANTS, GUNA, SHORT_IK, VOWELS, lengthen, shift
from sandhi_core.grammar.readings import (
    Fit,
    Option,
    before_cluster,
    beside_word,
    left_table,
    right_table,
)
from sandhi_core.grammar.spelling import (
    BREAKS,
    HYPHEN,
    MISSING_AVAGRAHA,
    UNAPPLIED,
    UNDERIVED,
    Note,
    plain,
    spelling_key,
    unbroken,
)


class Beside(NamedTuple):
    """The text on one side of a hit."""

    text: str
    sounds: str
    gap: str
    """The strongest break between it and the hit, or ""."""
    word: str | None

    @classmethod
    def left(cls, text: str, word: str | None) -> "Beside":
        return cls(text, unbroken(text), _gap(text, text[len(text.rstrip(BREAKS)) :]), word)

    @classmethod
    def right(cls, text: str, word: str | None) -> "Beside":
        return cls(
            text, unbroken(text), _gap(text, text[: -len(text.lstrip(BREAKS)) or None]), word
        )


def _gap(text: str, breaks: str) -> str:
    return "|" if not text or "|" in breaks else "-" if "-" in breaks else breaks[:1]


class Side(NamedTuple):
    fit: Fit
    options: tuple[Option, ...] = ()
    bare: Reading | None = None
    """A reading that needs no neighbour, which comes before the others."""

    @property
    def is_doubtful(self) -> bool:
        """Whether even the first reading is seldom printed, or rests on a hidden condition."""
        return self.options[0].is_seldom or bool(self.options[0].outcome.conditions)

    def part(self, name: PartName, word: str, gap: str, notes: tuple[Note, ...]) -> Part:
        readings = tuple(option.for_word(word).reading for option in self.options)
        if self.bare:
            readings = (self.bare, *readings)
        return Part(name, readings, (*notes, HYPHEN) if gap == "-" else notes)


@lru_cache(maxsize=1024)
def _unchanged(word: str, fit: Fit, note: Note | None) -> Side:
    return Side(fit, bare=Reading(word, notes=(note,) if note else (), start=word))


def _unapplied(word: str, side: Side | None) -> Side:
    """The word stands as typed at a break. Grammar may allow that too, on some condition."""
    alone = _unchanged(word, Fit.UNAPPLIED, UNAPPLIED)
    return side._replace(bare=alone.bare) if side and side.fit is Fit.EXACT else alone


def underived(word: str) -> Side:
    return _unchanged(word, Fit.UNDERIVED, UNDERIVED)


def _best(fitting: Iterable[tuple[Fit, Option]]) -> Side | None:
    """Of the options that fit best, the most usual one for each neighbour."""
    found = list(fitting)
    if not found:
        return None
    fit = min(fit for fit, _ in found)
    options = sorted((option for f, option in found if f == fit), key=lambda option: option.rank)
    by_neighbour: dict[str, Option] = {}
    for option in options:
        if options[0].is_seldom or not option.is_seldom:
            by_neighbour.setdefault(option.neighbour.sounds, option)
    return Side(fit, tuple(by_neighbour.values()))


def _known(options: Iterable[Option], spelt: str, beside: Beside) -> Side | None:
    """The known neighbour's derivation, if it gives the text. Its far end may be changed too."""
    for option in options:
        if option.spelt != spelt:
            continue
        if option.on_left:
            near, text = option.context[len(option.context) > 1 :][::-1], beside.sounds[::-1]
        else:
            near, text = option.context[: max(len(option.context) - 2, 1)], beside.sounds
        if option.shared:
            text = text.lstrip("'")
            near = "" if len(option.context) < 2 else near
        if near[:1] == text[: len(near[:1])] and _agree(near, text, backwards=option.on_left):
            return Side(Fit.KNOWN_NEIGHBOUR if option.fit <= Fit.RESPELT else option.fit, (option,))
    return None


def _agree(near: str, text: str, *, backwards: bool) -> bool:
    """Whether two runs of letters, both leading away from the junction, agree as far as both go."""
    if text.startswith(near) or near.startswith(text):
        return True
    if backwards:
        ours, theirs = spelling_key(near[::-1]), spelling_key(text[::-1])
        return theirs.endswith(ours) or ours.endswith(theirs)
    ours, theirs = spelling_key(near + "a")[:-1], spelling_key(text)
    return theirs.startswith(ours[:-1]) or ours.startswith(theirs[:-1])


def read_left(word: str, spelt: str, beside: Beside) -> Side:
    """How the word's start came to be `spelt`."""
    unchanged = spelt == plain(word)
    if unchanged and beside.gap == "|":
        return _unchanged(word, Fit.EXACT, None)
    known = _known(beside_word(word, beside.word, True), spelt, beside) if beside.word else None
    if known and known.fit is Fit.KNOWN_NEIGHBOUR:
        return known
    sounds = beside.sounds.replace("'", "a")  # the neighbour's own elided a
    side = known or _best(
        (_left_fit(option, beside), option)
        for option in left_table(word).beside(spelt, sounds[-1:])
        if sounds.endswith(option.context) and _holds_initial(option, sounds)
    )
    if unchanged and beside.gap and (side is None or side.fit > Fit.RESPELT or side.is_doubtful):
        return _unapplied(word, side)
    return side or underived(word)


def _holds_initial(option: Option, sounds: str) -> bool:
    """Whether the text has a named neighbour's initial vowel, perhaps merged further left."""
    initial = option.neighbour.word[0]
    if not option.is_named or initial not in VOWELS or option.context.startswith(initial):
        return True
    found = sounds[: len(sounds) - len(option.context)][-1:]
    return found in (initial, lengthen(initial), shift(initial, SHORT_IK, GUNA))


def _left_fit(option: Option, beside: Beside) -> Fit:
    if option.shared and (beside.gap or beside.sounds[-1:] in VOWELS):
        return Fit.UNLIKELY
    if option.is_named and not option.outcome.conditions and option.neighbour.word[0] not in VOWELS:
        # Letters that merely end a longer string are weak evidence for a whole word.
        rest = beside.text.rstrip(BREAKS)[: -len(option.context) or None]
        return option.fit if rest[-1:] in BREAKS else max(option.fit, Fit.RESPELT)
    return option.fit


def read_right(word: str, spelt: str, beside: Beside) -> Side:
    """How the word's end came to be `spelt`."""
    at_pause = _best(
        (option.fit, option)
        for option in (right_table(word).beside(spelt, "") if beside.gap else ())
        if not option.neighbour.word and option.fit <= Fit.RESPELT
    )
    if at_pause and beside.gap == "|":
        return at_pause
    known = _known(beside_word(word, beside.word, False), spelt, beside) if beside.word else None
    if known and known.fit is Fit.KNOWN_NEIGHBOUR:
        return known
    side = known or _best(
        (_right_fit(option, beside), option)
        for option in _right_options(word, spelt, beside.sounds)
    )
    # An n before l, j or ś is so often printed unchanged that it is taken for a spelling.
    tolerated = Fit.RESPELT if word[-1] == "n" and beside.sounds[:1] in CONSONANTS else Fit.EXACT
    if beside.gap and (side is None or side.fit > tolerated or side.is_doubtful):
        if spelt == plain(word):
            return _unapplied(word, side)
        if at_pause and (side is None or side.fit > at_pause.fit):
            return Side(Fit.RESPELT, bare=_with_note(at_pause.options[0].for_word(word).reading))
    return side or underived(word)


@lru_cache(maxsize=1024)
def _with_note(pausal: Reading) -> Reading:
    notes = (*pausal.notes, UNAPPLIED)
    return Reading(
        pausal.label, pausal.sutras, pausal.conditions, notes, pausal.start, 0, pausal.narrator
    )


def _right_options(word: str, spelt: str, sounds: str) -> list[Option]:
    if not sounds:
        return []
    options = [
        option
        for option in right_table(word).beside(spelt, sounds[0])
        if option.neighbour.word and sounds.startswith(option.context)
    ]
    if sounds[0] == "'":  # perhaps written for a merged a
        bare = sounds.lstrip("'")
        named = right_table(word).beside(spelt, bare[:1])
        options += (o for o in named if o.shared and o.context and bare.startswith(o.context))
    if sounds[0] not in CONSONANTS or sounds[1:2] not in CONSONANTS or word[-1] in VOWELS:
        return options
    single = [o for o in options if len(o.neighbour.sounds) == len(o.context) == 1]
    initials = dict.fromkeys([sounds[0], *(option.neighbour.sounds for option in single)])
    return [option for option in options if option not in single] + [
        option
        for initial in initials
        for option in before_cluster(word, spelt, initial + sounds[1])
        if sounds.startswith(option.context)
    ]


def _right_fit(option: Option, beside: Beside) -> Fit:
    if MISSING_AVAGRAHA in option.notes and beside.sounds[0] in VOWELS:
        return Fit.UNLIKELY
    if option.context == "c" and beside.sounds.startswith("cC"):  # no word begins with cch
        return Fit.UNLIKELY
    if option.shared and beside.sounds[0] != "'" and (beside.gap or beside.sounds[0] in VOWELS):
        return Fit.UNLIKELY
    return option.fit
