"""A word as the ranking sees it: an initial, a body that sandhi never touches, and a final."""

from typing import NamedTuple


class Final(NamedTuple):
    letters: str
    models: tuple[str, ...]  # words that show the grammar how this final behaves


FINALS = (
    *(Final(vowel, (f"lik{vowel}",)) for vowel in "aAiIuUfeEoO"),
    *(Final(f"{vowel}H", (f"lik{vowel}H",)) for vowel in "AIUeEoO"),
    Final("aH", ("likaH", "namaH")),
    Final("iH", ("likiH", "haviH")),
    Final("uH", ("likuH", "DanuH")),
    *(Final(consonant, (f"lika{consonant}", f"likA{consonant}")) for consonant in "kwtpNnm"),
    Final("ar", ("likar",)),
    Final("aH", ("saH",)),
)
UNUSUAL = -1
LOSS_OF_N = "8.2.7"  # leaves a bare stem, whose final is no longer the word's
LOSES_ITS_S = len(FINALS) - 1
_NUMBERS = {final.letters: number for number, final in enumerate(FINALS[:LOSES_ITS_S])}
_AT_A_PAUSE = str.maketrans("sMdgqbDcj", "Hmtkwptkk")


def at_a_pause(word: str) -> str:
    """The word with the usual spelling of its last letter: rāmaḥ for rāmas, tat for tad.

    A final ar stays, because its sandhi is not that of aḥ.
    """
    if word.endswith("r") and not word.endswith("ar"):
        return word[:-1] + "H"
    return word[:-1] + word[-1].translate(_AT_A_PAUSE)


def final_of(word: str) -> int:
    """The number of a pausa form's final, or `UNUSUAL` if it has none after its initial."""
    if word in ("saH", "ezaH"):
        return LOSES_ITS_S
    body = word[1:]
    return _NUMBERS.get(body[-2:], _NUMBERS.get(body[-1:], UNUSUAL))
