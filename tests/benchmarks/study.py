"""Time the study of one text, or of a folder: python tests/benchmarks/study.py PATH [--no-words]

Each figure is the least and the greatest processor time of three runs, with the text already read.
"""

import argparse
import tempfile
import time
from functools import partial
from pathlib import Path

from sandhi_core import study
from sandhi_core.search import Search, load_library, parse_query
from sandhi_core.texts import Scheme

JUDGED = 1000


def measure(what, work, runs):
    times = []
    for _ in range(runs):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    print(f"{what:<44} {min(times):7.3f} to {max(times):7.3f} s", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path", type=Path)
    parser.add_argument("--no-words", action="store_true", help="skip what divides the text")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    timed = partial(measure, runs=options.runs)
    *_, loading = load_library([options.path])
    corpus = loading.corpus
    print(f"{sum(text.length for text in corpus.texts):,} characters in {len(corpus.texts)} texts")

    for length in (1, 3, 8):
        timed(f"akṣara {length}-grams", partial(study.ngrams, corpus, study.Aksharas(), length))
    search = Search(corpus, parse_query("ca"))
    rows = search.rows()
    for order in (study.Order.LEFT, study.Order.FORM):
        timed(f"sort {len(rows):,} hits by {order}", partial(study.sort_order, corpus, rows, order))
    timed(f"distribution of {len(rows):,} hits", partial(study.distribution, corpus, rows))
    some = rows[:JUDGED]
    verdicts = study.Verdicts().with_verdict(corpus, some, study.Verdict.ACCEPTED)
    timed(f"describe {len(some):,} verdicts for saving", verdicts.judgements)
    with tempfile.TemporaryDirectory() as folder:
        export = partial(study.export_hits, Path(folder, "a.csv"), search, some, Scheme.DEVANAGARI)
        timed(f"export {len(some):,} hits with their sūtras", export)
    if not options.no_words:
        timed("word 2-grams", lambda: study.ngrams(corpus, study.WordUnits(), 2))
        words = study.WordUnits()
        study.ngrams(corpus, words, 1)
        timed("collocates, once divided", partial(study.collocates, corpus, rows, words))


if __name__ == "__main__":
    main()
