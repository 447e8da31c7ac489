import errno
import os
import stat
import sys

import pytest

from sandhi_core.system.files import write_atomically
from sandhi_core.texts import (
    ChangedOnDiskError,
    DiskFullError,
    ReadOnlyFormatError,
    UnencodableError,
    UnwritableError,
    document_from_text,
    read_document,
    save_document,
)


@pytest.mark.parametrize(
    ("before", "edited", "after"),
    [
        (b"a\r\nb\r\n", "a\nx\nb\n", b"a\r\nx\r\nb\r\n"),
        (b"a\rb", "a\nb\n", b"a\rb\r"),
        (b"a\r\nb\nc\rd\r\n", "A\nb\nC\nd\n", b"A\r\nb\nC\rd\r\n"),
        (b"a\r\nb\nc\rd\r\n", "x\na\nb\nc\nd\ny\n", b"x\r\na\r\nb\nc\rd\r\ny\r\n"),
        (b"a\r\nb\nc\rd\r\n", "b\nc\nd\na\n", b"b\nc\rd\r\na\r\n"),
        (b"a\rb\n", "a\n\n", b"a\r\r"),
        (b"\xef\xbb\xbfa\xc2\xa0b", "a\u00a0bc", b"\xef\xbb\xbfa\xc2\xa0bc"),
        (b"r\xe0ma\xfe", "rāmaḥ śivaḥ", b"r\xe0ma\xfe \xf7iva\xfe"),
    ],
)
def test_what_was_not_edited_stays_byte_for_byte(opened, before, edited, after):
    saved = save_document(opened(before), edited)
    assert saved.path.read_bytes() == after
    assert saved.text == read_document(saved.path).text == edited


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such permissions")
def test_permissions_and_links_are_kept(opened, tmp_path):
    target = opened("a").path
    target.chmod(0o640)
    (tmp_path / "link.txt").symlink_to(target)
    save_document(read_document(tmp_path / "link.txt"), "b")
    assert (target.read_text(), stat.S_IMODE(target.stat().st_mode)) == ("b", 0o640)
    assert (tmp_path / "link.txt").is_symlink()


def test_a_letter_that_the_encoding_lacks(opened):
    document = opened(b"r\xe0ma\xfe\r\n")
    with pytest.raises(UnencodableError, match=r"CSX cannot hold “ॐ”.* line 2") as caught:
        save_document(document, "rāmaḥ\nॐ")
    assert (caught.value.position, document.path.read_bytes()) == (6, b"r\xe0ma\xfe\r\n")
    saved = save_document(document, "rāmaḥ\nॐ", encoding="utf-8")
    assert saved.path.read_bytes() == "rāmaḥ\r\nॐ".encode()


def test_a_change_by_another_program_is_not_overwritten_unasked(opened):
    document = save_document(opened("a"), "b")
    document = save_document(document, "c")
    document.path.write_text("d")
    with pytest.raises(ChangedOnDiskError):
        save_document(document, "e")
    assert document.path.read_text() == "d"
    assert save_document(document, "e", overwrite_changed=True).path.read_text() == "e"


def test_a_deleted_file_is_written_again(opened):
    document = opened("a")
    document.path.unlink()
    assert save_document(document, "b").path.read_text() == "b"


def test_markup_is_saved_only_as_another_file(opened, tmp_path):
    document = opened("<p>rāmaḥ</p>".encode("utf-16"), "a.xml")
    with pytest.raises(ReadOnlyFormatError):
        save_document(document, document.text)
    saved = save_document(document, document.text, tmp_path / "a.txt")
    assert (saved.editable, saved.path.read_bytes()) == (True, "rāmaḥ".encode())


def test_a_new_text_needs_a_place(tmp_path):
    with pytest.raises(UnwritableError, match="no file yet"):
        save_document(document_from_text(""), "a")
    with pytest.raises(UnwritableError, match=r"a\.txt: it cannot be written"):
        save_document(document_from_text(""), "a", tmp_path / "gone" / "a.txt")


def test_a_full_disk_leaves_the_old_file_and_no_litter(opened, tmp_path, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    document = opened("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(DiskFullError, match="the disk is full"):
        save_document(document, "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_read_only_file_or_a_folder_is_not_replaced(opened, tmp_path, monkeypatch):
    with pytest.raises(UnwritableError, match="not a regular file"):
        write_atomically(tmp_path, b"new")
    path = opened("old").path
    monkeypatch.setattr(os, "access", lambda *_: False)  # permissions do not bind root
    with pytest.raises(UnwritableError, match="read-only"):
        write_atomically(path, b"new")
    assert path.read_text() == "old"
