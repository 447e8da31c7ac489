import io
import os
import pickle
import zipfile

import pytest

from sandhi_core.texts import (
    MOST_FILE_BYTES,
    ReadError,
    Scheme,
    document_from_text,
    read_document,
)
from sandhi_core.texts.files import limits
from sandhi_core.texts.formats import xml


def zipped(name, content):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", b"%PDF-1.7\n", "the PDF is damaged"),
        ("a.pdf", b"", "the PDF is damaged"),
        ("a.txt", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        ("a.txt", bytes(range(256)), "binary"),
        ("a.doc", b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as .docx"),
        ("a.txt", b"\xef\xbb\xbf\n" + b"r\xe0ma " * 20, "line 2 is not valid UTF-8"),
        ("a.txt", "rāmaḥ".encode("utf-16")[:-1], "not valid UTF-16"),
        ("a.xml", b"<TEI><p></TEI>", "XML is damaged.*line 1"),
        ("a.xml", b"", "XML is damaged"),
        ("a.xml", b"<p>" * 257 + b"</p>" * 257, "more than 256 deep"),
        ("a.xml", b"<p/><p>", "XML is damaged"),
        ("a.xml", b"plain</p>", "XML is damaged"),
        ("a.json", b'["a",\n"b', "JSON is damaged: unterminated string.*line 2"),
        ("a.json", b"[" * 300 + b"]" * 300, "more than 256 deep"),
        ("a.json", b"[" * 100_000, "more than 256 deep"),
        ("a.conllu", b"# text = ca\nca", "line 2 is not CoNLL-U"),
        ("a.rtf", b"plain", "no RTF document"),
        ("a.rtf", b"{\\rtf1 {ca}", "ends too soon"),
        ("a.rtf", b"{\\rtf1" + b"{" * 300, "more than 256 deep"),
        ("a.tex", b"ca\\footnote{tu", "a closing } is missing"),
        ("a.tex", b"{" * 300, "more than 256 deep"),
        ("a.tex", b"\\def\\x{\\y\\y}\\def\\y{\\x\\x}\\x", "macros expand without end"),
        ("a.epub", zipped("META-INF/container.xml", "<a/>"), "the book is damaged"),
        ("a.docx", b"plain", "damaged"),
        ("a.docx", zipped("word/document.xml", "<a/>" * 99)[:-30], "damaged"),
        ("a.odt", zipped("other.txt", ""), "no Word or Writer document"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_with_its_cause(opened, name, content, cause):
    with pytest.raises(ReadError, match=f"{name}: .*{cause}"):
        opened(content, name)


def test_xml_may_be_256_deep(opened):
    assert opened("<note>" * 255 + "<p>rāmaḥ</p>" + "</note>" * 255, "a.xml").text.count("{") == 255


def test_the_limit_of_depth_does_not_depend_on_libxml2(opened, monkeypatch):
    monkeypatch.setattr(xml, "MOST_DEPTH", 3)
    assert opened("<p><p><p>ca</p></p></p>", "a.xml").text == "ca"
    with pytest.raises(ReadError, match="more than 3 deep"):
        opened("<p><p/><p><p><p>ca</p></p></p></p>", "a.xml")


def test_what_is_no_file(tmp_path):
    with pytest.raises(ReadError, match=r"gone\.txt: there is no such file"):
        read_document(tmp_path / "gone.txt")
    with pytest.raises(ReadError, match="it is a folder"):
        read_document(tmp_path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_refused_and_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "pipe.txt")
    with pytest.raises(ReadError, match="not a regular file"):
        read_document(tmp_path / "pipe.txt")


def test_a_file_past_the_limit_is_not_read(tmp_path):
    with (tmp_path / "big.txt").open("wb") as file:
        file.truncate(MOST_FILE_BYTES + 1)
    with pytest.raises(ReadError, match="257 MB, and the limit is 256 MB"):
        read_document(tmp_path / "big.txt")


def test_the_limit_applies_to_a_document_as_unpacked(opened, monkeypatch):
    monkeypatch.setattr(limits, "MOST_FILE_BYTES", 1 << 20)
    with pytest.raises(ReadError, match="unpacked, it has 2 MB"):
        opened(zipped("content.xml", " " * (2 << 20)), "a.odt")


def test_xml_loads_no_other_file(opened, tmp_path):
    (tmp_path / "other.txt").write_text("secret")
    (tmp_path / "other.dtd").write_text("<!ENTITY e 'secret'>")
    entity = f"<!DOCTYPE p [<!ENTITY e SYSTEM '{(tmp_path / 'other.txt').as_uri()}'>]>"
    dtd = f"<!DOCTYPE p SYSTEM '{(tmp_path / 'other.dtd').as_uri()}'>"
    for doctype in (entity, dtd):
        with pytest.raises(ReadError, match="Entity 'e' not defined"):
            opened(doctype + "<p>&e;</p>", "a.xml")
    assert opened(dtd + "<p>rāmaḥ</p>", "a.xml").text == "rāmaḥ"
    called = f"<!DOCTYPE p [<!ENTITY % more SYSTEM '{(tmp_path / 'other.dtd').as_uri()}'> %more;]>"
    assert opened(called + "<p>rāmaḥ</p>", "a.xml").text == "rāmaḥ"
    with pytest.raises(ReadError, match="Entity 'e' not defined"):
        opened(called + "<p>&e;</p>", "a.xml")


def test_entities_cannot_multiply_without_end(opened):
    entities = "".join(f"<!ENTITY e{n + 1} '{f'&e{n};' * 10}'>" for n in range(10))
    with pytest.raises(ReadError, match="XML is damaged"):
        opened(f"<!DOCTYPE p [<!ENTITY e0 'a'>{entities}]><p>&e10;</p>", "a.xml")


def test_an_error_survives_the_way_back_from_another_process(tmp_path):
    error = pickle.loads(pickle.dumps(ReadError(tmp_path, "why")))
    assert (error.path, str(error)) == (tmp_path, f"{tmp_path}: why")


@pytest.mark.parametrize(
    ("content", "encoding", "text"),
    [
        (b"r\xe0ma\xfe p\xe0\xa4ca", "csx", "rāmaḥ pāñca"),
        ("Râma’s jñâna – voilà".encode("cp1252"), "cp1252", "Râma’s jñâna – voilà"),
        ("रामः".encode("utf-16-le"), "utf-16-le", "रामः"),
        ("रामः".encode("utf-16-be"), "utf-16-be", "रामः"),
        (b"a\tb\tc\t", "utf-8", "a\tb\tc\t"),
        (b"", "utf-8", ""),
    ],
)
def test_encoding_is_detected(opened, content, encoding, text):
    document = opened(content)
    assert (document.encoding, document.text) == (encoding, text)


def test_the_user_can_overrule_both_guesses(opened):
    document = opened(b"r\xe0ma", encoding="Windows-1252", scheme=Scheme.WX)
    assert (document.text, document.encoding, document.scheme) == ("ràma", "cp1252", Scheme.WX)
    for name in ("klingon", "base64", "idna"):
        with pytest.raises(ReadError, match="no known encoding"):
            opened(b"a", encoding=name)


@pytest.mark.parametrize(
    ("text", "scheme", "rivals"),
    [
        ("", "iast", ()),
        ("Only English stands in this file, and nothing else.", "iast", ()),
        ("rAmaH vanam", "hk", ()),
        ("rAmaH SaraM", "slp1", ()),
        ("rAmaH SaSaH", "slp1", ("hk", "itrans")),
        ("A long English introduction. " * 50 + "रामो वनं गच्छति", "devanagari", ()),
        ("गीता\n" + "dharmakSetre kurukSetre samavetA yuyutsavaH\n" * 5, "hk", ()),
    ],
)
def test_scheme_is_decided_from_the_bulk(text, scheme, rivals):
    document = document_from_text(text)
    assert (document.scheme, document.rival_schemes) == (scheme, rivals)


@pytest.mark.parametrize(
    ("text", "reference"),
    [
        ("ca // 1 //\nRĀMA /\ntu // 2\n", "2"),
        ("RĀMA /\n\ntu // R_1,2.3ab //", "R_1,2.3ab"),
        ("RĀMA\n\nca /\ntu // 2 //", "line 1"),
        ("RĀMA tu॥१२।३॥", "12.3"),
        ("RĀMA tu (R_4)\n", "R_4"),
        ("1.1 ca\n1.2 tu\nRĀMA\n1.3 hi", "1.2"),
        ("1.1 ca\n\nRĀMA", "after 1.1"),
        ("RĀMA 1984 edition, 12 pages", "line 1"),
    ],
)
def test_references_in_plain_text(text, reference):
    assert document_from_text(text).reference_at(text.index("RĀMA")) == reference


def test_going_to_a_reference():
    document = document_from_text("ca // R_1.12 //\ntu // R_1.1 //\nhi // R_2.1 //")
    labels = ("R_1.1", "r_1.1", "1.1", "१.१", "2", "line 2", "line 4", "3.3", "")
    offsets = [document.offset_of_reference(label) for label in labels]
    assert offsets == [16, 16, 16, 16, 31, 16, None, None, None]


def test_grantha_verses_are_numbered_in_tamil_digits(opened):
    assert opened("𑌯𑌕𑍍𑌷𑌃 ॥ ௧௨ ॥").reference_at(0) == "12"
