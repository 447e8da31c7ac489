"""What a reader is told about a text in which a search may miss words."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple


class Cause(StrEnum):
    """Why a text cannot be read well. The values are for programs."""

    STRAY_BYTES = "stray-bytes"
    NOT_INCLUDED = "not-included"
    ENDLESS_MACRO = "endless-macro"
    SCANNED_PAGES = "scanned-pages"
    UNNAMED_GLYPHS = "unnamed-glyphs"
    PRIVATE_USE = "private-use"
    LOST_LETTERS = "lost-letters"
    UNKNOWN_SIGNS = "unknown-signs"
    LEGACY_FONT = "legacy-font"
    WRONG_ENCODING = "wrong-encoding"
    WRONG_SCHEME = "wrong-scheme"
    NO_DIACRITICS = "no-diacritics"
    OCR = "ocr"
    PASTED_FROM_PDF = "pasted-from-pdf"
    LOST_VIRAMAS = "lost-viramas"
    WRONG_CONJUNCTS = "wrong-conjuncts"
    OTHER_LANGUAGE = "other-language"


class Loss(NamedTuple):
    """Something that a file's reader had to leave out, and the first place where it did."""

    cause: Cause
    offset: int


@dataclass(frozen=True)
class Notice:
    """All fields are strings or numbers, so `dataclasses.asdict` gives JSON."""

    cause: Cause
    problem: str  # a sentence
    advice: str  # a sentence or two
    line: int  # counted from 1
    example: str  # that line, or the part of it that matters

    def __str__(self) -> str:
        return f"{self.problem} Line {self.line}: “{self.example}”. {self.advice}"


# For each cause, the problem and the advice. {} is for a detail.
WORDING = {
    Cause.STRAY_BYTES: (
        "Some bytes are not UTF-8, and a word that holds one is not found.",
        "Type those characters again, or choose another encoding.",
    ),
    Cause.NOT_INCLUDED: (
        "It includes other files, which are not read as part of it.",
        "Search those files as well, or their folder.",
    ),
    Cause.ENDLESS_MACRO: (
        "It uses a macro that calls itself, so what that would print is not read.",
        "If it prints Sanskrit, search the PDF that is made from this file.",
    ),
    Cause.SCANNED_PAGES: (
        "Some pages are pictures without text.",
        "If they hold writing, run the PDF through OCR.",
    ),
    Cause.UNNAMED_GLYPHS: (
        "A font of this PDF does not say which letters it draws, so words are lost.",
        "Search the file that the PDF was made from, or run it through OCR.",
    ),
    Cause.PRIVATE_USE: (
        "It has private-use characters ({}), which only one font can show as letters.",
        "Replace them with the Unicode letters that they stand for.",
    ),
    Cause.LOST_LETTERS: (
        "Some letters were lost in an earlier conversion, and � stands in their place.",
        "Type them again, or convert the original once more.",
    ),
    Cause.UNKNOWN_SIGNS: (
        "Its words hold signs that are not read as Sanskrit letters ({}).",
        "If they stand for letters, replace them. If it is an old file, try another encoding.",
    ),
    Cause.LEGACY_FONT: (
        "It seems to be typed in a legacy font, such as Kruti Dev, which draws other letters than "
        "the file holds.",
        "Convert it to Unicode with a converter for that font.",
    ),
    Cause.WRONG_ENCODING: (
        "It seems to be UTF-8 that was read in another encoding.",
        "Choose UTF-8. If that does not help, it was saved that way: get the original.",
    ),
    Cause.WRONG_SCHEME: (
        "It does not read as good Sanskrit in the chosen scheme.",
        "Try {}.",
    ),
    Cause.NO_DIACRITICS: (
        "It seems to be written without diacritics.",
        "Type the query as the text spells it, or tick Loose (--loose).",
    ),
    Cause.OCR: (
        "Many words have figures or stray signs in them, as after OCR.",
        "Do not rely on a word being absent. Search for a part of it, or use a proofread text.",
    ),
    Cause.PASTED_FROM_PDF: (
        "It seems to be copied from a PDF, with signs out of place. They are put back by guess.",
        "Open the PDF itself, which is read more exactly.",
    ),
    Cause.LOST_VIRAMAS: (
        "A converter seems to have dropped its virāmas, as in अब्रवीत for अब्रवीत्. They are put "
        "back by guess.",
        "Do not rely on a word being absent. If you can, use another copy of the text.",
    ),
    Cause.WRONG_CONJUNCTS: (
        "A converter seems to have garbled some conjuncts ({}). They are mended by guess.",
        "Do not rely on a word being absent. If you can, use another copy of the text.",
    ),
    Cause.OTHER_LANGUAGE: (
        "Much of it seems to be in another language than Sanskrit.",
        "If it is Sanskrit, check its scheme and encoding.",
    ),
}
