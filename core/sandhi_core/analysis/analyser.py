"""Analyses segments of a letter stream into rows of `WORD`.

The rows of a segment depend on nothing but its letters and its text's habits. They come in the
order of the segments, and within one by their starts.
"""

import threading
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core.analysis.decoding import analyse
from sandhi_core.analysis.lines import Lines, cut_lines, habits_row
from sandhi_core.analysis.model import Model, load_model
from sandhi_core.analysis.workspace import MOST_NODES, ROWS, WORD, Workspace, new_workspace
from sandhi_core.arrays import Flags, Floats, Ints, Rows, spread
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.symbols import EDGE

_of_this_thread = threading.local()
_habits_of_texts: WeakKeyDictionary[Shard, tuple[Ints, Floats]] = WeakKeyDictionary()


def segments_between(shard: Shard, starts: Ints, ends: Ints) -> Ints:
    """The numbers of the segments that have a letter of any of these ranges of positions."""
    firsts = shard.segments.searchsorted(starts.astype(np.int32), "right") - 1
    stops = shard.segments.searchsorted(ends.astype(np.int32))
    numbers = np.unique(spread(np.maximum(firsts, 0), stops)[1])
    is_text: Flags = shard.symbols[shard.segments[numbers]] != EDGE
    return numbers[is_text]


def segments_of(shard: Shard, part: range) -> Ints:
    return segments_between(shard, np.array([part.start]), np.array([part.stop]))[: len(part)]


def analyse_segments(shard: Shard, segments: Ints, *, in_detail: bool = False) -> Rows:
    starts, stops = shard.segments[segments], shard.segments[segments + 1]
    lines = cut_lines(shard.symbols, starts, stops, _habits(shard, starts))
    return analyse_lines(load_model(), lines, in_detail=in_detail)


def analyse_lines(model: Model, lines: Lines, *, in_detail: bool = False) -> Rows:
    parts, line, work = [np.empty(0, WORD)], 0, _workspace()
    while line < len(lines.origin):
        rows = np.empty(len(lines.symbols) // 2 + MOST_NODES, WORD)
        line = analyse(model, lines, line, int(in_detail), work, rows)
        parts.append(rows[: work.sizes[ROWS]])
    rows = np.concatenate(parts)
    return rows[np.argsort(rows["start"], kind="stable")]


def _workspace() -> Workspace:
    if not hasattr(_of_this_thread, "workspace"):
        _of_this_thread.workspace = new_workspace()
    workspace: Workspace = _of_this_thread.workspace
    return workspace


def _habits(shard: Shard, positions: Ints) -> Floats:
    if shard not in _habits_of_texts:
        facts = shard.bundle.facts
        stops = [text[part][1] for part in ("main", "notes") for text in facts]
        habits = [habits_row(text["spacing"], text["registers"]) for text in facts]
        _habits_of_texts[shard] = np.array(stops), np.array(2 * habits)
    part_stops, rows = _habits_of_texts[shard]
    return rows[part_stops.searchsorted(positions, "right")]
