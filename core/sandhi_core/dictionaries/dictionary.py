"""One indexed dictionary, and its entries."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Ints, Strings
from sandhi_core.dictionaries.indexing import hash_of
from sandhi_core.dictionaries.keys import key_of
from sandhi_core.dictionaries.markup import Run, runs_of

_MOST_HOMONYMS = 50
_MOST_OCCURRENCES = 100_000  # of an English word, that are looked at
_LONGEST_ENTRY = 1 << 18  # bytes that are shown


@dataclass(frozen=True)
class Entry:
    dictionary: str
    number: int
    headword: str  # as the dictionary writes it
    markup: str

    @cached_property
    def runs(self) -> list[Run]:
        return runs_of(self.markup)

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


class Dictionary:
    """It never changes, so any thread may use it. `path` is the file that it came from."""

    def __init__(self, name: str, path: Path, arrays: Mapping[str, NDArray[Any]]) -> None:
        self.name, self.path = name, path
        #: For a commentary on Pāṇini, each entry's `sutra_number`. Otherwise it is empty.
        self.sutras: Ints = arrays["sutras"]
        self._hashes, self._entries = arrays["hashes"], arrays["entries"]
        self._headwords = Strings(arrays["headwords"], arrays["headword_bounds"])
        self._texts, self._bounds = arrays["texts"], arrays["text_bounds"]

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def entry(self, number: int) -> Entry:
        markup = self._texts[self._bounds[number] : self._bounds[number + 1] - 1][:_LONGEST_ENTRY]
        text = markup.tobytes().decode("utf-8", "replace")
        return Entry(self.name, number, self._headwords.at(number), text)

    def under(self, slp1: str) -> list[Entry]:
        """The entries with this headword, and then those that have it as a synonym."""
        wanted = np.uint64(hash_of(key_of(slp1)))
        own = slice(self._hashes.searchsorted(wanted), self._hashes.searchsorted(wanted, "right"))
        numbers = dict.fromkeys(self._entries[own].tolist())
        return [self.entry(number) for number in islice(numbers, _MOST_HOMONYMS)]

    def mentioning(self, words: str, most: int) -> list[Entry]:
        """The entries with these English words, those first that have them soonest."""
        spellings = dict.fromkeys((words, words.lower(), words.capitalize()))
        places = [place for spelling in spellings for place in self._places_of(spelling)]
        numbers = self._bounds.searchsorted(places, "right") - 1
        order = np.argsort(places - self._bounds[numbers], kind="stable")
        entries = map(self.entry, islice(dict.fromkeys(numbers[order].tolist()), 4 * most))
        # What was found may be a part of the markup.
        whole = re.compile(rf"\b{re.escape(words)}\b", re.IGNORECASE)
        return list(islice((entry for entry in entries if whole.search(entry.text)), most))

    def _places_of(self, words: str) -> list[int]:
        literal = rb"(?:\s|<[bB][rR]>){1,4}".join(map(re.escape, words.encode().split()))
        found = re.finditer(literal + rb"(?![A-Za-z])", self._texts.data)
        starts = (match.start() for match in islice(found, _MOST_OCCURRENCES))
        return [n for n in starts if not self._texts.data[n - 1 : n].tobytes().isalpha()]
