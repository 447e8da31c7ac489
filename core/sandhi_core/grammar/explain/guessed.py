"""Reads a junction from the letters alone, where no analysis of the neighbour gives them."""

import re
from collections.abc import Iterator

from sandhi_core.grammar.explain.beside import Beside
from sandhi_core.grammar.explain.notes import MISSING_AVAGRAHA, UNAPPLIED
from sandhi_core.grammar.explain.options import Fit, Option, Standing, options
from sandhi_core.grammar.explain.sides import (
    Side,
    fit_in_text,
    or_unjoined,
    precedence,
    side_of,
    unchanged,
    underived,
    with_note,
)
from sandhi_core.grammar.explain.tables import supposable, table
from sandhi_core.grammar.junction import Mark
from sandhi_core.grammar.letters import CONSONANTS, GUNA, SHORT_IK, VOWELS, lengthen, shift
from sandhi_core.grammar.neighbours import PAUSE, UNCOMMON_ENDS, Neighbour, starting_with
from sandhi_core.grammar.orthography import BREAKS, plain
from sandhi_core.grammar.tags import Word
from sandhi_core.grammar.words import PREFIXES_IN_A

_EVIDENT = tuple(
    (re.compile(pattern), Word(word))
    for pattern, word in (
        ("puna[HsSzr][ -]?$", "punar"),
        ("prAta[HsSzr][ -]?$", "prAtar"),
        ("(?:^|[ |])Bo ?$", "BoH"),
        ("(?:^|[ |])tac$", "tat"),
        ("(?:^|[ |])yac$", "yat"),
        ("[eE]tac$", "etat"),
    )
)
"""Common words whose last letters would suggest another derivation."""


def evident_words(beside: Beside) -> tuple[Word, ...]:
    """The word before the hit, if its letters leave no doubt."""
    return tuple(word for pattern, word in _EVIDENT if pattern.search(beside.text))


def guess_left(word: Word, spelt: str, beside: Beside) -> Side:
    sounds = beside.sounds.replace("'", "a")  # the neighbour's own elided a
    fitting = [
        (_left_fit(option, beside), option)
        for neighbour in table(word.form, True).neighbours(spelt, sounds[-1:])
        for option in _options(word, neighbour, spelt, on_left=True)
        if sounds.endswith(option.context) and _holds_initial(option, sounds)
    ]
    side = _best(fitting, beside)
    if beside.gap and spelt == plain(word.form):
        return or_unjoined(side, unchanged(word.form), beside)
    return side or underived(word.form)


def guess_right(word: Word, spelt: str, beside: Beside) -> Side:
    side = _best([(_right_fit(o, beside), o) for o in _right_options(word, spelt, beside)], beside)
    # An n before l, j or ś is so often printed as ṃ that this is taken for a spelling.
    is_n = word.form[-1] == "n" and beside.sounds[:1] in CONSONANTS
    is_good = side is not None and side.fit <= (Fit.RESPELT if is_n else Fit.EXACT)
    if beside.gap and spelt == plain(word.form):
        return or_unjoined(side if is_good else None, unchanged(word.form), beside)
    pausal = at_pause(word, spelt, beside) if beside.gap and not is_good else None
    if pausal and (side is None or (side.fit > pausal.fit and side.fit is not Fit.VEDIC)):
        if pausal.fit > Fit.RESPELT:
            return pausal
        return with_note(pausal, UNAPPLIED, Fit.RESPELT)
    return side or underived(word.form)


def at_pause(word: Word, spelt: str, beside: Beside) -> Side | None:
    found = (option for option in options(word, PAUSE, False) if option.spelt == spelt)
    return _best([(fit_in_text(option, beside), option) for option in found], beside)


def _options(word: Word, neighbour: Neighbour, spelt: str, *, on_left: bool) -> list[Option]:
    return [option for option in supposable(word, neighbour, on_left) if option.spelt == spelt]


def _best(fitting: list[tuple[Fit, Option]], beside: Beside) -> Side | None:
    """Of the options that fit best, the most usual one for each neighbour and underlying final."""
    fit = min((fit for fit, _ in fitting), default=Fit.UNDERIVED)
    if fit is Fit.UNDERIVED:
        return None
    ranked = sorted((o for f, o in fitting if f is fit), key=lambda o: _rank(o, beside))
    doubtful = max(ranked[0].standing, Standing.CONDITIONAL)
    chosen: dict[tuple[str, str], Option] = {}
    for option in ranked:
        is_superfluous = option.outcome.is_vedic and not ranked[0].outcome.is_vedic
        if option.standing <= doubtful and not is_superfluous:
            chosen.setdefault((option.neighbour.sounds, option.outcome.start.final), option)
    return side_of(fit, chosen.values(), beside)


def _rank(option: Option, beside: Beside) -> tuple[int, ...]:
    """The more usual reading sorts first, and then the one that asserts less."""
    outcome = option.outcome
    standing, is_plain = precedence(option, beside, is_seen=_is_seen(option, beside))
    return (
        standing,
        bool(option.notes),
        is_plain,
        _is_far_fetched(option, beside),
        option.shared,
        not (option.is_named and (option.on_left or _is_paired(option) or _is_particle_u(option))),
        outcome.cost,
        option.neighbour.sounds != "aH",
        len(outcome.moves),
        -len(option.context),
    )


