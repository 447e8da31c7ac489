"""Which files are dictionaries, and reading them."""

import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath

from sandhi_core.dictionaries.archives import decompressed, unpacked_files
from sandhi_core.dictionaries.babylon import read_babylon
from sandhi_core.dictionaries.contents import Contents
from sandhi_core.dictionaries.stardict import read_stardict
from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.reading import read_bytes

_INFO = ".ifo"
_PACKINGS = ("", ".dz", ".gz")
_PARTS = tuple(part + packing for part in (".idx", ".dict", ".syn") for packing in _PACKINGS)
_BABYLON = (".babylon", ".babylon.gz", ".babylon_final", ".babylon_final.gz")
_ARCHIVES = (".tar.gz", ".tgz", ".tar.bz2", ".tar.xz", ".tar", ".zip")
DICTIONARY_SUFFIXES = (_INFO, *_BABYLON, *_ARCHIVES)

_HIDDEN = re.compile(r"(?:^|/)\.[^./]")  # such as the ._NAME.ifo that macOS adds to an archive


def is_dictionary(path: Path) -> bool:
    """By its name. A folder is one if it has an .ifo or a Babylon source, or only dictionaries."""
    try:
        inside = [file for file in path.iterdir() if not file.name.startswith(".")]
    except OSError:
        return _has_suffix(path.name, (*DICTIONARY_SUFFIXES, *_PARTS))
    if any(_has_suffix(file.name, (_INFO, *_BABYLON)) for file in inside):
        return True
    unlinked = [file for file in inside if not os.path.islink(file)]  # noqa: PTH114 (as below)
    return bool(unlinked) and all(map(is_dictionary, unlinked))


def dictionary_files(path: Path) -> list[Path]:
    """The .ifo files, Babylon sources and archives that a path stands for."""
    if os.path.isdir(path):  # noqa: PTH112 (`Path.is_dir` can raise)
        return sorted(_within(path))
    part = next((part for part in _PARTS if path.name.endswith(part)), None)
    return [path.with_name(path.name.removesuffix(part) + _INFO) if part else path]


def files_beside(path: Path) -> list[Path]:
    """The others that belong to an .ifo file."""
    beside = (path.with_name(path.stem + part) for part in _PARTS)
    return [file for file in beside if _has_suffix(path.name, (_INFO,)) and file.exists()]


def read_dictionaries(path: Path) -> list[Contents]:
    """Those in one of `dictionary_files`. Raises `ContentError` or `OSError`."""
    files = {file.name.lower(): read_bytes(file) for file in (path, *files_beside(path))}
    return dictionaries_in(path.name.lower(), files)


def dictionaries_in(name: str, files: dict[str, bytes]) -> list[Contents]:
    """`files` has the one of this name, and those beside it."""
    if _has_suffix(name, _ARCHIVES):
        files = unpacked_files(files[name])
    names = (name for name in sorted(files) if not _HIDDEN.search(name))
    found = [contents for name in names if (contents := _read(name, files.get))]
    if not found:
        raise ContentError("it holds no StarDict dictionary (.ifo) and no Babylon source")
    if not all(contents.texts for contents in found):
        raise ContentError("the dictionary has no entries")
    return found


def _read(name: str, file_named: Callable[[str], bytes | None]) -> Contents | None:
    title = PurePosixPath(name).name.partition(".")[0]
    if _has_suffix(name, (_INFO,)):
        return read_stardict(title, partial(_part, file_named, name.removesuffix(_INFO)))
    if _has_suffix(name, _BABYLON):
        return read_babylon(title, decompressed(file_named(name) or b""))
    return None


def _part(file_named: Callable[[str], bytes | None], stem: str, suffix: str) -> bytes | None:
    for packing in _PACKINGS:
        if (data := file_named(stem + suffix + packing)) is not None:
            return decompressed(data) if packing else data
    return None


def _within(folder: Path) -> Iterator[Path]:
    for file in folder.rglob("*"):
        is_hidden = _HIDDEN.search(file.relative_to(folder).as_posix())
        if _has_suffix(file.name, DICTIONARY_SUFFIXES) and not is_hidden:
            yield file


def _has_suffix(name: str, suffixes: tuple[str, ...]) -> bool:
    return name.lower().endswith(suffixes)
