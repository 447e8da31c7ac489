"""Maps a file into memory without keeping it open.

Python's own map holds a descriptor. macOS allows a program 256 of them, and a large library has
more files than that in the cache. Windows has no such limit.
"""

import ctypes
import mmap
import os
import sys
import weakref
from pathlib import Path

import numpy as np

from sandhi_core.arrays import Bytes

if sys.platform == "win32":
    from sandhi_core.system.windows import open_shared

    def mapped(path: Path) -> Bytes:
        """The file's bytes, read-only."""
        with open_shared(path) as file:
            if not os.fstat(file.fileno()).st_size:
                raise OSError(f"{path} is empty")
            return np.frombuffer(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), np.uint8)

else:
    _libc = ctypes.CDLL(None, use_errno=True)
    _SPAN = (ctypes.c_void_p, ctypes.c_size_t)
    _libc.mmap.argtypes = (*_SPAN, ctypes.c_int, ctypes.c_int, ctypes.c_int, ctypes.c_long)
    _libc.mmap.restype = ctypes.c_void_p
    _libc.munmap.argtypes = _SPAN
    _libc.madvise.argtypes = (*_SPAN, ctypes.c_int)
    _FAILED = ctypes.c_void_p(-1).value

    class _Pages:
        """The owner of a map, which numpy keeps for as long as any view of it."""

        def __init__(self, descriptor: int) -> None:
            size = os.fstat(descriptor).st_size
            address = _libc.mmap(None, size, mmap.PROT_READ, mmap.MAP_SHARED, descriptor, 0)
            if address == _FAILED:
                raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
            self.__array_interface__ = {
                "version": 3,
                "typestr": "|u1",
                "shape": (size,),
                "data": (address, True),  # read-only
            }
            # At exit, another thread may still be reading.
            weakref.finalize(self, _libc.munmap, address, size).atexit = False

    def mapped(path: Path) -> Bytes:
        """The file's bytes, read-only."""
        with path.open("rb") as file:
            return np.asarray(_Pages(file.fileno()))


def page_out(data: Bytes) -> None:
    """Stop counting a whole map as this process's memory, until its parts are read again."""
    if sys.platform == "linux":
        _libc.madvise(data.ctypes.data, data.size, mmap.MADV_DONTNEED)
