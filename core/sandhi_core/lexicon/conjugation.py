"""All the forms of a root, from its principal parts.

The numbers are estimates of each part's share of a root's uses in epic and classical texts.
"""

from collections.abc import Iterator

from sandhi_core.lexicon.declension import declension, derived_declension
from sandhi_core.lexicon.forms import Inflected, Kind, Series, scaled
from sandhi_core.lexicon.nominals import ADJECTIVE, genders_of, inflect
from sandhi_core.lexicon.roots import Root
from sandhi_core.lexicon.sounds import add_suffix, ends_in_light_syllable, unaugmented
from sandhi_core.lexicon.tables import ABSENT, alternatives
from sandhi_core.lexicon.tenses import present_system, tense

_UNINFLECTED = (Inflected("", Kind.VERB, "", 1.0),)
_COMPOUNDED = (Inflected("", Kind.STEM, "in a compound", 1.0),)

_ABSOLUTIVE = "absolutive"

_OTHER_PRESENT = 0.3  # each present after the first, unless the file gives its weight
_CAUSATIVE = 0.12
_MIDDLE_CAUSATIVE = 0.04
_DESIDERATIVE = 0.01
_MISPLACED_ABSOLUTIVE = 0.01  # the epics have -ya without a prefix, and -tvā with one


def conjugate(root: Root) -> Iterator[Series]:
    """Yield the forms of `root`, with the shares that they have without a preverb."""
    yield from _primary(root)
    for present, weight in alternatives(root.causative):
        causative = _primary(_causative(root, present))
        yield from scaled(causative, _CAUSATIVE * weight, "causative ")
    for present, weight in alternatives(root.desiderative):
        yield from scaled(_desiderative(present), _DESIDERATIVE * weight, "desiderative ")


def reweighed_for_preverb(series: Series) -> Series:
    """Give `series` the share that it has after a preverb, where -ya replaces -tvā (7.1.37)."""
    if not series.label.endswith(_ABSOLUTIVE):
        return series
    factor = 1 / _MISPLACED_ABSOLUTIVE if series.base.endswith("ya") else _MISPLACED_ABSOLUTIVE
    return series._replace(share=series.share * factor)


def _primary(root: Root) -> Iterator[Series]:
    for index, (present, weight) in enumerate(alternatives(root.present)):
        share = _OTHER_PRESENT if index and weight == 1 else weight
        yield from scaled(_present_system(present, root.present_class), share)
    for passive, weight in alternatives(root.passive):
        yield from scaled(_present_system(passive), 0.2 * weight, "passive ")
    for future, weight in alternatives(root.future):
        yield from scaled(_future(future), weight)
    for perfect, weight in alternatives(root.perfect):
        yield from scaled(_perfect(perfect), weight)
    for aorist, weight in alternatives(root.aorist):
        yield from scaled(_aorist(aorist), weight)
    yield from _verbal_nouns(root)
    for absolutive, weight in alternatives(root.absolutive):
        share = 0.1 * weight * (_MISPLACED_ABSOLUTIVE if absolutive.endswith("ya") else 1)
        yield Series(absolutive, _UNINFLECTED, share, _ABSOLUTIVE)


def _present_system(third_singular: str, present_class: str = "") -> Iterator[Series]:
    system = present_system(third_singular)
    yield from scaled(system.present(), 0.19, "present ")
    yield from scaled(system.imperfect(), 0.035, "imperfect ")
    yield from scaled(system.imperative(), 0.03, "imperative ")
    yield from scaled(system.optative(), 0.045, "optative ")
    stems = system.participle()
    if present_class == "6" and third_singular.endswith("ati"):
        stems.append(system.base + "atI")  # 7.1.80: tudatī beside tudantī
    yield from scaled(_participle(stems), 0.07, "present participle, ")


def _participle(stems: list[str]) -> Iterator[Series]:
    for gender, share in genders_of(ADJECTIVE).items():
        if gender == "f":
            for feminine in stems[1:]:
                yield from derived_declension(feminine, gender, share)
        elif stems:
            yield from declension(stems[0], gender, share)


def _future(third_singular: str) -> Iterator[Series]:
    system = present_system(third_singular)
    yield from scaled(system.present(), 0.035, "future ")
    yield from scaled(system.imperfect(), 0.0002, "conditional ")
    yield from scaled(_participle(system.participle()), 0.001, "future participle, ")


def _perfect(cited_form: str) -> Iterator[Series]:
    if cited_form.endswith("vas"):
        return scaled(inflect(cited_form, ADJECTIVE), 0.003, "perfect participle, ")
    return scaled(tense("perfect", cited_form), 0.06, "perfect ")


def _aorist(cited_form: str) -> Iterator[Series]:
    if cited_form.endswith("yAt"):
        yield from scaled(tense("precative", cited_form), 0.003, "precative ")
    elif cited_form.endswith("i"):
        yield from scaled(tense("aorist", cited_form), 0.01, "passive aorist ")
    else:
        aorist = list(tense("aorist", cited_form))
        yield from scaled(aorist, 0.01, "aorist ")
        if cited_form.startswith("a"):
            injunctive = (series._replace(base=unaugmented(series.base)) for series in aorist)
            yield from scaled(injunctive, 0.0003, "injunctive ")


def _desiderative(third_singular: str) -> Iterator[Series]:
    base = third_singular[: -len("ati")]
    yield from _present_system(third_singular)
    yield from scaled(inflect(base + "ita", ADJECTIVE), 0.2, "past participle, ")
    yield from scaled(inflect(base + "u", ADJECTIVE), 0.3, "adjective, ")


def _verbal_nouns(root: Root) -> Iterator[Series]:
    for stem, weight in alternatives(root.past_participle):
        yield from scaled(inflect(stem, ADJECTIVE), 0.34 * weight, "past participle, ")
        active = inflect(stem + "vat", ADJECTIVE)
        yield from scaled(active, 0.004 * weight, "past active participle, ")
    for stem, weight in alternatives(root.gerundive):
        yield from scaled(inflect(stem, ADJECTIVE), 0.012 * weight, "gerundive, ")
    voice = "middle" if root.future.endswith("te") and "/" not in root.future else "active"
    for infinitive, weight in alternatives(root.infinitive):
        yield Series(infinitive, _UNINFLECTED, 0.022 * weight, "infinitive")
        yield Series(infinitive[:-1], _COMPOUNDED, 0.001 * weight, "infinitive, ")
        yield from scaled(
            tense(f"{voice} future", infinitive), 0.002 * weight, "periphrastic future "
        )
        gerundive = infinitive.removesuffix("um") + "avya"
        yield from scaled(inflect(gerundive, ADJECTIVE), 0.01 * weight, "gerundive, ")


def _causative(root: Root, third_singular: str) -> Root:
    """Derive the principal parts of a causative, which are all regular."""
    base = third_singular[: -len("ayati")]
    middle = f"/{base}ayate:{_MIDDLE_CAUSATIVE}" if third_singular.endswith("i") else ""
    # 6.4.56: gamayya keeps its ay, kārya does not.
    absolutive = base + ("ayya" if ends_in_light_syllable(base) else "ya")
    return root._replace(
        present_class="10",
        present=third_singular + middle,
        passive=f"{base}yate:0.4",
        future=base + "ayizyati",
        perfect=base + "ayAm",
        aorist=ABSENT,
        past_participle=base + "ita",
        absolutive=f"{base}ayitvA/{absolutive}",
        infinitive=base + "ayitum",
        gerundive=f"{base}ya/{add_suffix(base, 'anIya')}",
    )
