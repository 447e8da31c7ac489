"""The rules of 6.1: vowel meets vowel. Each exception stands before the rule it overrides."""

from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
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
    letters,
    shift,
)
from sandhi_core.grammar.rules.ru_to_u import AD_GUNAH
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS, PREFIXES_IN_A

rule = Chapter()

PREFIX_AND_VERB = "the first word is a prefix and the second its verb"
NOT_VERBS = Words("", f"eva[mM]?|eta[td]|ek{A_ENDINGS}")


@rule(
    Sutra(
        "6.1.95",
        "omāṅośca",
        "a or ā is lost in the o of om, and in an e or o that holds the prefix ā.",
        "śivāya + om → śivāyom",
        name="pararūpa",
        overrides=("6.1.88",),
        paper=8,
        departure="The paper has om only.",
    ),
    final=A_VARNA,
    initial=ENG,
    right=Words("om oM ehi etya oQA", f"o[mM]|o[MN]kAr.*|ehi|etya|oQ{A_ENDINGS}"),
)
def omangos_ca(j: Junction) -> Change:
    return j.merge(j.initial)


ETYEDHATI = Sutra(
    "6.1.89",
    "etyedhatyūṭhsu",
    "a or ā and the e of the verbs eti and edhate, or the ū that stands for the vā of vāh, merge "
    "into ai or au.",
    "upa + eti → upaiti",
    name="vṛddhi",
    overrides=("6.1.94", "6.1.87"),
    paper=9,
    departure="The paper takes any word in et- or ūh-.",
)


@rule(
    ETYEDHATI,
    final=A_VARNA,
    initial=ENG,
    right=Words(
        "eti", "e(?:ti|zi|mi|tu|tum|zy(?:a[tsTn]|A[mv]).*|D(?:a[tsnD]|e|A[mv]|i[tz]).*|De)"
    ),
)
def etyedhati(j: Junction) -> Change:
    return j.merge("E")


@rule(
    Sutra(
        "6.1.89",
        "prādūhoḍhoḍhyeṣaiṣyeṣu",
        "pra takes vṛddhi with ūha, ūḍha, ūḍhi, eṣa and eṣya.",
        "pra + ūḍhaḥ → prauḍhaḥ",
        name="vṛddhi",
        varttika=True,
        overrides=("6.1.87", "6.1.94"),
        paper=9,
    ),
    final=A_VARNA,
    initial=AC,
    left=Words("pra"),
    right=Words("Uha UQa UQi eza ezya", f"(?:Uh|UQ|ez|ezy){A_ENDINGS}|UQ(?:i.*|y.*|e[Hs]|ay.*)"),
)
@rule(
    Sutra(
        "6.1.89",
        "svādīreriṇoḥ",
        "sva takes vṛddhi with īra and īrin.",
        "sva + īraḥ → svairaḥ",
        name="vṛddhi",
        varttika=True,
        overrides=("6.1.87",),
        paper=9,
    ),
    final=A_VARNA,
    initial=IK,
    left=Words("sva"),
    right=Words("Ira Iri", f"Ir{A_ENDINGS}|Iri.*"),
)
@rule(
    Sutra(
        "6.1.89",
        "akṣādūhinyāmupasaṅkhyānam",
        "akṣa takes vṛddhi with ūhinī.",
        "akṣa + ūhinī → akṣauhiṇī",
        name="vṛddhi",
        varttika=True,
        overrides=("6.1.87",),
        paper=9,
    ),
    final=A_VARNA,
    initial=IK,
    left=Words("akza"),
    right=Words("UhinI", "Uhi[nR][Iiy].*"),
)
def vrddhi_in_listed_words(j: Junction) -> Change:
    return j.merge(shift(shift(j.initial, LONG_IK, GUNA), O_E, AU_AI))


@rule(ETYEDHATI, final=A_VARNA, initial=IK, right=Words("UhaH UhA", "Uh(?:a[Hs]|A|e|i|I|o[Hs]|Am)"))
def uth(j: Junction) -> Change:
    return j.merge("O").provided("ūh is the weak stem of -vāh")


