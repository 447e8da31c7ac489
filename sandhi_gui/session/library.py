"""Keeps the library's texts ready for searching, and in step with their files."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from sandhi_core.search import Text, load_library
from sandhi_core.texts import find_texts
from sandhi_gui.editor.readings import DETECTED, ReadAs
from sandhi_gui.workers import Job, Runner

_LOOK_EVERY_MS = 5000  # Watching instead would need a descriptor for each file on some systems.
_Stamps = dict[Path, tuple[int, int]]


@dataclass(frozen=True)
class Holdings:
    """What has been read so far."""

    texts: Mapping[Path, Text] = field(default_factory=dict)  # by real path, as tabs know files
    errors: tuple[str, ...] = ()
    passed_over: int = 0
    share_read: float = 0.0


class WatchedLibrary(QObject):
    changed = Signal()  # `holdings` or `is_loading`
    roots_changed = Signal()
    ticks_changed = Signal()
    loaded = Signal()  # Reading has ended, or has been cancelled.

    def __init__(self, roots: Iterable[Path], parent: QObject) -> None:
        super().__init__(parent)
        self.roots = list(roots)
        self.unticked = frozenset[str]()  # the paths of texts
        self.read_as = DETECTED
        self.chosen_readings: Mapping[Path, ReadAs] = {}  # for single files, by real path
        self.is_complete = True
        self.holdings = Holdings()
        self.is_loading = False
        self._stamps: _Stamps = {}
        self._loader, self._watcher = Runner(self, overtakes=False), Runner(self)
        self._timer = QTimer(self, interval=_LOOK_EVERY_MS)
        self._timer.timeout.connect(self.look_for_changes)

    def set_roots(self, roots: list[Path]) -> None:
        distinct = dict.fromkeys(roots)
        self.roots = [root for root in distinct if distinct.keys().isdisjoint(root.parents)]
        self.roots_changed.emit()
        self.load()

    def add(self, paths: Iterable[Path]) -> None:
        self.set_roots([*self.roots, *(path.resolve() for path in paths)])

    def remove(self, root: Path) -> None:
        self.set_roots([other for other in self.roots if other != root])

    def untick(self, paths: Iterable[str]) -> None:
        """These, and no others."""
        self.unticked = frozenset(paths)
        self.ticks_changed.emit()

    def load(self) -> None:
        """Read what the cache lacks."""
        roots, read_as = list(self.roots), asdict(self.read_as)
        chosen = dict(self.chosen_readings)
        real_path = cache(Path.resolve)

        def work(job: Job) -> _Stamps:
            stamps = _stamps_under(roots)
            own, errors = _read_as_chosen(stamps, chosen, job)
            readable = tuple(f"{text.path}:" for text in own.values())
            for state in load_library(roots, cancelled=job.cancelled, **read_as):
                texts = {real_path(text.path): text for text in state.corpus.texts if text.path}
                errors_now = (*errors, *(e for e in state.errors if not e.startswith(readable)))
                share = state.bytes_read / state.bytes_to_read if state.bytes_to_read else 1.0
                job.post(
                    self._take,
                    Holdings(texts | own, errors_now, state.passed_over, share),
                )
            return stamps

        self._timer.stop()
        self._watcher.cancel()
        self.is_loading, self.is_complete = True, False
        self._loader.start(work, self._finish)
        self.changed.emit()

    def cancel(self) -> None:
        """Stop reading. What is ready stays searchable, and `load` takes up the rest."""
        self._loader.cancel()
        self.is_loading = False
        self.changed.emit()
        self.loaded.emit()

    def look_for_changes(self) -> None:
        if not self._watcher.busy:
            roots, known = list(self.roots), self._stamps
            self._watcher.run(lambda: _stamps_under(roots) != known, self._load_if)

    def _load_if(self, files_have_changed: bool) -> None:
        if files_have_changed:
            self.load()

    def _take(self, holdings: Holdings) -> None:
        self.holdings = holdings
        self.changed.emit()

    def _finish(self, stamps: _Stamps) -> None:
        self._stamps, self.is_complete = stamps, True
        self._timer.start()
        self.cancel()


def _read_as_chosen(
    files: Iterable[Path], chosen: Mapping[Path, ReadAs], job: Job
) -> tuple[dict[Path, Text], list[str]]:
    texts, errors = dict[Path, Text](), list[str]()
    for path in files if chosen else ():
        if (read_as := chosen.get(real := path.resolve())) and not job.cancelled():
            *_, state = load_library([path], processes=False, **asdict(read_as))
            texts |= dict(zip([real], state.corpus.texts, strict=False))
            errors += state.errors
    return texts, errors


def _stamps_under(roots: list[Path]) -> _Stamps:
    stamps = {}
    for path in find_texts(roots).files:
        with suppress(OSError):
            status = path.stat()
            stamps[path] = status.st_mtime_ns, status.st_size
    return stamps
