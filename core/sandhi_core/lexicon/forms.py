"""Inflected forms, and the groups of them that share a base."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple


class Kind(IntEnum):
    """What a form is, as far as that decides what may stand beside it."""

    NOUN = 0  # an inflected nominal, participles included
    STEM = 1  # a compound's non-final member
    VERB = 2  # a finite form, absolutive or infinitive
    PARTICLE = 3  # an indeclinable, or a form of a pronoun
    PREFIX = 4
    FINAL = 5  # an inflected suffix, or a stem that only ends compounds
    FINAL_STEM = 6  # the same inside a compound


class Inflected(NamedTuple):
    """A form or an ending, its description for people, and its share of its lemma's uses."""

    form: str
    kind: Kind
    label: str
    share: float


Endings = tuple[Inflected, ...]


class Series(NamedTuple):
    """Forms that differ only in their endings, such as one tense or one gender.

    Many words share one tuple of endings, so what is done to it can be cached.
    """

    base: str
    endings: Endings
    share: float = 1.0
    label: str = ""  # goes before the label of each ending


def scaled(series: Iterable[Series], share: float, label: str = "") -> Iterator[Series]:
    """Make `series` a part of a larger paradigm, in which it has this share and label."""
    for one in series:
        yield Series(one.base, one.endings, one.share * share, label + one.label)


def spell_out(series: Iterable[Series]) -> tuple[Inflected, ...]:
    """List the forms of `series`, one for each distinct form and label."""
    shares: defaultdict[tuple[str, Kind, str], float] = defaultdict(float)
    for base, endings, share, label in series:
        for ending in endings:
            shares[base + ending.form, ending.kind, label + ending.label] += share * ending.share
    return tuple(Inflected(*key, share) for key, share in shares.items())
