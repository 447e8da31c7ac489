"""The stanzas of a text: all of them, or the one at some place."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.corpus.text import Text
from sandhi_core.metre.finding import find_stanzas
from sandhi_core.metre.stanzas import Stanza, stanza_of
from sandhi_core.metre.syllables import breaks_between, read_syllables
from sandhi_core.progress import UNWATCHED, Progress

_SECTION = 4096  # letters
_REACH = 1024  # a section ends at the strongest break among so many letters
_KEPT_SECTIONS = 16


class MetricalPlace(NamedTuple):
    stanza: Stanza
    pada: int  # both count from 0
    syllable: int


class Scansion:
    """A text is scanned in fixed sections, each on its own and only when it is needed.

    So one place in a long text is answered at once, and just as a scan of the whole would answer.
    Ask for many places in their order.
    """

    def __init__(self, text: Text) -> None:
        self.text = text
        self._start = lru_cache(None)(self._find_start)
        self._section = lru_cache(_KEPT_SECTIONS)(self._scan)

    def stanzas(self, progress: Progress = UNWATCHED) -> Iterator[Stanza]:
        count = -(-len(self.text.main) // _SECTION)
        for number in range(count):
            yield from self._section(number)
            progress.reach((number + 1) / count)

    def place_of(self, position: int) -> MetricalPlace | None:
        """Where a letter of the stream stands in its stanza. None in prose, and in a note."""
        if position not in self.text.main:
            return None
        number = (position - self.text.main.start) // _SECTION
        stanzas = self._section(number - (position < self._start(number)))
        index = bisect_right(stanzas, position, key=lambda stanza: stanza.start) - 1
        if index < 0 or position >= stanzas[index].stop:
            return None
        padas = stanzas[index].padas
        pada = bisect_right(padas, position, key=lambda pada: pada.bounds[0]) - 1
        return MetricalPlace(stanzas[index], pada, bisect_right(padas[pada].bounds, position) - 1)

    def _find_start(self, number: int) -> int:
        main = self.text.main
        start = main.start + number * _SECTION
        if not number:
            return start
        if start + _REACH > main.stop:
            return main.stop
        return start + int(breaks_between(self.text, start, start + _REACH).argmax())

    def _scan(self, number: int) -> list[Stanza]:
        syllables = read_syllables(self.text, self._start(number), self._start(number + 1))
        return [stanza_of(candidate, syllables) for candidate in find_stanzas(syllables)]
