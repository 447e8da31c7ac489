"""Rules that work on any run of letters, inside a word as well as across a junction."""

from collections.abc import Callable
from typing import NamedTuple

from sandhi_core.grammar.letters import (
    AC,
    AM,
    HAL,
    JHAL,
    JHAR,
    JHASH,
    JHAY,
    KHAR,
    SHAR,
    STOPS,
    VOICED,
    VOICELESS,
    YAM,
    YAR,
    are_savarna,
    nasal_of,
    shift,
)
from sandhi_core.grammar.sutra import Sutra, Words

NAS_CAPADANTASYA = Sutra(
    "8.3.24",
    "naścāpadāntasya jhali",
    "Inside a word, n and m become anusvāra before a stop, a sibilant or h.",
    "yaśānsi → yaśāṃsi",
    name="anusvāra",
    paper=33,
    departure="The paper leaves out m, and never undoes the anusvāra by 8.4.58.",
)
ACO_RAHABHYAM = Sutra(
    "8.4.46",
    "aco rahābhyāṃ dve",
    "A consonant other than h or r may be doubled after an r or h that follows a vowel.",
    "dharmam → dharmmam",
    name="dvitva",
    optional=True,
    paper=57,
    departure="The paper makes it obligatory, and leaves out y, v, l and 8.4.49.",
)
ANACI_CA = Sutra(
    "8.4.47",
    "anaci ca",
    "A consonant other than h or r may be doubled between a vowel and a consonant.",
    "sudhī + upāsyaḥ → suddhy upāsyaḥ",
    name="dvitva",
    optional=True,
    paper=58,
    departure="The paper makes it obligatory, and leaves out y, v and l.",
)
SHARO_CI = Sutra(
    "8.4.49",
    "śaro'ci",
    "A sibilant is not doubled before a vowel.",
    "varṣati → varṣati",
    overrides=("8.4.46",),
    paper=57,
)
DIRGHAD_ACARYANAM = Sutra(
    "8.4.52",
    "dīrghādācāryāṇām",
    "The teachers double nothing after a long vowel. Both spellings are offered.",
    "sūtram → sūtram",
    overrides=("8.4.47",),
    paper=58,
)
JHALAM_JAS = Sutra(
    "8.4.53",
    "jhalāṃ jaś jhaśi",
    "Before a voiced stop, a stop becomes voiced and unaspirated.",
    "labhdhum → labdhum",
    name="jaśtva",
    paper=59,
)
KHARI_CA = Sutra(
    "8.4.55",
    "khari ca",
    "Before a voiceless consonant, a stop becomes voiceless and unaspirated.",
    "tad + karoti → tat karoti",
    name="cartva",
    paper=60,
    departure="The paper turns sibilants into stops too, and gives atti for asti.",
)
ANUSVARASYA_YAYI = Sutra(
    "8.4.58",
    "anusvārasya yayi parasavarṇaḥ",
    "Inside a word, anusvāra becomes the nasal of the stop that follows.",
    "aṃkitam → aṅkitam",
    name="parasavarṇa",
    paper=61,
    departure="The paper makes it obligatory at the end of a word, and omits it inside.",
)
VA_PADANTASYA = Sutra(
    "8.4.59",
    "vā padāntasya",
    "A final anusvāra may become the nasal of the following stop or nasal, or a nasal y, v or l.",
    "tvam + karoṣi → tvaṅ karoṣi",
    name="parasavarṇa",
    optional=True,
    overrides=("8.4.58",),
)
SAS_CHO_TI = Sutra(
    "8.4.63",
    "śaścho'ṭi",
    "After a stop, ś may become ch before a vowel, y, v, r or h.",
    "tat + śivaḥ → tac chivaḥ",
    name="chatva",
    optional=True,
    paper=64,
)
HALO_YAMAM = Sutra(
    "8.4.64",
    "halo yamāṃ yami lopaḥ",
    "After a consonant, a semivowel or nasal may be dropped before its double.",
    "ādityyam + haviḥ → ādityaṃ haviḥ",
    name="lopa",
    optional=True,
    paper=65,
    departure="The paper makes it obligatory, and applies it at the junction only.",
)
JHARO_JHARI = Sutra(
    "8.4.65",
    "jharo jhari savarṇe",
    "After a consonant, a stop or sibilant may be dropped before another of its class.",
    "asama + ṛddhiḥ → asamardhiḥ",
    name="lopa",
    optional=True,
    paper=66,
    departure="The paper takes identical letters only.",
)


