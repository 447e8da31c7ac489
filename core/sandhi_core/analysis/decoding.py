"""Runs both passes over some lines, chooses each line's division, and writes its words. A kernel.

The division is the path whose words have the most probability to spare: each adds its own, less a
half. So "mahā + ātmā" at 0.6 each beats "mahātmā" at 0.4, and the loser is still written, as a
rival.
"""

from typing import Annotated

import numpy as np

from sandhi_core.analysis.context import NONE, build_graph, forward_backward
from sandhi_core.analysis.features import MEMBER
from sandhi_core.analysis.junctions import MERGED
from sandhi_core.analysis.lattice import UNKNOWN_WORD, keep_plausible, weigh_paths
from sandhi_core.analysis.lines import Lines
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.spelling import IN_A_KEY, KEY_BASE, KEY_MASK
from sandhi_core.analysis.word_ends import FINAL_COUNT, FINALS
from sandhi_core.analysis.workspace import EDGES, KEPT, MOST_NODES, NODES, ROWS, WORD, Workspace
from sandhi_core.arrays import (
    Rows,
)
from sandhi_core.corpus.symbols import AVAGRAHA, CODE_COUNT, CODE_MASK, EDGE_LETTER, encode
from sandhi_core.kernels import inline, kernel, signed

PLAUSIBLE = 1e-3  # in the first pass
_WORTH_WRITING = 0.02
_BREAK_EVEN = 0.5
_FINAL_CODES = np.array([encode(final.letters.ljust(2, EDGE_LETTER)) for final in FINALS])


@kernel
def analyse(
    model: Model,
    lines: Lines,
    first_line: int,
    in_detail: int,
    work: Workspace,
    rows: Annotated[Rows, WORD],
) -> int:
    """The number of the first line for which `rows` had no room. `work.sizes` counts the rows."""
    work.sizes[ROWS] = 0
    for line in range(first_line, len(lines.origin)):
        if work.sizes[ROWS] + MOST_NODES > len(rows):
            return line
        total = weigh_line(model, lines, line, work)
        if total > 0:
            _choose(total, work)
            for arc in range(work.sizes[KEPT]):
                if (
                    work.kept[arc]["probability"] >= _WORTH_WRITING
                    or work.kept[arc]["chosen"] != NONE
                ):
                    _write_word(model, lines, line, arc, total, in_detail, work, rows)
    return len(lines.origin)


@inline
def weigh_line(model: Model, lines: Lines, line: int, work: Workspace) -> float:
    """Where a line is all doubt, no path may be plausible throughout, and then less will do."""
    total, least = 0.0, PLAUSIBLE
    if weigh_paths(model, lines, line, work) > 0:
        while total == 0 and least > 1e-10:
            keep_plausible(model, lines, line, least, work)
            build_graph(model, lines, line, least / 4, work)
            total, least = forward_backward(work), least / 100
    return total


@inline
def _choose(total: float, work: Workspace) -> None:
    nodes, last = work.nodes, work.sizes[NODES] - 1
    for arc in range(work.sizes[KEPT]):
        word = work.kept[arc]
        word["probability"] = word["best_before"] = word["best_after"] = 0.0
        word["chosen"] = NONE
        for number in range(word["first_node"], word["stop_node"]):
            word["probability"] += nodes[number]["forward"] * nodes[number]["backward"] / total
    for number in range(last + 1):
        nodes[number]["previous"], nodes[number]["gain"] = NONE, 0.0
    for number in range(work.sizes[EDGES]):
        edge = work.edges[number]
        source, target = nodes[edge["source"]], nodes[edge["target"]]
        through = source["forward"] * edge["weight"] * target["weight"] * target["backward"]
        if through == 0:
            continue
        gain = source["gain"]
        if source["arc"] != NONE:
            word = work.kept[source["arc"]]
            gain += word["probability"] - _BREAK_EVEN
            if through > word["best_after"]:
                word["best_after"], word["after"] = through, edge["junction"]
        if target["arc"] != NONE and through > work.kept[target["arc"]]["best_before"]:
            word = work.kept[target["arc"]]
            word["best_before"], word["before"] = through, edge["junction"]
        if target["previous"] == NONE or gain > target["gain"]:
            target["previous"], target["gain"] = edge["source"], gain
    number = nodes[last]["previous"]
    while number > 0:
        arc = nodes[number]["arc"]
        work.kept[arc]["chosen"] = _likeliest_node(arc, work)
        number = nodes[number]["previous"]


