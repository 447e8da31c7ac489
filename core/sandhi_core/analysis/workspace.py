"""The arrays that the analysis's kernel works in, and the rows that it writes.

A *start* is an initial, at the column after its last letter, since sandhi may have merged it with
the final before it. An *end* is a final, at the column of its first letter. In "cārjunaḥ", the
start (2, a) and the end (6, aḥ) are those of arjunaḥ. Words lead from starts to ends, and junctions
back.
"""

from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.features import PAIR_FEATURES, WORD_FEATURES
from sandhi_core.analysis.word_ends import FINAL_COUNT
from sandhi_core.arrays import (
    Dimensions,
    Float32s,
    Float64s,
    Int32s,
    Int64s,
    Rows,
)
from sandhi_core.corpus.symbols import CODE_COUNT

MOST_COLUMNS = 200
LONGEST_JUNCTION = 6
MOST_ARCS = 12_000  # of junctions, and of words, in one line
MOST_NODES, MOST_EDGES = 3000, 60_000


def _record(integers: str, reals: str = "") -> np.dtype[np.void]:
    return np.dtype([(n, "f8") for n in reals.split()] + [(n, "i8") for n in integers.split()])


#: A word of a line with one analysis or, unless details are asked for, with those of one lemma.
WORD = np.dtype(
    [
        ("start", "i4"),  # positions in the stream; a merged vowel belongs to both of its words
        ("end", "i4"),
        ("key", "u4"),
        ("lemma", "i4"),
        ("analysis", "i4"),
        ("word", "i4"),  # in the vocabulary, or else -1, and these four spell it:
        ("body_start", "i4"),
        ("body_end", "i4"),
        ("probability", "f4"),
        ("initial", "u1"),
        ("final", "u1"),
        ("is_member", "?"),
        ("is_chosen", "?"),  # it is in the line's likeliest division
    ]
)

# `forward` and `backward` are the weights of all paths to a place, and on from it.
_COLUMN = _record("starts ends finals first_word first_junction", "step letter forward backward")
_START = _record("junctions", "forward backward")
_END = _record("nodes")
_JUNCTION = _record("end start entry origin stop gap next", "free member probability")
_WORD = _record(
    "start end word first_node stop_node before after chosen",
    "crossing free member as_free as_member probability best_before best_after",
)
_NODE = _record(
    "arc analysis lemma word_class category link next previous",
    "weight forward backward gain",
)
_FORK = _record("column state", "crossing")
_EDGE = _record("source target junction", "weight")


class Features(NamedTuple):
    """For fitting: the place and the value of each feature of each node, or of each edge."""

    places: Annotated[Int32s, Dimensions(2)]
    values: Annotated[Float32s, Dimensions(2)]


class Workspace(NamedTuple):
    columns: Annotated[Rows, _COLUMN]
    junction_states: Annotated[Int64s, Dimensions(2)]  # by column and length
    starts: Annotated[Rows, _START]  # by column * CODE_COUNT + initial
    ends: Annotated[Rows, _END]  # by column * FINAL_COUNT + final
    end_forward: Annotated[Float64s, Dimensions(2)]  # the same, by link
    end_backward: Annotated[Float64s, Dimensions(2)]
    junctions: Annotated[Rows, _JUNCTION]
    words: Annotated[Rows, _WORD]
    kept: Annotated[
        Rows, _WORD
    ]  # the words that are plausible enough to be weighed in their context
    nodes: Annotated[Rows, _NODE]  # a kept word with one analysis
    edges: Annotated[Rows, _EDGE]  # two nodes with a junction between them
    forks: Annotated[Rows, _FORK]  # walks of the trie that wait their turn
    sizes: Int64s  # how much of the lists above is in use, by the names below
    node_features: Features
    edge_features: Features


JUNCTIONS, WORDS, KEPT, NODES, EDGES, ROWS = range(6)


def new_workspace(keeps_features: bool = False) -> Workspace:
    def features(rows: int, columns: int) -> Features:
        shape = rows * keeps_features, columns
        return Features(np.zeros(shape, np.int32), np.zeros(shape, np.float32))

    ends = MOST_COLUMNS * FINAL_COUNT
    return Workspace(
        np.empty(MOST_COLUMNS + 1, _COLUMN),
        np.empty((MOST_COLUMNS, LONGEST_JUNCTION + 1), np.int64),
        np.empty(MOST_COLUMNS * CODE_COUNT, _START),
        np.empty(ends, _END),
        np.empty((ends, 2)),
        np.empty((ends, 2)),
        np.empty(MOST_ARCS, _JUNCTION),
        np.empty(MOST_ARCS, _WORD),
        np.empty(MOST_NODES, _WORD),
        np.empty(MOST_NODES, _NODE),
        np.empty(MOST_EDGES, _EDGE),
        np.empty(MOST_COLUMNS, _FORK),
        np.zeros(ROWS + 1, np.int64),
        features(MOST_NODES, WORD_FEATURES),
        features(MOST_EDGES, PAIR_FEATURES),
    )
