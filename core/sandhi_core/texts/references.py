"""The references that a scholar would cite, and how they are found in running text."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import classify
from sandhi_core.texts.spans import Offsets, code_points, no_offsets

_NUMBER = r"\d[\d.,:_*@|।-]{0,30}(?<=\d)(?:[a-fA-F]{1,4}\b(?::\d{1,3})?)?+"
_NAMED = rf"[^\W\d_][\w.-]{{0,24}}_{_NUMBER}"
_PLUTI = r"(?<=[āīūAIUeo])3(?![\d.,_]?\d)"
_LABEL = rf"{_NUMBER}|{_NAMED}|[A-ZĀĪŪṚŚ][^\W\d]{{0,7}}+(?!{_PLUTI})\.?{_NUMBER}"
_DANDA = "[|/।॥𑇅𑇆]"
_CLOSING = rf"\.?[ \t]*+(?:{_DANDA}++|\.\.|(?=\n))"
_MARK = regex(
    rf"[\n|/।॥𑇅𑇆.](?:"
    rf"(?<=\n)[ \t(\[]*+(?P<leading>{_LABEL})"
    rf"|(?:(?<={_DANDA})|\.)[ \t]*+(?P<trailing>{_LABEL}){_CLOSING})"
)
_BARE_MARK = regex(rf"[ (\[](?P<trailing>{_NAMED})[\])]?{_CLOSING}")
_SEVERAL_LEVELS = regex(r"\d[.,]\d|_\d")
_LONGEST_HALF_VERSE = 200
_REACH = 32
_PIECE = 1 << 17
_INDIC_DIGIT = regex(r"[^\D0-9]")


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
        wanted = re.escape(_tidied(label.strip()))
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
    claimed = 0  # the end of the text that has its reference
    is_open = False  # whether a leading reference holds, until the next or a blank line
    for start, end, label, leads in _marks(text):
        if is_open and (paragraph_end := text.find("\n\n", claimed, start)) >= 0:
            yield paragraph_end, ""
            claimed, is_open = paragraph_end, False
        if leads:
            yield start, label
            claimed, is_open = end, True
        elif not is_open and start >= claimed:
            yield _verse_start(text, claimed, start), label
            yield end, ""
            claimed = end
    if is_open and (paragraph_end := text.find("\n\n", claimed)) >= 0:
        yield paragraph_end, ""


def _marks(text: str) -> Iterator[tuple[int, int, str, bool]]:
    """The span and label of each reference, and whether it stands before its text."""
    padded = f"\n{text}\n"
    marks = [mark for place in _openers(padded) if (mark := _MARK.match(padded, place))]
    if 2 * len(marks) < text.count("_"):  # a slower search, for names with no daṇḍa before them
        by_end = {mark.end(): mark for mark in (*_BARE_MARK.finditer(padded), *marks)}
        marks = [by_end[end] for end in sorted(by_end)]
    for mark in marks:
        if label := mark["trailing"]:
            yield mark.start("trailing") - 1, mark.end() - 1, _tidied(label), False
        elif _SEVERAL_LEVELS.search(label := mark["leading"]):
            yield mark.start(), mark.end() - 1, _tidied(label), True


def _openers(text: str) -> Iterator[int]:
    """The last line end or daṇḍa before each number: to search at them all is far slower."""
    for origin in range(0, len(text), _PIECE):
        keys, _ = classify(code_points(text[origin : origin + _PIECE + _REACH]))
        opens = (keys == ord("\n")) | (keys == ord("|")) | (keys == ord("/"))
        opens[:-1] |= (keys[:-1] == ord(".")) & (keys[1:] == ord("."))
        places = np.flatnonzero(opens | (keys == ord("0")))
        first, second = places[:-1], places[1:]
        chosen = opens[first] & ~opens[second] & (second - first < _REACH) & (first < _PIECE)
        yield from (first[chosen] + origin).tolist()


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


def _tidied(label: str) -> str:
    """A label as it is cited: १।२ is 1.2."""
    if not label.isascii():
        label = _INDIC_DIGIT.sub(lambda digit: str(int(digit[0])), label.replace("।", "."))
    return label.replace("|", ".")
