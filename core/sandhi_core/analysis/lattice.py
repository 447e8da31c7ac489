"""The lattice: the plausible readings of some lines, as a value that is built once and then read.

A *node* is a word with one analysis, and an *edge* joins two nodes that may be neighbours. In
"puṇyā gaṅgā", puṇyā and puṇyāḥ have a node for each case that they may be in, and each of these has
an edge to each node of gaṅgā. A line opens and closes with a node that is no word, so a reading of
the whole line is a path between those two.

Nodes come in the order of their starts. Those of one word follow each other, and so do a word's
nodes of one lemma. Edges come in the order of their targets.
"""

from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.lines import Lines
from sandhi_core.arrays import Float64s, Int64s, Rows

NONE = -1
IMPOSSIBLE = -1e30  # the score of what no path may use

NODE = np.dtype(
    [
        ("frequency", "f8"),  # in a text of this kind
        ("prior", "f8"),  # less than 1 where the word runs over a space or is misspelled
        ("word", "i4"),  # the number of its word's first node
        ("key", "u4"),
        ("form", "i4"),  # its number among the attested words, or NONE
        ("analysis", "i4"),
        ("lemma", "i4"),  # as `lemmas.py` numbers them
        ("counted_lemma", "i4"),  # the same, but UNKNOWN_LEMMA for one that no table lists
        ("start", "i4"),  # positions; a merged vowel belongs to both of its words
        ("end", "i4"),
        ("body_start", "i4"),  # those of the letters between its initial and its final
        ("body_end", "i4"),
        ("tag", "i2"),  # in full; its class has only what the corpus tells apart
        ("word_class", "i2"),
        ("initial", "u1"),
        ("final", "u1"),
        ("link", "u1"),
        ("category", "u1"),
        ("evidence", "u1"),
        ("gap_before", "u1"),
        ("gap_after", "u1"),
    ],
    align=True,
)
EDGE = np.dtype(
    [
        ("prior", "f8"),  # of this sandhi with this gap, in a text with these habits
        ("source", "i4"),
        ("target", "i4"),
        ("kind", "u1"),
        ("gap", "u1"),
    ],
    align=True,
)


class Graph(NamedTuple):
    """What leads to what, which is all that the probabilities of a lattice depend on."""

    node_bounds: Int64s  # by line
    edge_bounds: Int64s
    edges: Annotated[Rows, EDGE]


class Lattice(NamedTuple):
    lines: Lines
    node_bounds: Int64s  # by line
    edge_bounds: Int64s
    nodes: Annotated[Rows, NODE]
    edges: Annotated[Rows, EDGE]

    @property
    def graph(self) -> Graph:
        return Graph(self.node_bounds, self.edge_bounds, self.edges)


class Scores(NamedTuple):
    """What a scorer makes of a lattice. A path weighs the exponential of its scores' sum."""

    nodes: Float64s
    edges: Float64s
