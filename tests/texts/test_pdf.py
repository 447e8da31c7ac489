"""PDFs that TeX and LibreOffice have made, and small ones for what those do not show."""

import io
import zlib
from pathlib import Path

import pypdfium2 as pdfium
import pytest

from sandhi_core.texts import Cause, ReadError, find_notices, read_document, read_sounds
from sandhi_core.texts.files import limits

FOLDER = Path(__file__).parents[1] / "data" / "etexts-pdf"
READABLE = [path for path in sorted(FOLDER.glob("*_*.pdf")) if "unnamed" not in path.name]
PICTURE = b"q 99 0 0 99 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q"
BODY = ["rama vanam", "sita ca", "atha tatra", "iti"]


def causes(document):
    return [notice.cause for notice in find_notices(document, read_sounds(document))]


def pdf(*contents, catalogue=b""):
    """PDFium finds the objects without a table of their places."""
    kids = b" ".join(b"%d 0 R" % (4 + 2 * n) for n in range(len(contents)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R%b>>" % catalogue,
        b"<</Type/Pages/Kids[%b]/Count %d/MediaBox[0 0 600 800]>>" % (kids, len(contents)),
        b"<</Type/Font/Subtype/Type1/BaseFont/Courier>>",
    ]
    for content in map(zlib.compress, contents):
        objects += [
            b"<</Type/Page/Parent 2 0 R/Resources<</Font<</F 3 0 R>>>>/Contents %d 0 R>>"
            % (len(objects) + 2),
            b"<</Filter/FlateDecode/Length %d>>stream\n%b\nendstream" % (len(content), content),
        ]
    body = b"".join(b"%d 0 obj\n%b\nendobj\n" % pair for pair in enumerate(objects, 1))
    return b"%PDF-1.4\n" + body + b"trailer<</Root 1 0 R>>"


def page(lines=BODY, head="", foot=""):
    placed = [(760, head), *((700 - 12 * n, line) for n, line in enumerate(lines)), (40, foot)]
    return "".join(f"BT /F 10 Tf 50 {y} Td ({text}) Tj ET\n" for y, text in placed).encode()


@pytest.mark.parametrize("path", READABLE, ids=lambda path: path.stem)
def test_a_pdf_has_the_sounds_of_its_source(heard, path):
    document = read_document(path)
    assert heard(document) == heard((FOLDER / "verses.txt").read_text("utf-8"))
    assert heard(document, notes=True) == "|".join(["raGuvaMSam"] * 3)
    assert list(document.references.verses.written[:3]) == ["p. 11", "p. 12", "p. 13"]
    assert (causes(document), document.editable) == ([], False)


@pytest.mark.parametrize("name", ["pdftex_iast", "libreoffice_devanagari"])
@pytest.mark.parametrize(("drawn", "shown"), [(90, 90), (180, 0), (270, 0), (0, 180), (2, 0)])
def test_a_turned_page_reads_as_an_upright_one(opened, name, drawn, shown):
    source, turned = pdfium.PdfDocument(FOLDER / f"{name}.pdf"), io.BytesIO()
    matrix = pdfium.PdfMatrix().translate(-300, -400).rotate(drawn, ccw=True).translate(300, 400)
    for sheet in source:
        pdfium.raw.FPDFPage_TransFormWithClip(sheet.raw, matrix.to_raw(), None)
        sheet.set_rotation(shown)
    source.save(turned)
    source.close()
    assert opened(turned.getvalue(), "a.pdf").text == read_document(FOLDER / f"{name}.pdf").text


def test_a_sideways_table_on_an_upright_page(opened, heard):
    table = b"BT /F 10 Tf 0 1 -1 0 400 99 Tm (deva) Tj (datta) Tj 0 -12 Td (gaja) Tj ET"
    assert heard(opened(pdf(page() + table), "a.pdf")).endswith("iti|devadatta|gaja")


def test_the_text_that_tesseract_lays_over_a_scan():
    document = read_document(FOLDER.with_name("etexts-3") / "ocr_deva.pdf")
    assert "\nजगतः पितरौ वन्दे पार्वतीपरमेश्वरौ ॥ 1 ॥\n" in document.text
    assert causes(document) == []


def test_the_view_has_whole_letters_in_their_order():
    assert "dṛṣṭvā tu pāṇḍavānīkaṃ" in read_document(FOLDER / "pdftex_iast.pdf").text
    assert "व्यूढं दुर्योधनस्तदा" in read_document(FOLDER / "xetex_devanagari.pdf").text


def test_glyphs_without_names_are_reported_and_the_rest_is_read(heard):
    document = read_document(FOLDER / "xetex_unnamed_glyphs.pdf")
    assert causes(document) == [Cause.UNNAMED_GLYPHS]
    assert "jagataH pitarO vande pArvatI" in heard(document)


def test_a_locked_pdf_is_refused():
    with pytest.raises(ReadError, match=r"locked\.pdf: the PDF is locked"):
        read_document(FOLDER / "locked.pdf")


def test_a_scan_is_refused_and_a_scanned_page_is_reported(opened):
    with pytest.raises(ReadError, match=r"a\.pdf: the PDF has no text.*OCR"):
        opened(pdf(PICTURE), "a.pdf")
    assert causes(opened(pdf(page(["rama"]), PICTURE), "a.pdf")) == [Cause.SCANNED_PAGES]
    assert causes(opened(pdf(page(["rama"]), b""), "a.pdf")) == []


def test_the_limit_applies_to_a_pdf_as_unpacked(opened, monkeypatch):
    monkeypatch.setattr(limits, "MOST_FILE_BYTES", 1 << 20)
    with pytest.raises(ReadError, match="unpacked, it has more than the limit"):
        opened(pdf(*[page() + b" " * (1 << 19)] * 2), "a.pdf")


@pytest.mark.parametrize(
    ("feet", "catalogue", "citations"),
    [
        (["", "", ""], b"", ["PDF p. 1", "PDF p. 2", "PDF p. 3"]),
        (["7", "", "- 9 -", ""], b"", ["p. 7", "p. 8", "p. 9", "PDF p. 4"]),
        (["", ""], b"/PageLabels<</Nums[0<</S/r/St 4>>]>>", ["p. iv", "p. v"]),
        (["7", "8"], b"/PageLabels<</Nums[0<</S/D>>]>>", ["p. 7", "p. 8"]),
        (["4 See above", "5 So the edition"], b"", ["PDF p. 1", "PDF p. 2"]),
        (["|| 4 ||", "|| 5 ||"], b"", ["PDF p. 1", "PDF p. 2"]),
    ],
)
def test_a_page_is_cited_by_the_number_that_it_bears(opened, feet, catalogue, citations):
    document = opened(pdf(*(page(foot=foot) for foot in feet), catalogue=catalogue), "a.pdf")
    assert list(document.references.verses.written) == citations


def test_heads_are_set_aside_but_a_line_that_merely_recurs_is_not(opened, heard):
    heads = ["gita", "bhasya", "gita", "bhasya", "mangala"]
    document = opened(pdf(*(page(head=head) for head in heads)), "a.pdf")
    assert heard(document, notes=True) == "gita|Basya|gita|Basya"
    assert heard(document).count("rama vanam") == heard(document).count("iti") == 5


def test_a_word_goes_on_after_a_hyphen(opened, heard):
    assert heard(opened(pdf(page(["prati-", "pattaye"])), "a.pdf")) == "prati-pattaye"
