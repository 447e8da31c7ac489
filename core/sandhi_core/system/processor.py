"""Says so if the processor is too old, where the program would die of an "Illegal instruction".

The wheels of numpy and of Qt need x86-64-v2, and fail while they are being imported. So this check
comes before them and imports neither, and the kernels may use the same instructions.
"""

import sys
from pathlib import Path

from sandhi_core.errors import SandhiError

_CPUINFO = Path("/proc/cpuinfo")
_X86_64_V2 = {"cx16", "lahf_lm", "popcnt", "ssse3", "sse4_1", "sse4_2"}  # as Linux names them
_WINDOWS_SSE4_2 = 38
_FIRST_WINDOWS_THAT_TELLS = 19041


def check_processor() -> None:
    if _is_too_old():
        raise SandhiError(
            "Sandhi Search cannot run on this processor, which lacks SSE4.2 or POPCNT. Most that "
            "were made since 2011 have them. In a virtual machine, choose the host's processor."
        )


def _is_too_old() -> bool:
    """False where we cannot tell. Every Mac that runs macOS 12 is new enough."""
    if sys.platform == "win32":
        import ctypes

        tells = (
            "AMD64" in sys.version and sys.getwindowsversion().build >= _FIRST_WINDOWS_THAT_TELLS
        )
        return tells and not ctypes.windll.kernel32.IsProcessorFeaturePresent(_WINDOWS_SSE4_2)
    try:
        with _CPUINFO.open(encoding="ascii", errors="replace") as lines:
            flags = next((set(line.split()) for line in lines if line.startswith("flags")), set())
    except OSError:
        return False
    return "sse2" in flags and not flags >= _X86_64_V2
