"""Replaces hits of an exact search in the text in front. Each command is one undo step."""

from functools import partial

from PySide6.QtCore import QObject

from sandhi_core.arrays import Ints
from sandhi_core.errors import SandhiError
from sandhi_core.search import ExactSearch
from sandhi_core.study import SearchState, Verdict
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.search.navigator import Navigator
from sandhi_gui.search.replace_row import ReplaceRow
from sandhi_gui.session import Session
from sandhi_gui.widgets import counted
from sandhi_gui.workers import wait_for


class Replacer(QObject):
    """Hits that are rejected, or hidden by a filter, are left as they are."""

    def __init__(self, session: Session, row: ReplaceRow, navigator: Navigator) -> None:
        super().__init__(session)
        self._session, self._search = session, session.search
        self._row, self._navigator = row, navigator
        row.requested.connect(self._replace)
        session.search.request_changed.connect(partial(row.outcome.say, ""))

    def _replace(self, everywhere: bool) -> None:
        tab, state, say = self._session.texts.current, self._search.complete, self._row.outcome.say
        if tab is None or not tab.edit.may_edit():
            say("Only an open text that can be edited, shown as written.", error=True)
        elif self._search.request.query is None:
            say("Type what is to be replaced in the search box.")
        elif state is None or self._search.busy or not tab.is_settled:
            say("Nothing was replaced: the search has not finished.", error=True)
        elif not len(hits := self._wanted(state, tab, everywhere)):
            say("This text has no hit to replace." if everywhere else "Choose a hit in this text.")
        else:
            try:
                self._edit(state, tab, hits)
            except SandhiError as error:
                say(str(error), error=True)
                return
            say(f"Replaced {counted(len(hits), 'hit')} in {tab.name}.")
            if not everywhere and len(state.shown_in(state.text_of(int(hits[0])))) > 1:
                self._navigator.step(1)

    def _wanted(self, state: SearchState, tab: TextTab, everywhere: bool) -> Ints:
        text = self._session.sources.text_of(tab)
        hits = state.shown_in(text) if text else state.shown[:0]
        hits = hits[state.verdict_of[hits] != Verdict.REJECTED]
        wanted: Ints = hits if everywhere else hits[hits == self._search.chosen]
        return wanted

    def _edit(self, state: SearchState, tab: TextTab, hits: Ints) -> None:
        search, written, template = state.search, tab.document.text, self._row.box.text()
        assert isinstance(search, ExactSearch)

        def work() -> tuple[int, int, str]:
            starts, _ = search.spans(state.found.rows[hits])
            return search.replacement(written, set(starts.tolist()), template)

        before = tab.buffer.text
        start, end, new = wait_for(work)
        if tab.buffer.text is not before:
            raise SandhiError("Nothing was replaced: the text changed meanwhile.")
        tab.buffer.replace(start, end, new)
        tab.edit.move_caret(start)
