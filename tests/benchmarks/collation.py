"""Time a collation: python tests/benchmarks/collation.py PATH... [--sizes MB...]

The base is the first megabytes of these texts, in IAST. The witness is a copy in Devanāgarī, in
which one word in 30 is changed, and one line in 50 is left out or moved. Each figure is processor
time, for reading both, collating them and making every row.
"""

import argparse
import random
import resource
import time
from pathlib import Path

from sandhi_core.corpus.symbols import B_OR_V, spell_out
from sandhi_core.passages.collation import collate
from sandhi_core.search import Corpus, load_library
from sandhi_core.study.collation.places import Located
from sandhi_core.study.collation.rows import difference_record, difference_rows
from sandhi_core.texts import Scheme, document_from_text, render, view_in


def lines_of(texts, size):
    for text in texts:
        for clause in spell_out(text.symbols).replace(B_OR_V, "b").split("|"):
            if line := render(clause.strip(), Scheme.IAST):
                yield line
                size -= len(line.encode()) + 3
            if size <= 0:
                return
    raise SystemExit("These texts are too short for that size.")


def copied(lines):
    chance, copy = random.Random(1), []
    for line in lines:
        words, fate = line.split(), chance.randrange(100)
        others = chance.choice(lines).split()
        words = [word if chance.randrange(30) else chance.choice(others) for word in words]
        if fate:
            copy.insert(max(len(copy) - 9 * (fate == 1), 0), " ".join(words))
    return copy


def measure(lines):
    base, witness = (" |\n".join(some) for some in (lines, copied(lines)))
    witness = view_in(witness, Scheme.IAST, Scheme.DEVANAGARI, joined=True).text
    start = time.process_time()
    located = Located(collate(Corpus.of(map(document_from_text, (base, witness))).texts))
    rows = sum(1 for row in difference_rows(located) if difference_record(located, row, None))
    return time.process_time() - start, rows


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", type=Path, nargs="+")
    parser.add_argument("--sizes", type=float, nargs="+", default=[0.1, 1, 10], metavar="MB")
    options = parser.parse_args()
    *_, loading = load_library(options.paths)
    measure(list(lines_of(loading.corpus.texts, 20_000)))  # loads the kernels and the lexicon
    for size in sorted(options.sizes):
        seconds, rows = measure(list(lines_of(loading.corpus.texts, size * 1e6)))
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{size:5g} MB {seconds:7.2f} s, {rows:,} rows, peak {peak:.0f} MiB", flush=True)


if __name__ == "__main__":
    main()
