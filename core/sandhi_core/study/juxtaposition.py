"""Two aligned texts as a reader has them side by side: where they differ, and what faces what."""

from collections.abc import Sequence
from enum import IntEnum
from typing import Self

import numpy as np

from sandhi_core.arrays import Ints
from sandhi_core.passages.alignment import Alignment
from sandhi_core.passages.collation import Piece, PieceKind, Witness
from sandhi_core.passages.differences import Change
from sandhi_core.study.collation.places import Located, Places

OURS, THEIRS = 0, 1  # the sides


class Mark(IntEnum):
    VARIANT = 0
    SPELLING = 1
    MOVED = 2
    GAP = 3  # on the character before which the other text has more


_MARKS = {PieceKind.SPELLING: Mark.SPELLING, PieceKind.MOVED: Mark.MOVED}
_KINDS = {
    Change.NONE: PieceKind.AGREEMENT,
    Change.SPELLING: PieceKind.SPELLING,
    Change.SANDHI: PieceKind.SPELLING,
}


class Juxtaposition:
    def __init__(
        self, ours: Places, theirs: Places, pieces: Sequence[Piece], moves: Sequence[Piece] = ()
    ) -> None:
        self.places = ours, theirs
        self.texts = ours.text, theirs.text
        ranges = _ranges(pieces)
        self._ranges_by = [ranges[np.lexsort(ranges[:, side].T[::-1])] for side in (OURS, THEIRS)]
        differing = [piece for piece in (*moves, *pieces) if piece.kind is not PieceKind.AGREEMENT]
        self._differing = _ranges(differing)
        self._marks = np.array([_MARKS.get(piece.kind, Mark.VARIANT) for piece in differing], int)

    @classmethod
    def of_witness(cls, located: Located, witness: Witness) -> Self:
        return cls(located.base, located.of[witness], witness.pieces, witness.moves)

    @classmethod
    def of_alignment(cls, alignment: Alignment) -> Self:
        """Of two passages in main texts."""
        pieces = []
        for ours, theirs, change in alignment.columns:
            piece = Piece.differing(
                *(end - side.text.main.start for side in (ours, theirs) for end in side[1:])
            )
            pieces.append(piece._replace(kind=_KINDS.get(change, piece.kind)))
        return cls(Places(alignment.ours.text), Places(alignment.theirs.text), pieces)

    def marks(self, side: int) -> tuple[Ints, Ints, Ints]:
        """The offsets at which the differences start and end in one text, and each one's `Mark`."""
        places, (starts, ends) = self.places[side], self._differing[:, side].T
        is_gap, last = starts == ends, places.ends[np.maximum(ends - 1, 0)]
        first = places.starts.take(starts, mode="clip")
        first = np.where(is_gap & (starts > 0), last, first)
        return first, np.where(is_gap, first + 1, last), np.where(is_gap, Mark.GAP, self._marks)

    def facing(self, side: int, offset: int) -> int:
        """The offset in the other text. Beyond what is aligned, the two go on letter for letter."""
        ranges, other = self._ranges_by[side], self.places[1 - side]
        position = int(self.places[side].starts.searchsorted(np.int32(offset)))
        index = max(int(ranges[:, side, 0].searchsorted(position, "right")) - 1, 0)
        (start, end), (other_start, other_end) = ranges[index, [side, 1 - side]].tolist()
        found = min(other_start + position - start, other_end + max(position - end, 0))
        return int(other.starts.take(found, mode="clip"))


def _ranges(pieces: Sequence[Piece]) -> Ints:
    """For each piece and side, its start and its end."""
    return np.array([piece[:4] for piece in pieces], np.int64).reshape(-1, 2, 2)
