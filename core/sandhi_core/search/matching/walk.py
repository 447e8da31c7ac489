"""Follows an automaton through a letter stream, from each place where a match may start. A kernel.

At "uktvārjjuno gacchati", a walk from ā takes the head ā, whose mask allows v before it. It passes
over one j as a doubled consonant, and ends with the tail o, whose mask allows g after it.

The walk itself allows the spellings inside a word, which are too many to list: a consonant that is
doubled or not beside another, anusvāra or the class nasal, b for v, ch for ś after a stop, and ṇ
after a distant r. So there may be many *ways* through the automaton. They go through the text side
by side, and those that meet go on as one, which keeps the work linear in the text.
"""

from collections.abc import Iterable
from typing import Annotated

import numpy as np

from sandhi_core.arrays import Bytes, Int64s, Ints, Row, Rows
from sandhi_core.corpus.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_COUNT,
    CODE_MASK,
    EDGE,
    FIRST_SOFT,
    FIRST_SPACED,
    LETTERS,
    letter_mask,
    letter_table,
)
from sandhi_core.corpus.trie_kernel import step
from sandhi_core.grammar import NATVA_TRANSPARENT, NATVA_TRIGGERS
from sandhi_core.grammar.orthography import BEFORE_CHATVA, alike_before, doubles_of
from sandhi_core.kernels import inline, kernel, lowest_bit, signed, unsigned
from sandhi_core.search.matching.automaton import HEAD, NO_BREAK, READING, TAIL, WORD, Automaton
from sandhi_core.search.matching.prefilter import ALIKE, Prefilter
from sandhi_core.texts import Gap

WAY = np.dtype([(name, "u4") for name in ("state", "head", "word", "gap", "owes", "doubles")])
#: The range of starts and the position to go on from, and the number of readings so far.
PROGRESS = np.dtype([(name, "i8") for name in ("range", "position", "count")])
FINISHED, PAUSED, NEEDS_READINGS, NEEDS_WAYS = range(4)

_BREAK = -(1 << 63)  # `BREAK_BIT`, as a signed number
_SOFT, _SPACE = int(Gap.SOFT), int(Gap.SPACE)
_C, _N, _NN = (LETTERS.index(letter) for letter in "CnR")
_N_OR_NN, _SH_OR_CH = letter_mask("nR"), letter_mask("SC")
_IS_CONSONANT = letter_table(LETTERS[AVAGRAHA + 1 :] + "MH")
_LONG_A_OR_AVAGRAHA, _DEPENDS_ON_THE_LEFT = letter_table("A'"), letter_table("nRSC")
_BEFORE_CHATVA = letter_table(BEFORE_CHATVA)
_TRIGGER, _TRANSPARENT = letter_table(NATVA_TRIGGERS), letter_table(NATVA_TRANSPARENT)
_MOST_AT_ONE_START = 256
# Each loop over the text has a limit that no word reaches, so that the work for a start has one.
_MOST_DOUBLES, _LONGEST_LOOK, _FARTHEST_CAUSE = 4, 16, 40  # letters
_NEAR = 4  # letters between the starts of two readings of one occurrence


def _mask(letters: Iterable[str]) -> int:
    return sum(1 << LETTERS.index(letter) for letter in set(letters))


def _stands_for() -> Int64s:
    """By a text's letter and the next, the other letters that a pattern may have there."""
    table = np.zeros((CODE_COUNT, CODE_COUNT), np.int64)
    for column, following in enumerate(LETTERS.replace(B_OR_V, "b")):
        for printed, own in alike_before(following):
            table[LETTERS.index(printed), column] |= _mask(own)
    return table


def _doubles(letter: str) -> int:
    doubles = {double for own in letter.replace(B_OR_V, "bv") for double in doubles_of(own)}
    return letter_mask(doubles)


_ALL = LETTERS.ljust(CODE_COUNT, LETTERS[0])
_ITSELF = np.array([_mask(letter + "bv" * (letter == B_OR_V)) for letter in _ALL])
_STANDS_FOR = _stands_for()
_DOUBLES = np.array([_doubles(letter) for letter in _ALL])


