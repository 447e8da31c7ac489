"""What the side panel shows of passage hits, or of a pair of parallels. Made on a worker."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.passages.synopsis import Synopsis, synopsis_of
from sandhi_core.search import PassageSearch
from sandhi_core.study.parallels import Parallels

MOST_WITNESSES = 50


@dataclass(frozen=True)
class Comparison:
    """An alignment is a collation with one witness."""

    base: str  # the name of the passage against which the witnesses are set
    collation: Synopsis
    sources: list[str]  # for each witness
    similarities: list[float]
    left_out: int = 0  # witnesses beyond `MOST_WITNESSES`
    is_pair: bool = False

    @classmethod
    def of_hits(cls, search: PassageSearch, rows: Rows) -> Self:
        kept = rows[:MOST_WITNESSES]
        collation = search.collation(kept)
        sources = [witness.source for witness in collation.witnesses]
        similarities = search.similarities(kept).tolist()
        return cls("Query", collation, sources, similarities, len(rows) - len(kept))

    @classmethod
    def of_pair(cls, parallels: Parallels, row: np.void) -> Self:
        alignment = parallels.alignment(row)
        base, source = alignment.ours.source, alignment.theirs.source
        return cls(
            base, synopsis_of([alignment]), [source], [float(row["similarity"])], is_pair=True
        )

    @property
    def variants(self) -> int:
        """The number of places at which some witness has one."""
        return sum(entry.has_variant for entry in self.collation.entries)

    @property
    def is_of_several(self) -> bool:
        return len(self.sources) > 1
