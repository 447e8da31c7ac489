"""The types that a kernel declares by its annotations, and its arguments as the machine has them.

A parameter is an `int`, a `float`, a contiguous array of one of the exact types in `arrays.py`,
or a named tuple of these. Machine code would misread any other value, so each call is checked.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias, get_type_hints

import numpy as np

from sandhi_core.arrays import Dimensions


class Array(NamedTuple):
    dtype: np.dtype[Any]
    dimensions: int

    def __str__(self) -> str:
        return f"a {self.dimensions}-dimensional array of {self.dtype}"


class Members(NamedTuple):
    """Those of a named tuple, or the parameters of a kernel."""

    owner: Any
    types: dict[str, "Type"]


Type: TypeAlias = type[int] | type[float] | Array | Members


def parameters_of(function: Callable[..., int]) -> Members:
    code = function.__code__
    return _members(function, code.co_varnames[: code.co_argcount], function.__name__)


def _members(owner: Any, names: Sequence[str], where: str) -> Members:
    hints = get_type_hints(owner, include_extras=True)
    return Members(owner, {name: _declared(hints.get(name), f"{where}.{name}") for name in names})


def _declared(hint: Any, where: str) -> Type:
    if hint is int or hint is float:
        return int if hint is int else float
    if isinstance(hint, type) and hasattr(hint, "_fields"):
        return _members(hint, hint._fields, where)
    notes = getattr(hint, "__metadata__", ())
    dimensions = next((note.count for note in notes if isinstance(note, Dimensions)), 1)
    for note in notes:
        if isinstance(note, np.dtype):
            return Array(note, dimensions)
    raise TypeError(f"{where} must be declared as int, float, an exact array or a named tuple")


def described(kind: Type) -> Any:
    """All that machine code knows of a type, as plain values."""
    if isinstance(kind, Members):
        return [(name, described(member)) for name, member in kind.types.items()]
    return (str(kind.dtype), kind.dimensions) if isinstance(kind, Array) else kind.__name__


def machine_words(members: Members, values: Sequence[Any], where: str) -> list[int]:
    """The values as numba lays them out. An array's first two words are owners, which it lacks."""
    if len(values) != len(members.types):
        raise TypeError(f"{where} takes {len(members.types)} arguments, not {len(values)}")
    words: list[int] = []
    for (name, kind), value in zip(members.types.items(), values, strict=True):
        if isinstance(kind, Array) and _is_array(value, kind):
            address = value.ctypes.data
            words += 0, 0, value.size, value.itemsize, address, *value.shape, *value.strides
        elif isinstance(kind, Members) and isinstance(value, kind.owner):
            words += machine_words(kind, value, f"{where}.{name}")
        elif kind is int and isinstance(value, int | np.integer):
            words.append(int(value))
        elif kind is float and isinstance(value, int | float | np.floating):
            words.append(int(np.float64(value).view(np.int64)))
        else:
            raise TypeError(f"{where}.{name} must be {_wanted(kind)}, not {_given(value)}")
    return words


def _is_array(value: Any, kind: Array) -> bool:
    return (
        isinstance(value, np.ndarray)
        and (value.dtype is kind.dtype or value.dtype == kind.dtype)
        and value.ndim == kind.dimensions
        and value.flags.c_contiguous
    )


def _wanted(kind: Type) -> str:
    if isinstance(kind, Array):
        return str(kind)
    return str((kind.owner if isinstance(kind, Members) else kind).__name__)


def _given(value: Any) -> str:
    if not isinstance(value, np.ndarray):
        return type(value).__name__
    return f"{Array(value.dtype, value.ndim)}{'' if value.flags.c_contiguous else ' with gaps'}"
