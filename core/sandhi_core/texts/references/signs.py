"""Where a text has its numbers, line ends and daṇḍas, found once for all who need them."""

from functools import cached_property

import numpy as np

from sandhi_core.texts.spans import Offsets, code_points

_PIECE = 1 << 18
_DIGIT, _NEWLINE, _SPACE, _DANDA, _DOUBLE_DANDA = range(1, 6)
# Latin and the Indic scripts up to Sinhala, whose digits all have the same place in their blocks.
_ZEROS = (ord("0"), *range(0x966, 0xE00, 0x80), ord("𑇐"))
_CLASSES = np.zeros(0x111E0, np.uint8)
_CLASSES[np.add.outer(_ZEROS, np.arange(10))] = _DIGIT
for _class, _characters in {
    _NEWLINE: "\n",
    _SPACE: " \t\xa0\u2003",
    _DANDA: "|/।𑇅",
    _DOUBLE_DANDA: "॥𑇆",
}.items():
    _CLASSES[code_points(_characters)] = _class
_CLASSES[-1] = 0  # for all that lies beyond the table


class Signs:
    def __init__(self, text: str) -> None:
        # One class more than there are characters, so that -1 and the length are both indices.
        self._classes = np.zeros(len(text) + 1, np.uint8)
        for start in range(0, len(text), _PIECE):
            codes = code_points(text[start : start + _PIECE])
            _CLASSES.take(codes, mode="clip", out=self._classes[start : start + len(codes)])

    @cached_property
    def numbers(self) -> Offsets:
        """Where each run of digits starts."""
        digits = self._where(_DIGIT)
        firsts: Offsets = digits[self._classes[digits - 1] != _DIGIT]
        return firsts

    @cached_property
    def line_ends(self) -> Offsets:
        return self._where(_NEWLINE)

    @cached_property
    def paragraph_ends(self) -> Offsets:
        """The line ends that a blank line follows."""
        ends: Offsets = self.line_ends[self._classes[self.line_ends + 1] == _NEWLINE]
        return ends

    @cached_property
    def verse_ends(self) -> Offsets:
        """The offsets just past each double daṇḍa."""
        dandas = np.flatnonzero(self._classes >= _DANDA).astype(np.int32)
        own, before, after = (self._classes[dandas + step] for step in (0, -1, 1))
        ends: Offsets = dandas[((own == _DOUBLE_DANDA) | (before >= _DANDA)) & (after < _DANDA)] + 1
        return ends

    def past_space(self, offsets: Offsets) -> Offsets:
        """Each offset, moved over the little white space that parts two verses."""
        for _ in range(3):
            classes = self._classes[offsets]
            offsets = offsets + ((classes == _NEWLINE) | (classes == _SPACE))
        return offsets

    def _where(self, wanted: int) -> Offsets:
        return np.flatnonzero(self._classes == wanted).astype(np.int32)


def last_before(places: Offsets, offsets: Offsets) -> Offsets:
    """For each offset, the last of the sorted places that is less than it, or else -2."""
    return np.append(np.int32(-2), places)[places.searchsorted(offsets)]


def first_from(places: Offsets, offsets: Offsets, end: int) -> Offsets:
    """For each offset, the first of the sorted places that is not less than it, or else `end`."""
    return np.append(places, np.int32(end))[places.searchsorted(offsets)]
