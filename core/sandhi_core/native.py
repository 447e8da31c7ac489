"""Runs the few loops that must be fast as machine code. Installing needs no compiler.

A kernel is a plain Python function over arrays, in a module that imports `sandhi_core.jit`. numba
compiles it once (`compiled.py`). After that only llvmlite is needed to load it, which takes a
tenth of the time that numba takes to start. A running kernel does not hold the interpreter's lock.
"""

import ctypes
import platform
import sys
import threading
from collections.abc import Callable, Iterator
from functools import cache as memoised
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from sandhi_core import cache
from sandhi_core.compiled import compiled

_CORE = Path(__file__).parent
_lock = threading.Lock()


class Kernel:
    """Its arguments are integers, contiguous arrays, and named tuples of these.

    It returns an integer, allocates nothing, and checks no index. `uses` names the other modules
    whose constants or functions it is compiled with.
    """

    def __init__(self, module: str, function: str, uses: tuple[str, ...] = ()) -> None:
        self._module, self._function = module, function
        names = (module, "jit", "native", *uses)
        self._sources = tuple(_CORE / f"{name.replace('.', '/')}.py" for name in names)
        self._loaded: dict[tuple[Any, ...], Callable[[int], int]] = {}

    def __call__(self, *arguments: Any) -> int:
        leaves = list(_leaves(arguments))
        types = tuple(None if isinstance(a, int) else (a.dtype, a.ndim) for a in leaves)
        if types not in self._loaded:
            with _lock:
                self._loaded[types] = self._loaded.get(types) or self._load(types, arguments)
        table = np.array([word for leaf in leaves for word in _words(leaf)], np.int64)
        return self._loaded[types](table.ctypes.data)

    def _load(self, types: tuple[Any, ...], arguments: tuple[Any, ...]) -> Callable[[int], int]:
        def make() -> cache.Bundle:
            function = getattr(import_module(f"sandhi_core.{self._module}"), self._function)
            symbol, code = import_module("sandhi_core.jit").machine_code(function, arguments)
            return cache.Bundle(symbol, {"code": np.frombuffer(code, np.uint8)})

        layout = [kind and (kind[0].descr, kind[1]) for kind in types]
        variant = cache.digest(f"{sys.platform} {platform.machine()} {layout}".encode())
        bundle = compiled(f"{self._function}.{variant}", self._sources, make)
        engine = _engine()
        engine.add_object_file(_llvm().ObjectFileRef.from_data(bundle.arrays["code"].tobytes()))
        engine.finalize_object()
        address = engine.get_function_address(bundle.facts)
        return ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p)(address)


def target_machine() -> Any:
    """Any processor of this family that numpy itself runs on, since a download is for them all."""
    llvm = _llvm()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    processor = "x86-64-v2" if target.triple.startswith("x86_64") else ""
    return target.create_target_machine(cpu=processor, opt=3, jit=True)


@memoised
def _llvm() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding


@memoised
def _engine() -> Any:
    return _llvm().create_mcjit_compiler(_llvm().parse_assembly(""), target_machine())


def _leaves(values: tuple[Any, ...]) -> Iterator[Any]:
    for value in values:
        if isinstance(value, tuple):
            yield from _leaves(value)
        else:
            yield value


def _words(value: Any) -> tuple[int, ...]:
    """A value as numba lays it out. An array's first two words are its owners, which it lacks."""
    if isinstance(value, int):
        return (value,)
    if not value.flags.c_contiguous:
        raise ValueError("a kernel's arrays must be contiguous")
    return 0, 0, value.size, value.itemsize, value.ctypes.data, *value.shape, *value.strides
