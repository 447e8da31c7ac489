"""Rich Text Format. The libraries for it drop footnotes, and keep deleted text as if it stood."""

import contextlib
import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import AnyStr

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import LINE, PARAGRAPH, Layout

MOST_DEPTH = 256

_TOKEN = re.compile(
    rb"\\(?P<word>[A-Za-z]{1,32})(?P<number>-?\d{1,10})? ?"
    rb"|(?P<hex>(?:\\'[0-9A-Fa-f]{2}[\r\n]*+)++)"
    rb"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)|[\r\n]+",
    re.DOTALL,
)
_CHARACTERS = {
    **dict.fromkeys(("line", "row", "nestrow"), LINE),
    **dict.fromkeys(("page", "sect", "column"), PARAGRAPH),
    **dict.fromkeys(("tab", "emspace", "enspace", "qmspace"), " "),
    **dict.fromkeys(("cell", "nestcell"), LINE),
    "emdash": "—", "endash": "–", "bullet": "•", "zwj": "\u200d", "zwnj": "\u200c",
    "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”",
    "~": "\u00a0", "_": "-", "\\": "\\", "{": "{", "}": "}",
}  # fmt: skip
_PARAGRAPH_ENDS = ("par", "\n", "\r")
_SETTING_ASIDE = ("deleted", "v", "strike", "striked")  # \v hides
_PAGE_PARTS = [part + side for part in ("header", "footer") for side in ("", "l", "r", "f")]
_CODE_PAGES = {"mac": "mac_roman", "pc": "cp437", "pca": "cp850"}
_CHARSETS = {
    0: "cp1252", 77: "mac_roman", 128: "cp932", 129: "cp949", 134: "cp936", 136: "cp950",
    161: "cp1253", 162: "cp1254", 163: "cp1258", 177: "cp1255", 178: "cp1256", 186: "cp1257",
    204: "cp1251", 222: "cp874", 238: "cp1250", 254: "cp437", 255: "cp850",
}  # fmt: skip


class _Role(Enum):
    TEXT = auto()
    NOTE = auto()
    UNSHOWN = auto()
    TITLE = auto()


# The groups that are not the text. Of those that begin with \*, only these are read at all.
_DESTINATIONS = {
    **dict.fromkeys(("footnote", "annotation", *_PAGE_PARTS), _Role.NOTE),
    **dict.fromkeys(
        """colortbl filetbl fldinst fonttbl info listtext nonshppict objdata pict pntext revtbl
        sn sv stylesheet tc upr xe""".split(),  # noqa: SIM905
        _Role.UNSHOWN,
    ),
    "title": _Role.TITLE,
    "ud": _Role.TEXT,  # the Unicode twin of what \upr holds
    "shpinst": None,  # holds the words of a text box
    "do": None,
}


@dataclass(frozen=True)
class _Group:
    """What holds until the closing brace."""

    role: _Role = _Role.TEXT
    role_of_twin: _Role = _Role.TEXT
    effects: frozenset[str] = frozenset()  # those of `_SETTING_ASIDE` that are on
    font: int | None = None
    fallback_length: int = 1  # how many bytes follow each \u for older readers


def read_rtf(data: bytes) -> Layout:
    """The reading view of a document."""
    start = data.find(b"{\\rtf", 0, 64)
    if start < 0:
        raise ContentError("it is damaged, or no RTF document")
    reader = _Reader()
    reader.read(data, start)
    return layout.lay_out(_paired(reader.pieces), _paired(reader.title))


def _paired(pieces: list[str]) -> str:
    """RTF counts in UTF-16, so a letter of Grantha comes as two halves."""
    return "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _as_utf8(data: bytes) -> str:
    with contextlib.suppress(UnicodeDecodeError):
        return data.decode()
    return ""


def _decoded(data: bytes, code_page: str) -> str:
    with contextlib.suppress(UnicodeDecodeError, LookupError):
        return data.decode(code_page)
    return data.decode("cp1252", "replace")


