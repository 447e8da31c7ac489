"""Sanskrit in Tamil script, which has a figure for the sounds that it lacks: க² kh, க³ g, க⁴ gh.

The figure follows the vowel sign (தா² thā), and an apostrophe makes ru into ṛ and m into ṃ.
"""

import re
import unicodedata

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.padding import PAD, replace_padded, sub_padded

FIGURES = "²³⁴"

# What each consonant is with the figure 2, 3 and 4. The reader takes scripts in any mixture.
_SERIES = {"க": "खगघ", "ச": "छजझ", "ஜ": "झजझ", "ட": "ठडढ", "த": "थदध", "ப": "फबभ"}
_SIGNS = "[ா-்ௗ]{0,2}"
_MARKED = regex(f"([{''.join(_SERIES)}])({_SIGNS}[॒॑᳚]?)([{FIGURES}₂₃₄234])(?![0-9])")
_FIGURE_AND_SIGN = regex(f"([{FIGURES}])({_SIGNS})")
# Each as a sign, and as an initial vowel.
_VOWELS = {"ரு": "ृऋ", "ரூ": "ॄॠ", "லு": "ॢऌ", "லூ": "ॣॡ"}
_SYLLABIC = regex(f"(்{PAD}?)?({'|'.join(_VOWELS)})[ʼ'’]")
_OTHERS = {"ம்ʼ": "ं", "ம்'": "ं", "ம்’": "ं", "ம்ˮ": "ँ", "(அ)": "ऽ", "(ஆ)": "ऽ"}


def one_sign_a_sound(text: str) -> str:
    """The text, as long as before, with a Devanāgarī letter for each sound that needs two signs."""
    text = sub_padded(_MARKED, lambda m: _SERIES[m[1]][unicodedata.digit(m[3]) - 2] + m[2], text)
    return replace_padded(sub_padded(_SYLLABIC, _syllabic, text), _OTHERS)


def figures_after_signs(text: str) -> str:
    """Put each figure where it is printed."""
    return _FIGURE_AND_SIGN.sub(r"\2\1", text)


def _syllabic(match: re.Match[str]) -> str:
    return _VOWELS[match[2]][0 if match[1] else 1]
