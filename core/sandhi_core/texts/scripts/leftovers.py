"""Markup that is left in plain text, a table or JSON, from a web page or a terminal."""

import re

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.padding import sub_padded

# Without an end tag anywhere, <i> is a letter that the editor supplies.
_SIGN_OF_HTML = regex(r"</[a-z]+>|<br ?/?>")
_HTML_TAG = regex(r"</?(?:(?P<block>br|p|div)|[biu]|em|strong|span|font)(?: [^<>\n]{0,200})?/?>")
_ENTITY = regex(r"&(?:#\d{2,6}|#[xX][0-9A-Fa-f]{2,5}|[A-Za-z]{2,8});")
_COLOUR = regex(r"\x1b\[[\d;]*[mK]")
_SILENT = "]"


def without_leftovers(text: str) -> str:
    """The text, as long as before, with tags and colours silenced, and entities as characters."""
    if "<" in text and _SIGN_OF_HTML.search(text):
        text = _HTML_TAG.sub(lambda tag: (" " if tag["block"] else _SILENT) * len(tag[0]), text)
    if "\x1b" in text:
        text = _COLOUR.sub(lambda code: _SILENT * len(code[0]), text)
    return sub_padded(_ENTITY, _character, text) if "&" in text else text


def _character(entity: re.Match[str]) -> str:
    import html  # its table is slow to load

    character = html.unescape(entity[0])
    return " " if character.isspace() else character
