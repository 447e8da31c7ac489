"""Markdown, with the front matter and glosses of the collections that are kept in it.

Lines stay as they are, since they are verse lines, and unpaired emphasis is dropped as well:
it often begins or ends inside a word, where CommonMark would not see it.
"""

import html
import re

from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import END_NOTE, NOTE, Layout

_FRONT_MATTER = re.compile(
    r"(\+\+\+|---)[ \t]*\n(?=[\w\"\[-]+ *[:=\]]|\1)(.*?)^\1[ \t]*$", re.S | re.M
)
_TITLE = re.compile(r"^title *[:=] *[\"']?([^\n\"']*)", re.MULTILINE)
_INLINE_NOTE = rf"{layout.INLINE_NOTE}\1{layout.END_INLINE_NOTE}"
_REWRITES = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        (r"^\[\^([^\]\n]{1,40})\]:(.*(?:\n(?: {4}|\t).*)*)", rf"{NOTE}\1.\2{END_NOTE}"),
        (r"\[\^([^\]\n]{1,40})\]", _INLINE_NOTE),
        (r"\+\+\+\(((?:[^+]|\+(?!\+\+)){0,2000}?)\)\+\+\+", _INLINE_NOTE),
        (r"<!--((?:[^<-]|-(?!->)|<(?!!--))*+)-->", _INLINE_NOTE),
        (r"~~([^~\n]+)~~", _INLINE_NOTE),
        (r"<summary>([^<]*)</summary>", rf"\n{NOTE}\1{END_NOTE}\n"),
        (r"^\[[^\]\n]{1,80}\]: .*|^(?:```|~~~).*|^ {0,3}(?:[-*_=] *){3,}+$", ""),
        (r"!?\[([^\[\]\n]*)\]\([^()\s]*[/.#][^()\n]*\)", r"\1"),
        (r"<br ?/?>|</?(?:details|div|p|li|tr|h[1-6])\b[^<>\n]*>", "\n"),
        (r"</?(?:a|b|i|u|em|strong|span|font|sup|sub|small|mark|img)(?: [^<>\n]*)?>", ""),
        (r"^ {0,3}(?:#{1,6} +|(?:> ?)+|[-*+] +)|\\$", ""),
        (r"(?<!\\)\*+|(?<![\w\\])_+|(?<!_)_++(?!\w)|__+", ""),
        (r"`([^`\s]+)`", r"\1"),
        (r"\\([!-/:-@\[-`{-~])", r"\1"),
    )
]
_ENTITY = re.compile(r"&#?\w{1,10};")


def read_markdown(text: str) -> Layout:
    """The reading view of a Markdown file."""
    text, header, title = layout.without_marks(text), "", ""
    if front := _FRONT_MATTER.match(text):
        text, header = text[front.end() :], f"{NOTE}{front[2]}{END_NOTE}\n\n"
        title = named[1] if (named := _TITLE.search(front[2])) else ""
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    text = _ENTITY.sub(lambda entity: layout.without_marks(html.unescape(entity[0])), text)
    return layout.lay_out(layout.keeping_lines(header + text), title)
