"""Gives a new file the owner, rights and extended attributes of the one that it will replace.

For Linux and macOS. Where the user's rights or the file system do not allow all of that, the new
file is open to fewer people than the old one, never to more.
"""

import ctypes
import errno
import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

assert sys.platform != "win32"

_ACCESS_LIST = "system.posix_acl_access"
_COPYFILE_ACL, _COPYFILE_XATTR = 1, 4


def copy_permissions(old: Path, new: int) -> None:
    """`new` is the descriptor of a file that only its owner can use so far."""
    status = old.stat()
    for owner in (-1, status.st_uid):  # anyone may give a file to a group of their own
        with suppress(OSError):
            os.fchown(new, owner, status.st_gid)
    mode = stat.S_IMODE(status.st_mode)
    if not _copy_attributes(old, new) or os.fstat(new).st_gid != status.st_gid:
        # The group's rights would go to other people than before, so it gets only everyone's.
        mode &= ~stat.S_IRWXG | (mode & stat.S_IRWXO) << 3
    with suppress(OSError):
        os.fchmod(new, mode)


def _copy_attributes(old: Path, new: int) -> bool:
    """False if the group's rights in the mode would not mean what they did."""
    if sys.platform == "darwin":  # where the access list is apart from the mode
        with suppress(OSError), old.open("rb") as file:
            ctypes.CDLL(None).fcopyfile(file.fileno(), new, None, _COPYFILE_ACL | _COPYFILE_XATTR)
    elif sys.platform == "linux":
        try:
            names = os.listxattr(old)
        except OSError as error:
            return error.errno == errno.ENOTSUP
        with suppress(OSError):
            os.removexattr(new, _ACCESS_LIST)  # inherited from the folder
        for name in names:
            with suppress(OSError):
                os.setxattr(new, name, os.getxattr(old, name))
        return (_ACCESS_LIST in names) == (_ACCESS_LIST in os.listxattr(new))
    return True
