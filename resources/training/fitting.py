"""Fits the weights of `analysis/features.py`, so that the corpus's own analyses are the likeliest.

A work is analysed with tables that were counted without it, as a user's text will be. Otherwise
every word would be known, and the weights would trust the tables too much. The gradient is the
features of the paths that agree with the corpus, less those of all paths, each by its probability.
"""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np

from sandhi_core.analysis import context, decoding
from sandhi_core.analysis.classes import class_name
from sandhi_core.analysis.context import NONE
from sandhi_core.analysis.features import WEIGHT_COUNT, first_guess, names
from sandhi_core.analysis.lines import Lines, cut_lines, habits_row
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.spelling import keys_of
from sandhi_core.analysis.workspace import EDGES, NODES, Features, Workspace, new_workspace
from sandhi_core.arrays import Floats, Ints
from sandhi_core.corpus.habits import registers_of, spacing_of
from sandhi_core.corpus.segments import LONGEST_SEGMENT
from sandhi_core.corpus.symbols import CODE_COUNT, EDGE, FIRST_SPACED, LETTERS, PADDING, encode
from sandhi_core.grammar import from_iast
from sandhi_core.kernels.jit import jitted
from training.corpus import Sentence, Work
from training.tables import write_table

_SENTENCES_A_WORK = 1200  # so that no long work outweighs the rest
_BATCH, _EPOCHS, _RATE, _DECAY = 250, 4, 0.15, 0.5
_NEGLIGIBLE = 0.005
_DRIFT = 6  # letters by which a word may stand from where its sentence's words put it

forward_backward = jitted(context.forward_backward)
weigh_line, word_key = jitted(decoding.weigh_line), jitted(decoding.word_key)


class Gold(NamedTuple):
    """The corpus's words of some lines."""

    bounds: Ints
    key: Ints
    lemma: Ints
    word_class: Ints
    column: Floats  # about where it starts


class Examples(NamedTuple):
    model: Model
    lines: Lines
    gold: Gold


def examples_of(model: Model, folder: Path, works: Sequence[Work], seed: int) -> Examples:
    """`model` was built from the tables in `folder`, which know nothing of these works."""
    chance = random.Random(seed)
    chosen = []
    for work in works:
        usable = [(s, symbols) for s in work.sentences if len(symbols := _symbols(s))]
        if usable:
            whole = np.concatenate([symbols for _, symbols in usable])
            habits = habits_row(spacing_of(whole), registers_of(whole, folder))
            sample = chance.sample(usable, min(len(usable), _SENTENCES_A_WORK))
            chosen += [(sentence, symbols, habits) for sentence, symbols in sample]
    chance.shuffle(chosen)
    sentences, streams, all_habits = zip(*chosen, strict=True)
    padding = np.full(PADDING, EDGE, np.uint8)
    lengths = np.array([len(symbols) for symbols in streams])
    stops = np.cumsum(lengths + PADDING)
    stream = np.concatenate(
        [part for symbols in streams for part in (padding, symbols)] + [padding]
    )
    lines = cut_lines(stream, stops - lengths, stops, np.array(all_habits))
    return Examples(model, lines, _gold(model, sentences, lengths))


def fit(folds: Sequence[Examples], seed: int) -> Floats:
    """AdaGrad, with a pull towards the first guess. The result is the mean of the last epoch."""
    chance, work = random.Random(seed), new_workspace(keeps_features=True)
    start = first_guess()
    weights, squares, mean = start.copy(), np.ones(WEIGHT_COUNT), np.zeros(WEIGHT_COUNT)
    batches = [(fold, n) for fold in folds for n in range(0, len(fold.lines.origin), _BATCH)]
    for _ in range(_EPOCHS):
        chance.shuffle(batches)
        mean[:] = 0
        for (model, lines, gold), first in batches:
            gradient = _DECAY / len(batches) * (start - weights)
            stop = min(first + _BATCH, len(lines.origin))
            _add_gradient(model._replace(weights=weights), lines, gold, first, stop, work, gradient)
            squares += gradient**2
            weights += _RATE * gradient / np.sqrt(squares)
            mean += weights / len(batches)
    return mean


def write_weights(folder: Path, weights: Floats) -> None:
    rows = (
        [*name, f"{weight:.3f}"]
        for name, weight in zip(names(), weights, strict=True)
        if abs(weight) >= _NEGLIGIBLE
    )
    write_table(folder / "weights.tsv", "family, feature, weight", rows, "Fitted to the DCS.")


