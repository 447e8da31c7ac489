"""Vowels that stay apart, and the word go."""

from sandhi_core.grammar.conditions import DUAL, INTERJECTION, LOCATIVE, NO_VERB, VOCATIVE
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AC,
    AK,
    ENG,
    IK,
    PLUTA,
    SHORT_A,
    are_savarna,
    letters,
    shorten,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import PREFIXES_IN_A

rule = Chapter()

VOWEL_SANDHI = (
    "6.1.77", "6.1.78", "6.1.87", "6.1.88", "6.1.89", "6.1.91", "6.1.94", "6.1.95", "6.1.101",
    "6.1.109", "6.1.127", "6.1.128",
)  # fmt: skip
GO = Words("go")
FINAL_O = letters("o")


@rule(
    Sutra(
        "1.1.15",
        "ot",
        "A particle that ends in o is pragṛhya.",
        "aho + īśāḥ → aho īśāḥ",
        name="pragṛhya",
    ),
    final=FINAL_O,
    initial=AC,
    left=Words("aho aTo uto", "aho|aTo|uto|no|o|Aho|utAho|haMho"),
)
@rule(
    Sutra(
        "1.1.13",
        "śe",
        "The Vedic ending e of asme, yuṣme and tve is pragṛhya.",
        "asme + indrābṛhaspatī → asme indrābṛhaspatī",
        name="pragṛhya",
        vedic=True,
    ),
    final=ENG,
    initial=AC,
    left=Words("asme yuzme tve"),
)
@rule(
    Sutra(
        "1.1.12",
        "adaso māt",
        "amī and amū, of the pronoun adas, are pragṛhya.",
        "amī + īśāḥ → amī īśāḥ",
        name="pragṛhya",
    ),
    final=letters("IU"),
    initial=AC,
    left=Words("amI amU"),
)
def listed_pragrhya(j: Junction) -> Change:
    return j.keep().marking(Mark.PRAGRHYA)


@rule(
    Sutra(
        "1.1.14",
        "nipāta ekājanāṅ",
        "A particle that is a single vowel is pragṛhya, but the prefix ā is not.",
        "i + indraḥ → i indraḥ",
        name="pragṛhya",
    ),
    final=AC,
    initial=AC,
    left=Words("u", "[aAiIuUeEO]|kimu"),
)
def nipata_ekac(j: Junction) -> Change | None:
    if j.final != j.word[-1]:  # it has already merged with the word before
        return None
    named = j.keep().marking(Mark.PRAGRHYA)
    return named.provided(INTERJECTION) if j.word == "A" else named


@rule(
    Sutra(
        "1.1.11",
        "īdūdeddvivacanaṃ pragṛhyam",
        "A dual that ends in ī, ū or e is pragṛhya.",
        "harī + etau → harī etau",
        name="pragṛhya",
        condition=DUAL,
    ),
    final=letters("IUe"),
    initial=AC,
)
@rule(
    Sutra(
        "1.1.19",
        "īdūtau ca saptamyarthe",
        "A word in ī or ū that has the sense of a locative is pragṛhya.",
        "gaurī + adhi → gaurī adhi",
        name="pragṛhya",
        condition=LOCATIVE,
        vedic=True,
    ),
    final=letters("IU"),
    initial=AC,
)
@rule(
    Sutra(
        "1.1.16",
        "sambuddhau śākalyasyetāv anārṣe",
        "A vocative in o may be pragṛhya before an iti that is not part of the Veda.",
        "viṣṇo + iti → viṣṇo iti",
        name="pragṛhya",
        optional=True,
        condition=VOCATIVE,
    ),
    final=FINAL_O,
    initial=AC,
    right=Words("iti"),
)
def pragrhya_by_its_grammar(j: Junction) -> Change | None:
    return None if j.has(Mark.PRAGRHYA) else j.keep().marking(Mark.PRAGRHYA)


PLUTAPRAGRHYAH = Sutra(
    "6.1.125",
    "plutapragṛhyā aci nityam",
    "A protracted or pragṛhya vowel stays as it is before a vowel.",
    "harī + etau → harī etau",
    name="prakṛtibhāva",
    overrides=VOWEL_SANDHI,
)


@rule(PLUTAPRAGRHYAH, initial=AC, why="the vowel before it is protracted")
def pluta(j: Junction) -> Change | None:
    return j.keep() if j.final == PLUTA else None


@rule(PLUTAPRAGRHYAH, final=AC, initial=AC, why="the first is pragṛhya")
def pragrhya(j: Junction) -> Change | None:
    return j.keep() if j.has(Mark.PRAGRHYA) else None


@rule(
    Sutra(
        "6.1.123",
        "avaṅ sphoṭāyanasya",
        "Before a vowel, go may become gava.",
        "go + īśaḥ → gaveśaḥ",
        name="avaṅ",
        optional=True,
        overrides=("6.1.78", "6.1.109"),
        paper=3,
        departure="The paper does not ask for a vowel, and takes any word in -go.",
    ),
    final=FINAL_O,
    initial=AC,
    left=GO,
    usage=Usage.USUAL,
)
@rule(
    Sutra(
        "6.1.124",
        "indre ca",
        "Before indra, go always becomes gava.",
        "go + indraḥ → gavendraḥ",
        name="avaṅ",
        overrides=("6.1.78",),
    ),
    final=FINAL_O,
    initial=AC,
    left=GO,
    right=Words("indra", "indr(?!iy).*"),
)
def avan(j: Junction) -> Change:
    return j.replace_final("ava")


@rule(
    Sutra(
        "6.1.122",
        "sarvatra vibhāṣā goḥ",
        "go may stay as it is before short a.",
        "go + agram → go agram",
        name="prakṛtibhāva",
        optional=True,
        overrides=("6.1.109", "6.1.78"),
    ),
    final=FINAL_O,
    initial=SHORT_A,
    left=GO,
)
def sarvatra_vibhasa_goh(j: Junction) -> Change:
    return j.keep()


@rule(
    Sutra(
        "6.1.128",
        "ṛtyakaḥ",
        "Before ṛ, a simple vowel may stay apart, and is then shortened.",
        "brahmā + ṛṣiḥ → brahma ṛṣiḥ",
        name="prakṛtibhāva",
        optional=True,
        overrides=VOWEL_SANDHI,
    ),
    final=AK,
    initial=letters("f"),
)
def rty_akah(j: Junction) -> Change:
    change = j.replace_final(shorten(j.final))
    return change.provided(NO_VERB) if j.word in PREFIXES_IN_A else change  # 6.1.91 prevails


@rule(
    Sutra(
        "6.1.127",
        "iko'savarṇe śākalyasya hrasvaśca",
        "Before an unlike vowel, i, u and ṛ may stay apart, and are then shortened.",
        "cakrī + atra → cakri atra",
        name="prakṛtibhāva",
        optional=True,
        overrides=("6.1.77",),
    ),
    final=IK,
    initial=AC,
    usage=Usage.SELDOM,
    why="the two are unlike",
)
def iko_savarne(j: Junction) -> Change | None:
    if are_savarna(j.final, j.initial) or j.first_word.tag.is_member:
        return None
    return j.replace_final(shorten(j.final))


NA_SAMASE = Sutra(
    "6.1.127",
    "na samāse",
    "The vowels do not stay apart inside a compound.",
    "vāpī + aśvaḥ → vāpy aśvaḥ",
    varttika=True,
)
