"""The probability of each node and edge of a scored lattice, by the forward-backward algorithm.

It is the weight of the paths through it, over the weight of all paths of its line. Weights are kept
as logarithms, since those of a long and unlikely line are too small for a float.
"""

from math import exp, log
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.lattice import IMPOSSIBLE, Graph, Scores
from sandhi_core.arrays import Float64s
from sandhi_core.kernels import inline, kernel

_UNDERFLOW = -700.0  # below this, not every C library's exp gives 0
_NEGLIGIBLE = -40.0  # e to this power is lost when it is added to 1


class Probabilities(NamedTuple):
    """All are 0 in a line that the scores leave no path."""

    nodes: Float64s
    edges: Float64s


def probabilities_of(graph: Graph, scores: Scores) -> Probabilities:
    found = Probabilities(np.zeros(len(scores.nodes)), np.zeros(len(scores.edges)))
    _forward_backward(graph, scores, np.full(len(scores.nodes), IMPOSSIBLE), found)
    return found


@kernel
def _forward_backward(graph: Graph, scores: Scores, before: Float64s, found: Probabilities) -> int:
    """`before` gets the weight of all paths up to each node, without the node's own."""
    for line in range(len(graph.node_bounds) - 1):
        first, stop = graph.edge_bounds[line], graph.edge_bounds[line + 1]
        opening, closing = graph.node_bounds[line], graph.node_bounds[line + 1] - 1
        before[opening] = 0.0
        for number in range(first, stop):
            source, target = graph.edges[number]["source"], graph.edges[number]["target"]
            through = before[source] + scores.nodes[source] + scores.edges[number]
            before[target] = _log_of_sum(before[target], through)
        found.nodes[closing] = before[closing] > IMPOSSIBLE / 2
        # Going back, each node shares out its probability among the edges that lead to it.
        for number in range(stop - 1, first - 1, -1):
            source, target = graph.edges[number]["source"], graph.edges[number]["target"]
            through = before[source] + scores.nodes[source] + scores.edges[number]
            if found.nodes[target] > 0 and through - before[target] > _UNDERFLOW:
                found.edges[number] = found.nodes[target] * exp(through - before[target])
                found.nodes[source] += found.edges[number]
    return 0


@inline
def _log_of_sum(a: float, b: float) -> float:
    high, difference = max(a, b), -abs(a - b)
    return high if difference < _NEGLIGIBLE else high + log(1 + exp(difference))
