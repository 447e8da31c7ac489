"""The one place to ask "what are the words here?".

The answer comes from the index if there is one, and is otherwise worked out on the spot. It is the
same either way. The index has no notes, and knows nothing of words that a query vouches for: those
are given as `asked`, by their keys.
"""

from collections.abc import Callable, Iterator
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core.analysis.analyser import analyse, sketch
from sandhi_core.analysis.lines import NOTHING_ASKED
from sandhi_core.analysis.table import WordTable, compacted, merged
from sandhi_core.analysis.words import TextWord, text_words
from sandhi_core.arrays import Flags, Ints, spread
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.symbols import EDGE
from sandhi_core.corpus.text import Text
from sandhi_core.index.store import indexed_part, stored_table
from sandhi_core.progress import Progress
from sandhi_core.system.processes import in_threads

_SENTENCES_AT_ONCE = 250

_remembered: WeakKeyDictionary[Text, WordTable] = WeakKeyDictionary()


def is_indexed(shard: Shard) -> bool:
    return stored_table(shard) is not None


def table_at(shard: Shard, starts: Ints, ends: Ints, asked: Ints = NOTHING_ASKED) -> WordTable:
    """The words of each sentence that these ranges of positions touch."""
    return _table(shard, _sentences(shard, starts, ends), asked)


def table_to_judge(
    shard: Shard, starts: Ints, ends: Ints, asked: Ints, in_doubt: Callable[[WordTable], Flags]
) -> WordTable:
    """As much as is needed to judge these ranges. It may have other places' words too.

    Without an index, `in_doubt` is shown a `sketch`, and says which ranges that does not settle.
    Only those are analysed in full.
    """
    if (table := _stored(shard, ends, asked)) is not None:
        return table
    table = sketch(shard, _segments(shard, starts, ends), asked)
    doubts = in_doubt(table)
    if not doubts.any():
        return table
    sentences = _sentences(shard, starts[doubts], ends[doubts])
    is_settled = np.ones(len(table.start), np.bool_)
    is_settled[_rows_in(table, shard, sentences)] = False
    return merged([table.rows(np.flatnonzero(is_settled)), analyse(shard, sentences, asked)])


def table_of(text: Text, progress: Progress) -> WordTable:
    """The words of a whole main text. They are remembered for as long as the text is in use."""
    if (table := stored_table(text.shard)) is not None:
        return table.between(text.main.start, text.main.stop)
    if text not in _remembered:
        batches, parts = batches_of(text.shard, text.main), list[WordTable]()
        for part in in_threads(lambda sentences: analyse(text.shard, sentences), batches):
            parts.append(part)
            progress.reach(len(parts) / len(batches))
        _remembered[text] = compacted(merged(parts))
    return _remembered[text]


def words_around(shard: Shard, start: int, end: int) -> list[TextWord]:
    """The words and rivals of each sentence that a range touches, in the order of their starts."""
    return text_words(shard, table_at(shard, np.array([start]), np.array([end])))


def words_of(text: Text) -> Iterator[list[TextWord]]:
    """The words and rivals of a whole main text, some sentences at a time."""
    for sentences in batches_of(text.shard, text.main):
        yield text_words(text.shard, _table(text.shard, sentences, NOTHING_ASKED))


def batches_of(shard: Shard, part: range) -> list[Ints]:
    """The numbers of the sentences in a range of positions, in portions that are soon analysed."""
    sentences = _sentences(shard, np.array([part.start]), np.array([part.stop]))[: len(part)]
    return np.split(sentences, range(_SENTENCES_AT_ONCE, len(sentences), _SENTENCES_AT_ONCE))


def _table(shard: Shard, sentences: Ints, asked: Ints) -> WordTable:
    table = _stored(shard, shard.segments[shard.sentences[sentences + 1]], asked)
    if table is None:
        return analyse(shard, sentences, asked)
    return table.rows(_rows_in(table, shard, sentences))


def _stored(shard: Shard, ends: Ints, asked: Ints) -> WordTable | None:
    is_in_notes = ends.max(initial=0) > indexed_part(shard).stop + 1
    return None if is_in_notes or len(asked) else stored_table(shard)


def _rows_in(table: WordTable, shard: Shard, sentences: Ints) -> Ints:
    starts, stops = (shard.segments[shard.sentences[own]] for own in (sentences, sentences + 1))
    return spread(table.start.searchsorted(starts), table.start.searchsorted(stops))[1]


def _sentences(shard: Shard, starts: Ints, ends: Ints) -> Ints:
    segments = _segments(shard, starts, ends).astype(np.int32)
    return np.unique(shard.sentences.searchsorted(segments, "right") - 1)


def _segments(shard: Shard, starts: Ints, ends: Ints) -> Ints:
    firsts = shard.segments.searchsorted(starts.astype(np.int32), "right") - 1
    stops = shard.segments.searchsorted(ends.astype(np.int32))
    numbers = np.unique(spread(np.maximum(firsts, 0), stops)[1])
    is_text: Flags = shard.symbols[shard.segments[numbers]] != EDGE
    return numbers[is_text]
