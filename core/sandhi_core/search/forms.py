"""The forms in which a query is found. A hit's `form` is the number of one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sandhi_core.grammar import Edge
from sandhi_core.grammar.rules.reduplication import TUJADINAM
from sandhi_core.search.matching.matcher import HEAD_SHIFT, Matcher


@dataclass(frozen=True, slots=True)
class Form:
    """All in SLP1. For a loose search or a phrase, `text` shows one spelling of the inside."""

    number: int
    text: str
    word: str  # the word that it is a form of: with a stem, one of its paradigm
    after: tuple[str, ...]  # the ends of words after which it starts so; "" is a pause
    before: tuple[str, ...]  # the starts of words before which it ends so
    sutras: tuple[str, ...]  # of the simplest derivation of its start and of its end


def form_of(matcher: Matcher, number: int) -> Form:
    shape, head, ending, tail = matcher.parts_of(number)
    inside = "".join(piece[0] for piece in shape.inside) + ending.body
    elided = "'" if head.initial == "a" and not head.lead else ""
    inner = (TUJADINAM.number,) if ending.original else ()
    return Form(
        number,
        elided + head.text + inside + tail.text,
        head.initial + head.text[head.lead :] + inside + ending.word
        if shape.loose and not tail.is_open
        else ending.original or ending.word,
        tuple(dict.fromkeys(edge.neighbour for edge in head.edges)),
        tuple(dict.fromkeys(edge.neighbour for edge in tail.edges)),
        tuple(dict.fromkeys(_simplest(head.edges) + inner + _simplest(tail.edges))),
    )


def usual_forms(matcher: Matcher) -> Iterator[Form]:
    """Every form that the grammar's usual options give, whether or not a text has it."""
    parts = matcher.parts
    head_numbers = {id(head): number for number, head in enumerate(parts.heads)}
    for shape, ending, first in zip(parts.shapes, parts.endings, matcher.first_form, strict=False):
        for number, tail in enumerate(() if ending.original else ending.tails, int(first)):
            for head in shape.heads:
                is_usual = _is_usual(head.edges) or not head.initial
                if is_usual and (_is_usual(tail.edges) or (tail.is_open and not tail.edges)):
                    yield form_of(matcher, (head_numbers[id(head)] << HEAD_SHIFT) + number)


def _is_usual(edges: Sequence[Edge]) -> bool:
    return any(not edge.rare for edge in edges)


def _simplest(edges: Sequence[Edge]) -> tuple[str, ...]:
    if not edges:
        return ()
    return min(edges, key=lambda e: (e.rare, e.condition is not None, len(e.sutras))).sutras
