"""How a hit looks, in the text and in the concordance."""

import re

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from sandhi_gui import theme

_UNDERLINES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)  # by tier
_REFERENCE = re.compile(
    r"((?:[|/।॥]+ ?|(?<!\w))(?:[^\W\d_][\w.-]*[_.])?\d[\d.,:*@-]*[a-f]{0,4}\b(?: ?[|/।॥]+)?)"
)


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


def paint_context(painter: QPainter, left: int, baseline: int, context: str) -> None:
    """Verse numbers are dimmed, so that the eye passes over them."""
    ink, metrics, x = painter.pen().color(), QFontMetricsF(painter.font()), float(left)
    for number, part in enumerate(split_at_references(context)):
        painter.setPen(theme.colours().dim if number % 2 else ink)
        painter.drawText(QPointF(x, baseline), part)
        x += metrics.horizontalAdvance(part)
    painter.setPen(ink)


def split_at_references(context: str) -> list[str]:
    """Words and verse numbers by turns, beginning with words."""
    return _REFERENCE.split(context)
