"""Reads Babylon source: blank lines part the entries, and each opens with a line of headwords."""

import re

from sandhi_core.dictionaries.contents import Contents
from sandhi_core.texts.files.decoding import decode, without_stray_bytes

_BLANK_LINES = re.compile(r"\n(?:[ \t]*+\n)+")
_NAME = re.compile(r"^#bookname=(.*)", re.MULTILINE)


def read_babylon(name: str, data: bytes) -> Contents:
    text = without_stray_bytes(decode(data).text).replace("\r\n", "\n")
    headwords, texts = [], []
    for block in _BLANK_LINES.split(text.strip()):
        line, _, body = block.partition("\n")
        if line.startswith("#"):
            name = found[1].strip() if (found := _NAME.search(block)) else name
        elif body:
            headwords.append([word.strip() for word in line.split("|")])
            texts.append(body.replace("\n", "<br>").encode())
    return Contents(name, headwords, texts)
