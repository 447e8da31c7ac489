"""The texts that one search covers."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from sandhi_core.search.library.shard import Shard, pack_texts
from sandhi_core.search.library.text import Text
from sandhi_core.texts import Document


class Run(NamedTuple):
    """Texts that follow each other both in a corpus and in a shard."""

    first: int  # the number of the first of them in the corpus
    texts: list[Text]

    @property
    def shard(self) -> Shard:
        return self.texts[0].shard

    def skeleton_ranges(self, notes: bool) -> Iterator[slice]:
        first, last = self.texts[0], self.texts[-1]
        yield slice(first.main_skeleton.start, last.main_skeleton.stop)
        if notes:
            yield slice(first.notes_skeleton.start, last.notes_skeleton.stop)


@dataclass(frozen=True)
class Corpus:
    """Never changes, so a worker can search it while the user edits. Any texts make one."""

    texts: tuple[Text, ...] = ()

    @classmethod
    def of(cls, documents: Iterable[Document]) -> Self:
        """A corpus of documents in memory, in their order. It needs no cache."""
        shard = Shard(pack_texts(documents))
        return cls(tuple(Text(shard, number) for number in range(len(shard.bundle.facts))))

    def runs(self) -> list[Run]:
        return self._runs

    @cached_property
    def _runs(self) -> list[Run]:
        runs: list[Run] = []
        for number, text in enumerate(self.texts):
            if runs and _follows(text, runs[-1].texts[-1]):
                runs[-1].texts.append(text)
            else:
                runs.append(Run(number, [text]))
        return runs


def _follows(text: Text, previous: Text) -> bool:
    return text.shard is previous.shard and text.main_skeleton.start == previous.main_skeleton.stop
