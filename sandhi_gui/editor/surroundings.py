"""The text around the caret, as an input method sees it: it counts in UTF-16."""

from typing import NamedTuple, Self

from PySide6.QtCore import Qt

from sandhi_gui.editor.layout import paragraph_around
from sandhi_gui.editor.pieces import PieceText

_Query = Qt.InputMethodQuery


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class Surroundings(NamedTuple):
    """The caret's line. Offsets count code points from its start."""

    line: str
    anchor: int
    caret: int

    @classmethod
    def of(cls, text: PieceText, anchor: int, caret: int) -> Self:
        start, end = paragraph_around(text, caret)
        return cls(text.slice(start, end), max(start, min(anchor, end)) - start, caret - start)

    def answers(self) -> dict[Qt.InputMethodQuery, str | int]:
        line, anchor, caret = self
        return {
            _Query.ImSurroundingText: line,
            _Query.ImTextBeforeCursor: line[:caret],
            _Query.ImTextAfterCursor: line[caret:],
            _Query.ImCurrentSelection: line[min(anchor, caret) : max(anchor, caret)],
            _Query.ImCursorPosition: utf16_length(line[:caret]),
            _Query.ImAnchorPosition: utf16_length(line[:anchor]),
        }


def offset_beside(text: PieceText, offset: int, units: int) -> int:
    """So many UTF-16 units after an offset or, if negative, before it. No character is halved."""
    side = (
        text.slice(offset, offset + units)
        if units > 0
        else text.slice(offset + units, offset)[::-1]
    )
    encoded = side.encode("utf-16-le", "surrogatepass")[: 2 * abs(units)]
    count = len(encoded.decode("utf-16-le", "surrogatepass"))
    return offset + (count if units > 0 else -count)
