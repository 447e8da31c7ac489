"""One searchable text: its place in a shard, and what is needed to show and cite a hit in it."""

from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Ints
from sandhi_core.corpus.habits import Spacing
from sandhi_core.corpus.offsets import Offsets
from sandhi_core.corpus.shard import PAGE, Shard
from sandhi_core.texts import Cause, Notice, References, Scheme, Spans
from sandhi_core.texts.references.packing import unpack_references

#: Beyond every letter stream. This position plus an offset stands for the character at that offset.
FIRST_CHARACTER = 1 << 30


def are_characters(positions: Ints) -> bool:
    """Whether they stand for characters. The hits of one search never mix those with letters."""
    return bool(len(positions) and positions[0] >= FIRST_CHARACTER)


class Text:
    """Positions count letters in the shard's stream. Offsets count code points in the text.

    What may have no letter, such as the hit 2.47, has positions from `FIRST_CHARACTER` on.
    """

    def __init__(self, shard: Shard, number: int, path: Path | None = None) -> None:
        facts = shard.bundle.facts[number]
        self.shard = shard
        self._number = number
        self.path = path or (Path(facts["path"]) if facts["path"] else None)
        self.title: str = facts["title"]
        self.author: str = facts["author"]
        self.edition: str = facts["edition"]
        self.has_commentary: bool = facts["has_commentary"]
        self.scheme = Scheme(facts["scheme"])
        self.rival_schemes = tuple(map(Scheme, facts["rival_schemes"]))
        self.notices = tuple(Notice(**n | {"cause": Cause(n["cause"])}) for n in facts["notices"])
        self.length: int = facts["length"]
        self.syllables: int = facts["syllables"]
        self.spacing = Spacing(*facts["spacing"])
        self.registers: list[float] = facts["registers"]
        self.digest: str = facts["digest"]  # of the main text's sounds
        self.main = range(*facts["main"])
        self.notes = range(*facts["notes"])
        self.main_folded = range(*facts["main_folded"])
        self.notes_folded = range(*facts["notes_folded"])

    @property
    def symbols(self) -> Bytes:
        """The letter stream of the main text."""
        return self.shard.symbols[self.main.start : self.main.stop]

    def spans(self, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
        """The offsets at which each range of positions starts and ends."""
        found = np.array((starts, ends), np.int64) - FIRST_CHARACTER
        for part, positions in (("main", self.main), ("notes", self.notes)):
            inside = (starts >= positions.start) & (starts < positions.stop)
            if inside.any():
                found[:, inside] = self._offsets(part).spans(
                    starts[inside] - positions.start, ends[inside] - positions.start
                )
        return found[0], found[1]

    def span(self, start: int, end: int) -> tuple[int, int]:
        starts, ends = self.spans(np.array([start]), np.array([end]))
        return int(starts[0]), int(ends[0])

    def in_letters(self, positions: Ints) -> Ints:
        """With each character's position changed to that of the main text's next letter."""
        if not are_characters(positions):
            return positions
        starts = self._offsets("main").starts(0, len(self.main)) if self.main else positions[:0]
        letters: Ints = self.main.start + starts.searchsorted(positions - FIRST_CHARACTER)
        return letters

    def position_at(self, offset: int, *, forward: bool | None = None) -> int | None:
        """The letter at an offset, or just before it. If there is none, the next one that way."""
        nearest: tuple[int, int] | None = None
        for part, positions in (("main", self.main), ("notes", self.notes)):
            offsets = self._offsets(part)
            letter = offsets.letter_at(offset - bool(forward)) + bool(forward)
            if 0 <= letter < len(positions):
                (start,), (end,) = offsets.spans(np.array([letter]), np.array([letter + 1]))
                distance = max(int(start) - offset, offset - int(end) + 1, 0)
                if nearest is None or distance < nearest[0]:
                    nearest = distance, positions[letter]
        if nearest is None or (forward is None and nearest[0] > 1):
            return None
        return nearest[1]

    def excerpt(self, start: int, end: int) -> str:
        """The text as written between two offsets, which may lie beyond its ends."""
        start, end = max(start, 0), min(end, self.length)
        if start >= end:
            return ""
        pages = self._array("pages")
        data = self._array("utf8")[pages[start // PAGE] : pages[(end - 1) // PAGE + 1]]
        return data.tobytes().decode()[start % PAGE : start % PAGE + end - start]

    def words(self, start: int, end: int) -> str:
        """An excerpt without notes and labels, except for a note that holds all of it."""
        asides = self._spans("aside")
        first = int(asides.ends.searchsorted(np.int32(start), "right"))
        stop = int(asides.starts.searchsorted(np.int32(end)))
        written = self.excerpt(start, end)
        kept = zip(
            [start, *asides.ends[first:stop].tolist()],
            [*asides.starts[first:stop].tolist(), end],
            strict=True,
        )
        return "".join(written[a - start : b - start] for a, b in kept if a < b) or written

    def context(self, start: int, end: int, length: int) -> tuple[str, str]:
        """So many characters before and after a stretch, without other notes and labels."""
        asides = self._spans("aside")
        before = after = ""
        index = int(asides.ends.searchsorted(np.int32(start), "right"))
        while len(before) < length and start > 0:
            index -= 1
            edge = int(asides.ends[index]) if index >= 0 else 0
            before = self.excerpt(max(edge, start - length + len(before)), start) + before
            start = int(asides.starts[index]) if index >= 0 else 0
        index = int(asides.starts.searchsorted(np.int32(end)))
        while len(after) < length and end < self.length:
            edge = int(asides.starts[index]) if index < len(asides) else self.length
            after += self.excerpt(end, min(edge, end + length - len(after)))
            end = int(asides.ends[index]) if index < len(asides) else self.length
            index += 1
        return before, after

    def line_and_column(self, offset: int) -> tuple[int, int]:
        """Both count from 1."""
        line_ends = self._array("line_ends")
        line = int(line_ends.searchsorted(np.int32(offset)))
        return line + 1, offset - (int(line_ends[line - 1]) if line else -1)

    @cached_property
    def references(self) -> References:
        return unpack_references(self.shard.bundle.facts[self._number]["references"], self._array)

    def reference_at(self, offset: int) -> str:
        """What a scholar would cite: the text's own reference, or else the line."""
        return str(self.references.at(offset)) or f"line {self.line_and_column(offset)[0]}"

    def is_in_verse(self, offset: int) -> bool:
        """Whether the place has a label to itself, and not only that of a section or a page."""
        return bool(self._spans("verse").hold([offset])[0])

    def verses_at(self, offsets: Ints) -> Ints:
        """Numbers that are equal within one verse, or, where there is none, within one line."""
        verses = self._spans("verse")
        numbers = np.searchsorted(verses.starts, offsets, "right")
        lines = np.searchsorted(self._array("line_ends"), offsets)
        return np.where(verses.hold(offsets), -numbers, lines)

    def _spans(self, name: str) -> Spans:
        return Spans(self._array(f"{name}_starts"), self._array(f"{name}_ends"))

    def _offsets(self, part: str) -> Offsets:
        return Offsets(*(self._array(f"{part}.{name}") for name in Offsets._fields))

    def _array(self, name: str) -> NDArray[Any]:
        return self.shard.bundle.arrays[f"{self._number}.{name}"]
