"""Lists the texts that files and folders stand for."""

import os
import stat
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from sandhi_core.texts.errors import ReadError
from sandhi_core.texts.files.exports import is_own_export
from sandhi_core.texts.files.reading import cause_of
from sandhi_core.texts.formats.registry import TEXT_SUFFIXES

_SUFFIXES = tuple(TEXT_SUFFIXES)
_HIDDEN = (".", "~$")  # the second is a lock file of Word


@dataclass(frozen=True)
class Found:
    """The texts, how many files of other kinds lay beside them, and what could not be listed."""

    files: list[Path]
    passed_over: int
    errors: list[ReadError]


def find_texts(paths: Iterable[Path | str]) -> Found:
    """Each named file, whatever its kind, and the texts under each named folder.

    A file that is reached twice is listed once. Hidden files and folders are not looked at, and
    in a folder the app's own exports are passed over.
    """
    walk = _Walk()
    for path in paths:
        walk.visit(str(path))
    return Found(
        [Path(name) for name in sorted(walk.files.values())],
        len(walk.others - walk.files.keys()),
        walk.errors,
    )


class _Walk:
    """Files and folders are known by their real paths, so that links cause no repeats or loops."""

    def __init__(self) -> None:
        self.files: dict[str, str] = {}
        self.others: set[str] = set()
        self.errors: list[ReadError] = []
        self._listed: set[str] = set()

    def visit(self, path: str) -> None:
        try:
            is_folder = stat.S_ISDIR(Path(path).stat().st_mode)
        except (OSError, ValueError) as error:
            self.errors.append(ReadError(Path(path), cause_of(error)))
            return
        real = _real_path(path)
        if not is_folder:
            self.files.setdefault(real, path)
            return
        pending = [(path, real)]
        while pending:
            pending += reversed(self._list(*pending.pop()))

    def _list(self, folder: str, real_folder: str) -> list[tuple[str, str]]:
        """Note the files in a folder, and return its folders."""
        if real_folder in self._listed:
            return []
        self._listed.add(real_folder)
        folders = []
        prefix = real_folder.rstrip(os.sep) + os.sep
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            self.errors.append(ReadError(Path(folder), cause_of(error)))
            return []
        for entry in entries:
            if entry.name.startswith(_HIDDEN):
                continue
            is_link = entry.is_symlink()
            is_folder = os.path.isdir(entry.path) if is_link else entry.is_dir()  # noqa: PTH112
            # A junction of Windows is a folder that leads elsewhere, although it is no link.
            real = _real_path(entry.path) if is_link or is_folder else prefix + entry.name
            if is_folder:
                folders.append((entry.path, real))
            elif entry.name.lower().endswith(_SUFFIXES) and not is_own_export(entry.path):
                self.files.setdefault(real, entry.path)
            else:
                self.others.add(real)
        return folders


def _real_path(path: str) -> str:
    try:
        return os.path.realpath(path)
    except OSError:  # some virtual drives of Windows cannot tell
        return os.path.abspath(path)  # noqa: PTH100
