"""Fits the weights of `analysis/features.py`, so that the corpus's own analyses are the likeliest.

The gradient is the features of the paths that agree with the corpus, less those of all paths, each
by its probability.
"""

import random
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from sandhi_core.analysis.features import WEIGHT_COUNT, first_guess, names
from sandhi_core.analysis.lattice import IMPOSSIBLE, Graph, Scores
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.pairs import scores_with_features
from sandhi_core.analysis.paths import Probabilities, probabilities_of
from sandhi_core.arrays import Flags, Floats, totals
from training.examples import CorpusLine, Example, example_of
from training.tables import write_table

_SENTENCES_A_WORK = 1200  # so that no long work outweighs the rest
_BATCH, _EPOCHS, _RATE, _DECAY = 250, 4, 0.15, 0.5
_NEGLIGIBLE = 0.005

Batch = tuple[Model, Example]


def batches_of(model: Model, works: Sequence[Sequence[CorpusLine]], seed: int) -> list[Batch]:
    chance = random.Random(seed)
    lines = [one for own in works for one in chance.sample(own, min(len(own), _SENTENCES_A_WORK))]
    chance.shuffle(lines)
    return [(model, example_of(model, lines[n : n + _BATCH])) for n in range(0, len(lines), _BATCH)]


def fit(batches: Sequence[Batch], seed: int) -> Floats:
    """AdaGrad, with a pull towards the first guess. The result is the mean of the last epoch."""
    chance, start = random.Random(seed), first_guess()
    weights, squares, mean = start.copy(), np.ones(WEIGHT_COUNT), np.zeros(WEIGHT_COUNT)
    for _ in range(_EPOCHS):
        mean[:] = 0
        for model, example in chance.sample(batches, len(batches)):
            gradient = _gradient(model._replace(weights=weights), example)
            gradient += _DECAY / len(batches) * (start - weights)
            squares += gradient**2
            weights += _RATE * gradient / np.sqrt(squares)
            mean += weights / len(batches)
    return mean


def right_paths(graph: Graph, scores: Scores, is_right: Flags) -> Probabilities:
    """The probabilities among the paths that agree with the corpus."""
    return probabilities_of(
        graph, Scores(scores.nodes, np.where(is_right, scores.edges, IMPOSSIBLE))
    )


def score_gradient(graph: Graph, scores: Scores, is_right: Flags) -> Scores:
    """How the logarithm of the right paths' probability grows with each score.

    A line whose right path is not even in the lattice teaches nothing.
    """
    right, found = right_paths(graph, scores, is_right), probabilities_of(graph, scores)
    has_it = right.nodes[graph.node_bounds[:-1]] > 0
    return Scores(
        (right.nodes - found.nodes) * has_it.repeat(np.diff(graph.node_bounds)),
        (right.edges - found.edges) * has_it.repeat(np.diff(graph.edge_bounds)),
    )


def write_weights(folder: Path, weights: Floats) -> None:
    rows = (
        [*name, f"{weight:.3f}"]
        for name, weight in zip(names(), weights, strict=True)
        if abs(weight) >= _NEGLIGIBLE
    )
    write_table(folder / "weights.tsv", "family, feature, weight", rows, "Fitted to the DCS.")


def _gradient(model: Model, example: Example) -> Floats:
    scores, *features = scores_with_features(model, example.lattice)
    gradient = score_gradient(example.lattice.graph, scores, example.is_right)
    of_nodes, of_edges = (
        totals(places.ravel(), (values * amounts[:, None]).ravel(), WEIGHT_COUNT)
        for (places, values), amounts in zip(features, gradient, strict=True)
    )
    return of_nodes + of_edges
