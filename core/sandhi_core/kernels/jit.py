"""Compiles a kernel with numba. It is imported only when there is something to compile."""

from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any

import numba
from llvmlite import binding
from numba import types

from sandhi_core.kernels.dependencies import globals_of
from sandhi_core.kernels.instructions import INTRINSICS
from sandhi_core.kernels.native import OUT_OF_BOUNDS
from sandhi_core.kernels.signature import Array, Members, Type

# No exceptions and no allocation, so that the code needs nothing of numba's or Python's to run.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True}


def llvm_module(
    function: Callable[..., int], parameters: Members, symbol: str, checks_bounds: bool
) -> Any:
    """A module whose only public name is `symbol`: a C function of the arguments' address."""
    compiled = jitted(function, checks_bounds)

    def entry(table: Any) -> Any:
        return compiled(*table[0])

    def checking_entry(table: Any) -> Any:
        try:
            return compiled(*table[0])
        except Exception:
            return OUT_OF_BOUNDS

    arguments = types.Tuple([_numba_type(kind) for kind in parameters.types.values()])
    signature = types.int64(types.CPointer(arguments))
    wrapped = numba.cfunc(signature, forceinline=True, **_OPTIONS)(
        checking_entry if checks_bounds else entry
    )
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


@cache
def jitted(function: Callable[..., Any], checks_bounds: bool = False) -> Any:
    """A copy for numba, in which the functions that it calls are such copies too."""
    if function in INTRINSICS:
        return INTRINSICS[function]
    namespace = {"__name__": function.__module__}
    for name, value in globals_of(function).items():
        namespace[name] = jitted(value, checks_bounds) if isinstance(value, FunctionType) else value
    copy = FunctionType(function.__code__, namespace, argdefs=function.__defaults__)
    return numba.njit(
        forceinline=True, no_cfunc_wrapper=True, boundscheck=checks_bounds, **_OPTIONS
    )(copy)


def _numba_type(kind: Type) -> Any:
    if isinstance(kind, Members):
        return types.NamedTuple([_numba_type(one) for one in kind.types.values()], kind.owner)
    if isinstance(kind, Array):
        return types.Array(numba.from_dtype(kind.dtype), kind.dimensions, "C")
    return types.int64 if kind is int else types.float64
