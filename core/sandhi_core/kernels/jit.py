"""Compiles kernels with numba. Only kernels' modules import this, and only while being compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import binding
from numba import types
from numba.extending import intrinsic

_Function = TypeVar("_Function", bound=Callable[..., Any])
# No exceptions and no allocation, so that the code needs nothing of numba's or Python's to run.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True}


def kernel(function: _Function) -> _Function:
    return cast(
        _Function, numba.njit(forceinline=True, no_cfunc_wrapper=True, **_OPTIONS)(function)
    )


def _bit_counter(method: str, *flags: Any) -> Callable[[int], int]:
    def typed(_context: Any, bits: Any) -> Any:
        def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            constants = (context.get_constant(types.boolean, flag) for flag in flags)
            return getattr(builder, method)(arguments[0], *constants)

        return types.int64(types.int64), generate

    return cast(Callable[[int], int], intrinsic(typed))


#: In a kernel, `int` leaves a number unsigned, and mixing that with a signed one gives a float.
signed = cast(Callable[[Any], int], np.int64)
#: An index that is signed costs a test, for whether it counts from the end.
unsigned = cast(Callable[[Any], int], np.uint64)
bit_count = _bit_counter("ctpop")
lowest_bit = _bit_counter("cttz", False)  # its number


def llvm_module(function: Any, arguments: tuple[Any, ...], symbol: str) -> Any:
    """A module whose only public name is `symbol`: a C function of the arguments' address."""

    def entry(table: Any) -> Any:
        return function(*table[0])

    signature = types.int64(types.CPointer(types.Tuple([_type_of(a) for a in arguments])))
    wrapped = numba.cfunc(signature, forceinline=True, **_OPTIONS)(entry)
    module = binding.parse_assembly(wrapped.inspect_llvm())
    needed = {f.name for f in module.functions if f.is_declaration} - {"exp", "log"}
    if foreign := sorted(name for name in needed if not name.startswith("llvm.")):
        raise TypeError(f"{function.__name__} can raise or allocate: it calls {foreign}")
    # Each kernel is loaded beside the others, so all but its entry is kept to itself.
    for defined in (*module.functions, *module.global_variables):
        if defined.name == wrapped.native_name:
            defined.name = symbol
        elif not defined.is_declaration:
            defined.linkage = "internal"
    return module


def _type_of(value: Any) -> Any:
    if isinstance(value, tuple):
        return types.NamedTuple([_type_of(member) for member in value], type(value))
    if isinstance(value, int):
        return types.int64
    return types.Array(numba.from_dtype(value.dtype), value.ndim, "C")
