"""A collation of several witnesses, and its apparatus.

    upahāsyatām] avahāsyatām B D; apahāsyatām C

Where the variants of witnesses overlap, the lemma takes in them all, so that their readings can be
compared. A long omission or a move has an entry of its own, and those of other witnesses lie in it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import NamedTuple

import regex

from sandhi_core.corpus.symbols import decode
from sandhi_core.corpus.text import Text
from sandhi_core.errors import SandhiError
from sandhi_core.passages.alignment import words_of
from sandhi_core.passages.collation.blocks import LONG
from sandhi_core.passages.collation.pieces import Piece, PieceKind
from sandhi_core.passages.collation.spellings import Spelling, read_alike
from sandhi_core.passages.collation.witness import Collator, Witness, name_of, pieces_between
from sandhi_core.progress import UNWATCHED, Progress

MOST_WITNESSES = 20  # beside the base

_SIGLUM = regex.compile(r"\p{L}[\p{L}\p{M}\p{N}*′]{0,9}")


class Attestation(NamedTuple):
    """What one witness has for a lemma."""

    witness: Witness
    start: int  # of its letters
    end: int


class SharedReading(NamedTuple):
    """The reading of some witnesses that agree with each other, spelling aside."""

    kind: PieceKind
    words: str  # in SLP1, as the first of them has it
    attestations: list[Attestation]


class ApparatusEntry(NamedTuple):
    start: int  # the lemma's letters in the base; an addition has none
    end: int
    readings: list[SharedReading]  # other than the base's
    is_long: bool = False  # an omission or a move, within which other entries may lie

    def place_in(self, witness: Witness) -> tuple[int, int]:
        """The letters that a witness has here, whether or not it differs."""
        for reading in self.readings:
            for other, start, end in reading.attestations:
                if other is witness:
                    return start, end
        if parts := _parts(pieces_between(witness.pieces, self.start, self.end)):
            return parts[0].start, parts[0].stop
        position = witness.counterpart(min(self.start, len(witness.base.main) - 1))
        return position, position

    def is_extant_in(self, witness: Witness) -> bool:
        """False if it lies in a passage that the witness leaves out."""
        position = max(self.start - (self.start == self.end), 0)
        return not is_long_omission(witness.piece_at(position))


@dataclass(frozen=True, eq=False)
class Collation:
    base: Text
    siglum: str  # of the base
    witnesses: tuple[Witness, ...]
    counted: frozenset[Spelling]  # the kinds of spelling that count as variants

    @cached_property
    def entries(self) -> list[ApparatusEntry]:
        """In the order of the base. A long entry comes before those inside it."""
        entries = list(self._long_entries())
        for start, end in lemmas(witness.pieces for witness in self.witnesses):
            found = ((w, pieces_between(w.pieces, start, end)) for w in self.witnesses)
            differing = [
                (witness, pieces)
                for witness, pieces in found
                if any(piece.is_reported and not _is_long(witness, piece) for piece in pieces)
            ]
            entries.append(
                ApparatusEntry(start, end, self.grouped(differing, is_empty=start == end))
            )
        return sorted(entries, key=lambda e: (e.start, e.end > e.start, -e.end))

    def grouped(
        self, found: Iterable[tuple[Witness, list[Piece]]], *, is_empty: bool
    ) -> list[SharedReading]:
        """The readings that some witnesses' pieces make for one lemma, which may be empty."""
        readings: dict[str, SharedReading] = {}
        for witness, pieces in found:
            parts = _parts(pieces)
            letters = "".join(decode(witness.text.symbols[part]) for part in parts)
            alike = (known for known in readings if read_alike(known, letters, self.counted))
            if (key := next(alike, letters)) not in readings:
                words = " ".join(words_of(witness.text.symbols[part]) for part in parts)
                kind = PieceKind.VARIANT if words else PieceKind.OMISSION
                readings[key] = SharedReading(PieceKind.ADDITION if is_empty else kind, words, [])
            place = (parts[0].start, parts[0].stop) if parts else pieces[0][2:4]
            readings[key].attestations.append(Attestation(witness, *place))
        return list(readings.values())

    def _long_entries(self) -> Iterator[ApparatusEntry]:
        places = defaultdict[tuple[int, int, PieceKind], list[Attestation]](list)
        for witness in self.witnesses:
            for piece in (*witness.moves, *filter(is_long_omission, witness.pieces)):
                places[piece.start, piece.end, piece.kind].append(Attestation(witness, *piece[2:4]))
        for (start, end, kind), attestations in places.items():
            yield ApparatusEntry(start, end, [SharedReading(kind, "", attestations)], is_long=True)


