"""The strip beside the scroll bar that shows where the hits are."""

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from sandhi_gui import theme
from sandhi_gui.editor.highlights import Highlights

_WIDTH = 12
_MARK_HEIGHT = 3
_MARK_WIDTHS = (10, 7, 4)  # by tier


class ScrollMarks(QWidget):
    chosen = Signal(int)  # the start of the hit that is nearest to a click

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setFixedWidth(_WIDTH)
        self.setAccessibleName("Where the hits are in this text")
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.show_spans(Highlights(), 0)

    def show_spans(self, spans: Highlights, text_length: int) -> None:
        self._spans = spans
        self._starts_by_tier = [spans.starts[spans.tiers == t] for t in range(len(_MARK_WIDTHS))]
        self._text_length = text_length
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        edges = np.linspace(0, self._text_length, self.height() // _MARK_HEIGHT + 1, dtype=np.int64)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            for tier, starts in reversed(list(enumerate(self._starts_by_tier))):
                ink, width = theme.colours().tier_inks[tier], _MARK_WIDTHS[tier]
                for slot in np.flatnonzero(np.diff(starts.searchsorted(edges))).tolist():
                    painter.fillRect(1, slot * _MARK_HEIGHT, width, _MARK_HEIGHT - 1, ink)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if len(self._spans):
            offset = event.position().y() / self.height() * self._text_length
            self.chosen.emit(int(self._spans.starts[np.abs(self._spans.starts - offset).argmin()]))
