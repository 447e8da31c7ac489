"""The last step from text to sounds: what stands between two letters becomes a kind of gap."""

from dataclasses import dataclass
from enum import IntEnum, IntFlag, auto
from functools import cache

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.scripts import glyphs
from sandhi_core.texts.scripts.letters import (
    COLON_VISARGA,
    Symbols,
    member_table,
    neighbours,
    translate,
)
from sandhi_core.texts.scripts.schemes import LETTERS
from sandhi_core.texts.spans import Bytes, Indices, Offsets, run_starts


class Gap(IntEnum):
    """What stands before a sound."""

    NONE = 0
    SOFT = 1  # may fall inside a word or between two: a hyphen, a dot between letters
    SPACE = 2
    STOP = 3  # punctuation, a line end, a reference, English, or the start of the text


_GAP_SIGNS = bytes.maketrans(bytes([Gap.SOFT, Gap.SPACE, Gap.STOP]), b"  |")


@dataclass(frozen=True, eq=False)
class Sounds:
    """Parallel arrays, one entry a sound.

    `letters` is ASCII SLP1. `starts` and `ends` are offsets in the text, and never decrease; an
    inherent a has the span of its consonant. `b_is_v` says that the script has one letter for
    both, which is given as b.
    """

    letters: Bytes
    starts: Offsets
    ends: Offsets
    gaps: Bytes
    b_is_v: bool = False

    def __len__(self) -> int:
        return len(self.letters)

    def spaced(self) -> bytes:
        """The letters, with | before each that follows a stop and a space at any other gap."""
        return np.column_stack([self.gaps, self.letters]).tobytes().translate(_GAP_SIGNS, b"\0")

    def only(self, kept: NDArray[np.bool_]) -> "Sounds":
        """Some of these sounds."""
        return Sounds(
            self.letters[kept], self.starts[kept], self.ends[kept], self.gaps[kept], self.b_is_v
        )


class _Between(IntFlag):
    """What a run of symbols between two sounds holds."""

    SOFT = auto()
    SPACE = auto()
    LINE_END = auto()
    NUMBER = auto()
    STOP = auto()
    HYPHEN = auto()  # after a letter, or alone between that and the line end
    LONE = auto()  # soft if it is all there is between two letters, else a stop


_IS_SOUND = member_table(LETTERS + COLON_VISARGA).tobytes()


@cache
def _between_table() -> bytes:
    table = bytearray([_Between.STOP]) * 256
    for characters, flag in {
        "-^+_*()\\" + glyphs.SOFT_LINE_END: _Between.SOFT,
        " " + glyphs.SPACE_LINE_END: _Between.SPACE,
        "\n": _Between.LINE_END,
        "0": _Between.NUMBER,
        ".:;`=": _Between.LONE,
    }.items():
        for character in characters:
            table[ord(character)] = flag
    return bytes(table)


def _gap_for(run: _Between) -> Gap:
    if run & (_Between.STOP | _Between.LONE):
        return Gap.STOP
    if _Between.LINE_END in run:
        return Gap.SOFT if _Between.HYPHEN in run else Gap.STOP
    if _Between.SPACE in run:
        return Gap.STOP if _Between.NUMBER in run else Gap.SPACE
    return Gap.SOFT


@cache
def _gap_table() -> bytes:
    return bytes(_gap_for(_Between(run)) for run in range(128)) * 2


def separate(symbols: Symbols) -> Sounds:
    """Keep the letters, and turn each run of other symbols into the gap before the next letter."""
    is_sound = translate(symbols.values, _IS_SOUND).view(np.bool_)
    places, others = np.flatnonzero(is_sound), np.flatnonzero(~is_sound)
    gaps = np.zeros(len(places) + 1, np.uint8)
    if len(others):
        firsts = run_starts(others)
        gaps[others.take(firsts) - firsts] = _gaps_of_runs(symbols.values, others, firsts)
    letters = symbols.values.take(places)
    colons = np.flatnonzero(letters == ord(COLON_VISARGA))
    letters[colons], gaps[colons] = ord("H"), Gap.SOFT
    return Sounds(letters, symbols.starts.take(places), symbols.ends.take(places), gaps[:-1])


def _gaps_of_runs(values: Bytes, others: Indices, firsts: Indices) -> Bytes:
    between = values.take(others)
    flags = translate(between, _between_table())
    hyphens = firsts[between.take(firsts) == ord("-")]
    is_dash = neighbours(values, others[hyphens], 1) == ord("-")
    flags[hyphens] = np.where(is_dash, _Between.STOP.value, _Between.HYPHEN.value)
    flags[_hyphens_after_a_space(values, others, between)] = _Between.HYPHEN.value
    runs = np.bitwise_or.reduceat(flags, firsts)
    lone = (runs == _Between.LONE.value) & (np.diff(firsts, append=len(others)) == 1)
    runs[lone] = _Between.SOFT
    return translate(runs, _gap_table())


def _hyphens_after_a_space(values: Bytes, others: Indices, between: Bytes) -> Indices:
    """Those of `others` that stand alone between a word and a line end, where the text goes on."""
    hyphens = np.flatnonzero(between == ord("-"))
    places = others[hyphens]
    line_ends = places + 1 + (neighbours(values, places, 1) == ord(" "))
    found: Indices = hyphens[
        (neighbours(values, places, -1) == ord(" "))
        & translate(neighbours(values, places, -2), _IS_SOUND).view(np.bool_)
        & (neighbours(values, line_ends, 0) == ord("\n"))
        & (neighbours(values, line_ends, 1) != ord("\n"))
    ]
    return found
