"""8.3.38-48: in certain words, visarga becomes s or ṣ before k, kh, p and ph."""

from sandhi_core.grammar.conditions import (
    COMPOUND,
    FOUR,
    FOUR_TIMES,
    LISTED,
    OPEN_LIST_WITH_S,
    PREVERB_OF_KR,
    SUFFIX,
)
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    IN,
    KU_PU,
    SHORT_A,
    VISARGA,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS, INDECLINABLES, KR_FORMS, KR_NOUNS, PATI

rule = Chapter()

KUPVOH = ("8.3.37",)
SUFFIXES = Words("pASa kalpa ka kAmya", f"(?:pAS|kalp|k){A_ENDINGS}|kAmy.*", what="a suffix")
IS_US_STEMS = "(?:sarpi|havi|jyoti|arci|barhi|Danu|yaju|Ayu|cakzu|vapu|roci|Soci)[Hs]"
IS_US_SAMPLES = "sarpiH haviH jyotiH arciH barhiH DanuH yajuH AyuH cakzuH vapuH"
IS_US_WORDS = Words(
    IS_US_SAMPLES, f"(?!(?:.*vAyu|.*snAyu|jarAyu|gomAyu|jawAyu)[Hs]$).*{IS_US_STEMS}"
)
"""Those stems, and compounds that end in them. Vāyu and its like are stems in u."""
AS_STEMS = Words("", f"(?:aya|paya|yaSa|Sreya|teja|vaya)[Hs]|{IS_US_STEMS}")
FORMS_OF_KR = Words(
    "kft karo kuru kurv kurm kury kara kAr kart kariz kriy", f"karo|kAr|kart|{KR_FORMS}"
)
DUHKHA = Words("", f"K{A_ENDINGS}|Kit.*")
KASKADI = (
    ("kaH", "ka", "ka[Hs]?"),
    ("kOtaH", "kut", "kut.*"),
    ("BAH", "kar", f"kar{A_ENDINGS}?"),
    ("ahaH", "kar", f"kar{A_ENDINGS}?"),
    ("BrAtuH", "putr", "putr.*"),
    ("SunaH", "karR", "karR.*"),
    ("sadyaH", "kAl krI", "kAl.*|krI[Hs]?"),
    ("ayaH", "kARq", "kARq.*"),
    ("tamaH", "kARq", "kARq.*"),
    ("medaH", "piRq", "piRq.*"),
    ("vAcaH", "pati", PATI),
    ("sarpiH", "kuRqik", "kuRqik.*"),
)
"""The first word, and the samples and pattern of the second."""


def sibilant(j: Junction) -> Change:
    return j.replace_final("z" if j.penult in IN else "s")


def _in_one_word(j: Junction) -> Change:
    """After a well-known stem in s, one word is likelier than two."""
    change = sibilant(j).marking(Mark.ONE_WORD)
    is_likely = j.word in AS_STEMS and not j.next_word.startswith(("kft", "kart", "kriy", "karm"))
    return change.printed(Usage.USUAL) if is_likely else change


def _takes_suffix(j: Junction) -> bool:
    """By vārttikas on 8.3.38, not an indeclinable, and before kāmya only a visarga from ru."""
    return j.word not in INDECLINABLES and (j.has(Mark.RU) or not j.next_word.startswith("kAmy"))


@rule(
    Sutra(
        "8.3.43",
        "dvistriścaturiti kṛtvo'rthe",
        "The visarga of dvis, tris and catur “so many times” may become ṣ before k, kh, p or ph.",
        "dviḥ + karoti → dviṣ karoti",
        name="ṣatva",
        optional=True,
        overrides=KUPVOH,
        paper=49,
        departure="In the paper 8.3.41 takes catuḥ first.",
    ),
    final=VISARGA,
    initial=KU_PU,
    left=Words("dviH triH catuH", "(?:dvi|tri|catu)[Hsr]"),
)
def dvis_tris_catur(j: Junction) -> Change:
    change = j.replace_final("z")
    return change.provided(FOUR_TIMES) if j.word[0] == "c" else change


