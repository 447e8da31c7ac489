"""Vowels that stay apart, and the word go."""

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
    left=Words("aho aTo uto no", "aho|aTo|uto|no|o|Aho|utAho|haMho"),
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
    left=Words("u", "[aAiIuUeEO]"),
)
def nipata_ekac(j: Junction) -> Change | None:
    if j.final != j.word:  # it has already merged with the word before
        return None
    named = j.keep().marking(Mark.PRAGRHYA)
    return named.provided("ā is the interjection, not the prefix") if j.word == "A" else named


@rule(
    Sutra(
        "1.1.11",
        "īdūdeddvivacanaṃ pragṛhyam",
        "A dual that ends in ī, ū or e is pragṛhya.",
        "harī + etau → harī etau",
        name="pragṛhya",
        condition="the first word is a dual",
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
        condition="the first word is a locative",
        vedic=True,
    ),
    final=letters("IU"),
    initial=AC,
)
def idudet(j: Junction) -> Change | None:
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
        "6.1.126",
        "āṅo'nunāsikaś chandasi",
        "In the Veda, the preposition ā is nasalised before a vowel, and stays apart.",
        "ā + apaḥ → ām̐ apaḥ",
        name="anunāsika",
        overrides=VOWEL_SANDHI,
        vedic=True,
    ),
    final=letters("A"),
    initial=AC,
    left=Words("A"),
)
def ango_nunasikah(j: Junction) -> Change | None:
    return None if j.has(Mark.PRAGRHYA) else j.augment("~")


def _keeps_a(j: Junction) -> Change | None:
    return None if j.has(Mark.PRAGRHYA) else j.keep()


rule(
    Sutra(
        "6.1.116",
        "avyādavadyādavakramuravratāyamavantvavasyuṣu ca",
        "Inside a line of Vedic verse, the a of avyāt, avadyāt, avakramuḥ, avrata, ayam, avantu "
        "and avasyu stays after e or o, though v or y follows it.",
        "naḥ + avyāt → no avyāt",
        name="prakṛtibhāva",
        overrides=("6.1.109", "6.1.78"),
        vedic=True,
    ),
    final=ENG,
    initial=SHORT_A,
    right=Words("ayam", "av(?:yA[td]|adyA[td]|akramu[Hs]|rat.*|antu|asy[auU].*)|aya[mM]"),
)(_keeps_a)


@rule(
    Sutra(
        "6.1.115",
        "prakṛtyāntaḥpādam avyapare",
        "Inside a line of Vedic verse, a stays after e or o, unless v or y follows it. 6.1.117–121 "
        "allow the same in some formulas of the Yajurveda.",
        "te + agre → te agre",
        name="prakṛtibhāva",
        overrides=("6.1.109", "6.1.78"),
        vedic=True,
    ),
    final=ENG,
    initial=SHORT_A,
    why="neither v nor y follows the a",
)
def prakrtya_antahpadam(j: Junction) -> Change | None:
    return None if j.second in ("v", "y") else _keeps_a(j)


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
    return j.replace_final(shorten(j.final))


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
    return None if are_savarna(j.final, j.initial) else j.replace_final(shorten(j.final))
