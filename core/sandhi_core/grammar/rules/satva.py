"""8.3.55-119: the first member turns an s of the second into ṣ."""

from sandhi_core.grammar.conditions import (
    COMPOUND,
    LISTED,
    NAME,
    OPEN_LIST_WITH_SS,
    PREFIX_AND_VERB,
    SKILL,
    STEM_AND_ENDING,
    SUPPORT,
)
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import IN, PALATALS, SA, VELARS
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS

rule = Chapter()

AFTER_IN = "a letter in iṇ, or a velar, stands before the s"
PREFIXES = Words(
    "aBi ni vi pari prati anu aDi ati su niH duH",
    "aBi|ni|vi|pari|prati|anu|aDi|ati|api|su|(?:ni|du)[Hsr]",
    what="a prefix",
)


def _stems(stems: str, but: str = "$") -> Words:
    return Words(stems, f"(?!{but})(?:{stems.replace(' ', '|')}).*")


def s_to_retroflex(j: Junction) -> Change | None:
    """8.3.57-58: after iṇ or a velar, even across a visarga or a sibilant."""
    cause = j.penult if j.final in "Hs" else j.final
    if j.second and j.second not in PALATALS and (cause in IN or cause in VELARS):
        return j.replace_initial("z").marking(Mark.SATVA | Mark.ONE_WORD)
    return None


def after_a_named_word(j: Junction) -> Change | None:
    """In praise, su and ati do not count as prefixes (1.4.94-95): susthita, atistuta."""
    if j.word in ("prati", "ni") and j.next_word.startswith("stabD"):  # excepted by 8.3.114
        return None
    change = s_to_retroflex(j)
    in_praise = j.word in ("su", "ati") and j.second in ("t", "T", "i")
    return change.printed(Usage.OCCASIONAL) if change and in_praise else change


PARINIVIBHYAH = Sutra(
    "8.3.70",
    "parinivibhyaḥ sevasitasayasivusahasuṭstusvañjām",
    "After pari, ni and vi, the s of sev, siv, sah, suṭ and some others becomes ṣ.",
    "ni + sevate → niṣevate",
    name="ṣatva",
    condition=PREFIX_AND_VERB,
)


@rule(PARINIVIBHYAH, initial=SA, why="that s is suṭ, and pari stands before it")
def sut_after_pari(j: Junction) -> Change | None:
    change = s_to_retroflex(j) if j.has(Mark.SUT) and j.word == "pari" else None
    return change and change.surely()


STAMBH = _stems("stamB staB stabD")


@rule(
    Sutra(
        "8.3.68",
        "avāc cālambanāvidūryayoḥ",
        "After ava too, the s of stambh becomes ṣ, in the sense of leaning on or of being near.",
        "ava + stabhya → avaṣṭabhya",
        name="ṣatva",
        condition=SUPPORT,
    ),
    initial=SA,
    left=Words("ava"),
    right=STAMBH,
    usage=Usage.USUAL,
)
def avac_ca(j: Junction) -> Change:
    return j.replace_initial("z").marking(Mark.SATVA | Mark.ONE_WORD)


AMBAMBA = Sutra(
    "8.3.97",
    "ambāmbagobhūmisavyāpadvitrikuśekuśaṅkvaṅgumañjipuñjiparamebarhirdivyagnibhyaḥ sthaḥ",
    "After amba, go, bhūmi, dvi, tri, parame, divi, agni and some other words, the s of stha "
    "becomes ṣ.",
    "go + sthaḥ → goṣṭhaḥ",
    name="ṣatva",
    condition=LISTED,
)
STHA = Words("sTa", f"sT{A_ENDINGS}|sTi[nB].*")


@rule(AMBAMBA, initial=SA, left=Words("amba Amba apa"), right=STHA, usage=Usage.USUAL)
def after_amba(j: Junction) -> Change:
    return avac_ca(j)


