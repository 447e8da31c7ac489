"""8.3.63-64: a prefix turns the s of a root into ṣ across the augment or a reduplication."""

from sandhi_core.grammar.conditions import PREFIX_AND_VERB
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import SHORT_A, letters
from sandhi_core.grammar.rules.satva import NAMED
from sandhi_core.grammar.sutra import Chapter, Scope, Sutra, Words

rule = Chapter()

PRAK_SITAT = Sutra(
    "8.3.63",
    "prāk sitād aḍvyavāye'pi",
    "The ṣ that 8.3.65–67 give after a prefix, and that of sev in 8.3.70, comes even where the "
    "augment a stands between.",
    "abhi + asiñcat → abhyaṣiñcat",
    name="ṣatva",
    condition=PREFIX_AND_VERB,
)
AUGMENTED = {
    "8.3.65": Words(
        "asiYc", "a(?:sun[ouv]|suv|sya[tn]|st[Ouo]|stAv|sTA|senay|seD|siY?c|sec|saj|svaj).*"
    ),
    "8.3.66": Words("asId", "as[IaA]d.*"),
    "8.3.67": Words("astaB", "astam?B.*"),
    "8.3.70": Words("asev", "asev.*"),
}
"""The roots of each sūtra, with the augment."""

STHADISU = Sutra(
    "8.3.64",
    "sthādiṣv abhyāsena cābhyāsasya",
    "In sthā and the roots after it, the ṣ comes across a reduplication too, and in the "
    "reduplication itself. In the perfect of sad and svañj, the second s stays (8.3.118).",
    "adhi + tasthau → adhitaṣṭhau",
    name="ṣatva",
    condition=PREFIX_AND_VERB,
)
REDUPLICATED = {
    "8.3.65": Words("tasTO", "(?:tasT|siz[ei][cDkR]|sizaNkz|sasvaY?j).*"),
    "8.3.66": Words("sasAda", "sas[aA][dt].*"),
    "8.3.67": Words("tastamBa", "tastam?B.*"),
    "8.3.70": Words("sizeve", "sizev.*"),
}


SIVADINAM = Sutra(
    "8.3.71",
    "sivādīnāṃ vāḍvyavāye'pi",
    "Across the augment a, the ṣ that 8.3.70 gives to siv, sah and suṭ is optional.",
    "vi + asahata → vyaṣahata",
    name="ṣatva",
    optional=True,
    condition=PREFIX_AND_VERB,
)
OPTIONALLY_AUGMENTED = {"8.3.70": Words("asah", "a(?:sIvy|sah|skar|skur).*")}


def let_through(j: Junction) -> Change:
    return j.keep().marking(Mark.SATVA_AT_A_DISTANCE)


def at_a_distance(j: Junction) -> Change | None:
    if not j.has(Mark.SATVA_AT_A_DISTANCE):
        return None
    before = j.right.partition("s")[0]
    return (
        j.replace_start(len(before) + 1, before + "z").marking(Mark.SATVA | Mark.ONE_WORD).surely()
    )


for _licence, _roots, _final, _initial in (
    (PRAK_SITAT, AUGMENTED, letters("yvr"), SHORT_A),
    (SIVADINAM, OPTIONALLY_AUGMENTED, letters("y"), SHORT_A),
    (STHADISU, REDUPLICATED, letters("iu"), letters("st")),
):
    for _sutra, _left, _ in NAMED:
        if _right := _roots.get(_sutra.number):
            _usage = Usage.OCCASIONAL if _licence.optional else Usage.USUAL
            _scope = Scope(final=_final, initial=_initial, left=_left, right=_right, usage=_usage)
            rule(_licence, **_scope)(let_through)
            rule(_sutra, **_scope)(at_a_distance)
