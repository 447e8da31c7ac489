"""Saving keeps what the system knows of a file besides its content."""

import errno
import os
import stat
import struct
import subprocess
import sys

import pytest

from sandhi_core.system.files import write_atomically

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="these calls are Linux's own")
ACCESS_LIST = "system.posix_acl_access"
OWNER, USER, GROUP, MASK, OTHERS, NOBODY = 1, 2, 4, 16, 32, 2**32 - 1
# One more user may write, and the file's group may do nothing.
ENTRIES = [(OWNER, 6, NOBODY), (USER, 6, 4321), (GROUP, 0, NOBODY), (MASK, 6, NOBODY)]
SHARED = struct.pack("<I", 2) + b"".join(
    struct.pack("<HHI", *entry) for entry in [*ENTRIES, (OTHERS, 0, NOBODY)]
)


@pytest.fixture
def text(tmp_path):
    path = tmp_path / "gītā.txt"
    path.write_bytes(b"old")
    return path


def set_attribute(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError as error:
        pytest.skip(f"this file system cannot hold {name}: {error.strerror}")


def refuse(*_):
    raise OSError(errno.EPERM, "not permitted")


def test_only_the_new_content_is_left(text):
    write_atomically(text, [b"n", b"ew"])
    assert {path: path.read_bytes() for path in text.parent.iterdir()} == {text: b"new"}


@linux_only
@pytest.mark.parametrize(
    ("name", "value"), [("user.xdg.tags", b"epic"), (ACCESS_LIST, SHARED)], ids=["tags", "list"]
)
def test_attributes_and_access_lists_are_kept(text, name, value):
    set_attribute(text, name, value)
    write_atomically(text, b"new")
    assert os.getxattr(text, name) == value


@linux_only
def test_the_access_list_of_the_folder_is_not_added(text):
    set_attribute(text.parent, "system.posix_acl_default", SHARED)
    write_atomically(text, b"new")
    assert ACCESS_LIST not in os.listxattr(text)


@linux_only
def test_an_access_list_that_cannot_be_kept_gives_the_group_nothing(text, monkeypatch):
    set_attribute(text, ACCESS_LIST, SHARED)
    monkeypatch.setattr(os, "setxattr", refuse)
    write_atomically(text, b"new")
    assert stat.S_IMODE(text.stat().st_mode) == 0o600


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no groups in a file's mode")
def test_a_group_that_cannot_be_kept_passes_on_no_rights(text, monkeypatch):
    try:
        os.chown(text, -1, 4321)
    except PermissionError:
        pytest.skip("only root can give a file to any group")
    text.chmod(0o664)
    monkeypatch.setattr(os, "fchown", refuse)
    write_atomically(text, b"new")
    assert stat.S_IMODE(text.stat().st_mode) == 0o644


@pytest.mark.skipif(sys.platform != "darwin", reason="xattr is a command of macOS")
def test_the_finders_attributes_are_kept(text):
    subprocess.run(["xattr", "-w", "org.example.tag", "epic", text], check=True)
    write_atomically(text, b"new")
    assert subprocess.check_output(["xattr", "-p", "org.example.tag", text]).strip() == b"epic"
