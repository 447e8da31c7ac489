"""Joins what is known of each place, its verse, section and page, into the fullest reference.

| Verse | Around it                  | Reference      |
|-------|----------------------------|----------------|
| R_2.3 |                            | R_2.3          |
| 3     | section 2                  | 2.3            |
| 3     | the last verse was R_2.3   | on R_2.3       |
| 3     | between R_2.1 and R_2.5    | R_2.3          |
| none  | after R_2.3, on page 12    | after R_2.3, p. 12 |
"""

from typing import NamedTuple

import numpy as np

from sandhi_core.texts.labels.series import levels
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references import References

_BARE = regex(r"(\d{1,4})[a-f]{0,4}")
_LAST_LEVEL = regex(r"(.*\D)(\d{1,9})\D*")
_CHAPTER = regex(r"(?!after )[^\d§]*\d+(?:[.,]\d+)*")  # no range, paragraph or half verse
_BLANK = 3  # so few characters are only the space between two verses


class Layers(NamedTuple):
    verses: References = References()
    sections: References = References()
    pages: References = References()


def complete(layers: Layers, end: int) -> References:
    """`end` is where the text's body ends. Only a label of its own cites what follows."""
    starts = np.unique(np.concatenate([*(layer.starts for layer in layers), [end]])).astype("i4")
    verses, sections, pages = (layer.labels_at(starts) for layer in layers)
    offsets = starts.tolist()
    places = _Places(verses)
    for index, (verse, section) in enumerate(zip(verses, sections, strict=True)):
        places.add(index, verse, section)
    changes, previous = [], ""
    pages_since_verse = 0
    for index, (start, stop) in enumerate(zip(offsets, [*offsets[1:], end], strict=True)):
        verse, label = verses[index], places.labels[index]
        pages_since_verse = 0 if verse else pages_since_verse + (pages[index] != pages[index - 1])
        if pages[index] and pages_since_verse > 1 and label.startswith("after "):
            label = sections[index]  # that verse is too far back to be of help
        if not verse and start >= end:
            label = ""
        elif not verse and stop - start < _BLANK:
            continue
        elif not places.is_full[index]:
            label = _with_page(label, pages[index], is_verse=bool(verse))
        if label != previous:
            changes.append((start, label))
            previous = label
    return References.of(changes)


def _with_page(label: str, page: str, *, is_verse: bool) -> str:
    if not (label and page):
        return label or page
    return f"{page}, v. {label}" if is_verse and _BARE.fullmatch(label) else f"{label}, {page}"


def _is_more_exact(verse: list[int], section: list[int]) -> bool:
    """Of two labels of one depth, a verse with another number shows that the section is over."""
    return len(verse) >= len(section) and verse != section


class _Places:
    """Goes through the stretches of a text in order, and keeps the last sure label in mind."""

    def __init__(self, verses: list[str]) -> None:
        self._verses = verses
        self.is_full = [bool(verse) and not _BARE.fullmatch(verse) for verse in verses]
        self.labels: list[str] = []
        self._section = self._sure = ""
        self._sure_index = self._next_index = 0
        self._count = 0  # the last bare number of this section
        self._is_one_count = True  # whether the section's bare numbers have only risen

    def add(self, index: int, verse: str, section: str) -> None:
        if section != self._section:
            self._section, self._count, self._is_one_count = section, 0, True
            self._sure = "" if section else self._sure
        if self.is_full[index]:
            self._sure, self._sure_index = verse, index
            self.labels.append(verse)
        elif verse:
            self.labels.append(self._numbered(index, verse))
        else:
            self.labels.append(self._unnumbered())

    def _unnumbered(self) -> str:
        section, sure = self._section, self._sure
        if sure and (not section or _is_more_exact(levels(sure), levels(section))):
            return f"after {sure}"
        if self._count and self._is_one_count and len(levels(section)) < 2:
            return f"after {self._within(str(self._count)) if section else f'v. {self._count}'}"
        return section

    def _numbered(self, index: int, verse: str) -> str:
        number = levels(verse)[0]
        self._is_one_count &= number >= self._count
        self._count = number
        section = self._section
        in_section = levels(section)
        if len(in_section) > 1 and in_section[-1] == number:
            return section
        if sure := _LAST_LEVEL.fullmatch(self._sure):
            if int(sure[2]) == number:
                return self._comment_on_the_last(index)
            following = _LAST_LEVEL.fullmatch(self._next_full(index))
            if following and following[1] == sure[1] and int(sure[2]) < number <= int(following[2]):
                return sure[1] + verse
        if self._sure:
            return f"{self._unnumbered()}, v. {verse}"
        return self._within(verse)

    def _within(self, verse: str) -> str:
        section = self._section
        if self._is_one_count and _CHAPTER.fullmatch(section):
            return f"{section}.{verse}"
        return f"{section}, v. {verse}" if section else verse

    def _comment_on_the_last(self, index: int) -> str:
        """A commentary ends with the number of its verse, so all since the verse is on it."""
        after, on = f"after {self._sure}", f"on {self._sure}"
        for earlier in range(self._sure_index, index):
            if self.labels[earlier] == after or self.labels[earlier].startswith(f"{after}, v."):
                self.labels[earlier] = on
        self._sure_index = index
        return on

    def _next_full(self, index: int) -> str:
        self._next_index = max(self._next_index, index)
        while self._next_index < len(self._verses) and not self.is_full[self._next_index]:
            self._next_index += 1
        return self._verses[self._next_index] if self._next_index < len(self._verses) else ""
