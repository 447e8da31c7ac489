"""Opens a file of any supported kind as a `Document`."""

import re
import stat
from dataclasses import replace
from pathlib import Path

from sandhi_core.texts import conventions
from sandhi_core.texts.detect.scheme import detect_scheme
from sandhi_core.texts.document import Document, Storage
from sandhi_core.texts.errors import ContentError, ReadError
from sandhi_core.texts.files.decoding import decode
from sandhi_core.texts.files.limits import check_size
from sandhi_core.texts.files.line_ends import line_ends_of, with_newlines
from sandhi_core.texts.formats.layout import Layout
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references import find_references
from sandhi_core.texts.scripts.schemes import Scheme

_FORMATS = {
    **dict.fromkeys((".txt", ".text", ".csx", ".utf8"), "plain"),
    **dict.fromkeys((".xml", ".tei"), "xml"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **dict.fromkeys((".md", ".markdown"), "markdown"),
    **dict.fromkeys((".docx", ".odt"), "office"),
    ".itx": "itx",
    ".dn": "dn",
}
TEXT_SUFFIXES = frozenset(_FORMATS)

_SCHEME_OF_FORMAT = {"itx": Scheme.ITRANS, "dn": Scheme.VELTHUIS}
_ZIP = b"PK\x03\x04"
_REFUSED = {
    b"%PDF-": "it is a PDF, which cannot be searched: save its text as plain text first",
    b"\xd0\xcf\x11\xe0": "it is an old or encrypted Word document: save it as .docx first",
    b"{\\rtf": "it is an RTF document: save it as .docx or as plain text first",
    b"\x1f\x8b": "it is a compressed file: unpack it first",
}
_DECLARED_ENCODING = regex(rb"""<(?:\?xml|meta)[^<>]*(?:encoding|charset)=["']?([\w-]+)""", re.I)
_HTML_START = regex(r"\s*(?:<\?xml[^<>]*>\s*)?<(?:!doctype\s+)?html\b", re.IGNORECASE)
_XML_START = regex(r"\s*<(?:\?xml|TEI)\b")
_WELL_COVERED = 0.7


def read_document(
    path: Path | str, *, scheme: Scheme | None = None, encoding: str | None = None
) -> Document:
    """Read a file, detecting the scheme and encoding unless given. Raises `ReadError`."""
    path = Path(path)
    try:
        data = _read_bytes(path)
    except ContentError as error:
        raise ReadError(path, str(error)) from error
    except (OSError, ValueError) as error:
        raise ReadError(path, cause_of(error)) from error
    return document_from_bytes(data, path, scheme=scheme, encoding=encoding)


def document_from_bytes(
    data: bytes, path: Path, *, scheme: Scheme | None = None, encoding: str | None = None
) -> Document:
    """The document that a file of this name and content is. Raises `ReadError`."""
    try:
        return _interpret(data, path, scheme, encoding)
    except ContentError as error:
        raise ReadError(path, str(error)) from error
    except MemoryError as error:
        raise ReadError(path, "there is not enough memory to read it") from error


def document_from_text(
    text: str, *, path: Path | None = None, title: str = "", scheme: Scheme | None = None
) -> Document:
    """The document for text in an editor, with the same offsets, read as a plain file would be."""
    return _assemble(Layout(text, title), path, scheme)


def cause_of(error: OSError | ValueError) -> str:
    """Why the system could not open a file, in words for the user."""
    if isinstance(error, FileNotFoundError):
        return "there is no such file or folder"
    return (getattr(error, "strerror", None) or str(error)).lower()


def digest_of(data: bytes) -> bytes:
    """A fingerprint that shows whether a file has changed."""
    import hashlib

    return hashlib.sha256(data).digest()


def _read_bytes(path: Path) -> bytes:
    status = path.stat()
    if stat.S_ISDIR(status.st_mode):
        raise ContentError("it is a folder, not a file")
    if not stat.S_ISREG(status.st_mode):
        raise ContentError("it is not a regular file")
    check_size(status.st_size)
    return path.read_bytes()


def _interpret(data: bytes, path: Path, scheme: Scheme | None, encoding: str | None) -> Document:
    for signature, cause in _REFUSED.items():
        if data.startswith(signature):
            raise ContentError(cause)
    kind = _FORMATS.get(path.suffix.lower())
    if kind == "office" or data.startswith(_ZIP):
        from sandhi_core.texts.formats.office import read_office

        return replace(_assemble(read_office(data), path, scheme), editable=False)

    declared = _DECLARED_ENCODING.search(data, 0, 1024)
    decoded = decode(data, encoding, declared[1].decode() if declared else None)
    text = with_newlines(decoded.text)
    if kind in (None, "xml") and _HTML_START.match(text):
        kind = "html"
    elif kind is None:
        kind = "xml" if _XML_START.match(text) else "plain"
    if kind == "plain":
        storage = Storage(decoded.has_bom, line_ends_of(decoded.text), digest_of(data))
        document = _assemble(Layout(text), path, scheme)
        return replace(document, encoding=decoded.encoding, storage=storage)
    document = _assemble(_read_markup(kind, text), path, scheme, _SCHEME_OF_FORMAT.get(kind))
    return replace(document, encoding=decoded.encoding, editable=False)


def _read_markup(kind: str, text: str) -> Layout:
    """Each reader is imported when first needed: lxml alone would double the start-up time."""
    if kind == "xml":
        from sandhi_core.texts.formats.tei import read_tei

        return read_tei(text)
    if kind == "html":
        from sandhi_core.texts.formats.html import read_html

        return read_html(text)
    if kind == "markdown":
        from sandhi_core.texts.formats.markdown import read_markdown

        return read_markdown(text)
    from sandhi_core.texts.formats.tex import read_dn, read_itx

    return read_itx(text) if kind == "itx" else read_dn(text)


def _assemble(
    layout: Layout, path: Path | None, scheme: Scheme | None, usual_scheme: Scheme | None = None
) -> Document:
    text = layout.text
    notes = layout.notes | conventions.find_notes(text)
    rivals: tuple[Scheme, ...] = ()
    if scheme is None:
        main = (notes | layout.labels).complement(len(text))
        usual_scheme = Scheme.SLP1 if conventions.is_cologne(text) else usual_scheme
        scheme, rivals = detect_scheme(text, main, usual_scheme)
    references = layout.references
    if references.covered(len(text)) <= _WELL_COVERED * len(text):
        references = references.filled_from(find_references(text))
    return Document(
        path=path,
        title=layout.title or (path.stem if path else ""),
        text=text,
        scheme=scheme,
        rival_schemes=rivals,
        notes=notes,
        references=references.filled_from(layout.sections),
        labels=layout.labels,
        soft_breaks=layout.soft_breaks,
    )
