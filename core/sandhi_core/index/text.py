"""One searchable text: its place in a shard, and what is needed to show and cite a hit in it."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Ints
from sandhi_core.index.habits import Spacing
from sandhi_core.index.offsets import Offsets
from sandhi_core.index.shard import PAGE, Shard
from sandhi_core.texts import Cause, Notice, Scheme


class Text:
    """Positions count letters in the shard's stream. Offsets count code points in the text."""

    def __init__(self, shard: Shard, number: int, path: Path | None = None) -> None:
        facts = shard.bundle.facts[number]
        self.shard = shard
        self._number = number
        self.path = path or (Path(facts["path"]) if facts["path"] else None)
        self.title: str = facts["title"]
        self.author: str = facts["author"]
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
        found = np.empty((2, len(starts)), np.int64)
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

    def line_and_column(self, offset: int) -> tuple[int, int]:
        """Both count from 1."""
        line_ends = self._array("line_ends")
        line = int(line_ends.searchsorted(np.int32(offset)))
        return line + 1, offset - (int(line_ends[line - 1]) if line else -1)

    def reference_at(self, offset: int) -> str:
        """What a scholar would cite: the text's own reference, or else the line."""
        number = int(self._array("reference_starts").searchsorted(np.int32(offset), "right"))
        bounds = self._array("label_bounds")
        label = self._array("labels")[bounds[number - 1] : bounds[number]] if number else b""
        return bytes(label).decode() or f"line {self.line_and_column(offset)[0]}"

    def verses_at(self, offsets: Ints) -> Ints:
        """Numbers that are equal within one reference, or, where there is none, within one line."""
        numbers = np.searchsorted(self._array("reference_starts"), offsets, "right")
        is_labelled = np.diff(self._array("label_bounds"), prepend=0)[numbers] > 0
        return np.where(is_labelled, -numbers, np.searchsorted(self._array("line_ends"), offsets))

    def _offsets(self, part: str) -> Offsets:
        return Offsets(*(self._array(f"{part}.{name}") for name in Offsets._fields))

    def _array(self, name: str) -> NDArray[Any]:
        return self.shard.bundle.arrays[f"{self._number}.{name}"]
