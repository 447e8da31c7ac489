"""Finds the words that begin at one place of a line, by following its letters through the trie.

For "abhyagacchat" one path takes the preverb abhy, the stem agacch and the ending at. Such a path
is a *match*. The matches with the same letters are one word, which weighs as much as they all do.

Some stem fits nearly any letters. So an ending is only looked for where the word would have a
chance: each column has a `prospect`, which is about what the rest of the line weighs after an
ending that begins there.
"""

import numpy as np

from sandhi_core.analysis.expectation import (
    HYBRID,
    IRREGULAR_SHARE,
    OWN,
    WITH_PREVERBS,
)
from sandhi_core.analysis.inflection import (
    IN_HYBRID,
    NEEDS_PREVERB,
    NOMINAL,
    SHUNS_PREVERB,
    SUFFIXED,
)
from sandhi_core.analysis.lattice import NONE
from sandhi_core.analysis.lemmas import BASE_BITS, BASE_MASK, NO_AFFIX, listed
from sandhi_core.analysis.lines import HYBRID_SHARE, Lines
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.spelling import IN_A_KEY, extended_key, key_with_final
from sandhi_core.analysis.vocabulary import NOUNS, PREVERB, VERBS, Vocabulary
from sandhi_core.analysis.word_ends import FINAL_COUNT
from sandhi_core.analysis.workspace import MATCHES, WORDS, Workspace
from sandhi_core.arrays import Row
from sandhi_core.corpus.symbols import B_OR_V, CODE_COUNT, LETTERS, encode, letter_table
from sandhi_core.kernels import bit_count, inline, lowest_bit, signed
from sandhi_core.kernels.searching import place_in

_CHANGED, _B_FOR_V = 0.01, 0.003  # the weights of a letter that sandhi changed, or a scribe
_ASKED = 3e-6  # a frequency: that of a word which the corpus has a dozen times
_AFTER_PREVERB = 0.3  # which may have made a letter of its verb retroflex
_V, _B_OR_V, _S, _SS, _SH, _CH, _T, _TT, _TTH = map(LETTERS.index, f"v{B_OR_V}szSCtwW")
_STANDS_FOR = np.arange(CODE_COUNT)
_STANDS_FOR[encode(f"Rzbv{B_OR_V}")] = encode("nsvbb")
_IS_B_OR_V = letter_table("bv")
_BEFORE_CH_FOR_SH = letter_table("kwp")  # 8.4.63: avākchirāḥ
_COMMON_CHAIN = 0.1  # the share of one that leaves a stem all its promise


@inline
def add_attested(model: Model, lines: Lines, line: int, start: int, work: Workspace) -> None:
    """Begin the start's list of words. The columns must have their `step` and their `finals`."""
    work.starts[start]["words"] = NONE
    _begin(model.vocabulary, NOUNS, start, work.forks[0])
    _walk(model, lines, line, start, 1, 0.0, work)
    if len(lines.asked):
        _add_asked(lines, line, start, work)


@inline
def add_inflected(
    model: Model, lines: Lines, line: int, start: int, before: float, work: Workspace
) -> None:
    """Add the forms of each stem whose promise, times its prospect and `before`, is at least 1."""
    _begin(model.vocabulary, NOUNS, start, work.forks[0])
    _begin(model.vocabulary, VERBS, start, work.forks[1])
    _walk(model, lines, line, start, 2, before, work)


@inline
def _begin(vocabulary: Vocabulary, root: int, start: int, path: Row) -> None:
    path["column"], path["key"] = start // CODE_COUNT, IN_A_KEY[start % CODE_COUNT]
    path["state"] = _step(vocabulary, root, start % CODE_COUNT)
    path["stem"], path["chain"], path["crossing"], path["share"] = NONE, NO_AFFIX, 1.0, 1.0


@inline
def _walk(
    model: Model, lines: Lines, line: int, start: int, waiting: int, before: float, work: Workspace
) -> None:
    vocabulary, path = model.vocabulary, work.forks[len(work.forks) - 1]
    while waiting:
        waiting -= 1
        work.forks[len(work.forks) - 1] = work.forks[waiting]
        while path["state"] >= 0 and path["crossing"] > 0:
            if before > 0 and path["stem"] == NONE:
                waiting = _follow_links(vocabulary, lines, line, path, waiting, before, work)
            else:
                _add_matches(model, lines, line, start, path, work)
            waiting = _advance(vocabulary, lines, line, path, waiting, work)


