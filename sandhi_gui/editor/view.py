"""Shows a text: scrolling, the margin, hits and the selection."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QAbstractSlider, QApplication, QFrame, QWidget

from sandhi_gui import theme
from sandhi_gui.editor.buffer import TextBuffer
from sandhi_gui.editor.highlights import Edit, Highlights
from sandhi_gui.editor.layout import Conversion, RowLayout, ScreenRow, Style
from sandhi_gui.editor.margin import Margin, RowPlace
from sandhi_gui.editor.scroll_marks import ScrollMarks
from sandhi_gui.shared.hit_painting import paint_difference, paint_hit

_LEADING = 1.65  # Devanāgarī has signs above and below the line.
_BASELINE = 0.7  # of a row's height
_PADDING = 12
_NUMBER_SCALE = 0.65
_WHEEL_NOTCH = 120
_Action = QAbstractSlider.SliderAction


class TextView(QAbstractScrollArea):
    """The scroll bar counts code points, so nothing out of sight needs to be measured."""

    zoom_requested = Signal(int)  # in steps
    scrolled = Signal()
    used = Signal()  # The user has scrolled it or gone into it.
    mark_chosen = Signal(int)  # the start of a hit

    def __init__(self, buffer: TextBuffer, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.buffer = buffer
        self.hits = Highlights()
        self.chosen_hit = Highlights()
        self.junction = Highlights()
        self.word = Highlights()
        self.differences = Highlights()  # from the text beside it; the tiers are `Mark`s
        self.conversion: Conversion | None = None
        self._wheel_rows = 0.0
        self._marks = ScrollMarks(self)
        self._marks.chosen.connect(self.mark_chosen)
        self.margin = Margin(self, self._row_places)
        self.scrolled.connect(self.margin.update)
        self.rows = RowLayout(self._style())
        self._top = self.rows.row_at(0)

        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setViewportMargins(0, 0, self._marks.width(), 0)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().actionTriggered.connect(self._follow_scroll_bar)
        self.setFont(theme.book_font())
        buffer.edited.connect(self._follow_edit)

    def reload(self, notes: Highlights) -> None:
        """Show a text that the buffer has newly loaded."""
        self.rows.notes, self.rows.folds = notes, Highlights()
        self.show_hits(Highlights())
        self.chosen_hit = self.junction = self.word = self.differences = Highlights()
        self._restyle()

    def set_notes(self, notes: Highlights) -> None:
        self.rows.notes = notes
        self._lay_out(self._top.start)

    def set_folds(self, folds: Highlights) -> None:
        self.rows.folds = folds
        self._lay_out(self._top.start)

    def unfold(self, offset: int) -> None:
        """Open the note that hides an offset, if one does."""
        if any(start < offset for start, _, _ in self.rows.folds.overlapping(offset, offset + 1)):
            self.set_folds(self.rows.folds.without(offset, offset + 1))

    def show_from(self, offset: int) -> None:
        """Put the row of an offset at the top."""
        self._lay_out(offset)

    def is_in_sight(self, offset: int) -> bool:
        rows = self.visible_rows()
        return rows[0].start <= offset <= rows[-1].end

    def set_conversion(self, conversion: Conversion | None) -> None:
        """Show what is written in one script in another or, given None, as it is."""
        if conversion != self.conversion:
            self.conversion = conversion
            self._restyle()

    def show_hits(self, hits: Highlights) -> None:
        self.hits = hits
        self._marks.show_spans(hits, len(self.buffer.text))
        self.viewport().update()

    def choose_hit(self, hit: Highlights, junction: Highlights | None = None) -> None:
        """Pick out one hit, and perhaps the junction of it that is being explained."""
        self.chosen_hit, self.junction = hit, junction or Highlights()
        self.viewport().update()

    def show_word(self, word: Highlights) -> None:
        """Underline the word whose analysis is shown."""
        self.word = word
        self.viewport().update()

    def show_differences(self, differences: Highlights) -> None:
        self.differences = differences
        self.viewport().update()

    def selection(self) -> tuple[int, int]:
        return 0, 0

    @property
    def row_height(self) -> int:
        return round(self.fontInfo().pixelSize() * _LEADING)

    @property
    def page_rows(self) -> int:
        """How many whole rows fit."""
        return max(1, (self.viewport().height() - _PADDING) // self.row_height)

    @property
    def top(self) -> int:
        """The offset of the first row in sight."""
        return self._top.start

    def visible_rows(self) -> list[ScreenRow]:
        return self.rows.walk(self._top, self.page_rows)

    def scroll_rows(self, count: int) -> None:
        self.used.emit()
        self._scroll_to(self.rows.walk(self._top, count)[-1])

    def reveal(self, offset: int, *, centre: bool = False) -> None:
        """Scroll to an offset, if it is out of sight."""
        row = self.rows.row_at(offset)
        last = self.rows.walk(self._top, self.page_rows - 1)[-1]
        if self._top.place <= row.place <= last.place:
            return
        if centre:
            rows_above = self.page_rows // 3
        else:
            rows_above = self.page_rows - 1 if row.place > last.place else 0
        self._scroll_to(self.rows.walk(row, -rows_above)[-1])

    def offset_at(self, point: QPointF) -> int:
        down = int((point.y() - _PADDING) // self.row_height)
        return self.rows.offset_in(self.rows.walk(self._top, down)[-1], point.x() - self._left)

    def caret_rect(self, offset: int) -> QRectF:
        """Where a caret at an offset stands in the viewport. Empty if it is out of sight."""
        row = self.rows.row_at(offset)
        for number, visible in enumerate(self.visible_rows()):
            if visible.place == row.place:
                x = row.paragraph.x_at(offset - row.base)
                return self._box(number, x, x + 1.5)
        return QRectF()

    def paintEvent(self, event: QPaintEvent) -> None:
        rows, colours = self.visible_rows(), theme.colours()
        start, end = rows[0].start, rows[-1].end + 1
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for first, last, mark in self.differences.overlapping(start, end):
                for box in self._boxes(rows, first, last):
                    paint_difference(painter, box, mark)
            for spans in (self.hits, self.chosen_hit):
                for first, last, tier in spans.overlapping(start, end):
                    for box in self._boxes(rows, first, last):
                        paint_hit(painter, box, tier, chosen=spans is self.chosen_hit)
            for first, last, _ in self.junction.overlapping(start, end):
                painter.setPen(colours.changed_ink)
                for box in self._boxes(rows, first, last):
                    painter.drawRoundedRect(box.adjusted(-1, -1, 1, 1), 3, 3)
            for first, last, _ in self.word.overlapping(start, end):
                for box in self._boxes(rows, first, last):
                    painter.fillRect(box.adjusted(0, box.height() - 2, 0, 0), colours.changed_ink)
            self._paint_selection(painter, rows, self.palette().highlight().color())
            painter.setPen(self.palette().text().color())
            for number, row in enumerate(rows):
                row.paragraph.draw(painter, row.line, self._left, self._baseline(number))
            self._paint_line_numbers(painter, rows)

    def resizeEvent(self, event: QResizeEvent) -> None:
        inside = self.viewport().geometry()
        self._marks.setGeometry(
            inside.right() + 1, inside.top(), self._marks.width(), inside.height()
        )
        self.margin.setGeometry(inside.left(), inside.top(), self.margin.width(), inside.height())
        self._restyle()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.FontChange, QEvent.Type.PaletteChange):
            self._restyle()

    def wheelEvent(self, event: QWheelEvent) -> None:
        notches = event.angleDelta().y() / _WHEEL_NOTCH
        zooming = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        self._wheel_rows += notches if zooming else notches * QApplication.wheelScrollLines()
        steps = int(self._wheel_rows)
        self._wheel_rows -= steps
        if zooming:
            self.zoom_requested.emit(steps)
        else:
            self.scroll_rows(-steps)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        """The bar only mirrors `_top`; what the user does to it comes to `_follow_scroll_bar`."""

    def _follow_scroll_bar(self, action: int) -> None:
        self.used.emit()
        bar = self.verticalScrollBar()
        rows = {
            _Action.SliderSingleStepAdd: 1,
            _Action.SliderSingleStepSub: -1,
            _Action.SliderPageStepAdd: self.page_rows,
            _Action.SliderPageStepSub: -self.page_rows,
        }.get(_Action(action))
        if rows is not None:
            self.scroll_rows(rows)
            bar.setSliderPosition(self._top.start)
        elif bar.sliderPosition() == bar.maximum():
            self._scroll_to(self.rows.row_at(len(self.buffer.text)))
        else:
            self._scroll_to(self.rows.row_at(bar.sliderPosition()))

    def _follow_edit(self, edit: Edit) -> None:
        self.rows.notes = self.rows.notes.following(edit, stretch=True)
        self.rows.folds = self.rows.folds.following(edit)
        self.show_hits(self.hits.following(edit))
        self.choose_hit(self.chosen_hit.following(edit), self.junction.following(edit))
        self.word = self.word.following(edit)
        self.differences = self.differences.following(edit)
        self._lay_out(edit.moved(self._top.start))

    def _style(self) -> Style:
        metrics = QFontMetricsF(self.font())
        digits = max(3, len(str(self.buffer.line_count)))
        self._left = round(metrics.horizontalAdvance("0") * _NUMBER_SCALE * digits) + 2 * _PADDING
        width = max(80, self.viewport().width() - self._left - _PADDING)
        return Style(self.font(), width, theme.colours().dim, self.conversion)

    def _restyle(self) -> None:
        notes, folds = self.rows.notes, self.rows.folds
        self.rows = RowLayout(self._style())
        self.rows.notes, self.rows.folds = notes, folds
        self._lay_out(self._top.start)

    def _lay_out(self, top: int) -> None:
        self.rows.text = self.buffer.text
        self._scroll_to(self.rows.row_at(min(top, len(self.buffer.text))))

    def _scroll_to(self, top: ScreenRow) -> None:
        page = self.rows.walk(top, self.page_rows - 1)
        self._top = self.rows.walk(top, len(page) - self.page_rows)[-1]
        self.viewport().update()
        bar, length = self.verticalScrollBar(), len(self.buffer.text)
        if not bar.isSliderDown():
            in_sight = page[-1].end - self._top.start
            bar.setPageStep(in_sight)
            bar.setMaximum(length - in_sight)
            bar.setValue(self._top.start)
        self.scrolled.emit()

    def _row_places(self) -> Iterator[RowPlace]:
        for number, row in enumerate(self.visible_rows()):
            yield row.start, row.end, _PADDING + number * self.row_height, self.row_height

    def _baseline(self, number: int) -> int:
        return _PADDING + round((number + _BASELINE) * self.row_height)

    def _box(self, number: int, left: float, right: float) -> QRectF:
        height = self.row_height
        return QRectF(self._left + left, _PADDING + number * height + 1, right - left, height - 2)

    def _boxes(self, rows: list[ScreenRow], start: int, end: int) -> Iterator[QRectF]:
        for number, row in enumerate(rows):
            opens_paragraph = number == 0 or row.line == 0
            if opens_paragraph and row.base < end and start < row.base + row.paragraph.size:
                for line, left, right in row.paragraph.extents(start - row.base, end - row.base):
                    if 0 <= number + line - row.line < len(rows):
                        yield self._box(number + line - row.line, left, right)

    def _paint_selection(self, painter: QPainter, rows: list[ScreenRow], colour: QColor) -> None:
        start, end = self.selection()
        if start < end:
            for box in self._boxes(rows, start, end):
                painter.fillRect(box.adjusted(0, -1, 0, 1), colour)
            for number, row in enumerate(rows):
                if not row.paragraph.size and start <= row.base < end:
                    painter.fillRect(self._box(number, 0, 5).adjusted(0, -1, 0, 1), colour)

    def _paint_line_numbers(self, painter: QPainter, rows: list[ScreenRow]) -> None:
        painter.setFont(theme.book_font(self.font().pointSizeF() * _NUMBER_SCALE))
        painter.setPen(self.palette().placeholderText().color())
        for number, row in enumerate(rows):
            if row.line == 0 and self.rows.starts_line(row.base):
                label = str(self.buffer.line_at(row.base))
                x = self._left - _PADDING - 4 - painter.fontMetrics().horizontalAdvance(label)
                painter.drawText(x, self._baseline(number), label)
