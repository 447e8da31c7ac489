"""Shards in the cache: which files they hold, and whether those files are still the same."""

import sys
import uuid
from collections.abc import Iterable, Iterator, Sequence
from functools import cache as memoised
from pathlib import Path
from typing import Any, NamedTuple

from sandhi_core import cache, texts
from sandhi_core.cache import Bundle
from sandhi_core.corpus.shard import Shard
from sandhi_core.lexicon.tables import LEXICON_FOLDER
from sandhi_core.sources import fingerprint

if sys.platform == "win32":
    from sandhi_core.system.windows import change_time

_KIND = "texts"


class Source(NamedTuple):
    """A file in one state, read in one way."""

    path: str
    state: str
    options: str

    @property
    def size(self) -> int:
        return int(self.state.partition(" ")[0] or 0)


def source_of(path: Path, options: str) -> Source:
    try:
        status = path.stat()
    except (OSError, ValueError):  # the latter for a name that this system cannot have
        return Source(str(path.absolute()), "", options)
    # The status-change time also shows an edit whose modification time was set back.
    if sys.platform == "win32":
        changed = change_time(path)
    else:
        changed = status.st_ctime_ns
    state = f"{status.st_size} {status.st_mtime_ns} {changed}"
    return Source(str(path.absolute()), state, options)


def new_shard_path() -> Path:
    return cache.cache_path(_KIND, f"{_reader_version()}-{uuid.uuid4().hex}")


def label(bundle: Bundle, sources: Sequence[Source]) -> None:
    for facts, source in zip(bundle.facts, sources, strict=True):
        facts["source"] = source


def sources_in(facts: Any) -> list[Source]:
    try:
        return [Source(*map(str, text["source"])) for text in facts]
    except (TypeError, KeyError):  # a damaged header
        return []


def stored_shards(wanted: Iterable[Source]) -> Iterator[Shard]:
    """Sound shards that hold any of these files as they are now. Damaged ones are deleted."""
    missing = set(wanted)
    for path in filter(_is_of_this_reader, cache.cached_files(_KIND)):
        if missing and not missing.isdisjoint(sources_in(cache.peek(path))):
            bundle = cache.load(path)
            if bundle is None:
                cache.discard(path)
            else:
                missing.difference_update(sources_in(bundle.facts))
                yield Shard(bundle, path)


def discard_outdated() -> None:
    """Delete the shards that nothing can use any more."""
    cache.discard_abandoned()
    seen: set[Source] = set()
    for path in cache.cached_files(_KIND):
        sources = sources_in(cache.peek(path)) if _is_of_this_reader(path) else []
        current = {s for s in sources if s not in seen and s == source_of(Path(s.path), s.options)}
        if not current:
            cache.discard(path)
        seen |= current


def _is_of_this_reader(path: Path) -> bool:
    return _reader_version() in path.name


@memoised
def _reader_version() -> str:
    formats = Path(texts.__file__).with_name("formats")  # which are imported by name
    return fingerprint(
        Path(__file__).with_name("reading.py"), formats, *LEXICON_FOLDER.glob("*.tsv")
    )
