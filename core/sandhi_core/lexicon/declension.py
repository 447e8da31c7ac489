"""Declining a nominal stem by the tables of endings."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from sandhi_core.lexicon.forms import Endings, Inflected, Kind, Series, spell_out
from sandhi_core.lexicon.sounds import add_suffix, endings_after
from sandhi_core.lexicon.tables import ABSENT, Models, alternatives, read_table

GENDERS = "mfn"
IN_COMPOUND = "in a compound"
NEUTRAL_BASE = "J"  # no pattern names it and it changes no ending, so what follows is regular

# The cells of a row in order, each with its estimated share of a noun's uses.
_CASES = {
    "nominative singular": 0.19,
    "accusative singular": 0.115,
    "instrumental singular": 0.04,
    "dative singular": 0.007,
    "ablative singular": 0.018,
    "genitive singular": 0.035,
    "locative singular": 0.04,
    "vocative singular": 0.006,
    "nominative or accusative dual": 0.007,
    "instrumental, dative or ablative dual": 0.001,
    "genitive or locative dual": 0.003,
    "nominative plural": 0.05,
    "accusative plural": 0.025,
    "instrumental plural": 0.025,
    "dative or ablative plural": 0.003,
    "genitive plural": 0.018,
    "locative plural": 0.012,
    IN_COMPOUND: 0.405,
}
_NUMBER_SIZES = (8, 3, 6, 1)
_LIKE = "="
# A feminine adjective mostly takes its masculine form inside a compound (6.3.34, 6.3.42).
_DERIVED_STEM_IN_COMPOUND = 0.02


class _Row(NamedTuple):
    """The cells of a paradigm, or else the suffixes of other stems that stand in for this one."""

    cells: tuple[str, ...] = ()
    stand_ins: str = ABSENT


def decline(stem: str, gender: str) -> tuple[Inflected, ...]:
    """Return the case forms and compound forms of `stem` in the gender `m`, `f` or `n`.

    The result is empty if no Sanskrit stem of that gender ends as `stem` does.
    """
    if gender not in _models():
        raise ValueError(f"A gender is m, f or n, not {gender!r}")
    return spell_out(declension(stem, gender))


def declension(stem: str, gender: str, share: float = 1.0) -> Iterator[Series]:
    for base, row in _models()[gender].match(stem):
        if row.cells:
            yield Series(base, endings_after(base, _endings(row.cells)), share)
        for suffix, weight in alternatives(row.stand_ins):
            yield from derived_declension(add_suffix(base, suffix), gender, share * weight)


def derived_declension(stem: str, gender: str, share: float) -> Iterator[Series]:
    """Decline a stem that another takes in one gender, such as sundarI for sundara."""
    for series in declension(stem, gender, share):
        yield series._replace(endings=_seldom_compounded(series.endings))


@cache
def _seldom_compounded(endings: Endings) -> Endings:
    return tuple(
        ending._replace(share=ending.share * _DERIVED_STEM_IN_COMPOUND)
        if ending.kind is Kind.STEM
        else ending
        for ending in endings
    )


@cache
def _endings(cells: tuple[str, ...]) -> Endings:
    return tuple(
        Inflected(form, Kind.STEM if label == IN_COMPOUND else Kind.NOUN, label, share * weight)
        for cell, (label, share) in zip(cells, _CASES.items(), strict=True)
        for form, weight in alternatives(cell)
    )


@cache
def _models() -> dict[str, Models[_Row]]:
    models = {gender: Models[_Row]() for gender in GENDERS}
    for patterns, genders, *columns in read_table("declensions"):
        for gender in genders:
            models[gender].add(patterns, _full_row(columns))
    for patterns, *columns in read_table("consonant-declensions"):
        for gender, row in _consonant_rows(columns):
            models[gender].add(patterns, row)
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
        (nominative, strong + "am", vocative), strong + "O", (strong + "aH", weak + "aH")
    )
    neuter_dual = "/".join(form[:-1] + "I" for form, _ in alternatives(locative))
    yield "m", masculine
    yield "n", row([neuter] * 3, neuter_dual, [neuter_plural] * 2)
    for stems in feminine.split():
        yield "f", masculine if stems == _LIKE else _Row(stand_ins=stems)
