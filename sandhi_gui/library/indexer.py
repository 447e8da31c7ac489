"""Analyses the texts in the background, the open ones first. No search ever waits for it."""

import os
from collections.abc import Iterable, Sequence
from functools import partial
from weakref import WeakSet

from PySide6.QtCore import QObject, QTimer, Signal

from sandhi_core.corpus.shard import Shard
from sandhi_core.index.indexing import index_shards, unindexed
from sandhi_core.search import Text
from sandhi_core.search.preparing import prepare
from sandhi_gui.session import Session
from sandhi_gui.workers import Job, Runner

WORTH_INDEXING = 50_000  # letters; a smaller shard is analysed in a moment whenever it is needed
_QUIET_MS = 1500  # after the texts last changed, so that a text is not analysed as it is typed


class Indexer(QObject):
    changed = Signal()  # `share_done`, `is_paused` or `cannot_store`

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._library, self._sources = session.library, session.sources
        self._settings = session.settings
        self.share_done = 1.0
        self.cannot_store = False
        self._given_up: WeakSet[Shard] = WeakSet()
        self._runner = Runner(self, overtakes=False)
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._quiet.timeout.connect(self._go_on)
        session.library.loaded.connect(self.look_again)
        session.sources.changed.connect(self.look_again)
        self._runner.run(prepare, lambda _: self._go_on())

    @property
    def is_paused(self) -> bool:
        return self._settings.indexing_is_paused

    def look_again(self) -> None:
        self._quiet.start()

    def pause(self, paused: bool) -> None:
        self._settings.indexing_is_paused = paused
        self._runner.cancel()
        self._go_on()

    def _go_on(self) -> None:
        """A few shards at a time, so that a text that is opened meanwhile comes next."""
        if not (self._runner.busy or self._library.is_loading):
            texts = [*self._sources.open_texts(), *self._library.holdings.texts.values()]
            work = partial(self._work, texts, set(self._given_up), self.is_paused)
            self._runner.start(work, lambda has_worked: self._go_on() if has_worked else None)

    def _work(self, texts: Sequence[Text], given_up: set[Shard], paused: bool, job: Job) -> bool:
        texts = [text for text in texts if len(text.shard.symbols) >= WORTH_INDEXING]
        waiting = [shard for shard in unindexed(texts) if shard not in given_up]
        total, left = _size({text.shard for text in texts}), _size(waiting)
        job.post(self._show, 1 - left / total if total else 1.0)
        if waiting and not paused:
            for shard, is_kept in index_shards(waiting[: os.cpu_count()], job.cancelled):
                left -= len(shard.symbols)
                job.post(self._show, 1 - left / total)
                if not is_kept:
                    job.post(self._give_up, shard)
        return bool(waiting) and not paused

    def _show(self, share: float) -> None:
        self.share_done = share
        self.changed.emit()

    def _give_up(self, shard: Shard) -> None:
        self._given_up.add(shard)
        self.cannot_store = True
        self.changed.emit()


def _size(shards: Iterable[Shard]) -> int:
    return sum(len(shard.symbols) for shard in shards)
