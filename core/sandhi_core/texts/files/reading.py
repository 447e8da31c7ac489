"""Opens a file of any supported kind as a `Document`."""

import stat
from dataclasses import replace
from pathlib import Path

from sandhi_core.texts import conventions
from sandhi_core.texts.detect.scheme import detect_scheme
from sandhi_core.texts.document import Document, Storage
from sandhi_core.texts.errors import ContentError, ReadError
from sandhi_core.texts.files.decoding import declared_encoding, decode, without_stray_bytes
from sandhi_core.texts.files.limits import check_size
from sandhi_core.texts.files.line_ends import line_ends_of, with_newlines
from sandhi_core.texts.formats.layout import Layout
from sandhi_core.texts.formats.registry import Format, binary_format, plain_format, text_format
from sandhi_core.texts.notice import Cause
from sandhi_core.texts.references.placing import place_references
from sandhi_core.texts.references.records import table_markup
from sandhi_core.texts.references.titles import read_title
from sandhi_core.texts.scripts.schemes import Scheme


def read_document(
    path: Path | str, *, scheme: Scheme | None = None, encoding: str | None = None
) -> Document:
    """Read a file, detecting the scheme and encoding unless given. Raises `ReadError`."""
    path = Path(path)
    try:
        data = read_bytes(path)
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
    return _assemble(Layout(text, title), plain_format(path), path, scheme)


def cause_of(error: OSError | ValueError) -> str:
    """Why the system could not open a file, in words for the user."""
    if isinstance(error, FileNotFoundError):
        return "there is no such file or folder"
    return (getattr(error, "strerror", None) or str(error)).lower()


def digest_of(data: bytes) -> bytes:
    """A fingerprint that shows whether a file has changed."""
    import hashlib

    return hashlib.sha256(data).digest()


def read_bytes(path: Path) -> bytes:
    """Those of a regular file that is within the limit of size."""
    status = path.stat()
    if stat.S_ISDIR(status.st_mode):
        raise ContentError("it is a folder, not a file")
    if not stat.S_ISREG(status.st_mode):
        raise ContentError("it is not a regular file")
    check_size(status.st_size)
    return path.read_bytes()


def _interpret(data: bytes, path: Path, scheme: Scheme | None, encoding: str | None) -> Document:
    if binary := binary_format(data, path):
        return replace(_assemble(binary.read(data), binary, path, scheme), editable=False)

    decoded = decode(data, encoding, declared_encoding(data))
    text = with_newlines(decoded.text)
    kind = text_format(text, path)
    if kind.is_plain:
        storage = Storage(decoded.has_bom, line_ends_of(decoded.text), digest_of(data))
        document = _assemble(Layout(text), kind, path, scheme)
        return replace(document, encoding=decoded.encoding, storage=storage)
    text = text.replace("\0", " ")  # at which a parser may stop without a word
    if decoded.has_stray_bytes:
        layout = kind.read(without_stray_bytes(text)).with_loss(Cause.STRAY_BYTES, "\ufffd")
    else:
        layout = kind.read(text)
    return replace(_assemble(layout, kind, path, scheme), encoding=decoded.encoding, editable=False)


def _assemble(layout: Layout, kind: Format, path: Path | None, scheme: Scheme | None) -> Document:
    text = layout.text
    notes = layout.notes | conventions.find_notes(text)
    rivals: tuple[Scheme, ...] = ()
    is_scheme_guessed = scheme is None
    if scheme is None:
        main = (notes | layout.labels).complement(len(text))
        usual_scheme = Scheme.SLP1 if conventions.is_cologne(text) else kind.scheme
        scheme, rivals = detect_scheme(text, main, usual_scheme)
    works = read_title(layout.title, layout.author, layout.commentators)
    markup = table_markup(text) if kind.is_table else layout.markup
    placed = place_references(text, scheme, works, markup, notes, layout.labels)
    return Document(
        path=path,
        title=layout.title or (path.stem if path else ""),
        text=text,
        scheme=scheme,
        rival_schemes=rivals,
        is_scheme_guessed=is_scheme_guessed,
        notes=notes,
        references=placed.references,
        verses=placed.verses,
        written_labels=placed.labels,
        headings=layout.headings,
        author=layout.author,
        edition=layout.edition,
        labels=layout.labels,
        breaks=kind.find_breaks(text) if kind.find_breaks else layout.breaks,
        losses=layout.losses,
    )
