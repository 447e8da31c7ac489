"""Runs the few loops that must be fast as machine code. Installing needs no compiler.

A kernel is a plain Python function over arrays, in a module that imports `jit.py`. numba
compiles it once (`compiled.py`). After that only llvmlite is needed to load it, which takes a
tenth of the time that numba takes to start. A bundle has neither: its kernels are linked into one
shared library (`packaging/kernels.py`). A running kernel does not hold the interpreter's lock.
"""

import ctypes
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache as memoised
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

import sandhi_resources
from sandhi_core import cache
from sandhi_core.kernels.compiled import compiled

_LIBRARY_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
LIBRARY = sandhi_resources.FOLDER / f"kernels{_LIBRARY_SUFFIX}"  # in a bundle

_CORE = Path(__file__).parents[1]
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p)
_lock = threading.Lock()
_recorded: dict[str, Callable[[], Any]] | None = None


class Kernel:
    """Its arguments are integers, contiguous arrays, and named tuples of these.

    It returns an integer, allocates nothing, and checks no index. `uses` names the other modules
    whose constants or functions it is compiled with.
    """

    def __init__(self, module: str, function: str, uses: tuple[str, ...] = ()) -> None:
        self._module, self._function = module, function
        names = (module, "kernels.jit", "kernels.native", *uses)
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
        layout = [kind and (kind[0].descr, kind[1]) for kind in types]
        symbol = f"kernel_{self._function}_{cache.digest(str(layout).encode())}"
        if cache.IS_BUNDLE:
            return _ENTRY((symbol, _library()))

        def translate() -> Any:
            function = getattr(import_module(f"sandhi_core.{self._module}"), self._function)
            return import_module("sandhi_core.kernels.jit").llvm_module(function, arguments, symbol)

        def make() -> cache.Bundle:
            code = target_machine(jit=True).emit_object(translate())
            return cache.Bundle(None, {"code": np.frombuffer(code, np.uint8)})

        if _recorded is not None:
            _recorded[symbol] = translate
        bundle = compiled(f"{symbol}.{_system()}", self._sources, make)
        engine = _engine()
        engine.add_object_file(_llvm().ObjectFileRef.from_data(bundle.arrays["code"].tobytes()))
        engine.finalize_object()
        return _ENTRY(engine.get_function_address(symbol))


@contextmanager
def recording() -> Iterator[dict[str, Callable[[], Any]]]:
    """The kernels first used in this block: each one's symbol, and what makes its LLVM module."""
    global _recorded
    _recorded = {}
    try:
        yield _recorded
    finally:
        _recorded = None


def target_machine(triple: str = "", **options: Any) -> Any:
    """Any processor of this family that numpy itself runs on, since a download is for them all."""
    target = _llvm().Target.from_triple(triple or _llvm().get_process_triple())
    processor = "x86-64-v2" if target.triple.startswith("x86_64") else ""
    return target.create_target_machine(cpu=processor, opt=3, **options)


def _system() -> str:
    """Tells apart the Pythons that cannot run each other's machine code."""
    if sys.platform == "win32":  # where `platform.machine` is slow, and reads the environment
        return "win32.arm64" if "ARM64" in sys.version else "win32.x86_64"
    return f"{sys.platform}.{os.uname().machine}"


@memoised
def _library() -> ctypes.CDLL:
    return ctypes.CDLL(str(LIBRARY))


@memoised
def _llvm() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding


@memoised
def _engine() -> Any:
    return _llvm().create_mcjit_compiler(_llvm().parse_assembly(""), target_machine(jit=True))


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
