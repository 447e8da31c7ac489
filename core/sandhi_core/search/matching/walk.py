"""Follows an automaton through a letter stream, from each place where a match may start. A kernel.

At "uktvārjjuno gacchati", a walk from ā takes the head ā, whose mask allows v before it. It passes
over one j as a doubled consonant, and ends with the tail o, whose mask allows g after it.

The walk itself allows the spellings inside a word, which are too many to list: a consonant that is
doubled or not beside another, anusvāra or the class nasal, b for v, and ṇ after a distant r.
"""

from collections.abc import Iterable
from typing import Annotated

import numpy as np

from sandhi_core.arrays import (
    Bytes,
    Int64s,
    Ints,
    Rows,
)
from sandhi_core.corpus.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_COUNT,
    CODE_MASK,
    FIRST_SOFT,
    FIRST_SPACED,
    LETTERS,
    letter_mask,
    letter_table,
)
from sandhi_core.corpus.trie_kernel import step
from sandhi_core.grammar import NATVA_TRANSPARENT, NATVA_TRIGGERS
from sandhi_core.grammar.orthography import alike_before, doubles_of
from sandhi_core.kernels import inline, kernel, lowest_bit, signed, unsigned
from sandhi_core.search.matching.automaton import HEAD, NO_BREAK, READING, TAIL, WORD, Automaton
from sandhi_core.search.matching.prefilter import ALIKE, Prefilter
from sandhi_core.texts import Gap

FRAME = np.dtype([(name, "u4") for name in ("at", "state", "head", "word", "gap", "owes")])

_BREAK = -(1 << 63)  # `BREAK_BIT`, as a signed number
_SPACE = int(Gap.SPACE)
_LONG_A, _C, _N, _NN = (LETTERS.index(letter) for letter in "ACnR")
_IS_CONSONANT = letter_table(LETTERS[AVAGRAHA + 1 :] + "MH")
_TRIGGER, _TRANSPARENT = letter_table(NATVA_TRIGGERS), letter_table(NATVA_TRANSPARENT)
_MOST_AT_ONE_START = 256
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
    progress: Int64s,
    stack: Annotated[Rows, FRAME],
    readings: Annotated[Rows, READING],
) -> int:
    """The number of readings written, in the order of their starts.

    `progress` holds the range and the position to go on from, for when `readings` is full.
    """
    count, widest = 0, 0
    for gap in automaton.widest_gap:
        widest = max(widest, signed(gap))
    position = progress[1]
    for number in range(progress[0], len(firsts)):
        position = max(position, firsts[number])
        if position >= stops[number]:
            continue
        start = _next_start(automaton.prefilter.trigrams, symbols, position, stops[number])
        while start < stops[number]:
            if _may_start(automaton.prefilter, symbols, start):
                is_alone = count == 0 or readings[count - 1]["start"] + _NEAR < start
                if count + _MOST_AT_ONE_START * (1 + _NEAR * is_alone) > len(readings):
                    progress[0], progress[1] = number, start
                    return count
                count = _walk(automaton, is_loose, widest, symbols, start, stack, readings, count)
            start = _next_start(automaton.prefilter.trigrams, symbols, start + 1, stops[number])
        position = stops[number]
    progress[0] = len(firsts)
    return count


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
def _may_start(prefilter: Prefilter, symbols: Bytes, start: int) -> bool:
    state, at, last = 0, start, -1
    while state >= 0 and not prefilter.is_whole[unsigned(state)]:
        letter = signed(ALIKE[symbols[unsigned(at)]])
        if letter == AVAGRAHA and at > start:
            return True
        if letter != last:
            state, last = step(prefilter.trie, state, letter), letter
        at += 1
    return state >= 0


