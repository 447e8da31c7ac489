"""For each way in which a word's start or end can be spelt, the neighbours that may cause it."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.grammar.edges import end_representative, start_representative
from sandhi_core.grammar.explain.options import Option, options
from sandhi_core.grammar.neighbours import (
    Neighbour,
    exact_left_neighbours,
    named_left_neighbours,
    named_right_neighbours,
    right_neighbours,
)
from sandhi_core.grammar.orthography import plain
from sandhi_core.grammar.splices import with_both_edges
from sandhi_core.grammar.tags import Word

_ByLetter = dict[str, dict[Neighbour, None]]
"""Neighbours in their order, by the letter that they leave nearest to the word."""


class Table(NamedTuple):
    spellings: dict[str, _ByLetter]

    def neighbours(self, spelt: str, nearest: str) -> list[Neighbour]:
        by_letter = self.spellings.get(spelt, {})
        return list({**by_letter.get(nearest, {}), **by_letter.get("", {})})


@lru_cache(maxsize=2048)
def table(word: str, on_left: bool) -> Table:
    """It is made for the word's representative, which many words share."""
    like = start_representative(word) if on_left else end_representative(word)
    spellings = {}
    for spelt, neighbours in _index(like, on_left).items():
        edge, no_edge = (plain(like), spelt), ("", "")
        edges = (edge, no_edge) if on_left else (no_edge, edge)
        spellings[with_both_edges(plain(word), *edges) or ""] = neighbours
    return Table(spellings)


@lru_cache(maxsize=512)
def _index(word: str, on_left: bool) -> dict[str, _ByLetter]:
    neighbours: Iterable[Neighbour]
    if on_left:
        neighbours = (*exact_left_neighbours(), *named_left_neighbours(word))
    else:
        neighbours = (*right_neighbours(), *named_right_neighbours(word))
    index: dict[str, _ByLetter] = {}
    for neighbour in neighbours:
        for option in supposable(Word(word), neighbour, on_left):
            nearest = option.context[-1:] if on_left else option.context[:1]
            index.setdefault(option.spelt, {}).setdefault(nearest, {})[neighbour] = None
    return index


@lru_cache(maxsize=16384)
def supposable(word: Word, neighbour: Neighbour, on_left: bool) -> list[Option]:
    """The options that are worth supposing, where only the neighbour's letters are known."""
    return [option for option in options(word, neighbour, on_left) if _is_supposable(option)]


def _is_supposable(option: Option) -> bool:
    """A named neighbour only for a rule that names it. And any a or i could be an -an or -in."""
    rules = (move.rule for move in option.outcome.moves)
    if option.is_named:
        return any(rule.left if option.on_left else rule.right for rule in rules)
    return not option.on_left or "8.2.7" not in option.outcome.sutras
