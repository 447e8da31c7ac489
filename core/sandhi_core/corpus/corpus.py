"""The texts that one search covers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from sandhi_core.corpus.shard import Section, Shard, pack_texts
from sandhi_core.corpus.text import Text
from sandhi_core.texts import Document


class Run:
    """Texts that follow each other both in a corpus and in a shard."""

    def __init__(self, first: int, texts: Sequence[Text]) -> None:
        self.first = first  # the number of the first of them in the corpus
        self.texts = texts
        self.shard = texts[0].shard
        self.main_stops = np.array([text.main.stop for text in texts], np.int32)
        self.note_stops = np.array([text.notes.stop for text in texts], np.int32)
        self.is_spaced = np.array([text.spacing.after_open > 0 for text in texts])

    def sections(self, notes: bool) -> Iterator[Section]:
        first, last = self.texts[0], self.texts[-1]
        yield Section(self.shard, first.main_folded.start, last.main_folded.stop)
        if notes:
            yield Section(self.shard, first.notes_folded.start, last.notes_folded.stop)


@dataclass(frozen=True)
class Corpus:
    """Never changes, so a worker can search it while the user edits. Any texts make one."""

    texts: tuple[Text, ...] = ()

    @classmethod
    def of(cls, documents: Iterable[Document]) -> Self:
        """A corpus of documents in memory, in their order. It needs no cache."""
        shard = Shard(pack_texts(documents))
        return cls(tuple(Text(shard, number) for number in range(len(shard.bundle.facts))))

    @cached_property
    def runs(self) -> list[Run]:
        texts = self.texts
        firsts = [n for n, text in enumerate(texts) if not n or not _follows(text, texts[n - 1])]
        return [Run(first, texts[first:stop]) for first, stop in pairwise([*firsts, len(texts)])]


def _follows(text: Text, previous: Text) -> bool:
    return text.shard is previous.shard and text.main_folded.start == previous.main_folded.stop