NAMED = (
    (
        Sutra(
            "8.3.65",
            "upasargāt sunotisuvatisyatistautistobhatisthāsenayasedhasicasañjasvañjām",
            "After a prefix in i or u, the s of su, stu, sthā, sidh, sic, sañj, svañj and some "
            "other roots becomes ṣ.",
            "abhi + siñcati → abhiṣiñcati",
            name="ṣatva",
            condition=PREFIX_AND_VERB,
        ),
        PREFIXES,
        _stems(
            "suno sunu sunv suva sava syat sto stO stu stav sTA sTi sTe sTa senay seD sidD siD "
            "sic siYc sek sik sec saYj saj saNg sakt svaj svaYj svaNg svakt",
            but="siDy(?:at[iu]|ant[iu]|a[st]i|aTa|A[mv]|et|eyu)",  # the sūtra has sedhati alone
        ),
    ),
    (
        Sutra(
            "8.3.66",
            "sadiraprateḥ",
            "After a prefix in i or u other than prati, the s of sad becomes ṣ.",
            "ni + sīdati → niṣīdati",
            name="ṣatva",
            condition=PREFIX_AND_VERB,
        ),
        Words("ni vi pari aBi"),
        _stems("sId sad sAd sann sed satsy"),
    ),
    (
        Sutra(
            "8.3.67",
            "stanbheḥ",
            "After a prefix in i or u, the s of stambh becomes ṣ.",
            "vi + stabhnoti → viṣṭabhnoti",
            name="ṣatva",
            condition=PREFIX_AND_VERB,
        ),
        PREFIXES,
        STAMBH,
    ),
    (
        PARINIVIBHYAH,
        Words("pari ni vi"),
        _stems("sev sit say sIv sah skar skAr skf"),
    ),
    (
        Sutra(
            "8.3.72",
            "anuviparyabhinibhyaḥ syandater aprāṇiṣu",
            "After anu, vi, pari, abhi and ni, the s of syand may become ṣ, unless it is a living "
            "being that flows.",
            "ni + syandate → niṣyandate",
            name="ṣatva",
            optional=True,
            condition=PREFIX_AND_VERB,
        ),
        Words("anu vi pari aBi ni"),
        _stems("syand syann"),
    ),
    (
        Sutra(
            "8.3.76",
            "sphuratisphulatyor nirnivibhyaḥ",
            "After nis, ni and vi, the s of sphur and sphul may become ṣ.",
            "vi + sphurati → viṣphurati",
            name="ṣatva",
            optional=True,
            condition=PREFIX_AND_VERB,
        ),
        Words("ni vi niH", "vi|ni[Hsr]?"),
        _stems("sPur sPul"),
    ),
    (
        Sutra(
            "8.3.77",
            "veḥ skabhnāter nityam",
            "After vi, the s of skambh always becomes ṣ.",
            "vi + skabhnāti → viṣkabhnāti",
            name="ṣatva",
            condition=PREFIX_AND_VERB,
        ),
        Words("vi"),
        _stems("skamB skaB skabD"),
    ),
    (
        Sutra(
            "8.3.82",
            "agneḥ stutstomasomāḥ",
            "After agni in a compound, the s of stut, stoma and soma becomes ṣ.",
            "agni + stomaḥ → agniṣṭomaḥ",
            name="ṣatva",
            condition=COMPOUND,
        ),
        Words("agni agnI"),
        _stems("stut stom som"),
    ),
    (
        Sutra(
            "8.3.83",
            "jyotirāyuṣaḥ stomaḥ",
            "After jyotis and āyus in a compound, the s of stoma becomes ṣ.",
            "jyotiḥ + stomaḥ → jyotiṣṭomaḥ",
            name="ṣatva",
            condition=COMPOUND,
        ),
        Words("jyotiH AyuH", "(?:jyoti|Ayu)[Hs]"),
        _stems("stom"),
    ),
    (
        Sutra(
            "8.3.84",
            "mātṛpitṛbhyāṃ svasā",
            "After mātṛ and pitṛ in a compound, the s of svasṛ becomes ṣ.",
            "mātṛ + svasā → mātṛṣvasā",
            name="ṣatva",
            condition=COMPOUND,
        ),
        Words("mAtf pitf"),
        Words("svas", "svas[AaufFr].*"),
    ),
    (
        Sutra(
            "8.3.87",
            "upasargaprādurbhyām astir yacparaḥ",
            "After a prefix in i or u, or prādus, the s of as “be” becomes ṣ before y or a vowel.",
            "abhi + syāt → abhiṣyāt",
            name="ṣatva",
            condition=PREFIX_AND_VERB,
        ),
        Words("aBi ni vi pari prAduH", "aBi|ni|vi|pari|anu|prati|prAdu[Hs]"),
        Words("syA santi", "syA(?:[tdHsm]|[tm]a|t[aA]m)|syu[Hs]|sant[iu]"),
    ),
    (
        Sutra(
            "8.3.88",
            "suvinirdurbhyaḥ supisūtisamāḥ",
            "After su, vi, nir and dur, the s of sup (from svap), sūti and sama becomes ṣ.",
            "su + suptiḥ → suṣuptiḥ",
            name="ṣatva",
            condition=COMPOUND,
        ),
        Words("su vi niH duH", "su|vi|(?:ni|du)[Hsr]"),
        Words("sup sUti sama", f"sup.*|sUt[iye].*|sam{A_ENDINGS}"),
    ),
    (
        Sutra(
            "8.3.89",
            "ninadībhyāṃ snāteḥ kauśale",
            "After ni and nadī, the s of snā becomes ṣ, in the sense of skill.",
            "ni + snātaḥ → niṣṇātaḥ",
            name="ṣatva",
            condition=SKILL,
        ),
        Words("ni nadI"),
        Words("snAta sna", f"snAt.*|sn{A_ENDINGS}"),
    ),
    (
        Sutra(
            "8.3.95",
            "gaviyudhibhyāṃ sthiraḥ",
            "After gavi and yudhi, the s of sthira becomes ṣ.",
            "yudhi + sthiraḥ → yudhiṣṭhiraḥ",
            name="ṣatva",
            condition=NAME,
        ),
        Words("gavi yuDi"),
        _stems("sTir"),
    ),
    (
        AMBAMBA,
        Words("go BUmi savye dvi tri ku Seku SaNku aNgu maYji puYji parame barhiH divi agni"),
        STHA,
    ),
    (
        Sutra(
            "8.3.99",
            "eti saṃjñāyām agāt",
            "In a name, s becomes ṣ before e, unless g stands before it. It is applied to -sena.",
            "hari + senaḥ → hariṣeṇaḥ",
            name="ṣatva",
            condition=NAME,
        ),
        Words("su hari vAri", "su|hari|vAri|jAnu|SrI|nandi|rati|vasu|anti|fzwi|rohiRI"),
        Words("sena", f"sen{A_ENDINGS}"),
    ),
)
"""Each sūtra with its first and second words."""