def collate(
    texts: Sequence[Text],
    sigla: Sequence[str] | None = None,
    counted: Collection[Spelling] = (),
    progress: Progress = UNWATCHED,
) -> Collation:
    """The first text is the base. `counted` are the kinds of spelling that are not set aside."""
    sigla = usual_sigla(len(texts)) if sigla is None else sigla
    check_witnesses(len(texts), sigla)
    for text in texts:
        if not text.main:
            raise SandhiError(f"{name_of(text)}: it has no Sanskrit to collate.")
    base, *others = texts
    collator, share = Collator(base, counted), 1 / len(others)
    witnesses = tuple(
        collator.witness(text, sigla[n + 1], progress.between(n * share, (n + 1) * share))
        for n, text in enumerate(others)
    )
    progress.reach(1)
    return Collation(base, sigla[0], witnesses, frozenset(counted))


def usual_sigla(count: int) -> list[str]:
    return list(ascii_uppercase[:count])


def check_witnesses(count: int, sigla: Sequence[str]) -> None:
    """`count` is that of all the texts."""
    if count < 2:
        raise SandhiError("A collation needs a base and at least one other witness.")
    if count > MOST_WITNESSES + 1:
        raise SandhiError(
            f"A collation may have {MOST_WITNESSES} witnesses beside its base, and not {count - 1}."
        )
    if len(sigla) != count:
        raise SandhiError(
            f"{count} sigla are needed, the base's first, but there are {len(sigla)}."
        )
    for number, siglum in enumerate(sigla):
        if not _SIGLUM.fullmatch(siglum):
            raise SandhiError(
                f"“{siglum}” cannot be a siglum. Give a letter, and at most nine more letters, "
                "figures, stars or primes, as in N2."
            )
        if siglum in sigla[:number]:
            raise SandhiError(f"Two texts have the siglum {siglum}. Each needs its own.")


def lemmas(all_pieces: Iterable[Sequence[Piece]]) -> list[tuple[int, int]]:
    """Ranges of the base that hold the short variants of some witnesses, and do not overlap.

    A lemma ends inside no difference of spelling either, where the witness could not be cut.
    """
    differing = sorted(
        (piece.start, piece.end, piece.is_reported)
        for pieces in all_pieces
        for piece in pieces
        if piece.kind is not PieceKind.AGREEMENT and not is_long_omission(piece)
    )
    merged: list[tuple[int, int, bool]] = []
    for start, end, is_reported in differing:
        if merged and (start < merged[-1][1] or (start, end) == merged[-1][:2]):
            start, known_end, was_reported = merged.pop()
            end, is_reported = max(end, known_end), is_reported or was_reported
        merged.append((start, end, is_reported))
    return [(start, end) for start, end, is_reported in merged if is_reported]


def is_long_omission(piece: Piece) -> bool:
    return piece.kind is PieceKind.OMISSION and piece.end - piece.start >= LONG


def _is_long(witness: Witness, part: Piece) -> bool:
    """Whether a piece that may have been cut to fit a lemma is part of a long omission."""
    return part.kind is PieceKind.OMISSION and is_long_omission(witness.piece_at(part.start))


def _parts(pieces: list[Piece]) -> list[slice]:
    """The witness's letters for some pieces. They lie apart only at the edge of a move."""
    parts: list[slice] = []
    for *_, start, end, _ in pieces:
        if parts and parts[-1].stop == start:
            start = parts.pop().start
        if start < end:
            parts.append(slice(start, end))
    return parts
