"""A label as a file writes it, and the stretches of a text that bear labels."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.spans import Indices, Offsets, Spans, no_offsets

Mask = NDArray[np.bool_]

_SIGLUM = regex(r"\D*")
_DIGITS = regex(r"\d{1,18}")
_PADAS = regex(r"(?<=\d)[a-f]{1,4}$")
_BARE = regex(r"\d{1,4}(?:[a-f]{0,4}|–\d{1,4})")
_LAST_LEVEL = regex(r"(.*\d)[.,_:-]\d+(?:–\d+|[a-f]*)")
_LONGEST_STEP = 3
# Pāda letters that were transliterated along with the text, or that an editor wrote so.
PADAS_IN_DEVANAGARI = {
    "अब्": "ab", "अब": "ab", "च्द्": "cd", "च्द": "cd", "एफ़्": "ef", "एफ्": "ef",
    "अ": "a", "ब्": "b", "च्": "c", "द्": "d",
}  # fmt: skip
_DEVANAGARI_PADAS = regex(rf"(?<=\d)(?:{'|'.join(PADAS_IN_DEVANAGARI)})")
_FOREIGN_DIGIT = regex(r"[^\D0-9]")


class Label(NamedTuple):
    """Ragh_1.2ab has the siglum "Ragh_" and the number "1.2ab"."""

    siglum: str = ""
    number: str = ""

    @classmethod
    def of(cls, written: str) -> Self:
        size = match.end() if (match := _SIGLUM.match(written)) else 0
        return cls(written[:size], written[size:])

    def __str__(self) -> str:
        return self.siglum + self.number

    def __bool__(self) -> bool:
        return bool(self.siglum or self.number)

    @property
    def name(self) -> str:
        """The siglum without what parts it from the number."""
        return self.siglum.rstrip(" _.,-")

    @property
    def levels(self) -> list[int]:
        """[2, 3, 42] for BBs_2,3.42. The two verses 3–4 have the level of the last."""
        return levels(self.number.rpartition("–")[2] if self.is_bare else self.number)

    @property
    def is_bare(self) -> bool:
        """Whether it is a verse's number and no more, which needs a chapter beside it."""
        return not self.siglum and is_bare(self.number)

    @property
    def whole(self) -> "Label":
        """The verse of which 1.2ab is a part."""
        return Label(self.siglum, _PADAS.sub("", self.number))

    @property
    def chapter(self) -> "Label":
        """Ragh_1 for Ragh_1.2, and no label for a number of one level."""
        found = _LAST_LEVEL.fullmatch(self.number)
        return Label(self.siglum, found[1]) if found else Label()


def is_bare(written: str) -> bool:
    """`Label.is_bare`, without making a label."""
    return bool(_BARE.fullmatch(written))


def levels(number: str) -> list[int]:
    """The numbers in a label."""
    return list(map(int, _DIGITS.findall(number)))


def follows(old: list[int], new: list[int], longest_step: int = _LONGEST_STEP) -> bool:
    """Whether `new` could be the next in a count: 1.7 after 1.6, and 2.1 after 1.30."""
    for before, after in zip(old, new, strict=False):
        if before != after:
            return 0 < after - before <= longest_step or (after == 1 and len(new) == 1)
    return True


def tidied(label: str) -> str:
    """A label as it is cited: १।२अब् is 1.2ab."""
    if not label.isascii():
        label = _DEVANAGARI_PADAS.sub(lambda padas: PADAS_IN_DEVANAGARI[padas[0]], label)
        for digit in filter(_FOREIGN_DIGIT.match, set(label)):
            label = label.replace(digit, str(unicodedata.digit(digit)))
    return label.replace("।", ".").replace("|", ".")


@dataclass(frozen=True, eq=False)
class Labels:
    """Stretches of a text, in order and apart, each with its label.

    A library has a million of them, so they are columns, and a `Label` is made on demand.
    """

    starts: Offsets = field(default_factory=no_offsets)
    ends: Offsets = field(default_factory=no_offsets)
    written: Sequence[str] = ()

    @classmethod
    def of(cls, stretches: Iterable[tuple[int, int, str]]) -> Self:
        """From (start, end, label) in order. Those without a length or a label are left out."""
        kept = [stretch for stretch in stretches if stretch[0] < stretch[1] and stretch[2]]
        starts, ends, written = zip(*kept, strict=True) if kept else ((), (), ())
        return cls(np.array(starts, np.int32), np.array(ends, np.int32), written)

    @classmethod
    def until_next(cls, starts: Sequence[int], written: Sequence[str], end: int) -> Self:
        """Labels that each hold until the next. An empty one only ends the one before."""
        limits = np.array([*starts, end], np.int32)
        is_written = np.fromiter(map(bool, written), np.bool_, len(written))
        return cls(limits[:-1], limits[1:], written).where(is_written & (limits[:-1] < limits[1:]))

    def __len__(self) -> int:
        return len(self.starts)

    def __iter__(self) -> Iterator[tuple[int, int, str]]:
        return zip(self.starts.tolist(), self.ends.tolist(), self.written, strict=True)

    @property
    def spans(self) -> Spans:
        return Spans(self.starts, self.ends)

    @property
    def size(self) -> int:
        """How many characters have a label."""
        return int((self.ends - self.starts).sum())

    def label(self, index: int) -> Label:
        """No label, for an index beyond either end."""
        return Label.of(self.written[index]) if 0 <= index < len(self) else Label()

    def last_begun(self, offset: int) -> int:
        """The index of the last stretch that starts at an offset or before it, or else -1."""
        return int(self.starts.searchsorted(np.int32(offset), "right")) - 1 if len(self) else -1

    def at(self, offset: int) -> Label:
        index = self.last_begun(offset)
        return self.label(index) if index >= 0 and offset < self.ends[index] else Label()

    def where(self, kept: Mask) -> Self:
        written = list(compress(self.written, kept.tolist()))
        return type(self)(self.starts[kept], self.ends[kept], written)

    def filled_from(self, other: "Labels") -> "Labels":
        """These labels, and the other's wherever these have none."""
        if not (self and other):
            return self or other
        limits = self._limits_with(other.spans)
        own, others = self._numbers_at(limits), other._numbers_at(limits)
        numbers = np.where((own > 0) | (others == 0), own, others + len(self))
        return _numbered(limits, numbers, [*self.written, *other.written])

    def outside(self, spans: Spans) -> "Labels":
        """These labels, with the spans cut out of their stretches."""
        if not self:
            return self
        limits = self._limits_with(spans)
        return _numbered(limits, self._numbers_at(limits) * ~spans.hold(limits), self.written)

    def _limits_with(self, spans: Spans) -> Offsets:
        return np.unique(np.concatenate((self.starts, self.ends, spans.starts, spans.ends)))

    def _numbers_at(self, offsets: Offsets) -> Indices:
        """Which stretch holds each offset, counted from 1, or 0 for none."""
        return np.where(self.spans.hold(offsets), self.starts.searchsorted(offsets, "right"), 0)


def _numbered(limits: Offsets, numbers: Indices, written: Sequence[str]) -> Labels:
    changes, labels = np.flatnonzero(np.diff(numbers, prepend=0)), ["", *written]
    own = [labels[number] for number in numbers[changes].tolist()]
    return Labels.until_next(limits[changes].tolist(), own, limits[-1])
