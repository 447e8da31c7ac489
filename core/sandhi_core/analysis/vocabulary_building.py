"""Builds the vocabulary from the attested words and from the inflection of every lemma."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.classes import Classes, tag_of_class
from sandhi_core.analysis.expectation import (
    HYBRID,
    IRREGULAR_SHARE,
    OWN,
    WITH_SUFFIX,
    Rates,
    Shares,
    rates_of,
)
from sandhi_core.analysis.features import (
    CONJUGATED,
    COUNT_STEPS,
    DECLINED,
    GUESSED,
    IRREGULAR,
    SEEN,
)
from sandhi_core.analysis.guessing import Guesses
from sandhi_core.analysis.inflection import IN_HYBRID, NOMINAL, SUFFIXED, Inflection, is_a_letter
from sandhi_core.analysis.lattice import NONE
from sandhi_core.analysis.lemmas import (
    BASE_BITS,
    FIRST_CHAIN,
    NO_AFFIX,
    UNKNOWN_LEMMA,
    Numbering,
)
from sandhi_core.analysis.spelling import keys_of, packed
from sandhi_core.analysis.tags import TagNumbers, Tags
from sandhi_core.analysis.vocabulary import (
    FIRST_ENDING_SET,
    FREQUENCIES,
    LINK,
    NOUNS,
    PREVERB,
    STATE,
    VERBS,
    WORD,
    Analyses,
    Vocabulary,
)
from sandhi_core.analysis.word_ends import FINAL_COUNT, FINALS, final_of
from sandhi_core.arrays import (
    Floats,
    Ints,
    Rows,
    bounds,
    concatenated,
    firsts,
    selected,
    spread,
    strings,
    totals,
)
from sandhi_core.corpus.trie import Trie, masks_by_state, trie_of_codes
from sandhi_core.grammar import Tag
from sandhi_core.lexicon.chains import PREVERBS, junctions_of
from sandhi_core.lexicon.forms import merged
from sandhi_core.lexicon.tag_codes import as_counted
from sandhi_core.lexicon.words import REGISTERS, Lexeme

# Before a vowel, u stands as v. Being one letter, it cannot have that change in its final.
_WRITTEN_AS = {"u": "v"}


class _Spelled(NamedTuple):
    """Some analyses, and the letters of each."""

    forms: list[str]
    analyses: Analyses


class _Links(NamedTuple):
    """Where in the trie each link begins, and then where each preverb's leads."""

    rows: Rows
    letters: list[str]
    roots: list[int]


def build_vocabulary(
    entries: Sequence[Lexeme], numbering: Numbering, classes: Classes, guesses: Guesses
) -> Vocabulary:
    inflection, tags = Inflection(entries, numbering), TagNumbers()
    rates, sizes = rates_of(entries, numbering)
    seen = _attested(entries, numbering, sizes, classes, tags)
    endings, group_bounds = _endings(inflection, Shares(entries), rates, classes, tags)
    guessed, table = _guessed(guesses, classes, tags), tags.table()

    # A row is one analysis of one word. An ending has a row in each set that has it.
    sets, ending_rows = _ending_sets(inflection, group_bounds)
    rows = np.concatenate((np.arange(len(seen.forms)), ending_rows + len(seen.forms)))
    roots = np.concatenate((np.full(len(seen.forms), NOUNS), sets + FIRST_ENDING_SET))
    finals = np.array([*map(final_of, seen.forms), *(final_of("k" + e) for e in endings.forms)])
    links, root_count = _links(inflection), FIRST_ENDING_SET + len(inflection.ending_sets)
    codes, offsets, lengths = packed([*seen.forms, *endings.forms, *links.letters])
    lengths[: len(finals)] -= np.array([len(final.letters) for final in FINALS])[finals]
    wanted = np.concatenate((rows, np.arange(len(finals), len(lengths))))
    trie, states = trie_of_codes(
        codes, offsets[wanted], lengths[wanted], np.concatenate((roots, links.roots)), root_count
    )
    of_rows, of_links, targets = np.split(states, [len(rows), len(rows) + len(links.rows)])

    places, examples, row_words = np.unique(
        of_rows * FINAL_COUNT + finals[rows], return_index=True, return_inverse=True
    )
    own = selected(concatenated([seen.analyses, endings.analyses]), rows)
    owners, own = _likeliest_of_each(row_words, own, table)
    words, forms = _words(owners, own, classes, examples, seen.forms)
    words["first_analysis"] += len(guessed.lemma)

    links.rows["target"][links.rows["kind"] == PREVERB] = targets
    set_weights = totals(roots[examples], (words["free"] + words["member"])[:-1], root_count)
    _weigh_links(links.rows, set_weights, rates, numbering)
    return Vocabulary(
        _states(trie, places, of_links),
        links.rows[np.lexsort((-links.rows["promise"], of_links))],
        words,
        _longer_chains(numbering),
        strings(forms),
        concatenated([guessed, own]),
        rates,
        table,
    )


