"""The second step from text to sounds: glyphs become SLP1 letters, by the rules of a scheme.

What is no letter keeps its key, so that the last step can tell what kind of gap it makes. In an
Indic script, a colon after a vowel is a visarga, and a Latin s is an avagraha.
"""

import string
from functools import cache
from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Dimensions, UInt16s
from sandhi_core.kernels import inline, kernel, signed, unsigned
from sandhi_core.texts.scripts import glyphs as g
from sandhi_core.texts.scripts.glyphs import FIXED, ByteTable, GlyphKind, Glyphs
from sandhi_core.texts.scripts.schemes import VOWELS, Scheme, spellings
from sandhi_core.texts.scripts.spelling import UNREADABLE
from sandhi_core.texts.spans import Indices, Offsets

COLON_VISARGA = "\x01"  # a colon that ends a word in an Indic script: visarga or punctuation

# Two vowel signs that together are one: how NFD, and many a typist, write o, ai and au.
_TWO_PART_VOWELS = {
    "eA": "o", "eU": "o", "Ae": "o", "eE": "E", "iI": "I",
    "AE": "O", "eO": "O", "oO": "O", "ex": "O",
}  # fmt: skip


class Symbols(NamedTuple):
    """Letters and what stands between them, one byte each, with their spans of text."""

    values: Bytes
    starts: Offsets
    ends: Offsets


def member_table(characters: str) -> NDArray[np.bool_]:
    """A table that says for each byte whether it is one of these characters."""
    table = np.zeros(256, np.bool_)
    table[list(characters.encode("latin-1"))] = True
    return table


def neighbours(values: Bytes, indices: Indices, step: int) -> Bytes:
    """The value `step` places from each index, or 0 beyond either end."""
    places = indices + step
    found: Bytes = values.take(places, mode="clip")
    found[(places < 0) | (places >= len(values))] = 0
    return found


def pair_codes(keys: Bytes) -> NDArray[np.uint16]:
    """Each key and the next as one number, to look up in a flattened 256 × 256 table."""
    pairs = keys[:-1].astype(np.uint16)
    pairs <<= 8
    pairs |= keys[1:]
    return pairs


_IS_VOWEL = member_table(VOWELS)
_A, _VISARGA, _AVAGRAHA, _COLON_VISARGA = f"aH'{COLON_VISARGA}".encode()
_COLON, _SPACE, _SMALL_S, _CAPITAL_S = b": sS"
_LATIN, _CONSONANT = int(GlyphKind.LATIN), int(GlyphKind.CONSONANT)
_VOWEL_SIGN = int(GlyphKind.VOWEL_SIGN)


class _Trie(NamedTuple):
    """A scheme's spellings. The first 256 nodes are the keys themselves."""

    folded: Bytes  # each key in lower case, unless the scheme tells the cases apart
    children: Annotated[UInt16s, Dimensions(2)]  # the node after a node and a key, or 0
    first: Bytes  # the letter that a node spells, or 0
    second: Bytes  # of a spelling that holds two sounds


def spell_out(glyphs: Glyphs, scheme: Scheme) -> Symbols:
    """Read glyphs as letters. The scheme decides only how Latin letters are read."""
    size = 2 * len(glyphs.keys)
    room = Symbols(np.empty(size, np.uint8), *np.empty((2, size), np.int32))
    trie = _trie(scheme if scheme.is_ascii else Scheme.IAST)
    count = _spell_out(glyphs, trie, _two_part_vowels(), room)
    _settle_dotted_l(room.values[:count])
    return Symbols(room.values[:count], room.starts[:count], room.ends[:count])


