"""Time passage search and parallels: python tests/benchmarks/passages.py LIBRARY [TEXT]

Each figure is processor time, with the library already read. Peak memory includes its mapped files.
"""

import argparse
import resource
import time
from pathlib import Path

import numpy as np

from sandhi_core.passages.alignment import Passage
from sandhi_core.search import load_library, parse_query, search_for
from sandhi_core.search.preparing import prepare
from sandhi_core.study.parallels import Group, find_parallels

PASSAGES = {
    "a formula": "evaṃ mayā śrutam",
    "a half-verse": "yatra nāryas tu pūjyante ramante tatra devatāḥ",
    "a verse": "karmaṇy evādhikāras te mā phaleṣu kadācana mā karmaphalahetur bhūr "
    "mā te saṅgo 'stv akarmaṇi",
}
RUNS = 3


def time_passage(corpus, name, passage):
    times = []
    for _ in range(RUNS):
        start = time.process_time()
        rows = search_for(corpus, parse_query(passage, passage=True)).rows()
        times.append(time.process_time() - start)
    print(f"{name:<16} {min(times):6.2f} to {max(times):6.2f} s, {len(rows):,} hits", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path)
    parser.add_argument("text", type=Path, nargs="?", help="whose parallels are to be found")
    options = parser.parse_args()
    *_, loading = load_library([options.library])
    prepare()
    for name, passage in PASSAGES.items():
        time_passage(loading.corpus, name, passage)
    if options.text:
        *_, own = load_library([options.text])
        (text,) = own.corpus.texts
        letters = Passage(text, text.main.start, min(text.main.start + 4900, text.main.stop))
        time_passage(loading.corpus, "4,900 letters", letters.written())
        start = time.process_time()
        groups = find_parallels(text, loading.corpus).rows["group"]
        counts = ", ".join(f"{np.sum(groups == group):,} {group}" for group in Group)
        print(f"parallels {time.process_time() - start:.1f} s, pairs: {counts}")
    print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MiB")


if __name__ == "__main__":
    main()
