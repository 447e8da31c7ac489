"""The second step from text to sounds: glyphs become SLP1 letters, by the rules of a scheme.

What is no letter keeps its key, so that the last step can tell what kind of gap it makes.
"""

import string
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.scripts import glyphs as g
from sandhi_core.texts.scripts.glyphs import FIXED, GlyphKind, Glyphs
from sandhi_core.texts.scripts.schemes import VOWELS, Scheme, spellings
from sandhi_core.texts.scripts.spelling import UNREADABLE
from sandhi_core.texts.spans import Bytes, Indices, Offsets

COLON_VISARGA = "\x01"  # a colon that ends a word in an Indic script: visarga or punctuation

_ABSORBED = 0
_MOST_OVERLAPS = 8
# Two vowel signs that together are one: how NFD, and many a typist, write o, ai and au.
_TWO_PART_VOWELS = {
    "eA": "o", "eU": "o", "Ae": "o", "eE": "E", "iI": "I",
    "AE": "O", "eO": "O", "oO": "O", "ex": "O",
}  # fmt: skip


@dataclass(frozen=True)
class Symbols:
    """Letters and what stands between them, one byte each, with their spans of text."""

    values: Bytes
    starts: Offsets
    ends: Offsets


def member_table(characters: str) -> NDArray[np.bool_]:
    """A table that says for each byte whether it is one of these characters."""
    table = np.zeros(256, np.bool_)
    table[list(characters.encode("latin-1"))] = True
    return table


def translate(values: Bytes, table: bytes) -> Bytes:
    """Look bytes up in a table: several times as fast as indexing an array."""
    return np.frombuffer(bytearray(values.data).translate(table), np.uint8)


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


def spell_out(glyphs: Glyphs, scheme: Scheme) -> Symbols:
    """Read glyphs as letters. The scheme decides only how Latin letters are read."""
    trie = _trie(scheme if scheme.is_ascii else Scheme.IAST)
    keys = glyphs.keys if scheme.is_ascii else translate(glyphs.keys, _LOWER_CASE)
    values = translate(keys, trie.single)
    seconds = np.zeros(len(keys), np.uint8)  # for a glyph that holds two sounds
    ends = glyphs.ends.copy()

    places, lengths, nodes = _longest_spellings(keys, trie)
    values[places] = trie.first[nodes]
    seconds[places] = trie.second[nodes]
    ends[places] = ends[places + lengths - 1]
    for step in range(1, int(lengths.max(initial=0))):
        values[places[lengths > step] + step] = _ABSORBED
    for key, second in trie.doubles.items():
        seconds[(keys == key) & (values != _ABSORBED)] = second

    if glyphs.kinds.any():
        _read_indic(glyphs, values, seconds, ends)
        _read_stand_ins(glyphs, values)
    symbols = _expand(Symbols(values, glyphs.starts, ends), seconds)
    _settle_dotted_l(symbols.values)
    return symbols


_LOWER_CASE = bytes(range(256)).lower()


@dataclass(frozen=True)
class _Trie:
    """A scheme's spellings, as arrays that can be walked from many places at once."""

    single: bytes  # the letter for each key on its own
    doubles: dict[int, int]  # the second letter of a key that holds two
    roots: Bytes  # the node for a pair of keys, or 0
    children: Bytes  # the node after a node and a key, or 0
    first: Bytes  # the letter that a node spells, or 0
    second: Bytes


@cache
def _trie(scheme: Scheme) -> _Trie:
    single = bytearray(range(FIXED)) * 2
    for character in string.ascii_letters:
        single[ord(character)] = ord(UNREADABLE)
    single[ord("~")] = single[ord("&")] = ord(g.PUNCTUATION)
    single[g.OM] = ord("o")
    doubles = {g.OM: ord("M")}
    roots, children = np.zeros((2, 256, 256), np.uint8)
    first, second = np.zeros((2, 256), np.uint8)
    nodes: dict[bytes, int] = {}
    for spelling, letters in spellings(scheme).items():
        keys, sounds = g.keys_of(spelling), letters.encode() + b"\0"
        if len(keys) > 1:
            for length in range(2, len(keys) + 1):
                node = nodes.setdefault(keys[:length], len(nodes) + 1)
                if length == 2:
                    roots[keys[0], keys[1]] = node
                else:
                    children[nodes[keys[: length - 1]], keys[length - 1]] = node
            first[node], second[node] = sounds[:2]
        elif spelling.isascii() and spelling != "'":
            single[keys[0]] = sounds[0]
            if sounds[1]:
                doubles[keys[0]] = sounds[1]
    return _Trie(bytes(single), doubles, roots.ravel(), children, first, second)


