"""What a kernel is compiled from: the functions that it calls, and the constants that they read.

The compiler is shown nothing but `globals_of` each function, and `contents` lists just that. So
whatever can change the machine code also changes the name under which it is kept.
"""

import math
from collections.abc import Callable, Iterator
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from sandhi_core.kernels.language import INLINED, INSTRUCTIONS

_PLAIN = int | float | str | np.generic | None
_LIBRARIES = math, np


def globals_of(function: Callable[..., Any]) -> dict[str, Any]:
    return _usable(function.__globals__, tuple(_names(function.__code__)))


def contents(function: Callable[..., Any]) -> bytes:
    """Changes with the code of the function and of all that it calls, and with their constants."""
    numbers: dict[Any, int] = {}

    def described(value: Any) -> Any:
        if isinstance(value, CodeType):
            return value.co_code, value.co_names, value.co_argcount, described(value.co_consts)
        if isinstance(value, FunctionType):
            if value in numbers:
                return "function", numbers[value]
            numbers[value] = len(numbers)
            code, parameters = value.__code__, value.__code__.co_varnames
            return parameters, described((code, value.__defaults__, *globals_of(value).items()))
        if isinstance(value, np.ndarray):
            return value.dtype.descr, value.shape, value.tobytes().hex()
        if isinstance(value, tuple):
            return getattr(value, "_fields", None), [described(member) for member in value]
        if isinstance(value, frozenset):
            return sorted(map(repr, value))
        if isinstance(value, ModuleType) and value not in _LIBRARIES:
            return described(tuple(vars(value).items()))
        if isinstance(value, ModuleType | type):
            return value.__name__, getattr(value, "_fields", None)
        return value

    return repr(described(function)).encode()


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _usable(namespace: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    """A kernel among them stands for its function, and a module of ours for what is named of it."""
    found = {}
    for name in filter(namespace.__contains__, names):
        value = namespace[name]
        if isinstance(value, ModuleType) and value not in _LIBRARIES:
            found[name] = ModuleType(value.__name__)
            vars(found[name]).update(_usable(vars(value), tuple(n for n in names if n != name)))
        elif _is_usable(value := getattr(value, "__wrapped__", value)):
            found[name] = value
    return found


def _is_usable(value: Any) -> bool:
    if isinstance(value, FunctionType):
        return value in INLINED or value in INSTRUCTIONS
    if isinstance(value, tuple):
        return all(isinstance(member, _PLAIN | np.ndarray) for member in value)
    if isinstance(value, BuiltinFunctionType):
        return value.__module__ == "math"
    if isinstance(value, type):
        return issubclass(value, np.generic) or hasattr(value, "_fields")
    return isinstance(value, _PLAIN | np.ndarray | ModuleType)
