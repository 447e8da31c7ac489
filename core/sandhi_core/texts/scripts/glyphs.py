"""The first step from text to sounds: every character becomes a one-byte key and a kind.

An ASCII character is its own key, and other punctuation takes the key of its ASCII likeness. A
letter that has the same sound in every scheme (ṣ, ष, ষ) has the key `FIXED` + its SLP1 letter.
"""

import unicodedata
from enum import IntEnum
from functools import cache
from typing import Annotated, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Dimensions, UInt16s, UInt32s
from sandhi_core.kernels import kernel, unsigned
from sandhi_core.texts.scripts.schemes import BLOCKS, CONSONANTS, Scheme, alphabet, vowel_signs
from sandhi_core.texts.scripts.spelling import UNREADABLE
from sandhi_core.texts.spans import CodePoints, Offsets, code_points

ByteTable: TypeAlias = Annotated[Bytes, Dimensions(2)]

FIXED = 0x80
OM = FIXED + ord("@")
DOTTED_L = FIXED + ord("&")  # ḷ: the vowel or the consonant, as its neighbours decide
APOSTROPHE = "`"  # an avagraha or a quotation mark
PUNCTUATION = "!"
SOFT_SIGN = "^"  # may stand inside a word or between two
# Line ends that stand for a soft sign and for a space. English is still judged line by line.
SOFT_LINE_END, SPACE_LINE_END = "\x1f", "\x1e"
UNKNOWN = "\x7f"  # neither a letter nor a sign that editions are known to use


class GlyphKind(IntEnum):
    """What a character does. Those from `SILENT` on get no place of their own among the glyphs."""

    LATIN = 0  # and all that is no letter
    INDIC = 1  # a sound as it stands: an initial vowel, a visarga, a consonant without its a
    CONSONANT = 2
    VOWEL_SIGN = 3
    SILENT = 4
    MARK = 5  # belongs to the character before it
    VIRAMA = 6


_LAST_CODE_POINT = 0x11400
_SIGNIFICANT_MARKS = "\u0304\u0323\u0325\u0307\u0303\u0301\u0302\u0308\u0331\u0324\u032e\u0327়"
_MARK_KEYS = {mark: key for key, mark in enumerate(_SIGNIFICANT_MARKS, start=1)}

# For each mark, the letters that it changes and what they become. Any other use is an accent.
_DIACRITICS = {
    "\u0304": ("aiueo", "AIUeo"),  # macron
    "\u0302": ("aiueo", "AIUeo"),  # circumflex
    "\u0308": ("iu", "iu"),  # diaeresis
    "\u0323": ("rltdnsmh", "f&wqRzMH"),  # dot below
    "\u0325": ("rl", "f&"),  # ring below
    "\u0307": ("nms", "NMS"),  # dot above
    "\u0303": ("n", "Y"),  # tilde
    "\u0301": ("s", "S"),  # acute
    "\u0327": ("c", "S"),  # cedilla
    "\u0331": ("hl", "ZL"),  # line below
    "\u0324": ("l", "L"),  # two dots below
    "\u032e": ("h", "V"),  # breve below
}
_SECOND_DIACRITICS = {("f", "\u0304"): "F", ("&", "\u0304"): "X", ("l", "়"): "L"}

_LIKENESSES = {
    " ": "\t\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000",
    "\n": "\r\v\f\x85\u2028\u2029",
    "-": "\u2010\u2011¬⸗",
    SOFT_SIGN: "·‧°˚॰ॱ†‡○◯◦◊□▢⊙◎⊚●•꣹꣺ꣻ",  # also a crux, a string hole, a scribe's filler
    "h": "ʰʱ",
    "i": "ı",
    "|": "।॥𑇅𑇆෴‖∥ǀǁ",
    APOSTROPHE: "'’‘´ʼʻ′",
    '"': "“”",
    "0": "123456789⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉௦௧௨௩௪௫௬௭௮௯",  # Grantha counts in Tamil digits
}
_BRACKETS = {
    "[": "[⟦〚⌈⌊⌜⌞⸢⸤【",
    "]": "]⟧〛⌉⌋⌝⌟⸣⸥】",
    "<": "<⟨〈\u2329‹«⟪《",
    ">": ">⟩〉\u232a›»⟫》",
    "{": "{",
    "}": "}",
}
_INVISIBLE = "\u00ad\u034f\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
# A scribe's line filler, a vowel that only the metre needs, and the accents outside their block.
_UNSPOKEN = "¦ⁱᵘᵢᵤ\u1ced\u1cf4\u1cf7\u1cf8\u1cf9"
_MARK_BLOCKS = (range(0x0300, 0x0370), range(0x1CD0, 0x1CE9), range(0x1DC0, 0x1E00))
# General punctuation, arrows, mathematics, the signs of metre, boxes and ornaments.
_PUNCTUATION_BLOCKS = (range(0x20), range(0x2000, 0x2C00), range(0x2E00, 0x2E80))
_OTHER_PUNCTUATION = "¡§©®±¶¿×÷꣸꣼"
_LATIN_BLOCKS = (range(0x00C0, 0x0250), range(0x1E00, 0x1F00))

