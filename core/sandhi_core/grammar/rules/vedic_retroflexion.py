"""In the Veda, one word turns the first s or n of the next into ṣ or ṇ."""

from sandhi_core.grammar.conditions import FINITE_VERB, Condition
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import AC, NA, REPHA, SA
from sandhi_core.grammar.rules.natva import PREFIXES_WITH_R, TRIGGER, reaches_end
from sandhi_core.grammar.rules.satva import AFTER_IN, s_to_retroflex
from sandhi_core.grammar.sutra import Chapter, Sutra, Words

rule = Chapter()

NAS = Words("naH", "na[Hs]")
URU_SU = Words("uru su", "ur[uU]|[sz][uU]")


def _s_to_retroflex(j: Junction) -> Change | None:
    """As in a compound, but the words stay two. Not before r (8.3.110)."""
    if j.second == "r" or s_to_retroflex(j) is None:
        return None
    return j.replace_initial("z").marking(Mark.SATVA)


rule(
    Sutra(
        "8.3.107",
        "suñaḥ",
        "In the Veda, the s of the particle su becomes ṣ after a vowel other than a or ā.",
        "u + su → ū ṣu",
        name="ṣatva",
        vedic=True,
    ),
    initial=SA,
    right=Words("su"),
    why=AFTER_IN,
)(_s_to_retroflex)

rule(
    Sutra(
        "8.3.106",
        "pūrvapadāt",
        "In the Veda, s may become ṣ after a vowel other than a or ā in the word before, even "
        "outside a compound.",
        "hi + sma → hi ṣma",
        name="ṣatva",
        optional=True,
        vedic=True,
    ),
    initial=SA,
    usage=Usage.CATCH_ALL,
    why=AFTER_IN,
)(_s_to_retroflex)


def _n_to_retroflex(j: Junction) -> Change | None:
    """A word of which only the end is known may hold the cause further left."""
    is_possible = j.has(Mark.ANY_MEMBER) and j.final in AC
    return j.replace_initial("R") if is_possible or reaches_end(j.left) else None


rule(
    Sutra(
        "8.4.28",
        "upasargād bahulam",
        "The r of a prefix often turns the n of naḥ “us” into ṇ.",
        "pra + naḥ → pra ṇaḥ",
        name="ṇatva",
        vedic=True,
    ),
    initial=NA,
    left=PREFIXES_WITH_R,
    right=NAS,
    why=TRIGGER,
)(_n_to_retroflex)

NAS_CA = Sutra(
    "8.4.27",
    "naś ca dhātusthoruṣubhyaḥ",
    "In the Veda, the n of naḥ “us” becomes ṇ after uru, after ṣu, and after a verb whose root "
    "holds r, ṣ or ṛ.",
    "uru + naḥ → uru ṇaḥ",
    name="ṇatva",
    vedic=True,
)


@rule(NAS_CA, initial=NA, left=URU_SU, right=NAS, why=TRIGGER)
def after_uru_or_su(j: Junction) -> Change:
    change = j.replace_initial("R")
    return change if reaches_end(j.left) else change.provided(Condition("su has become ṣu"))


@rule(NAS_CA, initial=NA, right=NAS, why=TRIGGER)
def after_a_root(j: Junction) -> Change | None:
    change = None if j.word in PREFIXES_WITH_R or j.word in URU_SU else _n_to_retroflex(j)
    return change and change.provided(FINITE_VERB)


VYATYAYO = Sutra(
    "3.1.85",
    "vyatyayo bahulam",
    "The Veda often has one thing for another. The commentators extend this to sounds, so it is "
    "cited for a ṇ in naḥ, nau, nu or na that no sūtra of 8.4 gives.",
    "vār + na → vār ṇa",
    name="vyatyaya",
    vedic=True,
)
rule(
    VYATYAYO,
    initial=NA,
    right=Words("naH nO nu", "na[Hs]|nO|nu"),
    usage=Usage.CATCH_ALL,
    why=TRIGGER,
)(_n_to_retroflex)
rule(VYATYAYO, final=REPHA, initial=NA, right=Words("na"), usage=Usage.CATCH_ALL)(_n_to_retroflex)
