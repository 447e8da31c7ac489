"""The first pass: all divisions of a line into words, each word weighed by itself alone.

For "cārjunaḥ" the paths are ca + arjunaḥ, cā + arjunaḥ and one unknown word. Forward-backward sums
them, so arjunaḥ gets the weight of the first two over that of all three. Words that are left with
next to no probability are dropped, and `building.py` makes a lattice of the rest.

The paths are first summed over attested and unknown words alone, which is quick. That shows where
a form from the tables could matter. If one does, they are summed again with those forms.
"""

import numpy as np

from sandhi_core.analysis.features import CATEGORIES, FREE, MEMBER
from sandhi_core.analysis.junctions import MERGED, JunctionKind, Junctions
from sandhi_core.analysis.lattice import NONE
from sandhi_core.analysis.lines import (
    AFTER_CLOSED,
    AFTER_OPEN,
    IN_COMPOUNDS,
    Lines,
    vedic_share,
)
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.spelling import IN_A_KEY, extended_key, key_with_final
from sandhi_core.analysis.walk import add_attested, add_inflected
from sandhi_core.analysis.word_ends import FINAL_COUNT, OPENING, final_of
from sandhi_core.analysis.workspace import (
    JUNCTIONS,
    KEPT,
    LONGEST_JUNCTION,
    MATCHES,
    WORDS,
    Workspace,
)
from sandhi_core.arrays import Row
from sandhi_core.corpus.symbols import CODE_COUNT, CODE_MASK, LETTERS, letter_table
from sandhi_core.corpus.trie_kernel import step
from sandhi_core.grammar.letters import KHAR
from sandhi_core.kernels import inline, lowest_bit, signed

MERGED_GAP = 4  # after those of `Gap`

# By gap: none, soft, space, stop. Where a link has no gap, the text's habits decide.
_INSIDE_A_WORD = np.array([1.0, 0.02, 1e-4, 1e-6])
_AFTER_FREE = np.array([1.0, 0.1, 1.0, 1.0])
_AFTER_MEMBER = np.array([1.0, 1.0, 0.01, 0.003])
_PER_LETTER = 7.0  # every path has this factor for each letter, to stay within a float's range
_FAINT = 2.0**-500  # and where a line is so unlikely that this is not enough, a greater one
_UNKNOWN = 0.03  # the share of words that the lexicon lacks
_SHORT_UNKNOWN = 0.02  # and how much fewer of them have a body of less than two letters
_FAINT_START, _FAINT_FORM = 3e-4, 3e-3  # probabilities below which no form is looked for
# Even a far-fetched form is worth offering where an unknown word is so probable. It is also looked
# for where an attested verb is, since only the tables know its voice, or that it is an aorist.
_FAR_FETCHED_FORM, _GUESSED, _VERB = 1e-9, 0.3, 0.01
_FINITE = np.array([name.startswith("finite") for name in CATEGORIES])
_MATTERS = 0.1  # the probability of the new forms, from which the paths are summed again
_LONGEST_ENDING, _PER_ENDING_LETTER = 10, 0.3  # and the share of endings that go on with a letter
_BEAM = 1e-5  # a start is not followed up if another in its column is so much likelier
# How much Vedic sandhi any text may have. Its nasal (devāṃ eha) is the easiest to recognise.
_VEDIC_ANYWHERE, _VEDIC_NASAL_ANYWHERE, _FINAL_N = 0.002, 0.05, final_of("tAn")
_VEDIC, _RUN_TOGETHER = int(JunctionKind.VEDIC), int(JunctionKind.RUN_TOGETHER)
_LOST_VISARGA, _IS_VOICELESS = (
    int(JunctionKind.LOST_VISARGA),
    letter_table(x for x in LETTERS if x in KHAR),
)


@inline
def weigh_divisions(model: Model, lines: Lines, line: int, work: Workspace) -> None:
    """Fill in the line's junctions and words, with the weights of the paths through each."""
    first = lines.bounds[line]
    barrier = lines.bounds[line + 1] - first - 1
    for column in range(barrier + 1):
        work.columns[column]["scale"] = _PER_LETTER
    _prepare_columns(model, lines, first, barrier, work)
    is_inflected = False
    while True:
        faint = _go_forward(model, lines, line, barrier, work)
        if faint != NONE:
            work.columns[faint - 1]["scale"] /= _FAINT
            _prepare_columns(model, lines, first, barrier, work)
            is_inflected = False
            continue
        _go_backward(model, lines, first, barrier, work)
        if is_inflected or _inflect(model, lines, line, barrier, work) < _MATTERS:
            return
        is_inflected = True


