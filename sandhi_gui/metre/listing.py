"""A window that lists a text's metres, each with its faulty pādas."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QLabel, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from sandhi_core.metre import MetreCount, Scansion, Stanza, count_metres, render_name
from sandhi_core.progress import Progress
from sandhi_core.search import Text
from sandhi_core.texts import Scheme, render
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.session import Session
from sandhi_gui.widgets import action, bring_up, counted, resize_within_screen
from sandhi_gui.workers import PROGRESS_STEPS, Runner

_SPAN = Qt.ItemDataRole.UserRole
_FIRST_COLUMN_WIDTH = 220


class _Row(NamedTuple):
    cells: list[str]
    span: tuple[int, int]  # offsets in the text
    children: list["_Row"]


class MetreList(QWidget):
    """A click on a fault goes to its syllable, and on a metre to its first stanza."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self._session, self._runner = session, Runner(self)
        self._tab: TextTab | None = None
        self._text: Text | None = None
        self.status = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.tree = QTreeWidget()
        self.tree.setUniformRowHeights(True)
        self.tree.setAccessibleName("Metres and faulty pādas")
        self.tree.setHeaderHidden(True)
        self.tree.setColumnCount(2)
        self.tree.setColumnWidth(0, _FIRST_COLUMN_WIDTH)
        column = QVBoxLayout(self)
        column.addWidget(self.status)
        column.addWidget(self.tree)
        resize_within_screen(self, 680, 480)
        self.addAction(action(self, "Close", self.close, "Ctrl+W", "Esc"))
        for signal in (self.tree.itemClicked, self.tree.itemActivated):
            signal.connect(self._go_to)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._runner.cancel()
        self._tab = self._text = None
        super().closeEvent(event)

    def scan(self, tab: TextTab) -> None:
        text, script = self._session.sources.prepared(tab), self._session.script.of_grammar
        self._tab, self._text = tab, text
        self.setWindowTitle(f"Metres of {text.title}")
        self.tree.clear()
        self._show_progress(0)
        self._runner.start(
            lambda job: _rows(text, script, job.progress(self._show_progress)), self._fill
        )
        bring_up(self)

    def _show_progress(self, step: int) -> None:
        self.status.setText(f"Scanning… {step / PROGRESS_STEPS:.0%}")

    def _fill(self, rows: list[_Row]) -> None:
        self.tree.addTopLevelItems(list(map(_item, rows)))
        self.tree.expandAll()
        has_faults = any(row.children for row in rows)
        advice = "Click a fault to go to its syllable." if has_faults else "No pāda is faulty."
        self.status.setText(advice if rows else "No verse was found in this text.")

    def _go_to(self, item: QTreeWidgetItem) -> None:
        if self._tab is None or self._tab not in self._session.texts.all:
            self.status.setText("The text has been closed.")
        elif self._session.sources.text_of(self._tab) is not self._text:
            self.scan(self._tab)  # It was edited, and the places have moved.
        else:
            self._session.texts.show(self._tab)
            self._tab.edit.select(*item.data(0, _SPAN))


def _item(row: _Row) -> QTreeWidgetItem:
    item = QTreeWidgetItem(row.cells)
    item.setData(0, _SPAN, row.span)
    item.addChildren(list(map(_item, row.children)))
    return item


def _rows(text: Text, script: Scheme, progress: Progress) -> list[_Row]:
    stanzas = list(Scansion(text).stanzas(progress))
    return [
        _metre_row(text, script, count, [s for s in stanzas if s.metre == count.metre])
        for count in count_metres(stanzas)
    ]


def _metre_row(text: Text, script: Scheme, count: MetreCount, stanzas: list[Stanza]) -> _Row:
    summary = counted(count.stanzas, "stanza")
    if count.metre is None:
        children = [_place_row(text, stanza.start, stanza.stop, "") for stanza in stanzas]
        return _Row(["No known metre", summary], children[0].span, children)
    children = [
        _place_row(
            text,
            pada.bounds[fault.syllable],
            pada.bounds[fault.syllable + 1],
            f"pāda {letter}: {fault.describe(render(pada.syllables[fault.syllable], script))}",
        )
        for stanza in stanzas
        for letter, pada in stanza.faulty_padas()
        for fault in pada.faults
    ]
    if count.faulty_padas:
        summary += f", {counted(count.faulty_padas, 'faulty pāda')}"
    first = text.span(stanzas[0].start, stanzas[0].stop)
    return _Row([render_name(count.metre, script), summary], first, children)


def _place_row(text: Text, start: int, stop: int, remark: str) -> _Row:
    span = text.span(start, stop)
    return _Row([text.reference_at(span[0]), remark], span, [])
