"""The kernel that finds seeds in the folded letters, and extends each to a stretch.

The query "tatradevatAh" and the text "sarvadevatAh" share the seed "devatA". Going outwards, a
letter that agrees scores 1, and a gap of n letters costs n + 1. The stretch ends where its score
was highest: here it is "adevatAh". A diagonal is a position in the text less that in the query.
"""

from typing import Annotated, NamedTuple

from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Flags,
    Int32s,
    Int64s,
    Ints,
    UInt16s,
)
from sandhi_core.kernels import inline, kernel, signed, unsigned

LONGEST_STRETCH = 800  # letters, or somewhat more; a longer run comes as several
MOST_REPEATS = 64  # places of one seed in the query that are listed
_TRIES_AT_ONCE = 50_000
_NEAR, _FAR = 3, 30  # the longest gap, at first and once a stretch is promising
_PROMISING = 15
_RESUMING_RUN = 14  # letters, which hold a seed wherever they stand


class Seeds(NamedTuple):
    letters: Bytes  # the query, folded
    length: int
    multiplier: int  # of the hash; it also pushes out the letters before the seed
    shift: int
    heads: Int32s  # for each hash, the last seed that has it, or else -1
    earlier: Int32s  # for each seed, the one before it with the same hash
    is_listed: Flags  # for each seed


@kernel
def find_stretches(
    seeds: Seeds,
    text: Bytes,
    pairs: UInt16s,
    start: int,
    stop: int,
    least: int,
    reached: Int32s,
    resume: Int64s,
    found: Annotated[Int64s, Dimensions(2)],
) -> int:
    """Fill `found` with stretches that score at least `least`, and give their number.

    `pairs` is the text by two letters, for only seeds at even positions are looked up. `reached`
    has, for each diagonal, the end of the last stretch on it. The kernel pauses after a moment's
    work, so that it can be stopped, and `resume` has the pair and the key to go on from.
    """
    count, heads, multiplier, shift = 0, seeds.heads, seeds.multiplier, seeds.shift
    query, mask, key, tries = seeds.letters, len(reached) - 1, signed(resume[1]), 0
    for place in range(signed(resume[0]), stop // 2):
        pair = signed(pairs[unsigned(place)])
        key = key << 12 | (pair & 63) << 6 | pair >> 8
        q = signed(heads[unsigned(key * multiplier) >> unsigned(shift)])
        if q < 0:
            continue
        t = 2 * place + 2 - seeds.length
        while q >= 0:
            tries += 1
            if t >= start and _run(query, q, text, t, 1, seeds.length) == seeds.length:
                first = max(signed(reached[(t - q) & mask]), start)
                is_tried = (
                    min(q, t - first) >= 2
                    and seeds.is_listed[q - 2]
                    and _run(query, q - 1, text, t - 1, -1, 2) == 2
                )
                if t >= first and not is_tried:
                    count += _try_seed(query, q, text, t, first, stop, least, reached, found[count])
            q = signed(seeds.earlier[q])
        if tries > _TRIES_AT_ONCE or count + MOST_REPEATS > len(found):
            resume[0], resume[1] = place + 1, key
            return count
    resume[0] = stop // 2
    return count


@inline
def _try_seed(
    query: Bytes,
    q: int,
    text: Bytes,
    t: int,
    start: int,
    stop: int,
    least: int,
    reached: Ints,
    row: Ints,
) -> int:
    """1 if it gives a stretch, which is then in `row`."""
    for gap in (_NEAR, _FAR):
        before = _extend(query, q - 1, q, text, t - 1, t - start, -1, gap)
        after = _extend(query, q, len(query) - q, text, t, stop - t, 1, gap)
        score = before[0] + after[0]
        if score < _PROMISING:
            break
    if score < least:
        return 0
    row[0], row[1], row[2], row[3] = q - before[1], q + after[1], t - before[2], t + after[2]
    row[4] = score
    for drift in range(min(after[3], -before[4]), max(after[4], -before[3]) + 1):
        reached[(t - q + drift) & (len(reached) - 1)] = t + after[2]
    return 1


@inline
def _extend(
    query: Bytes, q: int, q_room: int, text: Bytes, t: int, t_room: int, step: int, gap: int
) -> tuple[int, int, int, int, int]:
    """The best score one way, its letters of query and text, and its least and greatest drift."""
    score = i = j = low = high = 0
    best = 0, 0, 0, 0, 0
    while score >= best[0] - gap - _NEAR:
        room = min(q_room - i, t_room - j, LONGEST_STRETCH)
        run = _run(query, q + step * i, text, t + step * j, step, room)
        is_cut = run > 2 * _RESUMING_RUN and i + run >= LONGEST_STRETCH
        if is_cut:
            run -= _RESUMING_RUN
        score, i, j = score + run, i + run, j + run
        if score > best[0]:
            best = score, i, j, low, high
        if is_cut or i >= 2 * LONGEST_STRETCH:
            break
        di, dj = _gap(query, q + step * i, q_room - i, text, t + step * j, t_room - j, step, gap)
        if di < 0:
            break
        score, i, j = score - max(di, dj) - 1, i + di, j + dj
        low, high = min(low, j - i), max(high, j - i)
    return best


@inline
def _gap(
    query: Bytes, q: int, q_room: int, text: Bytes, t: int, t_room: int, step: int, most: int
) -> tuple[int, int]:
    """The fewest letters of each to pass over so that they agree again, or else -1."""
    for size in range(1, most + 1):
        needed = 3 if size <= _NEAR else 4 if size <= 8 else 6
        for turn in range(2 * size + 1):
            smaller = size - (turn + 1) // 2
            i, j = (size, smaller) if turn & 1 else (smaller, size)
            fits = i + needed <= q_room and j + needed <= t_room
            if fits and _run(query, q + step * i, text, t + step * j, step, needed) == needed:
                return i, j
    return -1, -1


@inline
def _run(query: Bytes, q: int, text: Bytes, t: int, step: int, most: int) -> int:
    run = 0
    while run < most and query[unsigned(q + step * run)] == text[unsigned(t + step * run)]:
        run += 1
    return run
