"""Where a passage begins and ends, given a stretch inside it.

A stretch ends at the last letters that agree: "ramante tatra dev" for a query that goes on with
"atāḥ" and a text that goes on with "ī". The passage takes in what answers to the rest of the query.
"""

from rapidfuzz.distance import Levenshtein

from sandhi_core.arrays import Bytes
from sandhi_core.corpus.symbols import AVAGRAHA, CODE_MASK, EDGE, EDGE_LETTER, FIRST_SOFT, decode

_SLACK = 8  # letters by which the rest may be longer or shorter in the text
_INSIDE_A_WORD = 1.5  # edits; what it costs to end there
_TO_A_BREAK, _TO_A_STOP = 4, 36  # letters
_MOST_UNLIKE = 0.5


def reach(rest: str, stream: Bytes, position: int, step: int) -> int:
    """Where the text's counterpart to `rest` ends, going from a position one way or the other."""
    most = len(rest) + _SLACK
    if step > 0:
        symbols = stream[position : position + most + 1]
        letters, gaps = decode(symbols), symbols.tobytes()
    else:
        symbols = stream[max(position - most, 0) : position + 1][::-1]
        letters, gaps, rest = decode(symbols[1:]), symbols.tobytes(), rest[::-1]
    room = min(len(letters.partition(EDGE_LETTER)[0]), len(gaps) - 1)

    def cost(length: int) -> tuple[float, int]:
        edits = Levenshtein.distance(rest, letters[:length])
        return edits + _INSIDE_A_WORD * (gaps[length] < FIRST_SOFT), abs(length - len(rest))

    length = min(range(min(max(len(rest) - _SLACK, 0), room), room + 1), key=cost)
    return position + step * length


def widened(ours: Bytes, own: int, theirs: Bytes, other: int, step: int) -> tuple[int, int]:
    """An end of a pair in its two streams, moved to our next daṇḍa or line end if that is near.

    A half-verse that differs in its first or last words is thus still given whole.
    """
    stop, their_stop = _next_stop(ours, own, step), _next_stop(theirs, other, step)
    if stop is None or stop == own:
        return own, other
    if their_stop is not None and abs((stop - own) - (their_stop - other)) <= _SLACK:
        return stop, their_stop
    rest = decode(ours[min(own, stop) : max(own, stop)])
    end = reach(rest, theirs, other, step)
    counterpart = decode(theirs[min(other, end) : max(other, end)])
    is_alike = Levenshtein.normalized_distance(rest, counterpart) <= _MOST_UNLIKE
    return (stop, end) if is_alike else (own, other)


def _next_stop(stream: Bytes, position: int, step: int) -> int | None:
    symbols = stream[position::step][:_TO_A_STOP].tolist()
    return next((position + step * n for n, symbol in enumerate(symbols) if symbol >= EDGE), None)


def rounded(stream: Bytes, start: int, end: int) -> tuple[int, int]:
    """Each end moved to the nearest break, if one is near."""
    start, end = _nearest_break(stream, start, -1), _nearest_break(stream, end, 1)
    return start, end - int(stream[end - 1] & CODE_MASK == AVAGRAHA)


def _nearest_break(stream: Bytes, position: int, outwards: int) -> int:
    """The padding of a text is a break, so that this never leaves it."""
    for distance in range(_TO_A_BREAK + 1):
        for place in (position + outwards * distance, position - outwards * distance):
            if stream[place] >= FIRST_SOFT:
                return place
    return position
