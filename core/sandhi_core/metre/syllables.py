"""The syllables of a stretch of text: their weights, and the breaks between them."""

import re
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Ints
from sandhi_core.corpus.symbols import (
    AVAGRAHA,
    CODE_MASK,
    GAP_SHIFT,
    decode,
    is_vowel,
    letter_table,
)
from sandhi_core.corpus.text import Text
from sandhi_core.metre.weights import HEAVY, LIGHT
from sandhi_core.texts import Gap

_LONG = letter_table("AIUFXeEoO")
_CLOSING = letter_table("MH")
_DOUBLE = letter_table("C")  # ch after a vowel is cch, however it is spelt
_SEMIVOWELS = letter_table("yv")
_MOST_BETWEEN = 400  # characters that are looked at, of what parts two letters
_DANDA = re.compile(r"[|/।॥.]")
_DOUBLE_DANDA = re.compile(r"॥|[|/।] ?[|/।]")
_BLANK_LINE = re.compile(r"\n[^\w\n]*\n")
_NUMBER = re.compile(r"\d")


class Break(IntEnum):
    """What stands before a syllable, from the weakest to the strongest."""

    NONE = 0
    WORD = 1
    COMMA = 2
    DANDA = 3
    LINE = 4
    # A double daṇḍa, a number and a blank line are the signs of a stanza's end.
    ONE_SIGN = 5
    TWO_SIGNS = 6
    ALL_SIGNS = 7


@dataclass(frozen=True)
class Syllables:
    """`bounds`, `breaks` and `restorable` have one more item, for the end.

    A syllable is an akṣara, with the consonants that end its word: tat-sa-vi-tu-rva-re-ṇyam.
    """

    weights: str
    bounds: list[int]  # positions in the letter stream
    breaks: list[int]
    restorable: list[int]  # how many of those before each could be recited as two in the Veda
    letters: str  # in SLP1, from the first bound on

    def sounds(self, first: int, stop: int) -> tuple[str, ...]:
        origin, bounds = self.bounds[0], self.bounds[first : stop + 1]
        return tuple(self.letters[a - origin : b - origin] for a, b in pairwise(bounds))


def read_syllables(text: Text, start: int, stop: int) -> Syllables:
    """Those between two positions of the main text."""
    symbols = text.shard.symbols[start:stop]
    vowels = np.flatnonzero(is_vowel(symbols))
    if not len(vowels):
        return Syllables("", [start], [Break.ALL_SIGNS], [0], "")
    before = np.append(breaks_between(text, start, stop), _break_at(text, stop))
    bounds = _bounds(symbols, vowels, before)
    breaks = before[bounds]
    breaks[1:-1] = np.maximum.reduceat(before[: vowels[-1] + 1], vowels[:-1] + 1)
    breaks[0] = before[: vowels[0] + 1].max()
    heavy = _are_heavy(symbols, vowels, np.where(breaks >= Break.DANDA, bounds, -1)[1:])
    return Syllables(
        "".join(np.where(heavy, HEAVY, LIGHT)),
        (bounds + start).tolist(),
        breaks.tolist(),
        [0, *np.cumsum(_are_restorable(symbols, vowels)).tolist()],
        decode(symbols),
    )


def breaks_between(text: Text, start: int, stop: int) -> Ints:
    """The `Break` before each letter."""
    gaps = text.shard.symbols[start:stop] >> GAP_SHIFT
    found = np.where(gaps == Gap.NONE, Break.NONE, Break.WORD)
    places = np.flatnonzero((gaps == Gap.STOP) | (gaps == Gap.SOFT))
    if start == text.main.start:
        found[0], places = Break.ALL_SIGNS, places[places > 0]
    _, ends = text.spans(places + start - 1, places + start)
    starts, _ = text.spans(places + start, places + start + 1)
    for place, first, last in zip(places.tolist(), ends.tolist(), starts.tolist(), strict=True):
        if gaps[place] == Gap.STOP:
            found[place] = _break_of(text, first, last)
        elif last - first > 1:  # a hyphen that ends a line may be a dash before a quotation
            found[place] = Break.COMMA
    return found


def _break_at(text: Text, position: int) -> int:
    if position < text.main.stop:
        return int(breaks_between(text, position, position + 1)[0])
    _, end = text.span(position - 1, position)
    return _break_of(text, end, text.length)


def _break_of(text: Text, start: int, end: int) -> int:
    """Of the characters between two offsets. The text's end counts as a blank line."""
    shown = start, min(end, start + _MOST_BETWEEN)
    between = text.words(*shown) + "\n\n" * (end == text.length)
    signs = sum(bool(sign.search(between)) for sign in (_DOUBLE_DANDA, _BLANK_LINE))
    signs += bool(_NUMBER.search(text.excerpt(*shown)))  # also in a label
    if "\n" in between or _DOUBLE_DANDA.search(between):
        return Break.LINE + signs
    return Break.DANDA if _DANDA.search(between) else Break.COMMA


def _bounds(symbols: Bytes, vowels: Ints, before: Ints) -> Ints:
    """A syllable starts at the last break before its vowel, or else with all its consonants."""
    places = np.arange(len(symbols))
    last_break = np.maximum.accumulate(np.where(before[:-1] > Break.NONE, places, 0))
    after_vowel = vowels[:-1] + 1 + _CLOSING[symbols[vowels[:-1] + 1]]
    return np.concatenate([[0], np.maximum(after_vowel, last_break[vowels[1:]]), [len(symbols)]])


def _are_heavy(symbols: Bytes, vowels: Ints, pauses: Ints) -> Flags:
    """`pauses` has the end of each syllable that stands before one, and -1 for the others."""
    is_sound = (symbols & CODE_MASK) != AVAGRAHA
    counts = np.append(0, np.cumsum(is_sound * 1 + _CLOSING[symbols] + _DOUBLE[symbols]))
    following = counts[np.append(vowels[1:], len(symbols))] - counts[vowels + 1]
    closed = np.where(pauses >= 0, pauses > vowels + 1, following >= 2)
    heavy: Flags = closed | _LONG[symbols[vowels]]
    return heavy


def _are_restorable(symbols: Bytes, vowels: Ints) -> Flags:
    """Those after a consonant and y or v, which were i and u, or after an elided a."""
    places = np.arange(len(symbols))
    after_consonant = np.append(False, ~is_vowel(symbols)[:-1])
    lost = (_SEMIVOWELS[symbols] & after_consonant) | ((symbols & CODE_MASK) == AVAGRAHA)
    last_lost = np.maximum.accumulate(np.where(lost, places, -1))
    restorable: Flags = last_lost[vowels] > np.append(-1, vowels[:-1])
    return restorable
