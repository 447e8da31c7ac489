"""The text of one tab, with its lines and its undo history."""

import weakref

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from sandhi_gui.editor.highlights import Edit
from sandhi_gui.editor.pieces import PieceText

_SCAN_STEP = 1 << 20  # Scanning in steps lets the GUI thread run in between.


def find_newlines(text: str) -> NDArray[np.int64]:
    found = [np.empty(0, np.int64)]
    for start in range(0, len(text), _SCAN_STEP):
        encoded = text[start : start + _SCAN_STEP].encode("utf-32-le", "surrogatepass")
        found.append(np.flatnonzero(np.frombuffer(encoded, "<u4") == ord("\n")) + start)
    return np.concatenate(found)


class TextBuffer(QObject):
    edited = Signal(object)  # an Edit, also on undo and redo

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.text = PieceText()
        self.history = QUndoStack(self)
        self._newlines = find_newlines("")

    def load(self, text: str, newlines: NDArray[np.int64]) -> None:
        """Start afresh. `newlines` is `find_newlines(text)`, which a worker can provide."""
        self.text = PieceText.of(text)
        self._newlines = newlines
        self.history.clear()

    @property
    def line_count(self) -> int:
        return len(self._newlines) + 1

    def line_at(self, offset: int) -> int:
        """The number, from 1, of the line that an offset is in."""
        return int(self._newlines.searchsorted(offset)) + 1

    def line_start(self, line: int) -> int:
        return int(self._newlines[line - 2]) + 1 if line > 1 else 0

    def replace(self, start: int, end: int, new: str, *, typed: bool = False) -> None:
        """Make an edit that can be undone. What is `typed` is undone a word at a time."""
        old = self.text.slice(start, end)
        if old != new:
            self.history.push(_Replacement(self, start, old, new, typed))

    def apply(self, start: int, removed: int, new: str) -> None:
        """Make an edit behind the history's back: for its commands."""
        self.text = self.text.replaced(start, start + removed, new)
        first, last = self._newlines.searchsorted([start, start + removed])
        self._newlines = np.concatenate(
            [
                self._newlines[:first],
                find_newlines(new) + start,
                self._newlines[last:] + (len(new) - removed),
            ]
        )
        self.edited.emit(Edit(start, removed, len(new)))


class _Replacement(QUndoCommand):
    def __init__(self, buffer: TextBuffer, start: int, old: str, new: str, typed: bool) -> None:
        super().__init__()
        # Qt holds the command, so Python's collector could not see a circle through it.
        self._buffer: TextBuffer = weakref.proxy(buffer)
        self._start, self._old, self._new = start, old, new
        self._typed = typed

    def redo(self) -> None:
        self._buffer.apply(self._start, len(self._old), self._new)

    def undo(self) -> None:
        self._buffer.apply(self._start, len(self._new), self._old)

    def id(self) -> int:
        return 0 if self._typed else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Replacement)
        kept = other._start - self._start
        at_our_end = kept >= 0 and kept + len(other._old) == len(self._new)
        if not at_our_end or self._new[-1:].isspace():
            return False
        self._new = self._new[:kept] + other._new
        return True
