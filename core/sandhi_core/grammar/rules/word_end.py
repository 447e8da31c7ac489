"""What becomes of a word's last consonant before it meets the next word."""

from sandhi_core.grammar.conditions import STEM_IN_COMPOUND, Condition
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AC,
    CU,
    HA,
    HAL,
    NA,
    PALATALS,
    SA,
    SHA,
    SSA,
    VELARS,
    VOICED,
    VOICED_ASPIRATES,
    letters,
    shift,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words

rule = Chapter()


@rule(
    Sutra(
        "6.1.133",
        "syaś chandasi bahulam",
        "In the Veda, syaḥ often loses its ending before a consonant.",
        "syaḥ + vājī → sya vājī",
        name="su-lopa",
        overrides=("8.2.66",),
        vedic=True,
    ),
    final=SA,
    initial=HAL,
    left=Words("syaH", "sya[Hs]"),
)
@rule(
    Sutra(
        "6.1.134",
        "so'ci lope cet pādapūraṇam",
        "saḥ loses its ending before a vowel, if the line of verse needs that for its metre.",
        "saḥ + eṣaḥ → saiṣaḥ",
        name="su-lopa",
        condition=Condition("the metre needs it"),
        overrides=("8.2.66",),
    ),
    final=SA,
    initial=AC,
    left=Words("saH", "sa[Hs]"),
    usage=Usage.SELDOM,
)
@rule(
    Sutra(
        "6.1.132",
        "etattadoḥ sulopo'koranañsamāse hali",
        "saḥ and eṣaḥ lose their ending before a consonant.",
        "saḥ + gacchati → sa gacchati",
        name="su-lopa",
        overrides=("8.2.66",),
    ),
    final=SA,
    initial=HAL,
    left=Words("saH ezaH", "(?:sa|eza)[Hs]"),
)
def sulopah(j: Junction) -> Change:
    return j.drop_final()


YANAH_PRATISEDHAH = Sutra(
    "8.2.23",
    "yaṇaḥ pratiṣedho vācyaḥ",
    "A semivowel that stands for a final vowel is not dropped from a cluster.",
    "madhu + ariḥ → madhv ariḥ",
    varttika=True,
)


@rule(
    Sutra(
        "8.2.24",
        "rāt sasya",
        "After r, only s is dropped from a final cluster.",
        "ūrj → ūrk",
        overrides=("8.2.23",),
    ),
    final=HAL,
    why="r stands before it",
)
def rat_sasya(j: Junction) -> Change | None:
    if j.penult != "r":
        return None
    return j.drop_final() if j.final == "s" else j.keep()


@rule(
    Sutra(
        "8.2.23",
        "saṃyogāntasya lopaḥ",
        "The last consonant of a final cluster is dropped.",
        "gacchant → gacchan",
        name="saṃyogānta-lopa",
        paper=19,
        departure="In the paper 8.2.66 takes a final s first.",
    ),
    final=HAL,
    why="it ends a cluster",
)
def samyogantasya_lopah(j: Junction) -> Change | None:
    if j.penult == "M":  # with the consonant goes the cause of the anusvāra
        return j.replace_end(2, "m" if j.left.endswith("puMs") else "n").marking(Mark.CLUSTER_CUT)
    if j.penult not in HAL or j.left.endswith("cC"):
        return None
    cluster = j.left[len(j.left.rstrip("".join(HAL.terms))) :]
    kept = 2 if cluster[0] == "r" and len(cluster) > 2 else 1
    return j.replace_end(len(cluster) - kept, "").marking(Mark.CLUSTER_CUT)


@rule(
    Sutra(
        "8.2.7",
        "nalopaḥ prātipadikāntasya",
        "A stem in -an or -in loses its n before the next member of a compound.",
        "rājan + puruṣaḥ → rājapuruṣaḥ",
        name="na-lopa",
        condition=STEM_IN_COMPOUND,
    ),
    final=NA,
    why="a or i stands before it",
)
def nalopah(j: Junction) -> Change | None:
    if j.right and j.penult in ("a", "i") and not j.has(Mark.CLUSTER_CUT):
        return None if j.word in KEEPS_N else j.drop_final().marking(Mark.ONE_WORD)
    return None


KEEPS_N = Words("", "aha[nHr]|.*smin")


