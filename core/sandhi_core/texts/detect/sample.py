"""Some stretches spread over a text, with their sounds: enough to judge the whole by."""

import re
import string
import unicodedata
from functools import cache

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.detect.likelihood import ODD_PAIR
from sandhi_core.texts.detect.scheme import windows_over
from sandhi_core.texts.scripts.gaps import Gap, Sounds
from sandhi_core.texts.scripts.glyphs import FIXED, UNKNOWN, classify
from sandhi_core.texts.scripts.letters import member_table, pair_codes
from sandhi_core.texts.scripts.schemes import LETTERS
from sandhi_core.texts.spans import Spans, code_points

_LETTERS_PER_WORD = 6
_IS_LETTER = member_table(
    f"{string.ascii_letters}?{UNKNOWN}" + bytes(range(FIXED, 256)).decode("latin-1")
)


class Sample:
    """`text` is the stretches end to end, and `slp1` their sounds, with a space for each gap."""

    def __init__(self, text: str, main: Spans, sounds: Sounds) -> None:
        windows = windows_over(main)
        windows = Spans.of((_after_marks(text, start, end), end) for start, end in windows)
        self.text = "".join(text[start:end] for start, end in windows)
        self._offsets = windows.offsets()
        own = Spans(*np.searchsorted(sounds.starts, (windows.starts, windows.ends))).offsets()
        letters, is_apart = sounds.letters[own], sounds.gaps[own] != Gap.NONE.value
        is_apart[1:] |= np.diff(own) > 1
        spaces = np.flatnonzero(is_apart)
        self.slp1 = np.insert(letters, spaces, ord(" ")).tobytes().decode() + " "
        self.sound_count = len(own)
        starts = np.searchsorted(self._offsets, sounds.starts[own])
        self._places_of_slp1 = np.insert(starts, spaces, starts[spaces])

        is_letter = _IS_LETTER[classify(code_points(self.text))[0]]
        reach = np.zeros(len(self.text), np.int32)
        reach[starts] = sounds.ends[own]
        #: For each character, whether it is a letter that gave no sound.
        self.is_unread = is_letter & (np.maximum.accumulate(reach) <= self._offsets)
        #: The characters whose sound cannot follow the one before it in Sanskrit.
        self.odd = starts[1:][_odd_pairs().take(pair_codes(letters)) & ~is_apart[1:]]
        self.letter_count = int(is_letter.sum())
        self.word_count = self.letter_count / _LETTERS_PER_WORD
        #: About how many of the letters are in words that are no Sanskrit.
        unread = int(self.is_unread.sum()) + _LETTERS_PER_WORD * len(self.odd)
        self.unread_share = unread / max(1, self.letter_count)

    def offset_of(self, place: int) -> int:
        """Where a character of the sample lies in the whole text."""
        return int(self._offsets[place])

    def places_in_text(self, pattern: re.Pattern[str]) -> list[int]:
        """Where a pattern matches the characters."""
        return [match.start() for match in pattern.finditer(self.text)]

    def place_of_sound(self, index: int) -> int:
        """The character that spells a sound of `slp1`."""
        places = self._places_of_slp1
        return int(places[min(index, len(places) - 1)]) if len(places) else 0


def _after_marks(text: str, start: int, end: int) -> int:
    """A stretch must not begin with a sign that it has cut off from its letter."""
    while 0 < start < end and unicodedata.category(text[start]).startswith("M"):
        start += 1
    return start


@cache
def _odd_pairs() -> NDArray[np.bool_]:
    table = np.zeros((256, 256), np.bool_)
    for first in LETTERS:
        table[ord(first), list(LETTERS.encode())] = [
            bool(ODD_PAIR.match(first + s)) for s in LETTERS
        ]
    return table.ravel()
