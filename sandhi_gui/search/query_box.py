"""The line in which a query is typed."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit
from rapidfuzz.distance import Postfix, Prefix

from sandhi_gui import theme
from sandhi_gui.editor.phonetic import Composer

_MOST_TYPED_AT_ONCE = 8  # characters


class QueryBox(QLineEdit):
    """Types phonetically, and underlines a mistake."""

    down_pressed = Signal()
    edited = Signal(bool)  # by the user; whether text was pasted or dropped, and not typed

    def __init__(self, composer: Composer) -> None:
        super().__init__()
        self.mistake: int | None = None  # in code points
        self._composer = composer
        self._composing = False
        self._former = ""
        self.setAccessibleName("Search")
        self.setPlaceholderText("Search for a word, in any script")
        self.setClearButtonEnabled(True)
        self.setFont(theme.book_font(13))
        self.setTextMargins(4, 0, 0, 0)
        for changed in (self.textChanged, self.selectionChanged, self.cursorPositionChanged):
            changed.connect(self._end_word)
        self.textEdited.connect(self._tell_of_edit)  # It comes before `textChanged`.
        self.textChanged.connect(lambda text: setattr(self, "_former", text))

    def point_at(self, mistake: int | None) -> None:
        self.mistake = mistake
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if retyping := self._composer.press(event):
            self._composing = True
            if retyping.erase:
                self.setSelection(self.cursorPosition() - retyping.erase, retyping.erase)
            self.insert(retyping.text)
            self._composing = False
        elif event.key() == Qt.Key.Key_Down:
            self.down_pressed.emit()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.mistake is None:
            return
        text, advance = self.text(), self.fontMetrics().horizontalAdvance
        origin = self.cursorRect().center().x() - advance(text, self.cursorPosition())
        left, right = advance(text[: self.mistake]), advance(text[: self.mistake + 1])
        with QPainter(self) as painter:
            width = max(right - left, 6)
            painter.fillRect(origin + left, self.height() - 7, width, 2, theme.colours().error)

    def _tell_of_edit(self, text: str) -> None:
        """Qt has no one signal for the keys, the menus, the middle button and a drop."""
        kept = Prefix.similarity(text, self._former) + Postfix.similarity(text, self._former)
        self.edited.emit(len(text) - kept > _MOST_TYPED_AT_ONCE)

    def _end_word(self) -> None:
        if not self._composing:
            self._composer.reset()
