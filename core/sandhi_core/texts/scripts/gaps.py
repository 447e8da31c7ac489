"""The last step from text to sounds: what stands between two letters becomes a kind of gap."""

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes
from sandhi_core.kernels import inline, kernel, signed, unsigned
from sandhi_core.texts.scripts import glyphs
from sandhi_core.texts.scripts.letters import COLON_VISARGA, Symbols
from sandhi_core.texts.scripts.schemes import LETTERS
from sandhi_core.texts.spans import Offsets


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
    has_lost_viramas: bool = False  # which have been put back by guess

    def __len__(self) -> int:
        return len(self.letters)

    def spaced(self) -> bytes:
        """The letters, with | before each that follows a stop and a space at any other gap."""
        return np.column_stack([self.gaps, self.letters]).tobytes().translate(_GAP_SIGNS, b"\0")

    def only(self, kept: NDArray[np.bool_] | slice) -> "Sounds":
        """Some of these sounds."""
        letters, gaps = self.letters[kept], self.gaps[kept]
        return replace(
            self, letters=letters, starts=self.starts[kept], ends=self.ends[kept], gaps=gaps
        )


# What a run of symbols between two sounds may hold.
_SOFT, _SPACE, _LINE_END, _NUMBER, _STOP = 1, 2, 4, 8, 16
_HYPHEN = 32  # after a letter, or alone between that and the line end
_LONE = 64  # soft if it is all there is between two letters, else a stop

_NO_GAP, _SOFT_GAP, _SPACE_GAP, _STOP_GAP = map(int, Gap)
_DASH, _BLANK, _NEWLINE, _VISARGA, _COLON_VISARGA = f"- \nH{COLON_VISARGA}".encode()


def _flag_table() -> Bytes:
    """For each symbol, what it adds to a run. A sound adds nothing."""
    table = np.full(256, _STOP, np.uint8)
    for characters, flag in {
        LETTERS + COLON_VISARGA: 0,
        "-^+_*()\\" + glyphs.SOFT_LINE_END: _SOFT,
        " " + glyphs.SPACE_LINE_END: _SPACE,
        "\n": _LINE_END,
        "0": _NUMBER,
        ".:;`=": _LONE,
    }.items():
        table[list(characters.encode())] = flag
    return table


_FLAGS = _flag_table()


def separate(symbols: Symbols) -> Sounds:
    """Keep the letters, and turn each run of other symbols into the gap before the next letter."""
    size = len(symbols.values)
    room = Symbols(np.empty(size, np.uint8), *np.empty((2, size), np.int32))
    gaps = np.empty(size, np.uint8)
    count = _separate(symbols, room, gaps)
    return Sounds(room.values[:count], room.starts[:count], room.ends[:count], gaps[:count])


@kernel
def _separate(symbols: Symbols, letters: Symbols, gaps: Bytes) -> int:
    count = run = length = 0
    for place in range(len(symbols.values)):
        value = symbols.values[place]
        flag = signed(_FLAGS[value])
        if flag:
            run |= _hyphen_flag(symbols.values, place, length) if value == _DASH else flag
            length += 1
            continue
        new = unsigned(count)
        letters.values[new], gaps[new] = value, _gap_for(run, length)
        letters.starts[new], letters.ends[new] = symbols.starts[place], symbols.ends[place]
        if value == _COLON_VISARGA:
            letters.values[new], gaps[new] = _VISARGA, _SOFT_GAP
        count, run, length = count + 1, 0, 0
    return count


@inline
def _gap_for(run: int, length: int) -> int:
    if not length:
        return _NO_GAP
    if run & _STOP or (run & _LONE and length > 1):
        return _STOP_GAP
    if run & _LINE_END:
        return _SOFT_GAP if run & _HYPHEN else _STOP_GAP
    if run & _SPACE:
        return _STOP_GAP if run & _NUMBER else _SPACE_GAP
    return _SOFT_GAP


@inline
def _hyphen_flag(values: Bytes, place: int, earlier: int) -> int:
    """`earlier` counts the symbols of its run that stand before it."""
    if not earlier:
        return _STOP if _is_at(values, place + 1, _DASH) else _HYPHEN
    line_end = place + 1 + signed(_is_at(values, place + 1, _BLANK))
    goes_on = _is_at(values, line_end, _NEWLINE) and not _is_at(values, line_end + 1, _NEWLINE)
    return _HYPHEN if goes_on and earlier == 1 and values[place - 1] == _BLANK else _SOFT


@inline
def _is_at(values: Bytes, place: int, value: int) -> bool:
    return place < len(values) and bool(values[place] == value)
