"""The few loops that must be fast, written in Python and run as machine code.

    @kernel
    def count_above(values: Int32s, least: int) -> int: ...

numba compiles them, but we keep and load the machine code ourselves, for three reasons.

1. numba's own cache needs numba in order to load, at every start of the program. Our loader needs
   only llvmlite, which starts in a tenth of the time.
2. numba's cache watches only the file in which a function stands. After an edit to a constant or a
   function in another file, it would go on running the old code. `dependencies.py` sees such edits.
3. A download would have to carry numba and LLVM, and be half as large again. Instead its kernels
   are linked into one small library, by `packaging/kernels.py`.

An extension in C or Rust would have none of these faults, but installing would then need a
compiler, and the loops could not share the grammar's constants and tables.

The price is that we rely on how numba lays out its arguments (`signature.py`), and on options that
make its code independent of its runtime (`jit.py`). `tests/kernels/test_numba.py` checks both, and
`pyproject.toml` allows only the releases of numba between those that have been tested.

A running kernel does not hold the interpreter's lock, so threads can run several at once.
"""

from sandhi_core.kernels.calling import Kernel, kernel
from sandhi_core.kernels.language import (
    PRODUCTS,
    bit_count,
    inline,
    lowest_bit,
    multiply,
    signed,
    unsigned,
)

__all__ = [
    "PRODUCTS",
    "Kernel",
    "bit_count",
    "inline",
    "kernel",
    "lowest_bit",
    "multiply",
    "signed",
    "unsigned",
]
