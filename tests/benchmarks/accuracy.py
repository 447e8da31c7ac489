"""Precision and recall against analysed texts, beside those of ordinary searches.

python tests/benchmarks/accuracy.py FOLDER... [--kinds words verbs] [--errors]

Each folder has texts (NAME.txt), the words and lemmas of each line (NAME.words, NAME.lemmas), and
lists of queries (KIND.queries). A hit is right if its line's analysis has that word or lemma.
"""

import argparse
import re
from collections import Counter
from pathlib import Path

from sandhi_core.search import Corpus, Search, Tier, parse_query
from sandhi_core.texts import read_document

KINDS = ("words", "members", "particles", "lemmas", "verbs")
STEMS = ("lemmas", "verbs")
TIERS = {"sure": Tier.SURE, "shown": Tier.LIKELY, "all": Tier.POSSIBLE}


def gold_of(paths, kind, queries):
    suffix = ".lemmas" if kind in STEMS else ".words"
    return Counter(
        (word, path.stem, number)
        for path in paths
        for number, line in enumerate(path.with_suffix(suffix).read_text("utf-8").splitlines(), 1)
        for word in line.split()
        if word in queries
    )


def ordinary(paths, queries):
    found = Counter()
    for path in paths:
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
            found.update((w, path.stem, number) for w in re.findall(r"\w+", line) if w in queries)
    return {"whole word": found}


def through_sandhi(corpus, queries, stem):
    found = {name: Counter() for name in TIERS}
    for query in queries:
        search = Search(corpus, parse_query(query, stem=stem))
        for hit in search.hits(search.rows(), context=0):
            for name, tier in TIERS.items():
                if hit.tier <= tier:
                    found[name][query, hit.path.stem, hit.line] += 1
    return found


def figures(found, gold):
    right = (found & gold).total()
    precision, recall = right / max(found.total(), 1), right / gold.total()
    return precision, recall, 2 * right / (found.total() + gold.total())


def print_errors(paths, found, gold):
    lines = {path.stem: path.read_text("utf-8").splitlines() for path in paths}
    for what, keys in (
        ("lost", gold - found["all"]),
        ("hidden", (gold & found["all"]) - found["shown"]),
        ("extra", found["shown"] - gold),
    ):
        for query, name, number in keys:
            print(what, query, f"{name}:{number}", lines[name][number - 1], sep="\t")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--errors", action="store_true", help="list the wrong and the missing hits")
    options = parser.parse_args()
    for kind in options.kinds:
        means = []
        for folder in (f for f in options.folders if (f / f"{kind}.queries").exists()):
            paths = sorted(folder.glob("*.txt"))
            queries = set((folder / f"{kind}.queries").read_text("utf-8").split())
            gold, corpus = gold_of(paths, kind, queries), Corpus.of(map(read_document, paths))
            found = ordinary(paths, queries) | through_sandhi(
                corpus, sorted(queries), kind in STEMS
            )
            rows = {name: figures(own, gold) for name, own in found.items()}
            cells = (f"{name} {p:.3f}/{r:.3f}" for name, (p, r, _) in rows.items())
            print(
                f"{kind} {folder.name}: F1 {rows['shown'][2]:.3f}", *cells, gold.total(), sep="  "
            )
            means.append(rows["shown"][2])
            if options.errors:
                print_errors(paths, found, gold)
        if len(means) > 1:
            print(f"{kind}: mean F1 {sum(means) / len(means):.3f}")


if __name__ == "__main__":
    main()
