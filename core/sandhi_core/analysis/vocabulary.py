"""The lexicon as arrays: one trie with several roots, which `walk.py` follows.

    from NOUNS:     dev ─ the words deva, devaḥ, deve, … that the corpus has
                        └ a link to the endings of the stem deva
    from VERBS:     gacch ─ a link to the endings of this stem of gam
                    pro ─ links to the state of u, under VERBS and under NOUNS: pra + u
    from each set of endings:    ābhyā ─ the word -ābhyām

A *word* is thus an attested form or an ending. The trie holds it without its final, so the state
for "dev" has the finals a, aḥ, e and so on. Each word has *analyses*, such as (deva, locative
singular), with their frequency in each register. An ending has a share of its stem's frequency.
"""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.classes import Classes, tag_of_class
from sandhi_core.analysis.expectation import IRREGULAR_SHARE, Rates, Shares, rates_of
from sandhi_core.analysis.features import (
    CONJUGATED,
    COUNT_STEPS,
    DECLINED,
    GUESSED,
    IRREGULAR,
    SEEN,
)
from sandhi_core.analysis.guessing import Guesses
from sandhi_core.analysis.inflection import Inflection, is_a_letter
from sandhi_core.analysis.lemmas import BASE_BITS, FIRST_CHAIN, NO_AFFIX, UNKNOWN_LEMMA, Numbering
from sandhi_core.analysis.spelling import keys_of, packed
from sandhi_core.analysis.tags import TagNumbers, Tags
from sandhi_core.analysis.word_ends import FINAL_COUNT, FINALS, final_of
from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Float32s,
    Floats,
    Int16s,
    Int32s,
    Ints,
    Strings,
    UInt32s,
    bounds,
    concatenated,
    firsts,
    selected,
    spread,
    strings,
)
from sandhi_core.corpus.trie import Trie, masks_by_state, trie_of_codes
from sandhi_core.grammar import Tag
from sandhi_core.lexicon.chains import PREVERBS, junctions_of
from sandhi_core.lexicon.forms import merged
from sandhi_core.lexicon.tag_codes import as_counted
from sandhi_core.lexicon.words import REGISTERS, Lexeme

NOUNS, VERBS, FIRST_ENDING_SET = range(3)  # the roots; NOUNS has all but the stems of bare roots
PREVERB = 255  # in the place of a stem's kind
#: A frequency is kept in a byte, as its place in this table.
FREQUENCIES = np.append(np.exp(-np.arange(255) / 10), 0)
# Before a vowel, u stands as v. Being one letter, it cannot have that change in its final.
_WRITTEN_AS = {"u": "v"}


class Analyses(NamedTuple):
    lemma: Int32s  # an ending has only its suffix here, to be added to the lemma of its stem
    tag: Int16s
    word_class: Int16s
    evidence: Bytes  # one of `SOURCES`; from SEEN on, the step of its count
    frequency: Annotated[Bytes, Dimensions(2)]  # a column for each register


class Links(NamedTuple):
    """From the end of a stem to its endings, or from a preverb to what may follow it."""

    target: Int32s
    kind: Bytes
    owner: Int32s  # the stem's lemma, or the preverb's place in `PREVERBS`


class Vocabulary(NamedTuple):
    trie: Trie
    finals_of_state: UInt32s
    first_word: Int32s  # a state's words follow each other, in the order of their finals
    first_link: Int32s
    links: Links
    longer_chain: Annotated[Int16s, Dimensions(2)]  # by affix and preverb; NO_AFFIX for none
    weight: Annotated[Float32s, Dimensions(2)]  # by word and link, in its commonest register
    attested: Int32s  # by word: its place in the next two, or -1 for an ending
    key: UInt32s
    forms: Strings
    first_analysis: Int32s
    analyses: Analyses  # the guesses for unknown words, and then those of the words
    rates: Rates
    tags: Tags


class _Spelled(NamedTuple):
    """Some analyses, and the letters of each."""

    forms: list[str]
    analyses: Analyses


