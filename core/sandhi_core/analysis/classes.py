"""What follows what: word classes, and the counts of pairs of classes and of lemmas.

A class is a part of speech with a tag, such as "noun Nsm". Each of the commonest words is a class
of its own, such as "conjunction - ca ca".
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.features import COUNT_STEPS, LEVELS, category_of
from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Flags,
    Floats,
    Int8s,
    Int64s,
    Ints,
    Strings,
    strings,
)
from sandhi_core.grammar import Tag
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.tables import read_table
from sandhi_core.lexicon.tag_codes import code_of, tag_of
from sandhi_core.lexicon.words import Lexeme

EDGE_NAME = "|"  # for the start and the end of a line, as a class and as a lemma
EDGE_CLASS = 0
FIT_STEPS = 16  # to a nat
PAIR_BITS, PAIR_HASH = 20, 0x2545F4914F6CDD1D
LEMMA_BITS, STEP_BITS = 20, 4

_STRENGTH = 2.0  # how many sightings a pair's categories are worth


class Context(NamedTuple):
    class_names: Strings
    category: Bytes
    link: Bytes
    is_participle: Flags  # or a gerundive
    fit: Annotated[
        Int8s, Dimensions(2)
    ]  # for two classes, how much commoner they are together than by chance
    lemma_level: Annotated[
        Bytes, Dimensions(2)
    ]  # the base-2 logarithm of a lemma's count: as free, as a member, and in all
    total_level: Int64s
    pairs: Int64s  # a hash table of `pair_key << STEP_BITS | the step of its count`


class Classes:
    """Numbers the classes. A tag that was never counted gets a number when it is asked for."""

    def __init__(self, folder: Path) -> None:
        self._rows = read_table("class-pairs", folder)
        self._numbers = {EDGE_NAME: EDGE_CLASS}
        for name, *_ in self._rows:
            self._numbers.setdefault(name, len(self._numbers))
        self._own = {name.split()[2] for name in self._numbers if name.count(" ") > 1}
        self._of_tag: dict[Tag, int] = {}

    def number(self, tag: Tag, form: str = "", lemma: Lemma = Lemma("")) -> int:
        if form in self._own and (own := self._numbers.get(class_name(tag, form, lemma))):
            return own
        if tag not in self._of_tag:
            self._of_tag[tag] = self._numbers.setdefault(class_name(tag), len(self._numbers))
        return self._of_tag[tag]

    @property
    def names(self) -> list[str]:
        return list(self._numbers)

    def links(self) -> Bytes:
        return np.array([tag_of_class(name).is_member for name in self._numbers], np.uint8)

    def context(self, entries: Sequence[Lexeme], lemmas: dict[Lemma, int], folder: Path) -> Context:
        tags = [tag_of_class(name) for name in self._numbers]
        category = np.array([category_of(tag) for tag in tags], np.uint8)
        category[EDGE_CLASS] = 0
        counts = np.zeros((len(category), len(category)))
        for name, *cells in self._rows:
            for other, _, count in (cell.rpartition(" ") for cell in cells):
                counts[self._numbers[name], self._numbers[other]] = int(count)
        lemma_counts = np.zeros((max(lemmas.values()) + 1, 3))
        lemma_counts[0] = counts[EDGE_CLASS].sum()
        for entry in entries:
            for _, tag, own in entry.forms:
                lemma_counts[lemmas[entry.lemma], int(tag.is_member)] += sum(own)
        lemma_counts[1:, 2] = lemma_counts[1:, :2].sum(1)
        return Context(
            strings(self.names),
            category,
            self.links(),
            np.array([tag.part_of_speech == "verb" and bool(tag.case) for tag in tags]),
            np.rint(FIT_STEPS * _fit(counts, category)).clip(-127, 127).astype(np.int8),
            np.rint(np.log2(lemma_counts + 0.8)).clip(0, LEVELS - 1).astype(np.uint8),
            np.rint([np.log2(counts.sum())]).astype(np.int64),
            _pair_table(lemmas, folder),
        )


def class_name(tag: Tag, form: str = "", lemma: Lemma = Lemma("")) -> str:
    return f"{tag.part_of_speech} {code_of(tag)} {form} {lemma.name}".rstrip()


def tag_of_class(name: str) -> Tag:
    return Tag() if name == EDGE_NAME else tag_of(name.split()[1], name.split()[0])


def lemma_name(lemma: Lemma, is_member: bool = False) -> str:
    """As the table of pairs writes it: √gam, deva-."""
    return lemma.marked + "-" * is_member


def _fit(counts: Floats, category: Bytes) -> Floats:
    """A pair that was seldom expected is judged by its categories."""
    members = np.eye(int(category.max()) + 1)[category]
    coarse = members.T @ counts @ members
    prior = ((coarse + 0.5) / (_expected(coarse) + 0.5))[category][:, category]
    fit: Floats = np.log((counts + _STRENGTH) / (_expected(counts) + _STRENGTH / prior))
    return fit


def _expected(counts: Floats) -> Floats:
    expected: Floats = np.outer(counts.sum(1), counts.sum(0)) / counts.sum()
    return expected


def _pair_table(lemmas: dict[Lemma, int], folder: Path) -> Ints:
    numbers = {lemma_name(lemma): number for lemma, number in lemmas.items()} | {EDGE_NAME: 0}
    keys, counts = [], []
    for name, *cells in read_table("lemma-pairs", folder):
        left = 2 * numbers[name.removesuffix("-")] + name.endswith("-")
        for other, count in map(str.split, cells):
            keys.append(left << LEMMA_BITS | numbers[other])
            counts.append(int(count))
    waiting = np.array(keys, np.int64)
    slots = (waiting * PAIR_HASH >> (64 - PAIR_BITS)) % (1 << PAIR_BITS)
    waiting = waiting << STEP_BITS | np.searchsorted(COUNT_STEPS, counts, "right")
    table = np.zeros(1 << PAIR_BITS, np.int64)
    while len(waiting):  # each takes the first free slot from its own on
        is_free = table[slots] == 0
        table[slots[is_free]] = waiting[is_free]
        lost = table[slots] != waiting
        waiting, slots = waiting[lost], (slots[lost] + 1) % len(table)
    return table
