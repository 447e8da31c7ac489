"""HTML, including the unclosed tags and entities of old e-text pages."""

import re
from collections.abc import Mapping

from lxml import etree

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import LINE, PARAGRAPH, Layout

_UNSHOWN = frozenset({"script", "style", "template", "svg", "select"})
_NOTE_CLASS = re.compile(r"\b(?:foot|end|side)?notes?\b|noteref")
_BLOCK_NOTE = (PARAGRAPH + layout.NOTE, layout.END_NOTE + PARAGRAPH)
_INLINE_NOTE = (layout.INLINE_NOTE, layout.END_INLINE_NOTE)
_AROUND = {
    **dict.fromkeys(("p", "hr", "pre", "blockquote", "table", "ul", "ol"), (PARAGRAPH, PARAGRAPH)),
    **dict.fromkeys(("h1", "h2", "h3", "h4", "h5", "h6", "section"), (PARAGRAPH, PARAGRAPH)),
    **dict.fromkeys(("div", "li", "tr", "dt", "dd", "center", "summary"), (LINE, LINE)),
    **dict.fromkeys(("td", "th"), (" ", " ")),
    **dict.fromkeys(("title", "aside", "nav", "footer"), _BLOCK_NOTE),
    **dict.fromkeys(("del", "s", "strike", "rt"), _INLINE_NOTE),
    "br": (LINE, ""),
}


class _Collector:
    """Receives the parser's events. No tree is built, so unclosed tags may nest to any depth."""

    def __init__(self) -> None:
        self.title = ""
        self._pieces: list[str] = []
        self._closings: list[str] = []
        self._depths = dict.fromkeys((*_UNSHOWN, "pre", "title"), 0)
        self._after_break = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        opening, closing = _AROUND.get(tag, ("", ""))
        if _NOTE_CLASS.search(attributes.get("class") or "") and tag != "br":
            opening, closing = _BLOCK_NOTE if opening.strip() else _INLINE_NOTE
        self._pieces.append(PARAGRAPH if tag == "br" and self._after_break else opening)
        self._after_break = tag == "br"
        self._closings.append(closing)
        if tag in self._depths:
            self._depths[tag] += 1

    def end(self, tag: str) -> None:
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

    def close(self) -> str:
        return "".join(self._pieces + self._closings[::-1])


def read_html(text: str) -> Layout:
    """The reading view of a page."""
    collector = _Collector()
    parser = etree.HTMLParser(target=collector, encoding="utf-8", no_network=True, huge_tree=True)  # type: ignore[arg-type]
    try:
        etree.fromstring(text.encode() or b" ", parser)
    except (etree.LxmlError, ValueError) as error:
        raise ContentError(f"its HTML is damaged: {error}") from error
    return layout.lay_out(collector.close(), collector.title)
