"""Turns readings into hits, each with the tier that the analysis of its line gives it. A kernel.

In "vana iti", a search for the stem vana has the readings vane and vanaḥ at one start. The analysis
gives them 0.7 and 0.25, so there is one hit, with the form of vane and the probability 0.95.
"""

from typing import Annotated

from sandhi_core.analysis.lemmas import UNKNOWN_LEMMA
from sandhi_core.analysis.table import PROBABILITY_STEPS, WordTable
from sandhi_core.arrays import (
    Bytes,
    Flags,
    Int32s,
    Ints,
    Row,
    Rows,
)
from sandhi_core.corpus.symbols import FIRST_SOFT, FIRST_SPACED, LETTERS
from sandhi_core.kernels import inline, kernel, signed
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
    count = text = number = row = 0
    reach = 1
    for is_open in targets.is_open_head:
        reach = max(reach, OPEN_REACH * is_open)
    while number < len(readings):
        start = readings[number]["start"]
        while text_stops[text] <= start:
            text += 1
        row = _first_row(words, row, start - reach)
        best, most, total, first = -1, 0.0, 0.0, number
        shared_until = readings[number]["end"]
        while number < len(readings) and _is_one_place(
            targets, readings, number, first, shared_until
        ):
            reading = readings[number]
            number, shared_until = number + 1, min(shared_until, reading["end"])
            is_fused = (
                targets.is_fused_head[reading["head"]] or targets.is_fused_tail[reading["tail"]]
            )
            if is_fused and is_spaced[text]:
                continue
            if is_ranked:
                own = _probability(targets, symbols, reading, words, row)
            else:
                own = SURE if min(symbols[start], symbols[reading["end"]]) >= FIRST_SOFT else LIKELY
            is_summed = is_ranked and targets.method[reading["word"]] == BY_KEY
            if is_summed and not _repeats_a_key(targets, readings, first, number - 1):
                total += own
            if own < LIKELY and _is_verbatim(targets, symbols, reading):
                own = max(own, LIKELY * (_as_another_word(targets, reading, words, row) < _CERTAIN))
            if best < 0 or own > most or (own == most and _is_plainer(reading, readings[best])):
                best, most = number - 1, own
        if best >= 0:
            hit, reading, total = hits[count], readings[best], max(total, most)
            count += 1
            hit["text"], hit["start"], hit["end"] = text, reading["start"], reading["end"]
            form = targets.first_form[reading["word"]] + reading["tail"]
            hit["form"] = (signed(reading["head"]) << HEAD_SHIFT) + form
            hit["tier"] = _POSSIBLE - signed(total >= LIKELY) - signed(total >= SURE)
    return count


@inline
def _is_one_place(targets: Targets, readings: Rows, number: int, first: int, until: int) -> bool:
    """With those from `first` on, which all reach to `until`: a root's vadhīt in its avadhīt."""
    start = readings[number]["start"]
    is_same_start = number == first or start == readings[number - 1]["start"]
    return bool(is_same_start or (targets.is_stem and start < until - 1))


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
    is_compound = True
    while row < len(words.start) and words.start[row] < end:
        own_start, word_type = words.start[row], words.types[words.type[row]]
        own_end, own = own_start + words.length[row], words.support[row] / PROBABILITY_STEPS
        if own_start >= lowest:
            by_key += own * _is_the_word(targets, word, start, words, row)
            begins += own * (own_start == start)
            ends += own * (own_end == end)
            by_span += own * (own_start == start and own_end == end)
            if own_start == start and own_end < end:
                as_first += own
                as_member += own * word_type["is_member"]
            elif own_start > start and own_end == end:
                final = targets.final[word]
                as_last += own * (final == ANY_FINAL or final == SAME_FINAL[word_type["final"]])
            elif own_start > start and own_end < end and words.is_chosen[row]:
                is_compound &= word_type["is_member"]
        row += 1
    if is_open_start or is_open_end or targets.method[word] == BY_BOUNDARIES:
        return (1.0 if is_open_start else begins) * (1.0 if is_open_end else ends)
    divided = targets.as_members[word] * as_member * is_compound
    if targets.as_words[word] and not _has_a_space(symbols, start, end):
        divided = max(divided, targets.as_words[word] * as_first)
    whole = by_key if targets.method[word] == BY_KEY else by_span
    probability: float = whole + divided * as_last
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
    return _is_among(targets.lemmas, word_type["lemma"])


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
        if is_there and lemma != UNKNOWN_LEMMA and not _is_among(targets.lemmas, lemma):
            probability += words.support[row] / PROBABILITY_STEPS
        row += 1
    return probability


@inline
def _is_among(lemmas: Ints, wanted: int) -> bool:
    for lemma in lemmas:  # noqa: SIM110 (a kernel has no generators)
        if lemma == wanted:
            return True
    return False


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
