"""Labels over the stretches of a text, such as the references that a scholar would cite."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from sandhi_core.texts.labels.scanning import tidied
from sandhi_core.texts.spans import Offsets, Spans, no_offsets


@dataclass(frozen=True, eq=False)
class References:
    """Labels, each of which holds from its start to the next. An empty label means none."""

    starts: Offsets = field(default_factory=no_offsets)
    labels: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, changes: Iterable[tuple[int, str]]) -> Self:
        """From (offset, label) in order. Of several at one offset, the last holds."""
        by_offset = dict(changes)
        return cls(np.fromiter(by_offset, np.int32, len(by_offset)), list(by_offset.values()))

    def label_at(self, offset: int) -> str:
        """The label that holds at an offset, or ""."""
        index = int(np.searchsorted(self.starts, np.int32(offset), side="right"))
        return self.labels[index - 1] if index else ""

    def offset_of(self, label: str) -> int | None:
        """The start of this label; failing that, of the first that ends or begins with it."""
        wanted = re.escape(tidied(label.strip()))
        if not wanted:
            return None
        for shape in ("{}$", "(?i){}$", r"(?i)\D*{}$", r"(?i)\D*{}(?!\d)", r"(?i).*, \D*{}$"):
            matches = re.compile(shape.format(wanted)).match
            for start, known in zip(self.starts.tolist(), self.labels, strict=True):
                if matches(known):
                    return int(start)
        return None

    def covered(self, length: int) -> int:
        """How many characters of a text of this length have a label."""
        spans = self.spans(length)
        return int((spans.ends - spans.starts).sum())

    def spans(self, length: int) -> Spans:
        """The stretches that have a label, in a text of this length."""
        labelled = np.fromiter(map(bool, self.labels), np.bool_, len(self.labels))
        return Spans.merging(self.starts[labelled], np.append(self.starts, length)[1:][labelled])

    def filled_from(self, other: "References") -> "References":
        """These references, and the other's wherever these have none."""
        if not any(other.labels):
            return self
        if not any(self.labels):
            return other
        starts = np.union1d(self.starts, other.starts)
        own, others = self.labels_at(starts), other.labels_at(starts)
        labels = [first or second for first, second in zip(own, others, strict=True)]
        changes = [i for i, label in enumerate(labels) if not i or label != labels[i - 1]]
        return References(starts[changes], [labels[i] for i in changes])

    def labels_at(self, offsets: Offsets) -> list[str]:
        """Like `label_at`, for many offsets."""
        labels = ["", *self.labels]
        return [labels[i] for i in np.searchsorted(self.starts, offsets, side="right").tolist()]