def build_vocabulary(
    entries: Sequence[Lexeme], numbering: Numbering, classes: Classes, guesses: Guesses
) -> Vocabulary:
    inflection, tags = Inflection(entries, numbering), TagNumbers()
    rates, sizes = rates_of(entries, numbering)
    seen = _attested(entries, numbering, sizes, classes, tags)
    endings, group_bounds = _endings(inflection, Shares(entries), rates, classes, tags)
    sets, ending_rows = _ending_sets(inflection, group_bounds)
    rows = np.concatenate((np.arange(len(seen.forms)), ending_rows + len(seen.forms)))
    roots = np.concatenate((np.full(len(seen.forms), NOUNS), sets + FIRST_ENDING_SET))
    finals = np.array([*map(final_of, seen.forms), *(final_of("k" + e) for e in endings.forms)])

    stems = inflection.stems
    heads = [
        (number, written, beginning, root)
        for number, preverb in enumerate(PREVERBS)
        for written, beginning in junctions_of(preverb)
        for root in (NOUNS, VERBS)
    ]
    beginnings = [stem.base for stem in stems] + [h[1] for h in heads] + [h[2] for h in heads]
    their_roots = [VERBS if stem.is_root else NOUNS for stem in stems]
    their_roots += [VERBS] * len(heads) + [head[3] for head in heads]
    codes, offsets, lengths = packed([*seen.forms, *endings.forms, *beginnings])
    lengths[: len(finals)] -= np.array([len(final.letters) for final in FINALS])[finals]
    wanted = np.concatenate((rows, np.arange(len(finals), len(lengths))))
    trie, states = trie_of_codes(
        codes,
        offsets[wanted],
        lengths[wanted],
        np.concatenate((roots, their_roots)),
        FIRST_ENDING_SET + len(inflection.ending_sets),
    )
    of_words, of_links, after_heads = np.split(states, [len(rows), len(states) - len(heads)])
    links = Links(
        np.array([*(FIRST_ENDING_SET + s.ending_set for s in stems), *after_heads], np.int32),
        np.array([stem.kind for stem in stems] + [PREVERB] * len(heads), np.uint8),
        np.array([stem.lemma for stem in stems] + [head[0] for head in heads], np.int32),
    )

    places, examples, of_rows = np.unique(
        of_words * FINAL_COUNT + finals[rows], return_index=True, return_inverse=True
    )
    word_states, word_finals = np.divmod(places, FINAL_COUNT)
    guessed, table = _guessed(guesses, classes, tags), tags.table()
    own = selected(concatenated([seen.analyses, endings.analyses]), rows)
    words, own = _likeliest_of_each(of_rows, own, table)
    weight = np.zeros((len(places), 2), np.float32)
    np.add.at(
        weight,
        (words, classes.links()[own.word_class]),
        FREQUENCIES[own.frequency.min(1)].astype(np.float32),
    )
    is_attested = examples < len(seen.forms)
    stands_for = {written: word for word, written in _WRITTEN_AS.items()}
    spelled = [stands_for.get(seen.forms[n], seen.forms[n]) for n in examples[is_attested].tolist()]
    return Vocabulary(
        trie,
        masks_by_state(word_states, word_finals, trie.size).astype(np.uint32),
        bounds(word_states, trie.size).astype(np.int32),
        bounds(of_links, trie.size).astype(np.int32),
        selected(links, np.argsort(of_links, kind="stable")),
        _longer_chains(numbering),
        weight,
        np.where(is_attested, np.cumsum(is_attested) - 1, -1).astype(np.int32),
        keys_of(spelled),
        strings(spelled),
        (bounds(words, len(places)) + len(guessed.lemma)).astype(np.int32),
        concatenated([guessed, own]),
        rates,
        table,
    )


def _attested(
    entries: Sequence[Lexeme],
    numbering: Numbering,
    sizes: Floats,
    classes: Classes,
    tags: TagNumbers,
) -> _Spelled:
    """The commonest come first, and so a word has their spelling."""
    rows = []
    for entry in entries:
        lemma, parses = numbering.numbers[entry.lemma], numbering.parses.get(entry.lemma)
        common = Tag(derivation=numbering.derivation_of(parses[0]) if parses else "")
        for form, tag, counts in entry.forms:
            numbers = tags.number(merged(tag, common)), classes.number(tag, form, entry.lemma)
            evidence = SEEN - 1 + bisect_right(COUNT_STEPS, sum(counts))
            is_noun = entry.part_of_speech in ("noun", "adjective")
            if not (is_noun and is_a_letter(entry.lemma.name)) and (len(form) > 1 or not tag.case):
                for written in {form, _WRITTEN_AS.get(form, form)}:
                    rows.append((written, lemma, *numbers, evidence, counts))
    rows.sort(key=lambda row: (-row[4], row[0]))
    forms, *columns, all_counts = zip(*rows, strict=True)
    return _Spelled(list(forms), _analyses(*columns, frequencies=np.array(all_counts) / sizes))


