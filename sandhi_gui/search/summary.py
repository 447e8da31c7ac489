"""The line that says what a search has found, and what else could be shown."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from sandhi_core.search import SearchKind
from sandhi_core.study import SearchState
from sandhi_gui.notices import badly_read, list_notices
from sandhi_gui.search.bar import SearchBar
from sandhi_gui.search.finder import Finder
from sandhi_gui.search.lister import Lister
from sandhi_gui.search.sources import Sources
from sandhi_gui.widgets import FlatButton, Hint, counted, warn


class Summary(QWidget):
    line_chosen = Signal(object, int)  # a Text, and the line of a notice

    def __init__(self, bar: SearchBar, sources: Sources, finder: Finder, lister: Lister) -> None:
        super().__init__()
        self._sources, self._finder, self._lister = sources, finder, lister
        self.count = Hint()
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(8, 0, 4, 0)
        self._row.setSpacing(4)
        self._row.addStretch()
        self._row.addWidget(self.count)
        self.notices = self._offer(self._list_notices)
        self.stop = self._offer(finder.stop)
        self.possible = self._offer(lambda: lister.show_possible(not lister.choices.possible))
        self.unfilter = self._offer(lambda: lister.show_forms(None))
        self.loose = self._offer(lambda: bar.loose.setChecked(True))
        self.passage = self._offer(lambda: bar.set_kind(SearchKind.PASSAGE))
        self.lost = self._offer(self._list_lost)
        for signal in (sources.changed, finder.changed, lister.started, lister.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _offer(self, accept: Callable[[], object]) -> QToolButton:
        button = FlatButton(QPalette.ColorRole.Link)
        button.clicked.connect(lambda: accept())
        self._row.addWidget(button)
        return button

    def _refresh(self) -> None:
        finder, state = self._finder, self._lister.state
        self.count.say(finder.failure or self._describe(state), error=bool(finder.failure))
        hidden = state.hidden_possible if state else 0
        lost = len(state.lost) if state else 0
        warning = badly_read(state.corpus.texts) if state else ""
        for button, text, wanted in (
            (self.notices, warning, warning),
            (self.stop, "Stop", state and not state.found.is_complete and finder.busy),
            (
                self.possible,
                f"{hidden:,} more possible: show" if hidden else "Hide possible",
                state and (hidden or state.choices.possible),
            ),
            (self.unfilter, "Remove the filter", state and state.choices.is_filtered),
            (self.loose, f"Search loosely: {counted(finder.loose_hits, 'hit')}", finder.loose_hits),
            (
                self.passage,
                f"Search as a passage: {counted(finder.passage_hits, 'hit')}",
                finder.passage_hits,
            ),
            (self.lost, f"{counted(lost, 'verdict')} without a hit", lost),
        ):
            button.setText(text)
            button.setVisible(bool(wanted))

    def _describe(self, state: SearchState | None) -> str:
        if state is None:
            return "Searching…" if self._finder.busy or self._finder.is_waiting else ""
        hits, texts = int(state.per_text.sum()), int(np.count_nonzero(state.per_text))
        told = f"{counted(hits, 'hit')} in {counted(texts, 'text')}" if hits else "No hits"
        if state.rejected:
            told += f", {state.rejected:,} rejected"
        if state.choices.order is not self._lister.choices.order:
            return f"{told}, sorting…"
        if (seconds := state.found.seconds) is None:
            return (
                f"{told} so far…" if self._finder.busy or self._lister.busy else f"{told}, stopped"
            )
        if not self._sources.is_complete:
            return f"{told}; some texts are not read yet"
        return f"{told}, {seconds * 1000:.0f} ms" if seconds < 1 else f"{told}, {seconds:.1f} s"

    def _list_notices(self) -> None:
        if state := self._lister.state:
            list_notices(self, state.corpus.texts, self.line_chosen.emit)

    def _list_lost(self) -> None:
        if state := self._lister.state:
            message = "These passages have changed, or were not searched. Their verdicts are kept."
            warn(self, message, list(map(str, state.lost)))
