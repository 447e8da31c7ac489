"""8.2.82-108: the last vowel of a sentence is protracted. Editions print it long, with a 3."""

from sandhi_core.grammar.conditions import Condition
from sandhi_core.grammar.junction import Change, Junction, Usage
from sandhi_core.grammar.letters import AC, EC, PAUSE, PLUTA, lengthen, letters
from sandhi_core.grammar.sutra import Chapter, Sutra

rule = Chapter()

PROTRACTED = Condition("the vowel is protracted (pluta), which editions mark with a 3")


@rule(
    Sutra(
        "8.2.107",
        "eco'pragṛhyasyādūrāddhūte pūrvasyārdhasyāduttarasyedutau",
        "When e, o, ai or au is protracted, except in a call from afar, its first half becomes "
        "ā3 and its second i or u.",
        "agne → agnā3i",
        name="pluti",
        condition=PROTRACTED,
    ),
    final=EC,
    initial=PAUSE,
    usage=Usage.RARE,
)
def eco_pragrhyasya(j: Junction) -> Change:
    return j.replace_final("A" + PLUTA + ("i" if j.final in "eE" else "u"))


def _protracted(j: Junction) -> Change | None:
    return j.replace_final(lengthen(j.final) + PLUTA) if j.final == j.word[-1] else None


@rule(
    Sutra(
        "8.2.82",
        "vākyasya ṭeḥ pluta udāttaḥ",
        "The last vowel of a sentence is protracted in the senses that the next sūtras name, such "
        "as deliberation (8.2.97) or a question (8.2.100).",
        "gacchati + āho → gacchatī3 āho",
        name="pluti",
        condition=PROTRACTED,
    ),
    final=letters("aiu"),
    initial=AC | PAUSE,
    usage=Usage.RARE,
)
def vakyasya_teh(j: Junction) -> Change | None:
    return None if j.first_word.tag.case == "vocative" else _protracted(j)


@rule(
    Sutra(
        "8.2.84",
        "dūrāddhūte ca",
        "The last vowel of a call from afar is protracted.",
        "kṛṣṇa + atra → kṛṣṇā3 atra",
        name="pluti",
        condition=Condition("the word is called from afar, which editions mark with a 3"),
    ),
    final=letters("aiu"),
    initial=AC | PAUSE,
    usage=Usage.RARE,
)
def durad_dhute(j: Junction) -> Change | None:
    tag = j.first_word.tag
    return _protracted(j) if tag.case == "vocative" or not any(tag) else None
