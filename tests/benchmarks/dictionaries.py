"""Time a word's entries: python tests/benchmarks/dictionaries.py TEXT DICTIONARY...

Beside those given, it makes dictionaries of 300,000 entries from the lexicon's words, until there
are five. Each figure is processor time.
"""

import argparse
import os
import random
import tempfile
import time
from itertools import islice
from pathlib import Path

import numpy as np

from sandhi_core.dictionaries import entries_for, look_up, open_dictionaries
from sandhi_core.lexicon.tables import read_table
from sandhi_core.search import load_library
from sandhi_core.study.inspecting import inspect, split_text
from sandhi_core.texts import Scheme, render

DICTIONARIES, ENTRIES, WORDS = 5, 300_000, 300
ENGLISH = ["a kind of plant", "an elephant", "name of a king", "to go away", "the sun"]


def write_large(path, chance):
    lemmas = [row[0] for row in read_table("words")]
    compounds = ("".join(chance.sample(lemmas, 2)) for _ in range(ENTRIES - len(lemmas)))
    with path.open("w", encoding="utf-8") as file:
        for headword in render("\n".join([*lemmas, *compounds]), Scheme.DEVANAGARI).split():
            meanings = "; ".join(f"<i>{n}</i> {chance.choice(ENGLISH)}" for n in range(6))
            file.write(f"{headword}\n<b>{headword}</b> m. {meanings}.\n\n")


def timed(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return 1000 * (time.process_time() - start)


def read_entries(word, dictionaries):
    return [match.entry.text for match in entries_for(word, dictionaries)]


def measure(text, paths):
    for path in paths:
        print(f"{path.name}: indexed in {timed(open_dictionaries, [path]) / 1000:.1f} s")
    print(f"opened again in {timed(open_dictionaries, paths):.0f} ms")
    dictionaries = open_dictionaries(paths).dictionaries
    words = list(islice((p.word for _, line in split_text(text) for p in line), WORDS))
    entries = np.array([timed(read_entries, word, dictionaries) for word in words])
    analyses = np.array([timed(inspect, text, word.start) for word in words])
    for name, times in (("a word's entries", entries), ("with its analysis", entries + analyses)):
        median, most, worst = np.percentile(times, [50, 95, 100])
        print(f"{name}: median {median:.1f} ms, 95% within {most:.1f} ms, worst {worst:.1f} ms")
    print(f"an English word: {timed(look_up, 'elephant', dictionaries):.0f} ms")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path)
    parser.add_argument("dictionaries", type=Path, nargs="*")
    options = parser.parse_args()
    *_, loading = load_library([options.text])
    next(split_text(*loading.corpus.texts))  # which loads the analysis from the usual cache
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["SANDHI_SEARCH_CACHE"] = folder
        count = DICTIONARIES - len(options.dictionaries)
        made = [Path(folder, f"large-{number}.babylon") for number in range(count)]
        for number, path in enumerate(made):
            write_large(path, random.Random(number))
        measure(*loading.corpus.texts, [*options.dictionaries, *made])


if __name__ == "__main__":
    main()
