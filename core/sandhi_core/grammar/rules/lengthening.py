"""6.3.133-137: in Vedic verse, a short final vowel is lengthened."""

from sandhi_core.grammar.conditions import FINITE_VERB, Condition
from sandhi_core.grammar.junction import Change, Junction, Usage
from sandhi_core.grammar.letters import HAL, SA, SHORT_A, lengthen, letters
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import syllables

rule = Chapter()

UNNAMED_COMPOUND = Condition("no narrower sūtra of 6.3 gives this compound its long vowel")
A_I_U = letters("aiu")
IN_6_3_133 = Words(
    "tu nu Ga makzu atra uruzya", "tu|nu|Ga|makzu|ku|(?:a|ya|ta|ku|anya|sarva)tra|uruzya"
)
PARTICLES = Words(
    "eva acCa",
    "eva|ac?Ca|aTa|aDa|adya|iha|ca|cana|sma|ha|kila|u|su|hi|nahi|yadi|aBi|aDi|pari|prati",
    what="a particle",
)


def _lengthened(j: Junction) -> Change | None:
    """Only the word's own vowel, and not one that the loss of a final has left bare."""
    return j.replace_final(lengthen(j.final)) if j.final == j.word[-1] else None


rule(
    Sutra(
        "6.3.134",
        "ikaḥ suñi",
        "In a mantra, final i or u is lengthened before the particle su.",
        "abhi + su → abhī ṣu",
        name="dīrgha",
        vedic=True,
    ),
    final=letters("iu"),
    initial=SA,
    right=Words("su"),
)(_lengthened)

RCI_TUNU = Sutra(
    "6.3.133",
    "ṛci tunughamakṣutaṅkutroruṣyāṇām",
    "In a Vedic verse, the final vowel of tu, nu, gha, makṣu, ku, uruṣya and the endings -ta "
    "and -tra is lengthened.",
    "makṣu + gomantam → makṣū gomantam",
    name="dīrgha",
    vedic=True,
)
rule(RCI_TUNU, final=A_I_U, initial=HAL, left=IN_6_3_133)(_lengthened)


@rule(RCI_TUNU, final=SHORT_A, initial=HAL, why="-ta is the ending of the 2nd plural")
def ending_ta(j: Junction) -> Change | None:
    """Only a weak ending is taṅ, so the Kāśikā excepts śṛṇota."""
    tag = j.first_word.tag
    is_weak_ta = j.word.endswith("ta") and not j.word.endswith("ota")
    return _lengthened(j) if is_weak_ta and (tag.person, tag.number) == ("2nd", "plural") else None


rule(
    Sutra(
        "6.3.136",
        "nipātasya ca",
        "In a Vedic verse, the final vowel of a particle is lengthened.",
        "eva + hi → evā hi",
        name="dīrgha",
        vedic=True,
    ),
    final=A_I_U,
    initial=HAL,
    left=PARTICLES,
)(lambda j: None if j.word in IN_6_3_133 else _lengthened(j))


def is_named(word: str) -> bool:
    return word in IN_6_3_133 or word in PARTICLES


@rule(
    Sutra(
        "6.3.135",
        "dvyaco'tastiṅaḥ",
        "In a Vedic verse, the final a of a finite verb of two syllables is lengthened.",
        "vidma + hi → vidmā hi",
        name="dīrgha",
        condition=FINITE_VERB,
        vedic=True,
    ),
    final=SHORT_A,
    initial=HAL,
    why="the word has two syllables",
)
def dvyaco_tas_tinah(j: Junction) -> Change | None:
    return _lengthened(j) if syllables(j.word) == 2 and not is_named(j.word) else None


@rule(
    Sutra(
        "6.3.137",
        "anyeṣām api dṛśyate",
        "A long vowel is also found in words that no sūtra names. It is applied here to the "
        "lengthened finals of the Veda.",
        "śrudhi + havam → śrudhī havam",
        name="dīrgha",
        vedic=True,
    ),
    final=A_I_U,
    initial=HAL,
    usage=Usage.CATCH_ALL,
)
def anyesam_api(j: Junction) -> Change | None:
    change = None if is_named(j.word) else _lengthened(j)
    return change.provided(UNNAMED_COMPOUND) if change and j.first_word.tag.is_member else change
