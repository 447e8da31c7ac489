"""A kernel as Python sees it: a function whose machine code is loaded at its first call."""

import inspect
import os
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, ParamSpec

import numpy as np

from sandhi_core import cache
from sandhi_core.kernels import native
from sandhi_core.kernels.compiled import LOCK, compiled
from sandhi_core.kernels.dependencies import contents
from sandhi_core.kernels.language import inline
from sandhi_core.kernels.signature import Members, described, machine_words, parameters_of

_Parameters = ParamSpec("_Parameters")
_COMPILER = tuple(
    Path(__file__).with_name(name) for name in ("instructions.py", "jit.py", "native.py")
)


class Kernel(Generic[_Parameters]):
    def __init__(self, function: Callable[_Parameters, int]) -> None:
        self.__wrapped__ = inline(function)
        module = function.__module__.removeprefix("sandhi_core.")
        self.symbol = f"kernel_{module}_{function.__name__}".replace(".", "_")
        self._entry: native.Entry | None = None

    def __call__(self, *arguments: _Parameters.args, **named: _Parameters.kwargs) -> int:
        function = self.__wrapped__
        values = inspect.signature(function).bind(*arguments, **named).args if named else arguments
        table = np.array(machine_words(self.parameters, values, function.__name__), np.int64)
        result = (self._entry or self.load())(table.ctypes.data)
        if result == native.OUT_OF_BOUNDS and _checks_bounds():
            raise IndexError(f"the kernel {function.__name__} used an index outside its array")
        return result

    @cached_property
    def parameters(self) -> Members:
        return parameters_of(self.__wrapped__)

    def version(self) -> str:
        """Changes with all that its machine code is made from."""
        compiler = b"".join(path.read_bytes() for path in _COMPILER)
        types = repr(described(self.parameters)).encode()
        return cache.digest(compiler + types + contents(self.__wrapped__))

    def load(self) -> native.Entry:
        with LOCK:
            if self._entry is None:
                self._entry = native.linked(self.symbol) if cache.IS_BUNDLE else self._compiled()
            return self._entry

    def llvm_module(self, symbol: str) -> Any:
        from sandhi_core.kernels import jit  # which imports numba

        return jit.llvm_module(self.__wrapped__, self.parameters, symbol, _checks_bounds())

    def _compiled(self) -> native.Entry:
        name, version = self.symbol + "_checked" * _checks_bounds(), self.version()
        symbol = f"{name}_{version}"

        def make() -> cache.Bundle:
            code = native.target_machine(jit=True).emit_object(self.llvm_module(symbol))
            return cache.Bundle(None, {"code": np.frombuffer(code, np.uint8)})

        bundle = compiled(f"{name}.{native.system()}", version, make)
        return native.loaded(bundle.arrays["code"].tobytes(), symbol)


def kernel(function: Callable[_Parameters, int]) -> Kernel[_Parameters]:
    """Run a function as machine code. Its annotations declare its types (see `signature.py`).

    It returns an integer, allocates nothing, raises nothing and checks no index. It may read
    numbers, arrays and tuples of them from its module, and call functions marked `inline`.
    """
    return Kernel(function)


def _checks_bounds() -> bool:
    """numba's own switch, which makes kernels slower and a bad index an `IndexError`."""
    return os.environ.get("NUMBA_BOUNDSCHECK") == "1"
