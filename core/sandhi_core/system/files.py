"""Writes a file so that it is always either wholly old or wholly new."""

import errno
import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path

from sandhi_core.errors import SandhiError

if sys.platform == "win32":
    from sandhi_core.system.windows import replace_file
else:
    from sandhi_core.system.permissions import copy_permissions

_FOR_OWNER, _FOR_ALL = 0o600, 0o666


class UnwritableError(SandhiError):
    """A file cannot be written. What it held before is untouched."""


class DiskFullError(UnwritableError):
    """There is no room for the file."""


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Replace a file's content, keeping its permissions, attributes and symbolic links to it."""
    try:
        _replace(Path(os.path.realpath(path)), [data] if isinstance(data, bytes) else data)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise DiskFullError(f"{path}: the disk is full.") from error
        cause = (error.strerror or str(error)).lower()
        raise UnwritableError(f"{path}: it cannot be written ({cause}).") from error


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    exists = _is_replaceable(target)
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    mode = _FOR_OWNER if exists else _FOR_ALL
    file = open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode))  # noqa: SIM115
    try:
        with file:
            if sys.platform != "win32" and exists:
                copy_permissions(target, file.fileno())
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if sys.platform == "win32" and exists:
            replace_file(temporary, target)
        else:
            temporary.replace(target)
    except BaseException:
        if not exists or target.exists():  # or else it is the only copy left
            temporary.unlink(missing_ok=True)
        raise


def _is_replaceable(target: Path) -> bool:
    """False if there is no file. Renaming would replace a read-only one or a device: they raise."""
    try:
        status = target.stat()
    except FileNotFoundError:
        return False
    if not stat.S_ISREG(status.st_mode):
        raise OSError(errno.EINVAL, "it is not a regular file")
    if not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "the file is read-only")
    return True
