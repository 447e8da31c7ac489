"""Buttons that step through a derivation. They draw their own signs, in the palette's ink."""

from collections.abc import Callable
from enum import Enum

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QToolButton


class TransportSign(Enum):
    """Strokes through points, measured from the button's centre."""

    FIRST = (((4, -5), (-1, 0), (4, 5)), ((-4, -5), (-4, 5)))
    BACK = (((2, -5), (-3, 0), (2, 5)),)
    FORWARD = (((-2, -5), (3, 0), (-2, 5)),)
    LAST = (((-4, -5), (1, 0), (-4, 5)), ((4, -5), (4, 5)))
    PLAY = (((-3, -5), (5, 0), (-3, 5), (-3, -5)),)
    PAUSE = (((-3, -5), (-3, 5)), ((3, -5), (3, 5)))


class TransportButton(QToolButton):
    def __init__(
        self, sign: TransportSign, name: str, key: str, pressed: Callable[[], None]
    ) -> None:
        super().__init__(autoRaise=True)
        self._key = key
        self.show_as(sign, name)
        self.clicked.connect(lambda: pressed())

    def show_as(self, sign: TransportSign, name: str) -> None:
        self._sign = sign
        self.setAccessibleName(name)
        self.setToolTip(f"{name} ({self._key})")
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(28, 28)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        ink = self.palette().color(QPalette.ColorRole.ButtonText)
        pen = QPen(ink, 1.7, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.setPen(pen)
            for stroke in self._sign.value:
                painter.drawPolyline([QPointF(x, y) for x, y in stroke])
