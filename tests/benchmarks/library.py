"""Time searches of a library, and see how time, cache and memory grow with its size.

python tests/benchmarks/library.py FOLDER [--copies 10]
"""

import argparse
import os
import resource
import shutil
import statistics
import tempfile
import threading
import time
from pathlib import Path

from sandhi_core.index.indexing import index_shards, unindexed
from sandhi_core.search import Search, Tier, cache_size, load_library, parse_query

STEMS_AND_WORDS = {
    "rāma": "rāmaḥ",
    "mati": "matiḥ",
    "nadī": "nadī",
    "ātman": "ātmā",
    "manas": "manaḥ",
    "bhagavat": "bhagavān",
    "pitṛ": "pitā",
    "candra": "candraḥ",
    "kamala": "kamalam",
    "tapas": "tapaḥ",
}
MIB = 1 << 20


def search(corpus, query, ranked):
    """Seconds, all hits, and the sure and likely ones."""
    start = time.perf_counter()
    hits = shown = 0
    for rows in Search(corpus, query, ranked=ranked).batches():
        hits += len(rows)
        shown += int((rows["tier"] != Tier.POSSIBLE).sum())
    return time.perf_counter() - start, hits, shown


def report(name, corpus, queries, ranked=True):
    seconds, hits, shown = zip(*(search(corpus, query, ranked) for query in queries), strict=True)
    print(
        f"{name}: median {statistics.median(seconds) * 1e3:.0f} ms, "
        f"mean {statistics.mean(seconds) * 1e3:.0f} ms, {sum(hits):,} hits, {sum(shown):,} shown"
    )


def searches(corpus, state):
    print(f"{state}, with a cache of {cache_size() / MIB:,.0f} MiB")
    words = [parse_query(word) for word in STEMS_AND_WORDS.values()]
    report("  words, unranked", corpus, words, ranked=False)
    report("  words", corpus, words)
    report("  stems", corpus, [parse_query(stem, stem=True) for stem in STEMS_AND_WORDS])


class OwnMemory(threading.Thread):
    """The peak in MiB, without the mapped cache, which the system can take back (Linux)."""

    peak = 0

    def run(self):
        while True:
            status = Path("/proc/self/status").read_text()
            self.peak = max(self.peak, int(status.partition("RssAnon:")[2].split()[0]) // 1024)
            time.sleep(0.05)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--copies", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="keep the copies and the cache here, for reuse")
    options = parser.parse_args()
    memory = OwnMemory(daemon=True)
    memory.start()
    with tempfile.TemporaryDirectory() as scratch:
        home = options.keep or Path(scratch)
        os.environ["SANDHI_SEARCH_CACHE"] = str(home / "cache")
        folder = home / "texts"
        for number in range(0 if folder.exists() else options.copies):
            shutil.copytree(options.folder, folder / str(number))
        for name in ("first open", "open again"):
            start = time.perf_counter()
            *_, loading = load_library([folder])
            print(f"{name}: {time.perf_counter() - start:.2f} s, {len(loading.corpus.texts)} texts")
        corpus = loading.corpus
        if shards := unindexed(corpus.texts):
            searches(corpus, "not indexed")
            start = time.perf_counter()
            list(index_shards(shards))
            print(f"indexing: {time.perf_counter() - start:.0f} s")
        searches(corpus, "indexed")
        for stem in ("gam", "kṛ"):
            report(f"  the root {stem}", corpus, [parse_query(stem, stem=True)])
        report("  ca", corpus, [parse_query("ca")])
        worker = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
        print(f"own memory: {memory.peak} MiB; largest other process: {worker} MiB")


if __name__ == "__main__":
    main()
