"""Builds the lattice of some lines from the words that the first pass finds plausible."""

import threading

import numpy as np

from sandhi_core.analysis.classes import EDGE_CLASS
from sandhi_core.analysis.divisions import keep_plausible, weigh_divisions
from sandhi_core.analysis.features import FREE, MEMBER
from sandhi_core.analysis.junctions import MERGED
from sandhi_core.analysis.lattice import NONE, Lattice
from sandhi_core.analysis.lemmas import BASE_MASK, EDGE_LEMMA, UNKNOWN_LEMMA
from sandhi_core.analysis.lines import Lines
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.readings import list_readings
from sandhi_core.analysis.word_ends import FINAL_COUNT, OPENING
from sandhi_core.analysis.workspace import (
    EDGES,
    JUNCTIONS,
    KEPT,
    NODES,
    READINGS,
    Workspace,
    enlarged,
    is_full,
    new_workspace,
)
from sandhi_core.arrays import Int64s, Row
from sandhi_core.corpus.symbols import AVAGRAHA, CODE_COUNT, CODE_MASK
from sandhi_core.kernels import inline, kernel

_PLAUSIBLE = 1e-3  # a word's probability in the first pass

_of_this_thread = threading.local()


def build_lattice(model: Model, lines: Lines) -> Lattice:
    """Each line has at least one path."""
    work = getattr(_of_this_thread, "workspace", None) or new_workspace()
    count = len(lines.origin)
    nodes, edges = np.zeros((2, count + 1), np.int64)
    line = 0
    while (line := _add_lines(model, lines, line, work, nodes, edges)) < count:
        work = enlarged(work)
    _of_this_thread.workspace = work
    return Lattice(
        lines, nodes, edges, work.nodes[: nodes[-1]].copy(), work.edges[: edges[-1]].copy()
    )


@kernel
def _add_lines(
    model: Model,
    lines: Lines,
    first_line: int,
    work: Workspace,
    node_bounds: Int64s,
    edge_bounds: Int64s,
) -> int:
    """The number of the first line for which the workspace had no room."""
    for line in range(first_line, len(lines.origin)):
        work.sizes[:] = 0
        weigh_divisions(model, lines, line, work)
        # Where a line is all doubt, no path may be plausible throughout, and then less will do.
        least, has_a_path = _PLAUSIBLE, False
        while not (has_a_path or is_full(work)) and least > 0:
            work.sizes[NODES], work.sizes[EDGES] = node_bounds[line], edge_bounds[line]
            keep_plausible(model, lines, line, least, work)
            has_a_path = _add_line(model, lines, line, least / 4, work)
            least /= 100
        if is_full(work):
            return line
        node_bounds[line + 1], edge_bounds[line + 1] = work.sizes[NODES], work.sizes[EDGES]
    return len(lines.origin)


@inline
def _add_line(model: Model, lines: Lines, line: int, least: float, work: Workspace) -> bool:
    """Whether a path reaches the line's end."""
    exit_start = (lines.bounds[line + 1] - lines.bounds[line] - 1) * CODE_COUNT
    _link_junctions(exit_start, least, work)
    opening = work.ends[OPENING]
    opening["first_node"] = work.sizes[NODES]
    _add_edge_of_line(work)
    for number in range(work.sizes[KEPT]):
        word = work.kept[number]
        word["first_node"] = work.sizes[NODES]
        if _is_reached(word["start"], work):
            _add_nodes(model, lines, line, word, least, work)
        word["stop_node"] = work.sizes[NODES]
        for node in range(word["first_node"], word["stop_node"]):
            _add_edges(model, word["start"], node, work)
        if word["stop_node"] > word["first_node"]:
            end = work.ends[word["end"]]
            word["next"], end["words"] = end["words"], number
    _add_edge_of_line(work)
    _add_edges(model, exit_start, work.sizes[NODES] - 1, work)
    return _is_reached(exit_start, work)


@inline
def _link_junctions(exit_start: int, least: float, work: Workspace) -> None:
    """Give each start a list of the plausible junctions that lead to it. All exits are one.

    The likeliest junction of a start or an end says where its words begin or end in the text.
    """
    least *= work.end_backward[OPENING, FREE]
    work.starts[exit_start]["junctions"] = NONE
    for number in range(work.sizes[JUNCTIONS]):
        junction = work.junctions[number]
        work.starts[junction["start"]]["junctions"] = work.ends[junction["end"]]["words"] = NONE
        work.starts[junction["start"]]["likeliest"] = number
        work.ends[junction["end"]]["likeliest"] = number
    for number in range(work.sizes[JUNCTIONS]):
        junction = work.junctions[number]
        _keep_likelier(work.starts[junction["start"]], number, work)
        _keep_likelier(work.ends[junction["end"]], number, work)
        if junction["probability"] >= least:
            start = work.starts[min(junction["start"], exit_start)]
            junction["next"], start["junctions"] = start["junctions"], number


