"""How long each job of the window can go on without asking whether it is to stop.

    python tests/benchmarks/stopping.py LIBRARY [--only sorting parallels] [--seconds 20]

A job runs to its end, or for so many seconds. Its "longest step" is the most processor time, on
all threads together, between two of its questions or before the first. The bar is one second.
"""

import argparse
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from sandhi_core import study
from sandhi_core.errors import SandhiError
from sandhi_core.index.indexing import index_shards
from sandhi_core.progress import Progress
from sandhi_core.search import Corpus, load_library, parse_query, search_for
from sandhi_core.search.preparing import prepare
from sandhi_core.search.rows import all_rows
from sandhi_core.study.parallel_export import export_parallels
from sandhi_core.study.parallels import find_parallels
from sandhi_core.texts import document_from_text

Jobs = Iterator[tuple[str, Callable[[Progress], object]]]
VERSE = "yatra nāryas tu pūjyante ramante tatra devatāḥ"


def corpus_of(*texts: str) -> Corpus:
    return Corpus.of(map(document_from_text, texts))


def search(corpus: Corpus, text: str, **flags: bool) -> Callable[[Progress], object]:
    return lambda progress: all_rows(search_for(corpus, parse_query(text, **flags)), progress)


def searching(corpus: Corpus, _: Path) -> Jobs:
    yield "the word ca", search(corpus, "ca")
    yield "the root kṛ", search(corpus, "kṛ", stem=True)
    yield "a wildcard", search(corpus, "*am")
    yield "two words near each other", search(corpus, "ca & na")
    yield "a regular expression", search(corpus, r"\w", exact=True, regex=True)
    yield "a word in 200,000 a", search(corpus_of("a" * 200_000), "rāmaḥ")
    yield "a phrase that repeats itself", search(corpus_of("tattvaṃ " * 99), "tattvaṃ " * 16)


def passages(corpus: Corpus, _: Path) -> Jobs:
    longest = max(corpus.texts, key=lambda text: len(text.main))
    yield "a verse", search(corpus, VERSE, passage=True)
    yield "3,000 characters", search(corpus, longest.words(50_000, 53_000), passage=True)
    yield "a refrain", search(corpus_of(f"{VERSE} " * 20_000), f"{VERSE} " * 50, passage=True)
    yield "one syllable", search(corpus_of("ka" * 500_000), "ka" * 1000, passage=True)


def sorting(corpus: Corpus, _: Path) -> Jobs:
    for name, query in ("ca", parse_query("ca")), ("exact ca", parse_query("ca", exact=True)):
        rows = search_for(corpus, query, ranked=False).rows()
        for order in (study.Order.RIGHT, study.Order.FORM):
            title = f"{len(rows):,} hits of {name}, by {order}"
            yield title, lambda p, rows=rows, order=order: study.sort_order(corpus, rows, order, p)


def counting(corpus: Corpus, _: Path) -> Jobs:
    half, aksharas, words = len(corpus.texts) // 2, study.Aksharas(), study.WordUnits()
    sides = Corpus(corpus.texts[:half]), Corpus(corpus.texts[half:])
    rows = search_for(corpus, parse_query("ca"), ranked=False).rows()
    yield "8 akṣaras", lambda p: study.ngrams(corpus, aksharas, 8, 500, p)
    yield "a comparison", lambda p: study.keyness(*sides, aksharas, 8, 500, p)
    yield "2 words", lambda p: study.ngrams(corpus, words, 2, 500, p)
    yield "collocates", lambda p: study.collocates(corpus, rows, words, 5, 500, p)


def exporting(corpus: Corpus, scratch: Path) -> Jobs:
    found = search_for(corpus, parse_query("ca"), ranked=False)
    rows = found.rows()
    yield "the hits of ca", lambda p: study.export_hits(scratch / "a.csv", found, rows, progress=p)
    refrains = corpus_of(f"{VERSE} |\n" * 60, f"{VERSE} | iti\n" * 300)
    pairs = find_parallels(refrains.texts[0], refrains)
    yield "parallels", lambda p: export_parallels(scratch / "b.csv", pairs, pairs.rows, progress=p)


def parallels(corpus: Corpus, _: Path) -> Jobs:
    longest = max(corpus.texts, key=lambda text: len(text.main))
    yield longest.title[:30], lambda p: find_parallels(longest, corpus, None, p)
    for name, text in ("a refrain", f"{VERSE} | " * 5000), ("one syllable", "ka" * 200_000):
        twins = corpus_of(text, text)
        yield name, lambda p, twins=twins: find_parallels(twins.texts[0], twins, None, p)


def indexing(corpus: Corpus, _: Path) -> Jobs:
    """An open text is indexed on a thread. A library is read and indexed by other processes."""
    (text,) = corpus_of(corpus.texts[0].excerpt(0, corpus.texts[0].length) * 3).texts
    yield "an open text", lambda p: list(index_shards([text.shard], p.cancelled))


def measure(name: str, job: Callable[[Progress], object], seconds: float) -> None:
    times = [time.process_time()]

    def cancelled() -> bool:
        times.append(time.process_time())
        return times[-1] - times[0] > seconds

    with suppress(SandhiError):
        job(Progress(cancelled=cancelled))
    cancelled()
    longest = max(later - earlier for earlier, later in pairwise(times))
    total = f"{times[-1] - times[0]:5.1f} s{' (stopped)' * (times[-1] - times[0] > seconds)}"
    print(f"  {name:<42}longest step {longest:5.2f} s of {total}", flush=True)


def main() -> None:
    kinds = searching, passages, sorting, counting, exporting, parallels, indexing
    names = [kind.__name__ for kind in kinds]
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("library", type=Path)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--seconds", type=float, default=20)
    options = parser.parse_args()
    *_, loading = load_library([options.library])
    prepare()
    with tempfile.TemporaryDirectory() as scratch:
        for kind in kinds:
            if kind.__name__ in options.only:
                print(kind.__name__)
                for name, job in kind(loading.corpus, Path(scratch)):
                    measure(name, job, options.seconds)


if __name__ == "__main__":
    main()
