"""8.4.40-65: consonants at the junction grow alike."""

from collections.abc import Callable

from sandhi_core.grammar.conditions import SUFFIX
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AM,
    ANUSVARA,
    AT,
    DENTALS,
    HA,
    JHAL,
    JHAR,
    JHAY,
    KHAR,
    NYAM,
    PALATALS,
    PAUSE,
    RETROFLEXES,
    SA,
    SHA,
    SHAR,
    SHORT_A,
    SSA,
    STOPS,
    TTU,
    TU,
    VOICED_ASPIRATES,
    VOICELESS,
    VOICELESS_ASPIRATES,
    YAR,
    YAY,
    LetterClass,
    are_savarna,
    letters,
    nasal_of,
    shift,
)
from sandhi_core.grammar.rules.inside import JHARO_JHARI, KHARI_CA, SAS_CHO_TI, VA_PADANTASYA
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS

rule = Chapter()


def _change_run(j: Junction, run_of: LetterClass, change: Callable[[str], str]) -> Change | None:
    """Change the final, and the letters of the same class before it, which then meet the cause."""
    run = j.left[len(j.left.rstrip("".join(run_of.terms))) :]
    changed = "".join(map(change, run))
    return j.replace_end(len(run), changed) if changed != run else None


SHAT = Sutra(
    "8.4.44",
    "śāt",
    "A dental after ś does not become a palatal.",
    "praśnam → praśnam",
    overrides=("8.4.40",),
    paper=54,
)


STOH_SCUNA = Sutra(
    "8.4.40",
    "stoḥ ścunā ścuḥ",
    "Next to ś or a palatal, s becomes ś and a dental becomes a palatal.",
    "sat + cit → sac cit",
    name="ścutva",
    paper=54,
    departure="The paper changes one letter only, so n stays after 8.3.31.",
)


@rule(STOH_SCUNA, initial=SA, why="that s is suṭ, and a palatal follows it")
def scutva_of_sut(j: Junction) -> Change | None:
    return j.replace_initial("S") if j.has(Mark.SUT) and j.second in PALATALS else None


@rule(STOH_SCUNA, final=DENTALS, initial=PALATALS)
def stoh_scuna_scuh(j: Junction) -> Change | None:
    return _change_run(j, DENTALS, lambda letter: shift(letter, DENTALS, PALATALS))


@rule(
    Sutra(
        "8.4.43",
        "toḥ ṣi",
        "A dental stop or n stays before ṣ.",
        "san + ṣaṣṭhaḥ → san ṣaṣṭhaḥ",
        overrides=("8.4.41",),
        paper=55,
    ),
    final=TU,
    initial=SSA,
)
def toh_si(j: Junction) -> Change:
    return j.keep()


NAM = Words("nAm navati nagarI", "nA[mM]|navat[iye].*|nagar[Iy].*")


@rule(
    Sutra(
        "8.4.42",
        "na padāntāṭṭoranām",
        "After a word that ends in a retroflex stop or ṇ, s and dentals stay, except in nām (and, "
        "by a vārttika, navati and nagarī).",
        "ṣaṭ + te → ṣaṭ te",
        overrides=("8.4.41",),
        paper=55,
    ),
    final=TTU,
    initial=DENTALS,
)
def na_padantat_toh(j: Junction) -> Change | None:
    return None if j.next_word in NAM else j.keep()


STUNA_STUH = Sutra(
    "8.4.41",
    "ṣṭunā ṣṭuḥ",
    "Next to ṣ or a retroflex, s becomes ṣ and a dental becomes a retroflex.",
    "tat + ṭīkā → taṭ ṭīkā",
    name="ṣṭutva",
    paper=55,
    departure="The paper inverts the exceptions, and gives ṣaṭ ṭe, saṇ ṣaṣṭhaḥ and rāmas ṭīkate.",
)


@rule(STUNA_STUH, final=DENTALS, initial=RETROFLEXES)
def stuna_stuh(j: Junction) -> Change | None:
    return _change_run(j, DENTALS, lambda letter: shift(letter, DENTALS, RETROFLEXES))


@rule(STUNA_STUH, final=TTU, initial=DENTALS, right=NAM)
def stutva_of_nam(j: Junction) -> Change:
    return j.replace_initial("R").marking(Mark.ONE_WORD)


@rule(STUNA_STUH, final=SSA, initial=TU)
def stutva_after_final_retroflex(j: Junction) -> Change:
    return j.replace_initial(shift(j.initial, DENTALS, RETROFLEXES))


@rule(STUNA_STUH, initial=SSA | SHORT_A | letters("t"), why="a dental follows the new ṣ")
def stutva_after_new_retroflex(j: Junction) -> Change | None:
    at = j.right.find("z") + 1
    if j.has(Mark.SATVA) and j.right[at : at + 1] in TU:
        return j.replace_start(at + 1, j.right[:at] + shift(j.right[at], DENTALS, RETROFLEXES))
    return None


@rule(
    Sutra(
        "8.4.45",
        "pratyaye bhāṣāyāṃ nityam",
        "Before the nasal of a suffix, such as maya or mātra, a stop always becomes a nasal.",
        "vāk + mayam → vāṅmayam",
        name="anunāsika",
        varttika=True,
        paper=56,
        condition=SUFFIX,
        departure="The paper's branch for suffixes cannot be reached.",
    ),
    final=YAR,
    initial=NYAM,
    usage=Usage.USUAL,
    right=Words("maya mAtra", f"(?:may|mAtr){A_ENDINGS}|nA[mM]"),
)
def pratyaye_nityam(j: Junction) -> Change | None:
    if j.final not in JHAY:
        return None
    change = j.replace_final(nasal_of(j.final)).marking(Mark.ONE_WORD)
    return change.surely() if j.initial == "R" else change  # 8.4.41 has taken nām for the ending


