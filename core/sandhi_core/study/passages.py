"""Describes where a hit stands so that it can be found again after the text is edited.

A wrong place is worse than none. So a description records what set the place apart from every
other with the same spelling, and is matched only where that still holds.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from hashlib import sha256

from sandhi_core.search import Text

_EDGE = "\x02"  # stands before and after the text, so that its ends are context too
_LINE_REACH = 120  # in a longer line, so many characters on either side stand for it
_BEYOND_LINE = 24
_NEAR = 12
_LONGEST_CONTEXT = 2000
_MOST_RIVALS = 200  # a line with more copies than this is told from them by counting alone
_SIMILAR = 0.7
# Verses get renumbered, so lines that differ in their numbers alone are copies of each other.
_NUMBERS_AND_SPACES = re.compile(r"[\d\s]+")


@dataclass(frozen=True, slots=True)
class Passage:
    digest: str  # of the whole text
    offset: int
    ref: str
    before: str  # both contexts reach into the neighbouring lines, and further if need be,
    written: str
    after: str
    distinct: bool  # until each fits this place alone, if that can be had
    copy: int  # which copy of its line this is, from 0,
    copies: int  # and how many there are
    occurrence: int  # the same for `written`
    occurrences: int

    @property
    def line(self) -> tuple[str, str]:
        return _line_key(self.before, self.after)

    def quotation(self) -> str:
        left, right = _within_line(self.before, self.after)
        return f"{left}[{self.written}]{right}".strip()


class Edition:
    """One state of a text."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._content = _EDGE + text.excerpt(0, text.length) + _EDGE
        self._spellings: dict[str, _Spelling] = {}

    @cached_property
    def digest(self) -> str:
        return sha256(self._content[1:-1].encode()).hexdigest()

    def describe(self, start: int, end: int) -> Passage:
        spelling = self._spelling(self._content[start + 1 : end + 1])
        copies = spelling.by_line[spelling.line_at(start)]
        left, right = _within_line(*spelling.around(start, _LINE_REACH))
        before, is_only_before = spelling.telling_context(start, 0, len(left) + _BEYOND_LINE)
        after, is_only_after = spelling.telling_context(start, 1, len(right) + _BEYOND_LINE)
        return Passage(
            self.digest,
            start,
            self._text.reference_at(start),
            before,
            spelling.written,
            after,
            is_only_before and is_only_after,
            bisect_left(copies, start),
            len(copies),
            bisect_left(spelling.offsets, start),
            len(spelling.offsets),
        )

    def locate(self, passage: Passage) -> int | None:
        """The passage's offset in this state of the text, if there is no doubt about it."""
        if passage.digest == self.digest:
            is_there = self._content.startswith(passage.written, passage.offset + 1)
            return passage.offset if is_there else None
        spelling = self._spelling(passage.written)
        copies = spelling.by_line.get(passage.line)
        if not copies:
            return self._in_edited_line(passage, spelling)
        if passage.distinct:
            intact = [offset for offset in copies if spelling.sides_kept(offset, passage) == 2]
            if len(intact) == 1:
                return intact[0]
        if len(copies) == passage.copies:
            offset = copies[passage.copy]
            clues = spelling.sides_kept(offset, passage) + self._has_ref(offset, passage)
            # A line without copies, in a text without references, is its own evidence.
            needed = 0 if len(copies) == 1 and _is_line(passage.ref) else 2 - passage.distinct
            if clues >= needed:
                return offset
        cited = [offset for offset in copies if self._has_ref(offset, passage)]
        if len(cited) == 1 and passage.distinct and spelling.sides_kept(cited[0], passage):
            return cited[0]
        return None

    def _in_edited_line(self, passage: Passage, spelling: "_Spelling") -> int | None:
        """The same occurrence by count, if its line is still much the same."""
        if passage.copies > 1 or len(spelling.offsets) != passage.occurrences:
            return None
        offset = spelling.offsets[passage.occurrence]
        if not (_is_line(passage.ref) or self._has_ref(offset, passage)):
            return None
        before, after = spelling.around(offset, _NEAR)
        old, new = (passage.written.join(line) for line in (passage.line, spelling.line_at(offset)))
        is_similar = SequenceMatcher(None, old, new, autojunk=False).ratio() >= _SIMILAR
        has_a_side = passage.before.endswith(before) or passage.after.startswith(after)
        return offset if is_similar and has_a_side else None

    def _has_ref(self, offset: int, passage: Passage) -> bool:
        return not _is_line(passage.ref) and self._text.reference_at(offset) == passage.ref

    def _spelling(self, written: str) -> "_Spelling":
        if written not in self._spellings:
            self._spellings[written] = _Spelling(self._content, written)
        return self._spellings[written]


class _Spelling:
    """Every place where some characters stand. Offsets do not count the edge before the text."""

    def __init__(self, content: str, written: str) -> None:
        self._content, self.written = content, written
        self.offsets = [m.start() - 1 for m in re.finditer(f"(?={re.escape(written)})", content)]
        self.by_line: dict[tuple[str, str], list[int]] = defaultdict(list)
        for offset in self.offsets:
            self.by_line[self.line_at(offset)].append(offset)

    def around(self, offset: int, reach: int) -> tuple[str, str]:
        start, end = offset + 1, offset + 1 + len(self.written)
        return self._content[max(start - reach, 0) : start], self._content[end : end + reach]

    def line_at(self, offset: int) -> tuple[str, str]:
        return _line_key(*self.around(offset, _LINE_REACH))

    def sides_kept(self, offset: int, passage: Passage) -> int:
        before = self._content.endswith(passage.before, 0, offset + 1)
        return before + self._content.startswith(passage.after, offset + 1 + len(self.written))

    def telling_context(self, offset: int, side: int, reach: int) -> tuple[str, bool]:
        """The context on one side (0 is before), and whether no other place has it."""
        least = self.around(offset, reach)[side]
        rivals = self._by_context[side][self.around(offset, _BEYOND_LINE)[side]]
        while len(rivals) <= _MOST_RIVALS and reach <= _LONGEST_CONTEXT:
            context = self.around(offset, reach)[side]
            rivals = [rival for rival in rivals if self.around(rival, reach)[side] == context]
            if len(rivals) == 1:
                return context, True
            reach *= 2
        return least, False

    @cached_property
    def _by_context(self) -> tuple[dict[str, list[int]], ...]:
        sides: tuple[dict[str, list[int]], ...] = (defaultdict(list), defaultdict(list))
        for offset in self.offsets:
            for side, context in zip(sides, self.around(offset, _BEYOND_LINE), strict=True):
                side[context].append(offset)
        return sides


def _within_line(before: str, after: str) -> tuple[str, str]:
    left, right = before[-_LINE_REACH:].rpartition("\n")[2], after[:_LINE_REACH].partition("\n")[0]
    return left.lstrip(_EDGE), right.rstrip(_EDGE)


def _line_key(before: str, after: str) -> tuple[str, str]:
    left, right = _within_line(before, after)
    return _NUMBERS_AND_SPACES.sub("", left), _NUMBERS_AND_SPACES.sub("", right)


def _is_line(ref: str) -> bool:
    """A line number is no evidence: any line put in above changes it."""
    return ref.startswith("line ")
