"""Runs the network over the sentences of a lattice. `training/network.py` is the same in PyTorch.

1. A node's features are embedded and summed. A slot's input is its nodes', each by its share.
2. Two layers of LSTM read the slots in both directions.
3. A node is scored from its embedding, and from the states at its slot and at the next.
4. An edge is scored by the product of some more outputs of its two nodes.
"""

from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.lattice import Lattice, Scores
from sandhi_core.analysis.network.features import Inputs
from sandhi_core.analysis.network.weights import (
    BUCKET_SHIFT,
    EDGE_WIDTH,
    EMBEDDING_ONE,
    ONE,
    Layer,
    Network,
    Recurrent,
)
from sandhi_core.arrays import Dimensions, Float32s, Int16s, Int32s, Int64s, Ints, UInt32s
from sandhi_core.kernels import PRODUCTS, inline, kernel, multiply, signed

_Matrix = Annotated[Float32s, Dimensions(2)]
_WholeMatrix = Annotated[Int16s, Dimensions(2)]
_f = np.float32  # a plain number would make a kernel's arithmetic twice as wide, and slower
_HIGHEST = 31.0  # so many times ONE fits into 16 bits


class _Work(NamedTuple):
    """The matrices have a row for each node, or for each slot, of one sentence."""

    embedded: _WholeMatrix
    outputs: _Matrix
    pooled: _Matrix
    inputs: _WholeMatrix
    lower: _WholeMatrix  # the forward state, and then the backward one
    upper: _WholeMatrix
    here: _Matrix
    after: _Matrix
    vector: Int16s
    sums: Int32s
    values: Float32s
    cell: Float32s


def sentence_scores(
    network: Network, lattice: Lattice, inputs: Inputs, scores: Scores, sentences: Ints
) -> Scores:
    """`sentences` has the number of the first line of each, and then the number of lines."""
    corrected = Scores(network.trust * scores.nodes, network.trust * scores.edges)
    nodes, slots = (
        int(np.diff(bounds[sentences]).max(initial=0))
        for bounds in (lattice.node_bounds, inputs.slot_bounds)
    )
    width, state = network.embeddings.shape[1], len(network.lower.forward.bias) // 4
    longest = 4 * state + width  # no layer has more inputs or outputs
    work = _Work(
        embedded=np.empty((nodes, width), np.int16),
        outputs=np.empty((nodes, PRODUCTS), np.float32),
        pooled=np.empty((slots, width), np.float32),
        inputs=np.empty((slots, width), np.int16),
        lower=np.empty((slots, 2 * state), np.int16),
        upper=np.empty((slots, 2 * state), np.int16),
        here=np.empty((slots, len(network.here.bias)), np.float32),
        after=np.empty((slots, len(network.after.bias)), np.float32),
        vector=np.empty(longest, np.int16),
        sums=np.empty(longest, np.int32),
        values=np.empty(longest, np.float32),
        cell=np.empty(state, np.float32),
    )
    _score_sentences(network, lattice, inputs, sentences.astype(np.int64), work, corrected)
    return corrected


@kernel
def _score_sentences(
    network: Network, lattice: Lattice, inputs: Inputs, lines: Int64s, work: _Work, scores: Scores
) -> int:
    for sentence in range(len(lines) - 1):
        line, stop = lines[sentence], lines[sentence + 1]
        node, nodes = (
            lattice.node_bounds[line],
            lattice.node_bounds[stop] - lattice.node_bounds[line],
        )
        slot, slots = inputs.slot_bounds[line], inputs.slot_bounds[stop] - inputs.slot_bounds[line]
        work.pooled[:slots] = 0
        for own in range(nodes):
            pooled = work.pooled[inputs.slot[node + own] - slot]
            _embed(network, inputs.features[node + own], work.embedded[own], work)
            for place in range(len(pooled)):
                pooled[place] += inputs.share[node + own] * _f(work.embedded[own, place])
        _read(network, slots, work)
        for own in range(nodes):
            here, after = inputs.slot[node + own] - slot, inputs.next_slot[node + own] - slot
            scores.nodes[node + own] += _score_node(network, own, here, after, work)
        for number in range(lattice.edge_bounds[line], lattice.edge_bounds[stop]):
            edge = lattice.edges[number]
            left, right = work.outputs[edge["source"] - node], work.outputs[edge["target"] - node]
            for place in range(1, 1 + EDGE_WIDTH):
                scores.edges[number] += left[place] * right[place + EDGE_WIDTH]
    return 0


