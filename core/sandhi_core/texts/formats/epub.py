"""EPUB: web pages in a zip archive, read in the order of its spine."""

from dataclasses import replace

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.decoding import declared_encoding, decode, without_stray_bytes
from sandhi_core.texts.formats.archive import Archive, linked_name
from sandhi_core.texts.formats.html import extract_html
from sandhi_core.texts.formats.layout import PARAGRAPH, Layout, lay_out

CONTAINER = "META-INF/container.xml"
_ENCRYPTION = "META-INF/encryption.xml"


def read_epub(archive: Archive) -> Layout:
    """The reading view of a book."""
    rootfile = archive.parse(CONTAINER).find(".//{*}rootfile[@full-path]")
    if rootfile is None:
        raise ContentError("the book is damaged (it does not say where its contents are)")
    name = linked_name("", rootfile.get("full-path", ""))
    package = archive.parse(name)
    addresses = {item.get("id"): item.get("href", "") for item in package.iter("{*}item")}
    spine = (addresses.get(item.get("idref"), "") for item in package.iter("{*}itemref"))
    pages = dict.fromkeys(linked_name(name, address) for address in spine if address)
    if not pages:
        raise ContentError("the book is damaged (it lists no pages)")
    if pages.keys() & _encrypted(archive):
        raise ContentError("the book is locked against copying (DRM), so its text cannot be read")
    marked = PARAGRAPH.join(_read_page(archive.read(page)) for page in pages)
    title, author = (
        package.findtext(f"{{*}}metadata/{{*}}{n}") or "" for n in ("title", "creator")
    )
    return replace(lay_out(marked, title), author=" ".join(author.split()))


def _read_page(data: bytes) -> str:
    text = decode(data, declared=declared_encoding(data)).text
    return extract_html(without_stray_bytes(text))[0]


def _encrypted(archive: Archive) -> set[str]:
    """Many a free book has such parts too, but only fonts."""
    if _ENCRYPTION not in archive:
        return set()
    references = archive.parse(_ENCRYPTION).iter("{*}CipherReference")
    return {linked_name("", reference.get("URI", "")) for reference in references}
