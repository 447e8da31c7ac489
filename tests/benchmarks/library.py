"""Time searches of a library, and see how time, cache and memory grow with its size.

python tests/benchmarks/library.py FOLDER [--copies 10]
"""

import argparse
import os
import resource
import statistics
import tempfile
import threading
import time
from pathlib import Path

from sandhi_core.analysis.indexing import index_shards, unindexed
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


def copied(folder, copies, scratch):
    for number in range(copies):
        for path in filter(Path.is_file, folder.rglob("*")):
            copy = scratch / str(number) / path.relative_to(folder)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(path.read_bytes())
    return scratch


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--copies", type=int, default=1)
    options = parser.parse_args()
    memory = OwnMemory(daemon=True)
    memory.start()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["SANDHI_SEARCH_CACHE"] = f"{scratch}/cache"
        folder = copied(options.folder, options.copies, Path(scratch, "texts"))
        for name in ("first open", "open again", "and again"):
            start = time.perf_counter()
            for loading in load_library([folder]):
                corpus = loading.corpus
            print(f"{name}: {time.perf_counter() - start:.2f} s, {len(corpus.texts)} texts")
        searches(corpus, "not indexed")
        start = time.perf_counter()
        list(index_shards(unindexed(corpus.texts)))
        print(f"indexing: {time.perf_counter() - start:.0f} s")
        searches(corpus, "indexed")
        report("the root gam", corpus, [parse_query("gam", stem=True)])
        report("ca", corpus, [parse_query("ca")])
        worker = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
        print(f"own memory: {memory.peak} MiB; largest reading process: {worker} MiB")


if __name__ == "__main__":
    main()
