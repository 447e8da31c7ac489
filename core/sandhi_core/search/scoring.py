"""Turns readings into hits, each with the tier that the analysis of its line gives it. A kernel.

In "vana iti", a search for the stem vana has the readings vane and vanaḥ at one start. The analysis
gives them 0.7 and 0.25, so there is one hit, with the form of vane and the probability 0.95.
"""

from typing import Annotated

from sandhi_core.analysis.lemmas import UNKNOWN_LEMMA
from sandhi_core.analysis.pruning import LEAST_KEPT
from sandhi_core.analysis.table import PROBABILITY_STEPS, WordTable
from sandhi_core.arrays import (
    Bytes,
    Flags,
    Int32s,
    Row,
    Rows,
)
from sandhi_core.corpus.symbols import FIRST_SOFT, FIRST_SPACED, LETTERS
from sandhi_core.kernels import inline, kernel, signed
from sandhi_core.kernels.searching import place_in
from sandhi_core.search.hits import HIT, Tier
from sandhi_core.search.matching.automaton import READING
from sandhi_core.search.matching.matcher import HEAD_SHIFT
from sandhi_core.search.targets import (
    ANY_FINAL,
    BY_BOUNDARIES,
    BY_KEY,
    LIKELY,
    OPEN_REACH,
    SAME_FINAL,
    SURE,
    Targets,
)

_COLON = FIRST_SOFT + LETTERS.index("H")  # after an Indic word: a visarga, or only punctuation
_CERTAIN = 0.9
# What a sketch settles: half of what the network may be given, and all but that.
_SETTLED_OUT, _SETTLED_IN = LEAST_KEPT / 2.1, 1 - LEAST_KEPT / 2.1
_NEGLIGIBLE = 0.02
_POSSIBLE = int(Tier.POSSIBLE)


@kernel
def score(
    targets: Targets,
    symbols: Bytes,
    readings: Annotated[Rows, READING],
    words: WordTable,
    is_ranked: int,
    text_stops: Int32s,
    is_spaced: Flags,
    hits: Annotated[Rows, HIT],
) -> int:
    """The number of hits. Unless `is_ranked`, a hit between breaks is sure and any other likely."""
    count = text = stop = row = 0
    reach = _reach(targets)
    while stop < len(readings):
        first, start = stop, readings[stop]["start"]
        while text_stops[text] <= start:
            text += 1
        row = _first_row(words, row, start - reach)
        best, most, total = -1, 0.0, 0.0
        stop = _end_of_place(targets, readings, first)
        for number in range(first, stop):
            reading = readings[number]
            is_fused = (
                targets.is_fused_head[reading["head"]] or targets.is_fused_tail[reading["tail"]]
            )
            if is_fused and is_spaced[text]:
                continue
            if is_ranked:
                own = _probability(targets, symbols, reading, words, row)
                own = min(own, SURE) * (own >= _NEGLIGIBLE)  # so that a sketch gives the same
            else:
                own = SURE if min(symbols[start], symbols[reading["end"]]) >= FIRST_SOFT else LIKELY
            is_summed = is_ranked and targets.method[reading["word"]] == BY_KEY
            if is_summed and not _repeats_a_key(targets, readings, first, number):
                total += own
            if own < LIKELY and _is_verbatim(targets, symbols, reading):
                own = max(own, LIKELY * (_as_another_word(targets, reading, words, row) < _CERTAIN))
            if best < 0 or own > most or (own == most and _is_plainer(reading, readings[best])):
                best, most = number, own
        if best >= 0:
            hit, reading, total = hits[count], readings[best], max(total, most)
            count += 1
            hit["text"], hit["start"], hit["end"] = text, reading["start"], reading["end"]
            form = targets.first_form[reading["word"]] + reading["tail"]
            hit["form"] = (signed(reading["head"]) << HEAD_SHIFT) + form
            hit["tier"] = _POSSIBLE - signed(total >= LIKELY) - signed(total >= SURE)
    return count


@kernel
def find_doubts(
    targets: Targets,
    symbols: Bytes,
    readings: Annotated[Rows, READING],
    sketch: WordTable,
    doubts: Flags,
) -> int:
    """Mark the readings that a full analysis might judge otherwise than its sketch does."""
    row, reach = 0, _reach(targets)
    for number in range(len(readings)):
        reading = readings[number]
        row = _first_row(sketch, row, reading["start"] - reach)
        own = _probability(targets, symbols, reading, sketch, row)
        is_out = own < _SETTLED_OUT and not _is_verbatim(targets, symbols, reading)
        doubts[number] = not (is_out or own > _SETTLED_IN)
    return 0


@inline
def _reach(targets: Targets) -> int:
    """How far before a reading its words may start."""
    reach = 1
    for is_open in targets.is_open_head:
        reach = max(reach, OPEN_REACH * is_open)
    return reach


@kernel
def end_of_places(targets: Targets, readings: Annotated[Rows, READING], least: int) -> int:
    """How many readings to take, if at least so many are wanted and each hit is to be whole."""
    stop = 0
    while stop < min(least, len(readings)):
        stop = _end_of_place(targets, readings, stop)
    return stop


@inline
def _end_of_place(targets: Targets, readings: Rows, first: int) -> int:
    """Readings at one start are one hit, and so are a stem's that overlap: vadhīt in avadhīt."""
    stop, until = first + 1, readings[first]["end"]
    while stop < len(readings):
        start = readings[stop]["start"]
        if start != readings[stop - 1]["start"] and not (targets.is_stem and start < until - 1):
            break
        stop, until = stop + 1, min(until, readings[stop]["end"])
    return stop