@kernel
def find_readings(
    automaton: Automaton,
    is_loose: int,
    symbols: Bytes,
    firsts: Int64s,
    stops: Int64s,
    most_steps: int,
    progress: Annotated[Rows, PROGRESS],
    ways: Annotated[Rows, WAY],
    readings: Annotated[Rows, READING],
) -> int:
    """Add to the readings, in the order of their starts, and say why that has stopped.

    Unless it is `FINISHED`, another call goes on from where `progress` says.
    """
    done, widest = progress[0], 0
    for gap in automaton.widest_gap:
        widest = max(widest, signed(gap))
    count, position, steps = done["count"], done["position"], 0
    for number in range(done["range"], len(firsts)):
        position = max(position, firsts[number])
        if position >= stops[number]:
            continue
        start = _next_start(automaton.prefilter.trigrams, symbols, position, stops[number])
        while start < stops[number]:
            done["range"], done["position"], done["count"] = number, start, count
            if steps >= most_steps:
                return PAUSED
            is_worth_walking, length = _may_start(automaton.prefilter, symbols, start)
            steps += length
            if is_worth_walking:
                if count + _MOST_AT_ONE_START > len(readings):
                    return NEEDS_READINGS
                count, length = _walk(
                    automaton, is_loose, widest, symbols, start, ways, readings, count
                )
                if length < 0:
                    done["count"] = count
                    return NEEDS_WAYS
                steps += length
            start = _next_start(automaton.prefilter.trigrams, symbols, start + 1, stops[number])
        position = stops[number]
    done["count"] = count
    return FINISHED


@inline
def _next_start(trigrams: Ints, symbols: Bytes, start: int, stop: int) -> int:
    """The first place whose three letters may begin a match, or else `stop`."""
    first, second = signed(symbols[start] & CODE_MASK), signed(symbols[start + 1] & CODE_MASK)
    for at in range(unsigned(start + 2), unsigned(stop + 2)):
        third = signed(symbols[at] & CODE_MASK)
        if trigrams[unsigned(first * CODE_COUNT + second)] & (1 << third):
            return signed(at) - 2
        first, second = second, third
    return stop


@inline
def _may_start(prefilter: Prefilter, symbols: Bytes, start: int) -> tuple[bool, int]:
    """With the number of letters that it has looked at."""
    state, at, last = 0, start, -1
    while state >= 0 and not prefilter.is_whole[unsigned(state)] and at < start + _LONGEST_LOOK:
        letter = signed(ALIKE[symbols[unsigned(at)]])
        if letter == AVAGRAHA and at > start:
            break
        if letter != last:
            state, last = step(prefilter.trie, state, letter), letter
        at += 1
    return state >= 0, at - start


@inline
def _walk(
    automaton: Automaton,
    is_loose: int,
    widest: int,
    symbols: Bytes,
    start: int,
    ways: Rows,
    readings: Rows,
    count: int,
) -> tuple[int, int]:
    """The new number of readings, and that of the steps taken, or -1 if `ways` is too small.

    One half of `ways` lists those that have come to this letter, and the other those that go on to
    the next. A way that `owes` a letter has bent the spelling, and so the word cannot end there.
    Its `doubles` are the consonants that it has passed over or supplied since the last vowel.
    """
    half, most = len(ways) // 2, count + _MOST_AT_ONE_START
    at, first, steps = start, 0, 0
    stop = _go(ways, first, first, 0, 0, 0, 0, 0, 0)
    while first < stop:
        code = symbols[at] & CODE_MASK
        gap_here = _gap_before(symbols, at) if at > start else 0
        next_first = next_stop = half - first
        number = first
        while number < stop:
            way = ways[unsigned(number)]
            number += 1
            state, head, word = signed(way["state"]), signed(way["head"]), signed(way["word"])
            gap, owes, doubles = signed(way["gap"]), signed(way["owes"]), signed(way["doubles"])
            for link in range(automaton.first_link[state], automaton.first_link[state + 1]):
                kind, part = automaton.link_kind[link], signed(automaton.link_number[link])
                if kind == TAIL:
                    fits = not owes and at > start and gap <= automaton.widest_gap[word]
                    if fits and count < most and _fits_right(automaton, symbols, at, part):
                        count = _add(
                            automaton, symbols, start, at, head, word, part, readings, count
                        )
                elif (automaton.link_next[link] >> code & 1) and (
                    kind != HEAD or _fits_left(automaton, symbols, start, part)
                ):
                    target = signed(automaton.link_target[link])
                    own_head = part if kind == HEAD else head
                    own_word = part if kind == WORD else word
                    stop = _go(ways, first, stop, target, own_head, own_word, gap, owes, doubles)
            wanted, gap = automaton.trie.letters[state], max(gap, gap_here)
            if not wanted or gap > widest:
                continue
            next_stop = _read_letter(
                automaton, symbols, start, at, way, gap, ways, next_first, next_stop
            )
            may_double = at > start and doubles < _MOST_DOUBLES
            if (at > start and code == AVAGRAHA) or (
                may_double and _is_spare(symbols, at, is_loose)
            ):
                doubles += code != AVAGRAHA
                next_stop = _go(ways, next_first, next_stop, state, head, word, gap, 1, doubles)
            elif may_double and _DOUBLES[code] & wanted and _may_lack_double(symbols, at, is_loose):
                letters = _DOUBLES[code] & wanted
                while letters:
                    target = step(automaton.trie, state, lowest_bit(letters))
                    letters &= letters - 1
                    stop = _go(ways, first, stop, target, head, word, gap, 1, doubles + 1)
        if max(stop - first, next_stop - next_first) == half:
            return count, -1
        steps += stop - first
        at, first, stop = at + 1, next_first, next_stop
    return count, steps


