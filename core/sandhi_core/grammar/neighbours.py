"""The neighbours against which a word is tried: single letters, clusters, and named words."""

import re
from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from sandhi_core.grammar.letters import AC, HAL
from sandhi_core.grammar.rules import RULES, natva
from sandhi_core.grammar.steps import ELLIPSIS
from sandhi_core.grammar.tags import Word

FILLER = "JUJ"
"""Pads a letter into a word that no rule names."""

_CLUSTERS = ("kz", "ts", "ps", "sk", "sK", "st", "sT", "sp", "sP", "Sc", "zw", "zW",
             "hm", "hn", "hy", "hv", "hl")  # fmt: skip
_VOWELS = "aAiIuUfFxeEoO"
_FINALS = (
    *_VOWELS,
    *(vowel + "H" for vowel in "aAiIuUfeEoO"),
    *("ar", "Ar", "am", "an", "in", "An", "aN", "AN", "aR", "AR", "ak", "aw", "at", "ap"),
    *("al", "ay", "av"),
)
_FAR_START = re.compile(f"^[{_VOWELS}](?=.)")
_FAR_END = re.compile(f"(?:(?<=..)|(?<=^[^kp]))[{_VOWELS}][HmM]?$")
UNLIKELY = frozenset(("F", "x", "fH", "ay", "av", "aR", "AR"))
"""Ends and starts that hardly any word has."""
UNCOMMON_ENDS = frozenset(
    ["f", "ar", "Ar", "l", "p", "un", "fn", "en", "En", "on", "On"]
    + [vowel + nasal for vowel in "iIuUfeEoO" for nasal in "NR"]
)
"""Ends that few words have, so that any other reading of the same letters is likelier."""


class Neighbour(NamedTuple):
    """The `sounds` that matter, in a `word` that has `filler` more letters on its far side."""

    sounds: str
    word: str
    filler: int = 0
    is_part: bool = True
    """Whether the real neighbour may be longer than `sounds`."""
    analysed: Word | None = None

    def shown(self, *, on_left: bool) -> str:
        if not self.is_part or not self.sounds:
            return self.sounds
        return ELLIPSIS + self.sounds if on_left else self.sounds + ELLIPSIS

    def reliable(self, context: str, *, on_left: bool) -> str:
        """Of a named word's letters, those that its other junction cannot change."""
        if self.filler or not self.is_part:
            return context
        return (_FAR_START if on_left else _FAR_END).sub("", context)


PAUSE = Neighbour("", "", is_part=False)


def whole_word(word: Word) -> Neighbour:
    return Neighbour(word.form, word.form, is_part=False, analysed=word)


def starting_with(sounds: str) -> Neighbour:
    filler = FILLER if sounds[-1] in AC else "U" + FILLER
    return Neighbour(sounds, sounds + filler, len(filler))


def ending_in(sounds: str) -> Neighbour:
    """Before a consonant other than a visarga, only the length of the vowel matters."""
    if len(sounds) == 2 and sounds[1] in "mkwtpl":
        return Neighbour(sounds[1], FILLER + sounds, len(FILLER) + 1)
    return Neighbour(sounds, FILLER + sounds, len(FILLER))


@cache
def right_neighbours() -> tuple[Neighbour, ...]:
    """A pause, and a word in each letter."""
    initials = (*_VOWELS, *(letter for letter in HAL.terms if letter != "L"))
    return (PAUSE, *map(starting_with, initials))


@cache
def left_neighbours() -> tuple[Neighbour, ...]:
    """A word in each final that a word or a compound's member can have."""
    return tuple(map(ending_in, _FINALS))


@cache
def exact_left_neighbours() -> tuple[Neighbour, ...]:
    """The same, with each vowel before a nasal, for matching against a text."""
    nasals = (vowel + nasal for vowel in "aAiIuUfFeEoO" for nasal in "nNR")
    return tuple(map(ending_in, dict.fromkeys([*_FINALS, *nasals])))


def named_right_neighbours(word: str, finals: Collection[str] | None = None) -> list[Neighbour]:
    """Longer starts that may matter after the word, whose end passes through `finals`."""
    samples = dict.fromkeys(
        sample
        for rule in RULES
        if rule.right is not None
        and rule.final is not None
        and (finals is None or any(final in rule.final for final in finals))
        and (rule.left is None or word in rule.left)
        for sample in rule.right.samples
    )
    clusters = _CLUSTERS if word[-1] not in AC else ()
    return [*map(starting_with, clusters), *(Neighbour(sample, sample) for sample in samples)]


def named_left_neighbours(word: str) -> list[Neighbour]:
    """Words that a rule names, and that may matter before this one."""
    samples = dict.fromkeys(
        sample
        for rule in RULES
        if rule.left is not None
        and rule not in natva.rule.rules
        and rule.initial is not None
        and word[0] in rule.initial
        and (rule.right is None or word in rule.right)
        for sample in rule.left.samples
    )
    return [Neighbour(sample, sample) for sample in samples]
