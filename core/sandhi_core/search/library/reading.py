"""Read files into shards, on all cores when there is enough to read."""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from sandhi_core.errors import SandhiError
from sandhi_core.search import cache
from sandhi_core.search.cache import Bundle
from sandhi_core.search.library import stored
from sandhi_core.search.library.shard import pack_texts
from sandhi_core.search.library.stored import Source
from sandhi_core.texts import Document, Scheme, read_document

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_MOST_PROCESSES = 8
_POLL = 0.05  # seconds between looks at whether the user has cancelled


class Job(NamedTuple):
    """Files for one shard."""

    files: list[tuple[Path, Source]]
    size: int
    scheme: Scheme | None
    encoding: str | None
    destination: Path | None


class Outcome(NamedTuple):
    job: Job
    bundle: Bundle | None  # None if it was stored at the job's destination
    errors: list[str]


def never() -> bool:
    return False


def run_job(job: Job, cancelled: Callable[[], bool] = never) -> Outcome:
    sources: list[Source] = []
    errors: list[str] = []

    def documents() -> Iterator[Document]:
        for path, source in job.files:
            if cancelled():
                return
            try:
                document = read_document(path, scheme=job.scheme, encoding=job.encoding)
            except SandhiError as error:
                errors.append(str(error))
            else:
                sources.append(source)
                yield document

    bundle = pack_texts(documents())
    stored.label(bundle, sources)
    is_stored = sources and job.destination and cache.store(job.destination, bundle)
    return Outcome(job, None if is_stored else bundle, errors)


def run_in_processes(jobs: Sequence[Job], cancelled: Callable[[], bool]) -> Iterator[Outcome]:
    """Outcomes as they are ready. A job whose process dies is done again in this one."""
    import multiprocessing  # these two are slow to import, and a warm start needs neither
    from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, ProcessPoolExecutor, wait

    context = multiprocessing.get_context("spawn")  # forking is unsafe beside Qt's threads
    lifeline, held_end = context.Pipe(duplex=False)
    processes = min(len(jobs), os.cpu_count() or 1, _MOST_PROCESSES)
    pool = ProcessPoolExecutor(processes, context, _start_worker, (lifeline,))
    pending = {pool.submit(run_job, job): job for job in jobs}
    try:
        while pending and not cancelled():
            for future in wait(pending, _POLL, FIRST_COMPLETED).done:
                job = pending.pop(future)
                try:
                    yield future.result()
                except BrokenExecutor:
                    yield run_job(job, cancelled)
    finally:
        if pending:
            held_end.close()
        pool.shutdown(cancel_futures=not pending)
        held_end.close()
        lifeline.close()


def _start_worker(lifeline: "Connection") -> None:
    """End this worker when the app lets go of the lifeline: it has cancelled, or been killed."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