def _is_seen(option: Option, beside: Beside) -> bool:
    """Whether the text shows the words that a sūtra names. A letter or two may be chance."""
    if not option.on_left:
        return not option.shared or (option.is_named and len(option.context) > 1)
    return not option.is_named or len(option.neighbour.word) > 2 or _is_whole_word(option, beside)


def _is_paired(option: Option) -> bool:
    """Whether the first word is one that the rule is made for, as sam is before skṛ."""
    return option.word.form in PREFIXES_IN_A or any(move.rule.left for move in option.outcome.moves)


def _is_particle_u(option: Option) -> bool:
    return option.neighbour.word == "u"


def _is_far_fetched(option: Option, beside: Beside) -> bool:
    """Whether it supposes an uncommon neighbour, where a common one may give the same text."""
    sounds, moves = option.neighbour.sounds, option.outcome.moves
    if option.on_left:
        is_like_tuk = sounds == "t" and option.word.form[0] == "C" and not beside.gap
        return is_like_tuk or sounds in UNCOMMON_ENDS or (sounds == "E" and bool(moves))
    if option.is_named:  # a merged vowel and a letter or two are little evidence for a word
        return option.shared and not _is_paired(option)
    return sounds[:1] == "C" and len(sounds) > 1  # chr and chl come from śr and śl


def _holds_initial(option: Option, sounds: str) -> bool:
    """Whether the text has a named neighbour's initial vowel, perhaps merged further left."""
    initial = option.neighbour.word[0]
    if not option.is_named or initial not in VOWELS or option.context.startswith(initial):
        return True
    found = sounds[: len(sounds) - len(option.context)][-1:]
    return found in (initial, lengthen(initial), shift(initial, SHORT_IK, GUNA))


def _left_fit(option: Option, beside: Beside) -> Fit:
    fit, sutras = fit_in_text(option, beside), option.outcome.sutras
    if (
        (option.shared and (beside.gap or beside.sounds[-1:] in VOWELS))
        # An added c is not printed with the first word, and sa is not printed with the second.
        or (beside.gap and option.outcome.junction.has(Mark.TUK) and option.context.endswith("c"))
        or (not beside.gap and "6.1.132" in sutras)
        # No word ends in two vowels, and an m is hardly ever a p.
        or (sutras == ("6.1.77",) and beside.sounds[-2:-1] in VOWELS)
        or (option.neighbour.sounds, option.context) == ("p", "m")
    ):
        return max(fit, Fit.UNLIKELY)
    if option.is_named and not option.conditions and not _is_whole_word(option, beside):
        # Letters that merely end a longer string are weak evidence for a whole word (śeṣa, eṣa),
        # and none if the rule would only have left them alone (mano, no).
        return max(fit, Fit.UNLIKELY if option.leaves_no_trace else Fit.RESPELT)
    return fit


def _is_whole_word(option: Option, beside: Beside) -> bool:
    if option.on_left:
        return beside.text.rstrip(BREAKS)[: -option.beside or None][-1:] in BREAKS
    return beside.text.lstrip(BREAKS)[option.beside :][:1] in BREAKS


def _right_options(word: Word, spelt: str, beside: Beside) -> Iterator[Option]:
    sounds, ends = beside.sounds, table(word.form, False)
    bare = sounds.lstrip("'")  # an avagraha may be written for a merged a
    nearest = dict.fromkeys([sounds[:1], bare[:1]] if sounds else [])
    neighbours = [n for letter in nearest for n in ends.neighbours(spelt, letter) if n.word]
    if _has_cluster(beside) and word.form[-1] not in VOWELS:
        # Some rules look at the next word's second letter, so it is taken from the text.
        single = [n for n in neighbours if len(n.sounds) == 1 and n.sounds in CONSONANTS]
        initials = dict.fromkeys([sounds[0], *(neighbour.sounds for neighbour in single)])
        neighbours = [n for n in neighbours if n not in single or sounds.startswith("cC")]
        neighbours += (starting_with(initial + sounds[1]) for initial in initials)
    elif sounds.startswith(("av", "ay")):  # 6.1.115 does too
        neighbours = [starting_with(sounds[:2]) if n.sounds == "a" else n for n in neighbours]
    for neighbour in dict.fromkeys(neighbours):
        for option in _options(word, neighbour, spelt, on_left=False):
            if (bare if option.shared else sounds).startswith(option.context):
                yield option


def _has_cluster(beside: Beside) -> bool:
    return len(beside.sounds) > 1 and CONSONANTS.issuperset(beside.sounds[:2])


def _right_fit(option: Option, beside: Beside) -> Fit:
    first = beside.sounds[0]
    if MISSING_AVAGRAHA in option.notes and first in VOWELS:
        return Fit.UNLIKELY
    if first in "rl" and option.context == first and option.shared != _has_cluster(beside):
        return Fit.UNLIKELY  # no word begins with r and a consonant, and ṛ is followed by one
    if _is_particle_u(option) and not _is_whole_word(option, beside):
        return Fit.UNLIKELY
    if option.context == "c" and beside.sounds.startswith("cC"):  # no word begins with cch
        return Fit.UNLIKELY
    if option.shared and first != "'" and (beside.gap not in ("", "-") or first in VOWELS):
        return Fit.UNLIKELY
    return fit_in_text(option, beside)
