"""What Python's own file functions cannot do on Windows. Import it only there."""

import ctypes
import msvcrt
import os
import sys
from ctypes import wintypes
from pathlib import Path
from typing import BinaryIO

assert sys.platform == "win32"

_READ, _READ_ATTRIBUTES, _SHARE_ALL, _OPEN_EXISTING = 0x120089, 0x80, 7, 3
_NO_HANDLE = wintypes.HANDLE(-1).value
_BASIC_INFORMATION, _CHANGE_TIME = 0, 3  # a record of five numbers, and the place of one in it
_NANOSECONDS_A_TICK = 100
_UNSUPPORTED = (1, 50, 87)  # how a drive says that it lacks a function

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateFileW.restype = wintypes.HANDLE


def open_shared(path: Path) -> BinaryIO:
    """Open a file for reading, so that it can be renamed and deleted meanwhile."""
    return os.fdopen(
        msvcrt.open_osfhandle(_handle(path, _READ), os.O_RDONLY | os.O_NOINHERIT), "rb"
    )


def change_time(path: Path) -> int:
    """What `st_ctime_ns` tells elsewhere; here that is the time of creation. 0 if it is unknown."""
    try:
        handle = _handle(path, _READ_ATTRIBUTES)
    except OSError:
        return 0
    record = (ctypes.c_int64 * 5)()
    _kernel.GetFileInformationByHandleEx(
        wintypes.HANDLE(handle), _BASIC_INFORMATION, record, ctypes.sizeof(record)
    )
    _kernel.CloseHandle(wintypes.HANDLE(handle))
    return int(record[_CHANGE_TIME]) * _NANOSECONDS_A_TICK


def replace_file(new: Path, old: Path) -> None:
    """Rename `new` over `old`, whose access list, attributes and other streams it takes on."""
    if _kernel.ReplaceFileW(str(old), str(new), None, 0, None, None):
        return
    error = ctypes.get_last_error()
    if error not in _UNSUPPORTED and old.exists():  # it can fail after removing the old file
        raise ctypes.WinError(error)
    new.replace(old)


def _handle(path: Path, access: int) -> int:
    handle: int = _kernel.CreateFileW(str(path), access, _SHARE_ALL, None, _OPEN_EXISTING, 0, None)
    if handle == _NO_HANDLE:
        raise ctypes.WinError(ctypes.get_last_error())
    return handle