def _symbols(sentence: Sentence) -> np.ndarray:
    """Nothing, for a sentence that is too long or is not whole."""
    strings = from_iast(sentence.text).split()
    letters = "".join(strings)
    is_whole = all(token.form for token in sentence.tokens) and set(letters) <= set(LETTERS[1:-1])
    if not (is_whole and 0 < len(letters) <= LONGEST_SEGMENT and sentence.tokens):
        return np.zeros(0, np.uint8)
    symbols = encode(letters).copy()
    symbols[np.cumsum([len(string) for string in strings[:-1]], dtype=np.intp)] |= FIRST_SPACED
    symbols[0] |= EDGE
    return symbols


def _gold(model: Model, sentences: Sequence[Sentence], lengths: Ints) -> Gold:
    tokens = [token for sentence in sentences for token in sentence.tokens]
    known = model.context.class_names
    classes = {known.at(number): number for number in range(len(known.bounds) - 1)}
    lemmas = {lemma: model.lemmas.number_of(lemma) or NONE for lemma in {t.lemma for t in tokens}}
    return Gold(
        np.cumsum([0, *(len(sentence.tokens) for sentence in sentences)]),
        keys_of([token.form for token in tokens]),
        np.array([lemmas[token.lemma] for token in tokens]),
        np.array(
            [
                classes.get(class_name(tag, form, lemma)) or classes.get(class_name(tag), NONE)
                for form, lemma, tag in tokens
            ]
        ),
        np.array([c for s, n in zip(sentences, lengths, strict=True) for c in _columns(s, n)]),
    )


def _columns(sentence: Sentence, length: int) -> Iterator[float]:
    sizes = [len(token.form) for token in sentence.tokens]
    before = 0
    for size in sizes:
        yield 2 + before * length / sum(sizes)
        before += size


@numba.njit(error_model="numpy")  # type: ignore[untyped-decorator]
def _add_gradient(
    model: Model, lines: Lines, gold: Gold, first: int, stop: int, work: Workspace, gradient: Floats
) -> None:
    for line in range(first, stop):
        total = weigh_line(model, lines, line, work)
        if total == 0:
            continue
        nodes, edges = _probabilities(total, work)
        places = _places_in_gold(model, lines, gold, line, work)
        for edge in work.edges[: work.sizes[EDGES]]:
            if not places[edge["source"]] << 1 & places[edge["target"]]:
                edge["weight"] = 0.0
        # A line whose right path was not even plausible teaches nothing about the weights.
        total = forward_backward(work)
        if total > 0:
            right_nodes, right_edges = _probabilities(total, work)
            for row in range(1, len(nodes) - 1):
                _add(gradient, work.node_features, row, right_nodes[row] - nodes[row])
            for row in range(len(edges)):
                _add(gradient, work.edge_features, row, right_edges[row] - edges[row])


@numba.njit(error_model="numpy")  # type: ignore[untyped-decorator]
def _add(gradient: Floats, features: Features, row: int, amount: float) -> None:
    for column in range(features.places.shape[1]):
        gradient[features.places[row, column]] += amount * features.values[row, column]


@numba.njit(error_model="numpy")  # type: ignore[untyped-decorator]
def _probabilities(total: float, work: Workspace) -> tuple[Floats, Floats]:
    nodes, edges = np.empty(work.sizes[NODES]), np.empty(work.sizes[EDGES])
    for number in range(len(nodes)):
        nodes[number] = work.nodes[number]["forward"] * work.nodes[number]["backward"] / total
    for number in range(len(edges)):
        edge = work.edges[number]
        source, target = work.nodes[edge["source"]], work.nodes[edge["target"]]
        edges[number] = source["forward"] * edge["weight"] * target["weight"] * target["backward"]
    return nodes, edges / total


@numba.njit(error_model="numpy")  # type: ignore[untyped-decorator]
def _places_in_gold(model: Model, lines: Lines, gold: Gold, line: int, work: Workspace) -> Ints:
    """For each node, a mask of the corpus's words that it stands for. Bit 0 is the line's start.

    A word takes the nodes that agree with it best: in its form, and then in its lemma and its
    class.
    """
    count, first = work.sizes[NODES], gold.bounds[line]
    words = min(gold.bounds[line + 1] - first, 61)
    places, keys = np.zeros(count, np.int64), np.zeros(count, np.int64)
    for number in range(1, count - 1):
        keys[number] = word_key(model, lines, line, work.nodes[number]["arc"], work)
    for word in range(words):
        agreement = np.zeros(count, np.int64)
        for number in range(1, count - 1):
            node = work.nodes[number]
            column = work.kept[node["arc"]]["start"] // CODE_COUNT
            if (
                keys[number] == gold.key[first + word]
                and abs(column - gold.column[first + word]) < _DRIFT
            ):
                agreement[number] = 1 + 2 * (node["lemma"] == gold.lemma[first + word])
                agreement[number] += node["word_class"] == gold.word_class[first + word]
        places[agreement == max(agreement.max(), 1)] |= 2 << word
    places[0], places[count - 1] = 1, 2 << words
    return places
