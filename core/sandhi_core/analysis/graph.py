"""Sums over all paths of a weighted graph without cycles: the forward-backward algorithm."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Floats, Ints, bounds


class Arcs(NamedTuple):
    source: Ints
    target: Ints
    weight: Floats
    level: Ints  # higher than that of any arc that leads to its source


def path_sums(arcs: Sequence[Arcs], entries: Floats, exits: Floats) -> tuple[Floats, Floats]:
    """For each vertex, the weight of all paths from an entry to it, and from it to an exit."""
    levels = np.concatenate([part.level for part in arcs], dtype=np.uint16, casting="unsafe")
    order = np.argsort(levels, kind="stable")
    source = np.concatenate([part.source for part in arcs])[order]
    target = np.concatenate([part.target for part in arcs])[order]
    weight = np.concatenate([part.weight for part in arcs])[order]
    steps = [slice(*pair) for pair in pairwise(bounds(levels, 0).tolist()) if pair[0] < pair[1]]
    forward, backward = entries.copy(), exits.copy()
    for step in steps:
        np.add.at(forward, target[step], forward[source[step]] * weight[step])
    for step in reversed(steps):
        np.add.at(backward, source[step], backward[target[step]] * weight[step])
    return forward, backward