@inline
def _read_letter(
    automaton: Automaton,
    symbols: Bytes,
    start: int,
    at: int,
    way: Row,
    gap: int,
    ways: Rows,
    first: int,
    stop: int,
) -> int:
    """Take a way on by each letter that the text's may be, as `_go` does."""
    state, head, word = signed(way["state"]), signed(way["head"]), signed(way["word"])
    own, others = _letters_for(symbols, start, at, gap, automaton.trie.letters[state])
    letters, doubles = own | others, signed(way["doubles"]) * _IS_CONSONANT[symbols[at]]
    while letters:
        letter = lowest_bit(letters)
        letters &= letters - 1
        target, is_bent = step(automaton.trie, state, letter), others >> letter & 1
        stop = _go(ways, first, stop, target, head, word, gap, is_bent, doubles)
    return stop


@inline
def _go(
    ways: Rows,
    first: int,
    stop: int,
    state: int,
    head: int,
    word: int,
    gap: int,
    owes: int,
    doubles: int,
) -> int:
    """Add a way to the list from `first` to `stop`, unless it is there. The result is its stop."""
    for number in range(unsigned(first), unsigned(stop)):
        way = ways[number]
        is_alike = way["state"] == state and way["head"] == head and way["word"] == word
        if is_alike and way["gap"] == gap and way["owes"] == owes and way["doubles"] == doubles:
            return stop
    if stop - first == len(ways) // 2:
        return stop
    way = ways[unsigned(stop)]
    way["state"], way["head"], way["word"] = state, head, word
    way["gap"], way["owes"], way["doubles"] = gap, owes, doubles
    return stop + 1