@rule(
    Sutra(
        "8.3.41",
        "idudupadhasya cāpratyayasya",
        "After i or u, a visarga that is no ending (nis, dus, bahis, āvis, catur, prādus) becomes "
        "ṣ before k, kh, p or ph.",
        "niḥ + phalam → niṣphalam",
        name="ṣatva",
        overrides=KUPVOH,
        paper=47,
    ),
    final=VISARGA,
    initial=KU_PU,
    usage=Usage.USUAL,
    left=Words("niH duH bahiH AviH catuH prAduH", "(?:ni|du|bahi|Avi|catu|prAdu)[Hsr]"),
)
def idudupadhasya(j: Junction) -> Change | None:
    if j.word.startswith("du") and j.next_word in DUHKHA:
        return None
    change = j.replace_final("z").marking(Mark.ONE_WORD)
    return change.provided(FOUR) if j.word[0] == "c" else change


@rule(
    Sutra(
        "8.3.39",
        "iṇaḥ ṣaḥ",
        "After a vowel other than a or ā, visarga becomes ṣ before the suffixes pāśa, kalpa, ka "
        "and kāmya.",
        "sarpiḥ + kalpam → sarpiṣkalpam",
        name="ṣatva",
        condition=SUFFIX,
        overrides=("8.3.38", "8.3.37"),
        paper=45,
        departure="The paper takes any word in ka-, and lets 8.3.38 apply first.",
    ),
    final=VISARGA,
    initial=KU_PU,
    right=SUFFIXES,
    why="a vowel in iṇ stands before the visarga",
)
def inah_sah(j: Junction) -> Change | None:
    return _in_one_word(j) if j.penult in IN and _takes_suffix(j) else None


@rule(
    Sutra(
        "8.3.38",
        "so'padādau",
        "Visarga becomes s before the suffixes pāśa, kalpa, ka and kāmya, but (by a vārttika) "
        "not in an indeclinable.",
        "payaḥ + pāśam → payaspāśam",
        name="satva",
        condition=SUFFIX,
        overrides=KUPVOH,
        paper=44,
        departure="The paper takes any word in ka-.",
    ),
    final=VISARGA,
    initial=KU_PU,
    right=SUFFIXES,
)
def so_padadau(j: Junction) -> Change | None:
    return _in_one_word(j) if j.penult not in IN and _takes_suffix(j) else None


NITYAM_SAMASE = Sutra(
    "8.3.45",
    "nityaṃ samāse'nuttarapadasthasya",
    "In a compound, the visarga of a stem in -is or -us always becomes ṣ before k, kh, p or ph.",
    "sarpiḥ + pānam → sarpiṣpānam",
    name="ṣatva",
    condition=COMPOUND,
    overrides=KUPVOH,
)
IS_US_MEMBERS = Words(IS_US_SAMPLES, IS_US_STEMS)


@rule(NITYAM_SAMASE, final=VISARGA, initial=KU_PU, why="the first word's stem ends in is or us")
def nityam_samase(j: Junction) -> Change | None:
    """A stem that the list below lacks is known by its lemma."""
    lemma = j.first_word.lemma
    is_stem = lemma.endswith(("is", "us")) and lemma not in INDECLINABLES
    return sibilant_in_one_word(j) if is_stem and j.word not in IS_US_MEMBERS else None


@rule(
    Sutra(
        "8.3.47",
        "adhaḥśirasī pade",
        "In a compound, the visarga of adhaḥ and śiraḥ becomes s before pada.",
        "adhaḥ + padam → adhaspadam",
        name="satva",
        condition=COMPOUND,
        overrides=KUPVOH,
        paper=51,
        departure="The paper takes any word in pad-.",
    ),
    final=VISARGA,
    initial=KU_PU,
    left=Words("aDaH SiraH", "(?:aDa|Sira)[Hs]"),
    right=Words("pad", f"pad{A_ENDINGS}?"),
    usage=Usage.USUAL,
)
@rule(NITYAM_SAMASE, final=VISARGA, initial=KU_PU, left=IS_US_MEMBERS)
@rule(
    Sutra(
        "8.3.40",
        "namaspurasorgatyoḥ",
        "The visarga of the preverbs namas and puras becomes s before k, kh, p or ph.",
        "namaḥ + karoti → namaskaroti",
        name="satva",
        overrides=KUPVOH,
        paper=46,
        condition=PREVERB_OF_KR,
        departure="The paper applies it before any word in k, kh, p or ph.",
    ),
    final=VISARGA,
    initial=KU_PU,
    left=Words("namaH puraH", "(?:nama|pura)[Hs]"),
    right=FORMS_OF_KR,
    usage=Usage.USUAL,
)
def sibilant_in_one_word(j: Junction) -> Change:
    return sibilant(j).marking(Mark.ONE_WORD)


