"""Reads one junction of a hit from the letters that really stand beside it."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.grammar.explain.explanation import Part, PartName, Reading
from sandhi_core.grammar.explain.notes import HYPHEN, MISSING_AVAGRAHA, UNAPPLIED, UNDERIVED, Note
from sandhi_core.grammar.explain.readings import (
    Fit,
    Option,
    before_cluster,
    beside_word,
    left_table,
    right_table,
)
from sandhi_core.grammar.letters import CONSONANTS, GUNA, SHORT_IK, VOWELS, lengthen, shift
from sandhi_core.grammar.orthography import BREAKS, plain, spelling_key, unbroken
from sandhi_core.grammar.words import PRONOUNS_AS_PRINTED

_WORD_IN_R = re.compile("(?:puna|prAta)[HsSzr]$")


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
    word: str | None = None
    """The word that the options are for, if it is not the word as typed."""

    @property
    def is_doubtful(self) -> bool:
        """Whether even the first reading is seldom printed, is conditional, or leaves no trace."""
        first = self.options[0]
        return first.is_seldom or first.is_undone or bool(first.outcome.conditions)

    def part(self, name: PartName, word: str, gap: str, notes: tuple[Note, ...]) -> Part:
        readings = tuple(option.for_word(self.word or word).reading for option in self.options)
        if self.bare:
            readings = (self.bare, *readings)
        return Part(name, readings, (*notes, HYPHEN) if gap == "-" else notes)


@lru_cache(maxsize=1024)
def _unchanged(word: str, fit: Fit, note: Note | None) -> Side:
    return Side(fit, bare=Reading(word, notes=(note,) if note else (), start=word))


def _unapplied(word: str, side: Side | None) -> Side:
    """The word stands as typed at a break. Grammar may allow that too, on some condition."""
    alone = _unchanged(word, Fit.UNAPPLIED, UNAPPLIED)
    if side and side.fit <= Fit.EXACT and not side.options[0].is_undone:
        return side._replace(bare=alone.bare)
    return alone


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
    other = beside.word or _word_in_r(beside.sounds)
    if other and beside.gap == " ":
        other = PRONOUNS_AS_PRINTED.get(other, other)
    known = _known(beside_word(word, other, True), spelt, beside) if other else None
    if known and known.fit is Fit.KNOWN_NEIGHBOUR:
        return _unapplied(word, known) if unchanged and _is_bare(known, beside) else known
    sounds = beside.sounds.replace("'", "a")  # the neighbour's own elided a
    side = known or _best(
        (_left_fit(option, beside), option)
        for option in left_table(word).beside(spelt, sounds[-1:])
        if sounds.endswith(option.context) and _holds_initial(option, sounds)
    )
    if unchanged and beside.gap:
        if side is None or side.fit > Fit.RESPELT or side.is_doubtful:
            return _unapplied(word, side)
        if not known and _stands_unjoined(word, beside):
            return _unapplied(word, side)
    return side or underived(word)


def _word_in_r(sounds: str) -> str | None:
    """The common word in an original r that the letters end in, whose visarga is not from s."""
    found = _WORD_IN_R.search(sounds)
    return found[0][:-1] + "r" if found else None


def _is_bare(known: Side, beside: Beside) -> bool:
    """Whether both words stand as given at a break, which only a doubtful reading would explain."""
    first = known.options[0]
    j = first.outcome.junction
    is_editors = beside.gap == "-" and j.final in VOWELS and j.initial in VOWELS
    return bool(beside.gap) and _stand_as_given(first) and (known.is_doubtful or is_editors)


def _stands_unjoined(word: str, beside: Beside) -> bool:
    """Whether a hiatus is the editor's: at a hyphen, or after a word that is known to end so."""
    if word[0] not in VOWELS or beside.sounds[-1:] not in VOWELS:
        return False
    return beside.gap == "-" or (beside.word or "")[-1:] == beside.sounds[-1]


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
    if option.outcome.sutras == ("6.1.77",) and beside.sounds[-2:-1] in VOWELS:
        return Fit.UNLIKELY  # no word ends in two vowels
    if option.is_named and not option.outcome.conditions and not _is_whole_word(option, beside):
        # Letters that merely end a longer string are weak evidence for a whole word (śeṣa, eṣa),
        # and none if the rule would only have left them alone (mano, no).
        return Fit.UNLIKELY if _stand_as_given(option) else max(option.fit, Fit.RESPELT)
    return option.fit


def _is_whole_word(option: Option, beside: Beside) -> bool:
    j = option.outcome.junction
    length = len(j.sides()[0]) - j.shared
    return beside.text.rstrip(BREAKS)[: -length or None][-1:] in BREAKS


def _stand_as_given(option: Option) -> bool:
    j = option.outcome.junction
    return option.is_undone or j.left + j.right == j.word + j.next_word


def read_right(word: str, spelt: str, beside: Beside) -> Side:
    """How the word's end came to be `spelt`."""
    if word in PRONOUNS_AS_PRINTED and beside.gap == " ":
        pronoun = read_right(PRONOUNS_AS_PRINTED[word], spelt, beside)
        if pronoun.fit <= Fit.EXACT:
            return pronoun._replace(word=PRONOUNS_AS_PRINTED[word])
    at_pause = _best(
        (option.fit, option)
        for option in (right_table(word).beside(spelt, "") if beside.gap else ())
        if not option.neighbour.word and option.fit <= Fit.RESPELT
    )
    if at_pause and beside.gap == "|":
        return at_pause
    known = _known(beside_word(word, beside.word, False), spelt, beside) if beside.word else None
    if known and known.fit is Fit.KNOWN_NEIGHBOUR:
        return _unapplied(word, known) if _is_bare(known, beside) else known
    side = known or _best(
        (_right_fit(option, beside), option)
        for option in _right_options(word, spelt, beside.sounds)
    )
    # An n before l, j or ś is so often printed as ṃ that this is taken for a spelling.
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
