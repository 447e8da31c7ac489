"""The window for n-grams, collocates and comparisons: a table, and each row's concordance."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np
from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QGuiApplication, QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QDialog,
    QHeaderView,
    QProgressBar,
    QPushButton,
    QSplitter,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from sandhi_core.errors import SandhiError
from sandhi_core.search import HIT, Corpus, Mode, StemMode, Text, WordClass, WordMode
from sandhi_core.study import Progress, Table, WordUnits
from sandhi_core.texts import Scheme, render
from sandhi_gui.session import Session
from sandhi_gui.shared.tables import RowView
from sandhi_gui.study.entries import EntryModel
from sandhi_gui.study.places import Places
from sandhi_gui.study.questions import Controls, Question, QuestionKind
from sandhi_gui.widgets import Hint, action, in_row, resize_within_screen
from sandhi_gui.workers import PROGRESS_STEPS, Runner

_T = TypeVar("_T")
_NAMES = {
    QuestionKind.NGRAMS: "&N-grams",
    QuestionKind.COLLOCATES: "Co&llocates",
    QuestionKind.COMPARISON: "Co&mpare N-grams",
}
_INVITATIONS = {
    QuestionKind.NGRAMS: "Count lists the commonest sequences.",
    QuestionKind.COLLOCATES: "Count lists words that are commoner near the hits than elsewhere.",
    QuestionKind.COMPARISON: "Count lists the sequences that most distinguish the two.",
}


class StudyWindow(QDialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Study")
        self._session = session
        self._answers: dict[QuestionKind, tuple[Question, Table]] = {}
        self._runner = Runner(self)
        self.actions_to_open = [
            action(self, f"{name}…", partial(self.show_kind, kind)) for kind, name in _NAMES.items()
        ]
        self.tabs = QTabBar(expanding=False, documentMode=True)
        for name in _NAMES.values():
            self.tabs.addTab(name)
        self.controls = Controls()
        self.entries = EntryModel(session.script)
        self.table = RowView(self.entries, "Table")
        self.places = Places(session)
        self.status = Hint()
        self.progress = QProgressBar(maximum=PROGRESS_STEPS, textVisible=False)
        self.progress.setMaximumWidth(160)
        self.count_button = _button("&Count", self._count)
        self.count_button.setDefault(True)
        self.cancel_button = _button("Cancel", self._cancel)
        self.search_button = _button("&Search for it", self._search)
        self.search_button.setToolTip("Search for this row in all its sandhi forms")
        self.copy_button = _button("Cop&y table", self._copy)
        self._lay_out()
        self.tabs.currentChanged.connect(self._show_answer)
        self.table.selectionModel().currentRowChanged.connect(self._find_places)
        session.script.changed.connect(self.table.viewport().update)
        session.sources.changed.connect(self._offer_texts)
        self._show_answer()

    def show_kind(self, kind: QuestionKind) -> None:
        if kind is QuestionKind.COMPARISON and self.isHidden():
            self.controls.first.setCurrentIndex(0)  # so that it starts from the text in front
        self.show()
        self.tabs.setCurrentIndex(kind)
        self.controls.show_kind(kind, self._text_in_front())
        self.raise_()
        self.activateWindow()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._offer_texts()

    def hideEvent(self, event: QHideEvent) -> None:
        if self._runner.busy and not event.spontaneous():  # closed, not minimised
            self._cancel()

    def _lay_out(self) -> None:
        top = in_row(self.controls, self.count_button, grows=self.controls)
        buttons = self.cancel_button, self.search_button, self.copy_button
        foot = in_row(self.status, self.progress, *buttons, grows=self.status)
        panes = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        panes.addWidget(self.table)
        panes.addWidget(self.places)
        column = QVBoxLayout(self)
        column.addWidget(self.tabs)
        column.addLayout(top)
        column.addWidget(panes, 1)
        column.addLayout(foot)
        resize_within_screen(self, 980, 680)

    def _text_in_front(self) -> Text | None:
        tab = self._session.texts.current
        return self._session.sources.text_of(tab) if tab else None

    def _offer_texts(self) -> None:
        if self.isVisible():
            self.controls.set_corpus(self._session.sources.corpus)

    def _count(self) -> None:
        try:
            question = self.controls.question(self._session.search.complete)
        except SandhiError as error:
            self._fail(error)
            return
        self.status.say(f"Counting: {question.title}")
        self._start(question.answer, partial(self._take_answer, question))

    def _take_answer(self, question: Question, table: Table) -> None:
        self._answers[question.kind] = question, table
        self._show_answer()
        if table.entries:
            self.table.setCurrentIndex(self.entries.index(0, 0))
            self.table.setFocus()

    def _show_answer(self) -> None:
        self._stop()
        kind = QuestionKind(self.tabs.currentIndex())
        self.controls.show_kind(kind, self._text_in_front())
        _, table = self._answers.get(kind, (None, None))
        self.entries.show(kind, table)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.places.places.show(Corpus(), np.zeros(0, HIT))
        self.copy_button.setEnabled(bool(self.entries.size))
        self.search_button.setEnabled(False)
        self.status.say(self._title())

    def _title(self) -> str:
        if self.controls.kind not in self._answers:
            return _INVITATIONS[self.controls.kind]
        question, table = self._answers[self.controls.kind]
        return question.title + ("" if table.entries else ": there are none.")

    def _find_places(self, current: QModelIndex) -> None:
        if (table := self.entries.table) and current.isValid():
            self.search_button.setEnabled(self._query() is not None)
            self.places.places.show(Corpus(), np.zeros(0, HIT))
            self.status.say(self._title())
            find = partial(table.occurrences, self.entries.entry(current.row()))
            self._start(find, partial(self.places.places.show, table.corpus))

    def _query(self) -> tuple[str, Mode] | None:
        """What finds the current row. Nothing finds akṣaras, or a sequence of lemmas."""
        units = self._answers[self.controls.kind][0].units
        words = self.entries.entry(self.table.currentIndex().row()).text
        if not isinstance(units, WordUnits) or (units.lemmas and " " in words):
            return None
        if units.lemmas:
            word_class = WordClass.VERB if words.startswith("√") else WordClass.NOUN
            mode: Mode = StemMode(Scheme.IAST, word_class=word_class)
        else:
            mode = WordMode(Scheme.IAST, stands_for=words)
        return render(words, Scheme.IAST), mode

    def _search(self) -> None:
        if query := self._query():
            self._session.search.search_for(*query)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.entries.as_text(self._title()))

    def _start(self, work: Callable[[Progress], _T], done: Callable[[_T], object]) -> None:
        def finish(result: _T) -> None:
            self._stop()
            done(result)

        self.progress.setValue(0)
        self.progress.show()
        self.cancel_button.show()
        self._runner.start(
            lambda job: work(job.progress(self.progress.setValue)), finish, self._fail
        )

    def _stop(self) -> None:
        self._runner.cancel()
        self.progress.hide()
        self.cancel_button.hide()

    def _cancel(self) -> None:
        self._stop()
        self.status.say(f"Cancelled. {self._title()}")

    def _fail(self, error: SandhiError) -> None:
        self._stop()
        self.status.say(str(error), error=True)


def _button(text: str, clicked: Callable[[], object]) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(lambda: clicked())
    return button
