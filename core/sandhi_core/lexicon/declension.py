"""Declining a nominal stem by the tables of endings."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from sandhi_core.grammar.tags import HYBRID, Tag
from sandhi_core.lexicon.forms import Endings, Inflected, Series
from sandhi_core.lexicon.sounds import add_suffix, endings_after
from sandhi_core.lexicon.tables import ABSENT, Models, alternatives, read_table
from sandhi_core.lexicon.tag_codes import GENDERS, tag_of

NEUTRAL_BASE = "J"  # no pattern names it and it changes no ending, so what follows is regular

# The cells of a row in order, each with the cases that it serves.
_CELLS = "Ns As Is Ds Bs Gs Ls Vs Nd/Ad/Vd Id/Dd/Bd Gd/Ld Np/Vp Ap Ip Dp/Bp Gp Lp C"
_NUMBER_SIZES = (8, 3, 6, 1)
_LIKE = "="
_HYBRID_TAG = Tag(dialect=HYBRID)
# A feminine adjective mostly takes its masculine form inside a compound (6.3.34, 6.3.42).
_DERIVED_STEM_IN_COMPOUND = 0.02


class _Row(NamedTuple):
    """The cells of a paradigm, or else the suffixes of other stems that stand in for this one."""

    cells: tuple[str, ...] = ()
    stand_ins: str = ABSENT


def declension(stem: str, gender: str) -> Iterator[Series]:
    """The forms in the gender m, f or n; none if no stem of that gender ends as `stem` does."""
    for base, row in _models()[gender].match(stem):
        if row.cells:
            yield Series(base, endings_after(base, _endings(row.cells, gender)))
        for suffix, share, _ in alternatives(row.stand_ins):
            for series in derived_declension(add_suffix(base, suffix), gender):
                yield series.within(share=share)


def hybrid_declension(stem: str, gender: str) -> Iterator[Series]:
    """The forms that Buddhist Hybrid Sanskrit has beside those of `declension`."""
    for base, row in _hybrid_models()[gender].match(stem):
        if row.cells:
            endings = endings_after(base, _endings(row.cells, gender))
            yield Series(base, endings, _HYBRID_TAG, is_regular=False)
        for suffix, _, _ in alternatives(row.stand_ins):
            yield from hybrid_declension(base + suffix, gender)


def derived_declension(stem: str, gender: str) -> Iterator[Series]:
    """Decline a stem that another takes in one gender, such as sundarI for sundara."""
    for series in declension(stem, gender):
        yield series._replace(endings=_seldom_compounded(series.endings))


def in_all_genders(stem: str, dialect: str = "") -> Iterator[Series]:
    for gender in GENDERS:
        yield from (hybrid_declension if dialect else declension)(stem, gender)


@cache
def _seldom_compounded(endings: Endings) -> Endings:
    return Endings(
        tuple(
            e._replace(share=e.share * _DERIVED_STEM_IN_COMPOUND) if e.tag.is_member else e
            for e in endings.each
        )
    )


@cache
def _endings(cells: tuple[str, ...], gender: str) -> Endings:
    return Endings(
        tuple(
            Inflected(form, tag_of(case if case == "C" else case + gender), share, is_regular)
            for cell, cases in zip(cells, _CELLS.split(), strict=True)
            for form, share, is_regular in alternatives(cell)
            for case in cases.split("/")
        )
    )


@cache
def _models() -> dict[str, Models[_Row]]:
    models = _full_models("declensions")
    for patterns, *columns in read_table("consonant-declensions"):
        for gender, row in _consonant_rows(columns):
            models[gender].add(patterns, row)
    return models


@cache
def _hybrid_models() -> dict[str, Models[_Row]]:
    return _full_models("hybrid-declensions")


def _full_models(table: str) -> dict[str, Models[_Row]]:
    models = {gender: Models[_Row]() for gender in GENDERS}
    for patterns, genders, *columns in read_table(table):
        for gender in genders:
            models[gender].add(patterns, _full_row(columns))
    return models


def _full_row(columns: Sequence[str]) -> _Row:
    if columns[0] == _LIKE:
        return _Row(stand_ins=columns[1])
    cells: list[str] = []
    for column, size in zip(columns, _NUMBER_SIZES, strict=True):
        cells += [ABSENT] * size if column == ABSENT else column.split()
    return _Row(tuple(cells))


def _consonant_rows(columns: Sequence[str]) -> Iterator[tuple[str, _Row]]:
    """Add the endings that all consonant stems share to the grades of one of them."""
    nominative, vocative, strong, weak, middle, locatives, compound, neuters, feminine = columns
    locative, locative_plural = locatives.split()
    neuter, neuter_plural = neuters.split()

    def row(singular: Sequence[str], dual: str, plural: Sequence[str]) -> _Row:
        first, second, address = singular
        return _Row(
            (
                *(first, second, weak + "A", weak + "e", weak + "aH", weak + "aH"),
                *(locative, address, dual, middle + "ByAm", weak + "oH", *plural),
                *(middle + "BiH", middle + "ByaH", weak + "Am", locative_plural, compound),
            )
        )

    masculine = row(
        (nominative, strong + "am", vocative), f"{strong}O/*{strong}A", (strong + "aH", weak + "aH")
    )
    neuter_dual = "/".join(a.form[:-1] + "I" for a in alternatives(locative) if a.is_regular)
    yield "m", masculine
    yield "n", row([neuter] * 3, neuter_dual, [neuter_plural] * 2)
    for stems in feminine.split():
        yield "f", masculine if stems == _LIKE else _Row(stand_ins=stems)
