"""The formats that are read, and how a file's format is told."""

import importlib
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from sandhi_core.texts.breaks import Breaks, find_cell_ends, find_wraps
from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats.layout import Layout
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.schemes import Scheme


@dataclass(frozen=True)
class Format:
    """A kind of file. One without a reader is plain text, which is shown as it is."""

    suffixes: tuple[str, ...]
    reader: str = ""  # a module of this package, and its function
    find_breaks: Callable[[str], Breaks] | None = find_wraps  # None where the markup tells
    scheme: Scheme | None = None  # the ASCII scheme that such files use

    @property
    def is_plain(self) -> bool:
        """Whether the file's own text is searched, and can be edited."""
        return not self.reader

    @property
    def is_table(self) -> bool:
        return self is _TABLE

    def read(self, content: str | bytes) -> Layout:
        """A reader is imported when first needed: lxml alone would double the start-up time."""
        module, function = self.reader.split(".")
        read = getattr(importlib.import_module(f"{__package__}.{module}"), function)
        layout: Layout = read(content)
        return layout


_PLAIN = Format((".txt", ".text", ".csx", ".utf8"))
_TABLE = Format((".csv", ".tsv"), find_breaks=find_cell_ends)
_XML = Format((".xml", ".tei"), "tei.read_tei", None)
_HTML = Format((".html", ".htm", ".xhtml"), "html.read_html")
_JSON = Format((".json", ".jsonl", ".ndjson"), "json.read_json", None)
_TEXT_FORMATS = (
    *(_PLAIN, _TABLE, _XML, _HTML, _JSON),
    Format((".md", ".markdown"), "markdown.read_markdown"),
    Format((".itx",), "tex.read_itx", scheme=Scheme.ITRANS),
    Format((".dn",), "tex.read_dn", scheme=Scheme.VELTHUIS),
    Format((".tex", ".ltx"), "latex.read_latex"),
    Format((".conllu",), "conllu.read_conllu", None),
)
# These get bytes, and are known by how they begin as well.
_BINARY_FORMATS = {
    b"PK\x03\x04": Format((".docx", ".odt", ".epub"), "zipped.read_zipped"),
    b"%PDF-": Format((".pdf",), "pdf.read_pdf"),
    b"{\\rtf": Format((".rtf",), "rtf.read_rtf"),
}
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "it is an old or encrypted Word document: save it as .docx first",
    b"\x1f\x8b": "it is a compressed file: unpack it first",
}
_BY_SUFFIX = {
    s: kind for kind in (*_TEXT_FORMATS, *_BINARY_FORMATS.values()) for s in kind.suffixes
}
TEXT_SUFFIXES = frozenset(_BY_SUFFIX)

_HTML_START = regex(r"\s*(?:<\?xml[^<>]*>\s*)?<(?:!doctype\s+)?html\b", re.IGNORECASE)
_XML_START = regex(r"\s*<(?:\?xml|TEI)\b")
# A file that has such a suffix, but no sign of that markup, is plain text.
_SIGNS_OF_MARKUP = {
    _XML: regex(r"\A\s*+(?:<|\Z)|</"),
    _HTML: regex(r"<[A-Za-z!/]|&#?\w+;"),
    _JSON: regex(r'\A\s*+(?:[\[{"]|\Z)|":'),
}


def binary_format(data: bytes, path: Path) -> Format | None:
    """The format of a file that is not to be decoded as a whole. Raises `ContentError`."""
    for signature, cause in _REFUSED.items():
        if data.startswith(signature):
            raise ContentError(cause)
    for signature, kind in _BINARY_FORMATS.items():
        if data.startswith(signature):
            return kind
    named = _BY_SUFFIX.get(path.suffix.lower())
    return named if named in _BINARY_FORMATS.values() else None


def text_format(text: str, path: Path) -> Format:
    """The format of any other file."""
    named = _BY_SUFFIX.get(path.suffix.lower())
    if named in (None, _XML) and _HTML_START.match(text):
        return _HTML
    if named in _SIGNS_OF_MARKUP and not _SIGNS_OF_MARKUP[named].search(text):
        return _PLAIN
    return named or (_XML if _XML_START.match(text) else _PLAIN)


def plain_format(path: Path | None) -> Format:
    """The format of a text in the editor."""
    return _TABLE if path and path.suffix.lower() in _TABLE.suffixes else _PLAIN
