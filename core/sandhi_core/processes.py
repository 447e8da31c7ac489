"""Do jobs on all cores, in processes that can be cancelled at once and never outlive the app."""

import gc
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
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
    processes = min(len(jobs), os.cpu_count() or 1, _MOST_PROCESSES)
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
