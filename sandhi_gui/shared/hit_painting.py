"""How a hit looks, in the text and in the concordance, and a difference between two texts."""

import re

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from sandhi_core.study import Line
from sandhi_core.study.juxtaposition import Mark
from sandhi_gui import theme

_GAP = 6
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


def paint_difference(painter: QPainter, box: QRectF, mark: int) -> None:
    """A variant is filled, and a gap is a bar. Spelling has dots under it, and a move dashes."""
    colours = theme.colours()
    if mark == Mark.GAP:
        painter.fillRect(QRectF(box.left() + 1, box.top(), 2, box.height()), colours.changed_ink)
    elif mark == Mark.VARIANT:
        painter.fillRect(box.adjusted(0, 0, 0, -2), colours.changed_fill)
    else:
        ink, style = colours.dim, Qt.PenStyle.DotLine
        if mark == Mark.MOVED:
            ink, style = colours.changed_ink, Qt.PenStyle.DashLine
        painter.setPen(QPen(ink, 1, style))
        y = int(box.bottom()) - 0.5
        painter.drawLine(QLineF(box.left(), y, box.right(), y))


def paint_passage(painter: QPainter, room: QRect, left: int, line: Line, is_rejected: bool) -> None:
    """A hit that starts at `left`, between its contexts, in the painter's font and ink."""
    metrics, ink, elide = painter.fontMetrics(), painter.pen(), Qt.TextElideMode
    hit = metrics.elidedText(line.text, elide.ElideRight, room.right() - left - _GAP)
    right = left + metrics.horizontalAdvance(hit)
    if not is_rejected:
        paint_hit(painter, QRectF(left, room.top() + 2, right - left, room.height() - 4), line.tier)
    painter.setPen(theme.colours().dim if is_rejected else ink.color())
    baseline = room.top() + round(room.height() * 0.7)
    before = metrics.elidedText(line.before, elide.ElideLeft, left - room.left() - _GAP)
    after = metrics.elidedText(line.after, elide.ElideRight, room.right() - right - _GAP)
    _paint_context(painter, left - metrics.horizontalAdvance(before), baseline, before)
    painter.drawText(left, baseline, hit)
    if hit == line.text:
        _paint_context(painter, right, baseline, after)
    if is_rejected:
        painter.drawLine(left, room.center().y() + 1, right, room.center().y() + 1)


def _paint_context(painter: QPainter, left: int, baseline: int, context: str) -> None:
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
