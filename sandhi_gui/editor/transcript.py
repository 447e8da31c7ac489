"""A hidden copy of the text around the caret, in a widget that screen readers know how to read.

A whole text may be too long to copy, so the copy moves on as the caret nears either end of it.
"""

from bisect import bisect_right
from itertools import accumulate
from os.path import commonprefix

from PySide6.QtCore import QTimer
from PySide6.QtGui import (
    QAccessible,
    QAccessibleTextCursorEvent,
    QAccessibleTextInsertEvent,
    QAccessibleTextRemoveEvent,
    QAccessibleTextSelectionEvent,
    QTextCursor,
)
from PySide6.QtWidgets import QTextEdit

from sandhi_gui.editor.highlights import Edit
from sandhi_gui.editor.layout import ScreenRow
from sandhi_gui.editor.surroundings import utf16_length
from sandhi_gui.editor.text_edit import TextEdit

_REACH = 100  # rows on either side of the caret
_MARGIN = 10  # rows that are always left beyond the caret
_LONGEST_EDIT = 1000  # After a longer one, the copy is made afresh.


class Transcript(QTextEdit):
    """It has the text as it is shown: in that script, and with the same notes folded."""

    def __init__(self, edit: TextEdit) -> None:
        super().__init__(edit.viewport())
        self.hide()
        self.setLineWrapMode(QTextEdit.LineWrapMode.FixedPixelWidth)
        self.document().setDocumentMargin(0)
        self._edit = edit
        self._start, self._end = 0, -1  # what is copied of the text
        self._paragraphs: list[ScreenRow] = []
        self._positions: list[int] = []  # where each begins in the copy, in UTF-16 as Qt counts
        self._copied = ""
        self._is_following = False
        self._timer = QTimer(self, singleShot=True, interval=0)  # One edit makes several signals.
        self._timer.timeout.connect(self._follow)
        edit.caret_moved.connect(self._timer.start)
        edit.scrolled.connect(self._timer.start)
        edit.buffer.edited.connect(self._follow_edit)
        self.cursorPositionChanged.connect(self._move_caret)
        self._follow()

    def _follow_edit(self, edit: Edit) -> None:
        if self._start <= edit.start <= self._end and edit.added <= _LONGEST_EDIT:
            self._end += edit.added - edit.removed
        else:
            self._end = -1

    def _follow(self) -> None:
        edit, old, old_cursor = self._edit, self._copied, self._cursor_ends()
        is_moved = self._choose_stretch()
        self._copied = self._copy()
        self._is_following = True
        self.setFont(edit.font())
        self.setLineWrapColumnOrWidth(round(edit.rows.style.width))
        if self._copied != old:
            self.setPlainText(self._copied)
        cursor = self.textCursor()
        cursor.setPosition(self._position_of(edit.anchor))
        cursor.setPosition(self._position_of(edit.caret), QTextCursor.MoveMode.KeepAnchor)
        self.setTextCursor(cursor)
        self._is_following = False
        # A magnifier asks where the caret is.
        self.move(edit.caret_rect(edit.caret).toRect().topLeft() - self.cursorRect().topLeft())
        if self._copied != old and not is_moved:
            self._announce_edit(old)
        if self._cursor_ends() != old_cursor or is_moved:
            self._announce_cursor(old_cursor[0] != old_cursor[1])

    def _choose_stretch(self) -> bool:
        """Whether the caret has come so near an end that another stretch had to be taken."""
        rows = self._edit.rows
        here = rows.row_at(self._edit.caret)
        above, below = (rows.walk(here, count)[-1] for count in (-_MARGIN, _MARGIN))
        if self._start <= above.start and below.end <= self._end <= len(rows.text):
            return False
        above, below = (rows.walk(here, count)[-1] for count in (-_REACH, _REACH))
        self._start, self._end = above.base, below.base + below.paragraph.size
        return True

    def _copy(self) -> str:
        rows = self._edit.rows
        row: ScreenRow | None = rows.row_at(self._start)
        self._paragraphs = []
        while row and row.base <= self._end and len(self._paragraphs) < 3 * _REACH:
            self._paragraphs.append(row)
            row = rows.below(ScreenRow(row.paragraph, row.base, len(row.paragraph.lines) - 1))
        last = self._paragraphs[-1]
        self._end = last.base + last.paragraph.size
        lines = [row.paragraph.shown for row in self._paragraphs]
        self._positions = [0, *accumulate(utf16_length(line) + 1 for line in lines[:-1])]
        return "\n".join(lines)

    def _position_of(self, offset: int) -> int:
        index = max(0, bisect_right(self._paragraphs, offset, key=lambda row: row.base) - 1)
        row = self._paragraphs[index]
        return self._positions[index] + row.paragraph.position_of(offset - row.base)

    def _offset_of(self, position: int) -> int:
        index = bisect_right(self._positions, position) - 1
        row = self._paragraphs[index]
        return row.base + row.paragraph.offset_of(position - self._positions[index])

    def _cursor_ends(self) -> tuple[int, int]:
        cursor = self.textCursor()
        return cursor.anchor(), cursor.position()

    def _move_caret(self) -> None:
        """A screen reader moves the cursor as it reads on, or to a cell of a Braille display."""
        if not self._is_following:
            anchor, caret = map(self._offset_of, self._cursor_ends())
            self._edit.move_caret(anchor)
            self._edit.move_caret(caret, extend=True)

    def _announce_edit(self, old: str) -> None:
        new = self._copied
        head = commonprefix([old, new])
        old, new = old[len(head) :], new[len(head) :]
        tail = len(commonprefix([old[::-1], new[::-1]]))
        for event, text in ((QAccessibleTextRemoveEvent, old), (QAccessibleTextInsertEvent, new)):
            if changed := text[: len(text) - tail]:
                QAccessible.updateAccessibility(event(self._edit, utf16_length(head), changed))

    def _announce_cursor(self, had_selection: bool) -> None:
        anchor, position = self._cursor_ends()
        QAccessible.updateAccessibility(QAccessibleTextCursorEvent(self._edit, position))
        if had_selection or anchor != position:
            selection = QAccessibleTextSelectionEvent(self._edit, *sorted((anchor, position)))
            selection.setCursorPosition(position)
            QAccessible.updateAccessibility(selection)
