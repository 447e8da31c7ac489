"""Turns a dictionary's contents into the arrays that `Dictionary` looks words up in."""

import re
from typing import Any

import numpy as np
import stringzilla
from numpy.typing import NDArray

from sandhi_core.arrays import strings
from sandhi_core.dictionaries.contents import Contents
from sandhi_core.dictionaries.keys import keys_of, scheme_of_ascii, script_of
from sandhi_core.progress import Progress

_SUTRA_NUMBER = re.compile(r"(?<![\d.])(\d)[.।,-](\d)[.।,-](\d{1,3})(?![\d.])")
_SUTRA_SAMPLE = 200


def hash_of(key: str) -> int:
    hashed: int = stringzilla.hash(key)
    return hashed


def sutra_number(written: str) -> int:
    """6.1.77, in any digits, is 61077. 0 if there is none."""
    found = _SUTRA_NUMBER.search(written)
    return int(found[1]) * 10_000 + int(found[2]) * 1000 + int(found[3]) if found else 0


def index_of(contents: Contents, progress: Progress) -> dict[str, NDArray[Any]]:
    """`hashes` is sorted, and `entries` has the number of the entry for each."""
    words, owners = [], []
    for number, headwords in enumerate(contents.headwords):
        # Beside a headword in an Indic script, those in Latin letters only transliterate it.
        own = [word for word in headwords if script_of(word)] or headwords
        words += own
        owners += [number] * len(own)
    keys = keys_of(words, scheme_of_ascii([w for w in words if not script_of(w)]), progress)
    entries = np.array(owners, np.int32)
    is_synonym = np.diff(entries, prepend=-1) == 0
    hashes = np.fromiter(map(hash_of, keys), np.uint64, len(keys))
    order = np.lexsort((entries, is_synonym, hashes))
    order = order[np.fromiter(map(bool, keys), np.bool_, len(keys))[order]]
    headwords_of = strings([headwords[0] for headwords in contents.headwords])
    return {
        "hashes": hashes[order],
        "entries": entries[order],
        "headwords": headwords_of.utf8,
        "headword_bounds": headwords_of.bounds,
        "texts": np.frombuffer(b"\n".join(contents.texts), np.uint8),
        "text_bounds": np.cumsum([0, *(len(text) + 1 for text in contents.texts)]),
        "sutras": np.array(_sutra_numbers(contents.headwords), np.int32),
    }


def _sutra_numbers(entries: list[list[str]]) -> list[int]:
    """Of each entry, if most have one as a headword, as a commentary on Pāṇini does."""
    sample = entries[:: len(entries) // _SUTRA_SAMPLE + 1]
    if 2 * sum(bool(sutra_number(" ".join(headwords))) for headwords in sample) <= len(sample):
        return []
    return [sutra_number(" ".join(headwords)) for headwords in entries]
