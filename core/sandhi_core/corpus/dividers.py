"""The joined copy: the letters around each divider of a stream, with its sandhi applied.

For "sa tapaḥ-vanaṃ gataḥ" the copy has "sa tapo-vanaṃ gataḥ", in which a search finds tapovanam
as it finds any word. Where sandhi has several outcomes, the letters are copied once for each:
punaḥ-janma as puno-janma, and again as punar-janma. Most texts have no divider, and so no copy.
"""

from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Ints, Rows, spread
from sandhi_core.corpus.symbols import (
    CODE_COUNT,
    CODE_MASK,
    EDGE,
    FIRST_SOFT,
    FIRST_SPACED,
    LETTERS,
    PADDING,
    encode,
)
from sandhi_core.grammar.dividers import AS_WRITTEN, MOST_JOININGS, Joining, joinings

REACH = 40  # letters that are copied on either side of a divider

#: A divider's place in the stream, the letters that sandhi changes there, and theirs in the copy.
DIVIDER = np.dtype([(name, "i4") for name in ("place", "start", "stop", "copy_start", "copy_stop")])


class JoinedCopy(NamedTuple):
    symbols: Bytes
    dividers: Rows  # in the order of the copy, whose positions count from the padding before it


def joined_copy(symbols: Bytes) -> JoinedCopy:
    """The stream must be padded."""
    places = np.flatnonzero(symbols - np.uint8(FIRST_SOFT) < FIRST_SPACED - FIRST_SOFT)
    around = symbols[places[:, None] + np.arange(-2, 2)] & np.uint8(CODE_MASK)
    keys, kinds = np.unique(around.view(np.uint32).ravel(), return_inverse=True)
    spelled = ["".join(LETTERS[code] for code in key) for key in keys.view("4u1").tolist()]
    choices = [joinings(letters[:2], letters[2:]) for letters in spelled]
    copies, dividers, length = [], [], PADDING
    for turn in range(MOST_JOININGS):
        chosen = [own[turn] if turn < len(own) else own[0] for own in choices]
        is_new = np.array([turn < len(own) for own in choices], np.bool_)
        copy, changed = _copied(symbols, places, kinds, chosen, is_new)
        changed["copy_start"] += length
        changed["copy_stop"] += length
        copies.append(copy)
        dividers.append(changed)
        length += len(copy)
    return JoinedCopy(np.concatenate(copies), np.concatenate(dividers))


def _copied(
    symbols: Bytes, places: Ints, kinds: Ints, chosen: list[Joining], is_new: Flags
) -> JoinedCopy:
    """One turn's copy. `chosen` has a joining for each kind of divider, and some kinds are new."""
    changes = np.array([joining != AS_WRITTEN for joining in chosen], np.bool_)[kinds]
    places, kinds = places[changes], kinds[changes]
    cuts = np.array([(j.cut_left, j.cut_right) for j in chosen], np.intp).reshape(-1, 2)
    starts, stops = places - cuts[kinds, 0], places + cuts[kinds, 1]
    is_kept = _is_near(places, places[is_new[kinds]])
    is_kept[1:] &= starts[1:] >= stops[:-1]  # the ā of upa-ā-ita can merge only once
    places, kinds, starts, stops = (own[is_kept] for own in (places, kinds, starts, stops))
    if not len(places):
        return JoinedCopy(symbols[:0], np.empty(0, DIVIDER))

    # Each divider gives four pieces: the letters before it, the new ones, those after, and a pad.
    is_last = np.append(starts[1:] - stops[:-1] > 2 * REACH, True)
    firsts = np.where(np.roll(is_last, 1), np.maximum(starts - REACH, 0), starts)
    lasts = np.where(is_last, np.minimum(stops + REACH, len(symbols)), np.roll(starts, -1))
    new = [_symbols_of(joining) for joining in chosen]
    bounds = len(symbols) + np.cumsum([0, *map(len, new)])
    source = np.concatenate([symbols, *new, np.full(PADDING, EDGE, np.uint8)])
    pad = np.full(len(places), bounds[-1])
    piece_starts = np.stack((firsts, bounds[kinds], stops, pad), 1).ravel()
    piece_stops = np.stack((starts, bounds[kinds + 1], lasts, pad + PADDING * is_last), 1).ravel()
    copy = source[spread(piece_starts, piece_stops)[1]]
    ends = np.cumsum(piece_stops - piece_starts)
    dividers = np.empty(len(places), DIVIDER)
    dividers["place"], dividers["start"], dividers["stop"] = places, starts, stops
    dividers["copy_start"], dividers["copy_stop"] = ends[0::4], ends[1::4]
    # The first new letter takes over the break before the one that it replaces.
    is_replaced = (starts < places) & (ends[0::4] < ends[1::4])
    copy[ends[0::4][is_replaced]] |= symbols[starts[is_replaced]] // CODE_COUNT * CODE_COUNT
    # Where the letters after it have merged, the divider stands before the next.
    following = ends[1::4][np.array([not joining.right for joining in chosen])[kinds]]
    copy[following[copy[following] < FIRST_SOFT]] |= FIRST_SOFT
    return JoinedCopy(copy, dividers)


def _is_near(places: Ints, others: Ints) -> Flags:
    near: Flags = others.searchsorted(places - REACH) < others.searchsorted(places + REACH)
    return near


def _symbols_of(joining: Joining) -> Bytes:
    symbols = encode(joining.left + joining.right).copy()
    symbols[len(joining.left) :][:1] |= FIRST_SOFT
    return symbols
