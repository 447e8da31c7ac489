"""The folded letters that every spelling of a shape has: what the scan looks for.

arjunaḥ may stand as ārjuno, 'rjunaś or arjjuna. All fold to something with "rjun" in it, no more
than two letters after the word's start.
"""

from collections.abc import Iterator, Sequence
from os.path import commonprefix
from typing import NamedTuple

import numpy as np

from sandhi_core.index.folding import fold, loosened
from sandhi_core.index.symbols import EDGE_LETTER, VOWEL_LETTERS, decode, encode

# Rough bits of surprise: a is every fifth letter, and these are next to it.
_SURPRISE = {"a": 2.2} | dict.fromkeys("Atnr", 3.5) | dict.fromkeys("ivsyd", 4.3)
_RARE = 5.3
_MANY, _FIRST_LETTERS = 1000, 8
_UNSTEADY = "nm"  # what these become in the folded letters depends on the next letter


class Anchor(NamedTuple):
    letters: bytes
    nearest: int  # the fewest letters of the stream from a match's start to the anchor
    farthest: int


class _Spelling(NamedTuple):
    folded: str
    places: list[int]  # where each letter of `folded` is in the spelling
    length: int


def anchor_of(stages: Sequence[Sequence[str]], loose: bool) -> Anchor:
    """The rarest run of letters common to all spellings. Each stage is given as its spellings."""
    best, best_surprise = Anchor(b"", 0, 0), 0.0
    *earlier, last = stages
    if len(last) > _MANY:  # the forms of a stem have nothing in common but their first letters
        last = [spelling[:_FIRST_LETTERS] for spelling in last]
    folded_stages = [_folded(stage, loose) for stage in (*earlier, last)]
    nearest = farthest = 0
    for number, stage in enumerate(folded_stages):
        for letters, found_at in _runs(stage, folded_stages[number + 1 :]):
            surprise = sum(_SURPRISE.get(letter, _RARE) for letter in letters)
            if surprise > best_surprise:
                places = [spelling.places[at] for spelling, at in zip(stage, found_at, strict=True)]
                # An avagraha, which no spelling shows, may stand before the anchor too.
                slack = int(farthest + max(places) > 0)
                reach = (nearest + min(places), farthest + max(places) + slack)
                best, best_surprise = Anchor(encode(letters).tobytes(), *reach), surprise
        nearest += min(spelling.length for spelling in stage)
        farthest += max(spelling.length for spelling in stage)
    return best


def _runs(
    stage: list[_Spelling], later: Sequence[list[_Spelling]]
) -> Iterator[tuple[str, list[int]]]:
    """Common runs that begin in this stage, each with its place in every spelling."""
    suffix = commonprefix([spelling.folded[::-1] for spelling in stage])[::-1]
    if suffix and later and suffix[-1] in VOWEL_LETTERS:
        letters = suffix
        for following in later:
            start = commonprefix([_steady(spelling.folded) for spelling in following])
            letters += start
            if any(s.folded != start for s in following) or start[-1:] not in VOWEL_LETTERS:
                break
        yield letters, [len(spelling.folded) - len(suffix) for spelling in stage]
    steady = [_steady(spelling.folded) for spelling in stage]
    shortest = min(steady, key=len)
    for first in range(len(shortest)):
        for stop in range(len(shortest), first, -1):
            if all(shortest[first:stop] in folded for folded in steady):
                yield (
                    shortest[first:stop],
                    [folded.index(shortest[first:stop]) for folded in steady],
                )
                break


def _steady(folded: str) -> str:
    return folded.rstrip(_UNSTEADY)


def _folded(spellings: Sequence[str], loose: bool) -> list[_Spelling]:
    distinct = list(dict.fromkeys(spellings))
    symbols = encode(EDGE_LETTER.join(distinct))
    letters, dropped = fold(symbols)
    kept = np.delete(np.arange(len(symbols)), dropped).tolist()
    found, offset, index = [], 0, 0
    for text, folded in zip(
        distinct, decode(loosened(letters) if loose else letters).split(EDGE_LETTER), strict=True
    ):
        places = [place - offset for place in kept[index : index + len(folded)]]
        found.append(_Spelling(folded, places, len(text)))
        offset += len(text) + 1
        index += len(folded) + 1
    return found
