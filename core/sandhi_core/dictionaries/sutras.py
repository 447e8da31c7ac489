"""Finds a sūtra in a commentary such as the Kāśikā, by its text: editions number differently."""

import re

import numpy as np
from rapidfuzz.fuzz import ratio

from sandhi_core.dictionaries.dictionary import Dictionary, Entry
from sandhi_core.dictionaries.indexing import sutra_number
from sandhi_core.dictionaries.keys import keys_of
from sandhi_core.grammar import Sutra

_REACH = 12  # by how much the numbers may differ
_ALIKE = 78  # per cent: the files have typing errors, and part the words differently
_LONGER = 15  # less for a sūtra that goes on, as the Kāśikā's indre ca nityam does
_FIRST_WORDS = re.compile(r"[^\W\d][^\n\d।|]*")


def commentary_on(sutra: Sutra, dictionary: Dictionary) -> Entry | None:
    """None for a vārttika, whose text is no entry's."""
    distances = np.abs(dictionary.sutras - sutra_number(sutra.number))
    near = np.flatnonzero(distances <= _REACH)
    entries = [dictionary.entry(n) for n in near[np.argsort(distances[near], kind="stable")]]
    if sutra.varttika or not entries:
        return None
    # Where the headword is only a number, the entry opens with the sūtra.
    openings = ["".join(_FIRST_WORDS.findall(entry.text)[:1]) for entry in entries]
    wanted, *keys = keys_of([sutra.text, *(entry.headword for entry in entries), *openings])
    ratios = [max(ratio(wanted, key), ratio(wanted, key[: len(wanted)]) - _LONGER) for key in keys]
    likeness = np.reshape(ratios, (2, -1)).max(axis=0)
    return entries[likeness.argmax()] if likeness.max() >= _ALIKE else None
