"""The glyphs of a PDF's page, as PDFium gives them: in the order in which they are drawn."""

import ctypes
import math
import sys
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import pypdfium2 as pdfium
from pypdfium2 import raw

UNNAMED_GLYPH = "\ufffd"

_HYPHEN_AT_LINE_END = 2  # PDFium's code, in place of the hyphen and the line end
_NO_WIDTH = 0.01  # points
_MOST_LIFT = 4  # points between the baselines of a sign and its letter
# The unseen font that Tesseract lays over a scan. Its codes are Unicode, which PDFium gives
# rightly although it reports them as unnamed.
_OCR_FONT = b"GlyphLess"
_LONGEST_FONT_NAME = 128
# TeX's bitmap fonts name no glyph. They agree with ASCII, and with these codes of OT1 and T1.
_TEX_CODES = {
    **{code: chr(code) for code in range(0x21, 0x7F)},
    0x10: "ı", 0x13: "´", 0x16: "¯", 0x0B: "ff", 0x0C: "fi", 0x0E: "ffi", 0x0F: "ffl",
    0x01: "´", 0x03: "˜", 0x09: "¯", 0x0A: "˙", 0x19: "ı", 0x1B: "ff", 0x1C: "fi", 0x1D: "fl",
    0x15: "–", 0x1E: "ffi", 0x1F: "ffl", 0x91: "Ś", 0xB1: "ś", 0xD1: "Ñ", 0xF1: "ñ",
}  # fmt: skip


@dataclass(slots=True)
class Glyph:
    """A glyph, or one of the characters that it stands for. Distances are in points."""

    text: str
    x: float
    y: float
    left: float
    right: float
    em: float
    before: str  # the white space that PDFium sees there: "", " " or "\n"
    is_indic: bool  # and drawn, so that its place says what it belongs to
    has_diacritic: bool = False  # one that was a glyph of its own

    def continues(self, last: "Glyph") -> bool:
        """Whether both are characters of one glyph. They then share its box, or divide it."""
        return (self.x, self.y) == (last.x, last.y) and (
            self.left == last.left or abs(self.left - last.right) < _NO_WIDTH
        )


def read_glyphs(page: pdfium.PdfPage, text: pdfium.PdfTextPage) -> list[Glyph]:
    """All but the white space. A glyph whose font does not name it is `UNNAMED_GLYPH`."""
    glyphs = list(_glyphs(text))
    if not any(glyph.is_indic for glyph in glyphs):
        return glyphs
    # PDFium may give a sign that stands a little high or low after a later letter of its line.
    kept, loose = glyphs[:1], list(_undrawn_signs(page))
    for glyph in glyphs[1:]:
        last = kept[-1]
        is_late = glyph.x < last.x - last.em and abs(glyph.y - last.y) < last.em / 2
        (loose if is_late and unicodedata.category(glyph.text[0]) == "Mn" else kept).append(glyph)
    return list(_with_signs(kept, loose)) if loose else glyphs


def is_sign(text: str) -> bool:
    """Whether it begins with a mark that belongs to the letter before it."""
    return unicodedata.category(text[0]).startswith("M")


def _glyphs(page: pdfium.PdfTextPage) -> Iterator[Glyph]:
    handle, box, matrix = page.raw, raw.FS_RECTF(), raw.FS_MATRIX()
    x, y = ctypes.c_double(), ctypes.c_double()
    before, em, is_ocr = "\n", 0.0, False
    for index in range(page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        is_named = code == ord(" ") or raw.FPDFText_HasUnicodeMapError(handle, index) != 1
        text = chr(code) if code <= sys.maxunicode else UNNAMED_GLYPH
        if is_named and text.isspace():
            before = "\n" if text in "\r\n" else before or " "
            continue
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        if not is_named and box.right - box.left < _NO_WIDTH:
            continue
        if before:
            raw.FPDFText_GetMatrix(handle, index, matrix)
            em = abs(raw.FPDFText_GetFontSize(handle, index)) * math.hypot(matrix.c, matrix.d)
            is_ocr = _OCR_FONT in _font_name(page, index)
        ends_line = code == _HYPHEN_AT_LINE_END and raw.FPDFText_IsHyphen(handle, index) == 1
        if ends_line:
            text = "-"
        elif not is_named and not _font_name(page, index):
            text = _TEX_CODES.get(code, UNNAMED_GLYPH)  # a font without a name is a bitmap
        elif not (is_named or is_ocr) or text < " ":
            text = UNNAMED_GLYPH
        is_indic = "\u0900" <= text < "\u0e00" and not is_ocr
        yield Glyph(text, x.value, y.value, box.left, box.right, em, before, is_indic)
        before = "\n" if ends_line else ""


def _font_name(page: pdfium.PdfTextPage, index: int) -> bytes:
    name = ctypes.create_string_buffer(_LONGEST_FONT_NAME)
    raw.FPDFText_GetFontInfo(page.raw, index, name, len(name), None)
    return name.value


def _undrawn_signs(page: pdfium.PdfPage) -> Iterator[Glyph]:
    """PDFium passes over an empty glyph, although it may stand for a sign that its neighbour draws.

    LibreOffice writes the anusvāra of किं in this way.
    """
    for piece in page.get_objects([raw.FPDF_PAGEOBJ_TEXT], max_depth=1):
        for number in range(raw.FPDFPageObj_CountMarks(piece.raw)):
            left, _, right, _ = piece.get_bounds()
            if right - left < _NO_WIDTH and (text := _actual_text(piece, number)) and is_sign(text):
                matrix = piece.get_matrix()
                yield Glyph(text, matrix.e, matrix.f, matrix.e, matrix.e, 0.0, "", is_indic=True)


def _actual_text(piece: pdfium.PdfObject, number: int) -> str:
    mark = raw.FPDFPageObj_GetMark(piece.raw, number)
    buffer, size = (ctypes.c_ubyte * 16)(), ctypes.c_ulong()
    raw.FPDFPageObjMark_GetParamBlobValue(mark, b"ActualText", buffer, len(buffer), size)
    return bytes(buffer[: size.value]).decode("utf-16", "ignore").strip("\0")


def _with_signs(glyphs: list[Glyph], signs: list[Glyph]) -> Iterator[Glyph]:
    """Put each sign after the last glyph of its line that starts to the left of most of it."""
    rows: defaultdict[int, list[tuple[float, int]]] = defaultdict(list)
    for index, glyph in sorted(enumerate(glyphs), key=lambda pair: pair[1].x):
        rows[round(glyph.y)].append((glyph.x, index))
    added: defaultdict[int, list[str]] = defaultdict(list)
    for sign in signs:
        start, height = sign.left + (sign.right - sign.left) / 3, round(sign.y)
        near = (rows[y] for y in range(height - _MOST_LIFT, height + _MOST_LIFT + 1))
        owners = [row[place - 1] for row in near if (place := bisect_left(row, (start, -1)))]
        added[max(owners)[1] if owners else len(glyphs) - 1].append(sign.text)
    for index, glyph in enumerate(glyphs):
        yield glyph
        yield from (replace(glyph, text=s, before="") for s in added[index] if s != glyph.text)