def _links(inflection: Inflection) -> _Links:
    stems = inflection.stems
    junctions = [
        (number, written, beginning, root)
        for number, preverb in enumerate(PREVERBS)
        for written, beginning in junctions_of(preverb)
        for root in (NOUNS, VERBS)
    ]
    preverbs, spellings, beginnings, roots = zip(*junctions, strict=True)
    rows = np.zeros(len(stems) + len(junctions), LINK)
    rows["target"][: len(stems)] = [FIRST_ENDING_SET + stem.ending_set for stem in stems]
    rows["kind"] = [stem.kind for stem in stems] + [PREVERB] * len(junctions)
    rows["owner"] = [*(stem.lemma for stem in stems), *preverbs]
    return _Links(
        rows,
        [*(stem.base for stem in stems), *spellings, *beginnings],
        [*(VERBS if stem.is_root else NOUNS for stem in stems), *[VERBS] * len(junctions), *roots],
    )


def _states(trie: Trie, places: Ints, of_links: Ints) -> Rows:
    """`places` has each word's state and final."""
    word_states, word_finals = np.divmod(places, FINAL_COUNT)
    states = np.zeros(trie.size + 1, STATE)
    states["letters"][:-1], states["first_child"][:-1] = trie
    states["finals"][:-1] = masks_by_state(word_states, word_finals, trie.size)
    states["first_word"] = bounds(word_states, trie.size)
    states["first_link"] = bounds(of_links, trie.size)
    return states


def _words(
    owners: Ints, analyses: Analyses, classes: Classes, examples: Ints, seen: Sequence[str]
) -> tuple[Rows, list[str]]:
    """The words, and the spellings of the attested. `examples` has the first row of each."""
    words, count = np.zeros(len(examples) + 1, WORD), len(examples)
    weights, is_member = (
        FREQUENCIES[analyses.frequency.min(1)],
        classes.links()[analyses.word_class],
    )
    words["free"][:-1] = totals(owners, weights * (1 - is_member), count)
    words["member"][:-1] = totals(owners, weights * is_member, count)
    words["first_analysis"] = bounds(owners, count)
    attested = np.flatnonzero(examples < len(seen))
    stands_for = {written: word for word, written in _WRITTEN_AS.items()}
    forms = [stands_for.get(seen[row], seen[row]) for row in examples[attested].tolist()]
    words["form"] = NONE
    words["form"][attested], words["key"][attested] = np.arange(len(forms)), keys_of(forms)
    return words, forms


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


def _weigh_links(links: Rows, set_weights: Floats, rates: Rates, numbering: Numbering) -> None:
    """A root promises as much as it and its compounds are used, so that their tags are found."""
    in_use = rates.of_lemma[:, HYBRID].copy()
    compounds = [numbering.numbers[lemma] for lemma in numbering.derived.values()]
    np.add.at(in_use, [base for base, _ in numbering.derived], in_use[compounds])
    kinds, owners = links["kind"], links["owner"]
    columns = np.select([kinds == SUFFIXED, kinds == IN_HYBRID], [WITH_SUFFIX, HYBRID], OWN)
    links["rate"] = rates.of_lemma[owners, columns]
    of_lemma = np.where(np.isin(kinds, (NOMINAL, SUFFIXED)), links["rate"], in_use[owners])
    weights = set_weights.take(links["target"], mode="clip")
    links["promise"] = np.where(kinds == PREVERB, 1, of_lemma * weights)


def _longer_chains(numbering: Numbering) -> Ints:
    table = np.full((FIRST_CHAIN + len(numbering.chains), len(PREVERBS)), NO_AFFIX, np.int16)
    for chain, affix in numbering.chains.items():
        table[numbering.chains.get(chain[:-1], NO_AFFIX), PREVERBS.index(chain[-1])] = affix
    return table
