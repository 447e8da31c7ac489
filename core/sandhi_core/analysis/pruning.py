"""Drops the readings of a lattice that its scores leave next to no chance."""

import numpy as np

from sandhi_core.analysis.lattice import Graph, Lattice, Scores
from sandhi_core.analysis.paths import Probabilities, probabilities_of
from sandhi_core.arrays import Flags, Ints
from sandhi_core.kernels import inline, kernel

LEAST_KEPT = 0.002  # the probability of a node
_LEAST_EDGE = 2e-5


def pruned(lattice: Lattice, scores: Scores) -> tuple[Lattice, Scores, Ints]:
    """What is left, its scores, and the former numbers of its edges."""
    nodes, edges = worth_keeping(lattice.graph, probabilities_of(lattice.graph, scores))
    numbers = np.empty(len(lattice.nodes), np.int32)
    numbers[nodes] = np.arange(len(nodes))
    own_nodes, own_edges = lattice.nodes.take(nodes), lattice.edges.take(edges)
    for end in ("source", "target"):
        own_edges[end] = numbers[own_edges[end]]
    own_nodes["word"] = nodes.searchsorted(own_nodes["word"])
    bounds = nodes.searchsorted(lattice.node_bounds), edges.searchsorted(lattice.edge_bounds)
    left = Lattice(lattice.lines, *bounds, own_nodes, own_edges)
    return left, Scores(scores.nodes[nodes], scores.edges[edges]), edges


def worth_keeping(graph: Graph, found: Probabilities) -> tuple[Ints, Ints]:
    """The numbers of the nodes, and of the edges. Each line keeps a path, and no dead end."""
    is_reached, nodes = np.zeros((2, len(found.nodes)), np.bool_)
    edges = np.zeros(len(found.edges), np.bool_)
    _mark(graph, found, is_reached, nodes, edges)
    return np.flatnonzero(nodes), np.flatnonzero(edges)


@kernel
def _mark(graph: Graph, found: Probabilities, is_reached: Flags, nodes: Flags, edges: Flags) -> int:
    for line in range(len(graph.node_bounds) - 1):
        first, stop = graph.edge_bounds[line], graph.edge_bounds[line + 1]
        opening, closing = graph.node_bounds[line], graph.node_bounds[line + 1] - 1
        is_reached[opening] = nodes[closing] = True
        _mark_one_path(graph, found, first, stop, edges)
        for number in range(first, stop):
            source, target = graph.edges[number]["source"], graph.edges[number]["target"]
            is_likely = found.edges[number] >= _LEAST_EDGE and found.nodes[target] >= LEAST_KEPT
            edges[number] |= is_reached[source] and is_likely
            is_reached[target] |= edges[number]
        for number in range(stop - 1, first - 1, -1):
            edges[number] &= nodes[graph.edges[number]["target"]]
            nodes[graph.edges[number]["source"]] |= edges[number]
    return 0


@inline
def _mark_one_path(graph: Graph, found: Probabilities, first: int, stop: int, edges: Flags) -> None:
    """Back from the end by the likeliest edges. In a line that is all doubt, none is likely."""
    node, number = graph.edges[stop - 1]["target"], stop - 1
    while number >= first:
        best = number
        while number >= first and graph.edges[number]["target"] == graph.edges[best]["target"]:
            if found.edges[number] > found.edges[best]:
                best = number
            number -= 1
        if graph.edges[best]["target"] == node:
            edges[best], node = True, graph.edges[best]["source"]
