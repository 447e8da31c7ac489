"""The rows on screen. Any part of a text can be laid out without what comes before it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, cast

from PySide6.QtCore import QPointF
from PySide6.QtGui import (
    QColor,
    QFont,
    QPainter,
    QTextCharFormat,
    QTextLayout,
    QTextLine,
    QTextOption,
)

from sandhi_core.texts import Scheme, ScriptView, view_in, whole_aksharas
from sandhi_gui.editor.folding import Folded
from sandhi_gui.editor.highlights import Highlights
from sandhi_gui.editor.pieces import PieceText

_STEP = 2048  # A line much longer than this is shown in parts of about this length.
_CUT_WITHIN = 256
_ASTRAL = re.compile("[\U00010000-\U0010ffff]")
_Ranges = tuple[tuple[int, int], ...]


def paragraph_around(text: PieceText, offset: int) -> tuple[int, int]:
    """The start and end of the line at an offset or, in a very long line, of its part.

    Parts are cut near multiples of `_STEP`, so they are the same from wherever one looks.
    """
    base = max(0, offset - 3 * _STEP)
    window = text.slice(base, offset + 3 * _STEP)
    start = base + window.rfind("\n", 0, offset - base) + 1
    newline = window.find("\n", offset - base)
    end = base + (newline if newline >= 0 else len(window))
    first_mark = -(-start // _STEP) * _STEP + _STEP
    for mark in range(first_mark, end - 2 * _CUT_WITHIN, _STEP):
        near = window[mark - base : mark - base + _CUT_WITHIN]
        middle = _CUT_WITHIN // 2
        cut = mark + (near.find(" ") + 1 or whole_aksharas(near, middle, middle + 1)[0])
        if cut > offset:
            return start, cut
        start = cut
    return start, end


class Conversion(NamedTuple):
    written: Scheme
    shown: Scheme
    joined: bool = False  # whether words are joined as editions print them

    def view(self, text: str) -> ScriptView:
        return view_in(text, self.written, self.shown, joined=self.joined)


_view = lru_cache(maxsize=512)(Conversion.view)  # A new width or size needs no new transliteration.


@dataclass(frozen=True)
class Style:
    font: QFont
    width: float
    dim: QColor
    conversion: Conversion | None


class Paragraph:
    """Shaped text. Its offsets count code points as written, from its own start."""

    def __init__(self, folded: Folded, dimmed: _Ranges, style: Style) -> None:
        self._folded, self.size, written = folded, folded.size, folded.text
        self._view = _view(style.conversion, written) if style.conversion else None
        self.shown = self._view.text if self._view else written
        self._astral = [match.start() for match in _ASTRAL.finditer(self.shown)]
        self._astral_units = [index + count for count, index in enumerate(self._astral)]

        self._layout = QTextLayout(self.shown, style.font)
        self._layout.setCacheEnabled(True)
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self._layout.setTextOption(option)
        self._layout.setFormats([self._inked(*span, style.dim) for span in dimmed])
        self.lines: list[QTextLine] = []
        self._layout.beginLayout()
        while (line := self._layout.createLine()).isValid():
            line.setLineWidth(style.width)
            self.lines.append(line)
        self._layout.endLayout()
        self._line_starts = [line.textStart() for line in self.lines]

    def position_of(self, offset: int) -> int:
        """Where an offset lies in `shown`, in UTF-16 as Qt counts."""
        return self._to_units(self._to_shown(offset))

    def offset_of(self, position: int) -> int:
        index = position - bisect_left(self._astral_units, position)
        return self._folded.to_written(self._view.to_source(index) if self._view else index)

    def line_at(self, offset: int) -> int:
        return bisect_right(self._line_starts, self.position_of(offset)) - 1

    def line_start(self, line: int) -> int:
        return self.offset_of(self._line_starts[line]) if line < len(self.lines) else self.size

    def x_at(self, offset: int) -> float:
        return self._x(self.line_at(offset), self.position_of(offset))

    def offset_at(self, line: int, x: float, *, wraps: bool) -> int:
        """The offset nearest to `x`. The very end of a line that `wraps` belongs to the next."""
        text_line = self.lines[line]
        position = text_line.xToCursor(x)
        if wraps and position >= text_line.textStart() + text_line.textLength():
            position = self._layout.previousCursorPosition(position)
        return self.offset_of(position)

    def stop_beside(self, offset: int, *, forward: bool, by_word: bool) -> int:
        """Where the caret goes from an offset: past one cluster of letters, or one word."""
        modes = QTextLayout.CursorMode
        mode = modes.SkipWords if by_word else modes.SkipCharacters
        step = self._layout.nextCursorPosition if forward else self._layout.previousCursorPosition
        position = self.position_of(offset)
        while (moved := step(position, mode)) != position:
            position = moved
            if self.offset_of(position) != offset:
                return self.offset_of(position)
        return self.size if forward else 0

    def extents(self, start: int, end: int) -> Iterator[tuple[int, float, float]]:
        """The line, left and right of each stretch that covers a range, in whole akṣaras."""
        first, last = map(self._to_units, self._shown_range(start, end))
        for line in range(bisect_right(self._line_starts, first) - 1, len(self.lines)):
            if self._line_starts[line] >= last:
                return
            left, right = sorted((self._x(line, first), self._x(line, last)))
            yield line, left, right

    def draw(self, painter: QPainter, line: int, x: float, baseline: float) -> None:
        self.lines[line].draw(painter, QPointF(x, baseline - self.lines[line].ascent()))

    def _shown_range(self, start: int, end: int) -> tuple[int, int]:
        first, last = self._to_shown(start), self._to_shown(end)
        if start < end and first == last:  # a letter with no sign of its own in this script
            first = max(0, first - 1)
        return whole_aksharas(self.shown, first, last)

    def _inked(self, start: int, end: int, colour: QColor) -> QTextLayout.FormatRange:
        first, last = map(self._to_units, self._shown_range(start, end))
        ink = QTextCharFormat()
        ink.setForeground(colour)
        inked = QTextLayout.FormatRange()
        inked.start, inked.length, inked.format = first, last - first, ink
        return inked

    def _x(self, line: int, position: int) -> float:
        return cast(tuple[float, int], self.lines[line].cursorToX(position))[0]

    def _to_shown(self, offset: int) -> int:
        offset = self._folded.to_folded(max(0, min(offset, self.size)))
        return self._view.to_view(offset) if self._view else offset

    def _to_units(self, index: int) -> int:
        return index + bisect_left(self._astral, index)


@dataclass(frozen=True)
class ScreenRow:
    """One line on screen."""

    paragraph: Paragraph
    base: int  # where the paragraph starts in the text
    line: int

    @property
    def start(self) -> int:
        return self.base + self.paragraph.line_start(self.line)

    @property
    def end(self) -> int:
        return self.base + self.paragraph.line_start(self.line + 1)

    @property
    def place(self) -> tuple[int, int]:
        """Orders rows, and tells them apart."""
        return self.base, self.line


class RowLayout:
    """Finds rows and walks between them, shaping paragraphs as they are reached."""

    def __init__(self, style: Style) -> None:
        self.style, self.text = style, PieceText()
        self.notes = self.folds = Highlights()
        self._shaped = lru_cache(maxsize=256)(lambda text, dimmed: Paragraph(text, dimmed, style))

    def row_at(self, offset: int) -> ScreenRow:
        start, end = self._paragraph_across_folds(offset)
        dimmed = tuple((a - start, b - start) for a, b, _ in self.notes.overlapping(start, end))
        paragraph = self._shaped(Folded.of(self.text, start, end, self.folds), dimmed)
        return ScreenRow(paragraph, start, paragraph.line_at(offset - start))

    def _paragraph_across_folds(self, offset: int) -> tuple[int, int]:
        """A fold may hide line ends, and then joins the lines around it."""
        start, end = paragraph_around(self.text, offset)
        while fold := next(self.folds.overlapping(start - 1, start), None):
            if fold[1] == start and not self.starts_line(start):  # a part of a very long line
                break
            start = paragraph_around(self.text, fold[0])[0]
        while end < len(self.text) and (fold := next(self.folds.overlapping(end, end + 1), None)):
            if fold[0] == end and not self.starts_line(end + 1):
                break
            end = paragraph_around(self.text, fold[1])[1]
        return start, end

    def starts_line(self, offset: int) -> bool:
        return offset == 0 or self.text.slice(offset - 1, offset) == "\n"

    def below(self, row: ScreenRow) -> ScreenRow | None:
        if row.line + 1 < len(row.paragraph.lines):
            return ScreenRow(row.paragraph, row.base, row.line + 1)
        end = row.base + row.paragraph.size
        if end == len(self.text):
            return None
        following = self.row_at(end + self.starts_line(end + 1))
        return ScreenRow(following.paragraph, following.base, 0)

    def above(self, row: ScreenRow) -> ScreenRow | None:
        if row.line:
            return ScreenRow(row.paragraph, row.base, row.line - 1)
        if not row.base:
            return None
        preceding = self.row_at(row.base - 1)
        return ScreenRow(preceding.paragraph, preceding.base, len(preceding.paragraph.lines) - 1)

    def walk(self, row: ScreenRow, count: int) -> list[ScreenRow]:
        """A row and up to `count` more: below it or, if negative, above it."""
        rows = [row]
        step = self.below if count > 0 else self.above
        while len(rows) <= abs(count) and (reached := step(rows[-1])):
            rows.append(reached)
        return rows

    def offset_in(self, row: ScreenRow, x: float) -> int:
        wraps = row.end < len(self.text) and not self.starts_line(row.end + 1)
        wraps |= row.line + 1 < len(row.paragraph.lines)
        return row.base + row.paragraph.offset_at(row.line, x, wraps=wraps)

    def stop_beside(self, offset: int, *, forward: bool, by_word: bool = False) -> int:
        """Where the caret goes from an offset, by one cluster of letters or one word."""
        neighbour = offset + (1 if forward else -1)
        if not 0 <= neighbour <= len(self.text):
            return offset
        if self.starts_line(max(offset, neighbour)):
            return neighbour
        row = self.row_at(min(offset, neighbour))
        inside = row.paragraph.stop_beside(offset - row.base, forward=forward, by_word=by_word)
        return row.base + inside
