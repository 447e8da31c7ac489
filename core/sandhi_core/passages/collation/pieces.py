"""Divides a block into pieces of whole words, each of which agrees or differs in one way.

    base      gamiṣyāmy   upahāsyatām   prāṃśulabhye phale   dharmma
    witness   gamiṣyāmy   avahāsyatām   prāṃśulabhye phale   dharma
              agreement   variant       agreement            spelling

The letters that differ are widened to the nearest starts of words. A long compound is cut between
its members.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.passages.collation.anchors import Pairing
from sandhi_core.passages.collation.blocks import Block
from sandhi_core.passages.collation.spellings import Spelling, is_spelling
from sandhi_core.passages.collation.word_starts import Start, WordStarts
from sandhi_core.passages.differences import Wording
from sandhi_core.progress import Progress

_LONGEST_REST = 20  # letters of a compound that may stand on one side of those that differ
_SHORTEST_WORD = 2


class PieceKind(StrEnum):
    AGREEMENT = "agreement"
    SPELLING = "spelling"  # or sandhi
    VARIANT = "variant"
    OMISSION = "omission"
    ADDITION = "addition"
    MOVED = "moved"


class Piece(NamedTuple):
    """Letters of the base and of a witness. An omission or an addition has one side empty."""

    start: int
    end: int
    other_start: int
    other_end: int
    kind: PieceKind

    @classmethod
    def differing(cls, start: int, end: int, other_start: int, other_end: int) -> "Piece":
        kind = PieceKind.VARIANT
        if start == end or other_start == other_end:
            kind = PieceKind.ADDITION if start == end else PieceKind.OMISSION
        return cls(start, end, other_start, other_end, kind)

    @property
    def is_one_sided(self) -> bool:
        return self.kind in (PieceKind.OMISSION, PieceKind.ADDITION)

    @property
    def is_reported(self) -> bool:
        """Whether it belongs in an apparatus."""
        return self.kind not in (PieceKind.AGREEMENT, PieceKind.SPELLING)


class Side(NamedTuple):
    """One of the two texts."""

    wording: Wording
    starts: WordStarts


class _Gap(NamedTuple):
    place: Pairing
    is_spelling: bool


class Divider:
    def __init__(self, ours: Side, theirs: Side, counted: Collection[Spelling]) -> None:
        self._ours, self._theirs, self._counted = ours, theirs, counted
        self._own, self._other = ours.starts.at, theirs.starts.at
        self._has_spaces = ours.starts.is_spaced or theirs.starts.is_spaced

    def pieces(self, blocks: Sequence[Block], progress: Progress) -> list[list[Piece]]:
        """For each block, pieces that cover it on both sides, in order."""
        gaps = []
        for number, block in enumerate(blocks):
            progress.reach(0.3 * number / len(blocks))
            gaps.append(list(self._classified(block)))
        self._analyse([gap for some in gaps for gap in some], progress.between(0.3, 1))
        return [
            list(self._divided(block.bounds, some))
            for block, some in zip(blocks, gaps, strict=True)
        ]

    def _classified(self, block: Block) -> Iterator[_Gap]:
        start, end, other_start, other_end = block.bounds
        ours = self._ours.wording.part(start, end)
        theirs = self._theirs.wording.part(other_start, other_end)
        for gap in self._shifted(block.bounds, block.gaps):
            own = range(gap.start - start, gap.end - start)
            other = range(gap.other_start - other_start, gap.other_end - other_start)
            yield _Gap(gap, is_spelling(ours, own, theirs, other, self._counted))

    def _analyse(self, gaps: list[_Gap], progress: Progress) -> None:
        """The analysis is slow, so it is asked only for what the spaces of neither text show."""
        ours, theirs = self._ours.starts, self._theirs.starts
        variants = [place for place, is_spelling in gaps if not is_spelling]
        own = [place for place, _ in gaps if self._is_far_from_a_space(place)]
        if not ours.is_spaced:
            own += filter(self._is_in_doubt, variants) if self._has_spaces else variants
        ours.analyse(sorted(place[:2] for place in own), progress.between(0, 0.6))
        if not theirs.is_spaced:
            other = [place[2:] for place in variants if self._is_in_doubt(place)]
            theirs.analyse(other, progress.between(0.6, 1))

    def _is_far_from_a_space(self, gap: Pairing) -> bool:
        def is_far(starts: bytearray, start: int, end: int) -> bool:
            before = starts[max(start - _LONGEST_REST, 0) : start + 1]
            return not (any(before) and any(starts[end : end + _LONGEST_REST + 1]))

        return is_far(self._own, *gap[:2]) and (
            self._ours.starts.is_spaced or is_far(self._other, *gap[2:])
        )

    def _is_in_doubt(self, gap: Pairing) -> bool:
        """Whether it may be a whole word, or has a start at an edge in only one of the texts."""
        if gap.length == gap.other_length:
            return False
        return (gap.is_one_sided and gap.size >= _SHORTEST_WORD) or any(
            bool(self._own[edge.start]) != bool(self._other[edge.other_start])
            for edge in gap.edges()
        )

    def _shifted(self, bounds: Pairing, gaps: Iterable[Pairing]) -> list[Pairing]:
        """In "sa tu tasya" and "sa tasya", tu is what is left out, though ut would do as well."""
        first, last = bounds.edges()
        places = [first, *gaps, last]
        for n in range(1, len(places) - 1):
            if places[n].is_one_sided:
                room = places[n - 1].up_to(places[n + 1])
                places[n] = max(self._equivalents(places[n], room), key=self._fit_to_words)
        return places[1:-1]

    def _equivalents(self, gap: Pairing, room: Pairing) -> Iterator[Pairing]:
        """The places at which letters can be left out or added with the same result."""
        side, (start, end) = (self._ours, gap[:2]) if gap.length else (self._theirs, gap[2:])
        letters = side.wording.letters
        yield gap
        for n in range(1, gap.start - room.start + 1):
            if letters[start - n] != letters[end - n]:
                break
            yield Pairing(*(position - n for position in gap))
        for n in range(1, room.end - gap.end + 1):
            if letters[start + n - 1] != letters[end + n - 1]:
                break
            yield Pairing(*(position + n for position in gap))

    def _fit_to_words(self, gap: Pairing) -> tuple[int, int]:
        """Of two places that fit as well, the end of a word is the likelier to differ."""
        at_end = self._own[gap.end] + self._other[gap.other_end]
        return self._own[gap.start] + self._other[gap.other_start] + at_end, at_end

    def _divided(self, bounds: Pairing, gaps: list[_Gap]) -> Iterator[Piece]:
        places = self._shifted(bounds, (gap.place for gap in gaps))  # now with the analysed words
        gaps = [gap._replace(place=place) for gap, place in zip(gaps, places, strict=True)]
        first, last = (_Gap(edge, is_spelling=True) for edge in bounds.edges())
        closed, is_variant = first.place, False  # the last agreement, and what has come since
        for before, after in pairwise([first, *gaps, last]):
            run = before.place.up_to(after.place)
            inside = range(
                0 if self._can_cut(before, at_end=True) else 1,
                run.length + self._can_cut(after, at_end=False),
            )
            head = 0 if before is first else self._nearest_start(run, inside)
            tail = run.length if after is last else self._nearest_start(run, inside[::-1])
            if cuts := [cut for cut in (head, tail) if cut is not None]:
                agreeing = run.part(min(cuts), max(cuts))
                if (place := closed.up_to(agreeing)).size:
                    is_variant |= place.is_one_sided
                    yield (
                        Piece.differing(*place) if is_variant else Piece(*place, PieceKind.SPELLING)
                    )
                if agreeing.length:
                    yield Piece(*agreeing, PieceKind.AGREEMENT)
                closed, is_variant = agreeing, False
            is_variant |= not after.is_spelling

    def _can_cut(self, gap: _Gap, *, at_end: bool) -> bool:
        """Whether a piece may stop right beside the letters that differ.

        Where letters are added or left out, both texts need a start there, or evaṃ for eva would be
        the addition of ṃ. A letter that is a matter of spelling stays with its word.
        """
        place = gap.place
        if place.length == place.other_length:
            return True
        if not gap.is_spelling:
            edge = place.edges()[at_end]
            return bool(self._own[edge.start] and self._other[edge.other_start])
        ends_a_word = self._own[place.end] if place.length else self._other[place.other_end]
        return not place.is_one_sided or at_end == bool(ends_a_word)

    def _nearest_start(self, run: Pairing, places: range) -> int | None:
        """The first start of a word in a run of equal letters. If that is far, that of a member."""
        for n in places[: _LONGEST_REST + 1]:
            if self._starts_a_word(run.start + n, run.other_start + n):
                return n
        return next((n for n in places if self._own[run.start + n]), None)

    def _starts_a_word(self, position: int, other: int) -> bool:
        """A base with spaces is trusted alone, since a witness may end its lines inside words."""
        if self._own[position] >= (Start.SPACE if self._has_spaces else Start.WORD):
            return True
        return not self._ours.starts.is_spaced and self._other[other] == Start.SPACE