for _sutra, _left, _right in NAMED:
    _usage = Usage.OCCASIONAL if _sutra.optional else Usage.USUAL
    rule(_sutra, initial=SA, left=_left, right=_right, usage=_usage, why=AFTER_IN)(
        after_a_named_word
    )


@rule(
    Sutra(
        "8.3.59",
        "ādeśapratyayayoḥ",
        "The s of an ending becomes ṣ after r, a velar, or a vowel other than a or ā.",
        "agni + su → agniṣu",
        name="ṣatva",
        condition=STEM_AND_ENDING,
    ),
    initial=SA,
    right=Words("su"),
    usage=Usage.USUAL,
    why=AFTER_IN,
)
def adesapratyayayoh(j: Junction) -> Change | None:
    """After an original r, 8.3.16 has already settled whether su is the ending."""
    change = s_to_retroflex(j)
    if change is None or (j.final in "Hs" and not j.has(Mark.RU)):
        return None
    return change.surely() if j.final == "r" else change


SUSAMADI = Words(
    "",
    r"(?:su|(?:ni|du)[Hsr])\+(?:sAm|seD|sanD|sTu).*"
    r"|gOri\+sakT.*|prati\+snik.*|nO\+secan.*|dunduBi\+sevan.*",
)


@rule(
    Sutra(
        "8.3.98",
        "suṣāmādiṣu ca",
        "s becomes ṣ in suṣāman and words like it. The list is open, and gathers compounds that "
        "no other sūtra names.",
        "su + sāmā → suṣāmā",
        name="ṣatva",
        condition=OPEN_LIST_WITH_SS,
    ),
    initial=SA,
    why=AFTER_IN,
)
def susamadisu(j: Junction) -> Change | None:
    is_listed = j.has(Mark.ANY_MEMBER) or f"{j.word}+{j.next_word}" in SUSAMADI
    return s_to_retroflex(j) if is_listed else None