# Letters that the scheme tables leave out, or list under a sound that Sanskrit lacks.
_FURTHER_LETTERS = {
    GlyphKind.INDIC: {
        "e": "ऎऍఎಎഎஎඑ",
        "o": "ऒऑఒಒഒஒඔ",
        "M": "ꣳꣲꣴꣵꣶꣷᳩᳪᳫᳬᳮᳯᳰᳱᳺ𑍞𑍟ஂ",
        "~": "ऀఀ",
        "H": "ᳲᳳஃ",
        "@": "ॐૐௐ𑍐𑇄",
        "t": "ৎ",
        "R": "ൺ",
        "n": "ൻౝೝ",
        "r": "ർൎ",
        "l": "ൽ",
        "L": "ൾ",
        "k": "ൿ",
        "m": "ൔ",
    },
    GlyphKind.CONSONANT: {"y": "ୟ", "r": "ৰఱಱറற", "v": "ৱୱ", "L": "ఴೞഴழ", "b": "ব", "n": "ன"},
    # The length marks of two-part vowels count as the vowels that they complete.
    GlyphKind.VOWEL_SIGN: {"e": "ॆॅॎెೆെெෙ", "o": "ॊॉొೊൊொො", "O": "ৗୗൗௗ𑍗", "E": "ୖౖೖ", "I": "ೕౕ"},
}

# The tables give a ligature the key of its last letter.
LIGATURES = {
    "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st",
    "Ɵ": "ti", "Ʃ": "tt", "ƫ": "tti",  # what those of the font Calibri become in a PDF
    "ඥ": "ජඤ",
}  # fmt: skip


_UNKNOWN = ord(UNKNOWN)
_INDIC, _CONSONANT = int(GlyphKind.INDIC), int(GlyphKind.CONSONANT)
_SILENT, _VIRAMA = int(GlyphKind.SILENT), int(GlyphKind.VIRAMA)


class Glyphs(NamedTuple):
    """The characters that count, each with its marks, and the span of text that it covers."""

    keys: Bytes
    kinds: Bytes
    starts: Offsets
    ends: Offsets


def classify(codes: CodePoints) -> tuple[Bytes, Bytes]:
    """The key and the kind of every character."""
    keys, kinds = np.empty((2, len(codes)), np.uint8)
    _look_up(codes, _latin_table(), keys, kinds)
    if _UNKNOWN in keys.tobytes():  # the table of all scripts is slow to build
        _look_up(codes, _full_table(), keys, kinds)
    return keys, kinds


@kernel
def _look_up(codes: UInt32s, table: UInt16s, keys: Bytes, kinds: Bytes) -> int:
    for place in range(len(codes)):
        cell = table[unsigned(min(codes[place], _LAST_CODE_POINT))]
        keys[place], kinds[place] = cell & 0xFF, cell >> 8
    return 0


def gather(keys: Bytes, kinds: Bytes) -> Glyphs:
    """Drop what is silent, and fold each mark into the character before it."""
    room = Glyphs(*np.empty((2, len(keys)), np.uint8), *np.empty((2, len(keys)), np.int32))
    count = _gather(keys, kinds, _compositions(), room)
    return Glyphs(room.keys[:count], room.kinds[:count], room.starts[:count], room.ends[:count])


@kernel
def _gather(keys: Bytes, kinds: Bytes, compositions: ByteTable, glyphs: Glyphs) -> int:
    count = 0
    for place in range(len(keys)):
        key, kind = keys[place], kinds[place]
        if kind < _SILENT:
            new = unsigned(count)
            glyphs.keys[new], glyphs.kinds[new] = key, kind
            glyphs.starts[new], glyphs.ends[new] = place, place + 1
            count += 1
        elif kind > _SILENT and count:
            last = count - 1
            glyphs.keys[last], glyphs.ends[last] = compositions[glyphs.keys[last], key], place + 1
            if kind == _VIRAMA and glyphs.kinds[last] == _CONSONANT:
                glyphs.kinds[last] = _INDIC
    return count


def split_ligatures(glyphs: Glyphs, text: str, codes: CodePoints) -> Glyphs:
    """Give each letter of a ligature a glyph, with the span of the whole."""
    highest = int(codes.max(initial=0))
    for ligature, letters in LIGATURES.items():
        if ord(ligature) <= highest and ligature in text:
            places = np.flatnonzero(codes[glyphs.starts] == ord(ligature))
            keys, kinds = classify(code_points(letters[:-1] * len(places)))
            places = places.repeat(len(letters) - 1)
            glyphs = Glyphs(
                np.insert(glyphs.keys, places, keys),
                np.insert(glyphs.kinds, places, np.minimum(kinds, GlyphKind.INDIC.value)),
                np.insert(glyphs.starts, places, glyphs.starts[places]),
                np.insert(glyphs.ends, places, glyphs.starts[places] + 1),
            )
    return glyphs


