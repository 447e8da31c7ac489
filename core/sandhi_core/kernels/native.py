"""Loads machine code: with llvmlite, or in a bundle from the library that holds all kernels."""

import ctypes
import os
import sys
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import sandhi_resources

_LIBRARY_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
LIBRARY = sandhi_resources.FOLDER / f"kernels{_LIBRARY_SUFFIX}"  # in a bundle

Entry: TypeAlias = Callable[[int], int]  # takes the address of the arguments
OUT_OF_BOUNDS = -(1 << 63)  # the result of a kernel that checks its indices, if one is wrong
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p)


def linked(symbol: str) -> Entry:
    return _ENTRY((symbol, _library()))


def loaded(object_file: bytes, symbol: str) -> Entry:
    engine = _engine()
    engine.add_object_file(_llvm().ObjectFileRef.from_data(object_file))
    engine.finalize_object()
    return _ENTRY(engine.get_function_address(symbol))


def target_machine(triple: str = "", **options: Any) -> Any:
    """Any processor that `system/processor.py` accepts, since a download is for them all."""
    target = _llvm().Target.from_triple(triple or _llvm().get_process_triple())
    processor = "x86-64-v2" if target.triple.startswith("x86_64") else ""
    return target.create_target_machine(cpu=processor, opt=3, **options)


def system() -> str:
    """Tells apart the Pythons that cannot run each other's machine code."""
    if sys.platform == "win32":  # where `platform.machine` is slow, and reads the environment
        return "win32.arm64" if "ARM64" in sys.version else "win32.x86_64"
    return f"{sys.platform}.{os.uname().machine}"


@cache
def _library() -> ctypes.CDLL:
    return ctypes.CDLL(str(LIBRARY))


@cache
def _llvm() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding


@cache
def _engine() -> Any:
    return _llvm().create_mcjit_compiler(_llvm().parse_assembly(""), target_machine(jit=True))
