"""The window's one search: what is asked, what is found, and how the user chooses to see it.

    request + sources → `Finder` → hits + choices + verdicts → `state`

Each arrow is a worker, which hands on a result that never changes.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from sandhi_core.search import Mode
from sandhi_core.study import (
    Choices,
    Citing,
    Found,
    JudgedSearches,
    Order,
    Progress,
    SavedSearch,
    SearchState,
    Verdict,
    Verdicts,
    usual_order,
)
from sandhi_gui.editor.readings import ReadAs
from sandhi_gui.session.finder import Finder
from sandhi_gui.session.request import Request, SearchScope
from sandhi_gui.session.sources import Sources
from sandhi_gui.settings import Settings, with_newest
from sandhi_gui.workers import Runner

_STREAMING_MS = 200  # between two listings of a search that is still running


class CurrentSearch(QObject):
    request_changed = Signal()
    state_changed = Signal()
    chosen_moved = Signal()  # A new state has moved `chosen`, or dropped it.
    progressed = Signal()  # Anything has changed: also `choices`, and how far the work has come.
    judged_changed = Signal(object, SavedSearch)  # a key for a query, and its search

    def __init__(self, settings: Settings, sources: Sources) -> None:
        super().__init__(sources)
        self._settings, self._sources = settings, sources
        self.request = Request(sources.scope)
        self.choices = Choices()
        self.state: SearchState | None = None
        self.chosen: int | None = None  # a hit that `state` shows
        self.judged = JudgedSearches(self.judged_changed.emit)
        self.finder = Finder(self.request, sources, self)
        self._found: Found | None = None
        self._runner = Runner(self)
        self._rest = QTimer(self, singleShot=True, interval=_STREAMING_MS)
        self._rest.timeout.connect(self._catch_up)
        self.finder.changed.connect(self._catch_up)
        for signal in (self.finder.changed, sources.changed, self.state_changed):
            signal.connect(self.progressed)

    @property
    def is_listing(self) -> bool:
        """Whether `state` has yet to take in some hits, verdicts or choices."""
        return self._runner.busy or self._found is not self.finder.found

    @property
    def is_sorting(self) -> bool:
        return self.state is not None and self.state.choices.order is not self.choices.order

    @property
    def busy(self) -> bool:
        return self._sources.busy or self.finder.busy or self.is_listing

    @property
    def complete(self) -> SearchState | None:
        """`state`, if it has all the hits."""
        return self.state if self.state and self.state.found.is_complete else None

    def search_for(self, text: str, mode: Mode, *, keeps_place: bool = False) -> None:
        self.amend(text=text, mode=mode, is_kind_guessed=False, keeps_place=keeps_place)

    def amend(self, **changes: Any) -> None:
        """Change some fields of the request."""
        changes.setdefault("keeps_place", False)
        self.ask(replace(self.request, **changes))

    def ask(self, request: Request) -> None:
        former, self.request = self.request, request
        if request.scope not in (former.scope, SearchScope.SAVED):
            self._settings.search_scope = request.scope.value
        self.finder.ask(request)
        # Passages come closest first, and the next word does not.
        if (order := usual_order(request.mode.kind)) is not usual_order(former.mode.kind):
            self.sort(order)
        self.request_changed.emit()

    def stop(self) -> None:
        """Give up searching, and sorting too."""
        self.finder.stop()
        if self.state and self.is_sorting:
            self.sort(self.state.choices.order)

    def remember_query(self) -> None:
        """Put it in the history: the user has shown that it is complete."""
        if self.request.query and (text := self.request.text.strip()):
            self._settings.search_history = with_newest(self._settings.search_history, text)

    def take_up(self, saved: SavedSearch) -> None:
        """Run a saved search on its own texts. Its scheme is named only if that is needed."""
        query, scope = saved.query, SearchScope.SAVED if saved.paths else SearchScope.OPEN
        self._sources.use_saved_texts(list(saved.paths), ReadAs(saved.scheme, saved.encoding))
        mode = replace(query.mode, scheme=None)
        request = Request(scope, query.text, mode, saved.notes, saved.layer)
        if request.query != query:
            request = replace(request, mode=replace(query.mode, scheme=query.scheme))
        self.ask(request)
        self.judged.enter(saved, is_saved=True)
        self.choices = replace(self.choices, possible=saved.possible, order=saved.order)
        self._arrange()

    def judge(self, hit: int, verdict: Verdict) -> None:
        self._revise(lambda old, state: old.with_verdict(state.corpus, state.row(hit), verdict))

    def annotate(self, hit: int, note: str) -> None:
        self._revise(lambda old, state: old.with_note(state.corpus, state.row(hit), note))

    def follow_text(self, old: Path | str, new: Path) -> None:
        self.judged.follow_text(old, new)
        self._arrange()

    def show_possible(self, possible: bool) -> None:
        self._choose(replace(self.choices, possible=possible))

    def sort(self, order: Order) -> None:
        self._choose(replace(self.choices, order=order))

    def show_forms(self, forms: frozenset[int] | None) -> None:
        self._choose(replace(self.choices, forms=forms, citing=None))

    def show_citing(self, citing: Citing | None) -> None:
        if self.state and self.state.found is self._found:
            self._choose(replace(self.choices, forms=None, citing=citing))

    def _revise(self, change: Callable[[Verdicts, SearchState], Verdicts]) -> None:
        if state := self.state:
            verdicts = change(self.judged.verdicts_of(state.search.query), state)
            self.judged.enter(replace(state.to_save(), verdicts=verdicts), is_saved=False)
            self._arrange()

    def _choose(self, choices: Choices) -> None:
        if choices != self.choices:
            self.choices = choices
            self._arrange()

    def _catch_up(self) -> None:
        found, known = self.finder.found, self._found
        if found is known:
            return
        is_streaming = found and known and found.search is known.search and found.seconds is None
        if is_streaming and (self._runner.busy or self._rest.isActive()):
            return
        self._found = found
        self.choices = replace(self.choices, citing=None)
        if found is None:
            self._runner.cancel()
            self.choices = replace(self.choices, forms=None)
            self._set_state(None)
        self._arrange()

    def _arrange(self) -> None:
        if found := self._found:
            verdicts = self.judged.verdicts_of(found.search.query)
            work = partial(SearchState.of, found, self.choices, verdicts, self.state)
            self._runner.start(lambda job: work(Progress(cancelled=job.cancelled)), self._take)
        self.progressed.emit()

    def _take(self, state: SearchState) -> None:
        self.judged.carry(state.search.query, state.verdicts)
        self._rest.start()
        self._set_state(state)

    def _set_state(self, new: SearchState | None) -> None:
        old, self.state, hit = self.state, new, self.chosen
        stays = hit is None or bool(old and new and new.search is old.search and new.is_shown[hit])
        if not stays:
            self.chosen = _successor(old, hit, new) if old and new and hit is not None else None
        self.state_changed.emit()
        if not stays:
            self.chosen_moved.emit()


def _successor(old: SearchState, hit: int, new: SearchState) -> int | None:
    """The nearest hit in the same text, if the search has been repeated."""
    was = old.text_of(hit)
    same = (t for t in new.corpus.texts if (t.path or t.title) == (was.path or was.title))
    text = None if new.search is old.search else next(same, None)
    if text is None or not len(hits := new.shown_in(text)):
        return None
    place = old.found.rows["start"][hit] - was.main.start
    return int(hits[np.abs(new.found.rows["start"][hits] - text.main.start - place).argmin()])
