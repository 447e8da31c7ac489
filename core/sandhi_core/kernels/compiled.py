"""What is slow to make from the package's own files: the analysis's tables, and machine code.

Each is made when the package is built, so that no user waits for it. If its sources have been
edited since, or it was built for another kind of machine, it is made again into the cache.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import sandhi_resources
from sandhi_core import cache
from sandhi_core.cache import Bundle

_INSTALLED = sandhi_resources.FOLDER / "compiled"
_lock = threading.RLock()
_installing: set[Path] | None = None


def compiled(name: str, version: str, make: Callable[[], Bundle]) -> Bundle:
    """`name` tells it from all others. `version` changes with all that it is made from."""
    cached = cache.cache_path(name, version)
    installed = _INSTALLED / cached.name
    if cache.IS_BUNDLE:  # which was built as a whole, and has no sources to compare
        installed = next(_INSTALLED.glob(f"{name}-*"), installed)
    with _lock:
        if _installing is not None:
            _installing.add(installed)
        if bundle := cache.load(installed):
            return bundle
        if _installing is not None:
            if not cache.store(installed, bundle := make()):
                raise OSError(f"cannot write {installed}")
        elif (bundle := cache.load(cached)) is None:
            for outdated in cache.cached_files(name):
                cache.discard(outdated)
            cache.store(cached, bundle := make())
        return bundle


@contextmanager
def installing() -> Iterator[None]:
    """Keep inside the package whatever is first used within this block, and nothing else."""
    global _installing
    _installing = set()
    try:
        yield
        for outdated in set(_INSTALLED.glob("*")) - _installing:
            cache.discard(outdated)
    finally:
        _installing = None
