"""The lines of a PDF's page, mended by where their glyphs stand.

PDFium guesses at spaces and line ends. It guesses well in plain Latin text, but not beside a
diacritic that is a glyph of its own, or in an Indic script.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.pdf_glyphs import UNNAMED_GLYPH, Glyph, is_sign
from sandhi_core.texts.scripts.glyphs import LIGATURES
from sandhi_core.texts.scripts.loose_accents import SPACING_ACCENTS, with_marks
from sandhi_core.texts.scripts.visual_order import EARLY_I, LATE_REPHA, place_signs

# Distances in ems.
_SPACE, _LIKELY_SPACE = 0.13, 0.04
_OVERLAP = 0.1
_NEW_LINE = 0.6

_NEIGHBOURS = sorted(range(-12, 13), key=abs)[1:]  # a capital's accent may come after its word
_WHITE = ("", " ", "\n")
_ONLY_SIGNS = re.compile("(?:[ँंा-ौ]|र्)+")
_ABOVE = SPACING_ACCENTS | {"`": "\u0300", "^": "\u0302", "~": "\u0303", "˘": "\u0306"}
_BELOW = {".": "\u0323", "¯": "\u0331", "ˉ": "\u0331", "˚": "\u0325", "◦": "\u0325"}
_WHOLE_LETTERS = {"ाे": "ो", "ाै": "ौ", "अा": "आ", "ı": "i", "¯ṛ": "ṝ", "¯ḷ": "ḹ"} | {
    ligature: letters for ligature, letters in LIGATURES.items() if letters.isascii()
}


class Line(NamedTuple):
    text: str
    height: float  # of its baseline above the foot of the page


def lines_of(glyphs: list[Glyph]) -> list[Line]:
    """The lines of a page, in the order of the file."""
    if any(glyph.is_indic for glyph in glyphs):
        _mark_signs_out_of_order(glyphs)
    _attach_diacritics(glyphs)
    return [Line(_tidied(_joined(line)), line[len(line) // 2].y) for line in _lines(glyphs)]


def _mark_signs_out_of_order(glyphs: list[Glyph]) -> None:
    """An i sign belongs to the glyph that it reaches over, and a repha to the one below it."""
    shapes = [[glyphs[0]]]
    for last, glyph in pairwise(glyphs):
        if glyph.continues(last):
            shapes[-1].append(glyph)
        else:
            shapes.append([glyph])
    for previous, shape, following in zip([[], *shapes], shapes, [*shapes[1:], []], strict=False):
        text, first = "".join(part.text for part in shape), shape[0]
        overlap = _OVERLAP * first.em
        reach = max(part.right for part in shape) - 2 * overlap
        reaches_over = bool(following) and first.x + overlap < following[0].x < reach
        if text == UNNAMED_GLYPH:  # fonts have an i sign for each width, and name only one
            first.is_indic = bool(following) and following[0].is_indic
            first.text = EARLY_I if reaches_over and first.is_indic else text
        elif not _ONLY_SIGNS.fullmatch(text):
            continue
        elif "ि" in text and reaches_over:
            shape[text.index("ि")].text = EARLY_I
        elif "र्" in text and previous:
            is_above = reach < first.x or first.left < previous[-1].right - overlap
            if is_above or text != "र्":
                shape[text.index("र")].text, shape[text.index("र") + 1].text = LATE_REPHA, ""


def _attach_diacritics(glyphs: list[Glyph]) -> None:
    """TeX draws a diacritic as a glyph of its own, a little before or after its letter."""
    for index, sign in enumerate(glyphs):
        if sign.text not in _ABOVE and sign.text not in _BELOW:
            continue
        middle = (sign.left + sign.right) / 2
        for letter in (glyphs[index + n] for n in _NEIGHBOURS if 0 <= index + n < len(glyphs)):
            lift = (sign.y - letter.y) / (letter.em or 1)
            mark = (_BELOW if lift < -_OVERLAP else _ABOVE).get(sign.text)
            is_in_line = letter.left < middle < letter.right and abs(lift) < _NEW_LINE
            if mark and is_in_line and letter.text[:1].isalpha() and letter.text not in _ABOVE:
                letter.text, letter.has_diacritic = with_marks(letter.text, mark), True
                sign.text = ""
                break


def _lines(glyphs: list[Glyph]) -> Iterator[list[Glyph]]:
    line: list[Glyph] = []
    before = ""
    for glyph in glyphs:
        before = max(before, glyph.before, key=_WHITE.index)
        if not glyph.text:  # a diacritic that has found its letter
            continue
        glyph.before, before = before, ""
        if line and _begins_line(glyph, line[-1]):
            yield line
            line = []
        line.append(glyph)
    if line:
        yield line


def _begins_line(glyph: Glyph, last: Glyph) -> bool:
    """PDFium sees line ends beside diacritics, and none on a page that it takes for columns."""
    goes_back = glyph.x < last.x - last.em
    is_level = abs(glyph.y - last.y) <= _NEW_LINE * last.em
    return (goes_back or not is_level) if glyph.before == "\n" else (goes_back and not is_level)


def _joined(line: list[Glyph]) -> str:
    pieces, right = [line[0].text], line[0].right
    for last, glyph in pairwise(line):
        is_spaced = bool(glyph.before)
        is_doubtful = last.has_diacritic or glyph.has_diacritic or last.is_indic or glyph.is_indic
        if is_doubtful and abs(glyph.y - last.y) < _NEW_LINE * last.em:
            is_likely = is_spaced or last.text == "्"  # a virāma juts into the space
            space = (_LIKELY_SPACE if is_likely else _SPACE) * last.em
            is_spaced = glyph.left - right > space and not is_sign(glyph.text)
        pieces.append(f" {glyph.text}" if is_spaced else glyph.text)
        right = max(right, glyph.right)
    return "".join(pieces)


def _tidied(text: str) -> str:
    # Where PDFium counts in UTF-16, a letter of Grantha comes as two halves.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text = layout.without_marks(place_signs(text))
    for parts, whole in _WHOLE_LETTERS.items():
        text = text.replace(parts, whole)
    return text
