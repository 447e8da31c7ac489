"""8.3.55-8.4.39: the first member turns an s of the second into ṣ, or an n into ṇ."""

from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AC,
    IN,
    NATVA_TRANSPARENT,
    NATVA_TRIGGERS,
    SA,
    VELARS,
    VOWELS,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS

satva = Chapter()
natva = Chapter()

PREFIX_AND_VERB = "the first word is a prefix and the second is from its verb"
COMPOUND = "the words form a compound"
STEM_AND_ENDING = "the words are a stem and its ending"
AFTER_IN = "a letter in iṇ, or a velar, stands before the s"
PREFIXES = Words(
    "aBi ni vi pari prati anu aDi ati su niH duH",
    "aBi|ni|vi|pari|prati|anu|aDi|ati|api|su|(?:ni|du)[Hsr]",
    what="a prefix",
)


def _stems(stems: str) -> Words:
    return Words(stems, f"(?:{stems.replace(' ', '|')}).*")


def s_to_retroflex(j: Junction) -> Change | None:
    """8.3.57-58: after iṇ or a velar, even across a visarga or a sibilant."""
    cause = j.penult if j.final in "Hs" else j.final
    if j.second and (cause in IN or cause in VELARS):
        return j.replace_initial("z").marking(Mark.SATVA | Mark.ONE_WORD)
    return None


for _sutra, _left, _right in (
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
            "sic siYc sek sik sec saYj saj saNg sakt svaj svaYj svaNg svakt"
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
        _stems("sId sad sAd sann"),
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
        _stems("stamB staB stabD"),
    ),
    (
        Sutra(
            "8.3.70",
            "parinivibhyaḥ sevasitasayasivusahasuṭstusvañjām",
            "After pari, ni and vi, the s of sev, siv, sah and some other stems becomes ṣ.",
            "ni + sevate → niṣevate",
            name="ṣatva",
            condition=PREFIX_AND_VERB,
        ),
        Words("pari ni vi"),
        _stems("sev sit say sIv sah skar skAr skf"),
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
            "8.3.95",
            "gaviyudhibhyāṃ sthiraḥ",
            "After gavi and yudhi, the s of sthira becomes ṣ.",
            "yudhi + sthiraḥ → yudhiṣṭhiraḥ",
            name="ṣatva",
            condition="the compound is a name",
        ),
        Words("gavi yuDi"),
        _stems("sTir"),
    ),
    (
        Sutra(
            "8.3.97",
            "ambāmbagobhūmisavyāpadvitrikuśekuśaṅkvaṅgumañjipuñjiparamebarhirdivyagnibhyaḥ sthaḥ",
            "After go, bhūmi, dvi, tri, parame, divi, agni and some other words, the s of stha "
            "becomes ṣ.",
            "go + sthaḥ → goṣṭhaḥ",
            name="ṣatva",
            condition=COMPOUND,
        ),
        Words("go BUmi dvi tri ku Seku SaNku aNgu maYji puYji parame divi agni"),
        Words("sTa", f"sT{A_ENDINGS}|sTi[nB].*"),
    ),
):
    satva(_sutra, initial=SA, left=_left, right=_right, usage=Usage.USUAL, why=AFTER_IN)(
        s_to_retroflex
    )

satva(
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
)(s_to_retroflex)

SUSAMADI = Words("su duH niH", "su|(?:ni|du)[Hsr]")
SAMAN = _stems("sAm seD sanD")


@satva(
    Sutra(
        "8.3.98",
        "suṣāmādiṣu ca",
        "s becomes ṣ in suṣāman and words like it. The list is open, and gathers compounds that "
        "no other sūtra names.",
        "su + sāmā → suṣāmā",
        name="ṣatva",
        condition="the words form a compound that takes ṣ, by this open list or by another of "
        "8.3.56–104",
    ),
    initial=SA,
    why=AFTER_IN,
)
def susamadisu(j: Junction) -> Change | None:
    if j.has(Mark.ANY_MEMBER) or (j.word in SUSAMADI and j.next_word in SAMAN):
        return s_to_retroflex(j)
    return None


def reaches_end(sounds: str) -> bool:
    """Whether an r, ṣ, ṛ or ṝ in the sounds would change an n that followed them."""
    for sound in reversed(sounds):
        if sound in NATVA_TRIGGERS:
            return True
        if sound not in NATVA_TRANSPARENT:
            return False
    return False


def retroflexed_start(sounds: str) -> str:
    """The sounds up to the first n that a trigger before them would change, changed; or "".

    A final n stays (8.4.37), and so does one before a stop, which counts as anusvāra (8.3.24).
    """
    for index, sound in enumerate(sounds):
        if sound == "n":
            following = sounds[index + 1 : index + 2]
            if following == "n":
                return sounds[:index] + "RR"
            return sounds[:index] + "R" if following in VOWELS | {"m", "y", "v"} else ""
        if sound in NATVA_TRIGGERS or sound not in NATVA_TRANSPARENT:
            break
    return ""


