"""The line that says what a search has found, and what else could be shown."""

from collections.abc import Callable

import numpy as np
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QToolButton, QWidget

from sandhi_core.study import SearchState
from sandhi_gui.session import Session
from sandhi_gui.session.finder import Offer
from sandhi_gui.shared.notices import badly_read, list_notices
from sandhi_gui.widgets import FlatButton, Hint, counted, in_row, warn


class Summary(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        search, finder = self._search, self._finder = session.search, session.search.finder
        self._session = session
        self.count = Hint()
        self._row = in_row(self.count, margins=(8, 0, 4, 0), spacing=4)
        self._row.insertStretch(0)
        self.setLayout(self._row)
        self.notices = self._offer(self._list_notices)
        self.stop = self._offer(search.stop)
        self.possible = self._offer(lambda: search.show_possible(not search.choices.possible))
        self.unfilter = self._offer(lambda: search.show_forms(None))
        self.loose = self._offer(lambda: self._accept(finder.loosely))
        self.passage = self._offer(lambda: self._accept(finder.as_passage))
        self.lost = self._offer(self._list_lost)
        search.progressed.connect(self._refresh)
        self._refresh()

    def _accept(self, offer: Offer | None) -> None:
        if offer:
            self._search.search_for(offer.query.text, offer.query.mode)

    def _offer(self, accept: Callable[[], object]) -> QToolButton:
        button = FlatButton(QPalette.ColorRole.Link)
        button.clicked.connect(lambda: accept())
        self._row.addWidget(button)
        return button

    def _refresh(self) -> None:
        finder, state = self._finder, self._search.state
        self.count.say(finder.failure or self._describe(state), error=bool(finder.failure))
        hidden = state.hidden_possible if state else 0
        lost = len(state.lost) if state else 0
        loose, passage = (o.hits if o else 0 for o in (finder.loosely, finder.as_passage))
        warning = badly_read(state.corpus.texts) if state else ""
        for button, text, wanted in (
            (self.notices, warning, warning),
            (self.stop, "Stop", finder.is_running or self._search.is_sorting),
            (
                self.possible,
                f"{hidden:,} more possible: show" if hidden else "Hide possible",
                state and (hidden or state.choices.possible),
            ),
            (self.unfilter, "Remove the filter", state and state.choices.is_filtered),
            (self.loose, f"Search loosely: {counted(loose, 'hit')}", loose),
            (self.passage, f"Search as a passage: {counted(passage, 'hit')}", passage),
            (self.lost, f"{counted(lost, 'verdict')} without a hit", lost),
        ):
            button.setText(text)
            button.setVisible(bool(wanted))

    def _describe(self, state: SearchState | None) -> str:
        if state is None:
            if self._finder.is_stopped:
                return "No hits, stopped"
            return "Searching…" if self._finder.busy else ""
        hits, texts = int(state.per_text.sum()), int(np.count_nonzero(state.per_text))
        told = f"{counted(hits, 'hit')} in {counted(texts, 'text')}" if hits else "No hits"
        if state.rejected:
            told += f", {state.rejected:,} rejected"
        if self._search.is_sorting:
            return f"{told}, sorting…"
        if self._finder.is_stopped:
            return f"{told}, stopped"
        if (seconds := state.found.seconds) is None:
            return f"{told} so far…"
        if not self._session.sources.is_complete:
            return f"{told}; some texts are not read yet"
        return f"{told}, {seconds * 1000:.0f} ms" if seconds < 1 else f"{told}, {seconds:.1f} s"

    def _list_notices(self) -> None:
        if state := self._search.state:
            list_notices(self, state.corpus.texts, self._session.opener.show_line)

    def _list_lost(self) -> None:
        if state := self._search.state:
            message = "These passages have changed, or were not searched. Their verdicts are kept."
            warn(self, message, list(map(str, state.lost)))
