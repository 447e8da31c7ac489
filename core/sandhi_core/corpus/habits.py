"""A text's habits: how it uses spaces and hyphens, and what kind of Sanskrit it is.

A text that prints "rāmaś ca" has a space after a closed word, so there "rāmaśca" would more likely
be one word. In Devanāgarī, which never has that space, it proves nothing. And a text that is rich
in the letters "ebhi" and "āsa" is likely to have the words and the sandhi of the Veda.
One that says "bhoti" may well say "dharmu" for dharmaḥ, as only Buddhist Hybrid Sanskrit does.
"""

import math
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Floats, Ints, spread
from sandhi_core.corpus.symbols import (
    CODE_COUNT,
    CODE_MASK,
    EDGE,
    FIRST_SOFT,
    FIRST_SPACED,
    VOWEL_LETTERS,
    decode,
    encode,
    letter_table,
    look_up,
)
from sandhi_core.lexicon.tables import LEXICON_FOLDER, read_table
from sandhi_core.lexicon.words import REGISTERS

_SAMPLE = 200_000  # letters
_VISARGA, _S, _C = letter_table("H"), letter_table("S"), letter_table("c")
_OPEN = letter_table(f"{VOWEL_LETTERS}MH")
# Breaks for each letter in a text that marks them all. They decide where a text is short.
_SPACES_AFTER_OPEN, _SPACES_AFTER_CLOSED, _HYPHENS = 0.06, 0.025, 0.03
_SC_BETWEEN_WORDS = 0.8  # the others are in paścāt, niścaya and the like
_TRUST = 3  # how many observations the rates above are worth
_STEPS = 8
_EXCERPTS, _EXCERPT = 100, 200  # so many, of so many letters, show a text's register
_SHARPNESS = 40  # how many letters' evidence decides between the registers, however long the text
_SHORT_TEXT = 100  # letters; so many count half
_USUAL_SHARES = np.array([0.3, 0.4, 0.15, 0.1, 0.05])  # of the registers, in a text not yet seen
_ALWAYS_USUAL = 0.2  # any text may quote any other
_HYBRID_SIGNS = re.compile("Bo[nM]?ti|Bezya[nM]?t|aBUzi(?![tR])|e[tnM]suH|SruR[aio]")
_BUDDHIST_SIGNS = re.compile("boDisat|taTAgat|Bikz[ua][^k]")
_BUDDHIST_SIGN = 0.002  # what one of these is worth, as a sign of the hybrid language
_FEW_TERMS = 5
_HYBRID_RATE = 3e-4  # signs for each letter, in a text that is wholly in that language
_HYBRID_ANYWHERE = 3e-4  # the signs that any text is granted, since a short one shows nothing


class Spacing(NamedTuple):
    """Each habit as n, where the text leaves out that break about once in 2ⁿ times."""

    after_open: int  # a space after a vowel, ṃ or ḥ
    after_closed: int  # a space after a consonant, which Devanāgarī does not print
    in_compounds: int  # a hyphen between members


def spacing_of(symbols: Bytes) -> Spacing:
    sample = symbols[:_SAMPLE]
    within_lines = sample[1:] < EDGE
    left, right, count = sample[:-1], sample[1:], np.count_nonzero(within_lines)
    if not count:
        return Spacing(0, 0, 0)
    broken, is_open = (right >= FIRST_SOFT) & within_lines, _is_in(_OPEN, left)
    hyphens, open_breaks, closed_breaks = (
        float(np.count_nonzero(broken & kind) / count)
        for kind in (right < FIRST_SPACED, is_open, ~is_open)
    )
    after_visarga = _is_in(_VISARGA, left) & within_lines
    within_sc = _is_in(_S, left) & _is_in(_C, right) & within_lines
    after_open = _share(broken[after_visarga], open_breaks / _SPACES_AFTER_OPEN)
    after_closed = _share(broken[within_sc], closed_breaks / _SPACES_AFTER_CLOSED)
    return Spacing(
        _step(after_open),
        _step(after_closed / _SC_BETWEEN_WORDS),
        _step(min(hyphens / _HYPHENS, 0.9)),
    )


def registers_of(symbols: Bytes, folder: Path = LEXICON_FOLDER) -> tuple[float, ...]:
    """The share of each of `REGISTERS` in the mixture that the text is taken to be."""
    sample = trigrams(_excerpts(symbols))
    evidence = np.ones(len(sample)) @ _trigram_logs(folder).take(sample, 0)
    evidence /= len(sample) + _SHORT_TEXT
    shares = _USUAL_SHARES * np.exp(_SHARPNESS * evidence)
    shares = (1 - _ALWAYS_USUAL) * shares / shares.sum() + _ALWAYS_USUAL * _USUAL_SHARES
    return tuple(shares.round(3).tolist())


def hybrid_share_of(symbols: Bytes) -> float:
    """How much of a text is taken to be in Buddhist Hybrid Sanskrit, from nearly 0 to 1."""
    sample = decode(_excerpts(symbols))
    signs = len(_HYBRID_SIGNS.findall(sample))
    terms = len(_BUDDHIST_SIGNS.findall(sample))
    if terms < _FEW_TERMS:  # in a text that is not Buddhist, a sign or two is an accident
        signs = max(signs - 2, 0)
    evidence = signs + _BUDDHIST_SIGN * terms + _HYBRID_ANYWHERE
    return float(f"{min(evidence / (_HYBRID_RATE * (len(sample) + _SHORT_TEXT)), 1):.2g}")


def trigrams(symbols: Bytes) -> Ints:
    """A number for each three letters in a row."""
    codes = (symbols & CODE_MASK).astype(np.intp)
    return (codes[:-2] * CODE_COUNT + codes[1:-1]) * CODE_COUNT + codes[2:]


@cache
def _trigram_logs(folder: Path) -> Floats:
    """How much commoner each trigram is in each register than in all, as a logarithm."""
    rows = read_table("trigrams", folder)
    counts = np.array([row[1:] for row in rows], np.float64)
    usual = counts.sum(1, keepdims=True) / counts.sum()
    shares = 0.9 * counts / counts.sum(0) + 0.1 * usual
    logs = np.zeros((CODE_COUNT**3, len(REGISTERS)), np.float32)
    logs[trigrams(encode("".join(row[0].replace(" ", "") for row in rows)))[::3]] = np.log(
        shares / usual
    )
    return logs


def _excerpts(symbols: Bytes) -> Bytes:
    starts = np.arange(0, len(symbols), max(len(symbols) // _EXCERPTS, _EXCERPT))
    return symbols[spread(starts, np.minimum(starts + _EXCERPT, len(symbols)))[1]]


def _is_in(letters: Flags, symbols: Bytes) -> Flags:
    return look_up(letters.view(np.uint8), symbols).view(np.bool_)


def _share(observed: Flags, expected: float) -> float:
    return float((observed.sum() + _TRUST * min(expected, 1)) / (len(observed) + _TRUST))


def _step(printed: float) -> int:
    return round(-math.log2(max(1 - printed, 2.0**-_STEPS)))
