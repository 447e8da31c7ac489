"""The orders of a concordance.

To sort by what follows, the next ten letters of each hit are packed into one number, six bits each.
Hits that tie are sorted again by the ten letters after those.
"""

import heapq
import unicodedata
from collections.abc import Iterator
from enum import StrEnum
from itertools import islice

import numpy as np

from sandhi_core.arrays import Bits, Ints, Rows, firsts
from sandhi_core.corpus.symbols import B_OR_V, GAP_SHIFT, folding_table
from sandhi_core.corpus.text import are_characters
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import Corpus, SearchKind
from sandhi_core.search.rows import by_text

_LETTERS_IN_KEY = 64 // GAP_SHIFT
_KEYS_AT_ONCE = 20_000
_DEPTH = 6 * _LETTERS_IN_KEY  # contexts that agree this far count as equal
# The stream's codes are in alphabetical order already, with 0 for the edge of a text.
_RANK = folding_table("a'", "b" + B_OR_V)


class Order(StrEnum):
    TEXT = "text"  # as the hits stand in the corpus
    LEFT = "left"  # by the letters before the hit, read backwards from it
    RIGHT = "right"  # by the letters after the hit
    FORM = "form"  # by the hit's own letters
    TIER = "tier"  # the best first, so passages by their similarity


def usual_order(kind: SearchKind) -> Order:
    return Order.TIER if kind is SearchKind.PASSAGE else Order.TEXT


def sort_order(corpus: Corpus, rows: Rows, order: Order, progress: Progress = UNWATCHED) -> Ints:
    """The indices that sort the rows. Rows that tie stay in the order of the corpus.

    The alphabet is a ā i ī u ū ṛ ṝ ḷ ḹ e ai o au ṃ ḥ k kh … h, whatever the script. Spaces and
    punctuation are passed over, and an avagraha counts as the a that it stands for.
    """
    indices = np.lexsort((rows["start"], rows["text"]))
    if order is Order.TEXT:
        return indices
    if order is Order.TIER:
        return indices[np.argsort(rows["tier"][indices], kind="stable")]
    if are_characters(rows["start"]):
        written = _written_keys(corpus, rows[indices], order, progress.between(0, 0.8))
        return indices[_sorted(list(written), progress.between(0.8, 1))]
    # Each round reads further, for those rows alone that are still tied.
    tied, groups = np.arange(len(rows)), np.zeros(len(rows), np.int64)
    for depth in range(0, _DEPTH, _LETTERS_IN_KEY):
        progress.reach(depth / _DEPTH)
        keys = _keys(corpus, rows[indices[tied]], order, depth)
        progress.check()
        moves = np.lexsort((keys, groups))
        indices[tied], keys = indices[tied[moves]], keys[moves]
        groups = np.cumsum(firsts(groups) | firsts(keys))
        has_more = keys % np.uint64(1 << GAP_SHIFT) != 0
        undecided = has_more & (np.bincount(groups)[groups] > 1)
        tied, groups = tied[undecided], groups[undecided]
    return indices


def _sorted(keys: list[str], progress: Progress) -> list[int]:
    """In runs, which are then merged: one long `sorted` would hold up every other thread."""
    places, runs, merged = range(len(keys)), [], list[int]()
    for first in places[::_KEYS_AT_ONCE]:
        progress.check()
        runs.append(sorted(places[first : first + _KEYS_AT_ONCE], key=keys.__getitem__))
    ordered = heapq.merge(*runs, key=keys.__getitem__)
    while some := list(islice(ordered, _KEYS_AT_ONCE)):
        progress.reach(len(merged) / len(keys))
        merged += some
    return merged


def _written_keys(corpus: Corpus, rows: Rows, order: Order, progress: Progress) -> Iterator[str]:
    """Exact hits may be numbers or English, so they go by Unicode's order, whatever their case."""
    for text, indices in by_text(corpus, rows):
        starts, ends = text.spans(rows["start"][indices], rows["end"][indices])
        for index, start, end in zip(indices.tolist(), starts.tolist(), ends.tolist(), strict=True):
            progress.reach(index / len(rows))
            if order is Order.FORM:
                key = text.excerpt(start, end)
            else:
                before, after = text.context(start, end, _DEPTH)
                key = before[::-1] if order is Order.LEFT else after
            yield "".join(unicodedata.normalize("NFD", key).casefold().split())


def _keys(corpus: Corpus, rows: Rows, order: Order, depth: int) -> Bits:
    """The letters from a depth onwards as one number, filled up with zeros where they end."""
    keys = np.zeros(len(rows), np.uint64)
    for text, indices in by_text(corpus, rows):
        starts, ends = rows["start"][indices], rows["end"][indices]
        origins = {Order.LEFT: starts - 1, Order.RIGHT: ends, Order.FORM: starts}[order]
        key, goes_on = np.zeros(len(indices), np.uint64), np.ones(len(indices), np.bool_)
        for distance in range(depth, depth + _LETTERS_IN_KEY):
            positions = origins - distance if order is Order.LEFT else origins + distance
            ranks = _RANK[text.shard.symbols.take(positions, mode="clip")]
            goes_on &= positions < ends if order is Order.FORM else ranks != 0
            key = key << np.uint64(GAP_SHIFT) | ranks * goes_on
        keys[indices] = key
    return keys
