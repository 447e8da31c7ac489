"""Groups a text's marks by their shape, and tells from the whole of each group what it does.

(Vaidya 134), (Vaidya 135), (Vaidya 136) rise one by one, anywhere in a line: they open pages.
(MD 4.3.4), (MD 1.2.7) are in no order: they are the sources of quotations, and cite nothing here.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from sandhi_core.texts.labels.scanning import Mark
from sandhi_core.texts.patterns import regex

_DIGITS = regex(r"\d+")
_VOLUME = regex(r"(?<=[ _])[IVX]+(?=[ _.,-])|[\d\W_]")
_PAGE_WORD = regex(r"\b(?:p|page|fol)[. ]+$")
_NOTE_WORD = regex(r"(?i)note\W*$")
_DOTTED = regex(r"\d[.,]\d")
_SAMPLE = 120  # marks of a series, which are enough to judge it
_SYSTEM = 20  # Beside a series of so many, one or two marks of another shape are strays.
_LONGEST_STEP = 3
_SHORTEST_PAGE = 400  # characters
_DIGITS_OF_A_CODE = 5  # 06023001a packs book, chapter and verse into one number


class Role(Enum):
    CLOSES_VERSE = auto()
    OPENS_VERSE = auto()  # it holds for its paragraph
    OPENS_SECTION = auto()  # it holds until the next
    OPENS_PAGE = auto()
    COUNTS_PARAGRAPH = auto()  # a bare number before a paragraph or a heading


class Series(NamedTuple):
    role: Role
    marks: list[Mark]


def find_series(marks: Iterable[Mark], body: range) -> Iterator[Series]:
    """The series that are labels. `body` is the part of the text that is no header."""
    groups: dict[tuple[str, str], list[Mark]] = defaultdict(list)
    for frame, mark in _framed(marks):
        name = mark.siglum and _VOLUME.sub("", mark.siglum)
        is_deep = not (name or mark.number.isalnum())
        groups[frame, "." if is_deep else name].append(mark)
    has_system = any(len(group) >= _SYSTEM for group in groups.values())
    for (frame, name), group in groups.items():
        if has_system and len(group) < 3 and not (frame == "closing" and "_" in group[0].siglum):
            continue
        if role := Role.CLOSES_VERSE if frame == "closing" else _role(frame, group, body):
            is_like_verses = role is Role.OPENS_PAGE and ("closing", name) in groups
            closes = is_like_verses and _close_verses_too(group[:_SAMPLE])
            yield Series(Role.CLOSES_VERSE if closes else role, group)


def levels(label: str) -> list[int]:
    """The numbers of a label: [2, 3, 42] for BBs_2,3.42."""
    return [int(digits[:18]) for digits in _DIGITS.findall(label)]


def _framed(marks: Iterable[Mark]) -> Iterator[tuple[str, Mark]]:
    """Where verses run on, `|| 7 … || 8 … || 9`, the last number shows that all close verses."""
    unsure: list[Mark] = []
    for mark in marks:
        frame = _frame(mark)
        if frame == "closing":
            run = [mark]
            for earlier in reversed(unsure):
                if _is_just_before(earlier, run[-1]):
                    run.append(earlier)
            yield from ((frame, closing) for closing in reversed(run))
            unsure.clear()
        elif frame:
            yield frame, mark
        elif mark.opener == "|":
            unsure.append(mark)


def _is_just_before(old: Mark, new: Mark) -> bool:
    (*chapter, verse), following = levels(old.number), levels(new.number)
    return old.siglum == new.siglum and [*chapter, verse + 1] == following


def _frame(mark: Mark) -> str:
    if mark.opener == "(" and mark.closer == "(":
        return "brackets"
    if mark.breaks_before and not (mark.closer == "|" and mark.breaks_after):
        return "daṇḍas" if mark.closer == "|" else "line"
    ends = mark.closer == "|" or mark.breaks_after
    is_named = "_" in mark.siglum
    return "closing" if ends and (mark.opener == "|" or mark.breaks_before or is_named) else ""


def _role(frame: str, marks: list[Mark], body: range) -> Role | None:
    middle = max(0, len(marks) - _SAMPLE) // 2
    sample, first = marks[middle : middle + _SAMPLE], marks[0]
    numbers = [levels(mark.number) for mark in sample]
    is_deep = _mostly(len(number) > 1 for number in numbers)
    is_named = "_" in first.siglum
    if len(marks) < 3 and not (is_named or (frame != "brackets" and is_deep) or frame == "daṇḍas"):
        if frame == "brackets" and first.siglum and numbers[1:] == [[numbers[0][0] + 1]]:
            return Role.OPENS_PAGE
        return Role.OPENS_SECTION if _are_headings(marks) else None
    steps = [_follows(old, new) for old, new in pairwise(numbers) if old != new]
    if _NOTE_WORD.search(first.siglum) or (len(marks) > 2 and not steps):
        return None
    starts_lines = _mostly((mark.breaks_before > 0 for mark in sample), 0.9)
    ends_lines = _mostly((mark.breaks_after > 0 for mark in sample), 0.9)
    is_paged = _PAGE_WORD.search(first.siglum)
    if not _mostly(steps, 0.6):  # An edition may have pages of commentary between these.
        rises = _mostly((old < new for old, new in pairwise(numbers)), 0.9)
        return Role.OPENS_PAGE if is_paged and starts_lines and rises else None
    if is_paged or (frame == "brackets" and _are_evenly_spaced(sample)):
        return Role.OPENS_PAGE
    if first.siglum and not (starts_lines or is_named or _are_own(marks, sample, numbers, body)):
        return None
    if ends_lines and _come_after_their_text(marks, sample, body):
        return Role.CLOSES_VERSE if first.siglum or is_deep else None
    if not starts_lines:
        return Role.OPENS_PAGE if first.siglum else None
    if frame == "brackets" and first.siglum and not is_deep:
        return Role.OPENS_PAGE
    if first.siglum or is_deep:
        return Role.OPENS_SECTION if ends_lines or "§" in first.siglum else Role.OPENS_VERSE
    if frame == "daṇḍas" or _mostly(len(m.number) >= _DIGITS_OF_A_CODE for m in sample):
        return Role.OPENS_VERSE
    is_counted = _mostly(steps, 0.85) and _mostly(m.breaks_before > 1 for m in sample)
    are_footnotes = _mostly((old.number == new.number for old, new in pairwise(sample)), 0.3)
    return Role.COUNTS_PARAGRAPH if is_counted and not are_footnotes else None


def _are_own(marks: list[Mark], sample: list[Mark], numbers: list[list[int]], body: range) -> bool:
    """A commentary may quote a work in its order too, but with gaps, or only here and there."""
    run_through = marks[-1].end - marks[0].start > len(body) / 2
    if run_through and len(marks) >= _SYSTEM:
        return True
    steps = [_follows(old, new, 1) for old, new in pairwise(numbers) if old != new]
    if _mostly(bool(_DOTTED.search(mark.number)) for mark in sample):
        return all(steps) and (run_through or len(steps) > 3)
    return _mostly(steps, 0.7)


def _close_verses_too(marks: list[Mark]) -> bool:
    """Among verses that end in // K_1.2 //, a (K_1.3) is no page, unless it is spaced like one."""
    is_deep = "_" in marks[0].siglum and len(levels(marks[0].number)) > 1
    return is_deep and not _are_evenly_spaced(marks)