@inline
def _inflect(model: Model, lines: Lines, line: int, barrier: int, work: Workspace) -> float:
    """Add the forms from the tables. The result is the weight that they add, over that of all."""
    _set_prospects(barrier, work)
    total, added = work.end_backward[OPENING, FREE], 0.0
    for column in range(barrier):
        initials = work.columns[column]["starts"]
        while initials:
            start = column * CODE_COUNT + lowest_bit(initials)
            initials &= initials - 1
            before = work.starts[start]["forward"] / total
            probability = before * work.starts[start]["backward"]
            if probability >= _FAINT_START:
                known = _after_words(start, work)
                least = _FAINT_FORM
                if probability - before * known >= _GUESSED or _has_a_verb(model, start, work):
                    least = _FAR_FETCHED_FORM
                add_inflected(model, lines, line, start, before / least, work)
                added += before * (_after_words(start, work) - known)
    return added


@inline
def _has_a_verb(model: Model, start: int, work: Workspace) -> bool:
    """Whether a word from this start is likely enough, and attested as a finite verb."""
    vocabulary, number = model.vocabulary, work.starts[start]["words"]
    least = _VERB * work.end_backward[OPENING, FREE] / work.starts[start]["forward"]
    while number != NONE:
        word = work.words[number]
        number = word["sibling"]
        if word["form"] == NONE:
            continue
        if word["crossing"] * word["free"] * work.end_backward[word["end"], FREE] >= least:
            entry = work.matches[word["matches"]]["entry"]
            first, following = vocabulary.words[entry], vocabulary.words[entry + 1]
            for analysis in range(first["first_analysis"], following["first_analysis"]):
                if _FINITE[model.context.category[vocabulary.analyses.word_class[analysis]]]:
                    return True
    return False


@inline
def _set_prospects(barrier: int, work: Workspace) -> None:
    for column in range(barrier + 1):
        work.columns[column]["prospect"] = 0.0
    for column in range(barrier):
        best, finals = 0.0, work.columns[column]["ends"]
        while finals:
            end = column * FINAL_COUNT + lowest_bit(finals)
            finals &= finals - 1
            best = max(best, work.end_backward[end, FREE], work.end_backward[end, MEMBER])
        for earlier in range(column, max(column - _LONGEST_ENDING, 0), -1):
            work.columns[earlier]["prospect"] = max(work.columns[earlier]["prospect"], best)
            best *= work.columns[earlier - 1]["step"] * _PER_ENDING_LETTER


@inline
def _after_words(start: int, work: Workspace) -> float:
    """The weight of the paths on from a start, through the words of the lexicon."""
    number, total = work.starts[start]["words"], 0.0
    while number != NONE:
        word = work.words[number]
        if _is_reached(word["end"], work):
            after = word["free"] * work.end_backward[word["end"], FREE]
            after += word["member"] * work.end_backward[word["end"], MEMBER]
            total += word["crossing"] * after
        number = word["sibling"]
    return total


