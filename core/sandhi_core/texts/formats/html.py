"""HTML, including the unclosed tags and entities of old e-text pages."""

import html
import re
from collections.abc import Mapping
from html.entities import html5

from lxml import etree

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import LINE, PARAGRAPH, Layout

_UNSHOWN = frozenset({"script", "style", "template", "svg", "select", "rp"})
_NOTE_CLASS = re.compile(r"\b(?:foot|end|side|rear)?notes?\b|noteref")
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"\d+|\b[ivxlc]+\b")
# A class such as has-footnotes or text-with-notes says what an element holds, not what it is.
_CLASS_OF_WRAPPER = re.compile(r"(?<!\S)(?:\S+?[-_])??(?:has|with|without|no|and|show|hide)[-_]\S+")
_WRAPPERS = frozenset({"html", "body", "main", "br"})
_LONGEST_PAGE_LABEL = 12
_CDATA = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.DOTALL)
_ENTITY = re.compile(r"&(\w{2,32};)")
_LINES = """address article caption center dd details dialog dir div dl dt fieldset figcaption
    figure form header hgroup legend li main menu search summary tbody tfoot thead tr"""
_BLOCK_NOTE = (PARAGRAPH + layout.NOTE, layout.END_NOTE + PARAGRAPH)
_INLINE_NOTE = (layout.INLINE_NOTE, layout.END_INLINE_NOTE)
_AROUND = {
    **dict.fromkeys(("p", "hr", "pre", "blockquote", "table", "ul", "ol"), (PARAGRAPH, PARAGRAPH)),
    **{f"h{level}": (PARAGRAPH + layout.heading(""), PARAGRAPH) for level in range(1, 7)},
    "section": (PARAGRAPH, PARAGRAPH),
    **dict.fromkeys(_LINES.split(), (LINE, LINE)),
    **dict.fromkeys(("td", "th"), (" ", " ")),
    **dict.fromkeys(("title", "aside", "nav", "footer"), _BLOCK_NOTE),
    **dict.fromkeys(("del", "s", "strike", "rt"), _INLINE_NOTE),
    "br": (LINE, ""),
}


class _Collector:
    """Receives the parser's events. No tree is built, so unclosed tags may nest to any depth."""

    def __init__(self, *, trusts_classes: bool) -> None:
        self.title = ""
        self._trusts_classes = trusts_classes
        self._pieces: list[str] = []
        self._closings: list[str] = []
        self._depths = dict.fromkeys((*_UNSHOWN, "pre", "title"), 0)
        self._after_break = False
        # The open page break: its depth, where its pieces begin, and its attributes.
        self._page_break: tuple[int, int, Mapping[str, str]] | None = None

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        opening, closing = _AROUND.get(tag, ("", ""))
        if self._trusts_classes and tag not in _WRAPPERS and _says_note(attributes):
            opening, closing = _BLOCK_NOTE if opening.strip() else _INLINE_NOTE
        elif not opening and tag not in _WRAPPERS and _is_hidden(attributes):
            opening, closing = _INLINE_NOTE
        if "pagebreak" in _kinds(attributes) and not self._page_break:
            self._page_break = len(self._closings), len(self._pieces) + 1, dict(attributes)
        self._pieces.append(PARAGRAPH if tag == "br" and self._after_break else opening)
        self._after_break = tag == "br"
        self._closings.append(closing)
        if tag in self._depths:
            self._depths[tag] += 1

    def end(self, tag: str) -> None:
        if self._page_break and self._page_break[0] == len(self._closings) - 1:
            self._turn_page(*self._page_break[1:])
        if self._closings:
            self._pieces.append(self._closings.pop())
        if self._depths.get(tag):
            self._depths[tag] -= 1

    def data(self, text: str) -> None:
        if any(self._depths[tag] for tag in _UNSHOWN):
            return
        text = layout.without_marks(text)
        if self._depths["title"]:
            self.title += text
        if self._depths["pre"]:
            text = layout.keeping_lines(text)
        self._pieces.append(text.replace("\n", " "))
        self._after_break &= text.isspace()

    def _turn_page(self, first: int, attributes: Mapping[str, str]) -> None:
        """The number that a page break shows is no text, and may stand inside a word."""
        self._page_break = None
        shown = layout.without_marks("".join(self._pieces[first:]))
        if len(shown) <= _LONGEST_PAGE_LABEL and _PAGE_NUMBER.search(shown):
            del self._pieces[first:]
        else:
            shown = ""
        names = [attributes.get("title"), attributes.get("aria-label"), shown, attributes.get("id")]
        if number := _PAGE_NUMBER.search(" ".join(filter(None, names))):
            self._pieces.insert(first, layout.page(number[0]))

    def close(self) -> str:
        return "".join(self._pieces + self._closings[::-1])


def read_html(text: str) -> Layout:
    """The reading view of a page."""
    view = layout.lay_out(*extract_html(text))
    main = view.notes.complement(len(view.text))
    if not any(view.text[start:end].strip() for start, end in main):  # a class on a wrapper
        return layout.lay_out(*extract_html(text, trusts_classes=False))
    return view


def extract_html(text: str, *, trusts_classes: bool = True) -> tuple[str, str]:
    """The words of a page with the marks of `layout`, and its title."""
    # libxml2 drops the CDATA of XHTML, and older versions know only the entities of HTML 4.
    text = _CDATA.sub(lambda section: html.escape(section[1]), text)
    text = _ENTITY.sub(_by_number, text)
    collector = _Collector(trusts_classes=trusts_classes)
    parser = etree.HTMLParser(target=collector, encoding="utf-8", no_network=True, huge_tree=True)  # type: ignore[arg-type]
    try:
        etree.fromstring(text.encode() or b" ", parser)
    except (etree.LxmlError, ValueError) as error:
        raise ContentError(f"its HTML is damaged: {error}") from error
    return collector.close(), collector.title


def _by_number(entity: re.Match[str]) -> str:
    return "".join(f"&#{ord(character)};" for character in html5.get(entity[1], "")) or entity[0]


def _kinds(attributes: Mapping[str, str]) -> str:
    return " ".join(attributes.get(name) or "" for name in ("class", "role", "epub:type"))


def _says_note(attributes: Mapping[str, str]) -> bool:
    return bool(_NOTE_CLASS.search(_CLASS_OF_WRAPPER.sub("", _kinds(attributes))))


def _is_hidden(attributes: Mapping[str, str]) -> bool:
    """Asked of inline elements only: a hidden block is mostly a tab or a fold that opens."""
    return "hidden" in attributes or bool(_HIDDEN.search(attributes.get("style") or ""))
