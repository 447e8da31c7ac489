"""Groups the marks that look alike, and measures each group for the table of shapes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise
from statistics import median_low

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import follows, levels
from sandhi_core.texts.references.marks import Fence, Marks, Setting
from sandhi_core.texts.spans import Offsets

SYSTEM = 20  # so many marks of one kind are no accident
_SAMPLE = 60  # marks of a series, which are enough to judge it
_PAGE = range(400, 10_000)  # characters
_NOTES_OF_A_PAGE = 12
_VOLUME = regex(r"(?<=[ _])[IVX]+(?=[ _.,-])|[\d\W_]")
_PAGE_WORD = regex(r"(?:\b(?:p|page|fol|pu|pṛ)|^पृ)[. ०-]+$")


class Frame(Enum):
    """Where a mark stands."""

    CLOSING = auto()  # ca // 1 //
    BRACKETS = auto()  # ca (1) tu
    LINE = auto()  # 1 ca
    DANDAS = auto()  # ।।1।। ca
    RUNNING = auto()  # ca || 1 tu


class Series:
    """Marks with one frame and one siglum. Most measures look at a sample from its middle."""

    def __init__(
        self, marks: Marks, indices: Offsets, frame: Frame, name: str, body: range
    ) -> None:
        self.indices, self.frame, self.name, self.body = indices, frame, name, body
        self.others: list[Series] = []  # of the same text
        self._marks = marks
        middle = max(0, len(indices) - _SAMPLE) // 2
        self._sample = indices[middle : middle + _SAMPLE]
        self.siglum = marks.settings[marks.setting_numbers[indices[0]]].siglum

    def __len__(self) -> int:
        return len(self.indices)

    @cached_property
    def settings(self) -> list[Setting]:
        return [self._marks.settings[n] for n in self._marks.setting_numbers[self._sample].tolist()]

    @cached_property
    def numbers(self) -> list[str]:
        return [self._marks.numbers[index] for index in self._sample.tolist()]

    @cached_property
    def levels(self) -> list[list[int]]:
        return [levels(number) for number in self.numbers]

    @cached_property
    def steps(self) -> list[tuple[list[int], list[int]]]:
        return [(old, new) for old, new in pairwise(self.levels) if old != new]

    @cached_property
    def gaps(self) -> list[int]:
        found: list[int] = np.diff(self._marks.starts[self._sample]).tolist()
        return found

    @property
    def extent(self) -> range:
        return range(self._marks.starts[self.indices[0]], self._marks.ends[self.indices[-1]])

    @property
    def is_named(self) -> bool:
        """GRETIL gives a text's own labels an underscore, and those that it quotes none."""
        return "_" in self.siglum

    @property
    def has_page_word(self) -> bool:
        return bool(_PAGE_WORD.search(self.siglum))

    @cached_property
    def is_deep(self) -> bool:
        return mostly(len(number) > 1 for number in self.levels)

    @cached_property
    def starts_lines(self) -> bool:
        return mostly((setting.breaks_before > 0 for setting in self.settings), 0.9)

    @cached_property
    def ends_lines(self) -> bool:
        return mostly((setting.breaks_after > 0 for setting in self.settings), 0.9)

    @property
    def runs_through(self) -> bool:
        return len(self.extent) > len(self.body) / 2

    def counts_on(self, share: float, longest_step: int = 3) -> bool:
        """Whether so many of its steps are small ones forward."""
        return mostly((follows(old, new, longest_step) for old, new in self.steps), share)

    @property
    def rises(self) -> bool:
        return mostly((old < new for old, new in pairwise(self.levels)), 0.9)

    @property
    def repeats(self) -> bool:
        """As the number of a footnote does, in the text and again before the note."""
        numbers = self.numbers
        return mostly(
            (n in numbers[max(0, i - _NOTES_OF_A_PAGE) : i] for i, n in enumerate(numbers)), 0.3
        )

    def is_spaced_like_pages(self, share: float = 0.7) -> bool:
        usual = median_low(self.gaps) if len(self.gaps) > 1 else 0
        return usual in _PAGE and mostly((0.5 < gap / usual < 1.6 for gap in self.gaps), share)


