"""All the forms of a stem or root that a user names."""

from collections.abc import Iterator
from functools import cache

from sandhi_core.grammar import VOWELS
from sandhi_core.lexicon.conjugation import conjugate, reweighed_for_preverb
from sandhi_core.lexicon.declension import GENDERS, NEUTRAL_BASE, declension
from sandhi_core.lexicon.forms import Inflected, Kind, Series, scaled, spell_out
from sandhi_core.lexicon.nominals import (
    ADJECTIVE,
    ADJECTIVE_WITH_I,
    Nominal,
    as_pronoun,
    bound_forms,
    cvi_form,
    genders_of,
    i_feminine,
    inflect,
    nominals,
)
from sandhi_core.lexicon.preverbs import attach, with_preverb
from sandhi_core.lexicon.roots import roots
from sandhi_core.lexicon.sounds import retroflexes_from_afar
from sandhi_core.lexicon.tables import read_table, share_of_text

_OTHER_GENDER = 0.04  # any noun can end a bahuvrīhi, and then takes any gender
_UNLISTED_I_FEMININE = 0.005
_UNLISTED_PARTICIPLE = 0.1
_DENTAL_N = 0.02
_UNLISTED_LEVEL = 1

# Other ways in which dictionaries cite a stem, with the lexicon's own.
_CITATIONS = (("vant", "vat"), ("mant", "mat"), ("vaMs", "vas"), ("vAMs", "vas"), ("yaMs", "yas"))
# These may also be stems or words in their own right, so they count only for a listed stem.
_DOUBTFUL_CITATIONS = (("ant", "at"), ("Ant", "at"), ("ar", "f"), ("H", "s"), ("H", ""))
_PRONOUN_CITATIONS = {
    **dict.fromkeys(("mad", "aham"), "asmad"),
    **dict.fromkeys(("tvad", "tvam"), "yuzmad"),
    "tat": "tad",
    "etat": "etad",
    "yat": "yad",
    "kaScid": "kaScit",
}


def paradigm(lemma: str) -> tuple[Inflected, ...]:
    """Return the forms of a nominal stem, listed or not, or of a verb of the lexicon.

    A lemma listed as both gives both. The shares add up to 1. The result is empty if no stem
    ends as `lemma` does.
    """
    if not lemma:
        return ()
    stem = _as_listed(lemma)
    series = list(_bare_verb(lemma))
    if stem in nominals():
        series += _nominal(stem, nominals()[stem])
    elif series:
        series += bound_forms(stem)
    if not series:
        series = [*_indeclinable(lemma)] or [*_prefixed_verb(lemma), *_unlisted_nominal(stem)]
    forms = spell_out(series)
    total = sum(form.share for form in forms)
    return tuple(Inflected(form, kind, label, share / total) for form, kind, label, share in forms)


def lemmas() -> list[str]:
    """The lexicon's stems and roots."""
    return list(dict.fromkeys([*nominals(), *(root.root for root in roots())]))


def _as_listed(lemma: str) -> str:
    if lemma in nominals() or lemma in _indeclinables():
        return lemma
    for end, ours in _CITATIONS + _DOUBTFUL_CITATIONS:
        stem = lemma.removesuffix(end) + ours
        if lemma.endswith(end) and ((end, ours) in _CITATIONS or stem in nominals()):
            return stem
    return _PRONOUN_CITATIONS.get(lemma, lemma)


def _nominal(stem: str, entries: list[Nominal]) -> Iterator[Series]:
    for word_class, level, is_pronoun in entries:
        series = inflect(stem, word_class, share_of_text(level))
        yield from map(as_pronoun, series) if is_pronoun else series
    if not any(entry.is_pronoun for entry in entries):
        share = sum(share_of_text(entry.level) for entry in entries)
        yield from scaled(_unusual_forms(stem, {entry.word_class for entry in entries}), share)


def _unusual_forms(stem: str, classes: set[str]) -> Iterator[Series]:
    for gender in GENDERS:
        if not any(gender in genders_of(word_class) for word_class in classes):
            yield from declension(stem, gender, _OTHER_GENDER)
    if ADJECTIVE_WITH_I not in classes:
        yield from i_feminine(stem, _UNLISTED_I_FEMININE)
    yield from cvi_form(stem)
    yield from _without_retroflex_n(stem)


def _without_retroflex_n(stem: str) -> Iterator[Series]:
    """Decline `stem` as a compound whose r is in an earlier member, out of reach (8.4.3)."""
    if stem[-1] in VOWELS and retroflexes_from_afar(stem[:-1]):
        for series in inflect(NEUTRAL_BASE + stem[-1], ADJECTIVE, _DENTAL_N):
            yield series._replace(base=stem[:-1] + series.base.removeprefix(NEUTRAL_BASE))


def _unlisted_nominal(stem: str) -> Iterator[Series]:
    yield from _nominal(stem, [Nominal("f" if stem[-1] in "AIU" else ADJECTIVE, _UNLISTED_LEVEL)])
    if stem.endswith(("vat", "mat")):  # namat is a participle, dhīmat a possessive
        share = share_of_text(_UNLISTED_LEVEL) * _UNLISTED_PARTICIPLE
        yield from inflect(stem[:-1] + "nt", ADJECTIVE, share)


def _bare_verb(lemma: str) -> Iterator[Series]:
    for root in roots():
        if lemma in root.spellings:
            yield from scaled(conjugate(root), share_of_text(root.level))


def _prefixed_verb(lemma: str) -> Iterator[Series]:
    wanted = _spelling_key(lemma)
    for root in roots():
        # Joining is slow, and changes only a root's first two letters and a preverb's last.
        if len(root.root) < 2 or not lemma.endswith(root.root[2:] or root.root[1:]):
            continue
        for preverb, level in root.preverbs():
            if wanted.startswith(_spelling_key(preverb[:-1])) and wanted == _spelling_key(
                attach(preverb, root.root, root.root)
            ):
                for series in scaled(conjugate(root), share_of_text(level)):
                    yield with_preverb(preverb, root.root, reweighed_for_preverb(series))


def _spelling_key(word: str) -> str:
    return word.replace("M", "m")


def _indeclinable(lemma: str) -> Iterator[Series]:
    if lemma in _indeclinables():
        yield Series(lemma, (Inflected("", Kind.PARTICLE, "indeclinable", 1.0),))


@cache
def _indeclinables() -> frozenset[str]:
    return frozenset(word for word, _ in read_table("indeclinables"))
