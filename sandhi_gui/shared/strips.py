"""A table that has for each text a strip that shows where its hits fall."""

from collections.abc import Callable, Sequence
from enum import IntEnum

from PySide6.QtCore import QRect, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem

from sandhi_core.study import Spread
from sandhi_gui import theme
from sandhi_gui.shared.tables import LEFT, RIGHT, Index, Role, RowView, TextModel
from sandhi_gui.shared.titles import legible
from sandhi_gui.widgets import tooltip

_BAR = 2
_TITLE_SHARE = 0.25


class SpreadColumn(IntEnum):
    TEXT = 0
    STRIP = 1
    HITS = 2
    RATE = 3
    SYLLABLES = 4


_SORT_KEYS: dict[int, Callable[[Spread], float | str]] = {
    SpreadColumn.TEXT: lambda spread: spread.text.title.casefold(),
    SpreadColumn.HITS: lambda spread: spread.hits,
    SpreadColumn.RATE: lambda spread: spread.rate,
    SpreadColumn.SYLLABLES: lambda spread: spread.text.syllables,
}


class SpreadModel(TextModel):
    headings = ("Text", "From start to end", "Hits", "Per 10,000 syllables", "Syllables")

    def __init__(self) -> None:
        super().__init__()
        self.spreads: list[Spread] = []
        self._unsorted: Sequence[Spread] = ()
        self._sorting = -1, Qt.SortOrder.AscendingOrder

    def show(self, spreads: Sequence[Spread]) -> None:
        self._unsorted = spreads
        self.sort(*self._sorting)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        self._sorting = column, order
        self.spreads, self.size = list(self._unsorted), len(self._unsorted)
        if column in _SORT_KEYS:
            self.spreads.sort(key=_SORT_KEYS[column], reverse=order == Qt.SortOrder.DescendingOrder)
        self.endResetModel()

    def cell(self, row: int, column: int) -> str:
        spread = self.spreads[row]
        figures = f"{spread.hits:,}", f"{spread.rate:,.2f}", f"{spread.text.syllables:,}"
        return (legible(spread.text.title), "", *figures)[column]

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column > SpreadColumn.STRIP else LEFT

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.ToolTipRole and index.column() == SpreadColumn.TEXT:
            text = self.spreads[index.row()].text
            return tooltip(f"{text.title}\n{text.path or ''}".strip())
        return super().data(index, role)


class Strips(RowView):
    """A click on a strip chooses the nearest hit. So do Enter, and ← and → from hit to hit."""

    hit_chosen = Signal(int)  # one of a spread's `indices`

    def __init__(self, spreads: SpreadModel, name: str) -> None:
        super().__init__(spreads, name, {SpreadColumn.TEXT: _TITLE_SHARE})
        self.spreads = spreads
        self.chosen: tuple[Spread, int] | None = None
        self.setItemDelegateForColumn(SpreadColumn.STRIP, _StripDelegate(self))
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        header = self.horizontalHeader()
        header.setSectionResizeMode(SpreadColumn.STRIP, QHeaderView.ResizeMode.Stretch)
        header.setSectionsClickable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        self.setSortingEnabled(True)
        self.setColumnWidth(SpreadColumn.RATE, header.sectionSizeHint(SpreadColumn.RATE))
        self.activated.connect(lambda: self._step(0))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        index = self.indexAt(event.position().toPoint())
        if index.column() == SpreadColumn.STRIP and event.button() == Qt.MouseButton.LeftButton:
            spread, strip = self.spreads.spreads[index.row()], _strip_in(self.visualRect(index))
            if spread.hits:
                share = (event.position().x() - strip.left()) / max(strip.width(), 1)
                self._choose(spread, spread.nearest(share))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._step(1 if event.key() == Qt.Key.Key_Right else -1)
        else:
            super().keyPressEvent(event)

    def _step(self, by: int) -> None:
        row = self.currentIndex().row()
        if row >= 0 and (spread := self.spreads.spreads[row]).hits:
            number = self.chosen[1] + by if self.chosen and self.chosen[0] is spread else min(by, 0)
            self._choose(spread, number % spread.hits)

    def _choose(self, spread: Spread, number: int) -> None:
        self.chosen = spread, number
        self.viewport().update()
        self.hit_chosen.emit(int(spread.indices[number]))


class _StripDelegate(QStyledItemDelegate):
    def __init__(self, view: Strips) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        view, colours = self._view, theme.colours()
        spread, strip = view.spreads.spreads[index.row()], _strip_in(view.visualRect(index))
        painter.fillRect(strip, colours.tier_fills[-1])
        for part, share in spread.bars(max(strip.width() // _BAR, 1)):
            height = round(share * strip.height())
            left, top = strip.left() + part * _BAR, strip.bottom() + 1 - height
            painter.fillRect(left, top, _BAR, height, colours.tier_inks[0])
        if view.chosen and view.chosen[0] is spread:
            x = strip.left() + float(spread.positions[view.chosen[1]]) * strip.width()
            mark = QRectF(x - 1, strip.top() - 3, 3, strip.height() + 6)
            painter.fillRect(mark, view.palette().text())


def _strip_in(cell: QRect) -> QRect:
    return cell.adjusted(4, 4, -4, -4)
