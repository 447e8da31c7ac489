"""Scores a lattice by each word alone, and by each pair of neighbours.

In "puṇyā gaṅgā" the first word is puṇyā or puṇyāḥ. Both are common, but a nominative singular
feminine is far likelier before another than a plural is. A score is the sum of the weights of some
features (`features.py`), which makes this a conditional random field.
"""

from math import log
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis import features as f
from sandhi_core.analysis.classes import (
    FIT_STEPS,
    LEMMA_BITS,
    PAIR_BITS,
    PAIR_HASH,
    STEP_BITS,
    Context,
)
from sandhi_core.analysis.lattice import Lattice, Scores
from sandhi_core.analysis.lines import vedic_share
from sandhi_core.analysis.model import Model
from sandhi_core.arrays import Dimensions, Float32s, Float64s, Int32s
from sandhi_core.kernels import inline, kernel, signed

_CATEGORIES, _GAPS, _KINDS, _COUNTS = len(f.CATEGORIES), len(f.GAPS), len(f.KINDS), len(f.COUNTS)
_USUAL_LOG = -9.0  # of a word's frequency; measuring from here keeps the weights apart when fitting


class Features(NamedTuple):
    """The place and the value of each feature of each node, or of each edge."""

    places: Annotated[Int32s, Dimensions(2)]
    values: Annotated[Float32s, Dimensions(2)]


def pair_scores(model: Model, lattice: Lattice) -> Scores:
    return _scores(model, lattice, _room(0, 0), _room(0, 0))


def scores_with_features(model: Model, lattice: Lattice) -> tuple[Scores, Features, Features]:
    """For fitting the weights."""
    of_nodes = _room(len(lattice.nodes), f.WORD_FEATURES)
    of_edges = _room(len(lattice.edges), f.PAIR_FEATURES)
    return _scores(model, lattice, of_nodes, of_edges), of_nodes, of_edges


def _room(*shape: int) -> Features:
    return Features(np.zeros(shape, np.int32), np.zeros(shape, np.float32))


def _scores(model: Model, lattice: Lattice, of_nodes: Features, of_edges: Features) -> Scores:
    scores = Scores(np.zeros(len(lattice.nodes)), np.empty(len(lattice.edges)))
    _score_pairs(model.context, model.weights, lattice, scores, of_nodes, of_edges)
    return scores


@kernel
def _score_pairs(
    context: Context,
    weights: Float64s,
    lattice: Lattice,
    scores: Scores,
    of_nodes: Features,
    of_edges: Features,
) -> int:
    for line in range(len(lattice.node_bounds) - 1):
        vedic = vedic_share(lattice.lines, line)
        for row in range(lattice.node_bounds[line] + 1, lattice.node_bounds[line + 1] - 1):
            own = _word_score(context, weights, lattice, row, of_nodes)
            scores.nodes[row] = own + _USUAL_LOG + log(lattice.nodes[row]["prior"])
        for row in range(lattice.edge_bounds[line], lattice.edge_bounds[line + 1]):
            own = _pair_score(context, weights, lattice, row, vedic, of_edges)
            scores.edges[row] = own + log(lattice.edges[row]["prior"])
    return 0


@inline
def _word_score(
    context: Context, weights: Float64s, lattice: Lattice, row: int, kept: Features
) -> float:
    node = lattice.nodes[row]
    evidence, length = signed(node["evidence"]), node["body_end"] - node["body_start"]
    source, level = min(evidence, f.SEEN), context.lemma_level[node["counted_lemma"], 2]
    shape = (source * 2 + node["link"]) * (f.LONGEST + 1) + min(length, f.LONGEST)
    return (
        _term(weights, kept, row, 0, f.FREQUENCY + source, log(node["frequency"]) - _USUAL_LOG)
        + _term(weights, kept, row, 1, f.COUNT + evidence, 1.0)
        + _term(weights, kept, row, 2, f.LEMMA_COUNT + source * f.LEVELS + level, 1.0)
        + _term(weights, kept, row, 3, f.LENGTH + shape, 1.0)
        + _term(weights, kept, row, 4, f.CATEGORY + source * _CATEGORIES + node["category"], 1.0)
    )


@inline
def _pair_score(
    context: Context, weights: Float64s, lattice: Lattice, row: int, vedic: float, kept: Features
) -> float:
    edge = lattice.edges[row]
    left, right = lattice.nodes[edge["source"]], lattice.nodes[edge["target"]]
    kind, gap, link = signed(edge["kind"]), signed(edge["gap"]), signed(left["link"])
    before, after = signed(left["category"]), signed(right["category"])
    fit = context.fit[left["word_class"], right["word_class"]] / FIT_STEPS
    seen = _times_seen(
        context, (2 * left["counted_lemma"] + link) << LEMMA_BITS | right["counted_lemma"]
    )
    level = signed(context.lemma_level[left["counted_lemma"], link]) + signed(
        context.lemma_level[right["counted_lemma"], 2]
    )
    level = min(max(level - context.total_level[0] - f.NEVER_EXPECTED, 0), f.PAIR_LEVELS - 1)
    pair = (link * _COUNTS + seen) * f.PAIR_LEVELS + level
    return (
        _term(weights, kept, row, 0, f.CLASS_PAIR + link, fit)
        + _term(weights, kept, row, 1, f.CATEGORY_PAIR + before * _CATEGORIES + after, 1.0)
        + _term(weights, kept, row, 2, f.LEMMA_PAIR + pair, 1.0)
        + _term(weights, kept, row, 3, f.JUNCTION + (kind * _GAPS + gap) * 2 + link, 1.0)
        + _term(weights, kept, row, 4, f.VEDIC_JUNCTION + kind, vedic)
        + _term(weights, kept, row, 5, f.JUNCTION_AFTER + before * _KINDS + kind, 1.0)
        + _term(weights, kept, row, 6, f.GAP_AFTER + before * _GAPS + gap, 1.0)
        + _term(weights, kept, row, 7, f.GAP_BEFORE + after * _GAPS + gap, 1.0)
    )


@inline
def _times_seen(context: Context, key: int) -> int:
    """The step of a pair's count, or 0."""
    slot = key * PAIR_HASH >> (64 - PAIR_BITS)
    while True:
        stored = context.pairs[slot & ((1 << PAIR_BITS) - 1)]
        if stored == 0 or stored >> STEP_BITS == key:
            count: int = stored & ((1 << STEP_BITS) - 1)
            return count
        slot += 1


@inline
def _term(
    weights: Float64s, kept: Features, row: int, column: int, place: int, value: float
) -> float:
    if len(kept.places):
        kept.places[row, column], kept.values[row, column] = place, value
    term: float = weights[place] * value
    return term
