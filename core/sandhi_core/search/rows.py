"""Rows of hits, taken text by text."""

from collections.abc import Iterator

import numpy as np

from sandhi_core.arrays import Ints, Rows, firsts
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.corpus.text import Text
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search.base import BaseSearch
from sandhi_core.search.hits import HIT


def by_text(corpus: Corpus, rows: Rows) -> Iterator[tuple[Text, Ints]]:
    """Each text that has hits, with the indices of its rows. The rows may be in any order."""
    order = np.argsort(rows["text"], kind="stable")
    for indices in np.split(order, np.flatnonzero(firsts(rows["text"][order]))[1:]):
        if len(indices):
            yield corpus.texts[rows["text"][indices[0]]], indices


def all_rows(search: BaseSearch, progress: Progress = UNWATCHED) -> Rows:
    batches = [np.empty(0, HIT)]
    for batch in search.batches(progress.cancelled):
        batches.append(batch)
        if len(batch):
            progress.reach(int(batch["text"][-1]) / len(search.corpus.texts))
    progress.reach(1)
    return np.concatenate(batches)
