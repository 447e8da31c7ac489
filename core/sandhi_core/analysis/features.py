"""What the analysis weighs, and the fitted weight of each thing (`weights.tsv`).

The weights are one array. `LEMMA_PAIR + (link * 8 + 3) * 24 + 10` is the place of one weight of the
family "lemma pair", and `names()` gives each place its name in the table.
"""

from collections.abc import Iterator
from itertools import product
from math import prod

import numpy as np

from sandhi_core.analysis.junctions import JunctionKind
from sandhi_core.arrays import Floats
from sandhi_core.grammar import Tag
from sandhi_core.lexicon.tables import LEXICON_FOLDER
from sandhi_core.lexicon.tag_codes import code_of

FREE, MEMBER = 0, 1  # how a word is linked to the next
LINKS = ("free", "member")
GAPS = ("none", "soft", "space", "stop", "merged")

# What is known of an analysis: it is a guess, the tables give it, or how often it was seen.
GUESSED, DECLINED, CONJUGATED, IRREGULAR, SEEN = range(5)
SOURCES = ("guessed", "declined", "conjugated", "irregular", "seen")
COUNT_STEPS = (1, 2, 3, 5, 9, 20, 100, 1000)
LONGEST, LEVELS, PAIR_LEVELS = 20, 18, 24
NEVER_EXPECTED = -14  # the base-2 logarithm of a pair's expected count, at the lowest level

_UNINFLECTED = ("adverb", "particle", "conjunction", "preposition", "interjection")
CATEGORIES = (
    "edge",
    "other",
    *_UNINFLECTED,
    *("absolutive", "infinitive", "finite s", "finite d", "finite p"),
    *(f"{kind} {case}" for kind in ("noun", "adjective", "pronoun", "verb") for case in ("C", "V")),
    *(
        f"{kind} {case}{number}"
        for kind in ("noun", "pronoun")
        for case in "NAIDBGL"
        for number in "sdp"
    ),
)
KINDS = tuple(kind.name.lower() for kind in JunctionKind)
COUNTS = ("0", *map(str, COUNT_STEPS))

_FAMILIES = {
    "frequency": (SOURCES,),
    "count": ((*SOURCES[:SEEN], *COUNTS[1:]),),
    "lemma count": (SOURCES, range(LEVELS)),
    "length": (SOURCES, LINKS, range(LONGEST + 1)),
    "category": (SOURCES, CATEGORIES),
    "class pair": (LINKS,),
    "category pair": (CATEGORIES, CATEGORIES),
    "lemma pair": (LINKS, COUNTS, range(NEVER_EXPECTED, NEVER_EXPECTED + PAIR_LEVELS)),
    "junction": (KINDS, GAPS, LINKS),
    "vedic junction": (KINDS,),
    "junction after": (CATEGORIES, KINDS),
    "gap after": (CATEGORIES, GAPS),
    "gap before": (CATEGORIES, GAPS),
}
_SIZES = [prod(map(len, axes)) for axes in _FAMILIES.values()]
(
    FREQUENCY,
    COUNT,
    LEMMA_COUNT,
    LENGTH,
    CATEGORY,
    CLASS_PAIR,
    CATEGORY_PAIR,
    LEMMA_PAIR,
    JUNCTION,
    VEDIC_JUNCTION,
    JUNCTION_AFTER,
    GAP_AFTER,
    GAP_BEFORE,
    WEIGHT_COUNT,
) = np.cumsum([0, *_SIZES]).tolist()
WORD_FEATURES, PAIR_FEATURES = 5, 8  # how many families there are of each sort


def category_of(tag: Tag) -> int:
    """A coarse class, for which the weights can be fitted from little data."""
    cell = code_of(Tag(case=tag.case, number=tag.number))
    if tag.is_finite:
        name = f"finite {cell}"
    elif tag.case and cell[0] in "CV":
        name = f"{tag.part_of_speech.replace('numeral', 'adjective')} {cell[0]}"
    elif tag.case:
        name = f"{'pronoun' if tag.part_of_speech == 'pronoun' else 'noun'} {cell}"
    else:
        name = tag.verb_form or tag.part_of_speech
    return CATEGORIES.index(name if name in CATEGORIES else "other")


def names() -> Iterator[tuple[str, str]]:
    """Each weight's family, and its place in it."""
    for family, axes in _FAMILIES.items():
        yield from ((family, ", ".join(map(str, place))) for place in product(*axes))


def first_guess() -> Floats:
    """A word's frequency and its class's fit count in full, and nothing else counts."""
    weights = np.zeros(WEIGHT_COUNT)
    weights[FREQUENCY:COUNT] = weights[CLASS_PAIR:CATEGORY_PAIR] = 1
    return weights


def fitted_weights() -> Floats:
    lines = (LEXICON_FOLDER / "weights.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if line[0] != "#")
    table = {(family, place): float(weight) for family, place, weight in rows}
    return np.array([table.get(name, 0.0) for name in names()])
