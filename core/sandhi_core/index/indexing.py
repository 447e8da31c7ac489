"""Analyses whole shards ahead of time, so that searches and counts need only look the words up."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from sandhi_core import cache
from sandhi_core.analysis.analyser import analyse
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.table import WordTable, compacted, merged
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.text import Text
from sandhi_core.index.lookup import batches_of, is_indexed
from sandhi_core.index.store import discard_outdated, indexed_part, store_table
from sandhi_core.system.processes import in_processes, never


def unindexed(texts: Iterable[Text]) -> list[Shard]:
    """The shards that have yet to be analysed, in the order of their texts."""
    shards = dict.fromkeys(text.shard for text in texts)
    return [shard for shard in shards if not is_indexed(shard)]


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
        if shard.path not in filed and (table := _main_table(shard, cancelled)) is not None:
            yield shard, store_table(shard, table) or shard.path is None
    if filed:
        for path, is_kept in in_processes(_index_file, list(filed), cancelled):
            yield filed[path], is_kept


def _index_file(path: Path) -> tuple[Path, bool]:
    if (bundle := cache.load(path)) is None:
        return path, False
    shard = Shard(bundle, path)
    if is_indexed(shard):  # by another copy of the app
        return path, True
    table = _main_table(shard, never)
    return path, table is not None and store_table(shard, table)


def _main_table(shard: Shard, cancelled: Callable[[], bool]) -> WordTable | None:
    parts = []
    for sentences in batches_of(shard, indexed_part(shard)):
        if cancelled():
            return None
        parts.append(analyse(shard, sentences))
    return compacted(merged(parts))
