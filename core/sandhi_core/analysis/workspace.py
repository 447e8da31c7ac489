"""The arrays in which a lattice is built.

A *start* is an initial, at the column after its last letter, since sandhi may have merged it with
the final before it. An *end* is a final, at the column of its first letter. In "cārjunaḥ", the
start (2, a) and the end (6, aḥ) are those of arjunaḥ. Words lead from starts to ends, and junctions
back.

A kernel cannot make room for itself. So one that fills a list gives up its line, and is run again
in an `enlarged` workspace.
"""

from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.lattice import EDGE, NODE
from sandhi_core.analysis.word_ends import FINAL_COUNT
from sandhi_core.arrays import Dimensions, Float64s, Int64s, Rows
from sandhi_core.corpus.symbols import CODE_COUNT
from sandhi_core.kernels import inline

MOST_COLUMNS = 200  # a segment, its margins and its edges
LONGEST_JUNCTION = 6
_FIRST_ROOM = 4096
_MOST_FORKS = 500


def _record(integers: str, reals: str = "") -> np.dtype[np.void]:
    return np.dtype([(n, "f8") for n in reals.split()] + [(n, "i8") for n in integers.split()])


# `forward` and `backward` are the weights of all paths to a place, and on from it.
_COLUMN = _record(
    "starts ends finals walked first_junction", "scale step letter forward backward prospect"
)
_START = _record("words junctions likeliest", "forward backward")
_END = _record("words first_node likeliest")
_JUNCTION = _record("end start entry origin stop gap next", "free member probability")
_WORD = _record(
    "start end key form matches sibling first_node stop_node next",
    "crossing free member unknown_free unknown_member as_free as_member",
)
_FORK = _record("column state key stem chain", "crossing share")
_MATCH = _record("entry lemma next", "rate")
_READING = _record("lemma tag analysis is_inflected", "frequency of_tag")


class Workspace(NamedTuple):
    columns: Annotated[Rows, _COLUMN]
    junction_states: Annotated[Int64s, Dimensions(2)]  # by column and length
    starts: Annotated[Rows, _START]  # by column * CODE_COUNT + initial
    ends: Annotated[Rows, _END]  # by column * FINAL_COUNT + final
    end_forward: Annotated[Float64s, Dimensions(2)]  # the same, by link
    end_backward: Annotated[Float64s, Dimensions(2)]
    forks: Annotated[Rows, _FORK]  # walks of the trie that wait their turn
    sizes: Int64s  # how much of each of the following lists is in use
    junctions: Annotated[Rows, _JUNCTION]
    words: Annotated[Rows, _WORD]
    matches: Annotated[Rows, _MATCH]  # the ways in which the lexicon gives each word
    kept: Annotated[Rows, _WORD]  # the words that are plausible
    readings: Annotated[Rows, _READING]  # of one word at a time
    nodes: Annotated[Rows, NODE]  # these two are of all lines so far
    edges: Annotated[Rows, EDGE]


JUNCTIONS, WORDS, MATCHES, KEPT, READINGS, NODES, EDGES = range(7)
_LISTS = {
    "junctions": _JUNCTION, "words": _WORD, "matches": _MATCH, "kept": _WORD,
    "readings": _READING, "nodes": NODE, "edges": EDGE,
}  # fmt: skip


def new_workspace(room: int = _FIRST_ROOM) -> Workspace:
    ends = MOST_COLUMNS * FINAL_COUNT
    return Workspace(
        np.empty(MOST_COLUMNS + 1, _COLUMN),
        np.empty((MOST_COLUMNS, LONGEST_JUNCTION + 1), np.int64),
        np.empty(MOST_COLUMNS * CODE_COUNT, _START),
        np.empty(ends, _END),
        np.empty((ends, 2)),
        np.empty((ends, 2)),
        np.empty(_MOST_FORKS, _FORK),
        np.zeros(len(_LISTS), np.int64),
        **{name: np.empty(room, row) for name, row in _LISTS.items()},
    )


@inline
def is_full(work: Workspace) -> bool:
    return bool(
        work.sizes[JUNCTIONS] == len(work.junctions)
        or work.sizes[WORDS] == len(work.words)
        or work.sizes[MATCHES] == len(work.matches)
        or work.sizes[KEPT] == len(work.kept)
        or work.sizes[READINGS] == len(work.readings)
        or work.sizes[NODES] == len(work.nodes)
        or work.sizes[EDGES] == len(work.edges)
    )


def enlarged(work: Workspace) -> Workspace:
    """With twice the room in each list that is full, and the same contents."""
    lists = {name: getattr(work, name) for name in _LISTS}
    full = (name for name, size in zip(lists, work.sizes, strict=True) if size == len(lists[name]))
    return work._replace(**{name: np.tile(lists[name], 2) for name in full})
