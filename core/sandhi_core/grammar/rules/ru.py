"""8.3.14-22: ru becomes visarga, y, r or nothing."""

from sandhi_core.grammar.conditions import STEM_AND_ENDING
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AC,
    AN,
    ASH,
    HAL,
    KHAR,
    PAUSE,
    REPHA,
    RU_ROW,
    SA,
    lengthen,
    letters,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import BHOS, PATI

rule = Chapter()

YA, YA_VA = letters("y"), letters("yv")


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
        condition=STEM_AND_ENDING,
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
        "8.2.70",
        "aharādīnāṃ patyādiṣu vā rephaḥ",
        "The r of ahar, gīr and dhūr may stay before pati and the like.",
        "ahaḥ + patiḥ → aharpatiḥ",
        optional=True,
        varttika=True,
        overrides=("8.3.15",),
    ),
    final=REPHA,
    initial=KHAR,
    left=Words("ahar gIr DUr", "aha[nHr]|(?:g[iI]|D[uU])[Hr]"),
    right=Words("pati putr", f"{PATI}|putr.*"),
    usage=Usage.USUAL,
)
def aharadinam(j: Junction) -> Change:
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
    if j.follows_a or j.word in BHOS:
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
    return j.drop_final() if j.follows_a else None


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
    if not j.follows_a:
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
