"""Keeps the search state in step with the hits, and with how the user chooses to see them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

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
)
from sandhi_gui.search.finder import Finder
from sandhi_gui.workers import Job, Runner

_STREAMING_MS = 200  # between two listings of a search that is still running


class Lister(QObject):
    """Makes a new `state` on a worker whenever the hits or the user's choices change."""

    started = Signal()
    changed = Signal()
    entered = Signal(object, object)  # a key for a query, and its search with changed verdicts

    def __init__(self, finder: Finder) -> None:
        super().__init__(finder)
        self._finder = finder
        self.state: SearchState | None = None
        self.choices = Choices()
        self.judged = JudgedSearches(self.entered.emit)
        self._found: Found | None = None
        self._runner = Runner(self)
        self._rest = QTimer(self, singleShot=True, interval=_STREAMING_MS)
        self._rest.timeout.connect(self._catch_up)
        finder.changed.connect(self._catch_up)

    @property
    def busy(self) -> bool:
        return self._runner.busy or self._found is not self._finder.found

    def take_up(self, saved: SavedSearch) -> None:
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

    def close(self) -> None:
        self._rest.stop()
        self._runner.close()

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
        found, known = self._finder.found, self._found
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
            self.state = None
            self.changed.emit()
        self._arrange()

    def _arrange(self) -> None:
        if found := self._found:
            verdicts = self.judged.verdicts_of(found.search.query)
            self._runner.start(partial(self._work, found, self.choices, verdicts, self.state))
            self.started.emit()

    def _work(
        self, found: Found, choices: Choices, verdicts: Verdicts, old: SearchState | None, job: Job
    ) -> None:
        progress = Progress(cancelled=job.cancelled)
        job.post(self._take, SearchState.of(found, choices, verdicts, old, progress))

    def _take(self, state: SearchState) -> None:
        self._runner.cancel()
        self.state = state
        self.judged.carry(state.search.query, state.verdicts)
        self._rest.start()
        self.changed.emit()
