"""Every form that the lexicon knows, with its estimated share of running words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from os.path import commonprefix

from sandhi_core.search.lexicon.conjugation import conjugate
from sandhi_core.search.lexicon.declension import NEUTRAL_BASE
from sandhi_core.search.lexicon.forms import Kind, Series
from sandhi_core.search.lexicon.nominals import (
    INDECLINABLE,
    as_pronoun,
    cvi_form,
    finals,
    inflect,
    nominals,
)
from sandhi_core.search.lexicon.preverbs import with_preverb
from sandhi_core.search.lexicon.roots import roots
from sandhi_core.search.lexicon.tables import read_table, share_of_text

WordForm = tuple[str, Kind, float]

# Rarer forms are left to the open endings.
_NEGLIGIBLE_NOMINAL = 2e-9
_NEGLIGIBLE_VERBAL = 1e-8

_UNKNOWN_BASES = {NEUTRAL_BASE: 0.8, NEUTRAL_BASE + "z": 0.2}  # the second gives ṇ for n
_BOUND = {Kind.NOUN: Kind.FINAL, Kind.STEM: Kind.FINAL_STEM}


def word_forms() -> Iterator[WordForm]:
    """Yield each form, its kind and its share. The shares of a repeated form add up."""
    for name, kind in (("indeclinables", Kind.PARTICLE), ("prefixes", Kind.PREFIX)):
        for word, level in read_table(name):
            yield word, kind, share_of_text(int(level))
    yield from _finals()
    yield from _nominal_forms()
    yield from _verb_forms()


def open_endings() -> Iterator[WordForm]:
    """Yield the endings that make an unknown string a word. Their shares add up to 1."""
    shares: defaultdict[tuple[str, Kind], float] = defaultdict(float)
    for ending, word_class, weight in read_table("open-endings"):
        if word_class == "v":
            shares[ending, Kind.VERB] += float(weight)
            continue
        for base, base_share in _UNKNOWN_BASES.items():
            series = inflect(base + ending, word_class, base_share)
            for form, kind, share in _forms(series, float(weight), 0):
                shares[form.removeprefix(base), kind] += share
    total = sum(shares.values())
    for (ending, kind), share in shares.items():
        yield ending, kind, share / total


def _finals() -> Iterator[WordForm]:
    for stem, entries in finals().items():
        for word_class, level, _ in entries:
            if word_class == INDECLINABLE:
                yield stem, Kind.FINAL, share_of_text(level)
                continue
            # After a vowel, so that the stem declines as the end of a longer word does.
            series = inflect("a" + stem, word_class)
            for form, kind, share in _forms(series, share_of_text(level), _NEGLIGIBLE_NOMINAL):
                yield form[1:], _BOUND[kind], share


def _nominal_forms() -> Iterator[WordForm]:
    for stem, entries in nominals().items():
        for word_class, level, is_pronoun in entries:
            series = list(inflect(stem, word_class))
            series = [*map(as_pronoun, series)] if is_pronoun else [*series, *cvi_form(stem)]
            yield from _forms(series, share_of_text(level), _NEGLIGIBLE_NOMINAL)


def _verb_forms() -> Iterator[WordForm]:
    for root in roots():
        for series in conjugate(root):
            yield from _forms([series], share_of_text(root.level), _NEGLIGIBLE_VERBAL)
        bound = list(conjugate(root, prefixed=True))
        for preverb, level in root.preverbs():
            share = share_of_text(level)
            for series in bound:
                if share * series.share >= _NEGLIGIBLE_VERBAL:
                    prefixed = with_preverb(preverb, root.root, series)
                    yield from _forms([prefixed], share, _NEGLIGIBLE_VERBAL)


def _forms(series: Iterable[Series], lemma_share: float, floor: float) -> Iterator[WordForm]:
    series = list(series)
    base = commonprefix([one.base for one in series])
    rests = tuple(Series(one.base[len(base) :], one.endings, one.share) for one in series)
    for ending, kind, share in _commonest_first(rests):
        if lemma_share * share < floor:
            break
        yield base + ending, kind, lemma_share * share


@cache
def _commonest_first(series: tuple[Series, ...]) -> list[WordForm]:
    shares: defaultdict[tuple[str, Kind], float] = defaultdict(float)
    for base, endings, share, _ in series:
        for ending in endings:
            shares[base + ending.form, ending.kind] += share * ending.share
    return sorted(((*key, share) for key, share in shares.items()), key=lambda form: -form[2])
