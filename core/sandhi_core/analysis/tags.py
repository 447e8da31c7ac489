"""A number for every tag in full, such as "causative future middle, 3rd dual"."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Int16s, Strings, strings
from sandhi_core.grammar import Tag
from sandhi_core.lexicon.tag_codes import as_counted

_BETWEEN_FIELDS = "|"


class Tags(NamedTuple):
    names: Strings
    counted: Int16s  # the number of the same tag with only the distinctions that the corpus makes

    def tag(self, number: int) -> Tag:
        return Tag(*self.names.at(number).split(_BETWEEN_FIELDS))

    def each(self) -> Iterator[Tag]:
        return map(self.tag, range(len(self.counted)))


class TagNumbers:
    """A tag gets a number when it is first asked for."""

    def __init__(self) -> None:
        self._numbers: dict[Tag, int] = {}

    def number(self, tag: Tag) -> int:
        return self._numbers.setdefault(tag, len(self._numbers))

    def table(self) -> Tags:
        for tag in list(self._numbers):
            self.number(as_counted(tag))
        return Tags(
            strings([_BETWEEN_FIELDS.join(tag) for tag in self._numbers]),
            np.array(
                [self._numbers.get(as_counted(t), n) for t, n in self._numbers.items()], np.int16
            ),
        )
