"""The step before all others: characters that a font, a PDF or a keyboard has put for letters.

The mended text is only read, never shown or saved, and has the offsets of the original.
"""

import unicodedata
from functools import cache

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts import loose_accents, tamil, visual_order
from sandhi_core.texts.scripts.leftovers import without_leftovers
from sandhi_core.texts.scripts.merged_vowels import join_merged_vowels
from sandhi_core.texts.scripts.padding import PAD, replace_padded
from sandhi_core.texts.scripts.schemes import BALARAM_LETTERS, Scheme

# Replacements, each under a character of it that is quick to look for.
_STAND_INS = {
    "\u00ad": {"\u00ad\n": "-\n"},  # a soft hyphen is unseen, except at the end of a line
    "අ": {"(අ)": "ऽ"},
    # A circumflex on a diphthong marks a merged vowel, or the way a manuscript draws the sign.
    "â": {"âi": "ai", "âu": "au"},
    "î": {"aî": "ai"},
    "û": {"aû": "au"},
}
_SLP1_ACCENT = regex(r"(?<=[aAiIuUfFxXeEoO])[/\\^](?!/)")
_INNER_SLASH = regex(r"[aAiIuUfFxXeEoO][/\\][A-Za-z]")
_SLASH_AFTER_CONSONANT = regex(r"[mtnHM]/")


def mend(text: str, scheme: Scheme) -> str:
    """The text as the tables of letters expect it."""
    text = without_leftovers(text)
    if scheme in (Scheme.SLP1, Scheme.HK):
        text = without_ascii_accents(text, PAD)
    if text.isascii():
        return text
    if scheme is Scheme.BALARAM:
        text = from_balaram(text)
    if not scheme.is_indic:
        text = join_merged_vowels(text)
    for sign, replacements in _STAND_INS.items():
        if sign in text:
            text = replace_padded(text, replacements)
    if scheme is Scheme.TAMIL or "்" in text:
        text = tamil.one_sign_a_sound(text)
    if visual_order.is_in_visual_order(text):
        text = visual_order.to_typed_order(text)
    if not scheme.is_ascii and loose_accents.has_loose_accents(text):
        text = loose_accents.attach_accents(text)
    return text


def without_ascii_accents(text: str, filler: str = "") -> str:
    """SLP1 puts / \\ or ^ after an accented vowel. A slash after a consonant is a daṇḍa."""
    if len(_INNER_SLASH.findall(text)) > len(_SLASH_AFTER_CONSONANT.findall(text)):
        return _SLP1_ACCENT.sub(filler, text)
    return text


def from_balaram(text: str) -> str:
    """IAST for the letters of the Balaram font, which puts its own on those of Western Europe."""
    return replace_padded(text, _balaram_replacements())


@cache
def _balaram_replacements() -> dict[str, str]:
    # ñ is both a letter of the font and the meaning of another, so it goes first.
    letters = sorted(BALARAM_LETTERS.items(), key=lambda pair: pair[1] != "ñ")
    return {
        unicodedata.normalize(form, case(shown)): case(meant)
        for meant, shown in letters
        for case in (str.lower, str.upper)
        for form in ("NFC", "NFD")
    }