@inline
def _is_reached(end: int, work: Workspace) -> bool:
    return bool(work.columns[end // FINAL_COUNT]["ends"] >> end % FINAL_COUNT & 1)


@inline
def _go_forward(model: Model, lines: Lines, line: int, barrier: int, work: Workspace) -> int:
    """The column at which the paths have become too faint to go on, or NONE."""
    first = lines.bounds[line]
    work.sizes[JUNCTIONS] = 0
    for column in range(barrier + 1):
        here = work.columns[column]
        here["starts"] = here["ends"] = 0
        here["forward"] = here["backward"] = 0.0
    _reach_end(work, 0, OPENING, 1.0, 0.0)
    for column in range(barrier):
        here = work.columns[column]
        _words_from(model, lines, line, column, work)
        if 0 < here["forward"] < _FAINT:
            return column
        _end_unknown_words(model, lines, first, column, work)
        here["first_junction"] = work.sizes[JUNCTIONS]
        _junctions_from(model.junctions, lines, line, column, work)
        work.columns[column + 1]["forward"] = here["forward"] * here["letter"]
    work.columns[barrier]["first_junction"] = work.sizes[JUNCTIONS]
    return NONE


@inline
def keep_plausible(model: Model, lines: Lines, line: int, least: float, work: Workspace) -> None:
    """List the words with a probability of `least` or more, in the order of their starts."""
    first = lines.bounds[line]
    work.sizes[KEPT] = 0
    for column in range(lines.bounds[line + 1] - first - 1):
        initials = work.columns[column]["starts"]
        while initials:
            start, known = column * CODE_COUNT + lowest_bit(initials), work.sizes[KEPT]
            initials &= initials - 1
            _keep_known(start, least, work)
            _keep_unknown(model, lines, first, start, known, least, work)


@inline
def _keep_known(start: int, least: float, work: Workspace) -> None:
    number = work.starts[start]["words"]
    forward = work.starts[start]["forward"] / work.end_backward[OPENING, FREE]
    while number != NONE:
        word = work.words[number]
        number, before = word["sibling"], forward * word["crossing"]
        if _is_reached(word["end"], work):
            word["as_free"] = before * word["free"] * work.end_backward[word["end"], FREE]
            word["as_member"] = before * word["member"] * work.end_backward[word["end"], MEMBER]
            if word["as_free"] + word["as_member"] >= least and work.sizes[KEPT] < len(work.kept):
                work.kept[work.sizes[KEPT]] = word
                work.sizes[KEPT] += 1


@inline
def _prepare_columns(model: Model, lines: Lines, first: int, barrier: int, work: Workspace) -> None:
    junctions = model.junctions
    work.sizes[WORDS] = work.sizes[MATCHES] = 0
    for column in range(barrier + 1):
        here, at = work.columns[column], first + column
        here["finals"] = here["walked"] = 0
        gap = 0 if column == 1 else lines.symbols[at] // CODE_COUNT
        # No word runs on into the letter after the line.
        here["step"] = here["scale"] * _INSIDE_A_WORD[gap] * (column < barrier - 1)
        here["letter"] = 0.0
        if column > 1:
            codes = lines.codes
            chance = model.letters.next_letter[codes[at - 2], codes[at - 1], codes[at]]
            here["letter"] = here["step"] * (1.0 if lines.idle[at] else chance)
        state = length = 0
        while column + length < barrier and length < LONGEST_JUNCTION:
            state = step(junctions.trie, state, lines.symbols[at + length] & CODE_MASK)
            if state < 0:
                break
            here["finals"] |= junctions.finals_of_state[state]
            work.junction_states[column, length] = state
            length += 1
        work.junction_states[column, length] = -1


@inline
def _reach_end(work: Workspace, column: int, final: int, free: float, member: float) -> None:
    here, end = work.columns[column], column * FINAL_COUNT + final
    if not here["ends"] >> final & 1:
        here["ends"] |= 1 << final
        work.end_forward[end, FREE] = work.end_forward[end, MEMBER] = 0.0
        work.end_backward[end, FREE] = work.end_backward[end, MEMBER] = 0.0
    work.end_forward[end, FREE] += free
    work.end_forward[end, MEMBER] += member


@inline
def _words_from(model: Model, lines: Lines, line: int, column: int, work: Workspace) -> None:
    here, best = work.columns[column], 0.0
    initials = here["starts"]
    while initials:
        best = max(best, work.starts[column * CODE_COUNT + lowest_bit(initials)]["forward"])
        initials &= initials - 1
    initials = here["starts"]
    while initials:
        initial = lowest_bit(initials)
        initials &= initials - 1
        start = column * CODE_COUNT + initial
        forward = work.starts[start]["forward"]
        if forward < _BEAM * best:
            here["starts"] ^= 1 << initial
            continue
        here["forward"] += forward * _UNKNOWN * model.letters.initial[initial]
        if not here["walked"] >> initial & 1:
            here["walked"] |= 1 << initial
            add_attested(model, lines, line, start, work)
        number = work.starts[start]["words"]
        while number != NONE:
            word = work.words[number]
            number = word["sibling"]
            before, end = forward * word["crossing"], word["end"]
            free, member = before * word["free"], before * word["member"]
            _reach_end(work, end // FINAL_COUNT, end % FINAL_COUNT, free, member)


@inline
def _unknown_ending(model: Model, lines: Lines, at: int, final: int, link: int) -> float:
    weight: float = model.letters.ending[lines.codes[at - 2], lines.codes[at - 1], final, link]
    return weight


@inline
def _end_unknown_words(
    model: Model, lines: Lines, first: int, column: int, work: Workspace
) -> None:
    forward, finals = work.columns[column]["forward"], work.columns[column]["finals"]
    while finals and forward > 0:
        final = lowest_bit(finals)
        finals &= finals - 1
        free = forward * _unknown_ending(model, lines, first + column, final, FREE)
        member = forward * _unknown_ending(model, lines, first + column, final, MEMBER)
        _reach_end(work, column, final, free, member)


@inline
def _junctions_from(
    table: Junctions, lines: Lines, line: int, column: int, work: Workspace
) -> None:
    ends, length = work.columns[column]["ends"], 0
    while work.junction_states[column, length] >= 0:
        state = work.junction_states[column, length]
        length += 1
        if not table.finals_of_state[state] & ends:
            continue
        for entry in range(table.bounds[state], table.bounds[state + 1]):
            if ends >> table.final[entry] & 1 and work.sizes[JUNCTIONS] < len(work.junctions):
                _add_junction(table, lines, line, column, column + length, entry, work)


@inline
def _add_junction(
    table: Junctions, lines: Lines, line: int, origin: int, stop: int, entry: int, work: Workspace
) -> None:
    split, kind, habits = table.split[entry], table.kind[entry], lines.habits
    gap = 0 if split == MERGED else lines.symbols[lines.bounds[line] + origin + split] // CODE_COUNT
    weight = table.priors[kind, gap]
    for column in range(origin, stop):
        is_break = split != MERGED and column == origin + split
        weight *= work.columns[column]["scale"] if is_break else work.columns[column]["step"]
    if origin + split == stop and work.columns[stop]["step"]:  # the next word must not pay for it
        weight /= _INSIDE_A_WORD[gap]
    if kind == _VEDIC:
        anywhere = _VEDIC_NASAL_ANYWHERE if table.final[entry] == _FINAL_N else _VEDIC_ANYWHERE
        weight *= anywhere + vedic_share(lines, line) ** 2
    elif kind == _RUN_TOGETHER and habits[line, AFTER_OPEN] < 1:
        return
    if kind == _LOST_VISARGA and not _IS_VOICELESS[lines.codes[lines.bounds[line] + stop]]:
        return
    free, member = weight * _AFTER_FREE[gap], weight * _AFTER_MEMBER[gap]
    if split != MERGED and gap == 0:
        free *= habits[line, AFTER_CLOSED if table.is_closed[entry] else AFTER_OPEN]
        member *= habits[line, IN_COMPOUNDS]
    end = origin * FINAL_COUNT + table.final[entry]
    forward = work.end_forward[end, FREE] * free + work.end_forward[end, MEMBER] * member
    if forward <= 0:
        return
    initial = signed(table.initial[entry])
    start = work.starts[stop * CODE_COUNT + initial]
    if not work.columns[stop]["starts"] >> initial & 1:
        work.columns[stop]["starts"] |= 1 << initial
        start["forward"] = start["backward"] = 0.0
    start["forward"] += forward
    junction = work.junctions[work.sizes[JUNCTIONS]]
    work.sizes[JUNCTIONS] += 1
    junction["end"], junction["start"] = end, stop * CODE_COUNT + initial
    junction["entry"], junction["origin"], junction["stop"] = entry, origin, stop
    junction["gap"] = MERGED_GAP if split == MERGED else gap
    junction["free"], junction["member"] = free, member


@inline
def _go_backward(model: Model, lines: Lines, first: int, barrier: int, work: Workspace) -> None:
    initials = work.columns[barrier]["starts"]
    while initials:
        work.starts[barrier * CODE_COUNT + lowest_bit(initials)]["backward"] = 1.0
        initials &= initials - 1
    for column in range(barrier - 1, -1, -1):
        here, following = work.columns[column], work.columns[column + 1]
        for number in range(here["first_junction"], following["first_junction"]):
            junction = work.junctions[number]
            end, after = junction["end"], work.starts[junction["start"]]["backward"]
            free, member = junction["free"] * after, junction["member"] * after
            work.end_backward[end, FREE] += free
            work.end_backward[end, MEMBER] += member
            through = work.end_forward[end, FREE] * free + work.end_forward[end, MEMBER] * member
            junction["probability"] = through  # not yet divided by the weight of all paths
        unknown = here["letter"] * following["backward"]
        finals = here["ends"] if here["forward"] > 0 else 0
        while finals:
            final = lowest_bit(finals)
            finals &= finals - 1
            for link in range(2):
                after = work.end_backward[column * FINAL_COUNT + final, link]
                unknown += _unknown_ending(model, lines, first + column, final, link) * after
        here["backward"] = unknown
        initials = here["starts"]
        while initials:
            initial = lowest_bit(initials)
            initials &= initials - 1
            start = column * CODE_COUNT + initial
            after = _UNKNOWN * model.letters.initial[initial] * unknown
            work.starts[start]["backward"] = after + _after_words(start, work)


@inline
def _keep_unknown(
    model: Model, lines: Lines, first: int, start: int, known: int, least: float, work: Workspace
) -> None:
    """The plausible unknown words from one start. Those kept from `known` on are not repeated."""
    opening, initial = start // CODE_COUNT, start % CODE_COUNT
    before = work.starts[start]["forward"] / work.end_backward[OPENING, FREE]
    column, crossing, letters = opening, 1.0, _UNKNOWN * model.letters.initial[initial]
    key = signed(IN_A_KEY[initial])
    while before * crossing * letters * work.columns[column]["backward"] >= least:
        here = work.columns[column]
        finals = here["ends"]
        while finals and work.sizes[KEPT] < len(work.kept):
            final = lowest_bit(finals)
            finals &= finals - 1
            word = work.kept[work.sizes[KEPT]]
            end = column * FINAL_COUNT + final
            weight = letters * (_SHORT_UNKNOWN if column < opening + 2 else 1.0)
            free = weight * _unknown_ending(model, lines, first + column, final, FREE)
            member = weight * _unknown_ending(model, lines, first + column, final, MEMBER)
            word["as_free"] = before * crossing * free * work.end_backward[end, FREE]
            word["as_member"] = before * crossing * member * work.end_backward[end, MEMBER]
            if word["as_free"] + word["as_member"] >= least:
                word["start"], word["end"], word["crossing"] = start, end, crossing
                word["key"], word["form"], word["matches"] = key_with_final(key, final), NONE, NONE
                word["unknown_free"], word["unknown_member"] = free, member
                word["free"] = word["member"] = 0.0
                _keep_or_merge(word, known, work)
        if here["step"] == 0:
            return
        if not lines.idle[first + column]:
            key = extended_key(key, lines.codes[first + column])
        crossing *= here["step"]
        letters *= here["letter"] / here["step"]
        column += 1


@inline
def _keep_or_merge(unknown: Row, known: int, work: Workspace) -> None:
    """A word of the lexicon takes the place of the same letters as an unknown word.

    But if it is the less likely of the two, the guesses stay among its readings.
    """
    for number in range(known, work.sizes[KEPT]):
        word = work.kept[number]
        if word["end"] == unknown["end"]:
            is_weaker = (
                word["as_free"] + word["as_member"] < unknown["as_free"] + unknown["as_member"]
            )
            if is_weaker and word["form"] == NONE and word["key"] == unknown["key"]:
                word["unknown_free"] = unknown["unknown_free"]
                word["unknown_member"] = unknown["unknown_member"]
                word["as_free"] += unknown["as_free"]
                word["as_member"] += unknown["as_member"]
            if word["key"] == unknown["key"] or not is_weaker:
                return
    number = work.starts[unknown["start"]]["words"]
    while number != NONE:
        word = work.words[number]
        number = word["sibling"]
        if word["end"] == unknown["end"] and word["key"] == unknown["key"]:
            unknown["matches"] = word["matches"]
            unknown["free"], unknown["member"] = word["free"], word["member"]
    work.sizes[KEPT] += 1
