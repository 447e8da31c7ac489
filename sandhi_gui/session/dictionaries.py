"""The user's dictionaries, in their order."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from sandhi_core.dictionaries import Dictionary, Opened, open_dictionaries
from sandhi_gui.settings import Settings
from sandhi_gui.workers import PROGRESS_STEPS, Job, Runner


class Dictionaries(QObject):
    """The settings name their files, which stay where they are. They are opened in the background.

    A file that fails when it is added is refused. One that fails later is kept, with its cause,
    since it may only be on a disk that is not plugged in.
    """

    changed = Signal()
    progressed = Signal()
    added = Signal(list, list)  # the names of the new dictionaries, and why others were refused

    def __init__(self, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self._settings = settings
        self._runner = Runner(self, overtakes=False)
        self._adding: list[Path] = []
        self.opened: tuple[Dictionary, ...] = ()
        self.failures: dict[Path, str] = {}
        self.share_read = 0.0

    @property
    def files(self) -> list[Path]:
        return list(map(Path, self._settings.dictionary_files))

    @property
    def is_loading(self) -> bool:
        return self._runner.busy

    @property
    def is_adding(self) -> bool:
        return bool(self._adding)

    def load(self) -> None:
        paths = [*self.files, *self._adding]
        self.share_read = 0.0

        def work(job: Job) -> Opened:
            return open_dictionaries(paths, job.progress(self._advance))

        self._runner.start(work, self._take)
        self.progressed.emit()

    def add(self, paths: Sequence[Path]) -> None:
        self._adding += map(Path.absolute, paths)
        self.load()

    def arrange(self, files: Sequence[Path]) -> None:
        """Keep only these, in this order."""
        self._settings.dictionary_files = list(map(str, files))
        self.opened = tuple(one for file in files for one in self.opened if one.path == file)
        self.changed.emit()
        if self.is_loading:
            self.load()

    def _advance(self, step: int) -> None:
        self.share_read = step / PROGRESS_STEPS
        self.progressed.emit()

    def _take(self, opened: Opened) -> None:
        known, was_adding, self._adding = self.files, self.is_adding, []
        new = [one for one in opened.dictionaries if one.path not in known]
        self.opened = tuple(opened.dictionaries)
        self.failures = {error.path: error.cause for error in opened.errors if error.path in known}
        self.arrange([*known, *dict.fromkeys(one.path for one in new)])
        if was_adding:
            refused = [str(error) for error in opened.errors if error.path not in known]
            self.added.emit([one.name for one in new], refused)
