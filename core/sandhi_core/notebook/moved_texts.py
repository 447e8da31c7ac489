"""Finds the texts of a saved search that has moved with them, even to another kind of system."""

import os
import unicodedata
from contextlib import suppress
from pathlib import Path, PurePath, PurePosixPath, PureWindowsPath


class TextFinder:
    """`old_folder` held the search when it was saved, and `new_folder` holds it now."""

    def __init__(self, old_folder: str, new_folder: Path) -> None:
        self._old, self._new = _as_written(old_folder), new_folder
        self._found: dict[str, Path] = {}

    def path(self, name: object) -> Path:
        """Where the text is now. One that is nowhere keeps its name."""
        if not isinstance(name, str) or not name or "\0" in name:
            raise ValueError("the name of a text is wrong")
        if name not in self._found:
            found = _existing(Path(name)) or self._moved(_as_written(name))
            self._found[name] = found or Path(name)
        return self._found[name]

    def _moved(self, path: PurePath) -> Path | None:
        for ups, folder in enumerate([self._old, *self._old.parents]):
            if type(path) is type(folder) and path.is_relative_to(folder):
                moved = self._new.joinpath(*[os.pardir] * ups, *path.relative_to(folder).parts)
                return _existing(Path(os.path.realpath(moved)))
        return None


def _as_written(name: str) -> PurePath:
    return PurePosixPath(name) if name.startswith("/") else PureWindowsPath(name)


def _existing(path: Path) -> Path | None:
    """The path as the disk spells it: copying may have composed or decomposed its letters."""
    if not path.is_absolute():
        return None
    if str(path).isascii() or path.parent == path:
        return path if os.path.lexists(path) else None
    if (folder := _existing(path.parent)) is None:
        return None
    with suppress(OSError):
        wanted = unicodedata.normalize("NFC", path.name)
        alike = [p for p in folder.iterdir() if unicodedata.normalize("NFC", p.name) == wanted]
        if alike and all(other.name != path.name for other in alike):
            return alike[0]
    return folder / path.name if os.path.lexists(folder / path.name) else None
