"""What a kernel may call, besides Python's arithmetic and `math.exp` and `math.log`."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from sandhi_core.arrays import Int16s, Int32s

_Function = TypeVar("_Function", bound=Callable[..., Any])

PRODUCTS = 32  # how many `multiply` makes at once

INLINED: set[Callable[..., Any]] = set()

#: In a kernel, `int` leaves a number unsigned, and mixing that with a signed one gives a float.
signed = cast(Callable[[Any], int], np.int64)
#: An index that is signed costs a test, for whether it counts from the end.
unsigned = cast(Callable[[Any], int], np.uint64)


def inline(function: _Function) -> _Function:
    """Marks a function that is compiled into each kernel that calls it, with the caller's types."""
    INLINED.add(function)
    return function


def bit_count(bits: int) -> int:
    """The number of ones among 64 bits."""
    return (int(bits) % (1 << 64)).bit_count()


def lowest_bit(bits: int) -> int:
    """The number of the lowest bit that is set. There must be one."""
    return (int(bits) & -int(bits)).bit_length() - 1


def multiply(weights: Int16s, inputs: Int16s, sums: Int32s) -> None:
    """Fill `sums` with the products of `inputs` and `PRODUCTS` rows of a matrix, exactly.

    The rows come two columns at a time: `weights` has the shape (inputs / 2, PRODUCTS, 2), though
    it is flat. Every x86-64 processor can multiply and add eight such numbers in one instruction,
    but numba does not find that instruction by itself, and is ten times slower without it.
    """
    pairs = weights.reshape(-1, PRODUCTS, 2) * inputs.reshape(-1, 1, 2).astype(np.int32)
    sums[:PRODUCTS] = pairs.sum((0, 2))


#: These are not compiled from their Python. `instructions.py` has the code of each.
INSTRUCTIONS: tuple[Callable[..., Any], ...] = (bit_count, lowest_bit, multiply)
