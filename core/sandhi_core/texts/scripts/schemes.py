"""The scripts and transliterations that Sanskrit is written in, and how each spells a sound."""

import importlib.util
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any

VOWELS = "aAiIuUfFxXeEoO"
CONSONANTS = "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzshL"
LETTERS = VOWELS + CONSONANTS + "MH~ZV'"


class Scheme(StrEnum):
    """A way of writing Sanskrit. The values are the names that `--scheme` takes."""

    DEVANAGARI = "devanagari"
    IAST = "iast"
    ISO = "iso"
    HK = "hk"
    ITRANS = "itrans"
    SLP1 = "slp1"
    VELTHUIS = "velthuis"
    WX = "wx"
    BARAHA = "baraha"
    BALARAM = "balaram"
    BENGALI = "bengali"
    GUJARATI = "gujarati"
    ORIYA = "oriya"
    TELUGU = "telugu"
    KANNADA = "kannada"
    MALAYALAM = "malayalam"
    TAMIL = "tamil"
    SINHALA = "sinhala"
    GRANTHA = "grantha"
    SHARADA = "sharada"

    @property
    def label(self) -> str:
        """The name that people know it by."""
        return _LABELS.get(self, self.value.capitalize())

    @property
    def is_indic(self) -> bool:
        """Whether it is a script in which a consonant carries an inherent a."""
        return self in BLOCKS

    @property
    def is_ascii(self) -> bool:
        """Whether it does without diacritics, so that upper and lower case differ in sound."""
        return self in ASCII_SCHEMES


_LABELS = {
    Scheme.DEVANAGARI: "Devanāgarī",
    Scheme.IAST: "IAST",
    Scheme.ISO: "ISO 15919",
    Scheme.HK: "Harvard-Kyoto",
    Scheme.ITRANS: "ITRANS",
    Scheme.SLP1: "SLP1",
    Scheme.WX: "WX",
    Scheme.SHARADA: "Śāradā",
}

# The commoner come first, which settles a tie.
ASCII_SCHEMES = (Scheme.HK, Scheme.ITRANS, Scheme.SLP1, Scheme.VELTHUIS, Scheme.WX, Scheme.BARAHA)
# In these a dot, a caret or a tilde is part of a letter. In the others it parts a compound.
SCHEMES_WITH_SIGNS = (Scheme.ITRANS, Scheme.VELTHUIS, Scheme.BARAHA)

BLOCKS = {
    Scheme.DEVANAGARI: range(0x0900, 0x0980),
    Scheme.BENGALI: range(0x0980, 0x0A00),
    Scheme.GUJARATI: range(0x0A80, 0x0B00),
    Scheme.ORIYA: range(0x0B00, 0x0B80),
    Scheme.TAMIL: range(0x0B80, 0x0C00),
    Scheme.TELUGU: range(0x0C00, 0x0C80),
    Scheme.KANNADA: range(0x0C80, 0x0D00),
    Scheme.MALAYALAM: range(0x0D00, 0x0D80),
    Scheme.SINHALA: range(0x0D80, 0x0E00),
    Scheme.SHARADA: range(0x11180, 0x111E0),
    Scheme.GRANTHA: range(0x11300, 0x11380),
}

# What the Balaram font, and ScaGoudy and others like it, have in the place of each IAST letter.
BALARAM_LETTERS = dict(zip("āīūṛṝḷṅñṭḍṇśṣṃḥ", "äéüåèÿìïöòëçñàù", strict=True))

_TABLE_NAMES = {Scheme.TAMIL: "tamil_superscripted"}
# Where indic-transliteration's tables are silent, or differ from what editions print.
_INDIC_DEFAULTS = {"Z": "ᳵ", "V": "ᳶ"}
_ROMAN_DEFAULTS = {"Z": "ẖ", "V": "ḫ"}
_CORRECTIONS = {
    Scheme.IAST: {"~": "m̐", "L": "ḷ"},
    Scheme.SLP1: {"Z": "Z", "V": "V"},
    Scheme.WX: {"L": "lY", "'": "Z"},
    Scheme.SINHALA: {"~": "ඁ"},
    Scheme.KANNADA: {"Z": "ೱ", "V": "ೲ"},
    Scheme.SHARADA: {"Z": "𑇂", "V": "𑇃"},
}
_FURTHER_SPELLINGS = {
    Scheme.HK: {"OM": "oM"},
    Scheme.ITRANS: {
        "x": "kz",
        "ksh": "kz",
        "GY": "jY",
        "cch": "cC",
        "cchh": "cC",
        "E": "e",
        "O": "o",
        "AUM": "oM",
        "\\m+": "M",
    },
    Scheme.SLP1: {"AUM": "oM"},
    Scheme.BARAHA: {"e": "e", "o": "o", "oum": "oM"},
    Scheme.VELTHUIS: {"A": "A", "I": "I", "U": "U", "O": "oM", ".o": "oM"},
}


@cache
def _table(scheme: Scheme) -> dict[str, Any]:
    """One of indic-transliteration's tables, read directly: importing the package is slow."""
    import tomllib

    package = importlib.util.find_spec("indic_transliteration")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("indic_transliteration")
    family = "brahmic" if scheme.is_indic else "roman"
    name = _TABLE_NAMES.get(scheme, scheme)
    path = Path(package.origin).parent / "sanscript/schemes/data" / family / f"{name}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


def _by_devanagari(scheme: Scheme) -> dict[str, str]:
    groups = ("vowels", "consonants", "yogavaahas", "symbols")
    return {key: value for group in groups for key, value in _table(scheme)[group].items()}


@cache
def alphabet(scheme: Scheme) -> dict[str, str]:
    """How the scheme writes each SLP1 letter. In an Indic script, vowels are the initial forms."""
    if scheme is Scheme.BALARAM:
        font = str.maketrans(BALARAM_LETTERS)
        return {letter: iast.translate(font) for letter, iast in alphabet(Scheme.IAST).items()}
    written = _by_devanagari(scheme)
    letters = {
        letter: written[key]
        for key, letter in _by_devanagari(Scheme.SLP1).items()
        if len(letter) == 1 and letter in LETTERS and key in written
    }
    defaults = _INDIC_DEFAULTS if scheme.is_indic else _ROMAN_DEFAULTS
    return letters | defaults | _CORRECTIONS.get(scheme, {})


@cache
def vowel_signs(script: Scheme) -> dict[str, str]:
    """What follows a consonant for each SLP1 vowel, and for none (the key "": a virāma)."""
    table = _table(script)
    signs = zip(VOWELS[1:], "ािीुूृॄॢॣेैोौ", strict=True)
    return {"": table["virama"]["्"], "a": ""} | {
        vowel: table["vowel_marks"][sign] for vowel, sign in signs
    }


@cache
def spellings(scheme: Scheme) -> dict[str, str]:
    """Every spelling that Latin letters can have in a text of this scheme, with its SLP1.

    Latin letters amid an Indic script are IAST. So is ISO 15919, once its diacritics are known.
    """
    if not scheme.is_ascii:
        latin = alphabet(scheme if scheme is Scheme.BALARAM else Scheme.IAST)
        return {written: letter for letter, written in latin.items()}
    usual = {written: letter for letter, written in alphabet(scheme).items()}
    alternates = {
        alternate: usual[written]
        for written, others in _table(scheme).get("alternates", {}).items()
        if written in usual
        for alternate in others
    }
    return usual | alternates | _FURTHER_SPELLINGS.get(scheme, {})
