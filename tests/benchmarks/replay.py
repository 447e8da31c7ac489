"""Explains every hit of some queries, and counts those whose steps replay to the text.

Run: python tests/benchmarks/replay.py QUERIES TEXT...
"""

import sys
import time
from pathlib import Path

from sandhi_core.search import Search, load_library, parse_query

SHOWN = 20


def main(queries: Path, *texts: Path) -> None:
    *_, loading = load_library(list(texts))
    hits, seconds, unreplayed, underived = 0, 0.0, [], []
    for query in queries.read_text(encoding="utf-8").split():
        search = Search(loading.corpus, parse_query(query))
        rows = search.rows()
        start = time.process_time()
        explanations = list(map(search.explain, rows, search.reasons(rows)))
        seconds += time.process_time() - start
        hits += len(rows)
        unreplayed += [found for found in explanations if not found.replays_to_text()]
        underived += [found for found in explanations if not found.is_derived]
    print(f"{hits} hits, {seconds / max(hits, 1) * 1e6:.0f} µs each to explain")
    for label, faulty in (
        ("do not replay to the text", unreplayed),
        ("are not derived", underived),
    ):
        print(f"{len(faulty)} {label}")
        for found in faulty[:: len(faulty) // SHOWN + 1]:
            print(f"  {' '.join(found.words)}: {found.before}[{found.written}]{found.after}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
