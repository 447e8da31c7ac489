"""Joins any number of words, and gives every result with its steps."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import chain, groupby, islice
from typing import NamedTuple

from sandhi_core.grammar.engine import ALL_RULES, CLASSICAL_RULES, Move, Outcome, derive
from sandhi_core.grammar.explain.explanation import Reading
from sandhi_core.grammar.junction import RARE_COST, VEDIC_COST, Mark, Usage
from sandhi_core.grammar.letters import A_VARNA, CONSONANTS, VOWELS
from sandhi_core.grammar.rules.nasals import marks_after
from sandhi_core.grammar.steps import PLUS, Step, narrate, separator
from sandhi_core.grammar.sutra import Sutra
from sandhi_core.grammar.tags import Word, as_word
from sandhi_core.grammar.within import (
    Choice,
    choices,
    combined,
    long_reduplications,
    respell,
    settle,
)
from sandhi_core.grammar.words import check_words

LookUp = Callable[[str], Sequence[Word]]
"""Gives the readings of a form, the likeliest first, or none if it is unknown."""

JOIN_LIMIT = 500
_MOST_JUNCTIONS = 5000  # in all the results together, since each is narrated in full
_READINGS = 4  # of a word, that bear on the order
# On the scale of `Usage`: each less likely reading, and a result that no reading gives.
_READING_COST, _UNLISTED_COST = 3, 50
_SPACE_IN_A_SYLLABLE = re.compile(f"(?<=[{''.join(sorted(CONSONANTS))}]) | (?=')")


@dataclass(frozen=True, slots=True)
class Derivation:
    words: tuple[str, ...]
    text: str
    steps: tuple[Step, ...]
    declined: tuple[Step, ...] = ()
    """Options at a junction that this derivation does not take."""
    conditions: tuple[str, ...] = ()
    """What must hold for this result, though the letters do not show it."""
    start: str = ""
    """The words before the first step, with their underlying finals: rāmas for rāmaḥ."""

    @property
    def is_vedic(self) -> bool:
        return any(step.sutra.vedic for step in self.steps)

    @property
    def sutras(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(step.sutra.number for step in self.steps))

    def printed(self, *, in_syllables: bool) -> str:
        """The text; a script like Devanāgarī has no space after a consonant or before avagraha."""
        return _SPACE_IN_A_SYLLABLE.sub("", self.text) if in_syllables else self.text

    def as_reading(self) -> Reading:
        """In the shape of a part of an explanation, so that one view can show both."""
        label = PLUS.join(self.words)
        return Reading(
            label,
            self.sutras,
            self.conditions,
            start=self.start,
            underlying=self.start if self.start != label else "",
            narrator=lambda: self.steps,
        )


@dataclass(frozen=True, slots=True)
class Joined:
    """The derivations, with the usual printed spelling first. A text may have several."""

    derivations: tuple[Derivation, ...]
    truncated: bool
    """Whether the limit left some out."""

    def __iter__(self) -> Iterator[Derivation]:
        return iter(self.derivations)

    def __len__(self) -> int:
        return len(self.derivations)

    @property
    def texts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(derivation.text for derivation in self.derivations))


class _Path(NamedTuple):
    """The words joined so far: `head` is finished, and `last` meets the next word."""

    head: str
    last: str
    cost: int = 0
    junctions: tuple[tuple[str, Outcome], ...] = ()

    @property
    def is_vedic(self) -> bool:
        return any(outcome.is_vedic for _, outcome in self.junctions)


class _Given(NamedTuple):
    """The words to join from left to right, after the `steps` that merge the prefix ā into some."""

    words: list[Word]
    prefixed: set[int]
    steps: list[Step]


def join(
    words: Sequence[str | Word],
    rare: bool = False,
    limit: int = JOIN_LIMIT,
    *,
    vedic: bool = False,
    look_up: LookUp | None = None,
) -> Joined:
    """Join words given in SLP1. One word alone stands before a pause.

    The end of the last of several words stays as typed. `rare` adds doubling, ẖ, ḫ and pluti.
    `vedic` adds what only the Veda allows, after all the rest. Over ten words lower the limit.

    An analysed `Word` gives only the results that its grammar allows. `look_up` leaves all the
    results, and puts first those of the words' likeliest readings.
    """
    forms = tuple(as_word(word).form for word in words)
    check_words(forms)
    limit = min(limit, max(_MOST_JUNCTIONS // len(forms), 1))
    rules = ALL_RULES if vedic else CLASSICAL_RULES
    given = _with_prefixes_merged([as_word(word) for word in words])
    settled = [word._replace(form=settle(word.form)[0]) for word in given.words]
    paths = _paths(settled, given.prefixed, rare, rules, look_up, limit + 1)
    plain = [_derivation(forms, given, path) for path in paths]
    groups = (list(group) for _, group in groupby(plain, key=lambda d: d.is_vedic))
    spelt = chain.from_iterable(_with_spellings(group, rare) for group in groups)
    lengthened = _respelt(plain, [long_reduplications(d.text) if vedic else [] for d in plain])
    found = tuple(islice(chain(spelt, lengthened), limit + 1))
    return Joined(found[:limit], len(found) > limit)


@cache
def derivation_of_example(sutra: Sutra) -> Derivation:
    """Run the sūtra's example. Of the derivations of its result, one that uses the sūtra."""
    words, result = sutra.example
    found = [
        derivation
        for derivation in join(words, rare=True, vedic=True)
        if derivation.text.replace(" ", "") == result.replace(" ", "")
    ]
    return min(found, key=lambda d: all(step.sutra is not sutra for step in d.steps))


