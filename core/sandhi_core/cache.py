"""The cache folder: checked, memory-mapped files of arrays. It is never the truth.

A file is: the magic line with the format's version, the header's length, a JSON header, the
arrays, and a hash of all that. A file that fails any check is treated as absent.
"""

import json
import os
import sys
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import stringzilla
from numpy.typing import NDArray

import sandhi_resources
from sandhi_core.system.mapping import mapped, page_out

BUILD_STAMP = sandhi_resources.FOLDER / "build-stamp"  # in a bundle, for both of its programs
IS_BUNDLE = bool(getattr(sys, "frozen", False))
_MAGIC = b"Sandhi Search cache 2\n"
_SUFFIX, _UNFINISHED, _DELETED = ".sandhi-cache", ".sandhi-part", ".sandhi-deleted"
_NUMBER = 8  # bytes
_ALIGNMENT = 64
_AT_ONCE = 1 << 20  # bytes hashed in one call, during which no other thread can run
_ABANDONED_AFTER = 600  # seconds


@dataclass(frozen=True, slots=True)
class Bundle:
    """Named arrays, and facts about them that JSON can hold."""

    facts: Any
    arrays: Mapping[str, NDArray[Any]]


def cache_folder() -> Path:
    if named := os.environ.get("SANDHI_SEARCH_CACHE"):
        return Path(named)
    from platformdirs import user_cache_path  # slow to import, and often not needed

    return user_cache_path("sandhi-search", appauthor=False)


def cache_size() -> int:
    """Bytes on disk."""
    size = 0
    for path in _own_files():
        with suppress(OSError):
            size += path.stat().st_size
    return size


def clear_cache() -> None:
    """Delete the app's own files, and nothing else that the folder may hold."""
    for path in _own_files():
        discard(path)


def cached_files(kind: str) -> list[Path]:
    return sorted(path for path in _own_files() if path.match(f"{kind}-*{_SUFFIX}"))


def cache_path(kind: str, name: str) -> Path:
    return cache_folder() / f"{kind}-{name}{_SUFFIX}"


def discard(path: Path) -> None:
    """Delete a file, though it be mapped. Its room is freed once no process maps it."""
    with suppress(OSError):
        if sys.platform == "win32":  # where a deleted file can keep its name until then
            path = path.rename(path.with_name(uuid.uuid4().hex + _DELETED))
        try:
            path.unlink()
        except PermissionError:
            if path.suffix == _DELETED:  # it still counts, and `discard_abandoned` tries again
                path.rename(path.with_suffix(_UNFINISHED))


def digest(data: bytes) -> str:
    return f"{_hash(memoryview(data)):016x}"


def store(path: Path, bundle: Bundle) -> bool:
    """Write a file, whole or not at all. False if the folder is full or cannot be written."""
    unfinished = path.with_name(uuid.uuid4().hex + _UNFINISHED)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with unfinished.open("wb") as file:
            file.writelines(_parts(bundle))
        hashed = _hash(mapped(unfinished).data)
        with unfinished.open("ab") as file:
            file.write(hashed.to_bytes(_NUMBER, "little"))
        if sys.platform == "win32":  # where a mapped file cannot be replaced
            discard(path)
        unfinished.replace(path)
    except OSError:
        discard(unfinished)
        return False
    return True


def discard_abandoned() -> None:
    """Delete what a killed process was writing."""
    for path in _own_files():
        if path.suffix == _UNFINISHED and age(path) > _ABANDONED_AFTER:
            discard(path)


def age(path: Path) -> float:
    """Seconds since the file was written."""
    try:
        return time.time() - path.stat().st_mtime
    except OSError:
        return 0.0


def load(path: Path) -> Bundle | None:
    """The file's arrays, mapped, or None if it is missing, damaged or of another version."""
    try:
        data = mapped(path)
    except OSError:
        return None
    view = data.data
    if view[: len(_MAGIC)] != _MAGIC:
        return None
    if _hash(view[:-_NUMBER]) != int.from_bytes(view[-_NUMBER:], "little"):
        return None
    page_out(data)  # most of what the hash has touched will never be needed
    start = len(_MAGIC) + _NUMBER
    stop = start + int.from_bytes(view[len(_MAGIC) : start], "little")
    header = json.loads(bytes(view[start:stop]))
    arrays = {
        name: np.ndarray(shape, dtype, view, _aligned(stop) + offset)
        for name, (dtype, shape, offset) in header["arrays"].items()
    }
    return Bundle(header["facts"], arrays)


def peek(path: Path) -> Any:
    """A file's facts, quickly and unchecked, or None. Only `load` can vouch for them."""
    try:
        with path.open("rb") as file:
            if file.read(len(_MAGIC)) != _MAGIC:
                return None
            size = int.from_bytes(file.read(_NUMBER), "little")
            return json.loads(file.read(min(size, path.stat().st_size)))["facts"]
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _hash(data: memoryview) -> int:
    hashed = len(data)
    for start in range(0, len(data), _AT_ONCE):
        hashed = stringzilla.hash(data[start : start + _AT_ONCE], hashed)
    return hashed


def _parts(bundle: Bundle) -> Iterator[bytes | memoryview]:
    places, offset = {}, 0
    for name, array in bundle.arrays.items():
        places[name] = (array.dtype.str, array.shape, offset)
        offset = _aligned(offset + array.nbytes)
    header = json.dumps({"facts": bundle.facts, "arrays": places}).encode()
    opening = _MAGIC + len(header).to_bytes(_NUMBER, "little") + header
    yield opening.ljust(_aligned(len(opening)))
    for array in bundle.arrays.values():
        yield np.ascontiguousarray(array).reshape(-1).view(np.uint8).data
        yield bytes(_aligned(array.nbytes) - array.nbytes)


def _aligned(size: int) -> int:
    return size + -size % _ALIGNMENT


def _own_files() -> list[Path]:
    try:
        return [path for path in cache_folder().iterdir() if path.suffix in (_SUFFIX, _UNFINISHED)]
    except OSError:
        return []
