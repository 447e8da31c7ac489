"""Sorted stretches of a text, held as arrays."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

Offsets = Annotated[NDArray[np.int32], np.dtype(np.int32)]  # as a kernel needs it
Indices = NDArray[np.intp]
Bytes = NDArray[np.uint8]
CodePoints = NDArray[np.uint32]


def no_offsets() -> Offsets:
    """An empty array of offsets."""
    return np.empty(0, np.int32)


def code_points(text: str) -> CodePoints:
    """The text as a read-only array."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)


def text_of(codes: CodePoints) -> str:
    """The inverse of `code_points`."""
    return str(codes.data, "utf-32-le", "surrogatepass")


def run_starts(indices: Indices) -> Indices:
    """Where, in sorted `indices`, each run of consecutive numbers begins."""
    begins = np.ones(len(indices), np.bool_)
    np.not_equal(indices[1:] - 1, indices[:-1], out=begins[1:])
    return np.flatnonzero(begins)


@dataclass(frozen=True, eq=False)
class Spans:
    """Half-open spans in order, none empty and no two overlapping. Iterates as (start, end)."""

    starts: Offsets = field(default_factory=no_offsets)
    ends: Offsets = field(default_factory=no_offsets)

    @classmethod
    def merging(cls, starts: ArrayLike, ends: ArrayLike) -> Self:
        """The spans that cover the given ones, which may overlap and come in any order."""
        first, last = np.asarray(starts, np.int32), np.asarray(ends, np.int32)
        order = np.flatnonzero(first < last)
        if not len(order):
            return cls()
        order = order[np.argsort(first[order], kind="stable")]
        first, last = first[order], np.maximum.accumulate(last[order])
        apart = first[1:] >= last[:-1]
        return cls(first[np.append(True, apart)], last[np.append(apart, True)])

    @classmethod
    def of(cls, pairs: Iterable[tuple[int, int]]) -> Self:
        """Like `merging`, from (start, end) pairs."""
        limits = np.fromiter(chain.from_iterable(pairs), np.int32)
        return cls.merging(limits[::2], limits[1::2])

    def __len__(self) -> int:
        return len(self.starts)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return zip(self.starts.tolist(), self.ends.tolist(), strict=True)

    def __contains__(self, offset: int) -> bool:
        index = int(np.searchsorted(self.starts, offset, side="right"))
        return index > 0 and offset < int(self.ends[index - 1])

    def hold(self, offsets: ArrayLike) -> NDArray[np.bool_]:
        """Whether each offset is inside a span."""
        places = np.asarray(offsets, np.int32)
        return self.starts.searchsorted(places, "right") > self.ends.searchsorted(places, "right")

    def __or__(self, other: "Spans") -> "Spans":
        return Spans.merging(np.append(self.starts, other.starts), np.append(self.ends, other.ends))

    def complement(self, length: int) -> "Spans":
        """The rest of a text of this length."""
        return Spans.merging(np.append(0, self.ends), np.append(self.starts, length))

    def offsets(self) -> Indices:
        """Every offset inside a span."""
        lengths = self.ends - self.starts
        shifts = self.starts - (np.cumsum(lengths) - lengths)
        offsets: Indices = np.arange(lengths.sum()) + np.repeat(shifts, lengths)
        return offsets
