"""The concordance: one hit a row, the hits aligned in the middle."""

import numpy as np
from PySide6.QtCore import QItemSelection, QModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QFocusEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from sandhi_core.arrays import Ints
from sandhi_core.search import SearchKind
from sandhi_core.study import Order, SearchState, Verdict
from sandhi_gui import theme
from sandhi_gui.search.hit_model import HitColumn, HitModel
from sandhi_gui.session import HitSelection, Session
from sandhi_gui.shared.hit_painting import paint_passage
from sandhi_gui.shared.tables import LEFT, RowView
from sandhi_gui.shared.titles import legible

_ORDERS = {
    HitColumn.TEXT: Order.TEXT,
    HitColumn.REFERENCE: Order.TEXT,
    HitColumn.BEFORE: Order.LEFT,
    HitColumn.HIT: Order.FORM,
    HitColumn.AFTER: Order.RIGHT,
    HitColumn.TIER: Order.TIER,
}
_SHARES: dict[int, float] = {
    HitColumn.REFERENCE: 0.12,
    HitColumn.BEFORE: 0.22,
    HitColumn.HIT: 0.09,
}
_TITLE_SHARES = 0.1, 0.25  # the least and the most
_GAP = 6
_Elide = Qt.TextElideMode
_Mode = QTableView.SelectionMode


