"""Shapes compiled into linked tries, for `walk.py` to follow through a text.

For arjunaḥ, the first trie has the heads a, ā and "". Each leads on to the trie of the bodies,
which has "rjun", and that to the trie of the tails: aḥ, o, aś and so on. A *link* is such a way on
from the state in which a string ends, and says which head, word or tail that string was.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Ints, bounds
from sandhi_core.index.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_COUNT,
    encode,
    folding_table,
)
from sandhi_core.index.trie import Trie, build_trie
from sandhi_core.search.matching.anchor import spelled_starts
from sandhi_core.search.matching.shape import Ending, Extent, Head, Shape, Tail
from sandhi_core.texts import Gap

HEAD, PIECE, WORD, TAIL = range(4)
#: Letters that one spelling may have for another.
ALIKE = folding_table(
    "kK", "gG", "cC", "jJ", "wW", "qQ", "tT", "dD", "pP", f"vbB{B_OR_V}", "nNYRmM", "HSzs"
)
# What counts against a reading, where the letters allow several. A rare edge or an elided a is 1.
NO_BREAK, _BARE_STEM, _FUSED = 4, 8, 16

#: A word at a place in the stream.
READING = np.dtype([(name, "i4") for name in ("start", "end", "head", "word", "tail", "cost")])

_WIDEST_GAP = {Extent.WORD: Gap.SOFT, Extent.LONG_WORD: Gap.SPACE, Extent.PHRASE: Gap.STOP}


class Automaton(NamedTuple):
    trie: Trie
    first_link: Ints  # of each state
    link_kind: Bytes
    link_number: Ints  # of the head, the word or the tail
    link_target: Ints  # the root of the next trie
    head_before: Ints
    head_cost: Bytes
    is_cerebral: Flags
    is_elided: Flags
    widest_gap: Bytes  # that may stand inside each word
    tail_after: Ints  # three masks: for what follows, or else for the next two letters
    tail_cost: Bytes
    may_start: Bytes  # a bit for each three `ALIKE` letters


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
    roots, kinds, numbers, targets = np.array(columns, np.int32)
    trie, states = build_trie(texts, roots, root + 1)
    order = np.argsort(states, kind="stable")
    is_elided = np.array([head.initial == "a" and not head.lead for head in parts.heads])
    automaton = Automaton(
        trie,
        bounds(states[order], trie.size),
        kinds[order].astype(np.uint8),
        numbers[order],
        targets[order],
        _masks([head.before for head in parts.heads]),
        (is_elided + _FUSED * np.array([bool(head.fused) for head in parts.heads])).astype("u1"),
        np.array([head.cerebral for head in parts.heads]),
        is_elided,
        np.array([_WIDEST_GAP[ending.extent] for ending in parts.endings], np.uint8),
        _masks([(tail.after, *tail.pair) for tail in parts.tails]).reshape(-1, 3),
        np.array([_cost(tail) for tail in parts.tails], np.uint8),
        _may_start(shapes),
    )
    return automaton, parts


def _masks(masks: Sequence[int] | Sequence[tuple[int, ...]]) -> Ints:
    return np.array(masks, np.uint64).view(np.int64)


def _cost(tail: Tail) -> int:
    is_rare = all(edge.rare or edge.shared for edge in tail.edges)
    return _FUSED * bool(tail.fused) + (_BARE_STEM if tail.is_bare_stem else is_rare)


def _may_start(shapes: Sequence[Shape]) -> Bytes:
    """Generous: the text may double a letter that the pattern has once, or the other way round."""
    table = np.zeros((CODE_COUNT,) * 3, np.bool_)
    for start in {start for shape in shapes for start in spelled_starts(shape, 3)}:
        codes = ALIKE[encode(start.replace("'", "") or start)].tolist()
        if len(codes) > 1 and codes[0] == codes[1]:
            del codes[1:]
        elif len(codes) > 2 and codes[1] == codes[2]:
            del codes[2:]
        table[tuple(codes)] = True
        if len(codes) > 1:
            table[codes[0], AVAGRAHA] = table[codes[0], codes[1], [AVAGRAHA, codes[1]]] = True
    return np.packbits(table, bitorder="little")
