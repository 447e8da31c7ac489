"""Runs the search that is asked for, and runs it again when its texts change."""

import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from sandhi_core.arrays import Rows
from sandhi_core.errors import SandhiError
from sandhi_core.search import HIT, Corpus, Query, StemMode, Tier, WordMode, as_passage, search_for
from sandhi_core.study import Found
from sandhi_gui.session.request import Request
from sandhi_gui.session.sources import Sources
from sandhi_gui.workers import Job, Runner

_TYPING_PAUSE_MS = 120


class Offer(NamedTuple):
    """Another way to search for the same text, when this one has found nothing."""

    query: Query
    hits: int


class Finder(QObject):
    changed = Signal()  # `found`, `failure`, `is_stopped`, `loosely` or `as_passage`

    def __init__(self, request: Request, sources: Sources, parent: QObject) -> None:
        super().__init__(parent)
        self._request, self._sources = request, sources
        self.found: Found | None = None
        self.failure = ""
        self.is_stopped = False  # `found` then lacks hits, or is of texts that have changed.
        self.loosely: Offer | None = None
        self.as_passage: Offer | None = None
        self._corpus: Corpus | None = None  # in which the request has been started
        self._runner, self._offers_runner = Runner(self), Runner(self)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.search)
        sources.changed.connect(self._refresh)

    @property
    def busy(self) -> bool:
        is_waiting = self._request.query is not None and self._corpus is None
        return is_waiting or self._runner.busy or self._pause.isActive()

    @property
    def is_running(self) -> bool:
        return self._runner.busy

    def ask(self, request: Request) -> None:
        """Search once the user pauses."""
        self._cancel()
        self._request, self._corpus = request, None
        self._sources.gather_in(request.scope)
        self._pause.start()

    def search(self) -> None:
        """Start now, unless this very search is already there."""
        self._pause.stop()
        request, corpus = self._request, self._sources.corpus
        if request.query is None or self._sources.scope is not request.scope:
            self._begin(None)
            self._make_offers()
        elif corpus != self._corpus:
            is_repeat = self._corpus is not None and self.found and len(self.found.rows) > 0
            if not is_repeat:
                self._begin(corpus)
            if not self._runner.busy:  # Otherwise `_finish` comes back here.
                self._corpus, self.is_stopped = corpus, False
                work = partial(self._find, request.query, request, corpus, not is_repeat)
                self._runner.start(work, self._finish, self._fail)
                self.changed.emit()

    def search_now(self) -> bool:
        """Search at once, even after a stop. False if the hits are there or on their way."""
        if self.is_stopped or self.failure:
            self._corpus = None
        is_new = self._corpus is None
        self.search()
        return is_new

    def stop(self) -> None:
        """Keep the hits so far, and look no further."""
        is_cut_short = self.busy and self._request.query is not None
        if self._corpus is None:
            self._begin(self._sources.corpus)
        self.is_stopped |= is_cut_short
        self._pause.stop()
        self._cancel()
        self.changed.emit()

    def _cancel(self) -> None:
        self._runner.cancel()
        self._offers_runner.cancel()

    def _refresh(self) -> None:
        if not self._pause.isActive():
            self.search()

    def _begin(self, corpus: Corpus | None) -> None:
        self._cancel()
        self._corpus, self.failure, self.is_stopped = corpus, "", False
        self.loosely = self.as_passage = None
        self._take(None)

    def _find(
        self, query: Query, request: Request, corpus: Corpus, streams: bool, job: Job
    ) -> Found:
        """A repeated search does not stream: the old hits stay, and the user keeps their place."""
        began = time.perf_counter()
        search = search_for(corpus, query, notes=request.notes, layer=request.layer)
        rows = np.empty(0, HIT)
        for rows in _accumulated(search.batches(job.cancelled)):
            if streams:
                job.post(self._take, Found(search, rows))
        return Found(search, rows, time.perf_counter() - began)

    def _take(self, found: Found | None) -> None:
        self.found = found
        self.changed.emit()

    def _finish(self, found: Found) -> None:
        self._take(found)
        if not len(found.rows) or found.rows["tier"].min() == Tier.POSSIBLE:
            self._make_offers()
        self.search()

    def _fail(self, error: SandhiError) -> None:
        self.failure = str(error)
        self._take(None)

    def _make_offers(self) -> None:
        work = partial(_offers, self._request, self._sources.corpus)
        # An offer that fails is simply not made.
        self._offers_runner.start(work, self._take_offers, lambda _: None)

    def _take_offers(self, offers: tuple[Offer | None, Offer | None]) -> None:
        self.loosely, self.as_passage = offers
        self.changed.emit()


def _offers(request: Request, corpus: Corpus, job: Job) -> tuple[Offer | None, Offer | None]:
    def offer(query: Query | None) -> Offer | None:
        if query is None:
            return None
        search = search_for(corpus, query, notes=request.notes, layer=request.layer)
        batches = search.batches(job.cancelled)
        hits = sum(int((rows["tier"] != Tier.POSSIBLE).sum()) for rows in batches)
        return Offer(query, hits) if hits else None

    mode, loose = request.mode, None
    if isinstance(mode, WordMode | StemMode) and not mode.loose:
        loose = replace(request, mode=replace(mode, loose=True)).query
    return offer(loose), offer(request.query and as_passage(request.query))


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
