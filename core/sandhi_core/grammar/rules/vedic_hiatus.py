"""6.1.115-126: vowels that stay apart in the Veda."""

from sandhi_core.grammar.junction import Change, Junction, Mark
from sandhi_core.grammar.letters import AC, ENG, SHORT_A, letters
from sandhi_core.grammar.rules.hiatus import VOWEL_SANDHI
from sandhi_core.grammar.sutra import Chapter, Sutra, Words

rule = Chapter()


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
