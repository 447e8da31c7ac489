"""Turns a scored lattice into a table of words, and chooses each line's division.

The division is the path whose words have the most probability to spare: each adds its own, less a
half. So "mahā + ātmā" at 0.6 each beats "mahātmā" at 0.4, and the loser is still written, as a
rival.
"""

from typing import Annotated

import numpy as np

from sandhi_core.analysis.classes import Context
from sandhi_core.analysis.features import MEMBER
from sandhi_core.analysis.lattice import NONE, Lattice
from sandhi_core.analysis.lemmas import UNKNOWN_LEMMA
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.paths import Probabilities
from sandhi_core.analysis.table import PROBABILITY_STEPS, WordTable, empty_table
from sandhi_core.arrays import Row, Rows
from sandhi_core.kernels import inline, kernel

_BREAK_EVEN = 0.5

_NODE = np.dtype([("gain", "f8"), ("previous", "i8")])  # of the best path up to it
_WORD = np.dtype([("probability", "f8"), ("is_chosen", "i8")])


def decode(model: Model, lattice: Lattice, found: Probabilities, least: float) -> WordTable:
    """An analysis whose probability is less than `least` is left out, unless it is chosen."""
    size = len(lattice.nodes)
    table, nodes, words = empty_table(size), np.zeros(size, _NODE), np.zeros(size, _WORD)
    count = _decode(model.context, lattice, found, least, nodes, words, table)
    order = np.argsort(table.start[:count], kind="stable")
    return table.rows(order)._replace(types=table.types[:count].copy())


@kernel
def _decode(
    context: Context,
    lattice: Lattice,
    found: Probabilities,
    least: float,
    nodes: Annotated[Rows, _NODE],
    words: Annotated[Rows, _WORD],
    table: WordTable,
) -> int:
    """The number of rows written."""
    count, chosen, lines = 0, NONE, lattice.lines
    for line in range(len(lines.origin)):
        _choose_words(lattice, found, line, nodes, words)
        for number in range(lattice.node_bounds[line] + 1, lattice.node_bounds[line + 1] - 1):
            node = lattice.nodes[number]
            if number == node["word"] and words[number]["is_chosen"]:
                chosen = _choose_analysis(lattice, found, number)
            is_own = lines.own_start[line] <= node["start"] < lines.own_stop[line]
            if is_own and (found.nodes[number] >= least or number == chosen):
                _write_type(context, node, table.types[count])
                table.start[count], table.length[count] = node["start"], node["end"] - node["start"]
                table.probability[count] = int(found.nodes[number] * PROBABILITY_STEPS + 0.5)
                table.type[count], table.is_chosen[count] = count, number == chosen
                count += 1
    return count


@inline
def _choose_words(
    lattice: Lattice, found: Probabilities, line: int, nodes: Rows, words: Rows
) -> None:
    opening, closing = lattice.node_bounds[line], lattice.node_bounds[line + 1] - 1
    for number in range(opening, closing + 1):
        words[lattice.nodes[number]["word"]]["probability"] += found.nodes[number]
        nodes[number]["previous"] = NONE
    for number in range(lattice.edge_bounds[line], lattice.edge_bounds[line + 1]):
        source, target = lattice.edges[number]["source"], nodes[lattice.edges[number]["target"]]
        own = words[lattice.nodes[source]["word"]]["probability"]
        gain = nodes[source]["gain"] + (own - _BREAK_EVEN)
        if found.edges[number] > 0 and (target["previous"] == NONE or gain > target["gain"]):
            target["previous"], target["gain"] = source, gain
    number = nodes[closing]["previous"]
    while number > opening:
        words[lattice.nodes[number]["word"]]["is_chosen"] = True
        number = nodes[number]["previous"]


@inline
def _choose_analysis(lattice: Lattice, found: Probabilities, word: int) -> int:
    """The likeliest node of the word's likeliest lemma."""
    chosen, most, number = word, 0.0, word
    while lattice.nodes[number]["word"] == word:
        number, best, total = _lemma_from(lattice, found, number)
        if total > most:
            chosen, most = best, total
    return chosen


@inline
def _lemma_from(lattice: Lattice, found: Probabilities, first: int) -> tuple[int, int, float]:
    """Of the nodes with the word and lemma of `first`: their stop, the likeliest, their sum."""
    number, best, total = first, first, 0.0
    word, lemma = lattice.nodes[first]["word"], lattice.nodes[first]["lemma"]
    while lattice.nodes[number]["word"] == word and lattice.nodes[number]["lemma"] == lemma:
        total += found.nodes[number]
        if found.nodes[number] > found.nodes[best]:
            best = number
        number += 1
    return number, best, total


@inline
def _write_type(context: Context, node: Row, word_type: Row) -> None:
    word_type["key"], word_type["form"] = node["key"], node["form"]
    word_type["lemma"], word_type["tag"] = node["lemma"], node["tag"]
    word_type["guess"] = node["analysis"] if node["lemma"] == UNKNOWN_LEMMA else NONE
    word_type["word_class"], word_type["final"] = node["word_class"], node["final"]
    word_type["is_member"] = node["link"] == MEMBER
    word_type["is_participle"] = context.is_participle[node["word_class"]]
    if node["form"] == NONE:
        word_type["initial"] = node["initial"]
        word_type["body_offset"] = node["body_start"] - node["start"]
        word_type["body_length"] = node["body_end"] - node["body_start"]
