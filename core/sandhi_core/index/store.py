"""The table of words of a whole shard's main texts, kept in the cache: "the index" to users."""

import threading
from pathlib import Path
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core import cache
from sandhi_core.analysis.table import WORD_TYPE, WordTable
from sandhi_core.corpus.shard import Shard
from sandhi_core.lexicon.tables import LEXICON_FOLDER
from sandhi_core.sources import fingerprint

_KIND = "words"

_loaded: WeakKeyDictionary[Shard, WordTable] = WeakKeyDictionary()
_lock = threading.Lock()


def indexed_part(shard: Shard) -> range:
    """The positions of its main texts. Their notes, which follow them, are not indexed."""
    return range(max((text["main"][1] for text in shard.bundle.facts), default=0))


def stored_table(shard: Shard) -> WordTable | None:
    """None if the shard has not been indexed. A damaged file is deleted."""
    with _lock:
        if shard not in _loaded and (path := _path_of(shard)) and path.exists():
            if bundle := cache.load(path):
                table = WordTable(**bundle.arrays)
                _loaded[shard] = table._replace(types=table.types.view(WORD_TYPE))
            else:
                cache.discard(path)
        return _loaded.get(shard)


def store_table(shard: Shard, table: WordTable) -> bool:
    """False if it can only be kept in memory."""
    path, arrays = _path_of(shard), table._asdict() | {"types": table.types.view(np.uint8)}
    is_stored = path is not None and cache.store(path, cache.Bundle(None, arrays))
    if not is_stored:
        with _lock:
            _loaded[shard] = table
    return is_stored


def discard_outdated() -> None:
    """Delete the tables of other versions, and those of shards that are gone."""
    for path in cache.cached_files(_KIND):
        version, _, shard = path.name.removeprefix(f"{_KIND}-").partition("-")
        if version != _version() or not path.with_name(shard).exists():
            cache.discard(path)


def _path_of(shard: Shard) -> Path | None:
    return shard.path and shard.path.with_name(f"{_KIND}-{_version()}-{shard.path.name}")


def _version() -> str:
    return fingerprint(Path(__file__).with_name("indexing.py"), LEXICON_FOLDER)
