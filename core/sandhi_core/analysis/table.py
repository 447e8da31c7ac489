"""The table of words: what the analysis says of some letters, in the one shape that all use.

There is a row for each analysis of each word, and of each rival to a word. What does not depend on
the place (the form, its lemma and its grammar) is the row's *type*, which many rows may share.
"""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Int32s, Ints, Rows, UInt16s, firsts

PROBABILITY_STEPS = 65535

WORD_TYPE = np.dtype(
    [
        ("key", "u4"),
        ("lemma", "i4"),
        ("tag", "i2"),  # in the vocabulary's `tags`
        ("guess", "i2"),  # for UNKNOWN_LEMMA, the number of the analysis that tells a stem
        ("form", "i4"),  # among the attested words; if it is NONE, the next four spell the word
        ("initial", "u1"),
        ("body_offset", "u1"),  # from the row's start
        ("body_length", "u1"),
        ("final", "u1"),
        ("word_class", "i2"),
        ("is_member", "?"),
        ("is_participle", "?"),  # or a gerundive
    ]
)


class WordTable(NamedTuple):
    """The rows are sorted by their starts, which are positions in the letter stream."""

    start: Int32s
    length: Bytes  # a merged vowel belongs to both of its words
    type: Int32s
    probability: UInt16s  # in steps
    is_chosen: Flags  # it is in the line's likeliest division
    types: Annotated[Rows, WORD_TYPE]

    def rows(self, which: Ints | slice) -> "WordTable":
        *columns, types = self
        return WordTable._make([*(column[which] for column in columns), types])

    def between(self, start: int, stop: int) -> "WordTable":
        """The rows that start in a range of positions."""
        return self.rows(slice(*self.start.searchsorted(np.array([start, stop], np.int32))))

    def of_rows(self, field: str) -> Ints:
        """A field of each row's type."""
        values: Ints = self.types[field][self.type]
        return values


def empty_table(size: int = 0) -> WordTable:
    kinds = ("i4", "u1", "i4", "u2", "?", WORD_TYPE)
    return WordTable._make(np.zeros(size, kind) for kind in kinds)


def merged(tables: Sequence[WordTable]) -> WordTable:
    """Tables of different segments, as one."""
    offsets = np.cumsum([0, *(len(table.types) for table in tables)]).tolist()
    parts = [t._replace(type=t.type + n) for t, n in zip(tables, offsets[:-1], strict=True)]
    table = WordTable._make(map(np.concatenate, zip(empty_table(), *parts, strict=True)))
    return table.rows(np.argsort(table.start, kind="stable"))


def compacted(table: WordTable) -> WordTable:
    """The same rows, with no type twice."""
    numbers = table.types.view(np.uint64).reshape(-1, WORD_TYPE.itemsize // 8).T
    order = np.lexsort(numbers)
    is_new = np.logical_or.reduce([firsts(column[order]) for column in numbers])
    places = np.empty(len(order), np.int32)
    places[order] = np.cumsum(is_new) - 1
    return table._replace(type=places[table.type], types=table.types[order[is_new]])
