"""How a hit looks, in the text and in the concordance."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from sandhi_gui import theme

_UNDERLINES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)  # by tier


def paint_hit(painter: QPainter, box: QRectF, tier: int, *, chosen: bool = False) -> None:
    """Paint behind the letters. Leaving them alone keeps their shaping whole."""
    colours = theme.colours()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours.current_fill if chosen else colours.tier_fills[tier])
    painter.drawRoundedRect(box.adjusted(-1, 0, 1, 0), 3, 3)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(QPen(colours.tier_inks[tier], 1, _UNDERLINES[tier]))
    y = int(box.bottom()) - 0.5
    painter.drawLine(QLineF(box.left() + 1, y, box.right() - 1, y))
