"""Word, Writer and EPUB."""

import io
import zipfile

import pytest

from sandhi_core.texts import ReadError

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
WRITER = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in {
        "office": "office", "text": "text", "draw": "drawing", "svg": "svg-compatible",
        "style": "style",
    }.items()
)  # fmt: skip
BOOK = {
    "META-INF/container.xml": '<container><rootfile full-path="book/all.opf"/></container>',
    "book/all.opf": """<package><metadata><title>Gītā</title></metadata><manifest>
        <item id="a" href="../text/b.xhtml"/><item id="b" href="first%20page.xhtml"/></manifest>
        <spine><itemref idref="b"/><itemref idref="a"/><itemref idref="b"/></spine></package>""",
    "text/b.xhtml": '<p>sītā</p><div epub:type="endnotes">ca</div>',
    "book/first page.xhtml": "<p>rāmaḥ</p>".encode("utf-16"),
}


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def symbol(font, code):
    return f'<w:r><w:sym w:font="{font}" w:char="{code}"/></w:r>'


def paragraph(content, root="document"):
    return f"<w:{root} {WORD}><w:p>{content}</w:p></w:{root}>"


def relation(kind, target):
    return (
        f'<Relationships><Relationship Type="http://a/{kind}" Target="{target}"/></Relationships>'
    )


@pytest.mark.parametrize(
    ("content", "main", "notes"),
    [
        (
            f"{run('rā')}<w:del><w:r><w:delText>ja</w:delText></w:r></w:del>"
            f"<w:r><w:instrText>PAGE</w:instrText></w:r><w:ins>{run('maḥ')}</w:ins>",
            "rAmaH",
            "ja",
        ),
        (f"{run('sā')}<w:r><w:ptab/></w:r>{run('ca')}", "sA ca", ""),
        (run("r") + symbol("Times", "0101") + symbol("Old", "F06D") + run("a"), "rAma", ""),
        (run("sā") + symbol("Wingdings", "F06D") + run("ca") + symbol("", "x"), "sA-ca", ""),
        (run("rā") + run("c", "<w:vanish/>") + run("a", "<w:strike/>") + run("ma"), "rAma", "ca"),
        (run("sā", '<w:vanish w:val="0"/>') + run(" ca", "<w:webHidden/>"), "sA ca", ""),
        (run("sā") + run("ca", '<w:rStyle w:val="Gloss"/>'), "sA", "ca"),
        (
            '<w:pPr><w:pStyle w:val="Hidden"/></w:pPr>'
            + run("sā", '<w:vanish w:val="false"/>')
            + run("ca"),
            "sA",
            "ca",
        ),
        (
            f"<w:ruby><w:rt>{run('ca')}</w:rt><w:rubyBase>{run('sā')}</w:rubyBase></w:ruby>",
            "sA",
            "ca",
        ),
    ],
)
def test_word(opened, heard, content, main, notes):
    styles = f"""<w:styles {WORD}>
        <w:style w:styleId="Gloss"><w:basedOn w:val="Hidden"/></w:style>
        <w:style w:styleId="Hidden"><w:basedOn w:val="Gloss"/><w:rPr><w:vanish/></w:rPr></w:style>
        </w:styles>"""
    parts = {"word/document.xml": paragraph(content), "word/styles.xml": styles}
    document = opened(zipped(parts), "a.docx")
    assert (heard(document), heard(document, notes=True)) == (main, notes)


def test_the_parts_of_a_word_document_are_those_that_it_names(opened, heard):
    parts = {
        "_rels/.rels": relation("officeDocument", "/text/Main.xml"),
        "text/main.xml": paragraph(run("sā")),
        "text/_rels/main.xml.rels": relation("footnotes", "../below.xml"),
        "below.xml": paragraph(run("ca"), "footnotes"),
        "word/document.xml": paragraph(run("tu")),
    }
    document = opened(zipped(parts), "a.docx")
    assert (heard(document), heard(document, notes=True)) == ("sA", "ca")


@pytest.mark.parametrize(
    ("content", "notes"),
    [
        ("<draw:frame> <svg:title>ca</svg:title> <svg:desc>tu</svg:desc></draw:frame>", "ca|tu"),
        ("<office:change-info><text:p>ca</text:p></office:change-info>", ""),
        ("<text:ruby><text:ruby-base/><text:ruby-text>ca</text:ruby-text></text:ruby>", "ca"),
        ('<text:span text:style-name="Gloss">ca</text:span>', "ca"),
        ('<text:span text:style-name="Struck">ca</text:span>', "ca"),
        ('<text:hidden-text text:is-hidden="true">ca</text:hidden-text>', "ca"),
    ],
)
def test_writer(opened, heard, content, notes):
    body = f"<office:body {WRITER}><text:p>rā{content}maḥ</text:p></office:body>"
    styles = f"""<office:styles {WRITER}>
        <style:style style:name="Hidden"><style:text-properties text:display="none"/></style:style>
        <style:style style:name="Gloss" style:parent-style-name="Hidden"/>
        <style:style style:name="Struck">
        <style:text-properties style:text-line-through-style="solid"/></style:style>
        </office:styles>"""
    document = opened(zipped({"content.xml": body, "styles.xml": styles}), "a.odt")
    assert (heard(document), heard(document, notes=True)) == ("rAmaH", notes)


@pytest.mark.parametrize(
    "hidden",
    [
        '<text:section text:display="none"><text:p>ca</text:p></text:section>',
        '<text:p><text:hidden-paragraph text:is-hidden="true"/>ca</text:p>',
    ],
)
def test_a_hidden_paragraph_of_writer_is_a_note(opened, heard, hidden):
    body = f"<office:body {WRITER}>{hidden}<text:p>rāmaḥ</text:p></office:body>"
    document = opened(zipped({"content.xml": body}), "a.odt")
    assert (heard(document), heard(document, notes=True)) == ("rAmaH", "ca")


def test_a_book_is_read_once_in_the_order_of_its_spine(opened, heard):
    book = opened(zipped(BOOK), "a.epub")
    assert (book.title, heard(book), heard(book, notes=True)) == ("Gītā", "rAmaH|sItA", "ca")


def test_a_picture_in_the_spine_gives_way_to_its_fallback(opened, heard):
    def with_plate(fallback):
        package = f"""<package><item id="a" href="a.png" media-type="image/png" {fallback}/>
            <item id="b" href="../text/b.xhtml"/><itemref idref="a"/></package>"""
        return zipped(BOOK | {"book/all.opf": package, "book/a.png": b"\x89PNG\0"})

    assert heard(opened(with_plate('fallback="b"'), "a.epub")) == "sItA"
    with pytest.raises(ReadError, match="only pictures"):
        opened(with_plate(""), "a.epub")


def test_a_book_with_a_page_missing_is_refused(opened):
    parts = {name: content for name, content in BOOK.items() if name != "text/b.xhtml"}
    with pytest.raises(ReadError, match=r"a\.epub: .*text/b\.xhtml is missing"):
        opened(zipped(parts), "a.epub")


def test_a_book_is_locked_only_if_its_pages_are(opened):
    def encrypting(name):
        return zipped(BOOK | {"META-INF/encryption.xml": f'<a><CipherReference URI="{name}"/></a>'})

    assert opened(encrypting("font.otf"), "a.epub").title == "Gītā"
    with pytest.raises(ReadError, match="DRM"):
        opened(encrypting("text/b.xhtml"), "a.epub")
