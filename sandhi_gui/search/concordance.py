"""The concordance: one hit a row, the hits aligned in the middle."""

import numpy as np
from PySide6.QtCore import QItemSelection, QModelIndex, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from sandhi_core.arrays import Ints
from sandhi_core.study import Order, Verdict
from sandhi_gui import theme
from sandhi_gui.hit_painting import paint_context, paint_hit
from sandhi_gui.search.hit_model import Column, HitModel

_ORDERS = {
    Column.TEXT: Order.TEXT,
    Column.REFERENCE: Order.TEXT,
    Column.BEFORE: Order.LEFT,
    Column.HIT: Order.FORM,
    Column.AFTER: Order.RIGHT,
    Column.TIER: Order.TIER,
}
_SHARES = {Column.TEXT: 0.15, Column.REFERENCE: 0.13, Column.BEFORE: 0.25, Column.HIT: 0.09}
_LEADING = 1.8
_GAP = 6
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_Elide = Qt.TextElideMode
_Mode = QTableView.SelectionMode


class Concordance(QTableView):
    """Paints whole rows itself: the passage runs on unbroken across its three columns."""

    hit_chosen = Signal(int)
    selection_changed = Signal()  # by the user, where several hits can be chosen
    copy_requested = Signal()
    sort_requested = Signal(object)  # an Order

    def __init__(self, model: HitModel) -> None:
        super().__init__()
        self.hits = model
        self.empty_message = ""
        self._book = theme.book_font(theme.LIST_SIZE)
        self._is_placing = False
        self.setModel(model)
        self.setAccessibleName("Hits")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.allow_several(False)
        self.setShowGrid(False)  # Qt would leave its lines out of a row's repainting.
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(
            round(self._book.pointSizeF() * self.logicalDpiY() / 72 * _LEADING)
        )
        header = self.horizontalHeader()
        header.setDefaultAlignment(_LEFT)
        header.setHighlightSections(False)
        header.setSectionResizeMode(Column.AFTER, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(Column.TIER, self.fontMetrics().horizontalAdvance("✎ ○ accepted") + 18)
        header.sectionPressed.disconnect()  # It would select a column of millions.
        header.sectionEntered.disconnect()
        header.sectionClicked.connect(lambda c: self.sort_requested.emit(_ORDERS[Column(c)]))

    def show_order(self, order: Order) -> None:
        column = next(column for column, its_order in _ORDERS.items() if its_order is order)
        self.horizontalHeader().setSortIndicatorShown(order is not Order.TEXT)
        self.horizontalHeader().setSortIndicator(column, Qt.SortOrder.AscendingOrder)

    def place_at(self, row: int, *, scroll: bool = True) -> None:
        """Make a row the current one, without announcing it as the user's choice."""
        self._is_placing = True
        self.setAutoScroll(scroll)
        if row != self.currentIndex().row():  # or the other chosen rows would be dropped
            self.setCurrentIndex(self.hits.index(row, Column.HIT))
        self.setAutoScroll(True)
        self._is_placing = False

    def allow_several(self, allowed: bool) -> None:
        self.setSelectionMode(_Mode.ExtendedSelection if allowed else _Mode.SingleSelection)

    def selected_rows(self) -> Ints:
        selection = self.selectionModel().selection()
        ranges = (
            np.arange(r.top(), r.bottom() + 1) for r in map(selection.at, range(selection.count()))
        )
        return np.unique(np.concatenate([np.zeros(0, np.intp), *ranges]))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if self.selectionMode() is _Mode.ExtendedSelection and not self._is_placing:
            self.selection_changed.emit()

    def copy(self) -> None:
        self.copy_requested.emit()

    def keyboardSearch(self, search: str) -> None:
        """Would read every row."""

    def currentChanged(self, current: QModelIndex, previous: QModelIndex) -> None:  # type: ignore[override]
        super().currentChanged(current, previous)
        if current.isValid() and current.row() != previous.row() and not self._is_placing:
            self.hit_chosen.emit(self.hits.hit_at(current.row()))

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt would choose the first row, and so move the text whenever a dialog closes."""
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            for column, share in _SHARES.items():
                self.setColumnWidth(column, round(share * event.size().width()))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if not self.hits.rowCount():
                painter.setPen(theme.colours().dim)
                centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), centred, self.empty_message)
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            first, last = self.rowAt(event.rect().top()), self.rowAt(event.rect().bottom())
            if first >= 0:
                for row in range(first, last + 1 if last >= 0 else self.hits.rowCount()):
                    self._paint_row(painter, row)

    def _cell(self, row: int, column: Column) -> QRect:
        x, y = self.columnViewportPosition(column), self.rowViewportPosition(row)
        return QRect(x, y, self.columnWidth(column), self.rowHeight(row))

    def _paint_row(self, painter: QPainter, row: int) -> None:
        colours, line = theme.colours(), self.hits.line(row)
        whole = self._cell(row, Column.TEXT).united(self._cell(row, Column.TIER))
        is_current, selection = row == self.currentIndex().row(), self.selectionModel()
        if selection.isRowSelected(row) or (is_current and not selection.hasSelection()):
            painter.fillRect(whole, self.palette().highlight())
        if is_current and self.hasFocus():
            painter.fillRect(0, whole.top(), 2, whole.height(), self.palette().accent())
        painter.setFont(self.font())
        for column, ink, elide in (
            (Column.TEXT, colours.dim, _Elide.ElideRight),
            (Column.REFERENCE, colours.dim, _Elide.ElideLeft),
            (Column.TIER, colours.tier_inks[line.tier], _Elide.ElideRight),
        ):
            cell = self._cell(row, column).adjusted(_GAP, 0, -2, 0)
            painter.setPen(ink)
            shown = self.fontMetrics().elidedText(self.hits.cell(row, column), elide, cell.width())
            painter.drawText(cell, _LEFT, shown)
        painter.save()
        self._paint_passage(painter, row)
        painter.restore()

    def _paint_passage(self, painter: QPainter, row: int) -> None:
        line, is_rejected = self.hits.line(row), self.hits.verdict(row) is Verdict.REJECTED
        room = self._cell(row, Column.BEFORE).united(self._cell(row, Column.AFTER))
        painter.setClipRect(room)
        painter.setFont(self._book)
        metrics = QFontMetrics(self._book)
        left = self.columnViewportPosition(Column.HIT) + 3
        hit = metrics.elidedText(line.text, _Elide.ElideRight, room.right() - left - _GAP)
        right = left + metrics.horizontalAdvance(hit)
        if not is_rejected:
            paint_hit(
                painter, QRectF(left, room.top() + 2, right - left, room.height() - 4), line.tier
            )
        painter.setPen(theme.colours().dim if is_rejected else self.palette().text().color())
        baseline = room.top() + round(room.height() * 0.7)
        before = metrics.elidedText(line.before, _Elide.ElideLeft, left - room.left() - _GAP)
        after = metrics.elidedText(line.after, _Elide.ElideRight, room.right() - right - _GAP)
        paint_context(painter, left - metrics.horizontalAdvance(before), baseline, before)
        painter.drawText(left, baseline, hit)
        if hit == line.text:
            paint_context(painter, right, baseline, after)
        if is_rejected:
            painter.drawLine(left, room.center().y() + 1, right, room.center().y() + 1)
