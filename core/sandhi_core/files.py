"""Writes a file so that it is always either wholly old or wholly new."""

import contextlib
import errno
import os
import stat
from collections.abc import Iterable
from pathlib import Path

from sandhi_core.errors import SandhiError


class UnwritableError(SandhiError):
    """A file cannot be written. What it held before is untouched."""


class DiskFullError(UnwritableError):
    """There is no room for the file."""


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Replace a file's content, keeping its permissions and any symbolic link to it."""
    try:
        _replace(Path(os.path.realpath(path)), [data] if isinstance(data, bytes) else data)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise DiskFullError(f"{path}: the disk is full.") from error
        cause = (error.strerror or str(error)).lower()
        raise UnwritableError(f"{path}: it cannot be written ({cause}).") from error


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    old = _status_if_replaceable(target)
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    file = temporary.open("xb")
    try:
        with file:
            if old:
                _copy_ownership(old, temporary)
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    except BaseException:
        temporary.unlink(missing_ok=True)
        raise


def _status_if_replaceable(target: Path) -> os.stat_result | None:
    """Renaming would succeed over a read-only file or a device, so those are refused here."""
    try:
        status = target.stat()
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(status.st_mode):
        raise OSError(errno.EINVAL, "it is not a regular file")
    if not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "the file is read-only")
    return status


def _copy_ownership(old: os.stat_result, new: Path) -> None:
    """As far as the user's rights and the file system allow."""
    if hasattr(os, "chown"):
        with contextlib.suppress(OSError):
            os.chown(new, old.st_uid, old.st_gid)
    with contextlib.suppress(OSError):
        new.chmod(stat.S_IMODE(old.st_mode))
