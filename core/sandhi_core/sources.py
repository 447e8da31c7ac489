"""Fingerprints of the package's own code and data, which tell when a stored result is outdated.

Nobody lists the code that a result depends on: it is the module that makes it, and all that this
imports. Only data, and modules that are imported by a computed name, need naming.
"""

import re
from collections.abc import Iterator
from functools import cache as memoised
from pathlib import Path

from sandhi_core import cache

_ROOT = Path(__file__).parents[1]
# Parsing would take longer than a search. A test shows that this finds every import that we write.
_IMPORT = re.compile(rb"from (sandhi_core[\w.]*) import (?:\(([^)]*)\)|([^#\r\n]*))")
_NAME = re.compile(rb"(?:^|,)(?:\s|#.*)*(\w+)")


@memoised
def fingerprint(*sources: Path) -> str:
    """Changes with these files and folders, and with every module that their modules import."""
    if cache.IS_BUNDLE:  # a bundle has no source files, and changes as a whole
        return cache.BUILD_STAMP.read_text("ascii")
    return cache.digest("".join(sorted(_read(file)[0] for file in files_of(*sources))).encode())


def files_of(*sources: Path) -> set[Path]:
    waiting = [file for source in sources for file in _within(source)]
    found = set(waiting)
    while waiting:
        for module, name in imports_in(waiting.pop()):
            waiting += (new := _defining(module, name) - found)
            found |= new
    return found


def imports_in(file: Path) -> list[tuple[str, str]]:
    """Each name that it takes from a module of ours, after that module's name."""
    return _read(file)[1]


def _within(source: Path) -> Iterator[Path]:
    if not source.is_dir():
        yield source
    elif source.name != "__pycache__":
        for child in source.iterdir():
            if child.name[0] != "." and child.suffix != ".md":
                yield from _within(child)


@memoised
def _read(file: Path) -> tuple[str, list[tuple[str, str]]]:
    content = file.read_bytes()
    imports = [
        (module.decode(), name.decode())
        for module, in_brackets, in_line in (
            _IMPORT.findall(content) if file.suffix == ".py" else ()
        )
        for name in _NAME.findall(in_brackets or in_line)
    ]
    return cache.digest(file.name.encode() + content), imports


@memoised
def _defining(module: str, name: str) -> frozenset[Path]:
    """A package that only hands a name on is passed over, with all else that it imports."""
    if (file := _file_of(module)) is None:  # the words stood in a comment
        return frozenset()
    if file.name == "__init__.py":
        if submodule := _file_of(f"{module}.{name}"):
            return frozenset({submodule})
        for origin, imported in imports_in(file):
            if imported == name and origin != module:
                return _defining(origin, name)
    return frozenset({file})


@memoised
def _file_of(module: str) -> Path | None:
    path = _ROOT.joinpath(*module.split("."))
    return next((f for f in (path.with_suffix(".py"), path / "__init__.py") if f.is_file()), None)
