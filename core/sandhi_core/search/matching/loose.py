"""The shapes of words spelled without diacritics or by ear: krishna, hrsikesah, Shiva."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from sandhi_core.grammar import VOWELS
from sandhi_core.grammar.dividers import joinings
from sandhi_core.grammar.letters import JHAY, SHAR
from sandhi_core.search.matching.common_edges import ends, starts
from sandhi_core.search.matching.edges import OPEN_HEAD, OPEN_TAIL, heads_of, tails_of
from sandhi_core.search.matching.shape import Ending, Extent, Head, Shape, Tail
from sandhi_core.search.matching.words import extent_of

#: What each group of Latin letters may stand for, the likeliest first.
_HEARD = {
    "a": "a A", "aa": "A", "i": "i I", "ii": "I", "ee": "I", "u": "u U", "uu": "U", "oo": "U",
    "e": "e", "ai": "E", "o": "o", "au": "O", "ou": "O",
    "k": "k K", "kh": "K", "g": "g G", "gh": "G", "c": "c C", "ch": "c C", "chh": "C",
    "j": "j J", "jh": "J", "t": "t w T W", "th": "T W t", "d": "d q D Q", "dh": "D Q",
    "p": "p P", "ph": "P", "f": "P", "b": "b B v", "bh": "B", "n": "n R Y N M", "m": "m M",
    "y": "y", "r": "r f F", "ri": "ri rI f F", "ru": "ru rU f", "l": "l x", "v": "v b", "w": "v",
    "s": "s S z", "sh": "S z", "h": "h H", "x": "kz", "gy": "gy jY", "gn": "gn jY", "q": "k",
    "z": "S j",
}  # fmt: skip
_GROUP = re.compile("|".join(sorted(_HEARD, key=len, reverse=True)))
#: By ear, a word's last sound is often dropped: Krishna, Hrishikesha.
_UNHEARD_ENDINGS = {"a": ("aH", "am"), "i": ("iH",), "u": ("uH",)}
_FINALS = frozenset([*VOWELS, *"HmntkwpNrsd"])
_FILLER = "lik"  # stands for the uncertain inside of the word when the grammar is asked

Piece = tuple[str, ...]


def by_ear(text: str) -> list[Piece]:
    """The sounds that each part of a Latin word may stand for."""
    bare = "".join(c for c in unicodedata.normalize("NFD", text.lower()) if c.isascii())
    pieces = [tuple(_HEARD[group].split()) for group in _GROUP.findall(bare)]
    return [*(_before(piece, following) for piece, following in pairwise(pieces)), *pieces[-1:]]


def _before(piece: Piece, following: Piece) -> Piece:
    """Two stops grow alike, though the ear keeps the members: vyudpatti, satguru, satchit."""
    if piece[0] not in JHAY or following[0] not in JHAY | SHAR:
        return piece
    changed = (joinings("a" + piece[0], sounds)[0].left for sounds in following)
    return tuple(dict.fromkeys([*piece, *filter(None, changed)]))


def loose_shape(words: Sequence[Sequence[Piece]], open_start: bool, open_end: bool) -> Shape:
    pieces = [piece for word in words[:-1] for piece in _before_a_word(word)] + list(words[-1])
    likeliest = "".join(piece[0] for piece in pieces)
    heads = [OPEN_HEAD] if open_start or len(pieces) < 2 else _heads(pieces.pop(0))
    tails = {likeliest: [OPEN_TAIL]} if open_end else _tails(pieces)
    extent = Extent.PHRASE if len(words) > 1 else extent_of(likeliest)
    endings = [Ending(word, "", own, extent) for word, own in tails.items()]
    return Shape(heads, pieces, endings, loose=True)


def _before_a_word(word: Sequence[Piece]) -> list[Piece]:
    """Inside a phrase a word stands as it is typed, but for an ending that the ear drops."""
    return [*word[:-1], (*word[-1], *_UNHEARD_ENDINGS.get(word[-1][0], ()))]


def _heads(first: Piece) -> list[Head]:
    return [
        head
        for start in first
        if start not in "MH"
        for head in heads_of(start, [e for e in starts(start + _FILLER) if e.replaces <= 1])
    ]


def _tails(pieces: list[Piece]) -> dict[str, list[Tail]]:
    """The tails of every ending that the last pieces may be. Those pieces are taken away."""
    endings = list(pieces.pop())
    if endings[0][-1] not in VOWELS and pieces and pieces[-1][0][-1] in VOWELS:
        endings = [vowel + last for vowel in pieces.pop() for last in endings]
    else:
        endings += _UNHEARD_ENDINGS.get(endings[0], ())
    tails = {}
    for ending in [e for e in endings if e[-1] in _FINALS] or endings[:1]:
        word = _FILLER + ending
        edges = [edge for edge in ends(word) if edge.replaces <= len(ending)]
        tails[ending] = [tail for tail in tails_of(word, edges, len(_FILLER)) if tail.text]
    return tails
