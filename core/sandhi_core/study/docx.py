"""Writes a document for a word processor, as DOCX: paragraphs of styled text, with footnotes.

    document("Handout", [Paragraph([Span("rāmaḥ", is_sanskrit=True), Footnote([Span("a note")])])])

The libraries for this format cannot make footnotes. All looks come from named styles, so that the
user can change them in one place.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from enum import StrEnum
from html import escape
from typing import NamedTuple

_MAIN = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ANNEXES = ("styles", "footnotes", "settings")  # the parts to which the main one points
_SEPARATORS = {-1: "separator", 0: "continuationSeparator"}  # footnotes that Word needs
_MARK = '<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr>{}</w:r>'


class Style(StrEnum):
    """Of a paragraph. The values are Word's own."""

    NORMAL = "Normal"
    TITLE = "Title"


# The kind, identifier, name and properties of each style. Sizes are in half points.
_STYLES = (
    ("paragraph", Style.NORMAL, "Normal", '<w:rPr><w:sz w:val="24"/><w:szCs w:val="24"/></w:rPr>'),
    (
        "paragraph",
        Style.TITLE,
        "Title",
        '<w:pPr><w:spacing w:after="240"/></w:pPr>'
        '<w:rPr><w:b/><w:bCs/><w:sz w:val="32"/><w:szCs w:val="32"/></w:rPr>',
    ),
    (
        "paragraph",
        "FootnoteText",
        "footnote text",
        '<w:rPr><w:sz w:val="20"/><w:szCs w:val="20"/></w:rPr>',
    ),
    (
        "character",
        "FootnoteReference",
        "footnote reference",
        '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>',
    ),
    (
        "character",
        "Sanskrit",
        "Sanskrit",
        '<w:rPr><w:noProof/><w:lang w:val="sa-IN" w:bidi="sa-IN"/></w:rPr>',
    ),
)


class Span(NamedTuple):
    text: str
    is_sanskrit: bool = False
    is_bold: bool = False
    is_italic: bool = False


class Footnote(NamedTuple):
    spans: Sequence[Span]


class Paragraph(NamedTuple):
    content: Sequence[Span | Footnote]
    style: Style = Style.NORMAL


def document(title: str, paragraphs: Iterable[Paragraph]) -> bytes:
    """The file's content. The title is that of its properties, and is not printed."""
    footnotes: list[Footnote] = []

    def written(item: Span | Footnote) -> str:
        if isinstance(item, Span):
            return _span(item)
        footnotes.append(item)
        return _MARK.format(f'<w:footnoteReference w:id="{len(footnotes)}"/>')

    body = "".join(_paragraph(style, map(written, content)) for content, style in paragraphs)
    separators = "".join(f'<w:footnote w:id="{number}"/>' for number in _SEPARATORS)
    parts = _package_parts(title) | {
        "word/document.xml": f"<w:document {_MAIN}><w:body>{body}</w:body></w:document>",
        "word/footnotes.xml": f"<w:footnotes {_MAIN}>{_footnotes(footnotes)}</w:footnotes>",
        "word/styles.xml": f"<w:styles {_MAIN}>{_styles()}</w:styles>",
        "word/settings.xml": (
            f"<w:settings {_MAIN}><w:footnotePr>{separators}</w:footnotePr></w:settings>"
        ),
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), _DECLARATION + content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def xml_text(text: str) -> str:
    """With a sign in place of each character that XML cannot hold."""
    return _NOT_IN_XML.sub("\ufffd", text)


def _span(span: Span) -> str:
    if not span.text:
        return ""
    looks = (
        '<w:rStyle w:val="Sanskrit"/>' * span.is_sanskrit
        + "<w:b/><w:bCs/>" * span.is_bold
        + "<w:i/><w:iCs/>" * span.is_italic
    )
    lines = (
        "<w:tab/>".join(f'<w:t xml:space="preserve">{cell}</w:t>' for cell in line.split("\t"))
        for line in escape(xml_text(span.text)).split("\n")
    )
    return f"<w:r><w:rPr>{looks}</w:rPr>{'<w:br/>'.join(lines)}</w:r>"


def _paragraph(style: str, runs: Iterable[str]) -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{"".join(runs)}</w:p>'


def _footnotes(footnotes: Sequence[Footnote]) -> str:
    written = [
        f'<w:footnote w:type="{kind}" w:id="{number}">'
        f"<w:p><w:r><w:{kind}/></w:r></w:p></w:footnote>"
        for number, kind in _SEPARATORS.items()
    ]
    for number, (spans,) in enumerate(footnotes, 1):
        runs = [_MARK.format("<w:footnoteRef/>"), *map(_span, [Span(" "), *spans])]
        written.append(
            f'<w:footnote w:id="{number}">{_paragraph("FootnoteText", runs)}</w:footnote>'
        )
    return "".join(written)


def _styles() -> str:
    return "".join(
        f'<w:style w:type="{kind}" w:styleId="{identifier}">'
        f'<w:name w:val="{name}"/>{looks}</w:style>'
        for kind, identifier, name, looks in _STYLES
    )


def _package_parts(title: str) -> dict[str, str]:
    """Those that say what the others are."""
    types = {f"/word/{name}.xml": f"{_CONTENT}.{name}+xml" for name in _ANNEXES} | {
        "/word/document.xml": f"{_CONTENT}.document.main+xml",
        "/docProps/core.xml": "application/vnd.openxmlformats-package.core-properties+xml",
    }
    overrides = (f'<Override PartName="{n}" ContentType="{kind}"/>' for n, kind in types.items())
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{"".join(overrides)}</Types>'
        ),
        "_rels/.rels": _relations(
            {
                "word/document.xml": f"{_RELATION}/officeDocument",
                "docProps/core.xml": f"{_PACKAGE}/relationships/metadata/core-properties",
            }
        ),
        "word/_rels/document.xml.rels": _relations(
            {f"{name}.xml": f"{_RELATION}/{name}" for name in _ANNEXES}
        ),
        "docProps/core.xml": (
            f'<cp:coreProperties xmlns:cp="{_PACKAGE}/metadata/core-properties" '
            'xmlns:dc="http://purl.org/dc/elements/1.1/">'
            f"<dc:title>{escape(xml_text(title))}</dc:title></cp:coreProperties>"
        ),
    }


def _relations(kinds: dict[str, str]) -> str:
    relations = (
        f'<Relationship Id="rId{number}" Type="{kind}" Target="{target}"/>'
        for number, (target, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(relations)}</Relationships>'