def mostly(facts: Iterable[bool], share: float = 0.5) -> bool:
    known = list(facts)
    return sum(known) >= share * len(known)


def find_series(marks: Marks, body: range) -> list[Series]:
    """`body` is the part of the text that is no header."""
    kinds: dict[tuple[Frame | None, str], list[int]] = defaultdict(list)
    for number, setting in enumerate(marks.settings):
        kinds[_frame(setting), _VOLUME.sub("", setting.siglum)].append(number)
    kind_numbers = np.zeros(len(marks.settings), np.int32)
    for kind, settings in enumerate(kinds.values()):
        kind_numbers[settings] = kind
    own_kinds = kind_numbers[marks.setting_numbers]
    order = np.argsort(own_kinds, kind="stable").astype(np.int32)
    limits = own_kinds[order].searchsorted(np.arange(1, len(kinds)))
    groups = dict(zip(kinds, np.split(order, limits), strict=False))
    found = [
        Series(marks, part, frame, name, body)
        for (frame, name), indices in _with_runs_closed(groups, marks).items()
        if frame not in (None, Frame.RUNNING)
        for part in ([indices] if name else _by_depth(indices, frame, marks))
        if frame and len(part)
    ]
    for series in found:
        series.others = found
    return found


def _by_depth(indices: Offsets, frame: Frame | None, marks: Marks) -> Iterator[Offsets]:
    """Without a siglum, 1.2 and 3 belong to different counts.

    And <3.11.14> at the start of a line is a label, where [7.71.1] within it is a source.
    """
    depths = marks.depths[indices]
    kinds = np.minimum(depths, 2)
    if frame is Frame.BRACKETS:
        starts_line = np.array([setting.breaks_before > 0 for setting in marks.settings])
        kinds += (depths > 2) & starts_line[marks.setting_numbers[indices]]
    return (indices[kinds == kind] for kind in (1, 2, 3))


def _frame(setting: Setting) -> Frame | None:
    opener, closer = setting.opener, setting.closer
    if opener is closer is Fence.BRACKET:
        return Frame.BRACKETS
    if opener is Fence.DANDAS and closer is Fence.SERIAL:
        return Frame.CLOSING
    if setting.breaks_before and not (closer is Fence.DANDAS and setting.breaks_after):
        return Frame.DANDAS if closer is Fence.DANDAS else Frame.LINE
    if closer is Fence.DANDAS or setting.breaks_after:
        if opener is Fence.DANDAS or setting.breaks_before or "_" in setting.siglum:
            return Frame.CLOSING
        return Frame.LINE if _PAGE_WORD.search(setting.siglum) else None  # in a running head
    return Frame.RUNNING if opener is Fence.DANDAS else None


_Groups = dict[tuple[Frame | None, str], Offsets]


def _with_runs_closed(groups: _Groups, marks: Marks) -> _Groups:
    """Where verses run on, `|| 7 … || 8 … || 9`, the last number shows that all close verses."""
    for (frame, name), running in list(groups.items()):
        closing = groups.get((Frame.CLOSING, name))
        if frame is not Frame.RUNNING or closing is None:
            continue
        joined: list[int] = []
        last_closing, wanted = -1, [0]
        pairs = zip(running.tolist(), closing.searchsorted(running).tolist(), strict=True)
        for index, following in reversed(list(pairs)):
            if following == len(closing):
                continue
            if following != last_closing:
                last_closing, wanted = following, levels(marks.numbers[closing[following]])
            *chapter, verse = own = levels(marks.numbers[index])
            if [*chapter, verse + 1] == wanted:
                joined.append(index)
                wanted = own
        if len(joined) >= max(SYSTEM, len(running) / 5):  # misprints have broken the other runs
            joined = running.tolist()
        groups[Frame.CLOSING, name] = np.union1d(closing, joined).astype(np.int32)
    return groups
