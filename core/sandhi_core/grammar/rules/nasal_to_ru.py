"""8.3.2-12: a final nasal becomes ru, and leaves its nasality behind."""

from sandhi_core.grammar.conditions import Condition
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AC,
    AM,
    AT,
    CHAV,
    KHAY,
    KU_PU,
    MA,
    NA,
    RU,
    RU_ROW,
    SA,
    letters,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words

rule = Chapter()

NASAL_RU = Mark.RU | Mark.RU_FROM_NASAL
PRASHAN = Words("praSAn")
KAN = Words("kAn")
KHYA = Words("", "KyA.*")


SAMAH_SUTI = Sutra(
    "8.3.5",
    "samaḥ suṭi",
    "The m of sam becomes ru before the s that is added to kṛ.",
    "sam + skartā → saṃskartā",
    name="rutva",
    overrides=("8.3.23",),
)
SAM = Words("sam", "sa[mM]")
WITH_SUT = Words("skf skar skAr skur skri", "sk(?:f|[aAu]r|ri).*")


@rule(SAMAH_SUTI, final=MA, initial=SA, left=SAM, right=WITH_SUT)
def samah_suti(j: Junction) -> Change:
    return j.replace_final(RU).marking(NASAL_RU | Mark.NEEDS_S | Mark.SPARE_STOP)


@rule(SAMAH_SUTI, final=MA, initial=SA, left=SAM, why="that s is suṭ")
def before_added_sut(j: Junction) -> Change | None:
    return samah_suti(j) if j.has(Mark.SUT) else None


@rule(
    Sutra(
        "8.3.6",
        "pumaḥ khayyampare",
        "The m of pum becomes ru before a voiceless stop that a vowel, semivowel, nasal or h "
        "follows. The Kaumudī excepts khyā.",
        "pum + kokilaḥ → puṃskokilaḥ",
        name="rutva",
        overrides=("8.3.23",),
        paper=21,
        departure="The paper never adds the ru, and has neither the nasal vowel nor the s.",
    ),
    final=MA,
    initial=KHAY,
    left=Words("pum", "pu(?:m|M|Ms)"),
    why="the letter after the initial is in am",
)
def pumah_khayi(j: Junction) -> Change | None:
    if j.second in AM and j.next_word not in KHYA:
        return j.replace_final(RU).marking(NASAL_RU | Mark.NEEDS_S | Mark.ONE_WORD)
    return None


def _before_chav(j: Junction) -> bool:
    return j.second in AM and j.word not in PRASHAN


@rule(
    Sutra(
        "8.3.8",
        "ubhayatharkṣu",
        "In a Vedic verse, final n may also stay before c, ch, ṭ, ṭh, t or th.",
        "tasmin + tvā → tasmin tvā",
        optional=True,
        overrides=("8.3.7",),
        vedic=True,
    ),
    final=NA,
    initial=CHAV,
    why="the letter after the initial is in am",
)
def ubhayatha_rksu(j: Junction) -> Change | None:
    return j.keep() if _before_chav(j) else None


@rule(
    Sutra(
        "8.3.7",
        "naśchavyapraśān",
        "Final n, except in praśān, becomes ru before c, ch, ṭ, ṭh, t or th that a vowel, "
        "semivowel, nasal or h follows.",
        "tān + ca → tāṃś ca",
        name="rutva",
        paper=22,
        departure="The paper never adds the ru, and overwrites the vowel.",
    ),
    final=NA,
    initial=CHAV,
    why="the letter after the initial is in am",
)
def nas_chavi(j: Junction) -> Change | None:
    return j.replace_final(RU).marking(NASAL_RU) if _before_chav(j) else None


