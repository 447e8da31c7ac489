"""Do jobs on all cores: in threads, or in processes that can be cancelled at once."""

import gc
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_PROCESSES = 8
_POLL = 0.05  # seconds between looks at whether the user has cancelled
_NICENESS = 5
_OBJECTS_BETWEEN_COLLECTIONS = 200_000  # the jobs make many objects, and hardly any cycles


def never() -> bool:
    return False


def in_processes(
    work: Callable[[Job], Result], jobs: Sequence[Job], cancelled: Callable[[], bool]
) -> Iterator[Result]:
    """Results as they are ready. A job whose process dies is done again in this one."""
    import multiprocessing  # these two are slow to import, and a warm start needs neither
    from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, ProcessPoolExecutor, wait

    context = multiprocessing.get_context("spawn")  # forking is unsafe beside Qt's threads
    lifeline, held_end = context.Pipe(duplex=False)
    processes = min(len(jobs), _cores())
    # Work that was itself started in the background gives way to the window.
    gives_way = threading.current_thread() is not threading.main_thread()
    pool = ProcessPoolExecutor(processes, context, _start_worker, (lifeline, gives_way))
    pending = {pool.submit(work, job): job for job in jobs}
    try:
        while pending and not cancelled():
            for future in wait(pending, _POLL, FIRST_COMPLETED).done:
                job = pending.pop(future)
                try:
                    yield future.result()
                except BrokenExecutor:
                    yield work(job)
    finally:
        if pending:
            held_end.close()
        pool.shutdown()
        held_end.close()
        lifeline.close()


def in_threads(
    work: Callable[[Job], Result], jobs: Iterable[Job], cancelled: Callable[[], bool] = never
) -> Iterator[Result]:
    """Results in the order of the jobs, for work that is mostly in kernels. It runs ahead."""
    pending: deque[Future[Result]] = deque()
    try:
        for job in jobs:
            if cancelled():
                return
            pending.append(_threads().submit(work, job))
            while pending and (len(pending) > _cores() or pending[0].done()):
                yield pending.popleft().result()
        while pending and not cancelled():
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


@cache
def _threads() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(_cores(), "kernels")


def _cores() -> int:
    return min(os.cpu_count() or 1, _MOST_PROCESSES)


def _start_worker(lifeline: "Connection", gives_way: bool) -> None:
    """End this worker when the app lets go of the lifeline: it has cancelled, or been killed."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if gives_way and hasattr(os, "nice"):
        os.nice(_NICENESS)
    threading.Thread(target=watch, daemon=True).start()
