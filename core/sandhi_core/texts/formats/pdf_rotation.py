"""Turns the text of a PDF's page upright, in memory, before it is read.

PDFium orders a line and guesses at its spaces as if it ran level from left to right, and the other
modules measure in the same way. But a scan is often askew, and a wide table is set sideways.
"""

import ctypes
import math
import statistics

import pypdfium2 as pdfium
from pypdfium2 import raw

_STRIDE = 8  # one character in so many is looked at, to see whether any text is turned
_LEVEL, _SIDEWAYS = 0.1, 45  # degrees


def upright_text(page: pdfium.PdfPage) -> pdfium.PdfTextPage:
    """The page's text, with each piece of it running from left to right."""
    page.set_rotation(0)  # which says only how a viewer is to show it
    text = page.get_textpage()
    angles = _sampled_angles(text)
    if angles and abs(angle := statistics.median_low(angles)) > _LEVEL:
        _turn_page(page, angle)
        text = _read_again(page, text)
        angles = _sampled_angles(text)
    if any(abs(angle) > _SIDEWAYS for angle in angles):
        _turn_sideways_pieces(text)
        text = _read_again(page, text)
    return text


def _turn_page(page: pdfium.PdfPage, angle: float) -> None:
    turn = pdfium.PdfMatrix().rotate(angle)
    left, bottom, _, _ = turn.on_rect(*page.get_bbox())
    for part in page.get_objects(max_depth=1):
        part.transform(turn.translate(-left, -bottom))


def _turn_sideways_pieces(text: pdfium.PdfTextPage) -> None:
    pieces = {
        ctypes.addressof(piece.contents): (piece, angle)
        for index in range(text.count_chars())
        if abs(angle := _angle(text, index)) > _SIDEWAYS
        and (piece := raw.FPDFText_GetTextObject(text.raw, index))
    }
    for piece, angle in pieces.values():
        raw.FPDFPageObj_Transform(piece, *pdfium.PdfMatrix().rotate(angle).get())


def _read_again(page: pdfium.PdfPage, text: pdfium.PdfTextPage) -> pdfium.PdfTextPage:
    text.close()
    return page.get_textpage()


def _sampled_angles(text: pdfium.PdfTextPage) -> list[float]:
    indices = range(0, text.count_chars(), _STRIDE)
    return [_angle(text, n) for n in indices if not raw.FPDFText_IsGenerated(text.raw, n)]


def _angle(text: pdfium.PdfTextPage, index: int) -> float:
    """By how many degrees a character's baseline is turned anticlockwise."""
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text.raw, index, matrix)
    return math.degrees(math.atan2(matrix.b, matrix.a))
