"""Runs the search that the bar asks for, and runs it again when its texts change."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from sandhi_core.arrays import Rows
from sandhi_core.errors import SandhiError
from sandhi_core.search import (
    HIT,
    BaseSearch,
    Corpus,
    Query,
    QueryError,
    StemMode,
    Tier,
    WordMode,
    as_passage,
    search_for,
)
from sandhi_core.search.base import gathered
from sandhi_core.study import Found
from sandhi_gui.search.bar import Scope, SearchBar
from sandhi_gui.search.sources import Sources
from sandhi_gui.workers import Job, Runner

_TYPING_PAUSE_MS = 120


@dataclass(frozen=True)
class _Request:
    query: Query
    notes: bool
    scope: Scope
    corpus: Corpus

    def asks_the_same(self, other: "_Request") -> bool:
        return (self.query, self.notes, self.scope) == (other.query, other.notes, other.scope)


class Finder(QObject):
    changed = Signal()  # `found`, `failure`, `loose_hits` or `passage_hits`

    def __init__(self, bar: SearchBar, sources: Sources) -> None:
        super().__init__(bar)
        self._bar, self._sources = bar, sources
        self.found: Found | None = None
        self.failure = ""
        self.loose_hits = 0  # what a loose search would find, when this one found nothing
        self.passage_hits = 0  # and what a passage search would
        self._request: _Request | None = None
        self._runner, self._offers_runner = Runner(self), Runner(self)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.search)
        bar.changed.connect(self._wait_for_a_pause)
        sources.changed.connect(self._refresh)

    @property
    def busy(self) -> bool:
        return self._runner.busy or self._pause.isActive()

    @property
    def is_waiting(self) -> bool:
        """Whether the bar holds a query that has not been started."""
        return self._bar.query is not None and self._request is None

    def search(self) -> None:
        """Start now, unless this very search is already there."""
        self._pause.stop()
        query, sources = self._bar.query, self._sources
        if query is None or sources.scope is not self._bar.scope:
            self._begin(None)
            self._count_other_hits()
            return
        request = _Request(query, self._bar.notes.isChecked(), sources.scope, sources.corpus)
        if request == self._request:
            return
        is_repeat = self._request is not None and request.asks_the_same(self._request)
        if not is_repeat or self.found is None or not len(self.found.rows):
            self._begin(request)
            self._runner.start(partial(self._stream, request), self._fail)
        elif not self._runner.busy:  # Otherwise `_finish` comes back here.
            self._request = request
            self._runner.start(partial(self._repeat, request), self._fail)

    def search_now(self) -> bool:
        """Search at once, even after a stop. False if the hits are there or on their way."""
        is_stopped = not self._runner.busy and (self.found is None or not self.found.is_complete)
        if is_stopped:
            self._request = None
        is_new = self._request is None
        self.search()
        return is_new

    def stop(self) -> None:
        """Keep the hits so far, and look no further."""
        self._pause.stop()
        self._runner.cancel()
        self.changed.emit()

    def close(self) -> None:
        self._pause.stop()
        self._runner.close()
        self._offers_runner.close()

    def _wait_for_a_pause(self) -> None:
        self._runner.cancel()
        self._offers_runner.cancel()
        self._request = None
        self._sources.gather()
        self._pause.start()

    def _refresh(self) -> None:
        if not self._pause.isActive():
            self.search()

    def _begin(self, request: _Request | None) -> None:
        self._runner.cancel()
        self._offers_runner.cancel()
        self._request, self.failure = request, ""
        self.loose_hits = self.passage_hits = 0
        self._take(None)

    def _stream(self, request: _Request, job: Job) -> None:
        began, search = time.perf_counter(), _search_for(request)
        rows = np.empty(0, HIT)
        for rows in _accumulated(search.batches(job.cancelled)):
            job.post(self._take, Found(search, rows))
        job.post(self._finish, Found(search, rows, time.perf_counter() - began))

    def _repeat(self, request: _Request, job: Job) -> None:
        """The old hits stay until the new ones are complete, so that the user keeps their place."""
        began, search = time.perf_counter(), _search_for(request)
        rows = gathered(search.batches(job.cancelled))
        job.post(self._finish, Found(search, rows, time.perf_counter() - began))

    def _take(self, found: Found | None) -> None:
        self.found = found
        self.changed.emit()

    def _finish(self, found: Found) -> None:
        self._runner.cancel()
        self._take(found)
        if not len(found.rows) or found.rows["tier"].min() == Tier.POSSIBLE:
            self._count_other_hits()
        self.search()

    def _fail(self, error: SandhiError) -> None:
        self._runner.cancel()
        self.failure = str(error)
        self._take(None)

    def _count_other_hits(self) -> None:
        bar = self._bar
        mode = bar.mode
        if not isinstance(mode, WordMode | StemMode):
            return
        passage, loose = bar.query and as_passage(bar.query), None
        if not mode.loose:
            with suppress(QueryError):
                loose = Query.of(bar.box.text(), replace(mode, loose=True))
        search = partial(search_for, self._sources.corpus, notes=bar.notes.isChecked())

        def count(query: Query | None, job: Job) -> int:
            batches = search(query).batches(job.cancelled) if query else ()
            return sum(int((rows["tier"] != Tier.POSSIBLE).sum()) for rows in batches)

        def work(job: Job) -> None:
            job.post(self._offer, count(loose, job), count(passage, job))

        self._offers_runner.start(work, lambda _: None)  # An offer that fails is simply not made.

    def _offer(self, loose_hits: int, passage_hits: int) -> None:
        self.loose_hits, self.passage_hits = loose_hits, passage_hits
        self.changed.emit()


def _search_for(request: _Request) -> BaseSearch:
    return search_for(request.corpus, request.query, notes=request.notes)


def _accumulated(batches: Iterator[Rows]) -> Iterator[Rows]:
    """All the rows so far, after each batch: views of a buffer that is only ever added to."""
    buffer, size = np.empty(0, HIT), 0
    for batch in batches:
        if size + len(batch) > len(buffer):
            grown = np.empty(2 * (size + len(batch)), HIT)
            grown[:size] = buffer[:size]
            buffer = grown
        buffer[size : size + len(batch)] = batch
        size += len(batch)
        yield buffer[:size]
