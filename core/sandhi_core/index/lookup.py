"""The one place to ask "what are the words here?".

The answer comes from the index if there is one, and is otherwise worked out on the spot. It is the
same either way.
"""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core.analysis.analyser import analyse
from sandhi_core.analysis.table import WordTable, empty_table, joined
from sandhi_core.analysis.words import TextWord, text_words
from sandhi_core.arrays import Flags, Ints, spread
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.symbols import EDGE
from sandhi_core.corpus.text import Text
from sandhi_core.index.store import indexed_part, stored_table
from sandhi_core.progress import Progress
from sandhi_core.system.processes import in_threads

_SEGMENTS_AT_ONCE = 500

_remembered: WeakKeyDictionary[Text, WordTable] = WeakKeyDictionary()


def is_indexed(shard: Shard) -> bool:
    return stored_table(shard) is not None


def table_around(shard: Shard, starts: Ints, ends: Ints) -> WordTable:
    """It has the words of each segment that these ranges of positions touch, and may have more."""
    table = _stored(shard, ends)
    return analyse(shard, _segments(shard, starts, ends)) if table is None else table


def table_at(shard: Shard, starts: Ints, ends: Ints) -> WordTable:
    """The same, with no more."""
    return _table(shard, _segments(shard, starts, ends))


def table_of(text: Text, progress: Progress) -> WordTable:
    """The words of a whole main text. They are remembered for as long as the text is in use."""
    if (table := stored_table(text.shard)) is not None:
        return table.between(text.main.start, text.main.stop)
    if text not in _remembered:
        batches, parts = batches_of(text.shard, text.main), [empty_table()]
        for part in in_threads(lambda segments: analyse(text.shard, segments), batches):
            progress.reach(len(parts) / len(batches))
            parts.append(part)
        _remembered[text] = joined(parts)
    return _remembered[text]


def words_around(shard: Shard, start: int, end: int) -> list[TextWord]:
    """The words and rivals of each segment that a range touches, in the order of their starts."""
    return text_words(shard, table_at(shard, np.array([start]), np.array([end])))


def words_of(text: Text) -> Iterator[list[TextWord]]:
    """The words and rivals of a whole main text, some segments at a time."""
    for segments in batches_of(text.shard, text.main):
        yield text_words(text.shard, _table(text.shard, segments))


def batches_of(shard: Shard, part: range) -> list[Ints]:
    """The numbers of the segments in a range of positions, in portions that are soon analysed."""
    segments = _segments(shard, np.array([part.start]), np.array([part.stop]))[: len(part)]
    return np.split(segments, range(_SEGMENTS_AT_ONCE, len(segments), _SEGMENTS_AT_ONCE))


def _table(shard: Shard, segments: Ints) -> WordTable:
    starts, stops = shard.segments[segments], shard.segments[segments + 1]
    if (table := _stored(shard, stops)) is None:
        return analyse(shard, segments)
    return table.rows(spread(table.start.searchsorted(starts), table.start.searchsorted(stops))[1])


def _stored(shard: Shard, ends: Ints) -> WordTable | None:
    return stored_table(shard) if ends.max(initial=0) <= indexed_part(shard).stop + 1 else None


def _segments(shard: Shard, starts: Ints, ends: Ints) -> Ints:
    firsts = shard.segments.searchsorted(starts.astype(np.int32), "right") - 1
    stops = shard.segments.searchsorted(ends.astype(np.int32))
    numbers = np.unique(spread(np.maximum(firsts, 0), stops)[1])
    is_text: Flags = shard.symbols[shard.segments[numbers]] != EDGE
    return numbers[is_text]
