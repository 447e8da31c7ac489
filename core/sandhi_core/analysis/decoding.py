"""Turns a scored lattice into a table of words, and chooses each line's division.

The division is the path whose words have the most probability to spare: each adds its own, less a
half. So "mahā + ātmā" at 0.6 each beats "mahātmā" at 0.4, and the loser is still written, as a
rival.
"""

from typing import Annotated

import numpy as np

from sandhi_core.analysis.classes import Context
from sandhi_core.analysis.features import MEMBER
from sandhi_core.analysis.lattice import NONE, Lattice, Scores
from sandhi_core.analysis.lemmas import UNKNOWN_LEMMA
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.paths import Probabilities, probabilities_of
from sandhi_core.analysis.table import PROBABILITY_STEPS, WordTable, empty_table
from sandhi_core.arrays import Row, Rows
from sandhi_core.kernels import inline, kernel

_WORTH_WRITING = 0.02  # of a word, or of one of its lemmas
WORTH_SHOWING = 0.005  # of one of its analyses
_BREAK_EVEN = 0.5

_NODE = np.dtype([("gain", "f8"), ("previous", "i8")])  # of the best path up to it
_WORD = np.dtype(
    [
        *((name, "f8") for name in ("probability", "best_before", "best_after")),
        *((name, "i8") for name in ("start", "end", "is_chosen")),
    ]
)


def decode(model: Model, lattice: Lattice, scores: Scores) -> WordTable:
    size = len(lattice.nodes)
    table, found = empty_table(size), probabilities_of(lattice, scores)
    nodes, words = np.zeros(size, _NODE), np.zeros(size, _WORD)
    count = _decode(model.context, lattice, found, nodes, words, table)
    order = np.argsort(table.start[:count], kind="stable")
    return table.rows(order)._replace(types=table.types[:count].copy())


@kernel
def _decode(
    context: Context,
    lattice: Lattice,
    found: Probabilities,
    nodes: Annotated[Rows, _NODE],
    words: Annotated[Rows, _WORD],
    table: WordTable,
) -> int:
    """The number of rows written."""
    count = 0
    for line in range(len(lattice.node_bounds) - 1):
        _choose(lattice, found, line, nodes, words)
        first, closing = lattice.node_bounds[line] + 1, lattice.node_bounds[line + 1] - 1
        while first < closing:
            stop, word = first, words[lattice.nodes[first]["word"]]
            while lattice.nodes[stop]["word"] == lattice.nodes[first]["word"]:
                stop += 1
            is_own = lattice.lines.own_start[line] <= word["start"] < lattice.lines.own_stop[line]
            if is_own and (word["is_chosen"] or word["probability"] >= _WORTH_WRITING):
                count = _write_word(context, lattice, found, first, stop, word, table, count)
            first = stop
    return count


@inline
def _choose(lattice: Lattice, found: Probabilities, line: int, nodes: Rows, words: Rows) -> None:
    """A word also gets the start and the end that its likeliest edges give it."""
    opening, closing = lattice.node_bounds[line], lattice.node_bounds[line + 1] - 1
    for number in range(opening, closing + 1):
        words[lattice.nodes[number]["word"]]["probability"] += found.nodes[number]
        nodes[number]["previous"] = NONE
    for number in range(lattice.edge_bounds[line], lattice.edge_bounds[line + 1]):
        edge, through = lattice.edges[number], found.edges[number]
        if through == 0:
            continue
        left = words[lattice.nodes[edge["source"]]["word"]]
        right, target = words[lattice.nodes[edge["target"]]["word"]], nodes[edge["target"]]
        if through > left["best_after"]:
            left["best_after"], left["end"] = through, edge["source_end"]
        if through > right["best_before"]:
            right["best_before"], right["start"] = through, edge["target_start"]
        gain = nodes[edge["source"]]["gain"] + (left["probability"] - _BREAK_EVEN)
        if target["previous"] == NONE or gain > target["gain"]:
            target["previous"], target["gain"] = edge["source"], gain
    number = nodes[closing]["previous"]
    while number > opening:
        words[lattice.nodes[number]["word"]]["is_chosen"] = True
        number = nodes[number]["previous"]


@inline
def _write_word(
    context: Context,
    lattice: Lattice,
    found: Probabilities,
    first: int,
    stop: int,
    word: Row,
    table: WordTable,
    count: int,
) -> int:
    """A chosen word's chosen row is the likeliest analysis of its likeliest lemma."""
    chosen, most, number = NONE, 0.0, first
    while number < stop and word["is_chosen"]:
        number, best, total = _lemma_from(lattice, found, number, stop)
        if total > most:
            chosen, most = best, total
    while first < stop:
        following, best, total = _lemma_from(lattice, found, first, stop)
        is_supported = total >= _WORTH_WRITING or best == chosen
        for number in range(first, following):
            if found.nodes[number] >= WORTH_SHOWING or (number == best and is_supported):
                _write_type(context, lattice.nodes[number], word["start"], table.types[count])
                table.start[count], table.type[count] = word["start"], count
                table.length[count] = max(word["end"] - word["start"], 1)
                table.probability[count] = found.nodes[number]
                table.is_chosen[count] = number == chosen
                if number == best and is_supported:
                    table.support[count] = int(total * PROBABILITY_STEPS + 0.5)
                count += 1
        first = following
    return count


@inline
def _lemma_from(
    lattice: Lattice, found: Probabilities, first: int, stop: int
) -> tuple[int, int, float]:
    """Of the nodes with the lemma of `first`: where they stop, the likeliest, and their sum."""
    number, best, total = first, first, 0.0
    while number < stop and lattice.nodes[number]["lemma"] == lattice.nodes[first]["lemma"]:
        total += found.nodes[number]
        if found.nodes[number] > found.nodes[best]:
            best = number
        number += 1
    return number, best, total


@inline
def _write_type(context: Context, node: Row, start: int, word_type: Row) -> None:
    word_type["key"], word_type["form"] = node["key"], node["form"]
    word_type["lemma"], word_type["tag"] = node["lemma"], node["tag"]
    word_type["guess"] = node["analysis"] if node["lemma"] == UNKNOWN_LEMMA else NONE
    word_type["word_class"], word_type["final"] = node["word_class"], node["final"]
    word_type["is_member"] = node["link"] == MEMBER
    word_type["is_participle"] = context.is_participle[node["word_class"]]
    if node["form"] == NONE:
        word_type["initial"], word_type["body_offset"] = node["initial"], node["body_start"] - start
        word_type["body_length"] = node["body_end"] - node["body_start"]