def _n_to_retroflex(j: Junction) -> Change | None:
    if reaches_end(j.left) and (start := retroflexed_start(j.right)):
        return j.replace_start(len(start), start).marking(Mark.ONE_WORD)
    return None


def _ends_a_stem(j: Junction) -> bool:
    """Whether the left word ends in a vowel, a semivowel made from one, or an original r."""
    if j.has(Mark.RU):
        return False
    return (
        bool(j.shared)
        or j.final == "r"
        or (
            (j.final in "yv" or j.final in AC)
            and (j.word[-1] in AC or j.word[-1] == "n")
            and not (j.final in AC and j.initial in AC)
        )
    )


ENDINGS = Words(
    "nAm", "nA[mM]?|n[eiI]|n[ao][Hs]|[ie]na|Ani|AnA[mM]|an(?:a[mMHs]?|Iy.*)", what="an ending"
)
RASABHYAM = Sutra(
    "8.4.1",
    "raṣābhyāṃ no ṇaḥ samānapade",
    "In one word, n becomes ṇ after r, ṣ, ṛ or ṝ.",
    "catur + nām → caturṇām",
    name="ṇatva",
    paper=53,
    departure="The paper rewrites finished words too.",
)
PADANTASYA = Sutra(
    "8.4.37",
    "padāntasya",
    "An n at the end of a word does not become ṇ.",
    "vṛkṣān → vṛkṣān",
    overrides=("8.4.1",),
    paper=53,
)
TRIGGER = "r, ṣ, ṛ or ṝ stands before the n, and nothing between them blocks it"


@natva(
    Sutra(
        "8.4.2",
        "aṭkupvāṅnumvyavāye'pi",
        "n becomes ṇ even if vowels, h, y, v, velars, labials or anusvāra stand between it and "
        "its cause.",
        "harī + nām → harīṇām",
        name="ṇatva",
        condition=STEM_AND_ENDING,
        paper=53,
    ),
    right=ENDINGS,
    after_merger=True,
    usage=Usage.USUAL,
    why=TRIGGER,
)
def atkupvan(j: Junction) -> Change | None:
    adjacent = j.final in NATVA_TRIGGERS and j.initial == "n"
    if not adjacent and _ends_a_stem(j) and _n_to_retroflex(j):
        return j.keep().marking(Mark.NATVA_AT_A_DISTANCE)
    return None


@natva(RASABHYAM, right=ENDINGS, after_merger=True, usage=Usage.USUAL, why=TRIGGER)
def rasabhyam(j: Junction) -> Change | None:
    change = _n_to_retroflex(j) if _ends_a_stem(j) else None
    if change is None or j.has(Mark.NATVA_AT_A_DISTANCE):
        return change
    adjacent = j.final in NATVA_TRIGGERS and j.initial == "n"
    return change.provided(STEM_AND_ENDING) if adjacent else None


@natva(RASABHYAM, why="the new ṣ stands before the n, and nothing between them blocks it (8.4.2)")
def after_new_retroflex(j: Junction) -> Change | None:
    if j.has(Mark.SATVA) and (start := retroflexed_start(j.right[1:])):
        return j.replace_start(len(start) + 1, "z" + start)
    return None


UPASARGAD = Sutra(
    "8.4.14",
    "upasargādasamāse'pi ṇopadeśasya",
    "The r of a prefix turns the initial n of most roots into ṇ.",
    "pra + namati → praṇamati",
    name="ṇatva",
    condition=PREFIX_AND_VERB,
    overrides=("8.4.3",),
)
PREFIXES_WITH_R = Words(
    "pra parA pari nir antar", "pra|parA|pari|ni[Hsr]|anta[Hr]", what="a prefix"
)
N_ROOTS = Words("nam", "n(?!ft|art|and|ard|akk|Aw|AT|AD|F|azw).+", what="from a root in n")

natva(
    UPASARGAD,
    left=PREFIXES_WITH_R,
    right=N_ROOTS,
    usage=Usage.USUAL,
    why=TRIGGER,
)(_n_to_retroflex)

PURVAPADAT = Sutra(
    "8.4.3",
    "pūrvapadāt saṃjñāyāmagaḥ",
    "In a compound that is a name, r, ṣ or ṛ in the first member turns an n of the second into ṇ.",
    "śūrpa + nakhā → śūrpaṇakhā",
    name="ṇatva",
    condition="the words form a name, or another compound that takes ṇ by 8.4.4–33",
)


@natva(PURVAPADAT, after_merger=True, why=TRIGGER)
def purvapadat(j: Junction) -> Change | None:
    if j.word in PREFIXES_WITH_R and j.initial == "n" and j.next_word not in N_ROOTS:
        return None
    return _n_to_retroflex(j) if _ends_a_stem(j) or j.has(Mark.ANY_MEMBER) else None
