"""Every form that the lexicon knows, with its estimated share of running words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from os.path import commonprefix

from sandhi_core.lexicon.conjugation import conjugate, reweighed_for_preverb
from sandhi_core.lexicon.forms import Endings, Kind, Series
from sandhi_core.lexicon.nominals import (
    as_pronoun,
    bound_forms,
    cvi_form,
    finals,
    inflect,
    nominals,
)
from sandhi_core.lexicon.preverbs import with_preverb
from sandhi_core.lexicon.roots import Root, roots
from sandhi_core.lexicon.tables import read_table, share_of_text

WordForm = tuple[str, Kind, float]

# Rarer forms are judged as unknown words.
_RARE_NOMINAL = 2e-9
_RARE_VERBAL = 1.3e-8


def word_forms() -> Iterator[WordForm]:
    """Yield each form, its kind and its share. The shares of a repeated form add up."""
    for name, kind in (("indeclinables", Kind.PARTICLE), ("prefixes", Kind.PREFIX)):
        for word, level in read_table(name):
            yield word, kind, share_of_text(int(level))
    for stem in finals():
        yield from _forms(bound_forms(stem), 1.0, _RARE_NOMINAL)
    yield from _nominal_forms()
    yield from _verb_forms()


def _nominal_forms() -> Iterator[WordForm]:
    for stem, entries in nominals().items():
        for word_class, level, is_pronoun in entries:
            series = list(inflect(stem, word_class))
            series = [*map(as_pronoun, series)] if is_pronoun else [*series, *cvi_form(stem)]
            yield from _forms(series, share_of_text(level), _RARE_NOMINAL)


def _verb_forms() -> Iterator[WordForm]:
    for root in roots():
        conjugation = list(conjugate(root))
        share = share_of_text(root.level)
        for series, endings in _by_base(conjugation):
            yield from _common_forms(series.base, endings, share, _RARE_VERBAL)
        if root.preverbs():
            yield from _prefixed_forms(root, _by_base(map(reweighed_for_preverb, conjugation)))


def _prefixed_forms(root: Root, bases: list[tuple[Series, list[WordForm]]]) -> Iterator[WordForm]:
    for preverb, level in root.preverbs():
        share = share_of_text(level)
        for series, endings in bases:
            _, _, commonest = endings[0]
            if share * commonest < _RARE_VERBAL:
                continue
            base = with_preverb(preverb, root.root, series).base
            if "'" not in base:  # tiro 'bhavat is read as two words
                yield from _common_forms(base, endings, share, _RARE_VERBAL)


def _by_base(series: Iterable[Series]) -> list[tuple[Series, list[WordForm]]]:
    """Merge the series that have one base, such as two genders of a participle."""
    groups: defaultdict[tuple[str, bool], list[Series]] = defaultdict(list)
    for one in series:
        if one.endings:
            groups[one.base, one.endings[0].kind is Kind.NOUN].append(one)
    return [(group[0], _commonest_first(group, len(base))) for (base, _), group in groups.items()]


def _forms(series: Iterable[Series], share: float, floor: float) -> list[WordForm]:
    series = list(series)
    base = commonprefix([one.base for one in series])
    return _common_forms(base, _commonest_first(series, len(base)), share, floor)


def _common_forms(base: str, endings: list[WordForm], share: float, floor: float) -> list[WordForm]:
    least = floor / share
    return [(base + end, kind, share * part) for end, kind, part in endings if part >= least]


def _commonest_first(series: list[Series], base_length: int) -> list[WordForm]:
    """List what follows the first letters of the forms, each string once."""
    return _merged(tuple((one.base[base_length:], one.endings, one.share) for one in series))


@cache
def _merged(series: tuple[tuple[str, Endings, float], ...]) -> list[WordForm]:
    shares: defaultdict[tuple[str, Kind], float] = defaultdict(float)
    for base, endings, share in series:
        for ending in endings:
            shares[base + ending.form, ending.kind] += share * ending.share
    return sorted(((*key, share) for key, share in shares.items()), key=lambda form: -form[2])
