"""An immutable text that is cheap to edit, however long it is."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

_CHUNK = 1 << 20
_SMALL = 4096  # Neighbours that are shorter than this together become one piece.


class _Piece(NamedTuple):
    source: str
    start: int
    end: int

    @property
    def size(self) -> int:
        return self.end - self.start

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]


class PieceText:
    """A piece table. Being immutable, it is also the snapshot that a worker is given."""

    def __init__(self, pieces: Iterable[_Piece] = ()) -> None:
        self._pieces: list[_Piece] = []
        for piece in pieces:
            if self._pieces and self._pieces[-1].size + piece.size < _SMALL:
                self._pieces.append(_whole(self._pieces.pop().text + piece.text))
            elif piece.size:
                self._pieces.append(piece)
        self._starts = [0, *accumulate(piece.size for piece in self._pieces)]

    @classmethod
    def of(cls, text: str) -> "PieceText":
        return cls([_whole(text)])

    def __len__(self) -> int:
        return self._starts[-1]

    def __str__(self) -> str:
        return "".join(self.chunks())

    def chunks(self) -> Iterator[str]:
        """The text in parts: one call on all of a large text would keep other threads waiting."""
        return (self.slice(start, start + _CHUNK) for start in range(0, len(self), _CHUNK))

    def slice(self, start: int, end: int) -> str:
        return "".join(piece.text for piece in self._between(start, end))

    def replaced(self, start: int, end: int, new: str) -> "PieceText":
        return PieceText([*self._between(0, start), _whole(new), *self._between(end, len(self))])

    def _between(self, start: int, end: int) -> Iterator[_Piece]:
        for index in range(max(0, bisect_right(self._starts, start) - 1), len(self._pieces)):
            piece, offset = self._pieces[index], self._starts[index]
            if offset >= end:
                return
            shift = piece.start - offset
            yield _Piece(piece.source, max(start + shift, piece.start), min(end + shift, piece.end))


def _whole(text: str) -> _Piece:
    return _Piece(text, 0, len(text))
