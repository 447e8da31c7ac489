"""Writes each query's verdicts to disk as they are made, and brings them back at the next start.

Each query has a file of its own, an ordinary saved search.
"""

import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from PySide6.QtCore import QObject

from sandhi_core.errors import SandhiError
from sandhi_core.study import SEARCH_SUFFIX, SavedSearch, open_search, save_search
from sandhi_gui.session import Session
from sandhi_gui.workers import Job, wait_for


class VerdictKeeper(QObject):
    def __init__(self, session: Session, folder: Path) -> None:
        super().__init__(session)
        self._judged, self._tell, self._folder = session.search.judged, session.texts.tell, folder
        self._files: dict[object, Path] = {}
        self._latest: dict[object, SavedSearch] = {}
        self._unwritten: dict[object, SavedSearch] = {}  # the writer's own
        self._writer = ThreadPoolExecutor(max_workers=1)  # One thread keeps writes in order.
        self._job = Job(self)
        session.search.judged_changed.connect(self._keep)

    def restore(self) -> None:
        if not self._folder.is_dir():
            return
        for path, search in wait_for(self._read_all):
            key = self._judged.restore(search)
            self._files[key], self._latest[key] = path, search

    def _keep(self, key: object, search: SavedSearch) -> None:
        path = self._files.setdefault(key, self._folder / (uuid.uuid4().hex + SEARCH_SUFFIX))
        self._latest[key] = search
        self._writer.submit(self._write, key, path, search)

    def unkept(self) -> list[SavedSearch]:
        """Wait for the writing to end, and give the searches that could not be written."""
        return wait_for(self._writer.submit(lambda: list(self._unwritten.values())).result)

    def _read_all(self) -> list[tuple[Path, SavedSearch]]:
        """The oldest first: two copies of the app may each have a file for one query."""
        found = []
        for path in self._folder.glob(f"*{SEARCH_SUFFIX}"):
            try:
                found.append((path.stat().st_mtime_ns, path, open_search(path)))
            except (OSError, SandhiError) as error:
                self._job.post(self._tell, f"Some verdicts cannot be brought back. {error}")
        return [(path, search) for _, path, search in sorted(found, key=lambda one: one[:2])]

    def _write(self, key: object, path: Path, search: SavedSearch) -> None:
        if self._latest[key] is not search:  # A newer one is waiting.
            return
        self._unwritten.pop(key, None)
        try:
            if len(search.verdicts):
                self._folder.mkdir(parents=True, exist_ok=True)
                save_search(path, search)
            else:
                path.unlink(missing_ok=True)
        except (OSError, SandhiError) as error:
            self._unwritten[key] = search
            message = f"Your verdicts could not be kept, so choose File → Save Search. {error}"
            self._job.post(self._tell, message)
