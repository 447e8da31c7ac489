"""Titles that can be read on this computer."""

from functools import lru_cache

from PySide6.QtGui import QFontMetrics

from sandhi_core.texts import Scheme, document_from_text, view_in
from sandhi_gui import theme


@lru_cache(maxsize=4096)
def legible(title: str) -> str:
    """In IAST, if it is in a script for which there is no font. It would be a row of boxes."""
    lacking = "".join(c for c in title if not (c.isascii() or _has_a_font(c)))
    if lacking and (scheme := document_from_text(lacking).scheme).is_indic:
        return view_in(title, scheme, Scheme.IAST).text
    return title


@lru_cache(maxsize=4096)
def _has_a_font(character: str) -> bool:
    return QFontMetrics(theme.interface_font()).inFontUcs4(ord(character))