@inline
def _keep_likelier(place: Row, number: int, work: Workspace) -> None:
    if work.junctions[number]["probability"] > work.junctions[place["likeliest"]]["probability"]:
        place["likeliest"] = number


@inline
def _is_reached(start: int, work: Workspace) -> bool:
    number = work.starts[start]["junctions"]
    while number != NONE:
        end = work.junctions[number]["end"]
        if end == OPENING or work.ends[end]["words"] != NONE:
            return True
        number = work.junctions[number]["next"]
    return False


@inline
def _new_node(work: Workspace) -> Row:
    """In a full workspace, the last node is overwritten. The line is then begun again."""
    work.sizes[NODES] = min(work.sizes[NODES] + 1, len(work.nodes))
    return work.nodes[work.sizes[NODES] - 1]


@inline
def _add_edge_of_line(work: Workspace) -> None:
    node = _new_node(work)
    node["word"], node["form"], node["analysis"] = work.sizes[NODES] - 1, NONE, NONE
    node["lemma"] = node["counted_lemma"] = EDGE_LEMMA
    node["tag"], node["word_class"], node["link"] = NONE, EDGE_CLASS, FREE
    node["key"] = node["category"] = node["evidence"] = node["initial"] = node["final"] = 0
    node["start"] = node["end"] = node["body_start"] = node["body_end"] = 0
    node["gap_before"] = node["gap_after"] = 0
    node["frequency"] = node["prior"] = 1.0


@inline
def _add_nodes(
    model: Model, lines: Lines, line: int, word: Row, least: float, work: Workspace
) -> None:
    analyses, context = model.vocabulary.analyses, model.context
    list_readings(model, lines, line, word, work)
    free = member = 0.0
    for number in range(work.sizes[READINGS]):
        reading = work.readings[number]
        if context.link[analyses.word_class[reading["analysis"]]]:
            member += reading["frequency"]
        else:
            free += reading["frequency"]
    for number in range(work.sizes[READINGS]):
        reading = work.readings[number]
        analysis, lemma, frequency = reading["analysis"], reading["lemma"], reading["frequency"]
        word_class = analyses.word_class[analysis]
        link = context.link[word_class]
        if frequency * (word["as_member"] / member if link else word["as_free"] / free) >= least:
            node = _new_node(work)
            node["word"], node["form"], node["key"] = word["first_node"], word["form"], word["key"]
            _place(model, lines, line, word, node, work)
            node["analysis"], node["lemma"], node["tag"] = analysis, lemma, reading["tag"]
            node["counted_lemma"] = lemma if lemma <= BASE_MASK else UNKNOWN_LEMMA
            node["word_class"], node["category"] = word_class, context.category[word_class]
            node["link"], node["evidence"] = link, analyses.evidence[analysis]
            node["frequency"], node["prior"] = frequency, word["crossing"]


@inline
def _place(model: Model, lines: Lines, line: int, word: Row, node: Row, work: Workspace) -> None:
    origin, split = lines.origin[line], model.junctions.split
    node["body_start"] = origin + word["start"] // CODE_COUNT
    node["body_end"] = origin + word["end"] // FINAL_COUNT
    node["initial"], node["final"] = word["start"] % CODE_COUNT, word["end"] % FINAL_COUNT
    before = work.junctions[work.starts[word["start"]]["likeliest"]]
    after = work.junctions[work.ends[word["end"]]["likeliest"]]
    node["gap_before"], node["gap_after"] = before["gap"], after["gap"]
    node["start"] = origin + before["origin"] + max(split[before["entry"]], 0)
    end = after["origin"] + split[after["entry"]]
    if split[after["entry"]] == MERGED:
        end = after["stop"]
        while lines.symbols[lines.bounds[line] + end - 1] & CODE_MASK == AVAGRAHA:
            end -= 1
    node["end"] = max(origin + end, node["start"] + 1)


@inline
def _add_edges(model: Model, start: int, target: int, work: Workspace) -> None:
    number = work.starts[start]["junctions"]
    while number != NONE:
        junction = work.junctions[number]
        end = work.ends[junction["end"]]
        if junction["end"] == OPENING:
            _add_edge(model, junction, end["first_node"], target, work)
        before = end["words"]
        while before != NONE:
            word = work.kept[before]
            for source in range(word["stop_node"] - 1, word["first_node"] - 1, -1):
                _add_edge(model, junction, source, target, work)
            before = word["next"]
        number = junction["next"]


@inline
def _add_edge(model: Model, junction: Row, source: int, target: int, work: Workspace) -> None:
    work.sizes[EDGES] = min(work.sizes[EDGES] + 1, len(work.edges))
    edge = work.edges[work.sizes[EDGES] - 1]
    edge["source"], edge["target"] = source, target
    edge["kind"], edge["gap"] = model.junctions.kind[junction["entry"]], junction["gap"]
    edge["prior"] = junction["member"] if work.nodes[source]["link"] == MEMBER else junction["free"]
