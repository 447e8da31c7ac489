"""How often the analysis is right when it gives a certain probability.

python tests/benchmarks/calibration.py TEXT...

Beside each NAME.txt are its lines' words (NAME.words) and their features (NAME.tags). A word is
right if its line has it, and a case is right if that word has it there.
"""

import argparse
import re
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from sandhi_core import Library

BOUNDS = (0.1, 0.3, 0.5, 0.7, 0.9, 0.99)
CASES = ("nominative", "accusative", "instrumental", "dative", "ablative", "genitive", "locative")


def spelled(word):
    """The corpus writes a word's last sound, and its nasals, in several ways."""
    return re.sub("[ṅñṇnmṃ]", "n", re.sub("d$", "t", re.sub("[srḥ]$", "", word)))


def gold_of(path):
    columns = (path.with_suffix(s).read_text("utf-8").splitlines() for s in (".words", ".tags"))
    for words, tags in zip(*columns, strict=True):
        line = defaultdict(str)
        for word, tag in zip(words.split(), tags.split(), strict=True):
            line[spelled(word)] += tag
        yield line


def claims(path):
    """What is claimed, its probability, and whether it is right."""
    gold = list(gold_of(path))
    for word in Library(path).split():
        line = gold[word.line - 1]
        yield "word", word.probability, spelled(word.form) in line
        cases = Counter()
        for analysis in word.analyses:
            cases.update({case: analysis.probability for case in CASES if case in analysis.grammar})
        for case, probability in cases.items():
            yield (
                "case",
                probability,
                f"Case={case[:3].title()}" in line.get(spelled(word.form), ""),
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", nargs="+", type=Path)
    groups = defaultdict(list)
    for path in parser.parse_args().texts:
        for kind, probability, is_right in claims(path):
            groups[kind, np.searchsorted(BOUNDS, probability)].append((probability, is_right))
    for (kind, _), own in sorted(groups.items()):
        said, right = np.mean(own, 0)
        print(f"{kind}: said {said:.3f}, right {right:.3f}, of {len(own)}")


if __name__ == "__main__":
    main()
