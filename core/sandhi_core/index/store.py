"""The analysis of a whole shard's main texts, kept in the cache: "the index" to users.

It holds what `analysed` would give for each segment, so having it changes no result. There is a row
for each word and each of its rivals, and a word's or a lemma's places are found by its column.
"""

import threading
from functools import cache as memoised
from pathlib import Path
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core import cache
from sandhi_core.analysis.analyser import analyse_segments
from sandhi_core.analysis.classes import tag_of_class
from sandhi_core.analysis.model import SOURCES, load_model
from sandhi_core.arrays import (
    Bytes,
    Flags,
    Int32s,
    Ints,
    UInt32s,
)
from sandhi_core.corpus.shard import Shard

IS_CHOSEN, IS_MEMBER, IS_DECLINED = 1, 2, 4  # the last: a participle or a gerundive
PROBABILITY_STEPS = 255

_KIND = "words"


class WordTable(NamedTuple):
    """Sorted by their starts."""

    start: Int32s
    length: Bytes
    key: UInt32s
    lemma: Int32s
    final: Bytes
    flags: Bytes
    probability: Bytes


NO_WORDS = WordTable(*(np.zeros(0, kind) for kind in ("i4", "u1", "u4", "i4", "u1", "u1", "u1")))

_loaded: WeakKeyDictionary[Shard, WordTable] = WeakKeyDictionary()
_lock = threading.Lock()


def analysed(shard: Shard, segments: Ints) -> WordTable:
    rows, model = analyse_segments(shard, segments), load_model()
    is_declined = _participles()[model.vocabulary.analyses.word_class[rows["analysis"]]]
    flags = (
        rows["is_chosen"] * IS_CHOSEN + rows["is_member"] * IS_MEMBER + is_declined * IS_DECLINED
    )
    return WordTable(
        rows["start"].copy(),
        (rows["end"] - rows["start"]).astype(np.uint8),
        rows["key"].copy(),
        rows["lemma"].copy(),
        rows["final"].copy(),
        flags.astype(np.uint8),
        np.rint(rows["probability"] * PROBABILITY_STEPS).astype(np.uint8),
    )


def stored_words(shard: Shard) -> WordTable | None:
    """None if the shard has not been indexed. A damaged file is deleted."""
    with _lock:
        if shard not in _loaded and (path := _path_of(shard)) and path.exists():
            if bundle := cache.load(path):
                _loaded[shard] = WordTable(**bundle.arrays)
            else:
                cache.discard(path)
        return _loaded.get(shard)


def store_words(shard: Shard, words: WordTable) -> bool:
    """False if they can only be kept in memory."""
    path = _path_of(shard)
    is_stored = path is not None and cache.store(path, cache.Bundle(None, words._asdict()))
    if not is_stored:
        with _lock:
            _loaded[shard] = words
    return is_stored


def discard_outdated() -> None:
    """Delete the analyses of other versions, and those of shards that are gone."""
    for path in cache.cached_files(_KIND):
        version, _, shard = path.name.removeprefix(f"{_KIND}-").partition("-")
        if version != _version() or not path.with_name(shard).exists():
            cache.discard(path)


@memoised
def _participles() -> Flags:
    names = load_model().context.class_names
    tags = (tag_of_class(names.at(number)) for number in range(len(names.bounds) - 1))
    return np.array([tag.part_of_speech == "verb" and bool(tag.case) for tag in tags])


def _path_of(shard: Shard) -> Path | None:
    return shard.path and shard.path.with_name(f"{_KIND}-{_version()}-{shard.path.name}")


def _version() -> str:
    return cache.fingerprint(*SOURCES)
