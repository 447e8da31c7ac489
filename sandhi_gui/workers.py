"""Slow work runs on threads, and reports to the GUI thread only while it is still wanted.

The threads are daemons, shared by all runners. Those of a `ThreadPoolExecutor` are waited for
when Python ends, so one step that cannot be interrupted would keep the program from quitting.
"""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from queue import SimpleQueue
from typing import NoReturn, ParamSpec, TypeVar

import shiboken6
from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, Qt, Signal, Slot

from sandhi_core.errors import SandhiError
from sandhi_core.progress import Progress

PROGRESS_STEPS = 200
_POLL, _PATIENCE = 0.02, 0.3  # seconds

_P = ParamSpec("_P")
_T = TypeVar("_T")
_Failed = Callable[[SandhiError], object]

_calls: SimpleQueue[Callable[[], None]] = SimpleQueue()
_idle_threads = threading.Semaphore(0)
_under_way: set["Job"] = set()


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
    """A worker's link to the GUI thread. The end of its owner cancels it."""

    def __init__(self, owner: QObject) -> None:
        self._mailbox, self._owner = _mailbox(), owner
        self._is_cancelled = False

    def cancel(self) -> None:
        self._is_cancelled = True

    def cancelled(self) -> bool:
        return self._is_cancelled or not shiboken6.isValid(self._owner)

    def post(self, call: Callable[_P, object], /, *args: _P.args, **kwargs: _P.kwargs) -> None:
        """Have the GUI thread make a call, unless the job has been cancelled by then."""

        def deliver() -> None:
            if not self.cancelled():
                call(*args, **kwargs)

        if not self.cancelled():
            self._mailbox.posted.emit(deliver)

    def progress(self, show: Callable[[int], object]) -> Progress:
        """`show` is called with a number up to `PROGRESS_STEPS`, and only when that has grown."""
        shown = -1

        def report(share: float) -> None:
            nonlocal shown
            if (step := int(share * PROGRESS_STEPS)) > shown:
                shown = step
                self.post(show, step)

        return Progress(report, self.cancelled)


def _raise(error: Exception) -> NoReturn:
    raise error


class Runner(QObject):
    """Runs one job at a time. Starting another cancels it.

    A result goes to the job's `done`, and an expected failure to its `failed`. Any other is raised
    again on the GUI thread, where the application logs and shows it.
    """

    def __init__(self, owner: QObject, *, overtakes: bool = True) -> None:
        """If a cancelled job does not end in a moment, the next `overtakes` it and runs beside it.

        That is not for work that holds a whole text, of which many runs would fill the memory.
        """
        super().__init__(owner)
        self._patience, self._turn = _PATIENCE if overtakes else math.inf, threading.Lock()
        self._job: Job | None = None
        self._is_closed = False

    @property
    def busy(self) -> bool:
        """Whether a job has yet to deliver its result."""
        return self._job is not None

    def start(
        self, work: Callable[[Job], _T], done: Callable[[_T], object], failed: _Failed = _raise
    ) -> None:
        """Start work that asks its job whether it is cancelled, or posts results on the way."""
        self.cancel()
        if not self._is_closed:
            job = self._job = Job(self)
            # Not before the caller has returned, or the two would take turns at Python's lock.
            job.post(_hand_over, partial(self._carry_out, job, work, done, failed))

    def run(
        self, work: Callable[[], _T], done: Callable[[_T], object], failed: _Failed = _raise
    ) -> None:
        """Start work that is one step."""
        self.start(lambda _: work(), done, failed)

    def cancel(self) -> None:
        if self._job is not None:
            self._job.cancel()
            self._job = None

    def close(self) -> None:
        """Cancel, and take no more work."""
        self.cancel()
        self._is_closed = True

    def _carry_out(
        self, job: Job, work: Callable[[Job], _T], done: Callable[[_T], object], failed: _Failed
    ) -> None:
        _under_way.add(job)
        has_turn = self._wait_for_turn(job)
        try:
            if not job.cancelled():
                job.post(self._end, done, work(job))
        except Exception as error:
            job.post(self._end, failed if isinstance(error, SandhiError) else _raise, error)
        finally:
            if has_turn:
                self._turn.release()
            _under_way.discard(job)

    def _wait_for_turn(self, job: Job) -> bool:
        deadline = time.monotonic() + self._patience
        while not self._turn.acquire(timeout=_POLL):
            if job.cancelled() or time.monotonic() > deadline:
                return False
        return True

    def _end(self, tell: Callable[..., object], outcome: object) -> None:
        self.cancel()
        tell(outcome)


def are_busy(*owners: QObject) -> bool:
    return any(runner.busy for owner in owners for runner in owner.findChildren(Runner))


def close_runners(owner: QObject) -> None:
    for runner in owner.findChildren(Runner):
        runner.close()


def wait_for_jobs(seconds: float) -> bool:
    """Whether all have ended in that time."""
    deadline = time.monotonic() + seconds
    while _under_way and time.monotonic() < deadline:
        time.sleep(_POLL)
    return not _under_way


def wait_for(work: Callable[[], _T]) -> _T:
    """Do work that must finish before the user goes on, while the window is still painted."""
    loop = QEventLoop()
    with ThreadPoolExecutor(max_workers=1) as thread:
        job = Job(loop)
        future = thread.submit(work)
        future.add_done_callback(lambda _: job.post(loop.quit))
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    return future.result()


def _hand_over(call: Callable[[], None]) -> None:
    _calls.put(call)
    if not _idle_threads.acquire(blocking=False):
        threading.Thread(target=_serve, daemon=True).start()


def _serve() -> None:
    while True:
        _calls.get()()
        _idle_threads.release()
