"""The forms in which a query is found. A hit's `form` is the number of one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sandhi_core.arrays import Ints, Rows
from sandhi_core.grammar import Edge
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.matching.pattern import READING

_HEAD_SHIFT = 20  # a form's number has its head's number above this bit, and its tail's below


@dataclass(frozen=True, slots=True)
class Form:
    """All in SLP1. For a loose search or a phrase, `text` shows one spelling of the inside."""

    number: int
    text: str
    word: str  # the word that it is a form of: with a stem, one of its paradigm
    after: tuple[str, ...]  # the ends of words after which it starts so; "" is a pause
    before: tuple[str, ...]  # the starts of words before which it ends so
    sutras: tuple[str, ...]  # of the simplest derivation of its start and of its end


def form_numbers(readings: Rows) -> Ints:
    numbers: Ints = readings["head"].astype(np.uint32) << _HEAD_SHIFT
    return numbers + readings["tail"].astype(np.uint32)


def readings_of(hits: Rows) -> Rows:
    readings = np.zeros(len(hits), READING)
    readings["start"], readings["end"] = hits["start"], hits["end"]
    readings["head"], readings["tail"] = np.divmod(hits["form"], 1 << _HEAD_SHIFT)
    return readings


def head_and_tail(number: int) -> tuple[int, int]:
    return divmod(number, 1 << _HEAD_SHIFT)


def form_of(matcher: Matcher, number: int) -> Form:
    head_number, tail_number = head_and_tail(number)
    head, tail = matcher.heads[head_number], matcher.tails[tail_number]
    shape = matcher.shape_of_tail[tail_number]
    inside = "".join(piece[0] for piece in shape.inside)
    elided = "'" if head.initial == "a" and not head.lead else ""
    return Form(
        number,
        elided + head.text + inside + tail.text,
        head.initial + head.text[head.lead :] + inside + tail.word
        if shape.loose and not tail.is_open
        else tail.word,
        tuple(dict.fromkeys(edge.neighbour for edge in head.edges)),
        tuple(dict.fromkeys(edge.neighbour for edge in tail.edges)),
        tuple(dict.fromkeys(_simplest(head.edges) + _simplest(tail.edges))),
    )


def usual_forms(matcher: Matcher) -> Iterator[Form]:
    """Every form that the grammar's usual options give, whether or not a text has it."""
    first_head = first_tail = 0
    for shape in matcher.shapes:
        for tail_number, tail in enumerate(shape.tails, first_tail):
            for head_number, head in enumerate(shape.heads, first_head):
                is_usual = _is_usual(head.edges) or not head.initial
                if is_usual and (_is_usual(tail.edges) or tail.is_open):
                    yield form_of(matcher, (head_number << _HEAD_SHIFT) + tail_number)
        first_head += len(shape.heads)
        first_tail += len(shape.tails)


def _is_usual(edges: Sequence[Edge]) -> bool:
    return any(not edge.rare for edge in edges)


def _simplest(edges: Sequence[Edge]) -> tuple[str, ...]:
    if not edges:
        return ()
    return min(edges, key=lambda e: (e.rare, e.condition is not None, len(e.sutras))).sutras
