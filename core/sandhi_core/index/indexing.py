"""Analyses whole shards ahead of time, so that searches and counts need only look the words up."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from sandhi_core import cache
from sandhi_core.analysis.analyser import segments_of
from sandhi_core.analysis.model import load_model
from sandhi_core.arrays import Ints, concatenated
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.text import Text
from sandhi_core.index.store import (
    NO_WORDS,
    WordTable,
    analysed,
    discard_outdated,
    store_words,
    stored_words,
)
from sandhi_core.progress import Progress
from sandhi_core.system.processes import in_processes, in_threads, never

_SEGMENTS_AT_ONCE = 2000


def unindexed(texts: Iterable[Text]) -> list[Shard]:
    """The shards that have yet to be analysed, in the order of their texts."""
    shards = dict.fromkeys(text.shard for text in texts)
    return [shard for shard in shards if stored_words(shard) is None]


def index_shards(
    shards: Sequence[Shard], cancelled: Callable[[], bool] = never, *, processes: bool = True
) -> Iterator[tuple[Shard, bool]]:
    """Each shard as it is finished, and whether its analysis could be kept.

    A shard is stored whole or not at all, so work that is stopped goes on from the next shard.
    """
    load_model()  # so that it is made once, if it has to be made
    discard_outdated()
    filed = {shard.path: shard for shard in shards if shard.path and processes}
    for shard in shards:
        if shard.path not in filed and (words := _main_words(shard, cancelled)) is not None:
            yield shard, store_words(shard, words) or shard.path is None
    if filed:
        for path, is_kept in in_processes(_index_file, list(filed), cancelled):
            yield filed[path], is_kept


def words_of(text: Text, progress: Progress) -> WordTable:
    """Those of a main text, from the store or else made now."""
    if (words := stored_words(text.shard)) is not None:
        first, stop = words.start.searchsorted(np.array([text.main.start, text.main.stop], "i4"))
        return WordTable._make(column[first:stop] for column in words)
    parts, batches = [NO_WORDS], _batches(text.shard, text.main)
    for part in in_threads(lambda segments: analysed(text.shard, segments), batches):
        progress.reach(len(parts) / len(batches))
        parts.append(part)
    return concatenated(parts)


def _index_file(path: Path) -> tuple[Path, bool]:
    if (bundle := cache.load(path)) is None:
        return path, False
    shard = Shard(bundle, path)
    if stored_words(shard) is not None:  # by another copy of the app
        return path, True
    words = _main_words(shard, never)
    return path, words is not None and store_words(shard, words)


def _main_words(shard: Shard, cancelled: Callable[[], bool]) -> WordTable | None:
    parts = [NO_WORDS]
    stop = max((text["main"][1] for text in shard.bundle.facts), default=0)
    for segments in _batches(shard, range(stop)):
        if cancelled():
            return None
        parts.append(analysed(shard, segments))
    return concatenated(parts)


def _batches(shard: Shard, part: range) -> list[Ints]:
    segments = segments_of(shard, part)
    return np.split(segments, range(_SEGMENTS_AT_ONCE, len(segments), _SEGMENTS_AT_ONCE))
