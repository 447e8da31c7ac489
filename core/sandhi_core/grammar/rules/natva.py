"""8.4.1-39: the first member turns an n of the second into ṇ."""

from sandhi_core.grammar.conditions import (
    BEFORE_LISTED_VERB,
    COMPOUND,
    NAME_WITH_N,
    PREFIX_AND_VERB,
    STEM_AND_ENDING,
)
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import AC, NATVA_TRANSPARENT, NATVA_TRIGGERS, VOWELS, letters
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS

rule = Chapter()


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
    "In one word, n becomes ṇ after r or ṣ and, by a vārttika, after ṛ or ṝ.",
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


@rule(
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
    takes_endings = j.word not in ("pra", "pari") and _ends_a_stem(j)
    if not adjacent and takes_endings and _n_to_retroflex(j):
        return j.keep().marking(Mark.NATVA_AT_A_DISTANCE)
    return None


@rule(RASABHYAM, right=ENDINGS, after_merger=True, usage=Usage.USUAL, why=TRIGGER)
def rasabhyam(j: Junction) -> Change | None:
    change = _n_to_retroflex(j) if _ends_a_stem(j) else None
    if change is None or j.has(Mark.NATVA_AT_A_DISTANCE):
        return change
    adjacent = j.final in NATVA_TRIGGERS and j.initial == "n"
    return change.provided(STEM_AND_ENDING) if adjacent else None


@rule(RASABHYAM, why="the new ṣ stands before the n, and nothing between them blocks it (8.4.2)")
def after_new_retroflex(j: Junction) -> Change | None:
    if not j.has(Mark.SATVA) or j.next_word.startswith("skaBn"):  # which keeps its n (8.4.39)
        return None
    head, new, rest = j.right.partition("z")
    start = retroflexed_start(rest)
    return j.replace_start(len(head + new + start), head + new + start) if start else None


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
_WITH_NI = "ni(?!n(?:[Aa][ym]|[yIeid])|k[zt]|Ms|jy)"  # not nī, nam, nind, nikṣ, niṃs or nij
N_ROOTS = Words(
    "nam", f"(?!{_WITH_NI})n(?!ft|art|and|ard|akk|Aw|AT|AD|F|azw).+", what="from a root in n"
)

rule(
    UPASARGAD,
    left=PREFIXES_WITH_R,
    right=N_ROOTS,
    usage=Usage.USUAL,
    why=TRIGGER,
)(_n_to_retroflex)

HINUMINA = Sutra(
    "8.4.15",
    "hinumīnā",
    "The r of a prefix turns the n of the present stems hinu and mīnā into ṇ.",
    "pra + hinoti → prahiṇoti",
    name="ṇatva",
    condition=PREFIX_AND_VERB,
    overrides=("8.4.3",),
)
HINU_MINA = Words("hinoti", "a?(?:hin[ouvm]|m[iI]n[AI]).*")

rule(
    HINUMINA,
    left=PREFIXES_WITH_R,
    right=HINU_MINA,
    after_merger=True,
    usage=Usage.USUAL,
    why=TRIGGER,
)(_n_to_retroflex)

NER_GADA = Sutra(
    "8.4.17",
    "ner gadanadapatapadaghumāsyatihantiyātivātidrātipsātivapativahatiśāmyaticinotidegdhiṣu ca",
    "The r of a prefix turns into ṇ the n of the prefix ni before gad, nad, pat, pad, dā, dhā, han "
    "and some other roots.",
    "pra + nipatati → praṇipatati",
    name="ṇatva",
    condition=PREFIX_AND_VERB,
)
NI_AND_LISTED = Words(
    "ni nipatati",
    "ni(?:(?:[gnp][aA]d|p[aAe]t|pap[aA]t|pann|da[dtD]|[dD][AIe]|D[ai]|hit|m[AI]|may|mi[mt]|zy|ha[nt]|Gn"
    "|jaG|[yv]A|drA|psA|va[ph]|S[aA]m|ci|d[ie][hg]).*)?",
    what="ni, or a verb with it",
)


@rule(NER_GADA, left=PREFIXES_WITH_R, right=NI_AND_LISTED, usage=Usage.USUAL, why=TRIGGER)
def ner_gada(j: Junction) -> Change | None:
    change = _n_to_retroflex(j)
    return change.provided(BEFORE_LISTED_VERB) if change and j.next_word == "ni" else change


SESE_VIBHASA = Sutra(
    "8.4.18",
    "śeṣe vibhāṣākakhādāv aṣānta upadeśe",
    "Before other roots the n of ni may become ṇ, unless they begin with k or kh or end in ṣ.",
    "pra + nipacati → praṇipacati",
    name="ṇatva",
    optional=True,
    condition=PREFIX_AND_VERB,
)
NI_AND_OTHER = Words(
    "nipacati", f"(?!(?:{NI_AND_LISTED.pattern})$){_WITH_NI}[^kK].+", what="a verb with ni"
)

rule(SESE_VIBHASA, left=PREFIXES_WITH_R, right=NI_AND_OTHER, why=TRIGGER)(_n_to_retroflex)

ANITEH = Sutra(
    "8.4.19",
    "aniteḥ",
    "The r of a prefix turns the n of an “breathe” into ṇ.",
    "pra + aniti → prāṇiti",
    name="ṇatva",
    condition=PREFIX_AND_VERB,
    overrides=("8.4.3",),
)
ANITI = Words("aniti", "an(?:i(?:t[iu]|[zm]i|tum)|anti|yAt)")

rule(ANITEH, left=PREFIXES_WITH_R, right=ANITI, after_merger=True, usage=Usage.USUAL, why=TRIGGER)(
    _n_to_retroflex
)

KRTY_ACAH = Sutra(
    "8.4.29",
    "kṛtyacaḥ",
    "The r of a prefix turns into ṇ an n that follows a vowel in a primary suffix, such as -ana "
    "or -māna. Bhā, bhū, pū, kam, gam, pyāy and vep are excepted (8.4.34).",
    "pra + yānam → prayāṇam",
    name="ṇatva",
    condition=PREFIX_AND_VERB,
    overrides=("8.4.3",),
)
KEEP_THEIR_N = Words("", "(?:BA|Bav|pav|pAv|k[aA]m|kamp|gam|pyA|vep)(?:a|A|ya)?n.*")
"""By 8.4.34, and kamp by 8.4.32."""
KRT_IN_N = Words(
    "yAnam",
    f"(?!n|{KEEP_THEIR_N.pattern}).+(?:[aAI]n(?:{A_ENDINGS}|Iy.*|i[Hsm]|av[aA][nt].*)"
    "|yin(?:O|a[HsmM]|[AeiI]|A[mM]))|vinn.*",
    what="a verbal noun or a participle",
)
AHNO_DANTAT = Sutra(
    "8.4.7",
    "ahno'dantāt",
    "After a first member that ends in a and holds r, ṣ or ṛ, the n of ahna “day” becomes ṇ.",
    "pūrva + ahnaḥ → pūrvāhṇaḥ",
    name="ṇatva",
    condition=COMPOUND,
    overrides=("8.4.3",),
)
AHNA = Words("ahnaH", f"ahn{A_ENDINGS}")


@rule(
    KRTY_ACAH,
    left=PREFIXES_WITH_R,
    right=KRT_IN_N,
    after_merger=True,
    usage=Usage.USUAL,
    why=TRIGGER,
)
def krty_acah(j: Junction) -> Change | None:
    return _n_to_retroflex(j)


@rule(AHNO_DANTAT, right=AHNA, after_merger=True, usage=Usage.USUAL, why=TRIGGER)
def ahno_dantat(j: Junction) -> Change | None:
    return _n_to_retroflex(j) if j.word[-1] == "a" else None


CHANDASY_RT = Sutra(
    "8.4.26",
    "chandasy ṛdavagrahāt",
    "In the Veda, the ṛ that ends a compound's first member turns an n of the second into ṇ.",
    "pitṛ + yānam → pitṛyāṇam",
    name="ṇatva",
    condition=COMPOUND,
    vedic=True,
)


@rule(CHANDASY_RT, final=letters("f"), why=TRIGGER)
def chandasy_rt(j: Junction) -> Change | None:
    return _n_to_retroflex(j)


PURVAPADAT = Sutra(
    "8.4.3",
    "pūrvapadāt saṃjñāyāmagaḥ",
    "In a compound that is a name, r, ṣ or ṛ in the first member turns an n of the second into ṇ.",
    "śūrpa + nakhā → śūrpaṇakhā",
    name="ṇatva",
    condition=NAME_WITH_N,
)
IN_NO_NAME = Words("", ".+n(?:[oA](?:t[iu]|[sz]i|mi)|ot|[uI]te|v?ant[iu])|n(?:a[Hs]?|[Ou])")
"""Finite verbs, enclitics and particles."""
WELL_KNOWN_NAMES = Words(
    "", r"(?:rAma|nAra|nArA|uttara|para|pAra|cAndra)\+ayan.*|SUrpa\+naK.*|(?:dru|Kara)\+nas.*"
)


@rule(PURVAPADAT, after_merger=True, why=TRIGGER)
def purvapadat(j: Junction) -> Change | None:
    is_excepted = j.next_word in KEEP_THEIR_N or (j.initial == "n" and j.next_word not in N_ROOTS)
    if (j.word in PREFIXES_WITH_R and is_excepted) or j.next_word in IN_NO_NAME:
        return None
    change = _n_to_retroflex(j) if _ends_a_stem(j) or j.has(Mark.ANY_MEMBER) else None
    if change is None:
        return None
    if j.word == "akza" and j.next_word.startswith("Uhin"):  # its vṛddhi makes it the name
        return change.surely()
    return change.printed(Usage.USUAL) if f"{j.word}+{j.next_word}" in WELL_KNOWN_NAMES else change


_AFTER_A_PREFIX = (
    (HINU_MINA, HINUMINA),
    (N_ROOTS, UPASARGAD),
    (NI_AND_LISTED, NER_GADA),
    (NI_AND_OTHER, SESE_VIBHASA),
    (ANITI, ANITEH),
    (KRT_IN_N, KRTY_ACAH),
)


def particular_sutra(word: str, *, after_prefix: bool) -> Sutra | None:
    """The sūtra, if any, that names this second member and so takes the place of 8.4.3."""
    if word in AHNA:
        return AHNO_DANTAT
    named = (sutra for words, sutra in _AFTER_A_PREFIX if after_prefix and word in words)
    return next(named, None)
