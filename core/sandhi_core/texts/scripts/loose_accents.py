"""Text copied from a PDF by TeX, which draws a letter and its diacritics as separate signs.

v¯agarth¯av iva sam. pr.ktau is vāgarthāv iva saṃpṛktau: an accent comes before its letter, and a
dot after it, often with a space or a line end that is not on the page. Some viewers put the
accent after its letter too: va¯gartha¯v.
"""

import re
import unicodedata
from itertools import islice

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import SOFT_SIGN
from sandhi_core.texts.scripts.padding import PAD, sub_padded

# Each accent that stands alone, and the combining mark that it is meant for.
SPACING_ACCENTS = {
    "¯": "\u0304",
    "ˉ": "\u0304",
    "´": "\u0301",
    "˜": "\u0303",
    "˙": "\u0307",
    "ˆ": "\u0302",
    "¨": "\u0308",
}

_ONLY_THE_LETTER = str.maketrans("", "", " ." + "".join(SPACING_ACCENTS))
_SIGNS = (*SPACING_ACCENTS, "ı")
_ACCENTED = regex(r"[¯ˉ] ?[aiıurl]|´s|˜ ?n|(?: (?=˙ ?n))?˙ ?[nm]|ˆ[aiıueo]|¨[iıu]", re.IGNORECASE)
_ACCENTED_AFTER = regex(
    r"[aiıu] ?[¯ˉ]|(?:r\.?|l\.)[¯ˉ]|s ?´|n ?˜|[nm] ?˙|[aiıueo]ˆ|[iıu]¨", re.IGNORECASE
)
_BEFORE_ITS_LETTER = regex(r"[¯ˉ] ?[aiıu]|´s|˜ ?n|˙ ?[nm]", re.IGNORECASE)
_AFTER_ITS_LETTER = regex(r"[aiıu] ?[¯ˉ]|s´|n ?˜|[nm] ?˙", re.IGNORECASE)
# ´ is also typed as an avagraha: so ´sti, te´smin.
_PROOF = regex(
    r"[¯ˉ] ?[aiıuAIU]|˜n|˙n|ı\u0304|(?<![eo ])´s|(?<=[eo])´s(?![tmy]|au)"
    r"|[aiıuAIU] ?[¯ˉ]|n[˜˙]|[sS]´[a-zı]"
)
_WHOLE_DOT = regex("[ṛṭḍṇṣṃḥ\u0323]")
_LINES_WITHOUT_DOTS = regex("(?:^[^ṛṭḍṇṣṃḥ\u0323\n]*+(?:\n|\\Z))++", re.MULTILINE)
_TELLING_DOT = regex(r"[rsn]\.[a-zāīū]|[aāiu]h\.")
_FULL_STOP = regex(r"[aāiīuūeo]\.(?!\S)")
# Only ḥ, ṃ and ṛ end many words. After another letter, a dot at the end may be a full stop.
_DOTTED = regex(
    rf"(?P<letter>[rltdnsmhRTDNS]\u0304?{PAD}?)(?:[ \n]\. ?|\.(?P<gap>[ \n](?=[^\W\dA-Z_]))?)(?!\.)"
)


def has_loose_accents(text: str) -> bool:
    """Whether some of the text has come apart in this way."""
    return first_loose_accent(text) is not None


def first_loose_accent(text: str) -> int | None:
    """The offset of the first sign that shows it."""
    if any(sign in text for sign in _SIGNS) and (proof := _PROOF.search(text)):
        return proof.start()
    # Some viewers put the accents back, but not the dots.
    if "ṃ" in text or not ("ā" in text or "a\u0304" in text) or _WHOLE_DOT.search(text):
        return None
    dots = [dot.start() for dot in islice(_TELLING_DOT.finditer(text), 2)]
    return dots[0] if len(dots) > 1 else None


def attach_accents(text: str) -> str:
    """The text, as long as before, with its letters whole. Lines that are whole already stay."""
    return _LINES_WITHOUT_DOTS.sub(
        lambda lines: attach_all(lines[0]) if has_loose_accents(lines[0]) else lines[0], text
    )


def attach_all(text: str) -> str:
    """Like `attach_accents`, for a text that is known to need it."""
    come_after = len(_AFTER_ITS_LETTER.findall(text)) > len(_BEFORE_ITS_LETTER.findall(text))
    text = sub_padded(_ACCENTED_AFTER if come_after else _ACCENTED, _accented, text)
    has_full_stops = bool(_FULL_STOP.search(text))
    return _DOTTED.sub(lambda match: _dotted(match, has_full_stops), text)


def with_marks(letter: str, marks: str) -> str:
    """One character, if Unicode has it."""
    return unicodedata.normalize("NFC", letter.replace("ı", "i") + marks)


def _accented(match: re.Match[str]) -> str:
    letter = match[0].translate(_ONLY_THE_LETTER)
    accent = next(SPACING_ACCENTS[sign] for sign in match[0] if sign in SPACING_ACCENTS)
    return with_marks(letter, "\u0323" * ("." in match[0]) + accent)


def _dotted(match: re.Match[str], has_full_stops: bool) -> str:
    letter, gap = match["letter"].removesuffix(PAD), match["gap"]
    is_last = gap or not match.string[match.end() : match.end() + 1].isalpha()
    if is_last and letter in "ltdns" and (has_full_stops or not gap):
        return match[0]
    dotted = with_marks(letter[0], "\u0323" + letter[1:]).ljust(len(match["letter"]), PAD)
    if gap and letter == "h" and not match.string.endswith(("du", "ni"), 0, match.start()):
        return dotted + PAD + gap  # a visarga ends its word
    # White space stays outside the letter, so that a view in another script keeps its lines.
    has_dot_next = match.string[match.end("letter")] == "."
    return (dotted + PAD * has_dot_next).ljust(len(match[0]), SOFT_SIGN)
