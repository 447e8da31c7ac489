"""The general rules of 6.1: vowel meets vowel. Each stands before those that it overrides."""

from sandhi_core.grammar.junction import Change, Junction, Mark
from sandhi_core.grammar.letters import (
    A_VARNA,
    AC,
    AK,
    AU_AI,
    AYADI,
    DIPHTHONGS,
    EC,
    ENG,
    GUNA,
    IK,
    LONG_IK,
    O_E,
    SEMIVOWELS,
    SHORT_A,
    SHORT_IK,
    are_savarna,
    lengthen,
    shift,
)
from sandhi_core.grammar.rules.ru_to_u import AD_GUNAH
from sandhi_core.grammar.sutra import Chapter, Sutra

rule = Chapter()


@rule(
    Sutra(
        "6.1.101",
        "akaḥ savarṇe dīrghaḥ",
        "Two like simple vowels merge into one long vowel.",
        "daitya + ariḥ → daityāriḥ",
        name="savarṇa-dīrgha",
        overrides=("6.1.77", "6.1.87"),
        paper=7,
        departure="The paper leaves out ṛ + ḷ, and stops before its second set.",
    ),
    final=AK,
    initial=AK,
    why="the two are alike (savarṇa)",
)
def akah_savarne_dirghah(j: Junction) -> Change | None:
    return j.merge(lengthen(j.final)) if are_savarna(j.final, j.initial) else None


@rule(
    Sutra(
        "6.1.88",
        "vṛddhireci",
        "a or ā merges with e or ai into ai, and with o or au into au.",
        "kṛṣṇa + ekatvam → kṛṣṇaikatvam",
        name="vṛddhi",
        overrides=("6.1.87",),
        paper=12,
    ),
    final=A_VARNA,
    initial=EC,
)
def vrddhir_eci(j: Junction) -> Change:
    return j.merge(shift(j.initial, O_E, AU_AI))


@rule(AD_GUNAH, final=A_VARNA, initial=AC)
def ad_gunah(j: Junction) -> Change:
    guna = shift(j.initial, (SHORT_IK, LONG_IK), GUNA)
    return j.merge(guna[0]).marking({"r": Mark.NEEDS_R, "l": Mark.NEEDS_L}.get(guna[1:], 0))


@rule(
    Sutra(
        "1.1.51",
        "uraṇ raparaḥ",
        "An a or ā that stands for ṛ is followed by r, and one that stands for ḷ by l.",
        "mahā + ṛṣiḥ → maharṣiḥ",
        name="rapara",
        paper=13,
    ),
    after_merger=True,
    final=A_VARNA,
    why="it has replaced ṛ or ḷ",
)
def ur_an_raparah(j: Junction) -> Change | None:
    if j.has(Mark.NEEDS_R | Mark.NEEDS_L):
        return j.augment("r" if j.has(Mark.NEEDS_R) else "l")
    return None


@rule(
    Sutra(
        "6.1.109",
        "eṅaḥ padāntādati",
        "After a word in e or o, short a is absorbed. The avagraha marks its place.",
        "hare + ava → hare 'va",
        name="pūrvarūpa",
        overrides=("6.1.78",),
        paper=6,
    ),
    final=ENG,
    initial=SHORT_A,
)
def engah_padantad_ati(j: Junction) -> Change:
    return j.replace_initial("'")


@rule(
    Sutra(
        "6.1.78",
        "eco'yavāyāvaḥ",
        "Before a vowel, e, o, ai and au become ay, av, āy and āv.",
        "tau + api → tāv api",
        name="ayādi",
        paper=14,
    ),
    final=EC,
    initial=AC,
)
def eco_yavayavah(j: Junction) -> Change:
    return j.replace_final(shift(j.final, DIPHTHONGS, AYADI))


IKO_YAN_ACI = Sutra(
    "6.1.77",
    "iko yaṇaci",
    "Before an unlike vowel, i, u, ṛ and ḷ, short or long, become y, v, r and l.",
    "iti + ādi → ity ādi",
    name="yaṇ",
    paper=15,
)


@rule(IKO_YAN_ACI, final=IK, initial=AC)
def iko_yan_aci(j: Junction) -> Change:
    return j.replace_final(shift(j.final, (SHORT_IK, LONG_IK), SEMIVOWELS))
