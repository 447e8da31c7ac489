"""What the network learns from: the pruned lattices of all lines, and batches drawn from them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.lattice import Graph
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.network.features import class_features, inputs_of
from sandhi_core.analysis.pairs import pair_scores
from sandhi_core.analysis.pruning import pruned
from sandhi_core.arrays import Flags, Floats, Ints, Rows, concatenated, positions_in, spread
from training.examples import Example
from training.fitting import right_paths

_LINES_A_WORK = 9000  # in one epoch, so that no long work outweighs the rest
_LEAST_TEACHABLE = 0.4  # of a work's lines; with fewer, its analysis does not fit its text
_ENOUGH_IN_A_WORK, _LEAST_WORKS = 8, 3  # a feature is learnt if it is as common as this
_LINES_TOGETHER = {1: 0.5, 2: 0.4, 3: 0.1}  # the corpus does not mark verses, so we join lines
_SLOTS_A_BATCH = 512


class LineSizes(NamedTuple):
    nodes: Ints  # how many each has
    edges: Ints
    slots: Ints
    is_teachable: Flags  # its right path is in the lattice
    chance: Floats  # of being drawn in an epoch


class Nodes(NamedTuple):
    features: Ints
    share: Floats
    slot: Ints  # counted from the first of its line
    next_slot: Ints
    score: Floats


class Edges(NamedTuple):
    edge: Rows  # its nodes are counted from the first of its line
    score: Floats
    is_right: Flags


class Lesson(NamedTuple):
    """The lines of one work."""

    lines: LineSizes
    nodes: Nodes
    edges: Edges


class Batch(NamedTuple):
    """Sentences with the same number of slots. Slots and nodes are counted through all of them."""

    sentences: int
    slots: int  # of each
    graph: Graph
    nodes: Nodes
    edges: Edges


def lesson_of(model: Model, example: Example) -> Lesson | None:
    lattice, scores, kept_edges = pruned(example.lattice, pair_scores(model, example.lattice))
    is_right = example.is_right[kept_edges]
    is_teachable = right_paths(lattice.graph, scores, is_right).nodes[lattice.node_bounds[:-1]] > 0
    if is_teachable.mean() < _LEAST_TEACHABLE:
        return None
    inputs = inputs_of(model, class_features(model.context.class_names), lattice, scores)
    nodes, edges, slots = map(
        np.diff, (lattice.node_bounds, lattice.edge_bounds, inputs.slot_bounds)
    )
    first_slot, first_node = inputs.slot_bounds[:-1].repeat(nodes), lattice.node_bounds[:-1]
    return Lesson(
        LineSizes(
            nodes, edges, slots, is_teachable, np.full(len(nodes), _LINES_A_WORK / len(nodes))
        ),
        Nodes(
            inputs.features,
            inputs.share,
            inputs.slot - first_slot,
            inputs.next_slot - first_slot,
            scores.nodes,
        ),
        Edges(_shifted(lattice.edges, -first_node.repeat(edges)), scores.edges, is_right),
    )


def common_features(lessons: Sequence[Lesson]) -> Ints:
    """Sorted. What occurs in only one or two works would be learnt by heart."""
    counted = [np.unique(lesson.nodes.features, return_counts=True) for lesson in lessons]
    found, counts = map(np.concatenate, zip(*counted, strict=True))
    features, places = np.unique(found, return_inverse=True)
    works = np.bincount(places, np.minimum(counts / _ENOUGH_IN_A_WORK, 1))
    common: Ints = features[works >= _LEAST_WORKS]
    return common


class Course:
    """Some lessons end to end. A feature is its place in `features` plus one, or else 0."""

    def __init__(self, lessons: Sequence[Lesson], features: Ints) -> None:
        self._lines = concatenated([lesson.lines for lesson in lessons])
        self._edges = concatenated([lesson.edges for lesson in lessons])
        self._nodes = concatenated([_numbered(lesson.nodes, features) for lesson in lessons])
        self._node_bounds, self._edge_bounds, self._slot_bounds = map(_bounds, self._lines[:3])

    def epoch(self, chance: np.random.Generator) -> list[tuple[Ints, Ints]]:
        """For each batch, the first line of each of its sentences, and the line after its last."""
        count = len(self._lines.nodes)
        sizes = chance.choice(list(_LINES_TOGETHER), count, p=list(_LINES_TOGETHER.values()))
        bounds = np.unique(np.minimum(_bounds(sizes), count))
        teaching = np.add.reduceat(self._lines.is_teachable, bounds[:-1]) > 0
        drawn = teaching & (chance.random(len(bounds) - 1) < self._lines.chance[bounds[:-1]])
        batches = list(self._alike(bounds[:-1][drawn], bounds[1:][drawn], chance))
        return [batches[number] for number in chance.permutation(len(batches))]

    def batch(self, firsts: Ints, stops: Ints) -> Batch:
        lines = spread(firsts, stops)[1]
        of_node, nodes = spread(self._node_bounds[lines], self._node_bounds[lines + 1])
        of_edge, edges = spread(self._edge_bounds[lines], self._edge_bounds[lines + 1])
        node_bounds, edge_bounds, slot_bounds = (_bounds(sizes[lines]) for sizes in self._lines[:3])
        own_nodes = Nodes._make(column.take(nodes, 0) for column in self._nodes)
        own_edges = Edges._make(column.take(edges) for column in self._edges)
        slots = {name: getattr(own_nodes, name) + slot_bounds[of_node] for name in _SLOTS}
        graph = Graph(node_bounds, edge_bounds, _shifted(own_edges.edge, node_bounds[of_edge]))
        length = int(slot_bounds[-1]) // len(firsts)
        return Batch(len(firsts), length, graph, own_nodes._replace(**slots), own_edges)

    def _alike(
        self, firsts: Ints, stops: Ints, chance: np.random.Generator
    ) -> Iterator[tuple[Ints, Ints]]:
        """Sentences of one length need no padding. Those of a very rare length are left out."""
        lengths = self._slot_bounds[stops] - self._slot_bounds[firsts]
        for length in np.unique(lengths).tolist():
            own = chance.permutation(np.flatnonzero(lengths == length))
            if count := round(len(own) * length / _SLOTS_A_BATCH + 0.25):
                yield from ((firsts[part], stops[part]) for part in np.array_split(own, count))


_SLOTS = "slot", "next_slot"


def _numbered(nodes: Nodes, features: Ints) -> Nodes:
    own, places = np.unique(nodes.features, return_inverse=True)
    numbers = (positions_in(features, own) + 1).astype(np.int32)
    return nodes._replace(features=numbers[places].reshape(nodes.features.shape))


def _bounds(sizes: Ints) -> Ints:
    return np.concatenate(([0], np.cumsum(sizes)))


def _shifted(edges: Rows, offsets: Ints) -> Rows:
    shifted = edges.copy()
    for end in ("source", "target"):
        shifted[end] += offsets
    return shifted
