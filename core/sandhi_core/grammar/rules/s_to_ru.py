"""8.2.66-76: a final s, and the n of ahan, become ru or r."""

from sandhi_core.grammar.conditions import DAY
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    NA,
    REPHA,
    RU,
    RU_ROW,
    SA,
    SHORT,
    SSA,
    lengthen,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words

rule = Chapter()

AHAN = Words("ahan", "aha[nHr]")
AFTER_AHAS = Words(
    "rAtra rAtri rUpa raTantara ByAm BiH ByaH su",
    "(?:rAtr|rUp|raTantar).*|ByA[mM]|Bi[Hs]|Bya[Hs]|su",
)


def _if_day(j: Junction, change: Change) -> Change:
    return change if j.word == "ahan" else change.surely()  # ahar and ahaḥ are no verbs


@rule(
    Sutra(
        "8.2.68",
        "ahan",
        "The n of ahan “day” becomes ru before case endings and, by a vārttika, before rūpa, "
        "rātri and rathantara.",
        "ahan + rātraḥ → ahorātraḥ",
        name="rutva",
        condition=DAY,
        overrides=("8.2.69",),
    ),
    final=NA,
    left=AHAN,
    usage=Usage.USUAL,
    right=AFTER_AHAS,
)
def ahan(j: Junction) -> Change:
    return _if_day(j, j.replace_final(RU).marking(Mark.RU | Mark.ONE_WORD))


@rule(
    Sutra(
        "8.2.69",
        "ro'supi",
        "Where no case ending follows, the n of ahan “day” becomes r.",
        "ahan + gaṇaḥ → ahargaṇaḥ",
        condition=DAY,
    ),
    final=NA,
    left=AHAN,
    usage=Usage.USUAL,
)
def ro_supi(j: Junction) -> Change | None:
    return None if j.next_word in AFTER_AHAS else _if_day(j, j.replace_final("r"))


@rule(
    Sutra(
        "8.2.71",
        "bhuvaś ca mahāvyāhṛteḥ",
        "In the Veda, the s of the sacred word bhuvas may become r.",
        "bhuvaḥ + iti → bhuvar iti",
        optional=True,
        overrides=("8.2.66",),
        vedic=True,
    ),
    final=SA,
    left=Words("BuvaH", "Buva[Hs]"),
)
@rule(
    Sutra(
        "8.2.70",
        "amnarūdharavar ity ubhayathā chandasi",
        "In the Veda, the s of amnas, ūdhas and avas may become r.",
        "ūdhaḥ + eva → ūdhar eva",
        optional=True,
        overrides=("8.2.66",),
        vedic=True,
    ),
    final=SA,
    left=Words("UDaH", "(?:amna|UDa|ava)[Hs]"),
)
def ubhayatha(j: Junction) -> Change:
    return j.replace_final("r")


SASAJUSO = Sutra(
    "8.2.66",
    "sasajuṣo ruḥ",
    "Final s, and the ṣ of sajuṣ, become ru: an r that later rules tell apart from an original r.",
    "hariḥ + gacchati → harir gacchati",
    name="rutva",
    overrides=("8.2.39",),
    paper=2,
    departure="The paper leaves out sajuṣ.",
)
SAJUS = Words("sajuz")


@rule(SASAJUSO, final=SSA, left=SAJUS)
@rule(SASAJUSO, final=SA)
def sasajuso_ruh(j: Junction) -> Change:
    return j.replace_final(RU).marking(Mark.RU)


@rule(
    Sutra(
        "8.2.76",
        "rvorupadhāyā dīrgha ikaḥ",
        "In a root that ends a word in r, the i or u before it is lengthened.",
        "sajuṣ → sajūḥ",
    ),
    final=RU_ROW | REPHA,
    left=Words("sajuz ASis gir Dur pur", "sajuz|(?:nir)?ASis|gir|Dur|pur"),
)
def rvor_upadhayah(j: Junction) -> Change | None:
    return j.replace_end(2, lengthen(j.penult) + j.final) if j.penult in SHORT else None
