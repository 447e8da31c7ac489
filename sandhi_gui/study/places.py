"""The concordance of one row of a table: the very places that it counted."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QModelIndex, QRectF, Qt, Signal
from PySide6.QtGui import QFontMetrics, QPainter, QResizeEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from sandhi_core.arrays import Rows
from sandhi_core.search import HIT, Corpus, Tier
from sandhi_core.study import Line, concordance
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.hit_painting import paint_context, paint_hit
from sandhi_gui.study.views import Index, Role, RowView, TextModel

_PASSAGE = 2
_LINES_AT_ONCE = 16
_SHARES = (0.17, 0.13)
_BEFORE_SHARE = 0.4


class PlaceModel(TextModel):
    headings = ("Text", "Reference", "Passage")

    def __init__(self) -> None:
        super().__init__()
        self.corpus, self.rows = Corpus(), np.zeros(0, HIT)
        self._script: Scheme | None = None
        self._lines = lru_cache(maxsize=32)(self._read_lines)

    def show(self, corpus: Corpus, rows: Rows) -> None:
        self.beginResetModel()
        self.corpus, self.rows, self.size = corpus, rows, len(rows)
        self._lines.cache_clear()
        self.endResetModel()

    def set_script(self, script: Scheme | None) -> None:
        self._script = script
        self._lines.cache_clear()

    def line(self, row: int) -> Line:
        block, within = divmod(row, _LINES_AT_ONCE)
        return self._lines(block * _LINES_AT_ONCE)[within]

    def cell(self, row: int, column: int) -> str:
        line = self.line(row)
        return (line.title, line.ref, "")[column]  # the delegate paints the passage

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.AccessibleTextRole and index.column() == _PASSAGE:
            line = self.line(index.row())
            return line.before + line.text + line.after
        return super().data(index, role)

    def _read_lines(self, first: int) -> list[Line]:
        rows = self.rows[first : first + _LINES_AT_ONCE]
        return list(concordance(self.corpus, rows, self._script))


class Places(RowView):
    place_chosen = Signal(object, int, int)

    def __init__(self) -> None:
        self.places = PlaceModel()
        super().__init__(self.places, "Concordance")
        self.setItemDelegateForColumn(_PASSAGE, _PassageDelegate(self))
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.horizontalHeader().setStretchLastSection(True)
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            for column, share in enumerate(_SHARES):
                self.setColumnWidth(column, round(share * event.size().width()))

    def _choose(self, index: QModelIndex) -> None:
        row = self.places.rows[index.row() : index.row() + 1]
        text = self.places.corpus.texts[int(row["text"][0])]
        starts, ends = text.spans(row["start"], row["end"])
        self.place_chosen.emit(text, int(starts[0]), int(ends[0]))


class _PassageDelegate(QStyledItemDelegate):
    def __init__(self, view: Places) -> None:
        super().__init__(view)
        self._view = view
        self._book = theme.book_font(theme.LIST_SIZE)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        line, cell = self._view.places.line(index.row()), self._view.visualRect(index)
        metrics = QFontMetrics(self._book)
        left = cell.left() + round(cell.width() * _BEFORE_SHARE)
        right = left + metrics.horizontalAdvance(line.text)
        before = metrics.elidedText(line.before, Qt.TextElideMode.ElideLeft, left - cell.left())
        after = metrics.elidedText(line.after, Qt.TextElideMode.ElideRight, cell.right() - right)
        baseline = cell.top() + round(cell.height() * 0.7)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_hit(painter, QRectF(left, cell.top() + 2, right - left, cell.height() - 4), Tier.SURE)
        painter.setFont(self._book)
        painter.setPen(self._view.palette().text().color())
        paint_context(painter, left - metrics.horizontalAdvance(before), baseline, before)
        painter.drawText(left, baseline, line.text)
        paint_context(painter, right, baseline, after)
        painter.restore()
