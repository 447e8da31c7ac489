"""How likely things are, where neither the grammar nor the lexicon says. See docs/accuracy.md."""

from enum import IntEnum

import numpy as np

from sandhi_core.lexicon import Kind


class Link(IntEnum):
    """How a word is tied to the next."""

    FREE = 0
    COMPOUND = 1
    PREFIX = 2


LINK_AFTER = np.array(
    [
        {Kind.STEM: Link.COMPOUND, Kind.FINAL_STEM: Link.COMPOUND, Kind.PREFIX: Link.PREFIX}.get(
            kind, Link.FREE
        )
        for kind in Kind
    ]
)

#: How much each link favours each kind of word after it.
FOLLOWS = np.array([
    # noun  stem  verb  particle  prefix  final  final stem
    [1.0,   1.0,  1.0,  1.0,      0.2,    0.001, 0.001],  # free
    [3.0,   2.0,  0.02, 0.02,     0.4,    6.0,   4.0],    # compound
    [1.0,   1.0,  1.0,  0.01,     0.5,    0.3,   0.3],    # prefix
])  # fmt: skip
#: How far a word counts as one of its own after each link: padam is no hit in āpadam.
STANDS_ALONE = np.array([1.0, 1.0, 0.05])

#: A noun's weight is multiplied by LONG_NOUN for each letter beyond those of a simple noun.
LONG_NOUN, SIMPLE_NOUN, MOST_DISCOUNTED = 0.3, 5, 4

#: The share of words that the lexicon lacks, after each link.
UNKNOWN = np.array([0.05, 0.02, 0.02])
#: What the query's word is given, whether or not the lexicon has it: the user expects it.
QUERY = 2e-6

# What follows is by gap: none, soft, space, stop.
INSIDE_A_WORD = np.array([1.0, 0.02, 1e-4, 1e-6])
AT_A_LINK = np.array([
    [1.0, 0.1, 1.0,   1.0],    # free; the text's own habits correct "none"
    [1.0, 1.0, 0.01,  0.003],  # compound; likewise
    [1.0, 0.1, 0.001, 0.001],  # prefix
])  # fmt: skip
APPLIED = np.array([1.0, 1.0, 1.0, 0.3])
UNAPPLIED = np.array([0.002, 0.3, 0.03, 1.0])

RARE_OPTION = 0.01
HIDDEN_CONDITION = 0.05
CLASS_NASAL = 0.05  # for a final m
MISSING_AVAGRAHA = 0.01
MISSPELLED = 0.03

SURE = 0.9
LIKELY = 0.3

# Learning from a library.
MOST_LEARNED = 0.5  # the share of all weight that counted words can take
LEXICON_IS_WORTH = 200_000  # counted words
FEWEST_SIGHTINGS = 2
SHORTEST_LEARNED = 4  # letters; shorter unknown strings are mostly scraps