def _longest_spellings(keys: Bytes, trie: _Trie) -> tuple[Indices, Indices, Bytes]:
    """The place, length and node of each spelling of several keys, taken from left to right."""
    roots = trie.roots.take(pair_codes(keys))
    places = np.flatnonzero(roots != 0)
    nodes = roots.take(places)
    lengths = np.full(len(places), 2)
    if not trie.children.any():
        return places, lengths, nodes  # such pairs (kh, ai) cannot overlap

    walking, reached, length = np.arange(len(places)), nodes, 2
    while len(walking):
        reached = trie.children[reached, neighbours(keys, places[walking], length)]
        walking, reached, length = walking[reached > 0], reached[reached > 0], length + 1
        complete = trie.first[reached] > 0
        nodes[walking[complete]], lengths[walking[complete]] = reached[complete], length
    complete = trie.first[nodes] > 0
    places, lengths, nodes = places[complete], lengths[complete], nodes[complete]

    # A spelling loses to an earlier one that overlaps it, unless that one has lost itself.
    # After an odd number of rounds no two winners overlap, even in an endless aaaa.
    wins = np.ones(len(places), np.bool_)
    for _ in range(2 * _MOST_OVERLAPS + 1):
        free = np.maximum.accumulate((places + lengths) * wins)[:-1] <= places[1:]
        if np.array_equal(free, wins[1:]):
            break
        wins[1:] = free
    return places[wins], lengths[wins], nodes[wins]


def _read_indic(glyphs: Glyphs, values: Bytes, seconds: Bytes, ends: Offsets) -> None:
    """Supply the inherent a, and join the parts of a vowel."""
    kinds = glyphs.kinds
    is_sign = kinds == GlyphKind.VOWEL_SIGN.value
    inherent = kinds == GlyphKind.CONSONANT.value
    inherent[:-1] &= ~is_sign[1:]
    seconds[inherent] = ord("a")

    signs = np.flatnonzero(is_sign)
    parts = signs[_IS_VOWEL[neighbours(values, signs, -1)] & (neighbours(kinds, signs, -1) > 0)]
    if len(parts):
        follows_part = np.append(False, np.diff(parts) == 1)
        owners = np.maximum.accumulate(np.where(follows_part, 0, parts - 1))
        g.compose(values, owners, values[parts], _two_part_vowels())
        np.maximum.at(ends, owners, ends[parts])
        values[parts] = _ABSORBED


def _read_stand_ins(glyphs: Glyphs, values: Bytes) -> None:
    """Read a colon after an Indic vowel as a visarga, and a Latin s as an avagraha."""
    kinds = glyphs.kinds

    def after_vowel(indices: Indices) -> Indices:
        before = neighbours(kinds, indices, -1)
        vowel = (before > GlyphKind.INDIC.value) | _IS_VOWEL[neighbours(values, indices, -1)]
        return indices[(before > 0) & vowel]

    if len(colons := np.flatnonzero(glyphs.keys == ord(":"))):
        colons = after_vowel(colons)
        values[colons] = np.where(neighbours(kinds, colons, 1) > 0, ord("H"), ord(COLON_VISARGA))
    if len(esses := np.flatnonzero((glyphs.keys == ord("s")) | (glyphs.keys == ord("S")))):
        esses = esses[neighbours(kinds, esses, 1) > 0]
        spaced = esses[neighbours(values, esses, -1) == ord(" ")]
        values[after_vowel(esses)] = values[after_vowel(spaced - 1) + 1] = ord("'")


@cache
def _two_part_vowels() -> Bytes:
    table = np.repeat(np.arange(256, dtype=np.uint8)[:, None], 256, axis=1)
    table[ord("a")] = np.arange(256)  # अ with any sign is that vowel
    for parts, vowel in _TWO_PART_VOWELS.items():
        table[ord(parts[0]), ord(parts[1])] = ord(vowel)
    return table


def _expand(symbols: Symbols, seconds: Bytes) -> Symbols:
    """Drop what was absorbed, and give each second sound an entry with the span of its first."""
    present = symbols.values != _ABSORBED
    if seconds.any():
        slots = np.flatnonzero(np.column_stack([present, present & (seconds != 0)]))
        values = np.column_stack([symbols.values, seconds]).take(slots)
        sources = slots >> 1
    else:
        sources = np.flatnonzero(present)
        values = symbols.values.take(sources)
    return Symbols(values, symbols.starts.take(sources), symbols.ends.take(sources))


def _settle_dotted_l(values: Bytes) -> None:
    """ḷ is the consonant beside a vowel (īḷe, mīḷhuṣe), and otherwise the vowel (kḷpta)."""
    places = np.flatnonzero(values == g.DOTTED_L - FIXED)
    if len(places):
        before, after = neighbours(values, places, -1), neighbours(values, places, 1)
        consonant = _IS_VOWEL[after] | (_IS_VOWEL[before] & member_table("hyv")[after])
        values[places] = np.where(consonant, ord("L"), ord("x"))
