"""All the forms of a stem or a root: those that the tables give, and those that are attested."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from sandhi_core.grammar import VOWELS, Tag
from sandhi_core.lexicon.conjugation import Verb, all_roots, conjugate, hybrid_parts, verb_named
from sandhi_core.lexicon.declension import (
    NEUTRAL_BASE,
    declension,
    derived_declension,
    hybrid_declension,
)
from sandhi_core.lexicon.forms import Endings, Inflected, Lemma, Series, spell_out
from sandhi_core.lexicon.preverbs import Prefixed, taken_apart
from sandhi_core.lexicon.sounds import retroflexes_from_afar
from sandhi_core.lexicon.tables import read_table
from sandhi_core.lexicon.tag_codes import GENDERS, tag_of
from sandhi_core.lexicon.words import Lexeme, entries_of, occurrences_of

DECLINED = ("noun", "adjective", "pronoun", "numeral")

_I_FEMININES = {"a": "I", "u": "vI"}
# 7.4.26, 7.4.32: the stem's end before kṛ and bhū, as in śuklīkaroti.
_CVI_ENDINGS = {"a": "I", "A": "I", "i": "I", "an": "I", "in": "I", "u": "U", "f": "rI"}
# Other ways in which dictionaries cite a stem, with the lexicon's own.
_CITATIONS = (("vant", "vat"), ("mant", "mat"), ("vaMs", "vas"), ("vAMs", "vas"), ("yaMs", "yas"))
# These may also be stems or words in their own right, so they count only for a listed stem.
_DOUBTFUL_CITATIONS = (
    *(("ant", "at"), ("Ant", "at"), ("at", "ant"), ("ar", "f"), ("ac", "aYc"), ("Ac", "AYc")),
    *(("t", "d"), ("d", "t"), ("H", "s"), ("H", "r")),
)
_MERELY_CITED = 200  # a noun so much rarer than its verb is the root, as grammarians cite it
_SHORT = 4  # letters
_SHORTEST_IN_TAS = 3  # letters
_SHORTEST_DERIVED_VERB = 4  # letters of a name in -ay that no table lists


def lemmas_cited_as(name: str) -> list[Lemma]:
    """The noun and the verb that the lexicon knows by this name, or by another citation of it."""
    nouns = (
        Lemma(stem)
        for stem in (name, *_other_citations(name))
        if entries_of(Lemma(stem)) or Lemma(stem) in _related()
    )
    found = [noun] if (noun := next(nouns, None)) else []
    verb = Lemma(name, is_verb=True)
    if noun and 0 < occurrences_of(noun) * _MERELY_CITED < occurrences_of(verb):
        return [verb]
    return [*found, verb] if entries_of(verb) or verb_parses(name) else found


def as_a_stem(name: str) -> Lemma:
    """A nominal stem that the lexicon lacks."""
    for end, ours in _CITATIONS:
        if name.endswith(end):
            return Lemma(name.removesuffix(end) + ours)
    return Lemma(name)


@lru_cache(maxsize=256)
def family(lemma: Lemma) -> dict[Lemma, str]:
    """The lemmas whose forms count as this one's, each with its derivation from it, or ""."""
    members = {lemma: "", **dict.fromkeys(_related().get(lemma, ()), "")}
    for parse in verb_parses(lemma.name) if lemma.is_verb else ():
        for root, derivation in _root_family(parse.root).items():
            members.setdefault(Lemma(parse.name_of(root), is_verb=True), derivation)
    for member, derivation in list(members.items()):
        for entry in entries_of(member):
            members.setdefault(entry.lemma, derivation)
    return members


@lru_cache(maxsize=64)
def paradigm(lemma: Lemma) -> list[Inflected]:
    """The forms of a lemma's whole family. Empty if no stem ends as this one does."""
    series: list[Series] = []
    if lemma.is_verb:
        for parse in verb_parses(lemma.name):
            for root, derivation in _root_family(parse.root).items():
                own = conjugation_of(parse._replace(root=root))
                series += (one.within(Tag(derivation=derivation)) for one in own)
    else:
        for stem in [lemma, *_related().get(lemma, ())]:
            series += declension_of(stem.name, entries_of(stem))
    forms = [form for form in spell_out(series) if not (lemma.is_verb and _is_too_short(form))]
    known = {form.form for form in forms}
    return forms + [
        Inflected(form, tag._replace(derivation=derivation), is_regular=not known)
        for member, derivation in family(lemma).items()
        for entry in entries_of(member)
        for form, tag, _ in entry.forms
        if form not in known
    ]


@lru_cache(maxsize=1024)
def verb_parses(name: str) -> list[Prefixed]:
    is_attested = bool(entries_of(Lemma(name, is_verb=True)))
    parses = taken_apart(name, lambda root: verb_named(root) is not None, is_attested)
    if not parses and name.endswith("ay") and len(name) >= _SHORTEST_DERIVED_VERB:
        return [Prefixed("", name)]
    return parses