@rule(
    Sutra(
        "8.3.44",
        "isusoḥ sāmarthye",
        "The visarga of a stem in -is or -us may become ṣ before k, kh, p or ph in a word "
        "construed with it.",
        "sarpiḥ + karoti → sarpiṣ karoti",
        name="ṣatva",
        optional=True,
        overrides=KUPVOH,
    ),
    final=VISARGA,
    initial=KU_PU,
    left=IS_US_WORDS,
)
def isusoh(j: Junction) -> Change:
    return sibilant(j)


@rule(
    Sutra(
        "8.3.42",
        "tiraso'nyatarasyām",
        "The visarga of the preverb tiras may become s before k, kh, p or ph.",
        "tiraḥ + kartā → tiraskartā",
        name="satva",
        optional=True,
        overrides=KUPVOH,
        paper=48,
    ),
    final=VISARGA,
    initial=KU_PU,
    left=Words("tiraH", "tira[Hs]"),
)
def tirasah(j: Junction) -> Change:
    if j.next_word in FORMS_OF_KR:
        return sibilant_in_one_word(j).printed(Usage.USUAL)
    return sibilant(j)


@rule(
    Sutra(
        "8.3.46",
        "ataḥ kṛkamikaṃsakumbhapātrakuśākarṇīṣvanavyayasya",
        "In a compound, aḥ becomes as before a noun from kṛ or kam, and before kaṃsa, kumbha, "
        "pātra, kuśā and karṇī, but not in an indeclinable.",
        "ayaḥ + kāraḥ → ayaskāraḥ",
        name="satva",
        condition=COMPOUND,
        overrides=KUPVOH,
        paper=50,
        departure="The paper applies it in phrases too, and misses kāra and the like.",
    ),
    final=VISARGA,
    initial=KU_PU,
    why="short a stands before the visarga",
    right=Words(
        "kAra kara kft kfd kriy kAm kAnt kaMs kumB pAtr kuSA karRI",
        f"{KR_NOUNS}|kfd|kAm.*|kAnt.*|kaMs.*|kumB.*|pAtr.*|kuSA.*|karR[Iy].*",
    ),
)
def atah_krkami(j: Junction) -> Change | None:
    return _in_one_word(j) if j.penult in SHORT_A and j.word not in INDECLINABLES else None


KASKADISU = Sutra(
    "8.3.48",
    "kaskādiṣu ca",
    "Visarga becomes s or ṣ in listed words, such as kaskaḥ, bhāskara and bhrātuṣputra.",
    "bhāḥ + karaḥ → bhāskaraḥ",
    name="satva",
    overrides=KUPVOH,
    condition=LISTED,
)

for _first, _samples, _pattern in KASKADI:
    rule(
        KASKADISU,
        final=VISARGA,
        initial=KU_PU,
        usage=Usage.USUAL,
        left=Words(_first, f"{_first[:-1]}[Hsr]"),
        right=Words(_samples, _pattern),
    )(sibilant_in_one_word)


@rule(KASKADISU, final=VISARGA, initial=KU_PU, usage=Usage.SELDOM)
def open_list(j: Junction) -> Change | None:
    """The list is open, so an unknown first member may be in it."""
    if not j.has(Mark.ANY_MEMBER):
        return None
    return sibilant_in_one_word(j).provided(OPEN_LIST_WITH_S)
