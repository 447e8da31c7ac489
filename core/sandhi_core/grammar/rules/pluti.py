"""8.2.82-108: the last vowel of a sentence is protracted. Editions print it long, with a 3."""

from sandhi_core.grammar.junction import Change, Junction, Usage
from sandhi_core.grammar.letters import AC, EC, PAUSE, PLUTA, lengthen, letters
from sandhi_core.grammar.sutra import Chapter, Sutra

rule = Chapter()

PROTRACTED = "the vowel is protracted (pluta), which editions mark with a 3"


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


@rule(
    Sutra(
        "8.2.82",
        "vākyasya ṭeḥ pluta udāttaḥ",
        "The last vowel of a sentence is protracted in the senses that the next sūtras name, such "
        "as a call from afar (8.2.84), deliberation (8.2.97) or a question (8.2.100).",
        "kṛṣṇa + atra → kṛṣṇā3 atra",
        name="pluti",
        condition=PROTRACTED,
    ),
    final=letters("aiu"),
    initial=AC | PAUSE,
    usage=Usage.RARE,
)
def vakyasya_teh(j: Junction) -> Change | None:
    if j.final != j.word[-1]:
        return None
    return j.replace_final(lengthen(j.final) + PLUTA)
