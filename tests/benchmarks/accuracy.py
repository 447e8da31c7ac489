"""Precision and recall on analysed texts, beside two ordinary kinds of search.

python tests/benchmarks/accuracy.py GOLD [--library FOLDER] [--only TEXT]

GOLD has, for each NAME.txt, a NAME.words and a NAME.lemmas with each line's analysis, and the
query lists words.queries, members.queries, particles.queries and lemmas.queries.
"""

import argparse
import re
from collections import Counter
from pathlib import Path

from sandhi_core.search import Corpus, Ranker, Search, Tier, load_library, parse_query
from sandhi_core.texts import read_document


def analysed(paths, suffix, queries):
    return Counter(
        (word, path, number)
        for path in paths
        for number, line in enumerate(path.with_suffix(suffix).read_text("utf-8").splitlines(), 1)
        for word in line.split()
        if word in queries
    )


def ordinary(paths, queries, count):
    lines = [(p, n, line) for p in paths for n, line in enumerate(read_lines(p), 1)]
    return +Counter(
        {(q, p, n): count(q, line) for q in queries for p, n, line in lines if q in line}
    )


def read_lines(path):
    return path.read_text("utf-8").splitlines()


def through_sandhi(paths, queries, ranker, stem):
    """The hits up to each tier."""
    corpus = Corpus.of(map(read_document, paths))
    found = {tier: Counter() for tier in Tier}
    for query in queries:
        search = Search(corpus, parse_query(query, stem=stem), ranker)
        for hit in search.hits(search.rows(), context=0):
            for tier in list(Tier)[hit.tier :]:
                found[tier][query, hit.path, hit.line] += 1
    return {
        "all hits": found[Tier.POSSIBLE],
        "sure + likely": found[Tier.LIKELY],
        "sure": found[Tier.SURE],
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--library", type=Path, help="texts to learn from")
    parser.add_argument("--only", default="*", help="the name of one text")
    options = parser.parse_args()
    paths = sorted(options.gold.glob(f"{options.only}.txt"))
    if options.library:
        ranker = Ranker.learned_from([*load_library([options.library])][-1].corpus)
    else:
        ranker = Ranker()
    for kind in ("words", "members", "particles", "lemmas"):
        queries = set((options.gold / f"{kind}.queries").read_text("utf-8").split())
        gold = analysed(paths, ".lemmas" if kind == "lemmas" else ".words", queries)
        methods = {
            "whole word": ordinary(paths, queries, lambda q, s: re.split("[ -]", s).count(q)),
            "substring": ordinary(paths, queries, lambda q, s: s.count(q)),
            **through_sandhi(paths, queries, ranker, stem=kind == "lemmas"),
        }
        print(f"{kind}: {gold.total()} occurrences")
        for name, found in methods.items():
            right = (found & gold).total()
            precision, recall = right / max(found.total(), 1), right / gold.total()
            f1 = 2 * right / (found.total() + gold.total())
            print(f"  {name:14} P {precision:.3f}  R {recall:.3f}  F1 {f1:.3f}")


if __name__ == "__main__":
    main()
