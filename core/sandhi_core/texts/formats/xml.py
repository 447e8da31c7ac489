"""Parses XML without ever loading another file, and runs the readers' stylesheets."""

import re
from typing import Any

from lxml import etree

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout

Element = etree._Element

MOST_DEPTH = 256

# The marks of `layout` in UTF-8 and as character references, each with how it begins.
_STRAY_MARKS = {
    b"\xef": re.compile(rb"\xef\xb7[\x90-\x99]"),
    b"&": re.compile(rb"&#(?i:x0*fdd[0-9]|0*649(?:7[6-9]|8[0-5]));"),
}
_DECLARATION = re.compile(rb"<\?xml\s[^<>]*\?>")
_PROLOG = re.compile(
    rb"(?:\s|<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^<>\[]*+(?:\[.*?\]\s*)?>)*+", re.DOTALL
)
_EXTERNAL_PARAMETER = re.compile(rb"<!ENTITY\s+%\s+([\w.-]+)\s+(?:SYSTEM|PUBLIC)")
_PARAMETER = re.compile(rb"%([\w.-]+);")
_TOO_LONG = re.compile("huge text node|Text node too long|Buffer size limit|Huge input lookup")
_WRAPPER = b"<fragments>%b</fragments>"
_MARK_NAME = re.compile(r"\$([A-Z_]+)")


class _EmptyResolver(etree.Resolver):
    """Without `collect_ids`, libxml2 asks for the DTD although it was told not to load it."""

    def resolve(self, system_url: str, public_id: str, context: Any) -> Any:  # type: ignore[override]
        return self.resolve_string("", context, base_url=None)


def parse(data: bytes, encoding: str | None = None) -> Element:
    """The root of a document. `encoding` overrides its declaration."""
    for first_byte, marks in _STRAY_MARKS.items():
        if first_byte in data:
            data = marks.sub(b"", data)
    try:
        root = _parse_leniently(data, encoding)
    except etree.XMLSyntaxError as error:
        if _TOO_LONG.search(str(error)):
            raise ContentError(
                "its XML has more than 10 MB of text without a tag: divide it, or save it as text"
            ) from error
        if "Excessive depth" not in str(error):
            raise ContentError(f"its XML is damaged: {' '.join(error.msg.split())}") from error
        root = None
    # Where libxml2 gives up depends on its version.
    if root is None or root.xpath("boolean(*" + "/*" * (MOST_DEPTH - 1) + ")"):
        raise ContentError(f"its XML is nested more than {MOST_DEPTH} deep")
    return root


def _parse_leniently(data: bytes, encoding: str | None) -> Element:
    """Mend two things that are no damage: a call for a file of entities, and several roots."""
    try:
        return _parse(data, encoding)
    except etree.XMLSyntaxError:
        prolog = match[0] if (match := _PROLOG.match(data)) else b""
        body = _DECLARATION.sub(b"", data[len(prolog) :])
        if not body.startswith(b"<"):
            raise
    external = set(_EXTERNAL_PARAMETER.findall(prolog))
    prolog = _PARAMETER.sub(lambda call: b"" if call[1] in external else call[0], prolog)
    try:
        return _parse(prolog + body, encoding)
    except etree.XMLSyntaxError as error:
        if error.code != etree.ErrorTypes.ERR_DOCUMENT_END:  # type: ignore[attr-defined]
            raise
    return _parse(prolog + _WRAPPER % body, encoding)


def _parse(data: bytes, encoding: str | None) -> Element:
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
    return etree.fromstring(data, parser)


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
