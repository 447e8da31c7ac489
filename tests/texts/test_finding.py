import contextlib
import os
import sys
from types import SimpleNamespace

import pytest

from sandhi_core import Library
from sandhi_core.texts import find_texts


def test_finding_texts(tmp_path):
    for name in ("b.txt", "sub/a.XML", "sub/c.jpg", "d.png", ".git/e.txt", "~$f.docx"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "sub" / "loop").symlink_to(tmp_path)
    (tmp_path / "z.txt").symlink_to(tmp_path / "b.txt")
    found = find_texts([tmp_path, tmp_path / "b.txt", tmp_path / "d.png", tmp_path / "gone"])
    assert found.files == [tmp_path / name for name in ("b.txt", "d.png", "sub/a.XML")]
    assert found.passed_over == 1
    assert [error.path.name for error in found.errors] == ["gone"]


def junction(monkeypatch, path, target):
    """A folder that leads elsewhere and is no link. Other systems have a link pretend to be one."""
    if sys.platform == "win32":
        import _winapi

        try:
            _winapi.CreateJunction(str(target), str(path))
        except OSError as error:
            pytest.skip(f"this system makes no junctions: {error.strerror}")
        return
    path.symlink_to(target)
    scandir = os.scandir

    @contextlib.contextmanager
    def without_links(folder):
        with scandir(folder) as entries:
            yield [
                SimpleNamespace(name=e.name, path=e.path, is_dir=e.is_dir, is_symlink=lambda: False)
                for e in entries
            ]

    monkeypatch.setattr(os, "scandir", without_links)


def test_a_junction_causes_no_loop_and_no_repeat(tmp_path, monkeypatch):
    (tmp_path / "a.txt").touch()
    with monkeypatch.context() as patch:
        junction(patch, tmp_path / "loop", tmp_path)
        found = find_texts([tmp_path])
    assert (found.files, found.errors) == ([tmp_path / "a.txt"], [])


def test_a_drive_that_has_no_real_paths_is_searched(tmp_path, monkeypatch):
    def refuse(path, *, strict=False):
        raise OSError("The volume does not contain a recognized file system")

    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "a.txt").touch()
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "realpath", refuse)
        found = find_texts([tmp_path, tmp_path / "sub"])
    assert (found.files, found.errors) == ([tmp_path / "sub" / "a.txt"], [])


@pytest.mark.parametrize("suffix", [".csv", ".jsonl", ".html"])
def test_our_own_exports_are_passed_over_unless_named(tmp_path, suffix):
    own, other = tmp_path / f"hits{suffix}", tmp_path / f"other{suffix}"
    Library.from_text("rāmo vanaṃ gacchati").find("rāmaḥ").export(own)
    other.write_text('{"text": "before text after"}')
    found = find_texts([tmp_path])
    assert (found.files, found.passed_over) == ([other], 1)
    assert find_texts([own]).files == [own]
