"""All the forms of a verb without preverbs, from its row in `verbs.tsv`.

A row lists parts such as `active:gacC`: a conjugation, and the base that takes its endings.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from sandhi_core.grammar import Tag
from sandhi_core.lexicon.declension import in_all_genders
from sandhi_core.lexicon.forms import Endings, Inflected, Series
from sandhi_core.lexicon.sounds import add_suffix, augmented, endings_after, joined_to_stem
from sandhi_core.lexicon.tables import ABSENT, IRREGULAR, alternatives, read_table, rows_of
from sandhi_core.lexicon.tag_codes import NUMBERS, PERSONS, tag_of

DERIVATIONS = ("", "causative", "desiderative", "intensive")
ATHEMATIC = ("strong", "weak", "perfect-strong", "perfect-weak")

_AUGMENT, _INCLUDE = "a", "="
_CELLS = [tag_of(person + number) for person in PERSONS for number in NUMBERS]
_DECLINED = ("participle", "gerundive")


class Verb(NamedTuple):
    parts: tuple[str, ...]
    relatives: tuple[tuple[str, str], ...] = ()  # a name, and "" or how it is derived from this


class Row(NamedTuple):
    """One tense, mood and voice of a conjugation."""

    tag: Tag
    is_regular: bool
    kind: str
    cells: str


@lru_cache(maxsize=4096)
def verb_named(name: str) -> Verb | None:
    for _, *derived, parts in rows_of("verbs", name):
        relatives = (
            (other, derivation)
            for derivation, cell in zip(DERIVATIONS, derived, strict=True)
            for other in cell.split()
            if other != ABSENT
        )
        return Verb(tuple(part for part in parts.split() if part != ABSENT), tuple(relatives))
    return None


def conjugate(parts: Iterable[str]) -> Iterator[Series]:
    for part in parts:
        conjugation, _, base = part.removeprefix(IRREGULAR).partition(":")
        for series in _conjugate(conjugation, base):
            yield series.within(Tag("verb"), is_regular=not part.startswith(IRREGULAR))


@cache
def rows_in(conjugation: str) -> list[Row]:
    """A conjugation with a number is one that `verbs.tsv` was generated with."""
    if conjugation.isdigit():
        return [_row(*cells) for _, *cells in rows_of("verb-endings", conjugation)]
    return _named_conjugations()[conjugation]


def endings_of(row: Row, last: str = "") -> Endings:
    """An athematic stem's `last` letter is joined to each ending."""
    return _endings(row.cells, row.tag.verb_form == "", last)


def _conjugate(conjugation: str, base: str) -> Iterator[Series]:
    for row in rows_in(conjugation):
        if row.kind == _INCLUDE:
            parts = (part.partition(":") for part in row.cells.split())
            found = conjugate(f"{name}:{add_suffix(base, suffix)}" for name, _, suffix in parts)
        else:
            stem = augmented(base) if row.kind == _AUGMENT else base
            last = stem[-1] if conjugation in ATHEMATIC else ""
            found = _inflected(stem.removesuffix(last), endings_of(row, last), row.tag)
        yield from (series.within(row.tag, is_regular=row.is_regular) for series in found)


def _inflected(base: str, endings: Endings, tag: Tag) -> Iterator[Series]:
    endings = endings_after(base, endings)
    if tag.verb_form in _DECLINED and not tag.case:
        for suffix in endings.each:
            for series in in_all_genders(base + suffix.form):
                yield series.within(share=suffix.share, is_regular=suffix.is_regular)
    else:
        yield Series(base, endings)


@cache
def _endings(cells: str, is_finite: bool, last: str) -> Endings:
    return Endings(
        tuple(
            Inflected(joined_to_stem(last, form) if last else form, tag, share, is_regular)
            for cell, tag in zip(cells.split(), _CELLS if is_finite else [Tag()], strict=False)
            for form, share, is_regular in alternatives(cell)
        )
    )


@cache
def _named_conjugations() -> dict[str, list[Row]]:
    conjugations = defaultdict(list)
    for name, *cells in read_table("conjugations"):
        conjugations[name].append(_row(*cells))
    return dict(conjugations)


def _row(code: str, kind: str, cells: str) -> Row:
    return Row(tag_of(code.removeprefix(IRREGULAR)), not code.startswith(IRREGULAR), kind, cells)