@inline
def _gap_before(symbols: Bytes, at: int) -> int:
    """After ā an avagraha only marks a merged a. Elsewhere it begins a new word or member."""
    gap = signed(symbols[at] // CODE_COUNT)
    if symbols[at] & CODE_MASK == AVAGRAHA and not _LONG_A_OR_AVAGRAHA[symbols[at - 1]]:
        return max(gap, _SPACE)
    return gap


@inline
def _letters_for(symbols: Bytes, start: int, at: int, gap: int, wanted: int) -> tuple[int, int]:
    """Of the wanted letters, those that the text's is, and those that it may be a spelling of."""
    code = symbols[at] & CODE_MASK
    own = _ITSELF[code]
    if at > start and _DEPENDS_ON_THE_LEFT[code]:
        if code in (_N, _NN):  # ṇ may come from the word before, and n be kept after a divider
            is_open = code == _NN or gap == _SOFT
            if is_open and wanted & _N_OR_NN & ~own and _has_cause(symbols, at):
                own = _N_OR_NN
        elif _BEFORE_CHATVA[symbols[at - 1]]:
            own = _SH_OR_CH
    return own & wanted, _STANDS_FOR[code, symbols[at + 1] & CODE_MASK] & wanted & ~own


@inline
def _is_spare(symbols: Bytes, at: int, is_loose: int) -> bool:
    """Whether the letter may only double the next. Between vowels it does not: datta, data."""
    code, following = symbols[at] & CODE_MASK, symbols[at + 1] & CODE_MASK
    if not _DOUBLES[following] >> code & 1:
        return False
    is_in_cluster = _IS_CONSONANT[symbols[at - 1]] or _IS_CONSONANT[symbols[at + 2]]
    return bool(is_loose or is_in_cluster or following == _C)


@inline
def _may_lack_double(symbols: Bytes, at: int, is_loose: int) -> bool:
    code, following = symbols[at] & CODE_MASK, symbols[at + 1] & CODE_MASK
    is_in_cluster = _IS_CONSONANT[symbols[at - 1]] or _IS_CONSONANT[following]
    is_single = not _DOUBLES[following] >> code & 1
    return bool(is_single and (is_loose or is_in_cluster or code == _C))


@inline
def _fits_left(automaton: Automaton, symbols: Bytes, start: int, head: int) -> bool:
    there = 1 << (symbols[start - 1] & CODE_MASK) | _BREAK * (symbols[start] >= FIRST_SOFT)
    if not automaton.head_before[head] & there:
        return False
    if not automaton.is_cerebral[head] or _TRIGGER[symbols[start]] or _TRIGGER[symbols[start + 1]]:
        return True
    return _has_cause(symbols, start)


@inline
def _fits_right(automaton: Automaton, symbols: Bytes, end: int, tail: int) -> bool:
    masks, letter = automaton.tail_after, 1 << (symbols[end] & CODE_MASK)
    if masks[tail, 0] & (letter | _BREAK * (symbols[end] >= FIRST_SOFT)):
        return True
    return bool(masks[tail, 1] & letter) and bool(
        masks[tail, 2] >> (symbols[end + 1] & CODE_MASK) & 1
    )


@inline
def _has_cause(symbols: Bytes, at: int) -> bool:
    """Whether r, ṛ or ṣ stands to the left, with nothing that blocks ṇ.

    It may be in the string before, as a Vedic preverb is: pra ṇayata.
    """
    at -= symbols[at - 1] & CODE_MASK == _NN
    spaces = 0
    for _ in range(_FARTHEST_CAUSE):
        spaces += symbols[at] >= FIRST_SPACED
        if spaces > 1 or symbols[at] >= EDGE:
            break
        at -= 1
        if _TRIGGER[symbols[at]]:
            return True
        if not _TRANSPARENT[symbols[at]]:
            break
    return False


@inline
def _add(
    automaton: Automaton,
    symbols: Bytes,
    start: int,
    end: int,
    head: int,
    word: int,
    tail: int,
    readings: Rows,
    count: int,
) -> int:
    """Of a word's readings with one start or one end, only the plainest is kept.

    One that stops at a break is plainer than one that does not: prahasann iva, tat tvam. And the
    second d of yaddravyam is the next word's, and no double of the first.
    """
    cost = signed(automaton.head_cost[head]) + automaton.tail_cost[tail]
    cost += NO_BREAK * (signed(symbols[start] < FIRST_SOFT) + signed(symbols[end] < FIRST_SOFT))
    start -= automaton.is_elided[head] and symbols[start - 1] & CODE_MASK == AVAGRAHA
    place = count
    while place and readings[place - 1]["start"] + _NEAR >= start:
        place -= 1
        other = readings[place]
        if other["word"] == word and (other["start"] == start or other["end"] == end):
            ends_better = end < other["end"] if tail == other["tail"] else end > other["end"]
            is_better = ends_better or start > other["start"]
            if cost > other["cost"] or (cost == other["cost"] and not is_better):
                return count
            count -= 1
            for later in range(place, count):
                readings[later] = readings[later + 1]
    place = count
    while place and readings[place - 1]["start"] > start:
        readings[place] = readings[place - 1]
        place -= 1
    new = readings[place]
    new["start"], new["end"], new["cost"] = start, end, cost
    new["head"], new["word"], new["tail"] = head, word, tail
    return count + 1
