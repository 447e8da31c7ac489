"""One witness set against the base, with every letter of both accounted for."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from rapidfuzz.distance import Levenshtein

from sandhi_core.corpus.symbols import B_OR_V, decode, letter_table
from sandhi_core.corpus.text import Text
from sandhi_core.errors import SandhiError
from sandhi_core.passages.collation.anchors import SEED_LENGTH, Pairing, find_anchors
from sandhi_core.passages.collation.blocks import LONG, Aligner
from sandhi_core.passages.collation.pieces import Divider, Piece, PieceKind, Side
from sandhi_core.passages.collation.spellings import Spelling
from sandhi_core.passages.collation.word_starts import WordStarts
from sandhi_core.passages.differences import Wording
from sandhi_core.passages.seeds import Seeker
from sandhi_core.progress import Progress

_LEAST_SHARE = 0.25  # of the shorter text's letters must agree
_LONGEST_REPLACEMENT = 70  # letters; more are one passage left out and another added
_MOST_UNLIKE = 0.4  # of words that have changed places
_START, _END = attrgetter("start"), attrgetter("end")


@dataclass(frozen=True, eq=False)
class Witness:
    """Each letter of the base, and each of the witness, is in exactly one of the `pieces`."""

    base: Text
    text: Text
    siglum: str
    pieces: Sequence[Piece]  # in the order of the base
    moves: Sequence[Piece]  # the passages that stand elsewhere; their words are among the pieces
    in_order: Sequence[Piece]  # the pieces, if what has moved is taken as left out and added

    def piece_at(self, position: int) -> Piece:
        """The one that has this letter of the base."""
        return self.pieces[bisect_right(self.pieces, position, key=_END)]

    def counterpart(self, position: int) -> int:
        """The place in the witness that answers to the start of a letter of the base."""
        start, end, other_start, other_end, kind = self.piece_at(position)
        offset = position - start
        if kind in (PieceKind.AGREEMENT, PieceKind.OMISSION):
            return min(other_start + offset, other_end)
        ours, theirs = self.base.symbols[start:end], self.text.symbols[other_start:other_end]
        block = next(
            b for b in Levenshtein.opcodes(decode(ours), decode(theirs)) if b.src_end > offset
        )
        return other_start + min(block.dest_start + offset - block.src_start, block.dest_end)

    def differences(self) -> list[Piece]:
        """In the order of the base. A move comes before the differences inside it."""
        differing = (piece for piece in self.pieces if piece.kind is not PieceKind.AGREEMENT)
        return sorted(
            [*self.moves, *differing], key=lambda piece: (piece.start, piece.end > piece.start)
        )


def pieces_between(pieces: Sequence[Piece], start: int, end: int) -> list[Piece]:
    """Those for a range of the base, with agreements and omissions cut to fit it.

    An addition at the edge of a range is outside it, and belongs to the empty range there.
    """
    if start == end:
        first, stop = bisect_left(pieces, start, key=_START), bisect_right(pieces, end, key=_END)
        return list(pieces[first:stop])
    found = []
    for piece in pieces[
        bisect_right(pieces, start, key=_END) : bisect_left(pieces, end, key=_START)
    ]:
        head, tail = max(start - piece.start, 0), max(piece.end - end, 0)
        if piece.kind is PieceKind.AGREEMENT:
            piece = piece._replace(
                other_start=piece.other_start + head, other_end=piece.other_end - tail
            )
        found.append(piece._replace(start=piece.start + head, end=piece.end - tail))
    return found


class Collator:
    """Sets one witness after another against a base. `counted` are not set aside."""

    def __init__(self, base: Text, counted: Collection[Spelling]) -> None:
        self._base, self._counted = base, frozenset(counted)
        self._wording = _wording_of(base)
        self._seeker = Seeker(base.symbols, SEED_LENGTH)

    def witness(self, text: Text, siglum: str, progress: Progress) -> Witness:
        ours, theirs = self._wording, _wording_of(text)
        anchors = find_anchors(self._seeker, text, ours.letters, theirs.letters, progress)
        aligner = Aligner(ours, theirs, anchors)
        progress.reach(0.2)
        blocks = aligner.blocks_in(aligner.whole)
        moved = aligner.moved_blocks(blocks)
        self._check_is_one_work(text, sum(block.shared for block in (*blocks, *moved)))
        sides = Side(ours, WordStarts(self._base)), Side(theirs, WordStarts(text))
        divider = Divider(*sides, _counted_between(self._base, text, self._counted))
        divided = divider.pieces([*blocks, *moved], progress.between(0.3, 1))
        fixed = [piece for pieces in divided[: len(blocks)] for piece in pieces]
        moved_parts = [part for pieces in divided[len(blocks) :] if (part := _core_of(pieces))]
        elsewhere = [piece for part in moved_parts for piece in part]
        moves = sorted(
            part[0]._replace(end=part[-1].end, other_end=part[-1].other_end, kind=PieceKind.MOVED)
            for part in moved_parts
        )
        pieces, in_order = (
            list(_joined(_completed(fixed, some, aligner.whole), ours, theirs, moves))
            for some in (elsewhere, [])
        )
        return Witness(self._base, text, siglum, pieces, moves, in_order)

    def _check_is_one_work(self, text: Text, shared: int) -> None:
        share = shared / min(len(self._base.main), len(text.main))
        if share < _LEAST_SHARE:
            raise SandhiError(
                f"{name_of(text)} and {name_of(self._base)} do not seem to be versions of one "
                f"work: only {int(100 * share)}% of the shorter is in the other. "
                "Parallels finds the passages that different works share."
            )


def name_of(text: Text) -> str:
    return str(text.path or text.title)


def _counted_between(base: Text, text: Text, counted: frozenset[Spelling]) -> frozenset[Spelling]:
    """b and v cannot be told apart in a script that has one letter for both."""
    has_one_letter = any(letter_table(B_OR_V)[t.symbols].any() for t in (base, text))
    return counted - {Spelling.B_AND_V} if has_one_letter else counted


def _wording_of(text: Text) -> Wording:
    return Wording.of(text.shard.symbols, text.main.start, text.main.stop)


def _core_of(pieces: list[Piece]) -> list[Piece]:
    """Words that only one text has at the edge of a move have not moved with it."""
    shared = [n for n, piece in enumerate(pieces) if not piece.is_one_sided]
    return pieces[shared[0] : shared[-1] + 1] if shared else []


def _completed(fixed: list[Piece], moved: list[Piece], whole: Pairing) -> list[Piece]:
    """With an omission or an addition for all that is in no block, in the order of the base.

    An addition stands after the last piece that has not moved, and an omission before the next.
    """
    first, last = (Piece(*edge, PieceKind.AGREEMENT) for edge in whole.edges())
    paired, fixed = [*fixed, *moved], [first, *fixed, last]
    left_over = []
    for before, after in pairwise([first, *sorted(paired), last]):
        if before.end < after.start:
            at = fixed[bisect_left(fixed, after.start, key=_START)].other_start
            left_over.append(Piece.differing(before.end, after.start, at, at))
    for before, after in pairwise([first, *sorted(paired, key=lambda piece: piece[2:]), last]):
        if before.other_end < after.other_start:
            at = fixed[bisect_right(fixed, before.other_end, key=attrgetter("other_end")) - 1].end
            left_over.append(Piece.differing(at, at, before.other_end, after.other_start))
    return sorted([*paired, *left_over])


def _joined(
    pieces: Iterable[Piece], ours: Wording, theirs: Wording, moves: Sequence[Piece]
) -> Iterator[Piece]:
    """An omission and an addition are one variant if words have been replaced or transposed."""

    def letters(piece: Piece) -> str:
        own = ours.letters[piece.start : piece.end]
        return own or theirs.letters[piece.other_start : piece.other_end]

    edges = {edge for move in moves for edge in (move.start, move.end)}
    waiting: list[Piece] = []  # an omission or an addition, and the few words that follow it
    for piece in pieces:
        if waiting and not (
            piece.other_start == waiting[-1].other_end
            and piece.start - waiting[0].end <= LONG
            and piece.start not in edges
        ):
            yield from waiting
            waiting = []
        if not piece.is_one_sided and waiting:
            waiting.append(piece)
        elif not piece.is_one_sided:
            yield piece
        elif (
            waiting
            and piece.kind is not waiting[0].kind
            and _are_one(letters(waiting[0]), letters(piece), are_adjacent=len(waiting) == 1)
        ):
            yield Piece.differing(
                waiting[0].start, piece.end, waiting[0].other_start, piece.other_end
            )
            waiting = []
        else:
            yield from waiting
            waiting = [piece]
    yield from waiting


def _are_one(first: str, second: str, *, are_adjacent: bool) -> bool:
    if max(len(first), len(second)) > _LONGEST_REPLACEMENT:
        return False
    return are_adjacent or Levenshtein.normalized_distance(first, second) <= _MOST_UNLIKE