@inline
def _first_row(words: WordTable, low: int, position: int) -> int:
    """The first row from `low` on that starts at the position or later."""
    reach = 8
    while low + reach < len(words.start) and words.start[low + reach] < position:
        low, reach = low + reach, 2 * reach
    high = min(low + reach, len(words.start))
    while low < high:
        middle = (low + high) // 2
        if words.start[middle] < position:
            low = middle + 1
        else:
            high = middle
    return low


@inline
def _probability(
    targets: Targets, symbols: Bytes, reading: Row, words: WordTable, row: int
) -> float:
    """It may look only at rows that `search/ranking.py` has had analysed."""
    start, end, word = reading["start"], reading["end"], reading["word"]
    is_open_start, is_open_end = (
        targets.is_open_head[reading["head"]],
        targets.is_open_tail[reading["tail"]],
    )
    if targets.is_bare_stem[reading["tail"]]:
        return 0.0
    lowest = start - (OPEN_REACH if is_open_start else signed(symbols[start] < FIRST_SPACED))
    by_key = by_span = begins = ends = as_first = as_member = as_last = 0.0
    final = targets.final[word]
    as_inner_word = 0.0  # where a compound would have a member
    while row < len(words.start) and words.start[row] < end:
        own_start, word_type = words.start[row], words.types[words.type[row]]
        own_end, own = own_start + words.length[row], words.probability[row] / PROBABILITY_STEPS
        if own_start >= lowest:
            by_key += own * _is_the_word(targets, word, start, words, row)
            begins += own * (own_start == start)
            has_its_final = final == ANY_FINAL or final == SAME_FINAL[word_type["final"]]
            ends += own * (own_end == end and (has_its_final or not is_open_start))
            by_span += own * (own_start == start and own_end == end)
            if own_start == start and own_end < end:
                as_first += own
                as_member += own * word_type["is_member"]
            elif own_start > start and own_end == end:
                as_last += own * has_its_final
            elif own_start > start and own_end < end and not word_type["is_member"]:
                as_inner_word = max(as_inner_word, own)
        row += 1
    if is_open_start or is_open_end or targets.method[word] == BY_BOUNDARIES:
        return min(1.0 if is_open_start else begins, 1.0 if is_open_end else ends)
    divided = targets.as_members[word] * min(as_member, as_last, 1 - as_inner_word)
    if targets.as_words[word] and not _has_a_space(symbols, start, end):
        divided = max(divided, targets.as_words[word] * min(as_first, as_last))
    whole = by_key if targets.method[word] == BY_KEY else by_span
    probability: float = whole + divided
    return probability


@inline
def _is_the_word(targets: Targets, word: int, start: int, words: WordTable, row: int) -> bool:
    """Whether a row is a word of the query, at the start of a match.

    An unknown word may have any lemma. gata is a stem, though the analysis takes it from gam.
    """
    word_type = words.types[words.type[row]]
    if abs(words.start[row] - start) > 1 or word_type["key"] != targets.key[word]:
        return False
    if not targets.is_stem or word_type["lemma"] == UNKNOWN_LEMMA:
        return True
    if targets.takes_participles and word_type["is_participle"]:
        return True
    return place_in(targets.lemmas, word_type["lemma"]) >= 0


@kernel
def find_support(targets: Targets, word: int, start: int, words: WordTable, rows: Int32s) -> int:
    """List the rows that made a hit the word that it is, and give their number."""
    count, row = 0, _first_row(words, 0, start - 1)
    while row < len(words.start) and words.start[row] <= start + 1:
        if _is_the_word(targets, word, start, words, row):
            rows[count] = row
            count += 1
        row += 1
    return count


@inline
def _as_another_word(targets: Targets, reading: Row, words: WordTable, row: int) -> float:
    """How probably these very letters are a known word of another lemma, as na is naḥ."""
    probability = 0.0
    while row < len(words.start) and words.start[row] <= reading["start"] and len(targets.lemmas):
        lemma, start = words.types[words.type[row]]["lemma"], words.start[row]
        is_there = start == reading["start"] and start + words.length[row] == reading["end"]
        if is_there and lemma != UNKNOWN_LEMMA and place_in(targets.lemmas, lemma) < 0:
            probability += words.probability[row] / PROBABILITY_STEPS
        row += 1
    return probability


@inline
def _has_a_space(symbols: Bytes, start: int, end: int) -> bool:
    for position in range(start + 1, end):  # noqa: SIM110
        if symbols[position] >= FIRST_SPACED:
            return True
    return False


@inline
def _is_verbatim(targets: Targets, symbols: Bytes, reading: Row) -> bool:
    """What an ordinary search for a word would show is hidden only if it is surely another."""
    after = symbols[reading["end"]]
    is_verbatim: bool = (
        not targets.is_stem
        and targets.is_plain_head[reading["head"]]
        and targets.is_plain_tail[reading["tail"]]
        and symbols[reading["start"]] >= FIRST_SPACED
        and (after >= FIRST_SPACED or after == _COLON)
    )
    return is_verbatim


@inline
def _repeats_a_key(targets: Targets, readings: Rows, first: int, number: int) -> bool:
    for earlier in range(first, number):
        if targets.key[readings[earlier]["word"]] == targets.key[readings[number]["word"]]:
            return True
    return False


@inline
def _is_plainer(reading: Row, other: Row) -> bool:
    """Of two that are as probable: the longer, and then that of the query's earlier word."""
    longer_by = reading["end"] - reading["start"] - (other["end"] - other["start"])
    return bool(longer_by > 0 or (longer_by == 0 and reading["word"] < other["word"]))