@inline
def _add_asked(lines: Lines, line: int, start: int, work: Workspace) -> None:
    """A word that the user asks for is as likely as a rare one, and is read off its ending."""
    column, key, crossing = start // CODE_COUNT, signed(IN_A_KEY[start % CODE_COUNT]), 1.0
    while crossing > 0:
        finals = work.columns[column]["finals"]
        while finals:
            final = lowest_bit(finals)
            finals &= finals - 1
            whole = key_with_final(key, final)
            if place_in(lines.asked, whole) != NONE:
                word = _word(start, column * FINAL_COUNT + final, whole, crossing, work)
                word["unknown_free"] = word["unknown_member"] = _ASKED
                word["free"] += _ASKED
                word["member"] += _ASKED
        if not lines.idle[lines.bounds[line] + column]:
            key = extended_key(key, lines.codes[lines.bounds[line] + column])
        crossing *= work.columns[column]["step"]
        column += 1


@inline
def _step(vocabulary: Vocabulary, state: int, code: int) -> int:
    """The state that a letter leads to, or NONE."""
    here, bit = vocabulary.states[state], 1 << signed(code)
    if not here["letters"] & bit:
        return NONE
    return signed(here["first_child"] + bit_count(here["letters"] & (bit - 1)))


@inline
def _fork(state: int, waiting: int, work: Workspace) -> Row:
    """A copy of the present path, which is the last. With no room, it replaces the one before."""
    number = min(waiting, len(work.forks) - 2)
    work.forks[number] = work.forks[len(work.forks) - 1]
    work.forks[number]["state"] = state
    return work.forks[number]


@inline
def _one_more(waiting: int, work: Workspace) -> int:
    return min(waiting + 1, len(work.forks) - 1)


@inline
def _follow_links(
    vocabulary: Vocabulary,
    lines: Lines,
    line: int,
    path: Row,
    waiting: int,
    before: float,
    work: Workspace,
) -> int:
    """The number of forks that then wait. Most endings fail at once, and are not made forks."""
    states, state, here = vocabulary.states, path["state"], work.columns[path["column"]]
    chance = before * path["crossing"] * here["prospect"]
    if path["chain"] != NO_AFFIX:
        shares = vocabulary.rates.of_affix
        chance *= min(max(shares[path["chain"], 0], shares[path["chain"], 1]) / _COMMON_CHAIN, 1.0)
    for number in range(states[state]["first_link"], states[state + 1]["first_link"]):
        link = vocabulary.links[number]
        target, promise = link["target"], chance * link["promise"]
        if link["kind"] == PREVERB:
            chain = vocabulary.longer_chain[path["chain"], link["owner"]]
            if chain != NO_AFFIX:
                _fork(target, waiting, work)["chain"] = chain
                waiting = _one_more(waiting, work)
        elif promise < 1:
            break
        elif (link["kind"] != IN_HYBRID or promise * lines.habits[line, HYBRID_SHARE] >= 1) and (
            states[target]["letters"] & _letters_at(lines, lines.bounds[line] + path["column"])
            or states[target]["finals"] & here["finals"]
        ):
            _fork(target, waiting, work)["stem"] = number
            waiting = _one_more(waiting, work)
    return waiting


@inline
def _letters_at(lines: Lines, at: int) -> int:
    """A mask of all that the text's letter may stand for."""
    code = signed(lines.codes[at])
    if lines.idle[at] or code == _B_OR_V:
        return -1
    return 1 << code | 1 << _other_letter(code, lines.codes[at - 1])


@inline
def _advance(
    vocabulary: Vocabulary, lines: Lines, line: int, path: Row, waiting: int, work: Workspace
) -> int:
    """Take the text's next letter. If it may stand for another, that is a fork."""
    at, state = lines.bounds[line] + path["column"], path["state"]
    path["crossing"] *= work.columns[path["column"]]["step"]
    path["column"] += 1
    if lines.idle[at]:
        return waiting
    code, key = signed(lines.codes[at]), path["key"]
    path["key"] = extended_key(key, code)
    other = _other_letter(code, lines.codes[at - 1])
    if other != code and (other != _S or path["chain"] != NO_AFFIX):
        following = _step(vocabulary, state, other)
        if following >= 0:
            fork = _fork(following, waiting, work)
            waiting = _one_more(waiting, work)
            if _IS_B_OR_V[other]:
                fork["crossing"] *= 1.0 if code == _B_OR_V else _B_FOR_V
            elif path["chain"] != NO_AFFIX:
                fork["share"] *= _AFTER_PREVERB
            else:
                fork["crossing"] *= _CHANGED
                fork["key"] = extended_key(key, other)
    path["state"] = _step(vocabulary, state, _V if code == _B_OR_V else code)
    return waiting


