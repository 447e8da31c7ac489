"""The caret, and what keys, the mouse and input methods do to a text."""

import re
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QCursor,
    QFocusEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from sandhi_gui.editor.buffer import TextBuffer
from sandhi_gui.editor.folding import Folded
from sandhi_gui.editor.highlights import Edit, Highlights
from sandhi_gui.editor.phonetic import Composer, typed_text
from sandhi_gui.editor.surroundings import Surroundings, offset_beside
from sandhi_gui.editor.view import TextView
from sandhi_gui.workers import wait_for

_Key = QKeySequence.StandardKey
_WORD = re.compile(r"[^\s.,;:!?|/()\[\]\"।॥]*")
_LONGEST_WORD = 500
_DRAG_SCROLL_MS = 40
_FOCUS_COMES_BACK = Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason


class TextEdit(TextView):
    caret_moved = Signal()
    clicked = Signal(int)  # the offset of a click that selected nothing
    edit_refused = Signal()
    leaving = Signal()  # It is about to jump.

    def __init__(
        self, buffer: TextBuffer, composer: Composer, parent: QWidget | None = None
    ) -> None:
        super().__init__(buffer, parent)
        self.read_only = True
        self.caret = self.anchor = 0
        self._composer = composer
        self._column: float | None = None  # kept while the caret goes up and down
        self._preedit = ""
        self._caret_lit = False
        self._blink = QTimer(self, interval=QApplication.cursorFlashTime() // 2)
        self._blink.timeout.connect(lambda: self._light_caret(not self._caret_lit))
        self._drag_scroll = QTimer(self, interval=_DRAG_SCROLL_MS)
        self._drag_scroll.timeout.connect(self._drag_on)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.viewport().setCursor(Qt.CursorShape.IBeamCursor)
        buffer.edited.connect(self._put_caret_after)

    def reload(self, notes: Highlights) -> None:
        super().reload(notes)
        self.caret = self.anchor = min(self.caret, len(self.buffer.text))
        self._composer.reset()
        self._preedit = ""

    def selection(self) -> tuple[int, int]:
        return min(self.anchor, self.caret), max(self.anchor, self.caret)

    def move_caret(self, offset: int, *, extend: bool = False) -> None:
        is_ahead = offset >= self.caret
        offset += self._commit_preedit() * is_ahead
        self.caret = max(0, min(offset, len(self.buffer.text)))
        if not extend:
            self.anchor = self.caret
        self._column = None
        self.reveal(self.caret)
        self._light_caret(True)
        QApplication.inputMethod().update(Qt.InputMethodQuery.ImQueryInput)
        self.caret_moved.emit()

    @property
    def place(self) -> int:
        """Where the reader is: at the caret or, if that has been scrolled away, at the top."""
        return self.caret if self.is_in_sight(self.caret) else self.top

    def go_to(self, offset: int) -> None:
        self._composer.reset()
        if not self.is_in_sight(offset):
            self.leaving.emit()
        self.unfold(offset)
        self.reveal(min(offset, len(self.buffer.text)), centre=True)
        self.move_caret(offset)

    def select(self, start: int, end: int) -> None:
        """With the caret at the start, which must be in sight however long the passage is."""
        self.go_to(start)
        self.anchor = min(self.caret + end - start, len(self.buffer.text))
        self.move_caret(self.caret, extend=True)

    def start_at(self, offset: int) -> None:
        """Put the caret at an offset, and its row at the top."""
        self.move_caret(offset)
        self.show_from(self.caret)

    def selected_text(self) -> str:
        """The selection as it is shown: in that script, and without folded notes."""
        written = "".join(Folded.of(self.buffer.text, *self.selection(), self.rows.folds).runs)
        conversion = self.conversion
        return wait_for(lambda: conversion.view(written).text) if conversion else written

    # These seven have the names that they have in QLineEdit, so that one Edit menu serves both.

    def insert(self, text: str) -> None:
        self._end_word()
        self._replace(*self.selection(), re.sub("\r\n?", "\n", text))

    def undo(self) -> None:
        if self.may_edit():
            self._end_word()
            self.buffer.history.undo()

    def redo(self) -> None:
        if self.may_edit():
            self._end_word()
            self.buffer.history.redo()

    def copy(self) -> None:
        if self.anchor != self.caret:
            QApplication.clipboard().setText(self.selected_text())

    def cut(self) -> None:
        self.copy()
        self.insert("")

    def paste(self) -> None:
        if text := QApplication.clipboard().text():
            self.insert(text)

    def selectAll(self) -> None:
        self._end_word()
        self.anchor, self.caret = 0, len(self.buffer.text)
        self.viewport().update()
        self.caret_moved.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.read_only and (retyping := self._composer.press(event)):
            start, end = self.selection()
            self._replace(start - retyping.erase, end, retyping.text, typed=True)
        elif command := self._command_for(event):
            command()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._replace(*self.selection(), "\n", typed=True)
        elif text := typed_text(event):
            self._replace(*self.selection(), text, typed=True)
        else:
            event.ignore()

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self._preedit = ""
        if event.commitString() or event.preeditString() or event.replacementLength():
            self._composer.reset()
            if self.anchor != self.caret:
                self._replace(*self.selection(), "", typed=True)
        if event.commitString() or event.replacementLength():
            start = offset_beside(self.buffer.text, self.caret, event.replacementStart())
            end = offset_beside(self.buffer.text, start, event.replacementLength())
            self._replace(start, end, event.commitString(), typed=True)
        self._preedit = "" if self.read_only else event.preeditString()
        self.viewport().update()

    def inputMethodQuery(self, query: Qt.InputMethodQuery) -> object:
        if query == Qt.InputMethodQuery.ImCursorRectangle:
            return self.caret_rect(self.caret).toRect()
        answers = Surroundings.of(self.buffer.text, self.anchor, self.caret).answers()
        return answers[query] if query in answers else super().inputMethodQuery(query)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.used.emit()
        if event.button() == Qt.MouseButton.LeftButton:
            self._composer.reset()
            extend = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self.move_caret(self.offset_at(event.position()), extend=extend)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons() & Qt.MouseButton.LeftButton:
            return
        if 0 <= event.position().y() < self.viewport().height():
            self._drag_scroll.stop()
            self.move_caret(self.offset_at(event.position()), extend=True)
        elif not self._drag_scroll.isActive():
            self._drag_scroll.start()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag_scroll.stop()
        if event.button() == Qt.MouseButton.LeftButton and self.anchor == self.caret:
            self.unfold(self.caret)
            self.clicked.emit(self.caret)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        offset, text = self.offset_at(event.position()), self.buffer.text
        before = _WORD.findall(text.slice(offset - _LONGEST_WORD, offset)[::-1])[0]
        after = _WORD.findall(text.slice(offset, offset + _LONGEST_WORD))[0]
        self.move_caret(offset - len(before))
        self.move_caret(offset + len(after), extend=True)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._light_caret(True)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in _FOCUS_COMES_BACK:
            self._commit_preedit()
        self._blink.stop()
        self._drag_scroll.stop()
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.hasFocus() or (caret := self.caret_rect(self.caret)).isEmpty():
            return
        with QPainter(self.viewport()) as painter:
            if self._preedit:
                caret.setWidth(self.fontMetrics().horizontalAdvance(self._preedit) + 2)
                painter.fillRect(caret, self.palette().highlight())
                painter.drawText(caret, Qt.AlignmentFlag.AlignCenter, self._preedit)
            elif self._caret_lit:
                painter.fillRect(caret.adjusted(0, 2, 0, -2), self.palette().text())

    def _end_word(self) -> None:
        self._composer.reset()
        self._commit_preedit()

    def _commit_preedit(self) -> int:
        """Write what an input method is composing, where it stands. Gives the length added."""
        length = len(self.buffer.text)
        if self._preedit:
            QApplication.inputMethod().commit()
        if preedit := self._preedit:  # Not every input method obeys.
            self._preedit = ""
            QApplication.inputMethod().reset()
            self._replace(self.caret, self.caret, preedit, typed=True)
        return len(self.buffer.text) - length

    def _command_for(self, event: QKeyEvent) -> Callable[[], None] | None:
        left, right = partial(self._beside, False), partial(self._beside, True)
        moves: list[tuple[_Key, _Key, Callable[[], int]]] = [
            (_Key.MoveToPreviousChar, _Key.SelectPreviousChar, left),
            (_Key.MoveToNextChar, _Key.SelectNextChar, right),
            (_Key.MoveToPreviousWord, _Key.SelectPreviousWord, partial(left, True)),
            (_Key.MoveToNextWord, _Key.SelectNextWord, partial(right, True)),
            (_Key.MoveToStartOfLine, _Key.SelectStartOfLine, partial(self._in_row, 0)),
            (_Key.MoveToEndOfLine, _Key.SelectEndOfLine, partial(self._in_row, self.width())),
            (_Key.MoveToStartOfDocument, _Key.SelectStartOfDocument, lambda: 0),
            (_Key.MoveToEndOfDocument, _Key.SelectEndOfDocument, lambda: len(self.buffer.text)),
        ]
        climbs = [
            (_Key.MoveToPreviousLine, _Key.SelectPreviousLine, -1),
            (_Key.MoveToNextLine, _Key.SelectNextLine, 1),
            (_Key.MoveToPreviousPage, _Key.SelectPreviousPage, -self.page_rows),
            (_Key.MoveToNextPage, _Key.SelectNextPage, self.page_rows),
        ]
        erasures = [
            (_Key.Delete, right),
            (_Key.DeleteStartOfWord, partial(left, True)),
            (_Key.DeleteEndOfWord, partial(right, True)),
        ]
        for move, select, target in moves:
            if event.matches(move) or event.matches(select):
                return partial(self._step, target(), event.matches(select))
        for move, select, rows in climbs:
            if event.matches(move) or event.matches(select):
                return partial(self._climb, rows, event.matches(select))
        for key, reach in erasures:
            if event.matches(key):
                return partial(self._erase, reach())
        if event.key() == Qt.Key.Key_Backspace:  # one code point, so that a vowel sign can go alone
            return partial(self._erase, max(0, self.caret - 1))
        return None

    def _beside(self, forward: bool, by_word: bool = False) -> int:
        return self.rows.stop_beside(self.caret, forward=forward, by_word=by_word)

    def _in_row(self, x: float) -> int:
        return self.rows.offset_in(self.rows.row_at(self.caret), x)

    def _step(self, target: int, extend: bool) -> None:
        start, end = self.selection()
        leaves_selection = start < end and not extend
        if leaves_selection and target in (self._beside(False), self._beside(True)):
            target = start if target == self._beside(False) else end
        self.move_caret(target, extend=extend)

    def _climb(self, rows: int, extend: bool) -> None:
        row = self.rows.row_at(self.caret)
        column = row.paragraph.x_at(self.caret - row.base) if self._column is None else self._column
        if abs(rows) > 1:
            self.scroll_rows(rows)
        self.move_caret(self.rows.offset_in(self.rows.walk(row, rows)[-1], column), extend=extend)
        self._column = column

    def _drag_on(self) -> None:
        pointer = QPointF(self.viewport().mapFromGlobal(QCursor.pos()))
        self.move_caret(self.offset_at(pointer), extend=True)

    def _erase(self, reach: int) -> None:
        start, end = self.selection()
        if start == end:
            start, end = sorted((start, reach))
        self._replace(start, end, "", typed=True)

    def may_edit(self) -> bool:
        """If not, the user is told why."""
        if self.read_only:
            self.edit_refused.emit()
        return not self.read_only

    def _replace(self, start: int, end: int, text: str, *, typed: bool = False) -> None:
        if self.may_edit():
            self.buffer.replace(start, end, text, typed=typed)
            self.move_caret(start + len(text))

    def _put_caret_after(self, edit: Edit) -> None:
        self.move_caret(edit.start + edit.added)

    def _light_caret(self, lit: bool) -> None:
        self._caret_lit = lit
        if self.hasFocus() and self._blink.interval():
            self._blink.start()
        self.viewport().update()
