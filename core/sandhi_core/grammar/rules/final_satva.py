"""8.3.101-104: a final s becomes ṣ before t, which 8.4.41 then turns into ṭ."""

from sandhi_core.grammar.conditions import SUFFIX, Condition
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import IN, SA, SHORT, letters
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS

rule = Chapter()

TA = letters("t")
SUFFIXES = Words("tara tama taya tva", f"t(?:ar|am|ay|v|y){A_ENDINGS}|tA|ta[Hs]")
IN_8_3_103 = Words(
    "tvam tvA te tava tat tatakzuH",
    "tv(?:a[mMtd]|A[mM]?|ayA|ayi|e)|te|tava|tuBya[mM]|ta[tdmM]|tA[mMn]?|teBi[Hs]|tatakz.*",
)
MADE_RETROFLEX = (SUFFIXES, IN_8_3_103)


@rule(
    Sutra(
        "8.3.101",
        "hrasvāt tādau taddhite",
        "After short i or u, s becomes ṣ before a secondary suffix in t, such as tara, tama, taya "
        "or tva.",
        "sarpiḥ + tamam → sarpiṣṭamam",
        name="ṣatva",
        condition=SUFFIX,
    ),
    final=SA,
    initial=TA,
    right=SUFFIXES,
    why="short i or u stands before the s",
)
def hrasvat_tadau(j: Junction) -> Change | None:
    if j.penult in IN and j.penult in SHORT:
        return j.replace_final("z").marking(Mark.ONE_WORD)
    return None


@rule(
    Sutra(
        "8.3.102",
        "nisas tapatāv anāsevane",
        "The s of nis becomes ṣ before tap, unless the heating is repeated.",
        "niḥ + tapati → niṣṭapati",
        name="ṣatva",
        condition=Condition("the heating is not repeated"),
    ),
    final=SA,
    initial=TA,
    left=Words("niH", "ni[Hs]"),
    right=Words("tap", "tap.*"),
    usage=Usage.USUAL,
)
@rule(
    Sutra(
        "8.3.103",
        "yuṣmattattatakṣuḥṣv antaḥpādam",
        "Inside a line of Vedic verse, s becomes ṣ after a vowel other than a or ā, before tvam, "
        "tvā, te, tava, tat and tatakṣuḥ. 8.3.104 allows the same in the Yajurveda.",
        "agniḥ + tvā → agniṣ ṭvā",
        name="ṣatva",
        vedic=True,
    ),
    final=SA,
    initial=TA,
    right=IN_8_3_103,
    why="a vowel in iṇ stands before the s",
)
def final_s_to_retroflex(j: Junction) -> Change | None:
    return j.replace_final("z") if j.penult in IN else None