def _with_prefixes_merged(words: Sequence[Word]) -> _Given:
    """In śiva + ā + ihi the prefix joins its verb first, and 6.1.95 then sees it in the e."""
    given = _Given([], set(), [])
    for index, word in enumerate(words):
        done = [earlier.form for earlier in given.words] if word.form[0] in "iIuU" else []
        if len(done) > 1 and done[-1] == "A" and done[-2][-1] in A_VARNA:
            outcome = next(o for o in derive("A", word, rules=CLASSICAL_RULES) if o.junction.shared)
            head, tail = _head(done[:-1]), _tail([later.form for later in words[index + 1 :]])
            given.steps.extend(narrate(move).framed(head, tail) for move in outcome.moves)
            given.words[-1] = word._replace(form=outcome.junction.left + outcome.junction.right)
            given.prefixed.add(len(done) - 1)
        else:
            given.words.append(word)
    return given


def _settle_all(words: Sequence[str]) -> tuple[list[str], tuple[Step, ...]]:
    settled = list(words)
    steps: list[Step] = []
    for index, word in enumerate(words):
        settled[index], inner = settle(word)
        steps += (
            step.framed(_head(settled[:index]), _tail(settled[index + 1 :])) for step in inner
        )
    return settled, tuple(steps)


def _head(words: Sequence[str]) -> str:
    return PLUS.join([*words, ""])


def _tail(words: Sequence[str]) -> str:
    return PLUS.join(["", *words])


@lru_cache(maxsize=1024)
def _outcomes(word: Word, next_word: Word, left: str, marks: int, rules: int) -> list[Outcome]:
    return derive(word, next_word, left=left, marks=marks, rules=rules)


def _costed(
    pair: tuple[Word, Word], path: _Path, marks: int, rules: int, look_up: LookUp | None
) -> Iterator[tuple[Outcome, int]]:
    """Each derivation of a junction with its cost, which is lowest for the likeliest reading."""
    setting = path.last, marks | marks_after(path.head), rules
    costs: dict[tuple[str, tuple[str, ...]], int] = {}
    if look_up:
        firsts, seconds = (_readings(word, look_up) for word in pair)
        for place, reading in enumerate(firsts):
            for outcome in _outcomes(reading, seconds[0], *setting):
                costs.setdefault(_result(outcome), outcome.cost + place * _READING_COST)
    for outcome in _outcomes(*pair, *setting):
        yield outcome, costs.get(_result(outcome), outcome.cost + _UNLISTED_COST * bool(costs))


