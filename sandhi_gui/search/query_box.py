"""The line in which a query is typed."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit

from sandhi_gui import theme
from sandhi_gui.editor.phonetic import Composer


class QueryBox(QLineEdit):
    """Types phonetically, and underlines a mistake."""

    down_pressed = Signal()

    def __init__(self, composer: Composer) -> None:
        super().__init__()
        self.mistake: int | None = None  # in code points
        self._composer = composer
        self._composing = False
        self.setAccessibleName("Search")
        self.setPlaceholderText("Search for a word, in any script")
        self.setClearButtonEnabled(True)
        self.setFont(theme.book_font(13))
        self.setTextMargins(4, 0, 0, 0)
        for changed in (self.textChanged, self.selectionChanged, self.cursorPositionChanged):
            changed.connect(self._end_word)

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

    def _end_word(self) -> None:
        if not self._composing:
            self._composer.reset()