@inline
def _embed(network: Network, features: UInt32s, embedded: Int16s, work: _Work) -> None:
    """A feature that was too rare to be learnt adds nothing."""
    sums = work.vector[: len(embedded)]
    sums[:] = 0
    for feature in features:
        bucket = signed(feature) >> BUCKET_SHIFT
        for number in range(network.buckets[bucket], network.buckets[bucket + 1]):
            if network.features[number] == feature:
                row = network.embeddings[number]
                for place in range(len(sums)):
                    sums[place] += row[place]
    for place in range(len(sums)):
        embedded[place] = _rounded(_f(ONE) * _tanh(_f(sums[place]) * _f(1 / EMBEDDING_ONE)))


@inline
def _read(network: Network, slots: int, work: _Work) -> None:
    for slot in range(slots):
        for place in range(work.inputs.shape[1]):
            work.inputs[slot, place] = _rounded(work.pooled[slot, place])
    _both_ways(network.lower, work.inputs[:slots], work.lower, work)
    _both_ways(network.upper, work.lower[:slots], work.upper, work)
    for slot in range(slots):
        _apply(network.here, work.upper[slot], work.here[slot], work)
        _apply(network.after, work.upper[slot], work.after[slot], work)


@inline
def _both_ways(layers: Recurrent, inputs: Int16s, states: Int16s, work: _Work) -> None:
    width, size, cell = inputs.shape[1], len(work.cell), work.cell
    vector, gates = work.vector[: width + size], work.values
    state = vector[width:]
    taken, kept, new, shown = gates, gates[size:], gates[2 * size :], gates[3 * size :]
    for way in range(2):
        layer = layers.backward if way else layers.forward
        cell[:], state[:] = 0, 0
        for step in range(len(inputs)):
            slot = len(inputs) - 1 - step if way else step
            _copy(inputs[slot], vector)
            _apply(layer, vector, gates, work)
            for n in range(size):
                cell[n] = _sigmoid(kept[n]) * cell[n] + _sigmoid(taken[n]) * _tanh(new[n])
                state[n] = _rounded(_f(ONE) * _sigmoid(shown[n]) * _tanh(cell[n]))
            _copy(state, states[slot, way * size :])


@inline
def _score_node(network: Network, node: int, slot: int, next_slot: int, work: _Work) -> float:
    """What `here` and `own` have beyond the width of `after` is multiplied, not added."""
    here, after, own = work.here[slot], work.after[next_slot], work.values
    hidden = work.vector[: len(after)]
    _apply(network.own, work.embedded[node], own, work)
    for n in range(len(hidden)):
        hidden[n] = _rounded(_f(ONE) * min(max(here[n] + after[n] + own[n], _f(0)), _f(_HIGHEST)))
    _apply(network.out, hidden, work.outputs[node], work)
    score: float = work.outputs[node, 0]
    for n in range(len(hidden), len(here)):
        score += here[n] * own[n]
    return score


@inline
def _apply(layer: Layer, inputs: Int16s, outputs: Float32s, work: _Work) -> None:
    for block in range(len(layer.blocks)):
        multiply(layer.blocks[block], inputs, work.sums[block * PRODUCTS :])
    for n in range(len(layer.bias)):
        outputs[n] = _f(work.sums[n]) * _f(1 / ONE**2) + layer.bias[n]


@inline
def _copy(source: Int16s, target: Int16s) -> None:
    for place in range(len(source)):
        target[place] = source[place]


@inline
def _rounded(number: np.float32) -> np.int32:
    return np.int32(np.rint(number))


@inline
def _sigmoid(x: np.float32) -> np.float32:
    return _f(0.5) + _f(0.5) * _tanh(_f(0.5) * x)


@inline
def _tanh(x: np.float32) -> np.float32:
    """Lambert's continued fraction, within 0.002. It needs no library, and runs on vectors."""
    x = min(max(x, _f(-3.6)), _f(3.6))
    square = x * x
    above = x * (_f(945) + square * (_f(105) + square))
    return above / (_f(945) + square * (_f(420) + _f(15) * square))
