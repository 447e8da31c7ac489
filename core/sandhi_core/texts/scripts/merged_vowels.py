"""Editions that print two words apart although their vowels have merged: c’ âiva for caiva.

The Clay Sanskrit Library puts ’ for the short vowel that a word has lost and ” for a long one. The
merged vowel has a circumflex or a macron, and a stroke parts the members of a compound.
"""

import re
import unicodedata

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import SOFT_SIGN
from sandhi_core.texts.scripts.padding import PAD, sub_padded

_TELLING_VOWELS = "âêîôûēō\u0302"
_LOST_VOWEL = r"""[’”'"](?<=[^\W\daāiīuūeoḥṃ].)'?[ |·\n-]?"""
_PROOF = regex(rf"{_LOST_VOWEL}(?:[âêîôû]|[aeiou]\u0302)|[’”][ |·][ēō]")
_MERGED = regex(
    rf"{_LOST_VOWEL}(?P<vowel>(?:[âā]|a[\u0302\u0304])[iu]|(?=[âêîôûāēīōū]|[aeiou][\u0302\u0304]))"
)
_STROKE = regex(r"\|(?<=[^\W\d]\|)(?=[^\W\d])")


def join_merged_vowels(text: str) -> str:
    """The text, as long as before, with such words joined. Any other text stays as it is."""
    if not any(vowel in text for vowel in _TELLING_VOWELS) or not _PROOF.search(text):
        return text
    return _STROKE.sub(SOFT_SIGN, sub_padded(_MERGED, _joined, text))


def _joined(match: re.Match[str]) -> str:
    signs = match[0].removesuffix(match["vowel"])
    gap = "-\n" if "\n" in signs else ""
    diphthong = unicodedata.normalize("NFD", match["vowel"])[::2]
    return gap.rjust(len(signs), PAD) + diphthong
