"""The paper's GenerateAllWordForms, as a product: starts × inside × ends."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from sandhi_core.grammar.edges import Edge, ends, starts
from sandhi_core.grammar.within import choices, combined, redoublings, respelt

FORMS_LIMIT = 1000
_TRIES_FOR_A_FORM = 20


@dataclass(frozen=True, slots=True)
class Form:
    """A spelling of a word, and the neighbours that cause it. An empty neighbour is a pause."""

    text: str
    sutras: tuple[str, ...]
    after: tuple[str, ...]
    """How the word before may end; empty if the start is unchanged."""
    before: tuple[str, ...]
    """How the next word may begin."""
    conditions: tuple[str, ...]
    rare: bool


@dataclass(frozen=True, slots=True)
class Forms:
    forms: tuple[Form, ...]
    truncated: bool
    """Whether the limit left some out."""

    def __iter__(self) -> Iterator[Form]:
        return iter(self.forms)

    def __len__(self) -> int:
        return len(self.forms)


class _Side(NamedTuple):
    """The edges that are spelt alike. The sūtras are those of the one that assumes least."""

    replaces: int
    own: str
    sutras: tuple[str, ...]
    neighbours: tuple[str, ...]
    conditions: tuple[str, ...]
    rare: bool


def forms(word: str, rare: bool = False, limit: int = FORMS_LIMIT) -> Forms:
    """The word's spellings beside any neighbours. `rare` adds doubling and seldom printed ones."""
    found = tuple(islice(_forms(word, rare, limit + 1), limit + 1))
    return Forms(found[:limit], len(found) > limit)


def _sides(word: str, edges: Iterable[Edge], rare: bool, *, at_start: bool) -> list[_Side]:
    groups: dict[str, list[Edge]] = {word: []}
    for edge in edges:
        if rare or not edge.rare:
            rest = word[edge.replaces :] if at_start else word[: len(word) - edge.replaces]
            groups.setdefault(edge.own + rest if at_start else rest + edge.own, []).append(edge)
    sides = []
    for spelling, group in groups.items():
        if not group or (at_start and spelling == word and not group[0].neighbour):
            sides.append(_Side(0, "", (), (), (), False))
            continue
        best = min(group, key=lambda edge: (edge.rare, bool(edge.condition)))
        neighbours = tuple(dict.fromkeys(edge.neighbour for edge in group))
        conditions = (best.condition,) if best.condition else ()
        replaces, own = (0, "") if spelling == word else (best.replaces, best.own)
        sides.append(_Side(replaces, own, best.sutras, neighbours, conditions, best.rare))
    return sides


def _forms(word: str, rare: bool, limit: int) -> Iterator[Form]:
    plain: dict[str, Form] = {}
    endings = _sides(word, ends(word), rare, at_start=False)
    for start in _sides(word, starts(word), rare, at_start=True):
        for end in endings:
            if start.replaces + end.replaces <= len(word):
                text = start.own + word[start.replaces : len(word) - end.replaces] + end.own
                form = Form(
                    text,
                    tuple(dict.fromkeys(start.sutras + end.sutras)),
                    start.neighbours,
                    end.neighbours,
                    start.conditions + end.conditions,
                    start.rare or end.rare,
                )
                plain.setdefault(text, form)
    plain.pop("", None)
    yield from plain.values()
    yield from _respelt(list(plain.values()), rare, limit)


def _respelt(plain: list[Form], rare: bool, limit: int) -> Iterator[Form]:
    seen = {form.text for form in plain}
    options = [choices(form.text, rare=rare) for form in plain]
    options = [
        sorted(offered + redoublings(offered), key=lambda c: c.position) for offered in options
    ]
    # In a run of one letter, any number of choices give the same few spellings.
    for index, chosen in islice(combined(options), _TRIES_FOR_A_FORM * limit):
        form = plain[index]
        text, numbers = respelt(form.text, chosen)
        if text not in seen:
            seen.add(text)
            sutras = tuple(dict.fromkeys(form.sutras + numbers))
            doubled = any(len(choice.sounds) != 1 for choice in chosen)
            yield Form(text, sutras, form.after, form.before, form.conditions, form.rare or doubled)