@inline
def _likeliest_node(arc: int, work: Workspace) -> int:
    """The likeliest analysis of the likeliest lemma. Those of one lemma follow each other."""
    word, nodes = work.kept[arc], work.nodes
    best = own_best = word["first_node"]
    most = own_most = own_total = 0.0
    for number in range(word["first_node"], word["stop_node"]):
        if number > word["first_node"] and nodes[number]["lemma"] != nodes[number - 1]["lemma"]:
            own_most = own_total = 0.0
        weight = nodes[number]["forward"] * nodes[number]["backward"]
        own_total += weight
        if weight > own_most:
            own_best, own_most = number, weight
        if own_total > most:
            best, most = own_best, own_total
    likeliest: int = best
    return likeliest


@inline
def _write_word(
    model: Model,
    lines: Lines,
    line: int,
    arc: int,
    total: float,
    in_detail: int,
    work: Workspace,
    rows: Rows,
) -> None:
    word, nodes, origin = work.kept[arc], work.nodes, lines.origin[line]
    start = origin + _boundary(model, lines, line, word["before"], False, work)
    if not lines.own_start[line] <= start < lines.own_stop[line]:
        return
    end = origin + _boundary(model, lines, line, word["after"], True, work)
    number = word["first_node"]
    while number < word["stop_node"]:
        row, best, most = rows[work.sizes[ROWS]], number, 0.0
        probability, lemma, is_chosen = 0.0, nodes[number]["lemma"], False
        while number < word["stop_node"] and nodes[number]["lemma"] == lemma:
            own = nodes[number]["forward"] * nodes[number]["backward"] / total
            if own > most:
                best, most = number, own
            probability += own
            is_chosen |= number == word["chosen"]
            number += 1
            if in_detail:
                break
        if probability >= _WORTH_WRITING / (4 if in_detail else 1) or is_chosen:
            row["start"], row["end"], row["word"] = start, max(end, start + 1), word["word"]
            row["body_start"], row["initial"] = (
                word["start"] // CODE_COUNT,
                word["start"] % CODE_COUNT,
            )
            row["body_end"], row["final"] = word["end"] // FINAL_COUNT, word["end"] % FINAL_COUNT
            row["key"] = word_key(model, lines, line, arc, work)
            row["body_start"] += origin
            row["body_end"] += origin
            row["lemma"], row["analysis"] = lemma, nodes[best]["analysis"]
            row["probability"], row["is_chosen"] = probability, is_chosen
            row["is_member"] = nodes[best]["link"] == MEMBER
            work.sizes[ROWS] += 1


@inline
def _boundary(
    model: Model, lines: Lines, line: int, number: int, of_left: bool, work: Workspace
) -> int:
    """The column at which a junction's left word ends, or its right word starts."""
    junction = work.junctions[number]
    split = model.junctions.split[junction["entry"]]
    column: int = junction["origin"]
    if split != MERGED:
        column += split
    elif of_left:
        last = lines.symbols[lines.bounds[line] + junction["stop"] - 1] & CODE_MASK
        column = junction["stop"] - (last == AVAGRAHA)
    return column


@inline
def word_key(model: Model, lines: Lines, line: int, arc: int, work: Workspace) -> int:
    word = work.kept[arc]
    if word["word"] != UNKNOWN_WORD:
        return signed(model.vocabulary.key[word["word"]])
    opening, initial = word["start"] // CODE_COUNT, word["start"] % CODE_COUNT
    closing, final = word["end"] // FINAL_COUNT, word["end"] % FINAL_COUNT
    key = signed(IN_A_KEY[initial])
    for at in range(lines.bounds[line] + opening, lines.bounds[line] + closing):
        if not lines.idle[at]:
            key = (key * KEY_BASE + signed(IN_A_KEY[lines.codes[at]])) & KEY_MASK
    for place in range(2):
        code = _FINAL_CODES[final, place]
        if code:
            key = (key * KEY_BASE + signed(IN_A_KEY[code])) & KEY_MASK
    return key
