"""A collation with all that the window needs of it. Made on a worker."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Ints
from sandhi_core.passages.collation import ApparatusEntry, Collation, Witness
from sandhi_core.study.collation.places import Located
from sandhi_core.study.juxtaposition import Juxtaposition


class VariantRow(NamedTuple):
    """One reading of an entry of the apparatus."""

    entry: ApparatusEntry
    reading: int

    @property
    def witnesses(self) -> list[Witness]:
        return [witness for witness, *_ in self.entry.readings[self.reading].attestations]


class Variants:
    def __init__(self, collation: Collation) -> None:
        self.located = Located(collation)
        self.witnesses = collation.witnesses
        self.juxtapositions = {w: Juxtaposition.of_witness(self.located, w) for w in self.witnesses}
        self.rows = [
            VariantRow(entry, number)
            for entry in collation.entries
            for number in range(len(entry.readings))
        ]

    def rows_of(self, witness: Witness | None) -> Sequence[VariantRow]:
        return [row for row in self.rows if witness in row.witnesses] if witness else self.rows

    def offsets(self, rows: Sequence[VariantRow]) -> Ints:
        """Where each begins in the base."""
        return self.located.base.starts.take(
            np.array([row.entry.start for row in rows], int), mode="clip"
        )
