"""All the forms of a verb without preverbs, from its row in `verbs.tsv`.

A row lists parts such as `active:gacC`: a conjugation, and the base that takes its endings.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from sandhi_core.grammar import Tag
from sandhi_core.lexicon.declension import in_all_genders
from sandhi_core.lexicon.forms import Endings, Inflected, Series, merged
from sandhi_core.lexicon.sounds import add_suffix, augmented, endings_after, joined_to_stem
from sandhi_core.lexicon.tables import ABSENT, IRREGULAR, alternatives, read_table, rows_of
from sandhi_core.lexicon.tag_codes import NUMBERS, PERSONS, tag_of

DERIVATIONS = ("", "causative", "desiderative", "intensive")
ATHEMATIC = ("strong", "weak", "perfect-strong", "perfect-weak")

_AUGMENT, _INCLUDE = "a", "="
_VERB = Tag("verb")
_HYBRID_PREFIX = "hybrid-"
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


def all_roots() -> list[str]:
    return [row[0] for row in read_table("verbs")]


def origins(ranks: Mapping[str, int]) -> dict[str, tuple[str, str]]:
    """Each derived verb's root and derivation. Of several roots, it is the one that ranks first."""
    found = {}
    for root, *derived, _ in sorted(read_table("verbs"), key=lambda row: -ranks[row[0]]):
        for derivation, cell in zip(DERIVATIONS, derived, strict=True):
            names = (name for name in cell.split() if derivation or name.endswith("ay"))
            found.update({name: (root, derivation) for name in names if name in ranks})
    return found


def conjugate(parts: Iterable[str]) -> Iterator[Series]:
    for part in parts:
        conjugation, _, base = part.removeprefix(IRREGULAR).partition(":")
        yield from _conjugate(conjugation, base, _VERB, not part.startswith(IRREGULAR))


def hybrid_parts(name: str, parts: Iterable[str]) -> Iterator[str]:
    """What Buddhist Hybrid Sanskrit makes of a verb's regular parts, and the stems that it adds."""
    for part in parts:
        if _HYBRID_PREFIX + part.partition(":")[0] in _named_conjugations():
            yield IRREGULAR + _HYBRID_PREFIX + part
    yield from (IRREGULAR + part for part in _hybrid_verbs().get(name, ()))


@cache
def rows_in(conjugation: str) -> list[Row]:
    """A conjugation with a number is one that `verbs.tsv` was generated with."""
    if conjugation.isdigit():
        return [_row(*cells) for _, *cells in rows_of("verb-endings", conjugation)]
    return _named_conjugations()[conjugation]


def endings_of(row: Row, last: str = "") -> Endings:
    """An athematic stem's `last` letter is joined to each ending."""
    return _endings(row.cells, row.tag.verb_form == "", last)


def _conjugate(conjugation: str, base: str, common: Tag, is_regular: bool) -> Iterator[Series]:
    for row, tag in _tagged_rows(conjugation, common):
        if row.kind == _INCLUDE:
            for part in row.cells.split():
                name, _, suffix = part.removeprefix(IRREGULAR).partition(":")
                is_usual = is_regular and row.is_regular and not part.startswith(IRREGULAR)
                yield from _conjugate(name, add_suffix(base, suffix), tag, is_usual)
        else:
            stem = augmented(base) if row.kind == _AUGMENT else base
            last = stem[-1] if conjugation in ATHEMATIC else ""
            stem = stem.removesuffix(last)
            endings = endings_after(stem, endings_of(row, last))
            series = Series(stem, endings, tag, 1.0, is_regular and row.is_regular)
            if tag.verb_form in _DECLINED and not tag.case:
                yield from _declined(series)
            else:
                yield series


@cache
def _tagged_rows(conjugation: str, common: Tag) -> list[tuple[Row, Tag]]:
    return [(row, merged(row.tag, common)) for row in rows_in(conjugation)]


def _declined(stems: Series) -> Iterator[Series]:
    for suffix in stems.endings.each:
        is_regular = stems.is_regular and suffix.is_regular
        for series in in_all_genders(stems.base + suffix.form, stems.tag.dialect):
            yield series.within(stems.tag, suffix.share, is_regular)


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


@cache
def _hybrid_verbs() -> dict[str, list[str]]:
    return {name: parts.split() for name, parts in read_table("hybrid-verbs")}


def _row(code: str, kind: str, cells: str) -> Row:
    return Row(tag_of(code.removeprefix(IRREGULAR)), not code.startswith(IRREGULAR), kind, cells)
