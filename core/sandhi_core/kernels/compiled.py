"""What is slow to make from the package's own files: the analysis's tables, and machine code.

Each is made when the package is built, so that no user waits for it. If its sources have been
edited since, or it was built for another kind of machine, it is made again: into the cache, or into
the folder that SANDHI_SEARCH_COMPILED names.
"""

import os
import threading
from collections.abc import Callable
from pathlib import Path

import sandhi_resources
from sandhi_core import cache
from sandhi_core.cache import Bundle

INSTALLED = sandhi_resources.FOLDER / "compiled"
LOCK = threading.RLock()  # so that two threads do not make the same thing
_used: set[str] = set()


def compiled(name: str, version: str, make: Callable[[], Bundle]) -> Bundle:
    """`name` tells it from all others. `version` changes with all that it is made from."""
    path = cache.cache_path(name, version)
    if folder := os.environ.get("SANDHI_SEARCH_COMPILED"):
        path = Path(folder, path.name)
    installed = INSTALLED / path.name
    if cache.IS_BUNDLE:  # which was built as a whole, and has no sources to compare
        installed = next(INSTALLED.glob(f"{name}-*"), installed)
    with LOCK:
        _used.add(path.name)
        if (bundle := cache.load(installed) or cache.load(path)) is None:
            for outdated in path.parent.glob(f"{name}-*{path.suffix}"):
                cache.discard(outdated)
            cache.store(path, bundle := make())
        return bundle


def files_used() -> set[str]:
    """The file names of all that this process has asked for."""
    return set(_used)
