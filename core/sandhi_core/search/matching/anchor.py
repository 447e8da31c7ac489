"""The folded letters that every spelling of a shape has: what the scan looks for.

arjunaḥ may stand as ārjuno, 'rjunaś or arjjuna. All fold to something with "rjun" in it, a few
letters after the word's start.
"""

from os.path import commonprefix
from typing import NamedTuple

import numpy as np

from sandhi_core.corpus.folding import fold, loosened
from sandhi_core.corpus.symbols import EDGE_LETTER, decode, encode
from sandhi_core.search.matching.shape import Shape

# Rough bits of surprise: a is every fifth letter, and these are next to it.
_SURPRISE = {"a": 2.2} | dict.fromkeys("Atnr", 3.5) | dict.fromkeys("ivsyd", 4.3)
_RARE = 5.3
_MOST_SPELLINGS, _LONGEST = 400, 16  # of the shape's start, which is all that is looked at
_UNSTEADY = "nmh"  # what these fold to depends on the next letter
_NEVER_LONGER = "aiIuUfFxXEO"  # a text doubles no vowel, and has no avagraha after these


class Anchor(NamedTuple):
    letters: bytes
    nearest: int  # the fewest letters of the stream from a match's start to the anchor
    farthest: int


def anchor_of(shape: Shape) -> Anchor:
    """The rarest run of letters common to all spellings."""
    texts = spelled_starts(shape, _LONGEST, _MOST_SPELLINGS)
    symbols = encode(EDGE_LETTER.join(texts))
    letters, dropped = fold(symbols)
    folded = decode(loosened(letters) if shape.loose else letters).split(EDGE_LETTER)
    steady = [text.rstrip(_UNSTEADY) for text in folded]
    shortest, best = min(steady, key=len), ""
    for first in range(len(shortest)):
        for stop in range(len(shortest), first, -1):
            if all(shortest[first:stop] in text for text in steady):
                best = max(best, shortest[first:stop], key=_surprise)
                break
    places = np.delete(np.arange(len(symbols)), dropped)
    nearest, farthest, index, offset = _LONGEST, 0, 0, 0
    for text, own in zip(texts, folded, strict=True) if best else ():
        at = own.index(best)
        before = text[: places[index + at] - offset + 1]
        # The text may double each consonant, and may have avagrahas, which folding leaves out.
        slack = sum(1 + (letter == "A") for letter in before if letter not in _NEVER_LONGER)
        nearest, farthest = min(nearest, at), max(farthest, len(before) + slack)
        index, offset = index + len(own) + 1, offset + len(text) + 1
    return Anchor(encode(best).tobytes(), nearest, farthest)


def spelled_starts(shape: Shape, length: int, most: int) -> list[str]:
    """The first `length` letters of each spelling, or fewer if there would be over `most`."""
    texts = {head.text[:length] for head in shape.heads}
    for piece in shape.inside:
        if len(texts) * len(piece) > most:
            return sorted(texts)
        texts = {(text + more)[:length] for text in texts for more in piece}
    rests, room = set(), max(length - min(map(len, texts)), 0)
    for ending in shape.endings:
        if len(ending.body) >= room:
            rests.add(ending.body[:room])
        else:
            rests.update((ending.body + tail.text)[:room] for tail in ending.tails)
    if len(texts) * len(rests) > most:
        rests = {commonprefix(list(rests))}
    return sorted({(text + rest)[:length] for text in texts for rest in rests})


def _surprise(letters: str) -> float:
    return sum(_SURPRISE.get(letter, _RARE) for letter in letters)