@rule(
    Sutra(
        "8.3.9",
        "dīrghād aṭi samānapāde",
        "Inside a line of Vedic verse, final n after a long vowel may become ru before a vowel, y, "
        "v, r or h. Before those consonants it is applied only where the ru is then heard as r.",
        "paridhīn + ati → paridhīṃr ati",
        name="rutva",
        optional=True,
        vedic=True,
    ),
    final=NA,
    initial=AT,
    why="a long vowel stands before the n",
)
def dirghad_ati(j: Junction) -> Change | None:
    # The few cases of āṃ for ān before a consonant cannot be told from the many for ām.
    if (j.penult in ("I", "U", "F") and j.initial != "r") or (j.penult == "A" and j.initial in AC):
        return j.replace_final(RU).marking(NASAL_RU)
    return None


@rule(
    Sutra(
        "8.3.11",
        "svatavān pāyau",
        "The n of svatavān becomes ru before pāyu.",
        "svatavān + pāyuḥ → svatavāṃḥ pāyuḥ",
        name="rutva",
        vedic=True,
    ),
    final=NA,
    initial=KU_PU,
    left=Words("svatavAn"),
    right=Words("pAyu", "pAy[uo].*"),
)
def svatavan_payau(j: Junction) -> Change:
    return j.replace_final(RU).marking(NASAL_RU)


@rule(
    Sutra(
        "8.3.10",
        "nṝn pe",
        "The n of nṝn may become ru before p.",
        "nṝn + pāhi → nṝṃḥ pāhi",
        name="rutva",
        optional=True,
        paper=23,
        departure="The paper has nṛn, never adds the ru, and overwrites the vowel.",
    ),
    final=NA,
    initial=letters("p"),
    left=Words("nFn"),
)
def nrn_pe(j: Junction) -> Change:
    return j.replace_final(RU).marking(NASAL_RU)


@rule(
    Sutra(
        "8.3.12",
        "kānāmreḍite",
        "The n of kān becomes ru when the word is repeated.",
        "kān + kān → kāṃs kān",
        name="rutva",
        condition=Condition("kān is repeated to mean “which ones”"),
    ),
    final=NA,
    initial=KU_PU,
    left=KAN,
    right=KAN,
    usage=Usage.USUAL,
)
def kan_amredite(j: Junction) -> Change:
    return j.replace_final(RU).marking(NASAL_RU | Mark.NEEDS_S)


@rule(
    Sutra(
        "8.3.3",
        "āto'ṭi nityam",
        "Before a vowel, y, v, r or h, the ā before a ru that stands for a nasal is always "
        "nasalised. Many editions print an anusvāra.",
        "mahān + indraḥ → mahām̐ indraḥ",
        name="anunāsika",
        overrides=("8.3.2", "8.3.4"),
    ),
    final=RU_ROW,
    initial=AT,
    why="the ru stands for a nasal, after ā",
)
def ato_ti(j: Junction) -> Change | None:
    return j.replace_final("~" + RU) if j.has(Mark.RU_FROM_NASAL) and j.penult == "A" else None


@rule(
    Sutra(
        "8.3.2",
        "atrānunāsikaḥ pūrvasya tu vā",
        "The vowel before a ru that stands for a nasal may be nasalised.",
        "tān + ca → tām̐ś ca",
        name="anunāsika",
        optional=True,
        overrides=("8.3.4",),
        paper=22,
    ),
    final=RU_ROW,
    usage=Usage.SELDOM,
    why="it stands for a nasal",
)
def atranunasikah(j: Junction) -> Change | None:
    return j.replace_final("~" + RU) if j.has(Mark.RU_FROM_NASAL) else None


@rule(
    Sutra(
        "8.3.4",
        "anunāsikāt paro'nusvāraḥ",
        "If the vowel before that ru is not nasalised, an anusvāra follows it.",
        "tān + ca → tāṃś ca",
        name="anusvāra",
        paper=22,
    ),
    final=RU_ROW,
    why="it stands for a nasal",
)
def anunasikat_parah(j: Junction) -> Change | None:
    return j.replace_final("M" + RU) if j.has(Mark.RU_FROM_NASAL) else None
