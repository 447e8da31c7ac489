"""Finds the words that begin at one place of a line, by following its letters through the trie.

For "abhyagacchat" one path takes the preverb abhy, the stem agacch and the ending at. Such a path
is a *match*. The matches with the same letters are one word, which weighs as much as they all do.
"""

import numpy as np

from sandhi_core.analysis.expectation import (
    HYBRID,
    IRREGULAR_SHARE,
    OWN,
    WITH_PREVERBS,
    WITH_SUFFIX,
)
from sandhi_core.analysis.features import FREE, MEMBER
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
from sandhi_core.corpus.trie_kernel import step
from sandhi_core.kernels import bit_count, inline, lowest_bit, signed

_CHANGED, _B_FOR_V = 0.01, 0.003  # the weights of a letter that sandhi changed, or a scribe
_AFTER_PREVERB = 0.3  # which may have made a letter of its verb retroflex
_V, _B_OR_V, _S, _SS, _SH, _CH, _T, _TT, _TTH = map(LETTERS.index, f"v{B_OR_V}szSCtwW")
_STANDS_FOR = np.arange(CODE_COUNT)
_STANDS_FOR[encode(f"Rzbv{B_OR_V}")] = encode("nsvbb")
_IS_B_OR_V = letter_table("bv")
_BEFORE_CH_FOR_SH = letter_table("kwp")  # 8.4.63: avākchirāḥ
_ROOTS = np.array([NOUNS, VERBS])


@inline
def add_words(model: Model, lines: Lines, line: int, start: int, work: Workspace) -> None:
    """The columns must have their `step`, and the `finals` with which a word may end there."""
    vocabulary, initial = model.vocabulary, start % CODE_COUNT
    first_word, waiting = work.sizes[WORDS], 0
    for root in _ROOTS:
        path = work.forks[waiting]
        path["column"], path["key"] = start // CODE_COUNT, IN_A_KEY[initial]
        path["state"] = step(vocabulary.trie, root, initial)
        path["stem"], path["chain"], path["crossing"], path["share"] = NONE, NO_AFFIX, 1.0, 1.0
        waiting += 1
    path = work.forks[len(work.forks) - 1]
    while waiting:
        waiting -= 1
        work.forks[len(work.forks) - 1] = work.forks[waiting]
        while path["state"] >= 0 and path["crossing"] > 0:
            if path["stem"] != NONE or path["chain"] == NO_AFFIX:
                _add_matches(model, lines, line, start, first_word, path, work)
            if path["stem"] == NONE:
                waiting = _follow_links(vocabulary, lines, line, path, waiting, work)
            waiting = _advance(vocabulary, lines, line, path, waiting, work)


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
    vocabulary: Vocabulary, lines: Lines, line: int, path: Row, waiting: int, work: Workspace
) -> int:
    """The number of forks that then wait. Most endings fail at once, and are not made forks."""
    links, state, column = vocabulary.links, path["state"], path["column"]
    for link in range(vocabulary.first_link[state], vocabulary.first_link[state + 1]):
        target = links.target[link]
        if links.kind[link] == PREVERB:
            chain = vocabulary.longer_chain[path["chain"], links.owner[link]]
            if chain != NO_AFFIX:
                _fork(target, waiting, work)["chain"] = chain
                waiting = _one_more(waiting, work)
        elif (
            vocabulary.trie.letters[target] & _letters_at(lines, lines.bounds[line] + column)
            or vocabulary.finals_of_state[target] & work.columns[column]["finals"]
        ):
            _fork(target, waiting, work)["stem"] = link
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
        following = step(vocabulary.trie, state, other)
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
    path["state"] = step(vocabulary.trie, state, _V if code == _B_OR_V else code)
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
    model: Model, lines: Lines, line: int, start: int, first_word: int, path: Row, work: Workspace
) -> None:
    vocabulary = model.vocabulary
    known = signed(vocabulary.finals_of_state[path["state"]])
    finals = known & work.columns[path["column"]]["finals"]
    while finals and work.sizes[MATCHES] < len(work.matches):
        final = lowest_bit(finals)
        finals &= finals - 1
        entry = vocabulary.first_word[path["state"]] + bit_count(known & ((1 << final) - 1))
        match = work.matches[work.sizes[MATCHES]]
        match["entry"], match["lemma"], match["rate"] = entry, NONE, 1.0
        if path["stem"] == NONE:
            form = signed(vocabulary.attested[entry])
            key = signed(vocabulary.key[form])
        else:
            form, key = NONE, key_with_final(path["key"], final)
            _weigh_stem(model, lines, line, path, match)
            if match["rate"] == 0:
                return
        end = path["column"] * FINAL_COUNT + final
        word = _word(start, end, key, path["crossing"], first_word, work)
        word["free"] += match["rate"] * vocabulary.weight[entry, FREE]
        word["member"] += match["rate"] * vocabulary.weight[entry, MEMBER]
        if word["form"] == NONE:
            word["form"] = form
        match["next"], word["matches"] = word["matches"], work.sizes[MATCHES]
        work.sizes[MATCHES] += 1


@inline
def _weigh_stem(model: Model, lines: Lines, line: int, path: Row, match: Row) -> None:
    links, rates, chain = model.vocabulary.links, model.vocabulary.rates, path["chain"]
    base, kind = signed(links.owner[path["stem"]]), links.kind[path["stem"]]
    lemma = base if chain == NO_AFFIX else listed(model.lemmas, chain << BASE_BITS | base)
    rate = path["share"]
    if kind == SUFFIXED:
        rate *= rates.of_lemma[base, WITH_SUFFIX] * (chain == NO_AFFIX)
    elif lemma > BASE_MASK:
        rate *= rates.of_lemma[base, WITH_PREVERBS] * rates.of_affix[chain, signed(kind != NOMINAL)]
    elif kind == NOMINAL and chain != NO_AFFIX:
        rate = 0.0  # a listed noun has stems of its own
    else:
        rate *= rates.of_lemma[lemma, HYBRID if kind == IN_HYBRID else OWN]
    if kind == IN_HYBRID:
        rate *= lines.habits[line, HYBRID_SHARE]
    elif kind == (NEEDS_PREVERB if chain == NO_AFFIX else SHUNS_PREVERB):
        rate *= IRREGULAR_SHARE
    match["lemma"], match["rate"] = lemma, rate


@inline
def _word(start: int, end: int, key: int, crossing: float, since: int, work: Workspace) -> Row:
    """The word with these letters, which is added if it is new. A full list loses its last."""
    for number in range(since, work.sizes[WORDS]):
        word = work.words[number]
        if word["end"] == end and word["key"] == key and word["crossing"] == crossing:
            return word
    work.sizes[WORDS] = min(work.sizes[WORDS] + 1, len(work.words))
    word = work.words[work.sizes[WORDS] - 1]
    word["start"], word["end"], word["key"], word["crossing"] = start, end, key, crossing
    word["form"] = word["matches"] = NONE
    word["free"] = word["member"] = word["unknown_free"] = word["unknown_member"] = 0.0
    return word
