"""6.1.89-95: where a or ā meets a vowel in certain words, the general rules give way."""

from sandhi_core.grammar.conditions import (
    COMPOUND,
    INSTRUMENTAL_COMPOUND,
    PREFIX_AND_DENOMINATIVE,
    PREFIX_AND_VERB,
    Condition,
)
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    A_VARNA,
    AC,
    AU_AI,
    ENG,
    GUNA,
    IK,
    LONG_IK,
    O_E,
    letters,
    shift,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS, PREFIXES_IN_A

rule = Chapter()

NOT_VERBS = Words("", f"eva[mM]?|eta[td]|ek{A_ENDINGS}")


OMANGOS_CA = Sutra(
    "6.1.95",
    "omāṅośca",
    "a or ā is lost in the o of om, and in an e or o that holds the prefix ā.",
    "śivāya + om → śivāyom",
    name="pararūpa",
    overrides=("6.1.88",),
    paper=8,
    departure="The paper has om only.",
)


@rule(OMANGOS_CA, final=A_VARNA, initial=ENG, why="that initial holds the prefix ā")
def before_the_prefix_a(j: Junction) -> Change | None:
    return j.merge(j.initial) if j.has(Mark.HOLDS_PREFIX_A) else None


@rule(
    OMANGOS_CA,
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
def etyedhati(j: Junction) -> Change | None:
    is_esin = j.analysis is not None and j.analysis[1].lemma == "ezin"  # hitaiṣi- is from iṣ
    return None if is_esin else j.merge("E")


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
    return j.merge("O").provided(Condition("ūh is the weak stem of -vāh"))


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
        "eve cāniyoge",
        "a or ā is lost in the e of eva, where that does not mean “only”. It is applied to iha, "
        "adya and kva.",
        "iha + eva → iheva",
        name="pararūpa",
        varttika=True,
        condition=Condition("eva does not mean “only”"),
        overrides=("6.1.88",),
    ),
    final=A_VARNA,
    initial=ENG,
    left=Words("iha adya kva"),
    right=Words("eva"),
)
@rule(
    Sutra(
        "6.1.94",
        "otvoṣṭhayoḥ samāse vā",
        "In a compound, a or ā may be lost in the o of otu and oṣṭha.",
        "bimba + oṣṭhaḥ → bimboṣṭhaḥ",
        name="pararūpa",
        optional=True,
        varttika=True,
        condition=COMPOUND,
        overrides=("6.1.88",),
    ),
    final=A_VARNA,
    initial=ENG,
    right=Words("ozW otu", "ozW.*|otu[Hsm]?"),
)
def pararupa_in_listed_words(j: Junction) -> Change:
    return j.merge(j.initial)


DENOMINATIVES = Words(
    "fzaBIyati xkArIyati",
    "(?!ftIy|fjIy)[fx].+(?:[IA]|kAm)y(?:a(?:n?t[ieu]|s[ie]|t[aA][HmM]|Ta|[nt])?|A[mv].*|e.*|i[tz].*)",
    what="a verb made from a noun",
)


@rule(
    Sutra(
        "6.1.92",
        "vā supyāpiśaleḥ",
        "According to Āpiśali, that vṛddhi is optional before a verb that is made from a noun. "
        "It holds for ḷ as for ṛ.",
        "upa + ṛṣabhīyati → upārṣabhīyati",
        name="vṛddhi",
        optional=True,
        condition=PREFIX_AND_DENOMINATIVE,
        overrides=("6.1.87",),
    ),
    final=A_VARNA,
    initial=letters("fx"),
    left=PREFIXES_IN_A,
    right=DENOMINATIVES,
    usage=Usage.USUAL,
)
def va_supi(j: Junction) -> Change:
    return vrddhi_of_r(j)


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
def upasargad_rti(j: Junction) -> Change | None:
    return None if j.next_word in DENOMINATIVES else vrddhi_of_r(j)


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
        condition=INSTRUMENTAL_COMPOUND,
        overrides=("6.1.87",),
    ),
    final=A_VARNA,
    initial=letters("f"),
    left=Words("suKa duHKa Soka SIta kAma Baya roga kzuDA tfzA"),
    right=Words("fta", f"ft{A_ENDINGS}"),
    usage=Usage.USUAL,
)
def vrddhi_of_r(j: Junction) -> Change:
    return j.merge("A").marking(Mark.NEEDS_R if j.initial == "f" else Mark.NEEDS_L)
