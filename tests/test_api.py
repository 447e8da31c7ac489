import doctest
import subprocess
import sys
from pathlib import Path

import pytest

import sandhi_core
from sandhi_core import Library, SandhiError

GUIDE = Path(__file__).parents[1] / "docs" / "python.md"


def test_the_documented_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    results = doctest.testfile(str(GUIDE), module_relative=False, encoding="utf-8")
    assert results.attempted > 0
    assert results.failed == 0


def test_every_public_name_exists_and_is_documented():
    for name in sandhi_core.__all__:
        assert getattr(sandhi_core, name).__name__ == name
        assert f"`{name}" in GUIDE.read_text("utf-8")
    assert not hasattr(sandhi_core, "Corpus")


@pytest.mark.parametrize(
    ("module", "unwanted"),
    [
        ("sandhi_core", "numpy"),
        ("sandhi_core.cli.find", "sandhi_core.study"),
        ("sandhi_core.api", "PySide6"),
    ],
)
def test_imports_stay_light(module, unwanted):
    code = f"import sys, {module}; sys.exit({unwanted!r} in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_hits_are_a_sequence():
    hits = Library.from_text("rāmo gacchati | rāmaś ca | rāmaḥ").find("rāmaḥ")
    assert [hit.text for hit in hits[1:]] == ["rāmaś", "rāmaḥ"]
    assert hits[-1] == hits[2]
    assert hits.accept(hits[0])[0].verdict == "accepted"
    with pytest.raises(IndexError):
        hits[3]


def test_an_unreadable_file_is_never_passed_over_in_silence(tmp_path):
    with pytest.raises(SandhiError, match=r"none\.txt"):
        Library(tmp_path / "none.txt")
    assert len(Library(tmp_path / "none.txt", skip_errors=True).errors) == 1


def test_mistakes(tmp_path):
    library = Library.from_text("rāmo gacchati")
    hits = library.find("rāmaḥ")
    with pytest.raises(SandhiError, match="not one of: text, left"):
        hits.sorted("size")
    with pytest.raises(SandhiError, match="search that found it"):
        hits.reject(library.find("gacchati")[0])
    with pytest.raises(SandhiError, match="search of files"):
        hits.save(tmp_path / "a.sandhi")
