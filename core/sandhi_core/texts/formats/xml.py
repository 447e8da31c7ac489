"""Parses XML without ever loading another file, and runs the readers' stylesheets."""

import re
from typing import Any

from lxml import etree

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout

Element = etree._Element

MOST_DEPTH = 256  # libxml2's own limit

# The marks of `layout` in UTF-8 and as character references, each with how it begins.
_STRAY_MARKS = {
    b"\xef": re.compile(rb"\xef\xb7[\x90-\x98]"),
    b"&": re.compile(rb"&#(?i:x0*fdd[0-8]|0*649(?:7[6-9]|8[0-4]));"),
}
_MARK_NAME = re.compile(r"\$([A-Z_]+)")


class _EmptyResolver(etree.Resolver):
    """Without `collect_ids`, libxml2 asks for the DTD although it was told not to load it."""

    def resolve(self, system_url: str, public_id: str, context: Any) -> Any:  # type: ignore[override]
        return self.resolve_string("", context, base_url=None)


def parse(data: bytes, encoding: str | None = None) -> Element:
    """The root of a document. `encoding` overrides its declaration."""
    parser = etree.XMLParser(
        encoding=encoding,
        resolve_entities="internal",  # type: ignore[arg-type]
        load_dtd=False,
        no_network=True,
        collect_ids=False,  # many real files repeat an xml:id
        remove_comments=True,
        remove_pis=True,
    )
    parser.resolvers.add(_EmptyResolver())
    for first_byte, marks in _STRAY_MARKS.items():
        if first_byte in data:
            data = marks.sub(b"", data)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in str(error):
            raise ContentError(f"its XML is nested more than {MOST_DEPTH} deep") from error
        raise ContentError(f"its XML is damaged: {' '.join(error.msg.split())}") from error


def stylesheet(templates: str, **namespaces: str) -> etree.XSLT:
    """Compile templates that write text. `$LINE` and the like stand for the marks of `layout`."""
    body = _MARK_NAME.sub(lambda name: getattr(layout, name[1]), templates)
    prefixes = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in namespaces.items())
    source = (
        f'<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform" {prefixes}>'
        f'<output method="text" encoding="UTF-8"/>{body}</stylesheet>'
    )
    return etree.XSLT(etree.fromstring(source))


def transform(root: Element, sheet: etree.XSLT) -> str:
    """The text that a stylesheet writes for a document."""
    try:
        return str(sheet(root))
    except etree.XSLTApplyError as error:
        raise ContentError(f"its XML cannot be laid out: {error}") from error
