"""Bytes to text and back, in the encodings that e-texts come in."""

import codecs
import re
from dataclasses import dataclass
from functools import cache

from sandhi_core.texts.detect.likelihood import oddities
from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.scripts.spelling import read_ascii

# The encodings that are recognised, with the names that people know them by.
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16 LE",
    "utf-16-be": "UTF-16 BE",
    "utf-32-le": "UTF-32 LE",
    "utf-32-be": "UTF-32 BE",
    "csx": "CSX",
    "cp1252": "Windows-1252",
}
BOM = "\ufeff"

# UTF-32 comes first: its little-endian BOM begins like that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_PIECE = 1 << 20
_HEAD = 4096
_FEW_BYTES = 10
_CSX_LETTERS = {
    **dict(zip(range(226, 251), "ĀīĪūŪṛṚṝṜḷḶḹḸṅṄṭṬḍḌṇṆśŚṣṢ", strict=True)),
    167: "ṁ",
    224: "ā",
    252: "ṃ",
    253: "Ṃ",
    254: "ḥ",
    255: "Ḥ",
}
_UNEXPECTED = regex(
    "[^\t\n\r -~\xa0-\u036f\u0900-\u0dff\u1cd0-\u1eff\u2000-\u206f\U00011180-\U0001137f]"
)
_CONTROL = regex("[\x00-\x08\x0e-\x19\x1c-\x1f]")
# One Indic word in UTF-16 has no zero byte, but other control bytes, or those of surrogates.
_SIGN_OF_WIDE = regex(rb"[\x00-\x08\x0b\x0c\x0e-\x1f\xd8]")
_WORD_WITH_HIGH_BYTE = regex(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*")
_DECLARED = regex(rb"""<(?:\?xml|meta)[^<>]*(?:encoding|charset)=["']?([\w-]+)""", re.IGNORECASE)
_STRAY_BYTE = regex("[\udc80-\udcff]")
_NOT_FOR_FILES = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "undefined")


@dataclass(frozen=True)
class Decoded:
    """A file's text without its byte-order mark.

    A stray byte in UTF-8 is kept as a lone surrogate, which `encode` turns into that byte again.
    """

    text: str
    encoding: str
    has_bom: bool
    has_stray_bytes: bool


def encoding_named(name: str) -> str:
    """The one name that is used here for an encoding. Raises `ContentError` for no encoding."""
    if name.lower() == "csx":
        return "csx"
    try:
        canonical = codecs.lookup(name).name
        "".encode(canonical)
    except (LookupError, ValueError):
        canonical = "undefined"
    if canonical in _NOT_FOR_FILES:
        raise ContentError(f"“{name}” is no known encoding (try {', '.join(ENCODINGS)})")
    return canonical.removesuffix("-sig")


def declared_encoding(data: bytes) -> str | None:
    """What the start of an XML or HTML file says."""
    declared = _DECLARED.search(data, 0, 1024)
    return declared[1].decode() if declared else None


def without_stray_bytes(text: str) -> str:
    """With U+FFFD for each of them, for a text that is not saved."""
    return _STRAY_BYTE.sub("\ufffd", text)


def decode(data: bytes, encoding: str | None = None, declared: str | None = None) -> Decoded:
    """Decode a file. `encoding` is the user's choice, and `declared` what the file says."""
    encoding = _with_byte_order(encoding_named(encoding), data) if encoding else None
    encoding = encoding or _by_bom(data) or _wide_without_bom(data)
    text = _valid_utf8(data) if encoding in (None, "utf-8") else None
    encoding = encoding or (_narrow_encoding(data, declared) if text is None else "utf-8")
    has_stray_bytes = text is None and encoding == "utf-8"
    text = _decode_as(data, encoding) if text is None else text
    _refuse_binary(text if b"\0" in data else text[:_HEAD])
    return Decoded(text.removeprefix(BOM), encoding, text.startswith(BOM), has_stray_bytes)


