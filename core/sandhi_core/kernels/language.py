"""What a kernel may call, besides Python's arithmetic and `math.exp` and `math.log`."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

_Function = TypeVar("_Function", bound=Callable[..., Any])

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


#: These are compiled to the LLVM instruction of this name, with these flags.
INSTRUCTIONS: dict[Callable[[int], int], tuple[str, tuple[bool, ...]]] = {
    bit_count: ("ctpop", ()),
    lowest_bit: ("cttz", (False,)),
}
