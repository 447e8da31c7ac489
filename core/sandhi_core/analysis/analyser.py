"""Analyses segments of a letter stream: builds their lattice, scores it and decodes it.

The rows of a segment depend on nothing but its letters and its text's habits.
"""

from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core.analysis.building import build_lattice
from sandhi_core.analysis.decoding import decode
from sandhi_core.analysis.lines import Lines, cut_lines, habits_row
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.pairs import pair_scores
from sandhi_core.analysis.table import WordTable
from sandhi_core.arrays import Floats, Ints
from sandhi_core.corpus.shard import Shard

_habits_of_texts: WeakKeyDictionary[Shard, tuple[Ints, Floats]] = WeakKeyDictionary()


def analyse(shard: Shard, segments: Ints) -> WordTable:
    model = load_model()
    lattice = build_lattice(model, lines_of(shard, segments))
    return decode(model, lattice, pair_scores(model, lattice))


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