@kernel
def _spell_out(glyphs: Glyphs, trie: _Trie, two_part_vowels: ByteTable, symbols: Symbols) -> int:
    count = place = 0
    while place < len(glyphs.keys):
        node, stop = _longest_spelling(glyphs.keys, place, trie)
        first, second = trie.first[unsigned(node)], trie.second[unsigned(node)]
        start, end = glyphs.starts[unsigned(place)], glyphs.ends[unsigned(stop - 1)]
        kind, key = glyphs.kinds[unsigned(place)], glyphs.keys[unsigned(place)]
        if kind == _CONSONANT and _kind_at(glyphs, stop) != _VOWEL_SIGN:
            second = _A
        elif kind == _VOWEL_SIGN and _follows_indic_vowel(glyphs, place, symbols, count):
            count -= 1
            first, start = two_part_vowels[symbols.values[count], first], symbols.starts[count]
        elif key == _COLON and _follows_indic_vowel(glyphs, place, symbols, count):
            first = _COLON_VISARGA if _kind_at(glyphs, stop) == _LATIN else _VISARGA
        elif key in (_SMALL_S, _CAPITAL_S) and _kind_at(glyphs, stop) != _LATIN:
            spaces = signed(count > 0 and symbols.values[count - 1] == _SPACE)
            if _follows_indic_vowel(glyphs, place - spaces, symbols, count - spaces):
                first = _AVAGRAHA
        count = _append(symbols, _append(symbols, count, first, start, end), second, start, end)
        place = stop
    return count


@inline
def _longest_spelling(keys: Bytes, place: int, trie: _Trie) -> tuple[int, int]:
    """Its node, and the place after it."""
    best = node = signed(trie.folded[keys[unsigned(place)]])
    stop = place + 1
    for following in range(stop, len(keys)):
        node = signed(trie.children[unsigned(node), trie.folded[keys[unsigned(following)]]])
        if not node:
            break
        if trie.first[node]:
            best, stop = node, following + 1
    return best, stop


@inline
def _kind_at(glyphs: Glyphs, place: int) -> int:
    return signed(glyphs.kinds[place]) if 0 <= place < len(glyphs.kinds) else _LATIN


@inline
def _follows_indic_vowel(glyphs: Glyphs, place: int, symbols: Symbols, count: int) -> bool:
    is_indic = _kind_at(glyphs, place - 1) != _LATIN
    return is_indic and count > 0 and bool(_IS_VOWEL[symbols.values[count - 1]])


@inline
def _append(symbols: Symbols, count: int, value: int, start: int, end: int) -> int:
    """The new count. A value of 0 is no symbol."""
    if not value:
        return count
    new = unsigned(count)
    symbols.values[new], symbols.starts[new], symbols.ends[new] = value, start, end
    return count + 1


@cache
def _trie(scheme: Scheme) -> _Trie:
    sounds = [bytes([key % FIXED]) for key in range(256)]
    for character in string.ascii_letters:
        sounds[ord(character)] = UNREADABLE.encode()
    sounds[ord("~")] = sounds[ord("&")] = g.PUNCTUATION.encode()
    sounds[g.OM] = b"oM"
    edges: dict[tuple[int, int], int] = {}
    for spelling, letters in spellings(scheme).items():
        node, *keys = g.keys_of(spelling)
        for key in keys:
            node = edges.setdefault((node, key), len(sounds))
            sounds += [b""] * (node == len(sounds))
        if keys or (spelling.isascii() and spelling != "'"):
            sounds[node] = letters.encode()
    children = np.zeros((len(sounds), 256), np.uint16)
    for edge, child in edges.items():
        children[edge] = child
    folded = bytes(range(256)) if scheme.is_ascii else bytes(range(256)).lower()
    pairs = b"".join(sound.ljust(2, b"\0") for sound in sounds)
    first, second = (np.frombuffer(pairs[n::2], np.uint8) for n in (0, 1))
    return _Trie(np.frombuffer(folded, np.uint8), children, first, second)


@cache
def _two_part_vowels() -> Bytes:
    table = np.repeat(np.arange(256, dtype=np.uint8)[:, None], 256, axis=1)
    table[ord("a")] = np.arange(256)  # अ with any sign is that vowel
    for parts, vowel in _TWO_PART_VOWELS.items():
        table[ord(parts[0]), ord(parts[1])] = ord(vowel)
    return table


def _settle_dotted_l(values: Bytes) -> None:
    """ḷ is the consonant beside a vowel (īḷe, mīḷhuṣe), and otherwise the vowel (kḷpta)."""
    places = np.flatnonzero(values == g.DOTTED_L - FIXED)
    if len(places):
        before, after = neighbours(values, places, -1), neighbours(values, places, 1)
        consonant = _IS_VOWEL[after] | (_IS_VOWEL[before] & member_table("hyv")[after])
        values[places] = np.where(consonant, ord("L"), ord("x"))
