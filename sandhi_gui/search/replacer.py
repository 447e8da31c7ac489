"""Replaces hits of an exact search in the text in front. Each command is one undo step."""

from functools import partial

from PySide6.QtCore import QObject

from sandhi_core.arrays import Ints
from sandhi_core.errors import SandhiError
from sandhi_core.search import ExactSearch
from sandhi_core.study import SearchState, Verdict
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.search.controller import SearchController
from sandhi_gui.widgets import counted
from sandhi_gui.workers import wait_for


class Replacer(QObject):
    """Hits that are rejected, or hidden by a filter, are left as they are."""

    def __init__(self, search: SearchController, tabs: TextTabs) -> None:
        super().__init__(search)
        self._search, self._tabs, self._row = search, tabs, search.bar.replacing
        self._row.requested.connect(self._replace)
        search.bar.changed.connect(partial(self._row.outcome.say, ""))

    def _replace(self, everywhere: bool) -> None:
        tab, state, say = self._tabs.current, self._search.lister.state, self._row.outcome.say
        if tab is None or not tab.edit.may_edit():
            say("Only an open text that can be edited, shown as written.", error=True)
        elif self._search.bar.query is None:
            say("Type what is to be replaced in the search box.")
        elif not self._is_up_to_date(tab):
            say("Nothing was replaced: the search has not finished.", error=True)
        elif state is None or not len(hits := self._wanted(state, tab, everywhere)):
            say("This text has no hit to replace." if everywhere else "Choose a hit in this text.")
        else:
            try:
                self._edit(state, tab, hits)
            except SandhiError as error:
                say(str(error), error=True)
                return
            say(f"Replaced {counted(len(hits), 'hit')} in {tab.name}.")
            if not everywhere and len(state.shown_in(state.text_of(int(hits[0])))) > 1:
                self._search.navigator.step(1)

    def _is_up_to_date(self, tab: TextTab) -> bool:
        search, state = self._search, self._search.lister.state
        stages = search.sources, search.finder, search.lister
        is_final = state is not None and state.found.is_complete and tab.is_settled
        return is_final and not (search.finder.is_waiting or any(stage.busy for stage in stages))

    def _wanted(self, state: SearchState, tab: TextTab, everywhere: bool) -> Ints:
        text = self._search.sources.text_of(tab)
        hits = state.shown_in(text) if text else state.shown[:0]
        hits = hits[state.verdict_of[hits] != Verdict.REJECTED]
        wanted: Ints = hits if everywhere else hits[hits == self._search.navigator.chosen]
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