class Concordance(RowView):
    """Paints whole rows itself: the passage runs on unbroken across its three columns."""

    copy_requested = Signal()

    def __init__(self, session: Session) -> None:
        self.hits = HitModel(session.script)
        super().__init__(self.hits, "Hits", _SHARES)
        self._session, self._search = session, session.search
        self._book = theme.book_font(theme.LIST_SIZE)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        header = self.horizontalHeader()
        header.setSectionsClickable(True)
        header.setSectionResizeMode(HitColumn.AFTER, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(
            HitColumn.TIER, self.fontMetrics().horizontalAdvance("✎ ○ accepted") + 18
        )
        header.sectionPressed.disconnect()  # It would select a column of millions.
        header.sectionEntered.disconnect()
        header.sectionClicked.connect(lambda c: self._search.sort(_ORDERS[HitColumn(c)]))
        self._search.state_changed.connect(self._show_state)
        self._search.progressed.connect(self._show_order)
        session.picked.connect(self._follow_pick)

    def selected_rows(self) -> Ints:
        selection = self.selectionModel().selection()
        ranges = (
            np.arange(r.top(), r.bottom() + 1) for r in map(selection.at, range(selection.count()))
        )
        return np.unique(np.concatenate([np.zeros(0, np.intp), *ranges]))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if self.hits.has_passages and self.currentIndex().isValid() and not self.is_placing:
            self._choose(opens_text=False)

    def currentChanged(self, current: QModelIndex, previous: QModelIndex) -> None:  # type: ignore[override]
        super().currentChanged(current, previous)
        if current.isValid() and current.row() != previous.row() and not self.is_placing:
            self._search.remember_query()
            self._choose(opens_text=True)

    def copy(self) -> None:
        self.copy_requested.emit()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt would choose the first row, and so move the text whenever a dialog closes."""
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_titles()
        if self.currentIndex().isValid() and event.size().height() < event.oldSize().height():
            self.scrollTo(self.currentIndex())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if not self.hits.rowCount():
                painter.setPen(theme.colours().dim)
                centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), centred, _why_empty(self.hits.state))
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            first, last = self.rowAt(event.rect().top()), self.rowAt(event.rect().bottom())
            if first >= 0:
                for row in range(first, last + 1 if last >= 0 else self.hits.rowCount()):
                    self._paint_row(painter, row)

    def _choose(self, *, opens_text: bool) -> None:
        assert self.hits.state is not None
        rows = self.selected_rows()
        among = self.hits.state.shown[rows] if self.hits.has_passages and len(rows) else None
        hit = self.hits.hit_at(self.currentIndex().row())
        self._session.choose(hit, among=among, opens_text=opens_text)

    def _show_state(self) -> None:
        old, new, top = self.hits.state, self._search.state, self.verticalScrollBar().value()
        self.hits.show(new)
        several = self.hits.has_passages
        self.setSelectionMode(_Mode.ExtendedSelection if several else _Mode.SingleSelection)
        if new and (old is None or new.corpus is not old.corpus):
            self._fit_titles()
        self.viewport().update()
        if old and new and new.search is not old.search:
            self.updateGeometries()
            self.verticalScrollBar().setValue(top)
        self._place(scroll=bool(old and new and new.choices.possible != old.choices.possible))

    def _fit_titles(self) -> None:
        """By all the texts that are searched, so that the column stays still as hits come."""
        titles = (text.title for text in self._session.sources.corpus.texts)
        longest = legible(max(titles, key=len, default=""))
        least, most = (round(share * self.viewport().width()) for share in _TITLE_SHARES)
        wanted = self.fontMetrics().horizontalAdvance(longest) + 2 * _GAP
        self.setColumnWidth(HitColumn.TEXT, max(least, min(wanted, most)))

    def _follow_pick(self) -> None:
        if isinstance(self._session.selection, HitSelection):
            self._place(scroll=True)

    def _place(self, *, scroll: bool) -> None:
        state, hit = self._search.state, self._search.chosen
        if state is not None and hit is not None:
            self.place_at(state.position_of(hit) or 0, HitColumn.HIT, scroll=scroll)

    def _show_order(self) -> None:
        order = self._search.choices.order
        column = next(column for column, its_order in _ORDERS.items() if its_order is order)
        self.horizontalHeader().setSortIndicatorShown(order is not Order.TEXT)
        self.horizontalHeader().setSortIndicator(column, Qt.SortOrder.AscendingOrder)

    def _cell(self, row: int, column: HitColumn) -> QRect:
        x, y = self.columnViewportPosition(column), self.rowViewportPosition(row)
        return QRect(x, y, self.columnWidth(column), self.rowHeight(row))

    def _paint_row(self, painter: QPainter, row: int) -> None:
        colours, line = theme.colours(), self.hits.line(row)
        whole = self._cell(row, HitColumn.TEXT).united(self._cell(row, HitColumn.TIER))
        is_current, selection = row == self.currentIndex().row(), self.selectionModel()
        if selection.isRowSelected(row) or (is_current and not selection.hasSelection()):
            painter.fillRect(whole, self.palette().highlight())
        if is_current and self.hasFocus():
            painter.fillRect(0, whole.top(), 2, whole.height(), self.palette().accent())
        painter.setFont(self.font())
        for column, ink, elide in (
            (HitColumn.TEXT, colours.dim, _Elide.ElideMiddle),
            (HitColumn.REFERENCE, colours.dim, _Elide.ElideLeft),
            (HitColumn.TIER, colours.tier_inks[line.tier], _Elide.ElideRight),
        ):
            cell = self._cell(row, column).adjusted(_GAP, 0, -2, 0)
            painter.setPen(ink)
            shown = self.fontMetrics().elidedText(self.hits.cell(row, column), elide, cell.width())
            painter.drawText(cell, LEFT, shown)
        room = self._cell(row, HitColumn.BEFORE).united(self._cell(row, HitColumn.AFTER))
        left = self.columnViewportPosition(HitColumn.HIT) + 3
        painter.save()
        painter.setClipRect(room)
        painter.setFont(self._book)
        painter.setPen(self.palette().text().color())
        paint_passage(painter, room, left, line, self.hits.verdict(row) is Verdict.REJECTED)
        painter.restore()


def _why_empty(state: SearchState | None) -> str:
    if state is None or not state.found.is_complete:
        return (
            "Each place where the word stands will be listed here, whatever sandhi has done to it."
        )
    if not state.corpus.texts:
        return "There is nothing to search here. Open a text, or choose another place to search in."
    if state.choices.is_filtered:
        return "No hit passes the filter that is set in the Forms tab."
    if state.hidden_possible:
        return "No sure or likely hits. The possible ones are probably parts of other words."
    if state.search.query.kind is SearchKind.PASSAGE:
        return "No passage is like this one. Check how it was read, or try a part of it."
    if state.search.query.kind is SearchKind.EXACT:
        return "No hits. Script, capitals and spaces must be as they are written in the text."
    return "No hits. Check how the query was read, under the search box, or try Stem or Loose."
