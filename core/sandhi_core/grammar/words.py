"""Words and patterns that several rules share, and how a typed word is read."""

from collections.abc import Sequence

from sandhi_core.errors import SandhiError
from sandhi_core.grammar.letters import SOUNDS, VOWELS
from sandhi_core.grammar.sutra import Words

A_ENDINGS = "(?:a[HsmM]?|A[HsnmMtd]?|O|e|e[nR]a|E[Hs]|Aya|AByAm|eBya[Hs]|asya|ayo[Hs]|A[nR](?:Am|i)|ezu|ayA|I)"  # noqa: E501
"""What follows the last consonant of a stem in a."""

KR_NOUNS = f"k(?:ft.*|ar{A_ENDINGS}|araR.*|art[aAfru].*|arm[aA].*|Ar{A_ENDINGS}|Ar[aiy].*|riy.*)"
KR_FORMS = f"{KR_NOUNS}|k(?:aro[tzm][iu]|arav[AE].*|ariz.*|ur(?:u|u[tTzd].*|[vmy].*))"

PREFIXES_IN_A = Words("pra apa ava upa parA A", what="a prefix")
BOUND_PREFIXES = Words(
    "", "pra|parA|apa|ava|upa|sa[mM]|vi|ni|su|u[dt]|aBi|aDi|pari|(?:ni|du)[Hsr]|pum"
)
"""Words that are never printed apart from the next."""

INDECLINABLES = Words(
    "",
    "(?:puna|prAta|anta|sva|aDa|pura|tira|Sva|hya|miTa|sadya|[ty]ata|ata|ita|kuta|sarvata"
    "|uccE|nIcE|SanE|muhu|bahi|ni|du|Avi|prAdu)[Hsr]",
)

VISARGA_FOR_R = Words(
    "punaH prAtaH ahaH",
    "(?:.*puna|prAta|aha|aharaha|dvA|gI|DU|pU"
    "|pita|BrAta|duhita|svasa|jAmAta|napta|nanAnda|DAta|viDAta|savita|tvazwa)H",
)
VISARGA_FOR_R_OR_S = Words(
    "antaH",
    "(?:anta|su?va|aka|Ava|abiBa|ajAga|mAta|catu|vA|[kBh]arta|dAta|neta|trAta|hota"
    "|vakta|Bokta|gopta|drazwa|srazwa|jeta|stota|hanta)H",
)
PRONOUNS_AS_PRINTED = {"sa": "saH", "eza": "ezaH"}
"""Before a space these have lost a visarga, though they are typed and listed without it."""
R_CONDITION = "the visarga stands for an original r"


class NotAWordError(SandhiError):
    """The grammar was given something other than a word in SLP1."""


def check_word(word: str) -> None:
    if not word:
        raise NotAWordError("There is no word to work on.")
    if strangers := sorted(set(word) - SOUNDS):
        raise NotAWordError(
            f"“{word}” has {', '.join(map(repr, strangers))}: not a Sanskrit sound."
        )


def check_words(words: Sequence[str]) -> None:
    if not words:
        raise NotAWordError("There are no words to work on.")
    for word in words:
        check_word(word)


def syllables(word: str) -> int:
    return sum(sound in VOWELS for sound in word)


def final_readings(word: str) -> tuple[tuple[str, str | None], ...]:
    """What the word's last letter may stand for, each with the condition of reading it so.

    A visarga that stands for s is left for the first rule to read.
    """
    final = word[-1]
    if final == "M":
        return (("m", None),)
    if final not in "HZV":
        return ((final, None),)
    if word[:-1] + "H" in VISARGA_FOR_R:
        return (("r", None),)
    if word[:-1] + "H" in VISARGA_FOR_R_OR_S:
        return (("r", R_CONDITION), ("H", None))
    return (("H", None),)
