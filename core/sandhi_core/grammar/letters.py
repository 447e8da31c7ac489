"""The alphabet in the paper's binary schema, and the classes of letters that sūtras name.

A letter has a bit for each row of the paper's Table 2 that holds it, and a place in that row.
A class is a mask, so a class test is one AND, and a substitution is "same place, other row".
Pratyāhāras are computed from the Māheśvara sūtras and take the bits above the table's.
"""

import re
from dataclasses import dataclass
from functools import cache

RU = "#"
"""The r that stands for a final s, which some sūtras tell apart from an original r."""

PLUTA = "3"
"""Follows a protracted vowel. It is a sign in a derivation, and no sound."""

VOWELS = frozenset("aAiIuUfFxXeEoO")
CONSONANTS = frozenset("kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzshL")
SOUNDS = VOWELS | CONSONANTS | frozenset("MH~ZV'")

MAHESHVARA_SUTRAS = (
    "aiuR", "fxk", "eoN", "EOc", "hyvrw", "lR", "YmNRnm",
    "JBY", "GQDz", "jbgqdS", "KPCWTcwtv", "kpy", "Szsr", "hl",
)  # fmt: skip
"""The last letter of each is only a marker."""

# Rows 0-3 are categories, without places. The paper has no ḹ and no consonant ḷ (L).
_TABLE_2 = (
    ("vowels", "a A i I u U f F x X e E o O"),
    ("semivowels", "y r l v ~y ~v ~l"),
    ("consonants", "k K g G N c C j J Y w W q Q R t T d D n p P b B m S z s h L"),
    ("special signs", "M H ' # Z V"),
    ("a", "a"),
    ("ā", "A"),
    ("u and i", "u i"),
    ("ū and ī", "U I"),
    ("short vowels", "u i f x a"),
    ("long simple vowels", "U I F F A"),
    ("short ik", "u i f x"),
    ("long ik", "U I F X"),
    ("ṛ, ṝ and ḷ", "f F x"),
    ("o and e", "o e"),
    ("au and ai", "O E"),
    ("diphthongs", "o O e E"),
    ("guṇa", "o e ar al"),
    ("vṛddhi of ṛ and ḷ", "Ar Ar Al"),
    ("diphthongs before a vowel", "av Av ay Ay"),
    ("ava", "ava"),
    ("semivowels of ik", "v y r l"),
    ("r", "r"),
    ("nasal semivowels", "~v ~y r ~l"),
    ("ṣ", "z"),
    ("s", "s"),
    ("ś", "S"),
    ("h", "h"),
    ("nasals", "N R n Y m"),
    ("ṅ and ṇ", "N R"),
    ("n", "n"),
    ("m", "m"),
    ("velars", "k G K g N"),
    ("palatals", "c J C j Y S"),
    ("retroflexes", "w Q W q R z"),
    ("dentals", "t D T d n s"),
    ("labials", "p B P b m"),
    ("voiceless unaspirated stops", "k w t c p"),
    ("voiceless aspirates", "K W T C P"),
    ("voiced unaspirated stops", "g q d j b"),
    ("voiced aspirates", "G Q D J B"),
    ("chav", "C W T c w t"),
    ("voiceless velars and labials", "k K p P"),
    ("jihvāmūlīya and upadhmānīya", "Z Z V V"),
    ("anusvāra", "M"),
    ("visarga", "H"),
    ("avagraha", "'"),
    ("ru", RU),
)

_BITS: dict[str, int] = dict.fromkeys(["", *SOUNDS, RU], 0)
_classes: list["LetterClass"] = []


@dataclass(frozen=True, slots=True)
class LetterClass:
    """Letters that a sūtra names together. The empty string is the pause."""

    name: str
    terms: tuple[str, ...]
    mask: int
    is_pratyahara: bool = False

    def __contains__(self, letter: str) -> bool:
        return bool(_BITS.get(letter, 0) & self.mask)

    def __or__(self, other: "LetterClass") -> "LetterClass":
        terms = tuple(dict.fromkeys(self.terms + other.terms))
        return LetterClass(f"{self.name} or {other.name}", terms, self.mask | other.mask)

    @property
    def parts(self) -> list["LetterClass"]:
        """The classes that are united in this one."""
        return [part for part in _classes if part.mask & self.mask]


def _new_class(name: str, terms: tuple[str, ...], *, is_pratyahara: bool = False) -> LetterClass:
    made = LetterClass(name, terms, 1 << len(_classes), is_pratyahara)
    _classes.append(made)
    for term in terms:
        _BITS[term] = _BITS.get(term, 0) | made.mask
    return made


ROWS = tuple(_new_class(name, tuple(terms.split())) for name, terms in _TABLE_2)
"""The paper's Table 2."""


def rows_of(letter: str) -> tuple[tuple[int, int | None], ...]:
    """Each row of Table 2 that holds the letter, and its place there (None in a category)."""
    return tuple(
        (number, row.terms.index(letter) if number > 3 else None)
        for number, row in enumerate(ROWS)
        if letter in row
    )


def shift(letter: str, source: LetterClass | tuple[LetterClass, ...], target: LetterClass) -> str:
    """The term of `target` at the letter's place in `source`; the letter itself if it has none."""
    for row in source if isinstance(source, tuple) else (source,):
        if letter in row:
            return target.terms[row.terms.index(letter)]
    return letter


