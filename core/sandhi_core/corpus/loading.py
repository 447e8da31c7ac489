"""Open files and folders as a corpus, reading only what the cache does not have."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from sandhi_core import cache
from sandhi_core.corpus import stored
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.corpus.reading import Outcome, ReadingJob, run_job
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.stored import Source
from sandhi_core.corpus.text import Text
from sandhi_core.system.processes import in_processes, never
from sandhi_core.texts import Scheme, find_texts

# Sizes are in bytes of files. Few shards scan fast; small ones spread over the cores.
_SMALLEST_SHARD, _LARGEST_SHARD = 2 << 20, 24 << 20
_WORTH_PROCESSES = 4 << 20


@dataclass(frozen=True, slots=True)
class Loading:
    """How far a library has been read."""

    corpus: Corpus  # the texts that are ready, in the order of their paths
    bytes_read: int
    bytes_to_read: int  # 0 if the cache had everything
    errors: tuple[str, ...]  # one message for each file that cannot be searched
    passed_over: int  # files of other kinds in the folders


def load_library(
    paths: Iterable[Path],
    *,
    scheme: Scheme | None = None,
    encoding: str | None = None,
    processes: bool = True,
    cancelled: Callable[[], bool] = never,
) -> Iterator[Loading]:
    """Yield the state once the cache is open, and again whenever more texts are ready."""
    found = find_texts(list(paths))
    errors = [str(error) for error in found.errors]
    files = {stored.source_of(path, f"{scheme} {encoding}"): path for path in found.files}
    ready: dict[Source, Text] = {}

    def take(shard: Shard) -> None:
        for number, source in enumerate(stored.sources_in(shard.bundle.facts)):
            if source in files and source not in ready:
                ready[source] = Text(shard, number, files[source])

    def state() -> Loading:
        corpus = Corpus(tuple(ready[source] for source in files if source in ready))
        return Loading(corpus, bytes_read, bytes_to_read, tuple(errors), found.passed_over)

    for shard in stored.stored_shards(files):
        take(shard)
    unread = [(path, source) for source, path in files.items() if source not in ready]
    jobs = [
        ReadingJob(group, size, scheme, encoding, stored.new_shard_path())
        for group, size in _grouped(unread)
    ]
    bytes_read, bytes_to_read = 0, sum(job.size for job in jobs)
    yield state()
    if not jobs:
        return
    stored.discard_outdated()
    if processes and bytes_to_read > _WORTH_PROCESSES:
        outcomes = in_processes(run_job, jobs, cancelled)
    else:
        outcomes = (run_job(job, cancelled) for job in jobs)
    for outcome in outcomes:
        take(_shard_of(outcome))
        errors += outcome.errors
        bytes_read += outcome.job.size
        yield state()


def _grouped(files: list[tuple[Path, Source]]) -> Iterator[tuple[list[tuple[Path, Source]], int]]:
    """Small groups first, to have something to search, and last, so that cores finish together."""
    group: list[tuple[Path, Source]] = []
    size, done, total = 0, 0, sum(source.size for _, source in files)
    for path, source in files:
        group.append((path, source))
        size += source.size
        if size >= max(_SMALLEST_SHARD, min(_LARGEST_SHARD, 3 * done, (total - done) // 3)):
            yield group, size
            group, size, done = [], 0, done + size
    if group:
        yield group, size


def _shard_of(outcome: Outcome) -> Shard:
    job, bundle, _ = outcome
    if bundle is None and job.destination is not None:
        bundle = cache.load(job.destination)
    if bundle is None:  # the cache was cleared or damaged in this very moment
        return _shard_of(run_job(job._replace(destination=None)))
    return Shard(bundle, job.destination if outcome.bundle is None else None)
