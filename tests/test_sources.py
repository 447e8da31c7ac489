"""A stored result is outdated by an edit to any module that the module which made it imports."""

import ast
from pathlib import Path

import pytest

import sandhi_core
from sandhi_core import sources

PACKAGE = {
    "maker.py": "from sandhi_core.rules import (\n    JOIN,  # a, b\n    table as t,\n)\n",
    "rules/__init__.py": (
        "from sandhi_core.rules.joining import JOIN\nfrom sandhi_core.rules.prose import EXPLAIN\n"
    ),
    "rules/joining.py": "def late():\n    from sandhi_core.letters import VOWELS\n",
    "rules/table.py": "",
    "rules/prose.py": "",
    "letters.py": "from sandhi_core.maker import circle\n",
    "unrelated.py": "",
    "data/counts.bin": "1",
    "data/README.md": "",
}


@pytest.fixture
def fingerprint(tmp_path, monkeypatch):
    """Of a small package, as a new start of the program would take it."""
    monkeypatch.setattr(sources, "_ROOT", tmp_path)
    package = tmp_path / "sandhi_core"

    def forget():
        for value in vars(sources).values():
            if hasattr(value, "cache_clear"):
                value.cache_clear()

    def take(edited=None):
        for name, text in PACKAGE.items():
            (package / name).parent.mkdir(parents=True, exist_ok=True)
            (package / name).write_text(text + "EDIT = 1\n" * (name == edited))
        forget()
        return sources.fingerprint(package / "maker.py", package / "data")

    yield take
    forget()


def test_only_what_is_imported_or_named_counts(fingerprint):
    before = fingerprint()
    assert {name for name in PACKAGE if fingerprint(name) != before} == {
        "maker.py",
        "rules/joining.py",
        "rules/table.py",
        "letters.py",
        "data/counts.bin",
    }


def test_every_import_in_the_package_is_found():
    for file in Path(sandhi_core.__file__).parent.rglob("*.py"):
        written = set()
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                written |= {(alias.name, "") for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                module = "sandhi_core?" if node.level else node.module
                written |= {(module, alias.name) for alias in node.names}
        ours = {pair for pair in written if pair[0].startswith("sandhi_core")}
        assert ours <= set(sources.imports_in(file)), f"{file}: write `from sandhi_core… import`"
