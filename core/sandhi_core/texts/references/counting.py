"""Completes bare verse numbers from what stands around them.

| Verse | Around it                          | Becomes |
|-------|------------------------------------|---------|
| 3     | chapter 2                          | 2.3     |
| 3     | the section G_2.3                  | G_2.3   |
| 3     | the verses R_2.1 and R_2.5         | R_2.3   |
| 3     | a chapter that has two verses 3    | 3       |
"""

from bisect import bisect_right
from functools import cached_property
from itertools import groupby

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import Label, Labels, is_bare, levels

_CHAPTER = regex(r"\d+(?:[.,]\d+)*")  # no range or half verse
_LONGEST_RESTART = 3
_MAIN_SHARE = 0.7


class Count:
    """The bare numbers among a text's verses."""

    def __init__(self, verses: Labels) -> None:
        self._verses = verses
        self.bare = {  # the value of each, by its index
            index: int(written) if written.isdecimal() else levels(written)[0]
            for index, written in enumerate(verses.written)
            if written[0] <= "9" and is_bare(written)
        }

    @cached_property
    def restarts(self) -> list[int]:
        """The offsets of the verses with which the count begins again, and then goes on."""
        indices, numbers = list(self.bare), list(self.bare.values())
        return [
            int(self._verses.starts[indices[n]])
            for n in range(2, len(numbers) - 1)
            if numbers[n] <= _LONGEST_RESTART
            and numbers[n] <= numbers[n + 1] <= numbers[n] + 1
            and numbers[n] < max(numbers[n - 2 : n])
            and numbers[n] != numbers[n - 1] + 1
        ]

    def restarts_within(self, start: int, end: int) -> list[int]:
        """Not that of a chapter's own first verse, before which there may be an invocation."""
        later = self._verses.last_begun(start) + _LONGEST_RESTART + 1
        if later >= len(self._verses):
            return []
        first = bisect_right(self.restarts, self._verses.starts[later])
        return self.restarts[first : bisect_right(self.restarts, end)]

    def completed(self, sections: Labels) -> Labels:
        """The verses, with as full a label as is certain."""
        verses, bare = self._verses, self.bare
        if not bare:
            return verses
        written = list(verses.written)
        _between_full_labels(written, bare)
        runs = np.searchsorted(self.restarts, verses.starts, "right").tolist()
        middles = (verses.starts + verses.ends) // 2
        owners = sections.starts.searchsorted(middles, "right") * sections.spans.hold(middles)
        for owner, group in groupby(bare, owners.tolist().__getitem__):
            if owner and (indices := [n for n in group if written[n] == verses.written[n]]):
                # An invocation or a quotation may have a short count of its own.
                main = max((list(run) for _, run in groupby(indices, runs.__getitem__)), key=len)
                if len(main) >= _MAIN_SHARE * len(indices):
                    _within(sections.label(owner - 1), written, {n: bare[n] for n in main})
        return Labels(verses.starts, verses.ends, written)


def _between_full_labels(written: list[str], bare: dict[int, int]) -> None:
    if len(bare) == len(written):
        return
    for _, run in groupby(enumerate(bare), lambda pair: pair[1] - pair[0]):
        indices = [index for _, index in run]
        if indices[0] and indices[-1] + 1 < len(written):
            before, after = Label.of(written[indices[0] - 1]), Label.of(written[indices[-1] + 1])
            chapter = before.chapter
            if chapter and chapter == after.chapter:
                stem = str(before)[: len(str(chapter)) + 1]
                for index in indices:
                    if before.levels[-1] < bare[index] <= after.levels[-1]:
                        written[index] = stem + written[index]


def _within(section: Label, written: list[str], count: dict[int, int]) -> None:
    *upper, last = section.levels or [0]
    is_a_verse = bool(upper) and set(count.values()) == {last}
    # "adhyāya 2" and verse 3 are 2.3, unless the verses are counted through the whole work.
    is_word = section.siglum.islower() and section.siglum.endswith(" ")
    can_join = _CHAPTER.fullmatch(section.number) and section.siglum != "§ "
    if is_word and min(count.values()) > _LONGEST_RESTART:
        return
    for index in count:
        if is_a_verse:
            written[index] = str(section)
        elif can_join:
            written[index] = f"{section.number if is_word else section}.{written[index]}"
