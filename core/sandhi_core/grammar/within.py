"""Runs the rules that work inside words: the obligatory ones, and the choices of spelling."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations, groupby, product
from typing import NamedTuple

from sandhi_core.grammar.letters import CONSONANTS, VOICED_ASPIRATES, VOICELESS_ASPIRATES, lengthen
from sandhi_core.grammar.orthography import BEFORE_CHATVA
from sandhi_core.grammar.rules.inside import (
    ACO_RAHABHYAM,
    DEASPIRATION,
    DOUBLING,
    MEMBER_FINAL_NASAL,
    OBLIGATORY,
    InnerRule,
    Site,
)
from sandhi_core.grammar.rules.reduplication import TUJADI, TUJADINAM
from sandhi_core.grammar.steps import Step

_CONSONANT = f"[{''.join(sorted(CONSONANTS))}M]"
_IN_A_CLUSTER = re.compile(
    f"{_CONSONANT}(?= ?{_CONSONANT})|(?<=[rh]){_CONSONANT}|(?<=[rh] ){_CONSONANT}"
    f"|(?<=[{BEFORE_CHATVA}])S"
)
"""The letters that an inner rule could change."""
_LOOK_BACK = 6
_LONG_REDUPLICATION = InnerRule(
    TUJADINAM, lambda at: lengthen(at.letter), f"the word can be {TUJADI.what}"
)


class Choice(NamedTuple):
    """An optional rule that could put `sounds` for the letter at `position`."""

    position: int
    rule: InnerRule
    sounds: str


def _site(text: str, position: int) -> Site:
    before = text[max(position - _LOOK_BACK, 0) : position].replace(" ", "")
    following = text[position + 1 : position + 3].lstrip(" ")[:1]
    return Site(before, text[position], following)


def _step(text: str, position: int, rule: InnerRule, sounds: str) -> Step:
    after = text[:position] + sounds + text[position + 1 :]
    return Step(
        rule.sutra,
        text,
        after,
        (position, position + 1),
        (position, position + len(sounds)),
        rule.why,
        other_branch=text if rule.sutra.optional else None,
    )


@lru_cache(maxsize=1024)
def settle(word: str) -> tuple[str, tuple[Step, ...]]:
    """The word after the obligatory inner rules, which leave a finished word as it is."""
    steps = []
    for rule in OBLIGATORY:
        for position in reversed(range(len(word) - 1)):
            if _IN_A_CLUSTER.match(word, position):
                sounds = rule.action(_site(word, position))
                if sounds is not None and sounds != word[position]:
                    steps.append(_step(word, position, rule, sounds))
                    word = steps[-1].after
    return word, tuple(steps)


def choices_of(text: str, rules: Sequence[InnerRule]) -> list[Choice]:
    """Each place where one of the rules would change the text, from left to right."""
    sites = ((match.start(), _site(text, match.start())) for match in _IN_A_CLUSTER.finditer(text))
    return [
        Choice(position, rule, sounds)
        for position, site in sites
        for rule in rules
        if (sounds := rule.action(site)) is not None and sounds != site.letter
    ]


def long_reduplications(text: str) -> list[Choice]:
    """6.1.7, for each word of the text that it concerns."""
    return [
        Choice(word.start() + 1, _LONG_REDUPLICATION, lengthen(word[0][1]))
        for word in re.finditer(r"\S+", text)
        if word[0] in TUJADI
    ]


def choices(text: str, *, rare: bool) -> list[Choice]:
    """Each place where the text could be spelt another way; doubling only if `rare`."""
    if not rare and "M" not in text:
        return []
    return [
        choice
        for choice in choices_of(text, (MEMBER_FINAL_NASAL, *(DOUBLING if rare else ())))
        # Before a space, the junction's own rules have dealt with the anusvāra.
        if not text.startswith("M ", choice.position)
    ]


def respell(text: str, chosen: Sequence[Choice]) -> tuple[str, tuple[Step, ...]]:
    """Take the choices, from left to right."""
    steps: list[Step] = []
    length = len(text)
    for position, rule, sounds in chosen:
        position += len(text) - length
        steps += _respell_letter(text, position, rule, sounds)
        text = steps[-1].after
    return text, tuple(steps)


def _respell_letter(text: str, position: int, rule: InnerRule, sounds: str) -> Iterator[Step]:
    step = _step(text, position, rule, sounds[:2])
    yield step
    for rule in DEASPIRATION if len(sounds) > 1 else ():
        plain = rule.action(_site(step.after, position))
        if plain is not None and plain != step.after[position]:
            step = _step(step.after, position, rule, plain)
            yield step
    if len(sounds) == 3:
        yield _step(step.after, position, rule, step.after[position] * 2)


def respelt(text: str, chosen: Sequence[Choice]) -> tuple[str, tuple[str, ...]]:
    """What `respell` gives, with the numbers of the sūtras in place of the steps."""
    numbers: tuple[str, ...] = ()
    for choice in reversed(chosen):
        at = choice.position
        sounds, used = _replacement(text[at], choice.rule, choice.sounds)
        text, numbers = text[:at] + sounds + text[at + 1 :], used + numbers
    return text, numbers


@cache
def _replacement(letter: str, rule: InnerRule, sounds: str) -> tuple[str, tuple[str, ...]]:
    steps = list(_respell_letter(letter, 0, rule, sounds))
    return steps[-1].after, tuple(step.sutra.number for step in steps)


def redoublings(options: Sequence[Choice]) -> list[Choice]:
    """An aspirate after r may stand for a pair (rdh for rddh), whose first half doubles too."""
    return [
        choice._replace(sounds=choice.sounds[0] * 3)
        for choice in options
        if choice.rule.sutra is ACO_RAHABHYAM
        and choice.sounds[0] in VOICED_ASPIRATES | VOICELESS_ASPIRATES
    ]


def combined(options: Sequence[Sequence[Choice]]) -> Iterator[tuple[int, tuple[Choice, ...]]]:
    """One choice from each list of options in turn, then two, and so on, with the list's index.

    Each list is in the order of its positions, and one position takes one choice.
    """
    places = [
        [list(own) for _, own in groupby(offered, lambda c: c.position)] for offered in options
    ]
    for taken in range(1, max(map(len, places), default=0) + 1):
        for index, own in enumerate(places):
            for chosen in combinations(own, taken):
                yield from ((index, choices) for choices in product(*chosen))
