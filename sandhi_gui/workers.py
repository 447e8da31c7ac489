"""Slow work runs on threads, and reports to the GUI thread only while it is still wanted."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import NoReturn, ParamSpec, TypeVar

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, Qt, Signal, Slot

from sandhi_core.errors import SandhiError

_P = ParamSpec("_P")
_T = TypeVar("_T")


class _Mailbox(QObject):
    """Calls on the GUI thread whatever is posted to it. It outlives every job."""

    posted = Signal(object)

    def __init__(self) -> None:
        super().__init__(QCoreApplication.instance())
        self.posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @Slot(object)
    def _deliver(self, call: Callable[[], None]) -> None:
        call()


_mailbox = cache(_Mailbox)


class Job:
    """A worker's link to the GUI thread."""

    def __init__(self) -> None:
        self._mailbox = _mailbox()
        self._stop = threading.Event()

    def cancel(self) -> None:
        self._stop.set()

    def cancelled(self) -> bool:
        return self._stop.is_set()

    def post(self, call: Callable[_P, object], /, *args: _P.args, **kwargs: _P.kwargs) -> None:
        """Have the GUI thread make a call, unless the job has been cancelled by then."""

        def deliver() -> None:
            if not self.cancelled():
                call(*args, **kwargs)

        if not self.cancelled():
            self._mailbox.posted.emit(deliver)


class Runner:
    """Runs one job at a time. Starting another cancels it, and so does the owner's end.

    An expected failure goes to the job's `failed`. Any other is raised again on the GUI thread,
    where the application logs and shows it.
    """

    def __init__(self, owner: QObject) -> None:
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._job: Job | None = None
        owner.destroyed.connect(lambda: self.cancel())

    @property
    def busy(self) -> bool:
        """Whether a job has yet to deliver everything."""
        return self._job is not None

    def start(
        self, work: Callable[[Job], None], failed: Callable[[SandhiError], object] | None = None
    ) -> None:
        """Start work that posts its own results."""
        self.cancel()
        self._job = Job()
        # Not before the caller has returned, or the two would take turns at the interpreter's lock.
        self._job.post(self._thread.submit, self._carry_out, self._job, work, failed or _raise)

    def run(
        self,
        work: Callable[[], _T],
        done: Callable[[_T], object],
        failed: Callable[[SandhiError], object] | None = None,
    ) -> None:
        """Start work that has a single result."""
        self.start(lambda job: job.post(done, work()), failed)

    def cancel(self) -> None:
        if self._job is not None:
            self._job.cancel()
            self._job = None

    def close(self) -> None:
        """Cancel, and wait for the thread to end."""
        self.cancel()
        self._thread.shutdown()

    def _carry_out(
        self, job: Job, work: Callable[[Job], None], failed: Callable[[SandhiError], object]
    ) -> None:
        try:
            if not job.cancelled():
                work(job)
        except SandhiError as error:
            job.post(failed, error)
        except Exception as error:
            job.post(_raise, error)
        finally:
            job.post(self.cancel)


def wait_for(work: Callable[[], _T]) -> _T:
    """Do work that must finish before the user goes on, while the window is still painted."""
    loop = QEventLoop()
    with ThreadPoolExecutor(max_workers=1) as thread:
        job = Job()
        future = thread.submit(work)
        future.add_done_callback(lambda _: job.post(loop.quit))
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    return future.result()


def _raise(error: Exception) -> NoReturn:
    raise error
