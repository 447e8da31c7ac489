"""Read some files into one shard. A job can be sent to another process."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from sandhi_core import cache
from sandhi_core.cache import Bundle
from sandhi_core.corpus import stored
from sandhi_core.corpus.shard import pack_texts
from sandhi_core.corpus.stored import Source
from sandhi_core.errors import SandhiError
from sandhi_core.system.processes import never
from sandhi_core.texts import Document, Scheme, read_document


class ReadingJob(NamedTuple):
    """Files for one shard."""

    files: list[tuple[Path, Source]]
    size: int
    scheme: Scheme | None
    encoding: str | None
    destination: Path | None


class Outcome(NamedTuple):
    job: ReadingJob
    bundle: Bundle | None  # None if it was stored at the job's destination
    errors: list[str]


def run_job(job: ReadingJob, cancelled: Callable[[], bool] = never) -> Outcome:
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