def keys_of(spelling: str) -> bytes:
    """The keys of a spelling in precomposed Latin letters."""
    return bytes(int(_latin_table()[ord(character)]) & 0xFF for character in spelling)


@cache
def _compositions() -> Bytes:
    """The key that results from a key (row) and a mark (column)."""
    table = np.repeat(np.arange(256, dtype=np.uint8)[:, None], len(_MARK_KEYS) + 1, axis=1)
    for mark, (bases, results) in _DIACRITICS.items():
        for base, result in zip(bases, results, strict=True):
            table[[ord(base), ord(base.upper())], _MARK_KEYS[mark]] = FIXED + ord(result)
    for (base, mark), result in _SECOND_DIACRITICS.items():
        table[FIXED + ord(base), _MARK_KEYS[mark]] = FIXED + ord(result)
    return table


def _enter(table: NDArray[np.uint16], characters: str, kind: GlyphKind, key: int) -> None:
    table[[ord(character) for character in characters]] = kind << 8 | key


def _enter_precomposed(table: NDArray[np.uint16], character: str) -> None:
    base, *marks = list(unicodedata.normalize("NFD", character))
    kind, key = divmod(int(table[ord(base)]), 256)
    for mark in marks:
        key = int(_compositions()[key, int(table[ord(mark)]) & 0xFF])
    table[ord(character)] = kind << 8 | key


@cache
def _latin_table() -> NDArray[np.uint16]:
    """Kind (high byte) and key (low byte) by code point, for all but the Indic scripts."""
    table = np.full(_LAST_CODE_POINT + 1, ord(UNKNOWN), np.uint16)
    for block in _PUNCTUATION_BLOCKS:
        table[block.start : block.stop] = ord(PUNCTUATION)
    table[0x20:0x7F] = np.arange(0x20, 0x7F)
    _enter(table, UNREADABLE + _OTHER_PUNCTUATION, GlyphKind.LATIN, ord(PUNCTUATION))
    for character in ("\n", SOFT_LINE_END, SPACE_LINE_END):
        _enter(table, character, GlyphKind.LATIN, ord(character))
    for likeness, characters in _BRACKETS.items():
        _enter(table, characters, GlyphKind.SILENT, ord(likeness))
    for block in (*_MARK_BLOCKS, range(0xA8E0, 0xA8F2)):
        table[block.start : block.stop] = GlyphKind.MARK << 8
    _enter(table, _INVISIBLE + _UNSPOKEN, GlyphKind.MARK, 0)
    for mark, key in _MARK_KEYS.items():
        _enter(table, mark, GlyphKind.MARK, key)
    for block in _LATIN_BLOCKS:
        for character in filter(str.isalpha, map(chr, block)):
            table[ord(character)] = ord(UNREADABLE)
            _enter_precomposed(table, character)
    for likeness, characters in _LIKENESSES.items():
        _enter(table, characters, GlyphKind.LATIN, ord(likeness))
    for letter, characters in {"~": "\u0310", "N": "ŋ", "H": "꞉"}.items():
        _enter(table, characters, GlyphKind.LATIN, FIXED + ord(letter))
    _enter_ligatures(table)
    return table


def _enter_ligatures(table: NDArray[np.uint16]) -> None:
    for ligature, letters in LIGATURES.items():
        table[ord(ligature)] = table[ord(letters[-1])]


@cache
def _full_table() -> NDArray[np.uint16]:
    table = _latin_table().copy()
    for script in BLOCKS:
        _enter_script(table, script)
    for kind, letters in _FURTHER_LETTERS.items():
        for letter, characters in letters.items():
            _enter(table, characters, kind, FIXED + ord(letter))
    _enter_ligatures(table)
    return table


def _enter_script(table: NDArray[np.uint16], script: Scheme) -> None:
    characters = "".join(map(chr, BLOCKS[script]))
    for character in characters:
        if character.isdecimal():
            table[ord(character)] = ord("0")
        elif unicodedata.category(character).startswith("M"):
            table[ord(character)] = GlyphKind.MARK << 8 | _MARK_KEYS.get(character, 0)
    for letter, written in alphabet(script).items():
        if len(written) == 1:
            kind = GlyphKind.CONSONANT if letter in CONSONANTS else GlyphKind.INDIC
            _enter(table, written, kind, FIXED + ord(letter))
    for vowel, sign in vowel_signs(script).items():
        if not vowel:
            _enter(table, sign, GlyphKind.VIRAMA, 0)
        elif len(sign) == 1:
            _enter(table, sign, GlyphKind.VOWEL_SIGN, FIXED + ord(vowel))
    for character in characters:
        if unicodedata.category(character) == "Lo" and table[ord(character)] == ord(UNKNOWN):
            _enter_precomposed(table, character)  # a consonant with a nukta
