"""The text layer of a PDF, cited by page."""

import re
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing

import pypdfium2 as pdfium

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.limits import check_unpacked
from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import LINE, PARAGRAPH, Layout
from sandhi_core.texts.formats.pdf_glyphs import UNNAMED_GLYPH, read_glyphs
from sandhi_core.texts.formats.pdf_lines import lines_of
from sandhi_core.texts.formats.pdf_pages import Page, find_furniture
from sandhi_core.texts.formats.pdf_rotation import upright_text
from sandhi_core.texts.notice import Cause

_PDFIUM = threading.Lock()  # it must never run on two threads at once
_SCANNED_PAGE = "a picture without text"
_STREAM = re.compile(rb"stream(?<!endstream)\r?\n")
_IMAGE = re.compile(rb"/Subtype\s*/Image")
_LONGEST_DICTIONARY, _PIECE = 1000, 1 << 14
_LOCKED = (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY)


def read_pdf(data: bytes) -> Layout:
    """The reading view of a PDF: its lines as printed, with running heads as notes."""
    check_unpacked(_unpacked_sizes(data))
    try:
        with _PDFIUM, closing(pdfium.PdfDocument(data)) as document:
            pages = [_read_page(document, index) for index in range(len(document))]
    except pdfium.PdfiumError as error:
        if error.err_code in _LOCKED:
            raise ContentError("the PDF is locked: save a copy without its password") from error
        raise ContentError("the PDF is damaged, or is no PDF") from error
    if not any(page.lines for page in pages):
        raise ContentError("the PDF has no text, only pictures of its pages: run it through OCR")
    view = layout.lay_out(PARAGRAPH.join(_marked(pages)))
    view = view.with_loss(Cause.SCANNED_PAGES, "{" + _SCANNED_PAGE)
    return view.with_loss(Cause.UNNAMED_GLYPHS, UNNAMED_GLYPH)


def _unpacked_sizes(data: bytes) -> Iterator[int]:
    """The sizes, bit by bit, of the streams that PDFium may unpack. It leaves pictures alone."""
    place = 0
    while stream := _STREAM.search(data, place):
        start = place = stream.end()
        before = data[max(0, start - _LONGEST_DICTIONARY) : start]
        if _IMAGE.search(before.rpartition(b" obj")[2]):
            continue
        inflater = zlib.decompressobj()
        try:
            while not inflater.eof and place < len(data):
                yield len(inflater.decompress(data[place : place + _PIECE]))
                place += _PIECE
        except zlib.error:
            pass  # stored as it is, or encrypted
        place = max(start, place - _PIECE)


def _read_page(document: pdfium.PdfDocument, index: int) -> Page:
    with closing(document[index]) as page, closing(upright_text(page)) as text:
        lines = lines_of(read_glyphs(page, text))
        is_scan = not lines and any(page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]))
    return Page(lines, document.get_page_label(index), is_scan)


def _marked(pages: list[Page]) -> Iterator[str]:
    for page, (citation, furniture) in zip(pages, find_furniture(pages), strict=True):
        lines = [
            f"{layout.NOTE}{line.text}{layout.END_NOTE}" if number in furniture else line.text
            for number, line in enumerate(page.lines)
        ]
        if page.is_scan:
            lines.append(layout.inline_note(_SCANNED_PAGE))
        citation = " ".join(layout.without_marks(citation).split())
        label = f"{layout.LABEL}{citation}{layout.END_LABEL}"
        yield layout.unit(layout.NAMED, citation, LINE.join([label, *lines]))
