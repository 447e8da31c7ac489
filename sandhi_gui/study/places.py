"""The concordance of one row of a table: the very places that it counted."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from sandhi_core.arrays import Rows
from sandhi_core.search import HIT, Corpus
from sandhi_core.study import Line, concordance
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.session import Session
from sandhi_gui.shared.hit_painting import paint_passage
from sandhi_gui.shared.tables import Index, LineModel, Role, RowView
from sandhi_gui.shared.titles import legible

_PASSAGE = 2
_SHARES = {0: 0.17, 1: 0.13}
_BEFORE_SHARE = 0.4


class PlaceModel(LineModel[Line]):
    headings = ("Text", "Reference", "Passage")
    corpus, rows = Corpus(), np.zeros(0, HIT)

    def show(self, corpus: Corpus, rows: Rows) -> None:
        self.beginResetModel()
        self.corpus, self.rows, self.size = corpus, rows, len(rows)
        self.endResetModel()

    def read_lines(self, rows: slice, script: Scheme | None) -> Iterable[Line]:
        return concordance(self.corpus, self.rows[rows], script, joined=self.script.joins_words)

    def cell(self, row: int, column: int) -> str:
        line = self.line(row)
        return (legible(line.title), line.ref, "")[column]  # the delegate paints the passage

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.AccessibleTextRole and index.column() == _PASSAGE:
            line = self.line(index.row())
            return line.before + line.text + line.after
        return super().data(index, role)


class Places(RowView):
    def __init__(self, session: Session) -> None:
        self.places = PlaceModel(session.script)
        super().__init__(self.places, "Concordance", _SHARES)
        self._opener = session.opener
        self.setItemDelegateForColumn(_PASSAGE, _PassageDelegate(self))
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.horizontalHeader().setStretchLastSection(True)
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    def _choose(self, index: QModelIndex) -> None:
        row = self.places.rows[index.row() : index.row() + 1]
        text = self.places.corpus.texts[int(row["text"][0])]
        starts, ends = text.spans(row["start"], row["end"])
        self._opener.show_place(text, int(starts[0]), int(ends[0]))


class _PassageDelegate(QStyledItemDelegate):
    def __init__(self, view: Places) -> None:
        super().__init__(view)
        self._view = view
        self._book = theme.book_font(theme.LIST_SIZE)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        line, cell = self._view.places.line(index.row()), self._view.visualRect(index)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._book)
        painter.setPen(self._view.palette().text().color())
        left = cell.left() + round(cell.width() * _BEFORE_SHARE)
        paint_passage(painter, cell, left, line, is_rejected=False)
        painter.restore()
