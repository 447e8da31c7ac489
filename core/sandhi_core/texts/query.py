"""Reads the words that a user types, in whatever scheme."""

import unicodedata
from dataclasses import dataclass

from sandhi_core.texts.detect.familiarity import CLOSE_CALL, surprise
from sandhi_core.texts.detect.likelihood import WordCost, letter_costs, rare_spellings, weigh
from sandhi_core.texts.detect.scheme import is_balaram, latin_scheme
from sandhi_core.texts.errors import NotSanskritError
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts import glyphs
from sandhi_core.texts.scripts.letters import COLON_VISARGA, spell_out
from sandhi_core.texts.scripts.loose_accents import attach_all, has_loose_accents
from sandhi_core.texts.scripts.mending import mend
from sandhi_core.texts.scripts.padding import PAD
from sandhi_core.texts.scripts.respelling import needs_respelling, respell
from sandhi_core.texts.scripts.schemes import BLOCKS, LETTERS, SCHEMES_WITH_SIGNS, Scheme
from sandhi_core.texts.scripts.spelling import UNREADABLE, read_ascii
from sandhi_core.texts.spans import code_points

MOST_QUERY_LETTERS = 500

_MOST_CHARACTERS = 20 * MOST_QUERY_LETTERS
_PLAIN_IAST = regex(r"(?:(?!sh|aa|ii|uu|ee|oo)[a-eg-pr-vy'\s-])*")
# Shiva is a name. In ITRANS it would begin with ṣ, which only the forms of "six" and a few more do.
_CAPITALISED_SH = regex(r"(?<!\S)S(?=h(?!a[TDSN]|oD|Th|[aA]D))")
_USUAL_IAST = regex("[a-z āīūṛṝṅñṭḍṇśṣṃḥ]*")
_ASCII_WORD = regex(r"(?:[^\s_/|,;-])+")
_DOT_AFTER_LETTER = regex(r"[rtdnsmh]\.")
_BARAHA_SIGN = regex("Ru|~[gj]")  # without these it reads like ITRANS
_FAULT = regex(f"[^{LETTERS} \n|/,;^_:-]")
_TYPED_FOR = str.maketrans({glyphs.APOSTROPHE: "'", COLON_VISARGA: "H"})
_TIDY = str.maketrans("\n|/,;", "     ", "^_:-")
# Nats against each guess, so that a word which suits several is read in the commonest.
_HANDICAPS = {
    Scheme.IAST: 0.0,
    Scheme.HK: 0.1,
    Scheme.ITRANS: 1.0,
    Scheme.SLP1: 2.5,
    Scheme.VELTHUIS: 2.0,
    Scheme.WX: 6.0,
    Scheme.BARAHA: 2.5,
}
_RARE_HANDICAP = 5.0  # tadEva is SLP1, although tadeva is the commoner word


@dataclass(frozen=True)
class Reading:
    """A query in SLP1, its words parted by single spaces, and the scheme it was read in."""

    slp1: str
    scheme: Scheme


def read_query(text: str, scheme: Scheme | None = None) -> Reading:
    """Read plain words, guessing the scheme unless it is given. Raises `NotSanskritError`."""
    too_long = f"A query can have at most {MOST_QUERY_LETTERS} letters."
    if len(text) > _MOST_CHARACTERS:
        raise NotSanskritError(too_long, _MOST_CHARACTERS)
    if scheme is None:
        text = _CAPITALISED_SH.sub("s", attach_all(text) if _is_from_tex(text) else text)
        scheme = _guess(text)
    slp1 = " ".join(_read(text, scheme).translate(_TIDY).split())
    if not slp1.strip("' "):
        raise NotSanskritError("Type a Sanskrit word, such as arjunaḥ, arjunaH or अर्जुनः.")
    if len(slp1) - slp1.count(" ") > MOST_QUERY_LETTERS:
        raise NotSanskritError(too_long, min(len(text) - 1, MOST_QUERY_LETTERS))
    return Reading(slp1, scheme)


def _is_from_tex(text: str) -> bool:
    """Whether it was copied from a PDF by TeX: kr.s.n.a has its dots after, and k.r.s.na before."""
    if has_loose_accents(text):
        return True
    if not _DOT_AFTER_LETTER.search(text):
        return False
    if not text.isascii():
        return True
    mended = attach_all(text).replace(PAD, "").replace(glyphs.SOFT_SIGN, "").split()
    as_typed = min(sum(weigh(word, s)[0] for word in text.split()) for s in SCHEMES_WITH_SIGNS)
    return sum(weigh(word, Scheme.IAST)[0] for word in mended) < as_typed


def _guess(text: str) -> Scheme:
    if not text.isascii():
        for code in (ord(character) for character in text if character.isalpha()):
            if script := next((name for name, block in BLOCKS.items() if code in block), None):
                return script
        composed = unicodedata.normalize("NFC", text)
        if is_balaram(composed):
            return Scheme.BALARAM
        text = "".join(c for c in composed if c.isascii() or c.isalpha() or c.isspace())
        if not text.isascii() or "\u0325" in composed or "\u0310" in composed:
            return latin_scheme(composed.lower())
    if _PLAIN_IAST.fullmatch(text):
        return Scheme.IAST
    return _likeliest(_ASCII_WORD.findall(text))


def _likeliest(words: list[str]) -> Scheme:
    """Letter frequencies rule most readings out, and the lexicon chooses among the rest."""

    def cost(scheme: Scheme, cost_of: WordCost = letter_costs) -> float:
        handicap = _HANDICAPS[scheme] + _RARE_HANDICAP * rare_spellings("".join(words), scheme)
        return handicap + sum(weigh(word, scheme, cost_of)[0] for word in words)

    is_baraha = _BARAHA_SIGN.search("".join(words))
    best, *others = sorted((s for s in _HANDICAPS if is_baraha or s is not Scheme.BARAHA), key=cost)
    close = [best, *(scheme for scheme in others if cost(scheme) < cost(best) + CLOSE_CALL)]
    if len({read_ascii(" ".join(words), scheme) for scheme in close}) == 1:
        return best
    return min(close, key=lambda scheme: cost(scheme, surprise))


def _read(text: str, scheme: Scheme) -> str:
    if text.isascii() or (scheme is Scheme.IAST and _USUAL_IAST.fullmatch(text)):  # the quick way
        words = [read_ascii(word, scheme) for word in text.split()]
        if UNREADABLE not in (slp1 := " ".join(words)) and not needs_respelling(slp1, scheme):
            return slp1
    mended = mend(text, scheme)
    codes = code_points(mended)
    found = glyphs.split_ligatures(glyphs.gather(*glyphs.classify(codes)), mended, codes)
    symbols = respell(spell_out(found, scheme), scheme)
    slp1 = symbols.values.tobytes().decode("ascii").translate(_TYPED_FOR)
    if fault := _FAULT.search(slp1):
        position = int(symbols.starts[fault.start()])
        raise NotSanskritError(_explain(text, position, scheme), position)
    return slp1


def _explain(text: str, position: int, scheme: Scheme) -> str:
    character = text[position]
    shown = f"“{character}”" if character.isprintable() else f"U+{ord(character):04X}"
    return (
        f"{shown} (character {position + 1}) is not a Sanskrit letter in {scheme.label}. "
        "Check the spelling, or choose another scheme."
    )