def _are_headings(marks: list[Mark]) -> bool:
    """Chapter 1 and Chapter 2, each on a line of its own."""
    return all(
        mark.siglum and mark.breaks_before and mark.breaks_after and mark.number == str(count)
        for count, mark in enumerate(marks, 1)
    )


def _come_after_their_text(marks: list[Mark], sample: list[Mark], body: range) -> bool:
    """They end paragraphs, or the text has words before the first and none after the last."""
    if _mostly((mark.breaks_before < mark.breaks_after for mark in sample), 0.9):
        return True
    return marks[-1].end + 2 >= body.stop and marks[0].start > body.start + 2


def _are_evenly_spaced(marks: list[Mark]) -> bool:
    gaps = [new.start - old.end for old, new in pairwise(marks)]
    usual = median(gaps) if len(gaps) > 1 else 0
    return usual >= _SHORTEST_PAGE and _mostly((0.5 < gap / usual < 1.6 for gap in gaps), 0.7)


def _follows(old: list[int], new: list[int], longest_step: int = _LONGEST_STEP) -> bool:
    for before, after in zip(old, new, strict=False):
        if before != after:
            return 0 < after - before <= longest_step or (after == 1 and len(new) == 1)
    return True


def _mostly(facts: Iterable[bool], share: float = 0.5) -> bool:
    known = list(facts)
    return sum(known) >= share * len(known)