@rule(
    Sutra(
        "8.4.45",
        "yaro'nunāsike'nunāsiko vā",
        "Before a nasal, a final stop may become the nasal of its class.",
        "etat + murāriḥ → etan murāriḥ",
        name="anunāsika",
        optional=True,
        paper=56,
    ),
    final=YAR,
    initial=NYAM,
    usage=Usage.USUAL,
)
def yaro_nunasike(j: Junction) -> Change | None:
    return j.replace_final(nasal_of(j.final)) if j.final in JHAY else None


@rule(KHARI_CA, final=JHAL, initial=KHAR)
def khari_ca(j: Junction) -> Change | None:
    return _change_run(j, JHAY, lambda letter: shift(letter, STOPS, VOICELESS))


@rule(
    Sutra(
        "8.4.56",
        "vā'vasāne",
        "At a pause, a stop may become voiceless.",
        "tad → tat",
        name="cartva",
        optional=True,
    ),
    final=JHAL,
    initial=PAUSE,
    usage=Usage.USUAL,
)
def vavasane(j: Junction) -> Change | None:
    return j.replace_final(shift(j.final, STOPS, VOICELESS)) if j.final in JHAY else None


@rule(VA_PADANTASYA, final=ANUSVARA, initial=YAY)
def va_padantasya(j: Junction) -> Change | None:
    if j.initial == "r":  # r has no nasal
        return None
    change = j.replace_final(nasal_of(j.initial))
    return change.printed(Usage.SELDOM) if j.initial in "yvl" else change


@rule(
    Sutra(
        "8.4.60",
        "torli",
        "Before l, a dental stop becomes l, and n becomes a nasal l.",
        "tān + lokān → tām̐l lokān",
        name="parasavarṇa",
        paper=62,
    ),
    final=TU,
    initial=letters("l"),
)
def tor_li(j: Junction) -> Change:
    return j.replace_final(nasal_of("l") if j.final == "n" else "l")


@rule(
    Sutra(
        "8.4.61",
        "udaḥ sthāstambhoḥ pūrvasya",
        "After ud, the s of sthā and stambh becomes th.",
        "ud + sthānam → utthānam",
        name="pūrvasavarṇa",
    ),
    final=TU,
    initial=SA,
    left=Words("ud", "u[dt]"),
    right=Words("sTA sTi stamB", "sT(?:[AeI].*|it.*|a[HsmM]?)|sTi|sta(?:mB|B|bD).*"),
)
def udah_sthastambhoh(j: Junction) -> Change:
    return j.replace_initial("T").marking(Mark.SPARE_STOP)


@rule(
    Sutra(
        "8.4.62",
        "jhayo ho'nyatarasyām",
        "After a stop, h may become the voiced aspirate of that stop's class.",
        "tat + hitam → tad dhitam",
        name="pūrvasavarṇa",
        optional=True,
        paper=63,
    ),
    final=JHAY,
    initial=HA,
    usage=Usage.USUAL,
)
def jhayo_hah(j: Junction) -> Change:
    return j.replace_initial(shift(j.final, STOPS, VOICED_ASPIRATES))


def _chatva(j: Junction) -> Change:
    return j.replace_initial("C").printed(Usage.USUAL if j.final == "c" else Usage.OCCASIONAL)


@rule(
    SAS_CHO_TI,
    final=JHAY,
    initial=SHA,
    why="the letter after ś is in aṭ",
)
def sas_cho_ti(j: Junction) -> Change | None:
    return _chatva(j) if j.second in AT else None


@rule(
    Sutra(
        "8.4.63",
        "chatvamamīti vācyam",
        "ś may become ch before l and the nasals too.",
        "tat + ślokena → tac chlokena",
        name="chatva",
        optional=True,
        varttika=True,
        paper=64,
    ),
    final=JHAY,
    initial=SHA,
    why="the letter after ś is in am",
)
def chatvam_ami(j: Junction) -> Change | None:
    return _chatva(j) if j.second in AM and j.second not in AT else None


@rule(
    Sutra(
        "8.4.48",
        "cayo dvitīyāḥ śari pauṣkarasāder iti vācyam",
        "According to Pauṣkarasādi, a voiceless stop is aspirated before a sibilant.",
        "prāṅ + ṣaṣṭhaḥ → prāṅkh ṣaṣṭhaḥ",
        optional=True,
        varttika=True,
    ),
    final=VOICELESS,
    initial=SHAR,
    usage=Usage.RARE,
)
def cayo_dvitiyah(j: Junction) -> Change:
    return j.replace_final(shift(j.final, VOICELESS, VOICELESS_ASPIRATES))


@rule(
    JHARO_JHARI,
    final=JHAR,
    initial=JHAR,
    usage=Usage.USUAL,
    why="a consonant stands before two of one class",
)
def jharo_jhari(j: Junction) -> Change | None:
    """Only where editions commonly print the loss; `inside` offers it everywhere else."""
    if not j.has(Mark.SPARE_STOP):
        return None
    if j.initial == "T" and are_savarna(j.initial, j.second):
        return j.replace_initial("")
    return j.drop_final() if are_savarna(j.final, j.initial) else None