def _readings(word: Word, look_up: LookUp) -> list[Word]:
    found = look_up(word.form) if word.form and not word.is_analysed else ()
    return [reading._replace(form=word.form) for reading in found[:_READINGS]] or [word]


def _result(outcome: Outcome) -> tuple[str, tuple[str, ...]]:
    return outcome.junction.left + outcome.junction.right, outcome.sutras


def _paths(
    words: Sequence[Word],
    prefixed: set[int],
    rare: bool,
    rules: int,
    look_up: LookUp | None,
    width: int,
) -> list[_Path]:
    """The `width` most usual ways through the junctions."""
    paths = [_Path("", words[0].form)]
    for second, pair in enumerate(zip(words, words[1:] or [Word("")], strict=False), 1):
        longer, marks = [], Mark.HOLDS_PREFIX_A * (second in prefixed)
        for path in paths:
            for outcome, cost in _costed(pair, path, marks, rules, look_up):
                if outcome.cost % VEDIC_COST >= RARE_COST and not rare:
                    continue
                j = outcome.junction
                head, last = (
                    ("", j.left + j.right) if j.shared else (j.left + separator(j), j.right)
                )
                junctions = (*path.junctions, (path.head, outcome))
                longer.append(_Path(path.head + head, last, path.cost + cost, junctions))
        paths = sorted(longer, key=lambda path: (path.is_vedic, path.cost))[:width]
    return paths


def _is_usual(move: Move) -> bool:
    """Pluti and the Vedic licences are open to nearly every word, so declining them is no news."""
    return move.rule.usage not in (Usage.RARE, Usage.CATCH_ALL)


@lru_cache(maxsize=1024)
def _narrated(outcome: Outcome) -> tuple[tuple[Step, ...], tuple[Step, ...]]:
    return (
        tuple(narrate(move) for move in outcome.moves),
        tuple(narrate(move, declined=True) for move in outcome.declined if _is_usual(move)),
    )


def _derivation(typed: tuple[str, ...], given: _Given, path: _Path) -> Derivation:
    words = [word.form for word in given.words]
    underlying = list(words)
    for index, (_, outcome) in enumerate(path.junctions):
        underlying[index] = outcome.underlying(words[index])
    settled, inner_steps = _settle_all(underlying)
    steps = [*given.steps, *inner_steps]
    declined: list[Step] = []
    conditions: list[str] = []
    for index, (head, outcome) in enumerate(path.junctions):
        tail = _tail(settled[index + 2 :])
        taken, left = _narrated(outcome)
        # The second word's own final is shown as it underlies the next junction.
        final = settled[index + 1][-1] if tail and words[index + 1][-1] not in VOWELS else ""
        steps += (step.cropped(0, len(final)).framed(head, final + tail) for step in taken)
        declined += (step.cropped(0, len(final)).framed(head, final + tail) for step in left)
        conditions += outcome.conditions
    return Derivation(
        typed,
        path.head + path.last,
        tuple(steps),
        tuple(declined),
        tuple(dict.fromkeys(conditions)),
        PLUS.join(typed if given.steps else underlying),
    )


def _with_spellings(plain: Sequence[Derivation], rare: bool) -> Iterator[Derivation]:
    """The derivations, then each with one inner option taken, then with two, and so on."""
    yield from plain
    options = [
        [
            choice
            for choice in choices(derivation.text, rare=rare)
            if not any(step.sutra is choice.rule.sutra for step in derivation.declined)
        ]
        for derivation in plain
    ]
    yield from _respelt(plain, options)


def _respelt(plain: Sequence[Derivation], options: Sequence[list[Choice]]) -> Iterator[Derivation]:
    for index, chosen in combined(options):
        base = plain[index]
        text, steps = respell(base.text, chosen)
        yield replace(base, text=text, steps=base.steps + steps)
