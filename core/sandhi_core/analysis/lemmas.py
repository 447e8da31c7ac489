"""A number for every lemma, even for one that no table lists.

A listed lemma has its place in a table. Any other is a listed one with an *affix*, which is a
suffix or a chain of preverbs: abhipratyanugam is `the number of abhipratyanu << BASE_BITS | that
of gam`.
"""

import zlib
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Int32s, Strings, UInt32s, strings
from sandhi_core.kernels import inline, signed
from sandhi_core.kernels.searching import place_in
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.chains import chains, divisions
from sandhi_core.lexicon.conjugation import all_roots, origins
from sandhi_core.lexicon.paradigms import verb_parses
from sandhi_core.lexicon.preverbs import Prefixed, blurred, taken_apart, usual_name
from sandhi_core.lexicon.suffixes import SUFFIXES, stems_of

EDGE_LEMMA, UNKNOWN_LEMMA = 0, 1  # the numbers before those of real lemmas
BASE_BITS = 17
BASE_MASK = (1 << BASE_BITS) - 1
NO_AFFIX, FIRST_SUFFIX = 0, 1
FIRST_CHAIN = FIRST_SUFFIX + len(SUFFIXES)


class Lemmas(NamedTuple):
    hashes: UInt32s  # sorted, so that a lemma can be found without reading them all
    names: Strings  # with √ before a verb's
    chains: Strings  # each as written, and then its preverbs: "aByA aBi A"
    with_affix: Int32s  # sorted: what the listed lemmas would be as a base with an affix,
    listed_as: Int32s  # and their own numbers
    origin: Int32s  # by lemma: the root of a derived verb such as kAray, or else EDGE_LEMMA

    def number_of(self, lemma: Lemma) -> int | None:
        """None unless it is listed."""
        wanted = np.uint32(_hash(lemma))
        numbers = range(self.hashes.searchsorted(wanted), self.hashes.searchsorted(wanted, "right"))
        return next((number for number in numbers if self.lemma(number) == lemma), None)

    def numbers_of(self, lemma: Lemma) -> set[int]:
        """All that the analysis may give it. A lemma that is not listed may be made in two ways."""
        if (number := self.number_of(lemma)) is not None:
            return {number}
        parts = [(Lemma(stem), FIRST_SUFFIX + SUFFIXES.index(s)) for stem, s in stems_of(lemma)]
        for parse in self.parses(lemma):
            parts.append((Lemma(parse.root, lemma.is_verb), self.affix_of(parse.preverbs)))
        return {
            int(listed(self, affix << BASE_BITS | number))
            for base, affix in parts
            if affix and (number := self.number_of(base)) is not None
        }

    def parses(self, lemma: Lemma) -> list[Prefixed]:
        """Its preverbs, with the root or the listed noun that they stand before."""
        if lemma.is_verb:
            return verb_parses(lemma.name)
        return taken_apart(lemma.name, lambda stem: bool(self.number_of(Lemma(stem))), False)

    def lemma(self, number: int) -> Lemma:
        affix, name = int(number) >> BASE_BITS, self.names.at(number & BASE_MASK)
        base = Lemma(name.removeprefix("√"), name.startswith("√"))
        if affix >= FIRST_CHAIN:
            preverbs = self.chains.at(affix - FIRST_CHAIN).split()[0]
            return base._replace(name=usual_name(preverbs, base.name))
        return SUFFIXES[affix - FIRST_SUFFIX].added_to(name) if affix else base

    def affix_of(self, preverbs: str) -> int:
        """The number of a chain as it is written, or NO_AFFIX if it is no chain of preverbs."""
        return _affixes(self.chains.utf8.tobytes()).get(blurred(preverbs), NO_AFFIX)

    def preverbs_in(self, preverbs: str) -> list[str]:
        """aByA is aBi and A. Anything but a chain stays whole, as the śuklī of śuklīkṛ does."""
        affix = self.affix_of(preverbs)
        return self.chains.at(affix - FIRST_CHAIN).split()[1:] if affix else preverbs.split()


@inline
def listed(lemmas: Lemmas, number: int) -> int:
    """A base with an affix has the number of the listed lemma that it is, if it is one."""
    place = place_in(lemmas.with_affix, number)
    return signed(lemmas.listed_as[place]) if place >= 0 else number


class Numbering:
    """Numbers some lemmas, of which the commoner come first, and takes them apart."""

    def __init__(self, lemmas: Iterable[Lemma]) -> None:
        ranked = list(dict.fromkeys(lemmas))
        ordered = sorted(ranked, key=lambda lemma: (_hash(lemma), lemma))
        self.numbers = {lemma: n for n, lemma in enumerate(ordered, UNKNOWN_LEMMA + 1)}
        self.count = len(ordered) + UNKNOWN_LEMMA + 1
        self._chains = {chain: text for chain, text in chains().items() if chain}
        self.chains = {chain: n for n, chain in enumerate(self._chains, FIRST_CHAIN)}
        self._affixes = {blurred(self._chains[chain]): n for chain, n in self.chains.items()}
        is_root = set(all_roots()).__contains__
        self.parses = {
            lemma: taken_apart(lemma.name, is_root, is_attested=True)
            for lemma in ranked
            if lemma.is_verb
        }
        self._origins = origins({lemma.name: n for n, lemma in enumerate(ranked) if lemma.is_verb})
        #: The listed lemmas that are a base with an affix, by the numbers of these two.
        self.derived = {
            (self.numbers[base], affix): lemma
            for lemma in reversed(ranked)
            for base, affix in self._parts(lemma)
            if affix and base in self.numbers
        }

    def affix_of(self, parse: Prefixed) -> int:
        return self._affixes.get(blurred(parse.preverbs), NO_AFFIX)

    def derivation_of(self, parse: Prefixed) -> str:
        return self._origins.get(parse.root, ("", ""))[1]

    def table(self) -> Lemmas:
        origin = np.full(self.count, EDGE_LEMMA, np.int32)
        for name, (root, _) in self._origins.items():
            origin[self.numbers[Lemma(name, True)]] = self.numbers[Lemma(root, True)]
        rows = sorted(
            (affix << BASE_BITS | base, self.numbers[lemma])
            for (base, affix), lemma in self.derived.items()
        )
        return Lemmas(
            np.array([0, 0, *map(_hash, self.numbers)], np.uint32),
            strings(["", "", *(lemma.marked for lemma in self.numbers)]),
            strings([f"{text} {' '.join(chain)}\n" for chain, text in self._chains.items()]),
            np.array([with_affix for with_affix, _ in rows], np.int32),
            np.array([number for _, number in rows], np.int32),
            origin,
        )

    def _parts(self, lemma: Lemma) -> Iterator[tuple[Lemma, int]]:
        for stem, suffix in stems_of(lemma):
            yield Lemma(stem), FIRST_SUFFIX + SUFFIXES.index(suffix)
        for parse in self.parses.get(lemma, ()):
            yield Lemma(parse.root, is_verb=True), self.affix_of(parse)
        for chain, rest in () if lemma.is_verb else divisions(lemma.name):
            yield Lemma(rest), self.chains.get(chain, NO_AFFIX)


@cache
def _affixes(chains: bytes) -> dict[str, int]:
    lines = blurred(chains.decode()).splitlines()
    return {line.partition(" ")[0]: affix for affix, line in enumerate(lines, FIRST_CHAIN)}


def _hash(lemma: Lemma) -> int:
    return zlib.crc32(lemma.name.encode(), lemma.is_verb)
