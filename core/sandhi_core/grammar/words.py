"""Words and patterns that several rules share, and what counts as a word."""

from collections.abc import Sequence

from sandhi_core.errors import SandhiError
from sandhi_core.grammar.letters import SOUNDS, VOWELS
from sandhi_core.grammar.sutra import Words

A_ENDINGS = "(?:a[HsmM]?|A[HsnmMtd]?|O|e|e[nR]a|E[Hs]|Aya|AByAm|eBya[Hs]|asya|ayo[Hs]|A[nR](?:Am|i)|ezu|ayA|I)"  # noqa: E501
"""What follows the last consonant of a stem in a."""

PATI = "pat(?:[iI].*|e[Hs]?|ay.*|y[AOu].?)"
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
BHOS = Words("BoH BagoH aGoH", "(?:Bo|Bago|aGo)[Hs]?")
PRONOUNS_AS_PRINTED = {"sa": "saH", "eza": "ezaH"}
"""Before a space these have lost a visarga, though they are typed and listed without it."""


class NotAWordError(SandhiError):
    """The grammar was given something other than a word in SLP1."""


def is_word(word: str) -> bool:
    return bool(word) and SOUNDS.issuperset(word)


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
