"""EPUB: web pages in a zip archive, read in the order of its spine."""

import re
from dataclasses import replace

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.decoding import declared_encoding, decode, without_stray_bytes
from sandhi_core.texts.formats.archive import Archive, linked_name
from sandhi_core.texts.formats.html import extract_html
from sandhi_core.texts.formats.layout import PARAGRAPH, Layout, lay_out
from sandhi_core.texts.formats.xml import Element

CONTAINER = "META-INF/container.xml"
_ENCRYPTION = "META-INF/encryption.xml"
_TYPE_OF_TEXT = re.compile("^text/|html|^application/.*xml", re.IGNORECASE)


def read_epub(archive: Archive) -> Layout:
    """The reading view of a book."""
    rootfile = archive.parse(CONTAINER).find(".//{*}rootfile[@full-path]")
    if rootfile is None:
        raise ContentError("the book is damaged (it does not say where its contents are)")
    name = linked_name("", rootfile.get("full-path", ""))
    package = archive.parse(name)
    items = {item.get("id", ""): item for item in package.iter("{*}item")}
    spine = [items[key] for ref in package.iter("{*}itemref") if (key := ref.get("idref")) in items]
    if not spine:
        raise ContentError("the book is damaged (it lists no pages)")
    addresses = (_address_of_text(item, items) for item in spine)
    pages = dict.fromkeys(linked_name(name, address) for address in addresses if address)
    if not pages:
        raise ContentError("the book has no text, only pictures of its pages: run them through OCR")
    if pages.keys() & _encrypted(archive):
        raise ContentError("the book is locked against copying (DRM), so its text cannot be read")
    marked = PARAGRAPH.join(_read_page(archive.read(page)) for page in pages)
    title, author = (
        package.findtext(f"{{*}}metadata/{{*}}{n}") or "" for n in ("title", "creator")
    )
    return replace(lay_out(marked, title), author=" ".join(author.split()))


def _address_of_text(item: Element, items: dict[str, Element]) -> str:
    """The spine may list a picture or a recording, and name a page that stands in for it."""
    for candidate in (item, items.get(item.get("fallback", ""), item)):
        if _TYPE_OF_TEXT.search(candidate.get("media-type", "text/")):
            return candidate.get("href", "")
    return ""


def _read_page(data: bytes) -> str:
    text = decode(data, declared=declared_encoding(data)).text.replace("\0", " ")
    return extract_html(without_stray_bytes(text))[0]


def _encrypted(archive: Archive) -> set[str]:
    """Many a free book has such parts too, but only fonts."""
    if _ENCRYPTION not in archive:
        return set()
    references = archive.parse(_ENCRYPTION).iter("{*}CipherReference")
    return {linked_name("", reference.get("URI", "")) for reference in references}
