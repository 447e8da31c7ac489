"""A shape cut into stages of a few syllables, each small enough to list all its spellings."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sandhi_core.grammar import VOWELS
from sandhi_core.index.symbols import VOWEL_LETTERS
from sandhi_core.search.matching.shape import Shape
from sandhi_core.search.matching.spellings import spellings

NONE = -1
_SYLLABLES = re.compile(f"[^{VOWEL_LETTERS}]*[{VOWEL_LETTERS}]|.+")
_COMFORTABLE = 24  # spellings in a stage; beyond this it is cut at the next vowel
_TOO_MANY = 2000  # and beyond this, anywhere


class Choice(NamedTuple):
    text: str
    head: int = NONE
    tail: int = NONE


def stages_of(shape: Shape) -> Iterator[list[Choice]]:
    """Stages end after a vowel, because a cluster's spellings depend on all of its letters."""
    choices = [Choice(head.text, head=number) for number, head in enumerate(shape.heads)]
    for piece in _pieces(shape):
        if _should_cut(choices, len(piece)):
            yield _spelled(choices)
            choices = [Choice("")]
        choices = [c._replace(text=c.text + more) for c in choices for more in piece]
    if _should_cut(choices, len(shape.tails)):
        yield _spelled(choices)
        choices = [Choice("")]
    yield _spelled(
        [
            Choice(choice.text + tail.text, choice.head, number)
            for choice in choices
            for number, tail in enumerate(shape.tails)
        ]
    )


def _pieces(shape: Shape) -> Iterator[tuple[str, ...]]:
    for piece in shape.inside:
        if len(piece) == 1:
            yield from ((syllable,) for syllable in _SYLLABLES.findall(piece[0]))
        else:
            yield piece


def _should_cut(choices: list[Choice], growth: int) -> bool:
    size = growth * sum(len(spellings(choice.text)) for choice in choices)
    after_vowel = all(choice.text and choice.text[-1] in VOWELS for choice in choices)
    return size > (_COMFORTABLE if after_vowel else _TOO_MANY) and all(c.text for c in choices)


def _spelled(choices: list[Choice]) -> list[Choice]:
    return [
        Choice(text, choice.head, choice.tail)
        for choice in choices
        for text in (spellings(choice.text) if choice.text != "'" else "'")
    ]
