"""Rules of 6.1 and 6.3 that name both words, or reshape the first before its end is touched."""

from sandhi_core.grammar.conditions import IMITATION, LISTED, NEGATIVE, SUFFIX, Condition
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AC,
    AYADI,
    DENTALS,
    DIPHTHONGS,
    RETROFLEXES,
    VOWELS,
    letters,
    shift,
)
from sandhi_core.grammar.rules.vowels import IKO_YAN_ACI
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS

rule = Chapter()

TA = letters("t")
SAKANDHVADISU = Sutra(
    "6.1.94",
    "śakandhvādiṣu pararūpaṃ vācyam",
    "In śakandhu and words like it, the first member is lost in the following vowel, from its "
    "own last vowel on.",
    "śaka + andhuḥ → śakandhuḥ",
    name="pararūpa",
    varttika=True,
    condition=LISTED,
)
SAKANDHVADI = (
    (Words("Saka karka"), Words("anDu", "anD[uUoav].*")),
    (Words("kula"), Words("awA", "aw[Aae].*")),
    (Words("sIma", "sIman?"), Words("anta", f"ant{A_ENDINGS}|antin.*")),
    (Words("manas hala lANgala", "mana[Hs]|hala|lANgala"), Words("IzA", "Iz[Aaei].*")),
    (Words("patat"), Words("aYjali", "aYjal.*")),
    (Words("sAra"), Words("aNga", f"aNg{A_ENDINGS}")),
    (Words("mArta"), Words("aRqa", f"aRq{A_ENDINGS}")),
)


def sakandhvadisu(j: Junction) -> Change:
    last_vowel = max(map(j.left.rfind, VOWELS))
    return j.merge(j.initial)._replace(cut_left=len(j.left) - last_vowel)


for _left, _right in SAKANDHVADI:
    rule(
        SAKANDHVADISU,
        final=letters("anst"),
        initial=AC,
        left=_left,
        right=_right,
        usage=Usage.USUAL,
    )(sakandhvadisu)


_SOUND = "(?:[pGJKkcPr]a[wqR]|[CJD]am|Dag|ta[qw]|ma[qw]|Kal|[cp]iw|[gG]u[qr])at"
ITI = Words("iti")


@rule(
    Sutra(
        "6.1.98",
        "avyaktānukaraṇasyāta itau",
        "The at that ends the imitation of an inarticulate sound is lost in the i of iti. It is "
        "applied to paṭat, ghaṭat, jhaṭat and words like them.",
        "paṭat + iti → paṭiti",
        name="pararūpa",
        condition=IMITATION,
        overrides=("8.2.39",),
    ),
    final=TA,
    initial=AC,
    left=Words("pawat Jawat", _SOUND),
    right=ITI,
    usage=Usage.USUAL,
)
def avyaktanukaranasya(j: Junction) -> Change:
    return sakandhvadisu(j)


@rule(
    Sutra(
        "6.1.99",
        "nāmreḍitasyāntyasya tu vā",
        "Where that imitation is repeated, only its last t may be lost, and the vowels then merge.",
        "paṭatpaṭat + iti → paṭatpaṭeti",
        name="pararūpa",
        optional=True,
        condition=IMITATION,
        overrides=("8.2.39",),
    ),
    final=TA,
    initial=AC,
    left=Words("pawatpawat", f"{_SOUND[:-1]}[td]{_SOUND}"),
    right=ITI,
)
def namreditasya(j: Junction) -> Change:
    return j.drop_final()


@rule(
    Sutra(
        "6.1.79",
        "adhvaparimāṇe ca",
        "go becomes gav before yūti, in the name of a measure of distance.",
        "go + yūtiḥ → gavyūtiḥ",
        name="avādeśa",
        varttika=True,
        condition=Condition("the compound is the measure, or is Vedic", joins_words=True),
    ),
    final=letters("o"),
    initial=letters("y"),
    left=Words("go"),
    right=Words("yUti", "yUt[iIeaOy].*"),
    usage=Usage.USUAL,
)
@rule(
    Sutra(
        "6.1.79",
        "vānto yi pratyaye",
        "Before a suffix in y, o and au become av and āv.",
        "go + yam → gavyam",
        name="avādeśa",
        condition=SUFFIX,
    ),
    final=letters("oO"),
    initial=letters("y"),
    left=Words("go nO", "go|dyo|nO|glO"),
    right=Words("ya", f"y{A_ENDINGS}"),
    usage=Usage.USUAL,
)
def vanto_yi(j: Junction) -> Change:
    return j.replace_final(shift(j.final, DIPHTHONGS, AYADI)).marking(Mark.ONE_WORD)


@rule(
    Sutra(
        "6.3.74",
        "tasmān nuḍ aci",
        "Before a vowel, the negative prefix a has an n after it. That n is not final, so it is "
        "neither dropped nor doubled.",
        "an + aśvaḥ → anaśvaḥ",
        name="nuṭ",
        overrides=("8.2.7", "8.3.32"),
    ),
    final=letters("an"),
    initial=AC,
    left=Words("an", "an?"),
    usage=Usage.USUAL,
)
def tasman_nut(j: Junction) -> Change | None:
    if j.word == "an":
        return j.keep().marking(Mark.ONE_WORD)
    return j.augment("n").marking(Mark.ONE_WORD).provided(NEGATIVE) if j.left == "a" else None


DIV = Words("div", ".*div")


@rule(
    Sutra(
        "6.1.131",
        "diva ut",
        "At the end of a word or a member, the v of div “sky” becomes u.",
        "div + lokaḥ → dyulokaḥ",
        name="utva",
    ),
    final=letters("v"),
    left=DIV,
)
def diva_ut(j: Junction) -> Change:
    return j.replace_final("u").marking(Mark.ONE_WORD)


@rule(IKO_YAN_ACI, final=letters("u"), left=DIV, why="i stands before it")
def yan_in_dyu(j: Junction) -> Change:
    return j.replace_end(2, "yu")


SASA_UTVAM = Sutra(
    "6.3.109",
    "ṣaṣa utvaṃ datṛdaśadhāsūttarapadādeḥ ṣṭutvaṃ ca",
    "Before dat, daśa and dhā, the final of ṣaṣ “six” becomes u, and their initial a retroflex.",
    "ṣaṣ + daśa → ṣoḍaśa",
    name="utva",
    varttika=True,
    condition=LISTED,
)
SAS = Words("zaz", "za[zwq]")
AFTER_SAS = Words("daSa DA", "daS.*|da[nt]|DA")


@rule(
    SASA_UTVAM,
    final=RETROFLEXES,
    initial=DENTALS,
    left=SAS,
    right=AFTER_SAS,
    usage=Usage.USUAL,
)
def sasa_utvam(j: Junction) -> Change:
    return j.replace_final("u").marking(Mark.U_AFTER_A | Mark.ONE_WORD)


@rule(SASA_UTVAM, final=letters("u"), initial=DENTALS, left=SAS, right=AFTER_SAS)
def stutva_after_sas(j: Junction) -> Change:
    return j.replace_initial(shift(j.initial, DENTALS, RETROFLEXES)).surely()