def _endings(
    inflection: Inflection, shares: Shares, rates: Rates, classes: Classes, tags: TagNumbers
) -> tuple[_Spelled, Ints]:
    """Those of each group, and where each group's begin."""

    @cache
    def described(own: Tag, common: Tag) -> tuple[int, int, float]:
        tag = merged(own, common)
        counted = as_counted(tag)
        return tags.number(tag), classes.number(counted), shares.of(counted, own.gender)

    rows, of_affix = [], rates.of_affix[:, 0].tolist()
    for endings, common, group_share, is_regular, affix in inflection.groups:
        source = CONJUGATED if common.part_of_speech == "verb" else DECLINED
        for ending in endings.each:
            tag, word_class, share = described(ending.tag, common)
            share *= group_share * ending.share * (of_affix[affix] if affix else 1)
            if not common.dialect:
                share *= IRREGULAR_SHARE ** (2 - is_regular - ending.is_regular)
            evidence = source if is_regular and ending.is_regular else IRREGULAR
            rows.append((ending.form, affix << BASE_BITS, tag, word_class, evidence, share))
    forms, *columns, all_shares = zip(*rows, strict=True)
    sizes = [len(group.endings.each) for group in inflection.groups]
    analyses = _analyses(*columns, frequencies=np.array(all_shares)[:, None])
    return _Spelled(list(forms), analyses), np.cumsum([0, *sizes])


def _ending_sets(inflection: Inflection, group_bounds: Ints) -> tuple[Ints, Ints]:
    """Each ending of each set: the number of the set, and that of the ending."""
    groups = np.array([group for own in inflection.ending_sets for group in own])
    sets = np.repeat(np.arange(len(inflection.ending_sets)), [*map(len, inflection.ending_sets)])
    owners, endings = spread(group_bounds[groups], group_bounds[groups + 1])
    return sets[owners], endings


def _guessed(guesses: Guesses, classes: Classes, tags: TagNumbers) -> Analyses:
    count, names = len(guesses.classes), classes.names
    return _analyses(
        [UNKNOWN_LEMMA] * count,
        [tags.number(tag_of_class(names[number])) for number in guesses.classes],
        guesses.classes,
        [GUESSED] * count,
        frequencies=np.array(guesses.shares)[:, None],
    )


def _analyses(*columns: Sequence[int], frequencies: Floats) -> Analyses:
    """One column of `frequencies` stands for all the registers."""
    lemmas, tags, word_classes, evidences = columns
    steps = np.clip(-10 * np.log(np.maximum(frequencies, 1e-30)), 0, len(FREQUENCIES) - 1)
    return Analyses(
        np.array(lemmas, np.int32),
        np.array(tags, np.int16),
        np.array(word_classes, np.int16),
        np.array(evidences, np.uint8),
        np.broadcast_to(np.rint(steps), (len(lemmas), len(REGISTERS))).astype(np.uint8, "C"),
    )


def _likeliest_of_each(words: Ints, own: Analyses, tags: Tags) -> tuple[Ints, Analyses]:
    """A word keeps one analysis for each lemma and each tag that the corpus tells apart."""
    counted = tags.counted[own.tag]
    order = np.lexsort((own.frequency.min(1), counted, own.lemma, words))
    order = order[firsts(words[order]) | firsts(own.lemma[order]) | firsts(counted[order])]
    return words[order], selected(own, order)


def _longer_chains(numbering: Numbering) -> Ints:
    table = np.full((FIRST_CHAIN + len(numbering.chains), len(PREVERBS)), NO_AFFIX, np.int16)
    for chain, affix in numbering.chains.items():
        table[numbering.chains.get(chain[:-1], NO_AFFIX), PREVERBS.index(chain[-1])] = affix
    return table
