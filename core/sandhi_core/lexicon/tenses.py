"""The finite forms of one tense or one present system, from the form by which it is cited."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sandhi_core.lexicon.forms import Endings, Inflected, Kind, Series
from sandhi_core.lexicon.sounds import add_suffix, augmented, endings_after
from sandhi_core.lexicon.tables import ABSENT, Models, alternatives, read_table

# The cells of a row in order, each with its estimated share of a tense's uses.
_PERSONS = {
    "3rd singular": 0.70,
    "3rd dual": 0.012,
    "3rd plural": 0.17,
    "2nd singular": 0.04,
    "2nd dual": 0.001,
    "2nd plural": 0.005,
    "1st singular": 0.058,
    "1st dual": 0.002,
    "1st plural": 0.012,
}
_IMPERATIVE_SHARES = (0.28, 0.005, 0.06, 0.56, 0.005, 0.06, 0.015, 0.003, 0.012)

# Prefixes and the augment need to see this many letters of a base.
_SHORTEST_BASE = 3


class PresentSystem(NamedTuple):
    """The endings that follow the base of one kind of present."""

    base: str
    present_cells: str
    imperfect_cells: str
    imperative_cells: str
    optative_suffix: str
    participle_suffixes: str

    def present(self) -> Iterator[Series]:
        return _series(self.base, _endings(self.present_cells))

    def imperfect(self) -> Iterator[Series]:
        for series in _series(self.base, _endings(self.imperfect_cells)):
            yield series._replace(base=augmented(series.base))

    def imperative(self) -> Iterator[Series]:
        return _series(self.base, _endings(self.imperative_cells, _IMPERATIVE_SHARES))

    def optative(self) -> Iterator[Series]:
        for suffix, _ in alternatives(self.optative_suffix):
            yield from tense("optative", self.base + suffix)

    def participle(self) -> list[str]:
        """Return the participle's stem followed by its feminine stems, or nothing."""
        suffixes = self.participle_suffixes.split()
        return [add_suffix(self.base, suffix) for suffix in suffixes if suffix != ABSENT]


def present_system(third_singular: str) -> PresentSystem:
    [(base, columns)] = _present_models().match(third_singular)
    return PresentSystem(base, *columns)


def tense(name: str, cited_form: str) -> Iterator[Series]:
    """Conjugate a form by the rows that `tenses.tsv` has under `name`."""
    [(base, cells)] = _tense_models()[name].match(cited_form)
    return _series(base, _endings(cells))


def _series(base: str, endings: Endings) -> Iterator[Series]:
    endings = endings_after(base, endings)
    if len(base) >= _SHORTEST_BASE:
        yield Series(base, endings)
    else:
        for ending in endings:
            yield Series(base + ending.form, (ending._replace(form=""),))


@cache
def _endings(cells: str, shares: tuple[float, ...] = tuple(_PERSONS.values())) -> Endings:
    return tuple(
        Inflected(form, Kind.VERB, label, share * weight)
        for cell, label, share in zip(cells.split(), _PERSONS, shares, strict=False)
        for form, weight in alternatives(cell)
    )


@cache
def _present_models() -> Models[list[str]]:
    models = Models[list[str]]()
    for patterns, *columns in read_table("presents"):
        models.add(patterns, columns)
    return models


@cache
def _tense_models() -> dict[str, Models[str]]:
    models: dict[str, Models[str]] = {}
    for name, patterns, cells in read_table("tenses"):
        models.setdefault(name, Models()).add(patterns, cells)
    return models
