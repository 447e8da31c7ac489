"""8.3.2-22: a nasal becomes ru, and ru becomes visarga, y, r or nothing."""

from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    A_VARNA,
    AC,
    AM,
    AN,
    ASH,
    CHAV,
    HAL,
    KHAR,
    KHAY,
    KU_PU,
    MA,
    NA,
    PAUSE,
    REPHA,
    RU,
    RU_ROW,
    SA,
    lengthen,
    letters,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words

rule = Chapter()

NASAL_RU = Mark.RU | Mark.RU_FROM_NASAL
BHOS = Words("BoH BagoH aGoH", "(?:Bo|Bago|aGo)[Hs]")
PRASHAN = Words("praSAn")
KAN = Words("kAn")
KHYA = Words("", "KyA.*")
YA, YA_VA = letters("y"), letters("yv")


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
    if j.second in AM and j.word not in PRASHAN:
        return j.replace_final(RU).marking(NASAL_RU)
    return None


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
        condition="kān is repeated to mean “which ones”",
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


@rule(
    Sutra(
        "8.3.14",
        "ro ri",
        "r is dropped before r.",
        "punar + ramate → punā ramate",
        name="repha-lopa",
        paper=24,
    ),
    final=REPHA | RU_ROW,
    initial=REPHA,
)
def ro_ri(j: Junction) -> Change:
    return j.drop_final().marking(Mark.LENGTHENS)


@rule(
    Sutra(
        "6.3.111",
        "ḍhralope pūrvasya dīrgho'ṇaḥ",
        "Where ḍh or r has been dropped, the a, i or u before it is lengthened.",
        "hariḥ + ramyaḥ → harī ramyaḥ",
        name="dīrgha",
        paper=24,
    ),
    final=AN,
    why="ḍh or r has been dropped after it",
)
def dhralope(j: Junction) -> Change | None:
    if j.has(Mark.LENGTHENS) and lengthen(j.final) != j.final:
        return j.replace_final(lengthen(j.final))
    return None


@rule(
    Sutra(
        "8.3.16",
        "roḥ supi",
        "Before the ending su, only ru becomes visarga: an original r stays.",
        "catur + su → caturṣu",
        condition="su is the locative ending",
        overrides=("8.3.15",),
    ),
    final=REPHA,
    initial=SA,
    right=Words("su"),
    usage=Usage.USUAL,
)
def roh_supi(j: Junction) -> Change:
    return j.keep().marking(Mark.ONE_WORD)


@rule(
    Sutra(
        "8.3.15",
        "kharavasānayorvisarjanīyaḥ",
        "Final r or ru becomes visarga before a voiceless consonant or a pause.",
        "rāmas → rāmaḥ",
        name="visarga",
        paper=25,
        departure="The paper leaves out the pause.",
    ),
    final=REPHA | RU_ROW,
    initial=KHAR | PAUSE,
)
def kharavasanayoh(j: Junction) -> Change:
    return j.replace_final("H")


@rule(
    Sutra(
        "8.3.17",
        "bhobhagoaghoapūrvasya yo'śi",
        "After a, ā, bho, bhago or agho, ru becomes y before a vowel or a voiced consonant.",
        "devāḥ + iha → devāy iha",
        name="yatva",
        paper=26,
        departure="The paper takes an original r too, and compares the whole word with a and ā.",
    ),
    final=RU_ROW,
    initial=ASH,
    why="a, ā, bho, bhago or agho stands before the ru",
)
def bhobhago(j: Junction) -> Change | None:
    if j.penult in A_VARNA or j.word in BHOS:
        return j.replace_final("y").marking(Mark.Y_FROM_RU)
    return None


@rule(
    Sutra(
        "1.3.9",
        "tasya lopaḥ",
        "The u of ru is only a marker (1.3.2) and is dropped, so a ru that no rule has changed is "
        "heard as r.",
        "hariḥ + gacchati → harir gacchati",
        name="it-lopa",
        paper=2,
    ),
    final=RU_ROW,
)
def tasya_lopah(j: Junction) -> Change:
    return j.replace_final("r")


@rule(
    Sutra(
        "8.3.21",
        "uñi ca pade",
        "After a or ā, final y or v is always dropped before the particle u.",
        "saḥ + u → sa u",
        name="lopa",
        overrides=("8.3.19",),
        paper=29,
    ),
    final=YA_VA,
    initial=AC,
    right=Words("u"),
    why="a or ā stands before the final",
)
def uni_ca_pade(j: Junction) -> Change | None:
    return j.drop_final() if j.penult in A_VARNA else None


@rule(
    Sutra(
        "8.3.19",
        "lopaḥ śākalyasya",
        "After a or ā, final y or v may be dropped before a vowel. The vowels then stay apart.",
        "rāmaḥ + iti → rāma iti",
        name="lopa",
        optional=True,
        paper=27,
        departure="The paper makes it obligatory.",
    ),
    final=YA_VA,
    initial=AC,
    why="a or ā stands before the final",
)
def lopah_sakalyasya(j: Junction) -> Change | None:
    if j.penult not in A_VARNA:
        return None
    return j.drop_final().printed(Usage.NEARLY_ALWAYS if j.final == "y" else Usage.OCCASIONAL)


@rule(
    Sutra(
        "8.3.22",
        "hali sarveṣām",
        "The y that stands for ru is dropped before a consonant.",
        "devāḥ + namyāḥ → devā namyāḥ",
        name="lopa",
        paper=30,
        departure="The paper takes any y.",
    ),
    final=YA,
    initial=HAL,
    why="the y stands for ru",
)
def hali_sarvesam(j: Junction) -> Change | None:
    return j.drop_final() if j.has(Mark.Y_FROM_RU) else None


@rule(
    Sutra(
        "8.3.20",
        "oto gārgyasya",
        "After o, the y that stands for ru is dropped.",
        "bhoḥ + acyuta → bho acyuta",
        name="lopa",
        paper=28,
    ),
    final=YA,
    initial=AC,
    left=BHOS,
)
def oto_gargyasya(j: Junction) -> Change:
    return j.drop_final()