@inline
def _walk(
    automaton: Automaton,
    is_loose: int,
    widest: int,
    symbols: Bytes,
    start: int,
    stack: Rows,
    readings: Rows,
    count: int,
) -> int:
    """`owes` marks a walk that has bent the spelling, which it may do only inside the word."""
    size, most = _push(stack, 0, start, 0, 0, 0, 0, 0), count + _MOST_AT_ONE_START
    while size:
        size -= 1
        frame = stack[unsigned(size)]
        at, state, head = signed(frame["at"]), signed(frame["state"]), signed(frame["head"])
        word, gap, owes = signed(frame["word"]), signed(frame["gap"]), signed(frame["owes"])
        for link in range(automaton.first_link[state], automaton.first_link[state + 1]):
            kind, number = automaton.link_kind[link], signed(automaton.link_number[link])
            if kind == TAIL:
                fits = not owes and at > start and gap <= automaton.widest_gap[word]
                if fits and count < most and _fits_right(automaton, symbols, at, number):
                    count = _add(automaton, symbols, start, at, head, word, number, readings, count)
            elif (automaton.link_next[link] >> (symbols[at] & CODE_MASK) & 1) and (
                kind != HEAD or _fits_left(automaton, symbols, start, number)
            ):
                target = signed(automaton.link_target[link])
                own_head, own_word = (
                    number if kind == HEAD else head,
                    number if kind == WORD else word,
                )
                size = _push(stack, size, at, target, own_head, own_word, gap, owes)
        if not automaton.trie.letters[state]:
            continue
        if at > start:
            # After ā an avagraha only marks a merged a. Elsewhere it begins a new word or member.
            while symbols[at] & CODE_MASK == AVAGRAHA:
                before = symbols[at - 1] & CODE_MASK
                gap = max(
                    gap, symbols[at] // CODE_COUNT, _SPACE * (before not in (_LONG_A, AVAGRAHA))
                )
                at += 1
            gap = max(gap, symbols[at] // CODE_COUNT)
        if gap <= widest:
            size = _read_letter(
                automaton, is_loose, symbols, start, at, state, head, word, gap, stack, size
            )
    return count


@inline
def _read_letter(
    automaton: Automaton,
    is_loose: int,
    symbols: Bytes,
    start: int,
    at: int,
    state: int,
    head: int,
    word: int,
    gap: int,
    stack: Rows,
    size: int,
) -> int:
    trie, code, following = automaton.trie, symbols[at] & CODE_MASK, symbols[at + 1] & CODE_MASK
    wanted = trie.letters[state]
    own = _ITSELF[code] & wanted
    if code == _NN and at > start and wanted >> _N & 1 and _has_cause(symbols, at):
        own |= 1 << _N
    letters = own | (_STANDS_FOR[code, following] & wanted)
    while letters:
        letter = lowest_bit(letters)
        letters &= letters - 1
        is_bent = signed(not own >> letter & 1)
        size = _push(stack, size, at + 1, step(trie, state, letter), head, word, gap, is_bent)
    if at == start or not _IS_CONSONANT[code]:
        return size
    # Between vowels a double consonant is another word: datta is not data.
    is_free = is_loose or _IS_CONSONANT[symbols[at - 1]]
    if _DOUBLES[following] >> code & 1:
        if is_free or following == _C or _IS_CONSONANT[symbols[at + 2]]:
            size = _push(stack, size, at + 1, state, head, word, gap, 1)
    elif is_free or code == _C or _IS_CONSONANT[following]:
        letters = _DOUBLES[code] & wanted
        while letters:
            size = _push(
                stack, size, at, step(trie, state, lowest_bit(letters)), head, word, gap, 1
            )
            letters &= letters - 1
    return size


@inline
def _push(
    stack: Rows, size: int, at: int, state: int, head: int, word: int, gap: int, owes: int
) -> int:
    frame = stack[unsigned(size)]
    frame["at"], frame["state"], frame["head"] = at, state, head
    frame["word"], frame["gap"], frame["owes"] = word, gap, owes
    return min(size + 1, len(stack) - 1)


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
    """Whether r, ṛ or ṣ stands to the left, in the same string, with nothing that blocks ṇ."""
    at -= symbols[at - 1] & CODE_MASK == _NN
    while symbols[at] < FIRST_SPACED:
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

    One that stops at a break is plainer than one that does not: prahasann iva, tat tvam.
    """
    cost = signed(automaton.head_cost[head]) + automaton.tail_cost[tail]
    cost += NO_BREAK * (signed(symbols[start] < FIRST_SOFT) + signed(symbols[end] < FIRST_SOFT))
    start -= automaton.is_elided[head] and symbols[start - 1] & CODE_MASK == AVAGRAHA
    place = count
    while place and readings[place - 1]["start"] + _NEAR >= start:
        place -= 1
        other = readings[place]
        if other["word"] == word and (other["start"] == start or other["end"] == end):
            is_better = end > other["end"] or start > other["start"]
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