@rule(
    Sutra(
        "6.1.94",
        "eṅi pararūpam",
        "The a or ā of a prefix is lost in the e or o of a verb.",
        "pra + ejate → prejate",
        name="pararūpa",
        condition=PREFIX_AND_VERB,
        overrides=("6.1.88",),
        paper=10,
        departure="The paper does not ask for a verb, and leaves out the prefix ā.",
    ),
    final=A_VARNA,
    initial=ENG,
    left=PREFIXES_IN_A,
    usage=Usage.USUAL,
)
def engi_pararupam(j: Junction) -> Change | None:
    return None if j.next_word in NOT_VERBS else j.merge(j.initial)


@rule(
    Sutra(
        "6.1.94",
        "otvoṣṭhayoḥ samāse vā",
        "In a compound, a or ā may be lost in the o of otu and oṣṭha.",
        "bimba + oṣṭhaḥ → bimboṣṭhaḥ",
        name="pararūpa",
        optional=True,
        varttika=True,
        condition="the words form a compound",
        overrides=("6.1.88",),
    ),
    final=A_VARNA,
    initial=ENG,
    right=Words("ozW otu", "ozW.*|otu[Hsm]?"),
)
def otvosthayoh(j: Junction) -> Change:
    return j.merge("o")


@rule(
    Sutra(
        "6.1.91",
        "upasargādṛti dhātau",
        "The a or ā of a prefix and the ṛ of a verb merge into ār.",
        "pra + ṛcchati → prārcchati",
        name="vṛddhi",
        condition=PREFIX_AND_VERB,
        overrides=("6.1.87",),
        paper=11,
        departure="The paper takes ṝ too, and leaves out the prefix ā.",
    ),
    final=A_VARNA,
    initial=letters("f"),
    left=PREFIXES_IN_A,
    usage=Usage.USUAL,
)
@rule(
    Sutra(
        "6.1.89",
        "pravatsatarakambalavasanārṇadaśānāmṛṇe",
        "pra, vatsatara, kambala, vasana, ṛṇa and daśa take vṛddhi with ṛṇa.",
        "vatsatara + ṛṇam → vatsatarārṇam",
        name="vṛddhi",
        varttika=True,
        overrides=("6.1.87",),
        paper=11,
        departure="The paper has vatsara for vatsatara.",
    ),
    final=A_VARNA,
    initial=letters("f"),
    left=Words("pra vatsatara kambala vasana fRa daSa"),
    right=Words("fRa", f"fR{A_ENDINGS}"),
)
@rule(
    Sutra(
        "6.1.89",
        "ṛte ca tṛtīyāsamāse",
        "In a compound whose first member has the sense of an instrumental, a or ā takes vṛddhi "
        "with ṛta. It is applied to sukha, duḥkha, śoka and a few like words.",
        "sukha + ṛtaḥ → sukhārtaḥ",
        name="vṛddhi",
        varttika=True,
        condition="the words form an instrumental compound",
        overrides=("6.1.87",),
    ),
    final=A_VARNA,
    initial=letters("f"),
    left=Words("suKa duHKa Soka SIta kAma Baya roga kzuDA tfzA"),
    right=Words("fta", f"ft{A_ENDINGS}"),
    usage=Usage.USUAL,
)
def vrddhi_of_r(j: Junction) -> Change:
    return j.merge("A").marking(Mark.NEEDS_R)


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


@rule(
    Sutra(
        "6.1.77",
        "iko yaṇaci",
        "Before an unlike vowel, i, u, ṛ and ḷ, short or long, become y, v, r and l.",
        "iti + ādi → ity ādi",
        name="yaṇ",
        paper=15,
    ),
    final=IK,
    initial=AC,
)
def iko_yan_aci(j: Junction) -> Change:
    return j.replace_final(shift(j.final, (SHORT_IK, LONG_IK), SEMIVOWELS))
