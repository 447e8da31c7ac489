"""8.3.63: a prefix turns the s of a root into ṣ across the augment a."""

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


def prak_sitat(j: Junction) -> Change:
    return j.keep().marking(Mark.SATVA_AT_A_DISTANCE)


def across_the_augment(j: Junction) -> Change | None:
    if not j.has(Mark.SATVA_AT_A_DISTANCE):
        return None
    return j.replace_start(2, "az").marking(Mark.SATVA | Mark.ONE_WORD).surely()


for _sutra, _left, _ in NAMED:
    if _right := AUGMENTED.get(_sutra.number):
        _scope = Scope(
            final=letters("yvr"), initial=SHORT_A, left=_left, right=_right, usage=Usage.USUAL
        )
        rule(PRAK_SITAT, **_scope)(prak_sitat)
        rule(_sutra, **_scope)(across_the_augment)
