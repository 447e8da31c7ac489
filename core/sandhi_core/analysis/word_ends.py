"""A word as the analysis sees it: an initial, a body that sandhi never touches, and a final.

arjunaḥ is a + rjun + aḥ. A word of one letter, or with a last letter that no word should have, has
the empty final.
"""

from typing import NamedTuple


class Final(NamedTuple):
    letters: str
    models: tuple[str, ...]  # words that show the grammar how this final behaves


FINALS = (
    *(Final(word[-1], (f"lik{word[-1]}", word)) for word in ("eva", "SruDi", "tu")),  # 6.3.133-137
    *(Final(vowel, (f"lik{vowel}",)) for vowel in "AIUfeEoO"),
    *(Final(f"{vowel}H", (f"lik{vowel}H",)) for vowel in "AIUeEoO"),
    Final("aH", ("likaH", "namaH")),
    Final("iH", ("likiH", "haviH")),
    Final("uH", ("likuH", "DanuH")),
    *(Final(consonant, (f"lika{consonant}", f"likA{consonant}")) for consonant in "kwtpNm"),
    Final("n", ("likan", "likAn", "likIn", "likUn")),
    Final("ar", ("likar",)),
    Final("aH", ("saH",)),
    Final("", ()),
)
LOSES_ITS_S, EMPTY = len(FINALS) - 2, len(FINALS) - 1
OPENING = len(FINALS)  # stands before a line's first word
FINAL_COUNT = OPENING + 1
LOSS_OF_N = "8.2.7"  # leaves a bare stem, whose final is no longer the word's

_NUMBERS = {final.letters: number for number, final in enumerate(FINALS[:LOSES_ITS_S])}


def final_of(word: str) -> int:
    """The number of a pausa form's final."""
    if word in ("saH", "ezaH", "syaH"):
        return LOSES_ITS_S
    body = word[1:]
    return _NUMBERS.get(body[-2:], _NUMBERS.get(body[-1:], EMPTY))
