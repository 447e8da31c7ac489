"""Learn from a library: divide a sample of it into words, and count them.

Words that the lexicon lacks come out of the division as unknown words. Those that recur join it.
"""

import pickle
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np

from sandhi_core import lexicon
from sandhi_core.analysis import weights
from sandhi_core.analysis.division import divide
from sandhi_core.analysis.lattice import Lattice
from sandhi_core.analysis.model import Model, build_model, built_in_model, cached_model, keep
from sandhi_core.analysis.windows import Windows, cut_windows, joined, strings_of
from sandhi_core.index import cache
from sandhi_core.index.corpus import Corpus
from sandhi_core.index.text import Text
from sandhi_core.lexicon import Kind
from sandhi_core.processes import in_processes

Counts = Counter[tuple[str, bool]]  # by form, and whether it is a compound's earlier member
Job = TypeVar("Job")
Result = TypeVar("Result")

_SAMPLE = 12_000_000  # letters
_LETTERS_A_JOB = 500_000
_WINDOWS_AT_ONCE = 800
_LONGEST_STRING = 80
_COUNTING = 0.85  # its share of the time
_IN_COMPOUND = (Kind.STEM, Kind.FINAL_STEM)


def learned_model(
    corpus: Corpus,
    progress: Callable[[float], None],
    cancelled: Callable[[], bool],
    processes: bool,
) -> Model:
    """The same texts give the same model, whatever their order and however often each is named."""
    texts = [text for _, text in sorted({text.digest: text for text in corpus.texts}.items())]
    if not any(text.main for text in texts):
        return built_in_model()
    name = cache.digest("".join(text.digest for text in texts).encode())
    if model := cached_model(name):
        return model

    def results(work: Callable[[Job], Result], jobs: Sequence[Job]) -> Iterator[Result]:
        if processes:
            return in_processes(work, jobs, cancelled)
        return (work(job) for job in jobs if not cancelled())

    counted: list[bytes] = []
    samples = list(_samples(texts))
    for counts in results(_count_words, samples):
        counted.append(counts)
        progress(_COUNTING * len(counted) / len(samples))
    if not cancelled():
        for model in results(_model_from, [counted]):
            progress(1.0)
            return keep(name, model)
    return built_in_model()


def _samples(texts: Sequence[Text]) -> Iterator[Windows]:
    """Every nth string of each text, in parts of a handy size."""
    stride = max(1, round(sum(len(text.main) for text in texts) / _SAMPLE))
    parts: list[Windows] = []
    size = 0
    for text in texts:
        firsts, stops = (a[::stride] for a in strings_of(text.shard.symbols, text.main))
        stops = np.minimum(stops, firsts + _LONGEST_STRING)
        for first in range(0, len(firsts), _WINDOWS_AT_ONCE):
            some = slice(first, first + _WINDOWS_AT_ONCE)
            spacing = text.spacing_rows(len(firsts[some]))
            parts.append(cut_windows(text.shard.symbols, firsts[some], stops[some], spacing))
            size += len(parts[-1].symbols)
            if size >= _LETTERS_A_JOB:
                yield joined(parts)
                parts, size = [], 0
    if parts:
        yield joined(parts)


def _count_words(windows: Windows) -> bytes:
    """Pickled, so that the window's process passes the counts on without unpacking them."""
    counts: Counts = Counter()
    for first in range(0, windows.size, _WINDOWS_AT_ONCE):
        some = windows.take(np.arange(first, min(first + _WINDOWS_AT_ONCE, windows.size)))
        lattice = Lattice(built_in_model(), some)
        counts.update((word.form, word.in_compound) for word in divide(lattice, lattice.solve()))
    return pickle.dumps(counts)


def _model_from(counted: Iterable[bytes]) -> Model:
    counts: Counts = Counter()
    for pickled in counted:
        counts.update(pickle.loads(pickled))
    return build_model(_blended(lexicon.word_forms(), counts))


def _blended(
    built_in: Iterable[tuple[str, Kind, float]], counts: Counts
) -> Iterator[tuple[str, Kind, float]]:
    """The lexicon's shares and the counted ones, weighed by how many words were counted."""
    total = counts.total()
    trust = weights.MOST_LEARNED * total / (total + weights.LEXICON_IS_WORTH)
    likeliest_kind: dict[tuple[str, bool], tuple[float, Kind]] = {}
    for form, kind, share in built_in:
        yield form, kind, (1 - trust) * share
        key = form, kind in _IN_COMPOUND
        if key in counts and kind is not Kind.PREFIX:
            likeliest_kind[key] = max(likeliest_kind.get(key, (0, kind)), (share, kind))
    for (form, in_compound), count in sorted(counts.items()):
        if known := likeliest_kind.get((form, in_compound)):
            yield form, known[1], trust * count / total
        elif count >= weights.FEWEST_SIGHTINGS and len(form) >= weights.SHORTEST_LEARNED:
            yield form, Kind.STEM if in_compound else Kind.NOUN, trust * (count - 1) / total
