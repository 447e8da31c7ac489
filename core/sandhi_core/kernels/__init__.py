"""The few loops that must be fast: compiling them, keeping their machine code, and running it."""

from sandhi_core.kernels.calling import Kernel, kernel
from sandhi_core.kernels.language import bit_count, inline, lowest_bit, signed, unsigned

__all__ = ["Kernel", "bit_count", "inline", "kernel", "lowest_bit", "signed", "unsigned"]
