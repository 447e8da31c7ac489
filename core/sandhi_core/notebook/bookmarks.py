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
_SLACK = 24  # by which an edit may lengthen a line
_LONGEST_CONTEXT = 2000
_MOST_RIVALS = 200  # a line with more copies than this is told from them by counting alone
_SIMILAR = 0.7
_NUMBER = re.compile(r"\d+")
_NUMBERS_AND_SPACES = re.compile(r"[\d\s]+")


@dataclass(frozen=True, slots=True)
class Bookmark:
    digest: str  # of the whole text
    offset: int
    ref: str
    before: str  # both contexts reach into the neighbouring lines, and further if need be,
    written: str
    after: str
    distinct: bool  # until each fits this copy of the line alone, if that can be had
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

    def describe(self, start: int, end: int) -> Bookmark:
        spelling = self._spelling(self._content[start + 1 : end + 1])
        copies = spelling.by_line[spelling.line_at(start)]
        left, right = _within_line(*spelling.around(start, _LINE_REACH))
        before, is_only_before = spelling.telling_context(start, 0, len(left) + _BEYOND_LINE)
        after, is_only_after = spelling.telling_context(start, 1, len(right) + _BEYOND_LINE)
        return Bookmark(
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

    def locate(self, bookmark: Bookmark) -> int | None:
        """The bookmark's offset in this state of the text, if there is no doubt about it."""
        if bookmark.digest == self.digest:
            is_there = self._content.startswith(bookmark.written, bookmark.offset + 1)
            return bookmark.offset if is_there else None
        spelling = self._spelling(bookmark.written)
        copies = spelling.by_line.get(bookmark.line)
        if not copies:
            return self._in_edited_line(bookmark, spelling)
        cited = [offset for offset in copies if self._has_ref(offset, bookmark)]
        if len(copies) == bookmark.copies:
            offset = copies[bookmark.copy]
            clues = spelling.sides_kept(offset, bookmark) + (offset in cited)
            if clues >= _clues_needed(bookmark) and (offset in cited or not cited):
                return offset
        if not bookmark.distinct:
            return None
        # Copies have come or gone. Both neighbours must vouch for one, or its reference and either.
        candidates, sides = (copies, 2) if _is_line(bookmark.ref) else (cited, 1)
        vouched = [
            offset for offset in candidates if spelling.sides_kept(offset, bookmark) >= sides
        ]
        return vouched[0] if len(vouched) == 1 else None

    def _in_edited_line(self, bookmark: Bookmark, spelling: "_Spelling") -> int | None:
        """The same occurrence by count, if its line is much the same, between the same lines."""
        if bookmark.copies > 1 or len(spelling.offsets) != bookmark.occurrences:
            return None
        offset = spelling.offsets[bookmark.occurrence]
        if not (_is_line(bookmark.ref) or self._has_ref(offset, bookmark)):
            return None
        old, new = (
            bookmark.written.join(line) for line in (bookmark.line, spelling.line_at(offset))
        )
        is_similar = SequenceMatcher(None, old, new, autojunk=False).ratio() >= _SIMILAR
        return offset if is_similar and spelling.has_neighbours(offset, bookmark) else None

    def _has_ref(self, offset: int, bookmark: Bookmark) -> bool:
        """A reference may have been saved before it was completed: 3 for what is now 2.3."""
        if _is_line(bookmark.ref):
            return False
        reference = self._text.references.at(offset)
        saved = _NUMBER.findall(bookmark.ref)
        own = _NUMBER.findall(f"{reference.label} {reference.verse}")
        is_completed = bool(saved) and own[-len(saved) :] == saved
        return is_completed or str(reference) == bookmark.ref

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

    def sides_kept(self, offset: int, bookmark: Bookmark) -> int:
        return self._fits(offset, 0, bookmark.before) + self._fits(offset, 1, bookmark.after)

    def has_neighbours(self, offset: int, bookmark: Bookmark) -> bool:
        """Whether what stood beyond the passage's line still does, whatever is in the line."""
        left, right = _within_line(bookmark.before, bookmark.after)
        before = self.around(offset, len(bookmark.before) + _SLACK)[0]
        after = self.around(offset, len(bookmark.after) + _SLACK)[1]
        has_previous = _bare(bookmark.before.removesuffix(left)) in _bare(before)
        return has_previous and _bare(bookmark.after.removeprefix(right)) in _bare(after)

    def telling_context(self, offset: int, side: int, reach: int) -> tuple[str, bool]:
        """The context on one side (0 is before), and whether no copy of the line has it too."""
        least = self.around(offset, reach)[side]
        rivals = self.by_line[self.line_at(offset)]
        while len(rivals) <= _MOST_RIVALS and reach <= _LONGEST_CONTEXT:
            context = self.around(offset, reach)[side]
            rivals = [rival for rival in rivals if self._fits(rival, side, context)]
            if len(rivals) == 1:
                return context, True
            reach *= 2
        return least, False

    def _fits(self, offset: int, side: int, context: str) -> bool:
        there = _bare(self.around(offset, 2 * len(context))[side])
        return there.startswith(_bare(context)) if side else there.endswith(_bare(context))


def _clues_needed(bookmark: Bookmark) -> int:
    """Of the two sides and the reference, for a line that has as many copies as before."""
    has_ref = not _is_line(bookmark.ref)
    if bookmark.copies == 1:
        return int(has_ref)
    return 1 if bookmark.distinct and not has_ref else 2


def _bare(text: str) -> str:
    """Verses get renumbered, so lines that differ in their numbers alone are copies."""
    return _NUMBERS_AND_SPACES.sub("", text)


def _within_line(before: str, after: str) -> tuple[str, str]:
    left, right = before[-_LINE_REACH:].rpartition("\n")[2], after[:_LINE_REACH].partition("\n")[0]
    return left.lstrip(_EDGE), right.rstrip(_EDGE)


def _line_key(before: str, after: str) -> tuple[str, str]:
    left, right = _within_line(before, after)
    return _bare(left), _bare(right)


def _is_line(ref: str) -> bool:
    """A line number is no evidence: any line put in above changes it. Nor is a nearby label."""
    return ref.startswith(("line ", "after "))