class _Reader:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.title: list[str] = []
        self._groups = [_Group()]
        self._code_page = "cp1252"
        self._font_pages: dict[int | None, str] = {}
        self._default_font: int | None = None
        self._to_skip = 0
        self._is_optional = False  # whether \* came last
        self._is_in_note = False
        self._is_paragraph_empty = False

    def read(self, data: bytes, place: int) -> None:
        while token := _TOKEN.match(data, place):
            place = token.end()
            if token["word"] == b"bin":
                place += max(0, int(token["number"] or 0))
            elif name := token["word"] or token["symbol"]:
                self._obey(name.decode("latin-1"), int(token["number"] or 1))
            elif token["brace"]:
                self._nest(opens=token["brace"] == b"{")
                if len(self._groups) == 1:
                    self._write("")
                    return
            elif token["hex"]:
                self._write_bytes(bytes.fromhex(token["hex"].replace(b"\\'", b"").decode()))
            elif token["text"]:
                self._write_bytes(token["text"], may_be_utf8=True)
        raise ContentError("the document is damaged (it ends too soon)")

    def _nest(self, *, opens: bool) -> None:
        self._to_skip, self._is_optional = 0, False
        if not opens:
            self._groups.pop()
        elif len(self._groups) > MOST_DEPTH:
            raise ContentError(f"its RTF is nested more than {MOST_DEPTH} deep")
        else:
            self._groups.append(self._groups[-1])

    def _obey(self, name: str, number: int) -> None:
        is_optional, self._is_optional = self._is_optional, name == "*"
        if name == "u":
            self._write(layout.without_marks(chr(number % 0x10000)))
            self._to_skip = self._groups[-1].fallback_length
        elif name in _DESTINATIONS or is_optional:
            self._enter(name)
        elif name in _CHARACTERS and self._to_skip:
            self._to_skip -= 1
        elif name in _CHARACTERS:
            self._write(_CHARACTERS[name])
        elif name in _PARAGRAPH_ENDS:
            self._write(PARAGRAPH if self._is_paragraph_empty else LINE)
            self._is_paragraph_empty = True
        else:
            self._set(name, number)

    def _enter(self, destination: str) -> None:
        group = self._groups[-1]
        role = _DESTINATIONS.get(destination, _Role.UNSHOWN) or group.role
        if destination == "ud":
            role = group.role_of_twin
        elif group.role is _Role.UNSHOWN and role is _Role.NOTE:
            role = _Role.UNSHOWN
        self._change(role=role, role_of_twin=group.role)

    def _set(self, name: str, number: int) -> None:
        match name:
            case "uc":
                self._change(fallback_length=max(0, number))
            case "f":
                self._change(font=number)
            case _ if name in _SETTING_ASIDE:
                effects = self._groups[-1].effects
                self._change(effects=effects | {name} if number else effects - {name})
            case "plain":
                self._change(effects=frozenset(), font=None)
            case "deff":
                self._default_font = number
            case "fcharset" if number in _CHARSETS:
                self._font_pages[self._groups[-1].font] = _CHARSETS[number]
            case "cpg":
                self._font_pages[self._groups[-1].font] = f"cp{number}"
            case "ansicpg":
                self._code_page = f"cp{number}"
            case _:
                self._code_page = _CODE_PAGES.get(name, self._code_page)

    def _change(self, **changes: object) -> None:
        self._groups[-1] = replace(self._groups[-1], **changes)  # type: ignore[arg-type]

    def _write_bytes(self, data: bytes, *, may_be_utf8: bool = False) -> None:
        """Bytes beyond ASCII ought to be escaped. A program that does not is mostly using UTF-8."""
        font = self._groups[-1].font
        page = self._font_pages.get(self._default_font if font is None else font, self._code_page)
        if may_be_utf8 and (text := _as_utf8(data)):
            text = self._after_fallback(text)
        else:
            text = _decoded(self._after_fallback(data), page)
        self._write(layout.without_marks(text))

    def _after_fallback(self, data: AnyStr) -> AnyStr:
        """Pass over what stands for the last \\u in older readers."""
        skipped, self._to_skip = self._to_skip, max(0, self._to_skip - len(data))
        return data[skipped:]

    def _write(self, text: str) -> None:
        group = self._groups[-1]
        if group.role is _Role.TITLE:
            self.title.append(text)
        elif group.role is not _Role.UNSHOWN:
            is_note = group.role is _Role.NOTE or bool(group.effects)
            if is_note != self._is_in_note:
                self.pieces.append(layout.INLINE_NOTE if is_note else layout.END_INLINE_NOTE)
                self._is_in_note = is_note
            self.pieces.append(text)
            self._is_paragraph_empty &= not text.strip()