@rule(
    Sutra(
        "8.2.72",
        "vasusraṃsudhvaṃsvanaḍuhāṃ daḥ",
        "The s of a participle in -vas, and the h of anaḍuh, become d. So does the s of the root "
        "nouns sras and dhvas.",
        "vidvas + janaḥ → vidvaj janaḥ",
        name="datva",
        overrides=("8.2.66", "8.2.31"),
    ),
    final=SA | HA,
    left=Words(
        "vidvas anaquh",
        ".*(?:vid|papi|jagmi|tasTi|eyi|sedi|zedi|cakf|SuSru|dAS|mIQ)vas|anaquh|uKAsras|parRaDvas",
    ),
)
def vasu_sramsu(j: Junction) -> Change:
    return j.replace_final("d")


@rule(
    Sutra(
        "8.2.34",
        "naho dhaḥ",
        "The h of the root nah becomes dh.",
        "upānah → upānat",
        overrides=("8.2.31",),
    ),
    final=HA,
    left=Words("upAnah", ".*[nR]ah(?<!zRah)"),
)
def naho_dhah(j: Junction) -> Change:
    return j.replace_final("D")


@rule(
    Sutra(
        "8.2.33",
        "vā druhamuhaṣṇuhaṣṇihām",
        "The h of druh, muh, snuh and snih may become gh.",
        "mitradruh → mitradhruk",
        optional=True,
        overrides=("8.2.31",),
    ),
    final=HA,
    left=Words("druh", ".*(?:druh|muh|snuh|snih)"),
    usage=Usage.USUAL,
)
def va_druha(j: Junction) -> Change:
    return j.replace_final("G")


@rule(
    Sutra(
        "8.2.32",
        "dāderdhātorghaḥ",
        "The final h of a root that begins with d becomes gh.",
        "kāmaduh → kāmadhuk",
        overrides=("8.2.31",),
    ),
    final=HA,
    left=Words("duh", ".*d[aiuf]h"),
)
def dader_dhator_ghah(j: Junction) -> Change:
    return j.replace_final("G")


@rule(
    Sutra(
        "8.2.62",
        "kvinpratyayasya kuḥ",
        "Root nouns made with kvin, such as diś, dṛś and spṛś, end in a velar.",
        "diś + gajaḥ → diggajaḥ",
        name="kutva",
        overrides=("8.2.36", "8.2.31"),
    ),
    final=SHA | HA | SSA,
    left=Words("diS", ".*(?:diS|dfS|spfS)|uzRih|daDfz"),
)
def kvinpratyayasya_kuh(j: Junction) -> Change:
    return j.replace_final("G" if j.final == "h" else "K")


@rule(
    Sutra("8.2.31", "ho ḍhaḥ", "Final h becomes ḍh.", "madhulih → madhuliṭ", name="ḍhatva"),
    final=HA,
)
def ho_dhah(j: Junction) -> Change:
    return j.replace_final("Q")


VRASCA = Sutra(
    "8.2.36",
    "vraścabhrasjasṛjamṛjayajarājabhrājacchaśāṃ ṣaḥ",
    "Final ś and ch, and the j of bhrasj, sṛj, mṛj, yaj, rāj and bhrāj, become ṣ.",
    "samrāj → samrāṭ",
    name="ṣatva",
    overrides=("8.2.30",),
)


@rule(
    VRASCA, final=letters("j"), left=Words("rAj", "(?!asfj).*(?:rAj|yaj|devej|sfj|mfj|mArj|Bfjj)")
)
@rule(VRASCA, final=letters("SC"))
def vrasca_bhrasja(j: Junction) -> Change:
    return j.replace_end(2 if j.left.endswith("cC") else 1, "z")


@rule(
    Sutra("8.2.30", "coḥ kuḥ", "A final palatal becomes a velar.", "vāc → vāk", name="kutva"),
    final=CU,
)
def coh_kuh(j: Junction) -> Change:
    return j.replace_final(shift(j.final, PALATALS, VELARS))


@rule(
    Sutra(
        "8.2.37",
        "ekāco baśo bhaṣ jhaṣantasya sdhvoḥ",
        "When a root of one syllable ends a word in a voiced aspirate, its initial b, g or d is "
        "aspirated.",
        "kāmaduh → kāmadhuk",
        name="bhaṣ-bhāva",
    ),
    final=VOICED_ASPIRATES,
    left=Words("buD", ".*(?:d[aiu]h|druh|guh|buD|gardaB)"),
)
def ekaco_baso_bhas(j: Junction) -> Change:
    root = j.left[-4:] if j.word.endswith("druh") else j.left[-3:]
    return j.replace_end(len(root), shift(root[0], VOICED, VOICED_ASPIRATES) + root[1:])
