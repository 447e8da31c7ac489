"""How a text uses spaces and hyphens, which decides what their absence means.

A text that prints "rāmaś ca" has a space after a closed word, so there "rāmaśca" would more likely
be one word. In Devanāgarī, which never has that space, it proves nothing.
"""

import math
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Flags
from sandhi_core.index.symbols import EDGE, FIRST_SOFT, FIRST_SPACED, VOWEL_LETTERS, letter_table

_SAMPLE = 200_000  # letters
_VISARGA, _S, _C = letter_table("H"), letter_table("S"), letter_table("c")
_OPEN = letter_table(f"{VOWEL_LETTERS}MH")
# Breaks for each letter in a text that marks them all. They decide where a text is short.
_SPACES_AFTER_OPEN, _SPACES_AFTER_CLOSED, _HYPHENS = 0.06, 0.025, 0.03
_SC_BETWEEN_WORDS = 0.8  # the others are in paścāt, niścaya and the like
_TRUST = 3  # how many observations the rates above are worth
_STEPS = 8


class Spacing(NamedTuple):
    """Each habit as n, where the text leaves out that break about once in 2ⁿ times."""

    after_open: int  # a space after a vowel, ṃ or ḥ
    after_closed: int  # a space after a consonant, which Devanāgarī does not print
    in_compounds: int  # a hyphen between members


def spacing_of(symbols: Bytes) -> Spacing:
    sample = symbols[:_SAMPLE]
    within_lines = sample[1:] < EDGE
    left, right = sample[:-1][within_lines], sample[1:][within_lines]
    if not len(left):
        return Spacing(0, 0, 0)
    broken, is_open = right >= FIRST_SOFT, _OPEN[left]
    hyphens = float(np.mean(broken & (right < FIRST_SPACED)))
    after_open = _share(broken[_VISARGA[left]], np.mean(broken & is_open) / _SPACES_AFTER_OPEN)
    after_closed = _share(
        broken[_S[left] & _C[right]], np.mean(broken & ~is_open) / _SPACES_AFTER_CLOSED
    )
    return Spacing(
        _step(after_open),
        _step(after_closed / _SC_BETWEEN_WORDS),
        _step(min(hyphens / _HYPHENS, 0.9)),
    )


def _share(observed: Flags, expected: float) -> float:
    return float((observed.sum() + _TRUST * min(expected, 1)) / (len(observed) + _TRUST))


def _step(printed: float) -> int:
    return round(-math.log2(max(1 - printed, 2.0**-_STEPS)))