def encode(text: str, encoding: str) -> bytes:
    """Raises `UnicodeEncodeError` for a character that the encoding lacks."""
    if encoding in ("csx", "cp1252"):
        return codecs.charmap_encode(text, "strict", codecs.charmap_build(_page(encoding)))[0]
    return text.encode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")


@cache
def _page(encoding: str) -> str:
    """The character for each byte. Every byte has one, so that any file is saved as it was."""
    if encoding == "csx":
        return "".join(_CSX_LETTERS.get(b) or bytes([b]).decode("cp437") for b in range(256))
    return "".join(bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(256))


def _decode_as(data: bytes, encoding: str) -> str:
    if encoding in ("csx", "cp1252"):
        return codecs.charmap_decode(data, "strict", _page(encoding))[0]
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding == "utf-8" and _is_mostly_utf8(data):
            return data.decode(encoding, "surrogateescape")
        _refuse_binary(data[:_HEAD].decode(encoding, "ignore"))
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ContentError(
            f"line {line} is not valid {ENCODINGS.get(encoding, encoding)}: "
            "the file is damaged, or in another encoding"
        ) from error


def _by_bom(data: bytes) -> str | None:
    return next((name for name in ("utf-8", *_WIDE) if data.startswith(BOM.encode(name))), None)


def _with_byte_order(encoding: str, data: bytes) -> str:
    if encoding not in ("utf-16", "utf-32"):
        return encoding
    found = _by_bom(data) or _wide_without_bom(data) or ""
    return found if found.startswith(encoding) else f"{encoding}-le"


def _wide_without_bom(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the start then reads as Latin or Indic letters."""
    head = data[:_HEAD]
    if not _SIGN_OF_WIDE.search(head):
        return None
    for encoding in _WIDE:
        text = head.decode(encoding, "replace")
        has_letters = any(character.isalpha() for character in text) or b"\0" in head
        if has_letters and 10 * len(_UNEXPECTED.findall(text)) < len(text):
            return encoding
    return None


def _valid_utf8(data: bytes) -> str | None:
    """Valid UTF-8 is UTF-8, whatever is declared: nothing else is that by accident."""
    try:
        # In pieces, because no other thread runs during one call.
        pieces = (data[start : start + _PIECE] for start in range(0, len(data), _PIECE))
        return "".join(codecs.iterdecode(pieces, "utf-8"))
    except UnicodeDecodeError:
        return None


def _narrow_encoding(data: bytes, declared: str | None) -> str:
    if _is_mostly_utf8(data):
        return "utf-8"
    return _usable(declared) or ("csx" if _is_csx(data) else "cp1252")


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether its good characters beyond ASCII outnumber its stray bytes. A BOM counts for many."""
    lenient = data.decode("utf-8", "replace")
    faults = lenient.count("\ufffd")
    sound = len(lenient) - len(lenient.encode("ascii", "ignore")) - faults
    return sound + _FEW_BYTES * lenient.startswith(BOM) > faults


def _usable(declared: str | None) -> str | None:
    """A declared code page, unless it is one that CSX files also claim for want of their own."""
    try:
        name = encoding_named(declared or "ascii")
    except ContentError:
        return None
    return None if name in ("ascii", "iso8859-1", "cp1252") or name.startswith("utf") else name


def _is_csx(data: bytes) -> bool:
    """Whether most words with a byte beyond ASCII are good Sanskrit when read as CSX."""
    balance = 0
    for _, match in zip(range(400), _WORD_WITH_HIGH_BYTE.finditer(data), strict=False):
        word = _decode_as(match[0], "csx")
        usual_case = word[1:].islower() or word.isupper() or word.islower()
        slp1 = read_ascii(word.replace("ṁ", "ṃ"), Scheme.IAST)
        if len(word) > 1:
            balance += 1 if usual_case and not oddities(slp1) else -1
    return balance > 0


def _refuse_binary(text: str) -> None:
    """A text may have a control character here and there, as some programs leave them."""
    head = text[:_HEAD]
    if text.count("\0") > 2 + len(text) // 50 or len(_CONTROL.findall(head)) > 2 + len(head) // 50:
        raise ContentError("it is a binary file, not a text")
