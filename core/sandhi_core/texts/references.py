"""The references that a scholar would cite, and how they are found in running text."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from sandhi_core.texts.spans import Offsets, no_offsets

_NUMBER = re.compile(r"\d[\d.,:_*@-]*+(?:[a-fA-F]{1,4}\b(?::\d+)?)?")
_DANDAS = "|/।॥𑇅𑇆"
_DOUBLE_DANDAS = ("||", "//", "।।", "॥", "𑇆", "..")
_CLOSING = re.compile(rf"[ \t]*(?:[{_DANDAS}]+|\.\.|[\])]?[ \t]*$)", re.MULTILINE)
_ABBREVIATED = re.compile(r"[^\W\d_][\w.-]*_|[A-ZĀĪŪṚŚ][^\W\d]{0,7}\.?")
_SEVERAL_LEVELS = re.compile(r"\d[.,]\d")
_LOOK_BACK = 32
_LONGEST_LABEL = 48
_LONGEST_HALF_VERSE = 200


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
        wanted = re.escape(_with_ascii_digits(label.strip()))
        if not wanted:
            return None
        for shape in ("{}$", "(?i){}$", r"(?i)\D*{}$", r"(?i)\D*{}(?!\d)"):
            matches = re.compile(shape.format(wanted)).match
            for start, known in zip(self.starts.tolist(), self.labels, strict=True):
                if matches(known):
                    return int(start)
        return None

    def covered(self, length: int) -> int:
        """How many characters of a text of this length have a label."""
        labelled = np.fromiter(map(bool, self.labels), np.bool_, len(self.labels))
        return int(np.diff(self.starts, append=length)[labelled].sum())

    def filled_from(self, other: "References") -> "References":
        """These references, and the other's wherever these have none."""
        if not any(other.labels):
            return self
        if not any(self.labels):
            return other
        starts = np.union1d(self.starts, other.starts)
        own, others = self._labels_at(starts), other._labels_at(starts)
        labels = [first or second for first, second in zip(own, others, strict=True)]
        changes = [i for i, label in enumerate(labels) if not i or label != labels[i - 1]]
        return References(starts[changes], [labels[i] for i in changes])

    def _labels_at(self, offsets: Offsets) -> list[str]:
        labels = ["", *self.labels]
        return [labels[i] for i in np.searchsorted(self.starts, offsets, side="right").tolist()]


def find_references(text: str) -> References:
    """The references written in a text: after their verse (॥ १ ॥) or before their line (1.2.3)."""
    return References.of(_changes(text))


def _changes(text: str) -> Iterator[tuple[int, str]]:
    done = 0  # where the text begins that no reference has claimed
    marks = list(_marks(text))
    for index, (start, end, label, leads) in enumerate(marks):
        if leads:
            limit = marks[index + 1][0] if index + 1 < len(marks) else len(text)
            paragraph_end = text.find("\n\n", end, limit)
            yield start, label
            if paragraph_end >= 0:
                yield paragraph_end, ""
                done = paragraph_end
            else:
                done = -1  # it holds on, and a verse number under it says less
        elif done >= 0:
            yield _verse_start(text, min(done, start), start), label
            yield end, ""
            done = end
        else:
            yield end, ""
            done = end


def _marks(text: str) -> Iterator[tuple[int, int, str, bool]]:
    """The span and label of each reference, and whether it stands before its text."""
    done = 0
    for number in _NUMBER.finditer(text):
        start, end = number.span()
        if start < done or end - start > _LONGEST_LABEL:
            continue
        before = text[max(done, start - _LOOK_BACK) : start]
        line_is_new = "\n" in before or start <= _LOOK_BACK and not done
        before = before.rpartition("\n")[2]
        prefix = before.rpartition(" ")[2].lstrip(_DANDAS + "([\t")
        if prefix and not _ABBREVIATED.fullmatch(prefix):
            prefix = ""
        before = before[: len(before) - len(prefix)].rstrip(" \t([")
        closing = _CLOSING.match(text, end)
        named = prefix.endswith("_")
        label = _with_ascii_digits(prefix + number[0].rstrip(".,:_*@-"))
        if line_is_new and not before:
            if named or _SEVERAL_LEVELS.search(label):
                done = end
                yield start - len(prefix), end, label, True
        elif closing and (named or _is_verse_number(before, closing[0])):
            done = closing.end()
            yield start - len(prefix), done, label, False


def _is_verse_number(before: str, after: str) -> bool:
    return before.endswith(_DOUBLE_DANDAS) or (
        before.endswith(tuple(_DANDAS)) and after.endswith(tuple(_DANDAS))
    )


def _verse_start(text: str, earliest: int, number: int) -> int:
    """Where the verse before a number begins: after a blank line, unless that parts its halves."""
    blank = text.rfind("\n\n", earliest, max(earliest, number - 8))
    if blank > earliest and "\n" not in text[blank + 2 : number]:
        previous = max(earliest, text.rfind("\n\n", earliest, blank))
        half = text[previous:blank].strip()
        if len(half) < _LONGEST_HALF_VERSE and half.endswith((" |", " /", "।")):
            blank = previous
    start = max(blank, earliest)
    while start < number and text[start] in " \n":
        start += 1
    return start


def _with_ascii_digits(label: str) -> str:
    if label.isascii():
        return label
    return "".join(str(unicodedata.decimal(character, character)) for character in label)  # type: ignore[arg-type]
