"""Shapes compiled into linked tries, for `walk.py` to follow through a text.

For arjunaḥ, the first trie has the heads a, ā and "". Each leads on to the trie of the bodies,
which has "rjun", and that to the trie of the tails: aḥ, o, aś and so on. A *link* is such a way on
from the state in which a string ends, and says which head, word or tail that string was.
"""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Flags,
    Int64s,
    Ints,
    UInt32s,
    bounds,
)
from sandhi_core.corpus.symbols import AVAGRAHA, LAST_VOWEL, LETTERS
from sandhi_core.corpus.trie import Trie, build_trie
from sandhi_core.search.matching.prefilter import Prefilter, build_prefilter
from sandhi_core.search.matching.shape import Ending, Extent, Head, Shape, Tail
from sandhi_core.texts import Gap

HEAD, PIECE, WORD, TAIL = range(4)
_CONSONANTS = sum(1 << code for code in range(LAST_VOWEL + 1, len(LETTERS)))
# What counts against a reading, where the letters allow several. A rare edge or an elided a is 1.
NO_BREAK, _BARE_STEM, _FUSED = 4, 8, 16

#: A word at a place in the stream.
READING = np.dtype([(name, "i4") for name in ("start", "end", "head", "word", "tail", "cost")])

_GAVA = "6.1.123"
_WIDEST_GAP = {Extent.WORD: Gap.SOFT, Extent.LONG_WORD: Gap.SPACE, Extent.PHRASE: Gap.STOP}


class Automaton(NamedTuple):
    trie: Trie
    first_link: UInt32s  # of each state
    link_kind: Bytes
    link_number: UInt32s  # of the head, the word or the tail
    link_target: UInt32s  # the root of the next trie
    link_next: Int64s  # a mask of the letters before which it is worth following
    head_before: Int64s
    head_cost: Bytes
    is_cerebral: Flags
    is_elided: Flags
    widest_gap: Bytes  # that may stand inside each word
    tail_after: Annotated[
        Int64s, Dimensions(2)
    ]  # three masks: for what follows, or else for the next two letters
    tail_cost: Bytes
    prefilter: Prefilter


class Parts(NamedTuple):
    """What the automaton's numbers stand for."""

    heads: list[Head]
    endings: list[Ending]
    tails: list[Tail]
    first_tail: list[int]  # of each ending
    shapes: list[Shape]  # likewise


def build_automaton(shapes: Sequence[Shape]) -> tuple[Automaton, Parts]:
    parts = Parts([], [], [], [], [])
    links: list[tuple[str, int, int, int, int]] = []  # the string, its root, kind, number, target
    tail_roots: dict[int, tuple[int, int]] = {}
    root = 0
    for shape in shapes:
        root += 1
        links += [(h.text, 0, HEAD, n, root) for n, h in enumerate(shape.heads, len(parts.heads))]
        parts.heads.extend(shape.heads)
        for piece in shape.inside:
            links += [(text.replace("'", ""), root, PIECE, 0, root + 1) for text in piece]
            root += 1
        bodies = root
        for number, ending in enumerate(shape.endings, len(parts.endings)):
            if id(ending.tails) not in tail_roots:
                root, first = root + 1, len(parts.tails)
                tail_roots[id(ending.tails)] = root, first
                links += [(t.text, root, TAIL, n, 0) for n, t in enumerate(ending.tails, first)]
                parts.tails.extend(ending.tails)
            target, first = tail_roots[id(ending.tails)]
            links.append((ending.body.replace("'", ""), bodies, WORD, number, target))
            parts.first_tail.append(first)
        parts.endings.extend(shape.endings)
        parts.shapes.extend([shape] * len(shape.endings))
    texts, *columns = zip(*links, strict=True)
    roots, kinds, numbers, targets = np.array(columns, np.uint32)  # unsigned indexes faster
    trie, states = build_trie(texts, roots, root + 1)
    order = np.argsort(states, kind="stable")
    is_elided = np.array([head.initial == "a" and not head.lead for head in parts.heads])
    automaton = Automaton(
        trie,
        bounds(states[order], trie.size).astype(np.uint32),
        kinds[order].astype(np.uint8),
        numbers[order],
        targets[order],
        _worth_following(trie, states)[targets[order]],
        _masks([head.before for head in parts.heads]),
        (is_elided + _FUSED * np.array([bool(head.fused) for head in parts.heads])).astype("u1"),
        np.array([head.cerebral for head in parts.heads]),
        is_elided,
        np.array([_WIDEST_GAP[ending.extent] for ending in parts.endings], np.uint8),
        _masks([(tail.after, *tail.pair) for tail in parts.tails]).reshape(-1, 3),
        np.array([_cost(tail) for tail in parts.tails], np.uint8),
        build_prefilter(shapes),
    )
    return automaton, parts


def _worth_following(trie: Trie, ends: Ints) -> Ints:
    """By state. A vowel has no other spelling, so it must be the trie's own next letter."""
    masks = np.where(trie.letters & _CONSONANTS, trie.letters | _CONSONANTS, trie.letters)
    masks[ends] = -1
    return masks | 1 << AVAGRAHA


def _masks(masks: Sequence[int] | Sequence[tuple[int, ...]]) -> Ints:
    return np.array(masks, np.uint64).view(np.int64)


def _cost(tail: Tail) -> int:
    # A merged vowel counts as rare, but gave in gavendra is surer than gav before an e.
    is_rare = all(edge.rare or (edge.shared and _GAVA not in edge.sutras) for edge in tail.edges)
    return _FUSED * bool(tail.fused) + (_BARE_STEM if tail.is_bare_stem else is_rare)