class Site(NamedTuple):
    """A letter, the sounds before it, and the letter after it."""

    before: str
    letter: str
    following: str

    @property
    def previous(self) -> str:
        return self.before[-1:]


class InnerRule(NamedTuple):
    sutra: Sutra
    action: Callable[[Site], str | None]
    """What stands for the letter, if the rule applies."""
    why: str


def _nas_capadantasya(at: Site) -> str | None:
    # A nasal that 8.4.58 would only restore is left alone.
    if at.letter in "nm" and at.following in JHAL and nasal_of(at.following) != at.letter:
        return "M"
    return None


def _jhalam_jas(at: Site) -> str | None:
    return shift(at.letter, STOPS, VOICED) if at.following in JHASH else None


def _khari_ca(at: Site) -> str | None:
    return shift(at.letter, STOPS, VOICELESS) if at.following in KHAR else None


def _parasavarna(at: Site) -> str | None:
    return nasal_of(at.following) if at.letter == "M" and at.following in JHAY else None


_PADAS_IN_M = Words(
    "",
    "(?:[aA]|[uo]pa|[aA]Bi|prati|pari|[aA]nu|su|vi|pra|niH|duH)?sa|[aA]?ki|o|pu|[aA]ha|[aA]la"
    "|svaya|kaTa|[eE]va|sAya|cira|kezA|kAsA|para|pura|Baya|Dana|[aA]ri|vasu|priya|SuBa|kzema|mftyu"
    "|viSva|hfdaya|tura|Buja|viha|pata",
)


def _anusvarasya_yayi(at: Site) -> str | None:
    """An anusvāra that may end a prefix or a member (saṃ-jaya) is left to 8.4.59."""
    return None if at.before in _PADAS_IN_M else _parasavarna(at)


def _aco_rahabhyam(at: Site) -> str | None:
    if at.previous in ("r", "h") and at.before[-2:-1] in AC and at.letter in YAR:
        barred = at.letter == "r" or (at.letter in SHAR and at.following in AC)
        return None if barred or not at.following else at.letter * 2
    return None


def _anaci_ca(at: Site) -> str | None:
    if at.previous in AC and at.letter in YAR and at.letter != "r" and at.following in HAL:
        return at.letter * 2
    return None


def _sas_cho_ti(at: Site) -> str | None:
    return "C" if at.previous in JHAY and at.letter == "S" and at.following in AM else None


def _halo_yamam(at: Site) -> str | None:
    return "" if at.previous in HAL and at.letter in YAM and at.following == at.letter else None


def _jharo_jhari(at: Site) -> str | None:
    if at.previous in HAL and at.letter in JHAR and are_savarna(at.letter, at.following):
        return ""
    return None


DEASPIRATION = (
    InnerRule(JHALAM_JAS, _jhalam_jas, "a stop stands before a letter in jhaś"),
    InnerRule(KHARI_CA, _khari_ca, "a stop stands before a letter in khar"),
)
OBLIGATORY = (
    InnerRule(NAS_CAPADANTASYA, _nas_capadantasya, "n or m stands before a letter in jhal"),
    *DEASPIRATION,
    InnerRule(ANUSVARASYA_YAYI, _anusvarasya_yayi, "anusvāra stands before a letter in yay"),
)
MEMBER_FINAL_NASAL = InnerRule(
    VA_PADANTASYA, _parasavarna, "the anusvāra ends a prefix or a member, before a letter in yay"
)
CHATVA = InnerRule(SAS_CHO_TI, _sas_cho_ti, "a member in ś follows one that ends in a stop")
DOUBLING = (
    InnerRule(ACO_RAHABHYAM, _aco_rahabhyam, "a letter in yar follows a vowel and r or h"),
    InnerRule(ANACI_CA, _anaci_ca, "a letter in yar stands between a vowel and a consonant"),
    InnerRule(HALO_YAMAM, _halo_yamam, "a letter in yam stands between a consonant and its double"),
    InnerRule(JHARO_JHARI, _jharo_jhari, "a consonant stands before two letters of one class"),
)
