"""All the rules, in the order in which they apply.

By 8.2.1 a rule of 8.2-8.4 is invisible to the rules before it, so no derivation goes back.
"""

from sandhi_core.grammar.finals import SVAUJAS
from sandhi_core.grammar.rules import (
    assimilation,
    augment,
    final_satva,
    hiatus,
    inside,
    lengthening,
    listed_words,
    nasal_to_ru,
    nasals,
    natva,
    pluti,
    reduplication,
    ru,
    ru_to_u,
    s_to_ru,
    satva,
    sut,
    tuk,
    vedic_hiatus,
    vedic_retroflexion,
    vedic_visarga,
    visarga,
    visarga_exceptions,
    vowel_exceptions,
    vowels,
    word_end,
)
from sandhi_core.grammar.sutra import Rule, Sutra
from sandhi_core.grammar.words import BHOS

RULES: tuple[Rule, ...] = tuple(
    rule
    for chapter in (
        listed_words.rule,
        word_end.rule,
        s_to_ru.rule,
        ru_to_u.rule,
        lengthening.rule,
        pluti.rule,
        hiatus.rule,
        vedic_hiatus.rule,
        vowel_exceptions.rule,
        vowels.rule,
        sut.rule,
        tuk.rule,
        nasal_to_ru.rule,
        ru.rule,
        nasals.rule,
        visarga.rule,
        final_satva.rule,
        satva.rule,
        augment.rule,
        vedic_retroflexion.rule,
        natva.rule,
        assimilation.rule,
    )
    for rule in chapter.rules
)

LIMITS: tuple[Sutra, ...] = (
    SVAUJAS,
    hiatus.NA_SAMASE,
    word_end.YANAH_PRATISEDHAH,
    tuk.DIRGHAT,
    natva.PADANTASYA,
    assimilation.SHAT,
    inside.SHARO_CI,
    inside.DIRGHAD_ACARYANAM,
)
"""Sūtras that the rules obey without a step of their own."""

SUTRAS: tuple[Sutra, ...] = tuple(
    sorted(
        dict.fromkeys(
            [
                *(rule.sutra for rule in RULES),
                *(rule.sutra for rule in inside.OBLIGATORY + inside.DOUBLING),
                reduplication.TUJADINAM,
                *LIMITS,
            ]
        ),
        key=lambda sutra: ([int(part) for part in sutra.number.split(".")], sutra.varttika),
    )
)
"""In the order of the Aṣṭādhyāyī, each vārttika after its sūtra."""

_BY_NUMBER = {sutra.number: sutra for sutra in SUTRAS if not sutra.varttika}


def sutra_numbered(number: str) -> Sutra:
    return _BY_NUMBER[number]


def pratyaharas_of(sutra: Sutra) -> list[str]:
    """The pratyāhāras that the sūtra's rules ask of the final and the initial."""
    classes = [c for rule in RULES if rule.sutra is sutra for c in (rule.final, rule.initial) if c]
    return list(dict.fromkeys(p.name for c in classes for p in c.parts if p.is_pratyahara))


NAMED_LEFT = (
    word_end.KEEPS_N,
    nasal_to_ru.PRASHAN,
    BHOS,
    visarga_exceptions.AS_STEMS,
    vedic_visarga.ADITI,
)
NAMED_RIGHT = (
    vowel_exceptions.NOT_VERBS,
    nasal_to_ru.KHYA,
    visarga_exceptions.DUHKHA,
    vedic_visarga.PRA,
)
"""Words that an action tests for itself, beyond the `left` and `right` of its rule."""