def pratyahara_span(first: str, marker: str, occurrence: int = 1) -> tuple[tuple[int, int], ...]:
    """Where a pratyāhāra's letters stand, as (Māheśvara sūtra, place in it)."""
    span: list[tuple[int, int]] = []
    for number, sutra in enumerate(MAHESHVARA_SUTRAS):
        for place, letter in enumerate(sutra[:-1]):
            if span or letter == first:
                span.append((number, place))
        if span and sutra[-1] == marker:
            occurrence -= 1
            if not occurrence:
                return tuple(span)
    raise ValueError(f"no pratyāhāra runs from {first} to the marker {marker}")


PRATYAHARAS: dict[str, tuple[tuple[int, int], ...]] = {}
"""The span of each pratyāhāra that the rules use, by its name in IAST."""


def _pratyahara(name: str, occurrence: int = 1) -> LetterClass:
    span = PRATYAHARAS[to_iast(name)] = pratyahara_span(name[0], name[-1], occurrence)
    listed = dict.fromkeys(MAHESHVARA_SUTRAS[number][place] for number, place in span)
    # A vowel stands for its long form too (1.1.69), and the Vedic ḷ goes with ḍ.
    also = {"a": "A", "i": "I", "u": "U", "f": "F", "x": "X", "q": "L"}
    terms = "".join(letter + also.get(letter, "") for letter in listed)
    return _new_class(to_iast(name), tuple(terms), is_pratyahara=True)


@cache
def letters(terms: str, name: str = "") -> LetterClass:
    """A class of the given letters, for a sūtra that lists them."""
    return _new_class(name or ", ".join(map(to_iast, terms)), tuple(terms))


_IAST = {
    "A": "ā", "I": "ī", "U": "ū", "f": "ṛ", "F": "ṝ", "x": "ḷ", "X": "ḹ", "E": "ai", "O": "au",
    "K": "kh", "G": "gh", "N": "ṅ", "C": "ch", "J": "jh", "Y": "ñ", "w": "ṭ", "W": "ṭh",
    "q": "ḍ", "Q": "ḍh", "R": "ṇ", "T": "th", "D": "dh", "P": "ph", "B": "bh", "S": "ś",
    "z": "ṣ", "L": "ḻ", "M": "ṃ", "H": "ḥ", "~": "m̐", "Z": "ẖ", "V": "ḫ", RU: "ru",
}  # fmt: skip
_TO_IAST = str.maketrans(_IAST)
_FROM_IAST = {iast: slp1 for slp1, iast in _IAST.items() if slp1 != RU}
_IAST_LETTER = re.compile("|".join(sorted(_FROM_IAST, key=len, reverse=True)))


def to_iast(slp1: str) -> str:
    return slp1.translate(_TO_IAST)


def from_iast(iast: str) -> str:
    """Read the grammar's own lower-case, composed IAST. Users' input is read by `texts`."""
    return _IAST_LETTER.sub(lambda match: _FROM_IAST[match[0]], iast)


PAUSE = _new_class("a pause", ("",))
SHORT_A, SHORT, LONG, SHORT_IK, LONG_IK = ROWS[4], ROWS[8], ROWS[9], ROWS[10], ROWS[11]
R_VOWELS, O_E, AU_AI, DIPHTHONGS, GUNA, R_VRDDHI, AYADI = ROWS[12:19]
SEMIVOWELS, REPHA, NASAL_SEMIVOWELS, SSA, SA, SHA, HA, NASALS, NGA_NNA, NA, MA = ROWS[20:31]
VELARS, PALATALS, RETROFLEXES, DENTALS, LABIALS = PLACES = ROWS[31:36]
VOICELESS, VOICELESS_ASPIRATES, VOICED, VOICED_ASPIRATES = STOPS = ROWS[36:40]
KU_PU, KU_PU_SPIRANTS, ANUSVARA, VISARGA, AVAGRAHA, RU_ROW = ROWS[41:47]

A_VARNA = letters("aA", "a-varṇa")
TU, TTU, CU = letters("tTdDn", "tu"), letters("wWqQR", "ṭu"), letters("cCjJY", "cu")

AC, AK, IK, EC, ENG = map(_pratyahara, ("ac", "ak", "ik", "ec", "eN"))
AN, AT, AM, ASH, HASH, HAL = map(_pratyahara, ("aR", "aw", "am", "aS", "haS", "hal"))
YAM, YAY, YAR, NYAM, NGAM = map(_pratyahara, ("yam", "yay", "yar", "Yam", "Nam"))
JHAL, JHAR, JHAY, JHASH, BASH, MAY = map(_pratyahara, ("Jal", "Jar", "Jay", "JaS", "baS", "may"))
KHAR, KHAY, CHAV, SHAR = map(_pratyahara, ("Kar", "Kay", "Cav", "Sar"))
IN = _pratyahara("iR", occurrence=2)

NATVA_TRIGGERS = frozenset("rzfF")
NATVA_TRANSPARENT = frozenset(AT.terms + VELARS.terms + LABIALS.terms + ANUSVARA.terms)
"""What may stand between a trigger and the n that it turns into ṇ (8.4.2)."""


def lengthen(vowel: str) -> str:
    return shift(vowel, SHORT, LONG)


def shorten(vowel: str) -> str:
    return shift(vowel, LONG, SHORT)


def nasal_of(letter: str) -> str:
    """The nasal made in the same place as a stop, a nasal or y, v, l."""
    return shift(shift(letter, STOPS, NASALS), SEMIVOWELS, NASAL_SEMIVOWELS)


def are_savarna(one: str, other: str) -> bool:
    """Whether two letters are alike in place and effort (1.1.9), with ḷ counted like ṛ."""
    if one in AK and other in AK:
        return lengthen(one) == lengthen(other) or (one in R_VOWELS and other in R_VOWELS)
    if one in JHAY and other in JHAY:
        return nasal_of(one) == nasal_of(other)
    return one == other
