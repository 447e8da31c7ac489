"""The names of metres, varieties and gaṇas, in any script."""

import re

from sandhi_core.texts import Scheme, render
from sandhi_core.texts.scripts.spelling import read_ascii

_WORD = re.compile(r"[^\W\d]+")


def render_name(name: str, script: Scheme) -> str:
    """`name` is in IAST."""
    return _WORD.sub(lambda word: render(read_ascii(word[0], Scheme.IAST), script), name)
