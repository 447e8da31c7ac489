"""Analyses a letter stream: builds a lattice, scores it and decodes it.

The rows of a sentence depend on nothing but its letters, its text's habits, and what is `asked`.
"""

from functools import cache
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core.analysis.building import build_lattice
from sandhi_core.analysis.decoding import decode
from sandhi_core.analysis.lines import NOTHING_ASKED, Lines, cut_lines, habits_row
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.network.features import class_features, inputs_of
from sandhi_core.analysis.network.scoring import sentence_scores
from sandhi_core.analysis.network.weights import load_network
from sandhi_core.analysis.pairs import pair_scores
from sandhi_core.analysis.paths import probabilities_of
from sandhi_core.analysis.pruning import LEAST_KEPT, pruned, worth_keeping
from sandhi_core.analysis.table import WordTable
from sandhi_core.arrays import Floats, Ints, spread
from sandhi_core.corpus.shard import Shard

_WORTH_WRITING = 0.004  # the probability of an analysis
_WORTH_SKETCHING = 1e-4

_habits_of_texts: WeakKeyDictionary[Shard, tuple[Ints, Floats]] = WeakKeyDictionary()


def analyse(shard: Shard, sentences: Ints, asked: Ints = NOTHING_ASKED) -> WordTable:
    firsts, stops = shard.sentences[sentences], shard.sentences[sentences + 1]
    model, lines = load_model(), lines_of(shard, spread(firsts, stops)[1])
    lattice = build_lattice(model, lines._replace(asked=asked))
    lattice, scores, _ = pruned(lattice, pair_scores(model, lattice))
    inputs = inputs_of(model, _class_features(), lattice, scores)
    bounds = np.append(0, np.cumsum(stops - firsts))
    scores = sentence_scores(load_network(), lattice, inputs, scores, bounds)
    return decode(model, lattice, probabilities_of(lattice.graph, scores), _WORTH_WRITING)


def sketch(shard: Shard, segments: Ints, asked: Ints = NOTHING_ASKED) -> WordTable:
    """The words as they are before the network has read them, which takes far less time.

    The network only chooses among what has `LEAST_KEPT` here. So what has less is not in the
    analysis, and what leaves its rivals less is certain there.
    """
    model = load_model()
    lattice = build_lattice(model, lines_of(shard, segments)._replace(asked=asked))
    found = probabilities_of(lattice.graph, pair_scores(model, lattice))
    kept, _ = worth_keeping(lattice.graph, found)
    found.nodes[kept] = found.nodes[kept].clip(LEAST_KEPT)
    return decode(model, lattice, found, _WORTH_SKETCHING)


@cache
def _class_features() -> Ints:
    return class_features(load_model().context.class_names)


def lines_of(shard: Shard, segments: Ints) -> Lines:
    starts, stops = shard.segments[segments], shard.segments[segments + 1]
    return cut_lines(shard.symbols, starts, stops, _habits(shard, starts))


def _habits(shard: Shard, positions: Ints) -> Floats:
    if shard not in _habits_of_texts:
        facts = shard.bundle.facts
        stops = [text[part][1] for part in ("main", "notes") for text in facts]
        habits = [habits_row(t["spacing"], t["registers"], t["hybrid_share"]) for t in facts]
        _habits_of_texts[shard] = np.array(stops), np.array(2 * habits)
    part_stops, rows = _habits_of_texts[shard]
    return rows[part_stops.searchsorted(positions, "right")]
