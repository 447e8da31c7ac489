"""Bars in a text's margin, beside the passages that have parallels."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from sandhi_core.arrays import Flags, Ints
from sandhi_gui.editor.highlights import Edit

_WIDTH = 14
_BAR_LEFT, _BAR_WIDTH, _CHOSEN_WIDTH = 2, 3, 6

RowPlace = tuple[int, int, int, int]  # a row's start and end in the text, its top and its height


def _none() -> Ints:
    return np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class Marks:
    """Numbered ranges of code points, in the order of their numbers."""

    numbers: Ints = field(default_factory=_none)
    starts: Ints = field(default_factory=_none)
    ends: Ints = field(default_factory=_none)

    def __len__(self) -> int:
        return len(self.numbers)

    def only(self, numbers: Ints) -> "Marks":
        return self._where(np.isin(self.numbers, numbers))

    def span(self, number: int) -> tuple[int, int] | None:
        found = self._where(self.numbers == number)
        return (int(found.starts[0]), int(found.ends[0])) if len(found) else None

    def within(self, start: int, end: int) -> list[int]:
        """The numbers of those that reach into a range."""
        return list(self.numbers[(self.starts < end) & (self.ends > start)].tolist())

    def following(self, edit: Edit) -> "Marks":
        """The marks after an edit. One whose passage was edited is dropped."""
        is_after = self.starts >= edit.start + edit.removed
        growth = is_after * (edit.added - edit.removed)
        moved = Marks(self.numbers, self.starts + growth, self.ends + growth)
        return moved._where(is_after | (self.ends <= edit.start))

    def _where(self, kept: Flags) -> "Marks":
        return Marks(self.numbers[kept], self.starts[kept], self.ends[kept])


class Margin(QWidget):
    """A click chooses a mark of that row, and each further click the row's next."""

    chosen = Signal(int)  # a mark's number

    def __init__(self, parent: QWidget, rows: Callable[[], Iterable[RowPlace]]) -> None:
        super().__init__(parent)
        self._rows = rows
        self.setFixedWidth(_WIDTH)
        self.setAccessibleName("Marks of parallels")
        self.setToolTip("A bar marks a parallel. Click it, and again for the line’s next.")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.show_marks(Marks())

    def show_marks(self, marks: Marks, current: int | None = None) -> None:
        self.marks, self._current = marks, current
        self.setVisible(bool(len(marks)))
        self.update()

    def marked_rows(self) -> Iterator[tuple[QRect, list[int]]]:
        """Those in sight, each with the numbers of its marks."""
        for start, end, top, height in self._rows():
            if numbers := self.marks.within(start, end):
                yield QRect(0, top, _WIDTH, height), numbers

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for box, numbers in self.marked_rows():
                width = _CHOSEN_WIDTH if self._current in numbers else _BAR_WIDTH
                painter.fillRect(_BAR_LEFT, box.top(), width, box.height(), self.palette().accent())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        for box, numbers in list(self.marked_rows()):
            if event.button() == Qt.MouseButton.LeftButton and box.contains(point):
                after = numbers.index(self._current) + 1 if self._current in numbers else 0
                self.chosen.emit(numbers[after % len(numbers)])
