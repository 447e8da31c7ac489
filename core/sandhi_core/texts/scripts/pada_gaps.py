"""Gaps that an Indic script must put inside a word, because they cannot cut through an akṣara.

Where the quarters of a verse meet in kadācin | nāyam, a printer has to write कदाचि न्नायम्.
"""

import re
from functools import cache

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.gaps import Gap, Sounds
from sandhi_core.texts.scripts.letters import member_table
from sandhi_core.texts.scripts.schemes import CONSONANTS, VOWELS

# Clusters that arise between words, and begin none.
_NO_BEGINNING = re.compile(
    r"(.)\1|[NYr].|n[^yv]|m[pPbB]|[kwtp][kKcCwWtTpP]|[wt]s|[gqdb][gGjJqQdDbB]|S[cC]|jJ"
)
# How editions part the quarters of a verse that share a line.
_CAESURAS = {"; ": regex(r"; +"), "   ": regex(r"   +")}
_IS_VOWEL = member_table(VOWELS)
_MAY_END_A_WORD = member_table("kgNcjYwqtdnmyrlvSzs")


def soften_pada_gaps(sounds: Sounds, text: str) -> None:
    """Make a gap soft if the consonant after it may be the last of the word before."""
    letters = sounds.letters
    places = np.flatnonzero(sounds.gaps[1:-1] > Gap.SOFT.value) + 1
    places = places[_IS_VOWEL[letters[places - 1]]]
    is_inside = _clusters()[letters[places], letters[places + 1]]
    if caesuras := _caesuras(text):
        starts, ends = np.array(caesuras).T
        own = np.searchsorted(ends, sounds.starts[places]).clip(max=len(ends) - 1)
        is_caesura = (starts[own] == sounds.ends[places - 1]) & (ends[own] == sounds.starts[places])
        is_inside |= is_caesura & _MAY_END_A_WORD[letters[places]]
    sounds.gaps[places[is_inside]] = Gap.SOFT


def _caesuras(text: str) -> list[tuple[int, int]]:
    patterns = (pattern for sign, pattern in _CAESURAS.items() if sign in text)
    spans = [match.span() for pattern in patterns for match in pattern.finditer(text)]
    return sorted(spans, key=lambda span: span[::-1])


@cache
def _clusters() -> NDArray[np.bool_]:
    table = np.zeros((256, 256), np.bool_)
    for first in CONSONANTS:
        for second in CONSONANTS:
            table[ord(first), ord(second)] = bool(_NO_BEGINNING.match(first + second))
    return table
