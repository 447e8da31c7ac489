"""Array types, and the few array idioms that the search is built from.

For the sorted keys [0, 0, 2], `bounds` is [0, 2, 2, 3] and `firsts` is [True, False, True].
`spread([3, 7], [5, 8])` lists the indices [3, 4, 7], with the numbers of their ranges, [0, 0, 1].
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.integer[Any]]
Floats: TypeAlias = NDArray[np.floating[Any]]
Rows: TypeAlias = NDArray[np.void]
Row: TypeAlias = Any  # one of `Rows`; numpy has no type for its fields
Table = TypeVar("Table", bound=tuple[NDArray[Any], ...])  # a named tuple of columns

# Exact types, by which a kernel declares its parameters. An array has one dimension unless it is
# declared like `Annotated[Float32s, Dimensions(3)]`. Records are `Annotated[Rows, their_dtype]`.
Flags: TypeAlias = Annotated[NDArray[np.bool_], np.dtype(np.bool_)]
Bytes: TypeAlias = Annotated[NDArray[np.uint8], np.dtype(np.uint8)]
Bits: TypeAlias = Annotated[NDArray[np.uint64], np.dtype(np.uint64)]
Int8s: TypeAlias = Annotated[Ints, np.dtype(np.int8)]
Int16s: TypeAlias = Annotated[Ints, np.dtype(np.int16)]
Int32s: TypeAlias = Annotated[Ints, np.dtype(np.int32)]
Int64s: TypeAlias = Annotated[Ints, np.dtype(np.int64)]
UInt16s: TypeAlias = Annotated[Ints, np.dtype(np.uint16)]
UInt32s: TypeAlias = Annotated[Ints, np.dtype(np.uint32)]
Float32s: TypeAlias = Annotated[Floats, np.dtype(np.float32)]
Float64s: TypeAlias = Annotated[Floats, np.dtype(np.float64)]


@dataclass(frozen=True)
class Dimensions:
    count: int


def spread(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Every index in the given ranges, as (the number of its range, the index)."""
    sizes = stops - starts
    owners = np.repeat(np.arange(len(sizes)), sizes)
    return owners, np.arange(len(owners)) + (stops - np.cumsum(sizes))[owners]


def bounds(sorted_keys: Ints, key_count: int) -> Ints:
    """Where each key's run begins: key k fills `bounds[k]:bounds[k + 1]`."""
    return np.concatenate(([0], np.cumsum(np.bincount(sorted_keys, minlength=key_count))))


def totals(keys: Ints, values: Floats, key_count: int = 0) -> Floats:
    """The sum of the values of each key."""
    return np.bincount(keys, values, key_count).astype(np.float64, copy=False)


def firsts(sorted_keys: Ints) -> Flags:
    """True for the first of each run of equal keys."""
    first = np.ones(len(sorted_keys), np.bool_)
    first[1:] = sorted_keys[1:] != sorted_keys[:-1]
    return first


def positions_in(sorted_keys: Ints, wanted: Ints) -> Ints:
    """The index of each wanted key, or -1 where there is none."""
    if not len(sorted_keys):
        return np.full(len(wanted), -1)
    places = np.minimum(np.searchsorted(sorted_keys, wanted), len(sorted_keys) - 1)
    return np.where(sorted_keys[places] == wanted, places, -1)


def concatenated(tables: Sequence[Table]) -> Table:
    columns: list[Any] = [np.concatenate(column) for column in zip(*tables, strict=True)]
    return type(tables[0])(*columns)


def selected(table: Table, rows: Ints) -> Table:
    columns: list[Any] = [column[rows] for column in table]
    return type(table)(*columns)


class Strings(NamedTuple):
    """Many strings in two arrays, which a cache file can hold."""

    utf8: Bytes
    bounds: Int32s

    def at(self, number: int) -> str:
        return self.utf8[self.bounds[number] : self.bounds[number + 1]].tobytes().decode()


def strings(values: Sequence[str]) -> Strings:
    encoded = [value.encode() for value in values]
    ends = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    return Strings(np.frombuffer(b"".join(encoded), np.uint8), ends)