def conjugation_of(parse: Prefixed) -> Iterator[Series]:
    for series in root_series(parse.root):
        yield from parse.inflect(series)


@lru_cache(maxsize=256)
def root_series(root: str) -> list[Series]:
    verb = verb_named(root) or Verb((f"ay-stem:{root[:-2]}",) if root.endswith("ay") else ())
    return list(conjugate((*verb.parts, *hybrid_parts(root, verb.parts))))


def tabled_lemmas() -> Iterator[Lemma]:
    """Those that a table has beside `words.tsv`, which need not be attested."""
    yield from (Lemma(root, is_verb=True) for root in all_roots())
    for lemma, others in _related().items():
        yield from (lemma, *others)


def declension_of(stem: str, entries: Sequence[Lexeme]) -> Iterator[Series]:
    """Any noun can end a bahuvrīhi, and then has any gender. Only its own are regular."""
    if entries and not any(entry.part_of_speech in DECLINED for entry in entries):
        return
    declined = [entry for entry in entries if entry.part_of_speech in DECLINED]
    commonest = max(declined, key=lambda entry: entry.occurrences, default=None)
    tag = Tag(commonest.part_of_speech if commonest else "noun")
    attested = [form for entry in declined for form in entry.forms]
    genders = {form.tag.gender for form in attested} - {""}
    if any(entry.part_of_speech != "noun" for entry in declined):
        genders = set(GENDERS.values())
    elif not genders:
        genders = {"feminine"} if stem[-1] in "AIU" else set(GENDERS.values())
    for gender, name in GENDERS.items():
        yield from (s.within(tag, is_regular=name in genders) for s in declension(stem, gender))
        if name in genders:
            yield from (series.within(tag) for series in hybrid_declension(stem, gender))
            yield from (series.within(tag) for series in _in_tas(stem, gender))
    if stem[-1] in _I_FEMININES:
        feminine = stem[:-1] + _I_FEMININES[stem[-1]]
        starts = (feminine, feminine[:-1] + "y")
        is_used = any(f.form.startswith(starts) and f.tag.gender == "feminine" for f in attested)
        yield from (s.within(tag, is_regular=is_used) for s in derived_declension(feminine, "f"))
    yield from (series.within(tag, is_regular=False) for series in _unusual_forms(stem, entries))


def _is_too_short(form: Inflected) -> bool:
    """A short form that is only conjectured would be found everywhere, and hardly ever rightly."""
    return not form.is_regular and len(form.form) < (_SHORT if form.tag.dialect else _SHORT + 1)


def _unusual_forms(stem: str, entries: Sequence[Lexeme]) -> Iterator[Series]:
    for end in _CVI_ENDINGS:
        if stem.endswith(end) and len(stem) > len(end) + 1:
            yield Series(stem.removesuffix(end), _cvi_ending(end), share=0.05)
    # In a compound, the r that would cause ṇ may be in an earlier member, out of reach (8.4.3).
    if stem[-1] in VOWELS and retroflexes_from_afar(stem[:-1]):
        for gender in GENDERS:
            for series in declension(NEUTRAL_BASE + stem[-1], gender):
                yield series._replace(base=stem[:-1] + series.base.removeprefix(NEUTRAL_BASE))
    if stem.endswith(("vat", "mat")) and not entries:  # namat is a participle, dhīmat a possessive
        for gender in GENDERS:
            yield from declension(stem[:-1] + "nt", gender)


def _in_tas(stem: str, gender: str) -> Iterator[Series]:
    """5.4.45: any noun may have -taḥ for its ablative."""
    base = stem.removesuffix("n")
    if len(base) >= _SHORTEST_IN_TAS and (base[-1] in VOWELS or base.endswith(("as", "at"))):
        yield Series(base, _tas_ending(gender), is_regular=False)


@cache
def _tas_ending(gender: str) -> Endings:
    return Endings((Inflected("taH", tag_of(f"Bs{gender}"), share=0.7),))


@cache
def _cvi_ending(end: str) -> Endings:
    return Endings((Inflected(_CVI_ENDINGS[end], tag_of("C")),))


def _other_citations(name: str) -> Iterator[str]:
    for end, ours in _CITATIONS + _DOUBTFUL_CITATIONS:
        if name.endswith(end):
            yield name.removesuffix(end) + ours


def _root_family(root: str) -> dict[str, str]:
    """A root, its other names, its suppletive roots, and the verbs derived from any of them."""
    members = {root: ""}
    waiting = [root]
    for name in waiting:
        verb = verb_named(name)
        related = ((other.name, "") for other in _related().get(Lemma(name, is_verb=True), ()))
        for other, derivation in (*(verb.relatives if verb else ()), *related):
            if other not in members:
                members[other] = derivation
                waiting += [other] * (not derivation)
    return members


@cache
def _related() -> dict[Lemma, list[Lemma]]:
    return {
        Lemma(name, kind == "verb"): [Lemma(other, kind == "verb") for other in others.split()]
        for name, kind, _, others in read_table("related")
    }
