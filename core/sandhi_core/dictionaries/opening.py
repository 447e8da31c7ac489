"""Opens dictionaries. Each file is indexed once, and then comes from the cache."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from numpy.typing import NDArray

from sandhi_core import cache
from sandhi_core.dictionaries.dictionary import Dictionary
from sandhi_core.dictionaries.finding import dictionary_files, files_beside, read_dictionaries
from sandhi_core.dictionaries.indexing import index_of
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.sources import fingerprint
from sandhi_core.texts.errors import ContentError, ReadError
from sandhi_core.texts.files.reading import cause_of

_KIND = "dictionary"
_LONGEST_NAME = 80


class Opened(NamedTuple):
    dictionaries: list[Dictionary]
    errors: list[ReadError]  # one damaged file does not keep the others from opening


def open_dictionaries(paths: Sequence[Path], progress: Progress = UNWATCHED) -> Opened:
    """Each path is a folder, an .ifo file, a Babylon source or an archive."""
    opened = Opened([], [])
    files: dict[Path, None] = {}
    for path in paths:
        if not (found := dictionary_files(path)):
            opened.errors.append(ReadError(path, "the folder holds no dictionary"))
        files.update(dict.fromkeys(found))
    for number, file in enumerate(files):
        step = progress.between(number / len(files), (number + 1) / len(files))
        try:
            opened.dictionaries.extend(_open(file, step))
        except ContentError as error:
            opened.errors.append(ReadError(file, str(error)))
        except OSError as error:
            opened.errors.append(ReadError(file, cause_of(error)))
    progress.reach(1)
    return opened


def _open(path: Path, progress: Progress) -> list[Dictionary]:
    # A file has one place in the cache, so a new index takes the place of an outdated one.
    stored = cache.cache_path(_KIND, cache.digest(os.fsencode(path.resolve())))
    states = (file.stat() for file in (path, *files_beside(path)))
    stamp = [fingerprint(Path(__file__)), *(f"{s.st_size} {s.st_mtime_ns}" for s in states)]
    bundle = cache.load(stored)
    if bundle is None or bundle.facts["stamp"] != stamp:
        bundle = _indexed(path, stamp, progress)
        bundle = (cache.store(stored, bundle) and cache.load(stored)) or bundle
    arrays = [(*name.partition("."), array) for name, array in bundle.arrays.items()]
    return [
        Dictionary(name, path, {key: array for n, _, key, array in arrays if n == str(number)})
        for number, name in enumerate(bundle.facts["names"])
    ]


def _indexed(path: Path, stamp: list[str], progress: Progress) -> cache.Bundle:
    progress.reach(0)
    found = read_dictionaries(path)
    arrays: dict[str, NDArray[Any]] = {}
    for number, contents in enumerate(found):
        step = progress.between(number / len(found), (number + 1) / len(found))
        arrays |= {f"{number}.{name}": array for name, array in index_of(contents, step).items()}
    names = [contents.name[:_LONGEST_NAME] for contents in found]
    return cache.Bundle({"stamp": stamp, "names": names}, arrays)
