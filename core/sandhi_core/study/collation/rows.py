"""The differences of a collation one by one, each within a line of the base."""

import heapq
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.passages.collation import Piece, PieceKind, Witness
from sandhi_core.study.collation.places import Located
from sandhi_core.study.export import Record
from sandhi_core.texts import Scheme


class DifferenceRow(NamedTuple):
    """Its witness and its letters in the base tell it from all others of its kind."""

    witness: Witness
    piece: Piece


def difference_rows(located: Located) -> Iterator[DifferenceRow]:
    """In the order of the base, and at one place in that of the witnesses."""

    def rows_of(witness: Witness) -> list[DifferenceRow]:
        pieces = (p for whole in witness.differences() for p in _by_line(located, witness, whole))
        return sorted((DifferenceRow(witness, piece) for piece in pieces), key=_place)

    return heapq.merge(*map(rows_of, located.collation.witnesses), key=_place)


def difference_record(located: Located, row: DifferenceRow, scheme: Scheme | None) -> Record:
    """Without a scheme, the lemma is as written, and the reading in its witness's script."""
    witness, (start, end, other_start, other_end, kind) = row
    base, other = located.base, located.of[witness]
    span, reference = base.span(start, end), base.reference(start, end)
    if start == end and located.opens_a_clause(start, witness, other_start, other_end):
        span, reference = (int(base.starts[start]),) * 2, base.reference(start, start + 1)
    line, column = base.text.line_and_column(span[0])
    other_line, other_column = other.text.line_and_column(other.span(other_start, other_end)[0])
    return {
        "kind": str(kind),
        "lemma": base.written(start, end, scheme) if scheme else base.text.excerpt(*span),
        "reading": other.written(other_start, other_end, scheme or other.text.scheme),
        "path": str(base.text.path or ""),
        "ref": reference,
        "line": line,
        "column": column,
        "siglum": witness.siglum,
        "other_path": str(other.text.path or ""),
        "other_ref": other.reference(other_start, other_end),
        "other_line": other_line,
        "other_column": other_column,
    }


def _place(row: DifferenceRow) -> tuple[int, bool]:
    return row.piece.start, row.piece.start < row.piece.end


def _by_line(located: Located, witness: Witness, piece: Piece) -> Iterator[Piece]:
    inside = located.base.line_starts_inside(piece.start, piece.end)
    cuts = [(position, witness.counterpart(position)) for position in inside]
    ends = [(piece.start, piece.other_start), *cuts, (piece.end, piece.other_end)]
    for (start, other_start), (end, other_end) in pairwise(ends):
        is_left_out = piece.kind is PieceKind.VARIANT and other_start == other_end
        yield Piece(
            start, end, other_start, other_end, PieceKind.OMISSION if is_left_out else piece.kind
        )
