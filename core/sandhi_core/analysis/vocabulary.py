"""Weighted word forms in a trie, and a model of the letters of words that are not among them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.junctions import masks_by_state
from sandhi_core.analysis.weights import (
    LINK_AFTER,
    LONG_NOUN,
    MOST_DISCOUNTED,
    SIMPLE_NOUN,
    Link,
)
from sandhi_core.analysis.word_ends import FINALS, UNUSUAL, final_of
from sandhi_core.arrays import Bits, Bytes, Flags, Floats, Ints, bounds, firsts, totals
from sandhi_core.index.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_COUNT,
    CODE_MASK,
    EDGE_LETTER,
    LETTERS,
    NASALS,
    STOPS,
    decode,
    encode,
    folding_table,
    letter_table,
)
from sandhi_core.index.trie import Trie, build_trie
from sandhi_core.lexicon import Kind

FINAL_COUNT = 32
_NASAL, _STOP = letter_table(NASALS), letter_table(STOPS)
_CONSONANT = letter_table(LETTERS[AVAGRAHA + 1 :])
_UNASPIRATED = folding_table(*(STOPS[n : n + 2] for n in range(0, len(STOPS), 2)))
ONE_SPELLING = folding_table(f"vb{B_OR_V}")
_M, _A, _C, _T, _V, _R, _N, _LABIAL_M = encode("MACtvrnm")
_KIND_COUNT = len(Kind)


class Parted(NamedTuple):
    """Words taken apart. `bodies` has each word up to its final, folded, and then an edge."""

    bodies: Bytes
    finals: Ints
    kinds: Ints
    weights: Floats


class Vocabulary(NamedTuple):
    """The trie holds each word without its final. A state's entries add the finals."""

    trie: Trie
    bounds: Ints
    finals_of_state: Bits
    final: Bytes
    kind: Bytes
    weight: Floats


class Spelling(NamedTuple):
    """What Sanskrit words look like. The last two are indexed by `letter_pairs`."""

    initial: Floats
    next_letter: Floats
    ending: Floats  # by pair, final and link (free or compound)


def folded(symbols: Bytes) -> tuple[Bytes, Flags]:
    """Letter codes with one spelling for nasals, and which letters only repeat the next."""
    codes = symbols & CODE_MASK
    this, following = codes[:-1], codes[1:]
    double = _CONSONANT[this] & ((this == following) | (this == _UNASPIRATED[following]))
    idle = np.zeros(len(codes), np.bool_)
    idle[:-1] = double & (following == _C)
    idle[1:-1] |= double[1:] & _CONSONANT[this[:-1]]
    idle[:-2] |= double[:-1] & (this[:-1] == _T) & ((codes[2:] == _V) | (codes[2:] == _R))
    idle[1:] |= (following == AVAGRAHA) & (this == _A)
    spelled = ONE_SPELLING[codes]
    before_nasal = double & ((this == _N) | (this == _LABIAL_M))
    spelled[:-1][(_NASAL[this] & _STOP[following]) | before_nasal] = _M
    return spelled, idle


def letter_pairs(codes: Bytes) -> Ints:
    """For each position, a number for the two letters before it."""
    pairs = np.zeros(len(codes), np.intp)
    pairs[1:] = codes[:-1]
    pairs[2:] += codes[:-2].astype(np.intp) * CODE_COUNT
    return pairs


def parted(words: Iterable[tuple[str, int, float]]) -> Parted:
    """From (form, kind, weight). Forms with an unusual final are left out."""
    forms, finals, kinds, weights = [], [], [], []
    for form, kind, weight in words:
        if (final := final_of(form)) != UNUSUAL:
            forms.append(form)
            finals.append(final)
            kinds.append(kind)
            weights.append(weight)
    codes, idle = folded(encode(EDGE_LETTER.join(forms) + EDGE_LETTER))
    edges = np.flatnonzero(codes == 0)
    lengths = np.array([len(final.letters) for final in FINALS])[finals]
    idle[edges - 1] = idle[edges - lengths] = True
    return Parted(codes[~idle], np.array(finals), np.fromiter(kinds, np.intp), np.array(weights))


def build_vocabulary(words: Parted) -> Vocabulary:
    """The weights of a repeated form are added."""
    bodies, finals, kinds, _ = words
    weights = words.weights * _discounts(words)
    trie, states = build_trie(decode(bodies).split(EDGE_LETTER)[:-1])
    keys = (states * FINAL_COUNT + finals) * _KIND_COUNT + kinds
    order = np.argsort(keys)
    heads = np.flatnonzero(firsts(keys[order]))
    chosen = order[heads]
    return Vocabulary(
        trie,
        bounds(states[chosen], trie.size).astype(np.int32),
        masks_by_state(states[chosen], finals[chosen], trie.size),
        finals[chosen].astype(np.uint8),
        kinds[chosen].astype(np.uint8),
        np.add.reduceat(weights[order], heads).astype(np.float32),
    )


def build_spelling(words: Parted) -> Spelling:
    """Letter trigrams of the open classes. Frequent words count for little more than rare ones."""
    bodies, finals, kinds, weights = words
    weights = np.sqrt(weights) * np.isin(kinds, (Kind.NOUN, Kind.STEM, Kind.VERB))
    weights /= weights.mean()
    is_end = bodies == 0
    is_start = np.roll(is_end, 1)
    weight_at = weights[np.cumsum(is_start) - 1]
    pairs, inside = letter_pairs(bodies), ~is_end & ~is_start
    outcomes = bodies.astype(np.intp)
    outcomes[is_end] = CODE_COUNT + finals * 2 + (LINK_AFTER[kinds] == Link.COMPOUND)
    width, counted = CODE_COUNT + 2 * FINAL_COUNT, inside | is_end
    counts = totals(
        (pairs * width + outcomes)[counted], weight_at[counted], CODE_COUNT**2 * width
    ).reshape(CODE_COUNT, CODE_COUNT, width)
    anywhere = _smoothed(counts.sum((0, 1)), np.full(width, 1 / width))
    chances = _smoothed(counts, _smoothed(counts.sum(0), anywhere)).reshape(-1, width)
    initials = totals(bodies[is_start], weights, CODE_COUNT) + 1
    return Spelling(
        initials / initials.sum(),
        chances[:, :CODE_COUNT].astype(np.float32).ravel(),
        chances[:, CODE_COUNT:].astype(np.float32).ravel(),
    )


def _discounts(words: Parted) -> Floats:
    """A long noun is often a compound, and its members should be found in it: brahma-loka."""
    lengths = np.diff(np.flatnonzero(words.bodies == 0), prepend=-1) - 1
    discounts = LONG_NOUN ** np.clip(lengths - SIMPLE_NOUN, 0, MOST_DISCOUNTED)
    return np.where(np.isin(words.kinds, (Kind.NOUN, Kind.STEM)), discounts, 1)


def _smoothed(counts: Floats, fallback: Floats, trust: float = 30) -> Floats:
    smoothed: Floats = (counts + trust * fallback) / (counts.sum(-1, keepdims=True) + trust)
    return smoothed
