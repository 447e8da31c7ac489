import io
import zipfile

import pytest

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def tei(body):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>{body}</body></text></TEI>'


@pytest.mark.parametrize(
    ("body", "main", "notes"),
    [
        ("<p>rā<lb/>maḥ <lb/>sītā</p>", "rA-maH|sItA", ""),
        ("<p>rā\n <pb break='no'/>\n maḥ</p>", "rAmaH", ""),
        ("<p>rā<note> ca <note>tu</note> </note>maḥ</p>", "rAmaH", "ca tu"),
        ("<p>rā<!-- x -->ma<note/>ḥ</p>", "rAmaH", ""),
        ("<p><app><lem>rāmaḥ</lem><rdg>kā</rdg><rdg>maḥ</rdg></app></p>", "rAmaH", "kA|maH"),
        ("<p><choice> <orig>ramā</orig> <reg>rāmā</reg> </choice></p>", "rAmA", "ramA"),
        ("<p><choice><sic>ramā</sic></choice> <sic>ca</sic></p>", "ramA ca", ""),
        ("<p>rā<gap/>maḥ</p>", "rA|maH", ""),
        ("<l n='a'>rā-</l><l xml:id='rama'>maḥ</l>", "rA-maH", ""),
        ("<p>rā&#xFDD8;maḥ&#xFDD4; ca</p>", "rAmaH ca", ""),
    ],
)
def test_tei(opened, heard, body, main, notes):
    document = opened(tei(body), "a.xml")
    assert (heard(document), heard(document, notes=True)) == (main, notes)


def test_the_reading_view_has_verse_lines_and_references(opened):
    body = """
      <head>sargaḥ</head>
      <lg xml:id="R_1">\n <l>rāmo <hi>rājā</hi> /</l>\n <l>sītā<note>devī</note> //</l>\n </lg>
      <p>ity\n    uktam\npunaḥ</p><l xml:id="R_2a">ca</l>"""
    assert opened(tei(body), "a.xml").text == (
        "sargaḥ\n\nR_1\nrāmo rājā /\nsītā{devī} //\n\nity uktam\npunaḥ\n\nca\u2003R_2a"
    )


def test_tei_references_are_the_finest_there_are(opened):
    body = """<div n="2"><p>ādau</p><lg n="3"><l>rāmaḥ</l><l n="c">sītā</l></lg>
      <lg><l>devī // Ragh_9 //</l></lg></div><p>ante</p>"""
    document = opened(tei(body), "a.xml")
    words = ("ādau", "rāmaḥ", "sītā", "devī", "ante")
    found = [document.reference_at(document.text.index(word)) for word in words]
    assert found == ["2", "2.3", "2.3c", "Ragh_9", "line 9"]


def test_tei_without_a_namespace_or_a_suffix(opened, heard):
    header = (
        "<teiHeader><fileDesc><titleStmt><title>Gītā</title></titleStmt></fileDesc></teiHeader>"
    )
    document = opened(f"<?xml version='1.0'?><TEI.2>{header}<l>rāmaḥ</l></TEI.2>", "gita")
    assert (document.title, heard(document)) == ("Gītā", "rAmaH")


def test_xml_in_utf16_with_its_own_entity(opened, heard):
    text = "<?xml version='1.0' encoding='UTF-16'?><!DOCTYPE p [<!ENTITY A 'ā'>]><p>r&A;maḥ</p>"
    assert heard(opened(text.encode("utf-16"), "a.xml")) == "rAmaH"


@pytest.mark.parametrize(
    ("name", "content", "main", "notes"),
    [
        ("a.html", "<script>rāma</script>sī\ntā<br>ca<del>tu</del>", "sI tA|ca", "tu"),
        ("a.html", "<pre>rāmaḥ\nsītā</pre>", "rAmaH|sItA", ""),
        ("a.html", "rā<span class='footnote'>ca</span>maḥ", "rAmaH", "ca"),
        ("a.html", "<font>" * 3000 + "rāmaḥ", "rAmaH", ""),
        ("a.html", "", "", ""),
        ("a.md", "# rā*ma*ḥ\n> _sītā_ [devī](http://x.org/a)", "rAmaH|sItA devI", ""),
        ("a.md", "<details><summary>ṭīkā</summary>\nrāmaḥ</details>", "rAmaH", "wIkA"),
        ("a.md", "---\nrāmaḥ\n\n---\nsītā<!-- ca -->", "rAmaH|sItA", "ca"),
        ("a.md", "naro `parāṇi so `pi ce[ta]s(ā)", "naro 'parARi so 'pi cetas-A", ""),
        ("a.itx", "rAmaH ## Some text ## sItA % devI", "rAmaH sItA", "devI"),
        ("a.itx", "rA\\-maH\\footnote{ca} pati{\\m+}", "rAmaH patiM", "ca"),
        ("a.dn", "The verse {\\dn raama.h} of the {\\dn siitaa}", "rAmaH sItA", ""),
    ],
)
def test_other_formats(opened, heard, name, content, main, notes):
    document = opened(content, name)
    assert (heard(document), heard(document, notes=True)) == (main, notes)


def test_word_keeps_insertions_and_sets_deletions_aside(opened, heard):
    body = (
        "<w:p><w:r><w:t>rā</w:t></w:r><w:del><w:r><w:delText>ja</w:delText></w:r></w:del>"
        "<w:r><w:instrText>PAGE</w:instrText></w:r><w:ins><w:r><w:t>maḥ</w:t></w:r></w:ins></w:p>"
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="{WORD}">{body}</w:document>')
    document = opened(data.getvalue(), "a.docx")
    assert (heard(document), heard(document, notes=True)) == ("rAmaH", "ja")