@inline
def _other_letter(code: int, previous: int) -> int:
    """What a letter may have been before a scribe, or an earlier word or preverb, changed it."""
    if previous == _SS and _TT <= code <= _TTH:
        return _T + code - _TT
    if code == _CH and _BEFORE_CH_FOR_SH[previous]:
        return _SH
    return signed(_STANDS_FOR[code])


@inline
def _add_matches(
    model: Model, lines: Lines, line: int, start: int, path: Row, work: Workspace
) -> None:
    state = model.vocabulary.states[path["state"]]
    known = signed(state["finals"])
    finals = known & work.columns[path["column"]]["finals"]
    while finals and work.sizes[MATCHES] < len(work.matches):
        final = lowest_bit(finals)
        finals &= finals - 1
        match = work.matches[work.sizes[MATCHES]]
        match["entry"] = state["first_word"] + bit_count(known & ((1 << final) - 1))
        entry, end = model.vocabulary.words[match["entry"]], path["column"] * FINAL_COUNT + final
        if path["stem"] == NONE:
            match["lemma"], match["rate"], key = NONE, 1.0, signed(entry["key"])
        else:
            _weigh_stem(model, lines, line, path, match)
            key = key_with_final(path["key"], final)
        if match["rate"] == 0:
            return
        word = _word(start, end, key, path["crossing"], work)
        if path["stem"] == NONE or word["form"] == NONE:  # what was counted needs no estimate
            word["free"] += match["rate"] * entry["free"]
            word["member"] += match["rate"] * entry["member"]
        if word["form"] == NONE:
            word["form"] = entry["form"]
        match["next"], word["matches"] = word["matches"], work.sizes[MATCHES]
        work.sizes[MATCHES] += 1


@inline
def _weigh_stem(model: Model, lines: Lines, line: int, path: Row, match: Row) -> None:
    stem, rates, chain = model.vocabulary.links[path["stem"]], model.vocabulary.rates, path["chain"]
    lemma, kind, rate = signed(stem["owner"]), stem["kind"], path["share"]
    if chain == NO_AFFIX:
        rate *= stem["rate"]
    elif kind == SUFFIXED:
        rate = 0.0
    else:
        lemma = listed(model.lemmas, chain << BASE_BITS | lemma)
        if lemma > BASE_MASK:
            rate *= rates.of_lemma[stem["owner"], WITH_PREVERBS]
            rate *= rates.of_affix[chain, signed(kind != NOMINAL)]
        elif kind == NOMINAL:
            rate = 0.0  # a listed noun has stems of its own
        else:
            rate *= rates.of_lemma[lemma, HYBRID if kind == IN_HYBRID else OWN]
    if kind == IN_HYBRID:
        rate *= lines.habits[line, HYBRID_SHARE]
    elif kind == (NEEDS_PREVERB if chain == NO_AFFIX else SHUNS_PREVERB):
        rate *= IRREGULAR_SHARE
    match["lemma"], match["rate"] = lemma, rate


@inline
def _word(start: int, end: int, key: int, crossing: float, work: Workspace) -> Row:
    """The word with these letters, which is added if it is new. A full list loses its last."""
    number = work.starts[start]["words"]
    while number != NONE:
        word = work.words[number]
        if word["end"] == end and word["key"] == key and word["crossing"] == crossing:
            return word
        number = word["sibling"]
    work.sizes[WORDS] = min(work.sizes[WORDS] + 1, len(work.words))
    word = work.words[work.sizes[WORDS] - 1]
    word["start"], word["end"], word["key"], word["crossing"] = start, end, key, crossing
    word["form"] = word["matches"] = word["sibling"] = NONE
    if work.sizes[WORDS] < len(work.words):
        word["sibling"], work.starts[start]["words"] = (
            work.starts[start]["words"],
            work.sizes[WORDS] - 1,
        )
    word["free"] = word["member"] = word["unknown_free"] = word["unknown_member"] = 0.0
    return word
