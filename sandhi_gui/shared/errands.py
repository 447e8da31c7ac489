"""The slow work of a tab, one job at a time, with its progress bar and its line of status."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QProgressBar

from sandhi_core.errors import SandhiError
from sandhi_core.progress import Progress
from sandhi_gui.widgets import Hint, warn
from sandhi_gui.workers import Runner

_T = TypeVar("_T")


class Errands(QObject):
    changed = Signal()  # `busy`

    def __init__(self, owner: QObject, status: Hint, bar: QProgressBar) -> None:
        super().__init__(owner)
        self._status, self._bar, self._runner = status, bar, Runner(self)

    @property
    def busy(self) -> bool:
        return self._runner.busy

    def start(
        self,
        message: str,
        work: Callable[[Progress], _T],
        done: Callable[[_T], object],
        failed: Callable[[SandhiError], object],
    ) -> None:
        def finish(result: _T) -> None:
            self.end("")
            done(result)

        def fail(error: SandhiError) -> None:
            self.end("")
            failed(error)

        self._runner.start(lambda job: work(job.progress(self._bar.setValue)), finish, fail)
        self._bar.setValue(0)
        self._bar.show()
        self._status.say(message)
        self.changed.emit()

    def export(self, write: Callable[[Progress], object], success: str) -> None:
        self.start("Exporting…", write, lambda _: self._status.say(success), self._fail_to_export)

    def end(self, message: str, *, error: bool = False) -> None:
        """Cancels the job, if there is one."""
        self._runner.cancel()
        self._bar.hide()
        self._status.say(message, error=error)
        self.changed.emit()

    def _fail_to_export(self, error: SandhiError) -> None:
        self._status.say("Nothing was exported.")
        warn(self._status, str(error))
