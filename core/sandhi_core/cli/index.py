"""Analyse texts ahead of time, so that common words and counts are quick. No result changes."""

import argparse
from pathlib import Path

from sandhi_core.cli.console import Status, show_progress, tell
from sandhi_core.cli.options import Texts, add_text_options
from sandhi_core.index.indexing import index_shards, unindexed
from sandhi_core.search import cache_folder

_WORTH_PROCESSES = 1_000_000  # letters


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    texts = Texts(options)
    shards = unindexed(texts.load(options.paths).corpus.texts)
    shards.sort(key=lambda shard: -len(shard.symbols))  # so that the cores finish together
    total, done = sum(len(shard.symbols) for shard in shards), 0
    is_kept = all(shard.path for shard in shards)
    for shard, was_stored in index_shards(
        shards if is_kept else [], processes=total > _WORTH_PROCESSES
    ):
        done += len(shard.symbols)
        show_progress("Analysing", done / total)
        if not (is_kept := was_stored):
            break
    if not is_kept:
        tell(f"{cache_folder()}: the index cannot be written there. Searches work without it.")
    return Status.ERROR if texts.had_errors or not is_kept else Status.FOUND
