"""Saves edited text so that what was not edited stays byte for byte."""

import unicodedata
from dataclasses import replace
from pathlib import Path

from sandhi_core.system.files import UnwritableError, write_atomically
from sandhi_core.texts.document import Document, Storage
from sandhi_core.texts.errors import ChangedOnDiskError, ReadOnlyFormatError, UnencodableError
from sandhi_core.texts.files.decoding import (
    BOM,
    ENCODINGS,
    encode,
    encoding_named,
    without_stray_bytes,
)
from sandhi_core.texts.files.line_ends import line_ends_of, restore_line_ends, with_newlines
from sandhi_core.texts.files.reading import cause_of, digest_of, document_from_text


def save_document(
    document: Document,
    new_text: str,
    path: Path | None = None,
    *,
    encoding: str | None = None,
    overwrite_changed: bool = False,
) -> Document:
    """Write plain text to the document's file or to `path`, and return the document as saved.

    Raises `UnencodableError`, `UnwritableError` (or its `DiskFullError`), `ChangedOnDiskError`
    or `ReadOnlyFormatError`. The file is then as it was.
    """
    path = path or document.path
    if path is None:
        raise UnwritableError("The text has no file yet. Choose one with Save As.")
    if _is_own_file(document, path):
        if not document.editable:
            raise ReadOnlyFormatError(
                f"{path}: saving would lose its markup. Save the text under another name."
            )
        if not overwrite_changed and has_changed_on_disk(document):
            raise ChangedOnDiskError(f"{path}: another program has changed it since it was opened.")

    encoding, has_bom = _encoding_for(document, encoding)
    text = with_newlines(new_text)
    written = restore_line_ends(text, document.text, document.storage.line_ends)
    data = _encode(BOM * has_bom + written, encoding, path, new_text)
    write_atomically(path, data)
    # A scheme is kept only if there was Sanskrit to tell it from.
    saved = document_from_text(text, path=path, scheme=document.scheme if document.text else None)
    storage = Storage(has_bom, line_ends_of(written), digest_of(data))
    return replace(saved, encoding=encoding, storage=storage)


def has_changed_on_disk(document: Document) -> bool:
    """Whether the file holds other bytes than were read. A deleted file has nothing to lose."""
    if document.path is None or document.storage.digest is None:
        return False
    try:
        return digest_of(document.path.read_bytes()) != document.storage.digest
    except FileNotFoundError:
        return False
    except OSError as error:
        raise UnwritableError(f"{document.path}: {cause_of(error)}") from error


def _is_own_file(document: Document, path: Path) -> bool:
    try:
        return document.path is not None and path.samefile(document.path)
    except (OSError, ValueError):
        return False


def _encoding_for(document: Document, chosen: str | None) -> tuple[str, bool]:
    """The encoding to write, and whether with a byte-order mark."""
    own = document.encoding if document.editable else "utf-8"
    encoding = encoding_named(chosen) if chosen else own
    if encoding in ("utf-16", "utf-32"):
        encoding = own if own.startswith(encoding) else f"{encoding}-le"
    if encoding == own:
        return encoding, document.storage.has_bom
    return encoding, encoding.startswith(("utf-16", "utf-32"))


def _encode(written: str, encoding: str, path: Path, text: str) -> bytes:
    try:
        return encode(written, encoding)
    except UnicodeEncodeError as error:
        character = written[error.start]
        position = text.find(character)
        line = text.count("\n", 0, position) + 1
        name = unicodedata.name(character, f"U+{ord(character):04X}").lower()
        shown = f"“{character}” ({name})" if character.isprintable() else name
        if without_stray_bytes(character) != character:
            shown = "the stray byte"
        raise UnencodableError(
            f"{path}: {ENCODINGS.get(encoding, encoding)} cannot hold {shown} in line {line}.",
            position,
        ) from error
