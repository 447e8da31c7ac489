"""The lexicon as arrays: a trie of words, and the analyses of each.

The trie holds each word without its final. The state for "dev" has the finals a, aḥ, e, ī and so
on, each of which makes a word. The word deve has analyses such as (deva, locative singular), each
with its frequency in each register.
"""

import zlib
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.classes import Classes
from sandhi_core.analysis.features import COUNT_STEPS, SEEN
from sandhi_core.analysis.guessing import Guesses
from sandhi_core.analysis.inflection import Inflector
from sandhi_core.analysis.spelling import keys_of, packed
from sandhi_core.analysis.word_ends import FINAL_COUNT, FINALS, final_of
from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Float32s,
    Float64s,
    Floats,
    Int16s,
    Int32s,
    Strings,
    UInt32s,
    bounds,
    concatenated,
    firsts,
    strings,
)
from sandhi_core.corpus.trie import Trie, masks_by_state, trie_of_codes
from sandhi_core.grammar.words import PRONOUNS_AS_PRINTED
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.words import REGISTERS, Lexeme

EDGE_LEMMA, UNKNOWN_LEMMA = 0, 1  # the numbers before those of real lemmas
#: A frequency is kept in a byte, as its place in this table.
FREQUENCIES = np.append(np.exp(-np.arange(255) / 10), 0)
# Before a vowel, u stands as v. Being one letter, it cannot have that change in its final.
_WRITTEN_AS = {"u": "v"}


class Analyses(NamedTuple):
    lemma: Int32s
    word_class: Int16s
    evidence: Bytes  # one of `SOURCES`; from SEEN on, the step of its count
    frequency: Annotated[Bytes, Dimensions(2)]  # a column for each register


class Vocabulary(NamedTuple):
    trie: Trie
    finals_of_state: UInt32s
    first_word: Int32s  # a state's words follow each other, in the order of their finals
    weight: Annotated[
        Float32s, Dimensions(2)
    ]  # of each word, by link: its frequency in the register that uses it most
    key: UInt32s
    forms: Strings
    first_analysis: Int32s
    analyses: Analyses  # the guesses for unknown words, and then those of the words
    frequencies: Float64s


class Lemmas(NamedTuple):
    """Sorted by their hashes, so that one can be found without reading them all."""

    hashes: UInt32s
    names: Strings  # with √ before a verb's

    def number_of(self, lemma: Lemma) -> int | None:
        wanted = np.uint32(_hash(lemma))
        numbers = range(self.hashes.searchsorted(wanted), self.hashes.searchsorted(wanted, "right"))
        return next((number for number in numbers if self.lemma(number) == lemma), None)

    def lemma(self, number: int) -> Lemma:
        name = self.names.at(number)
        return Lemma(name.removeprefix("√"), name.startswith("√"))


def numbered(entries: Sequence[Lexeme]) -> dict[Lemma, int]:
    lemmas = sorted({entry.lemma for entry in entries}, key=lambda lemma: (_hash(lemma), lemma))
    return {lemma: number for number, lemma in enumerate(lemmas, UNKNOWN_LEMMA + 1)}


def lemma_table(numbers: dict[Lemma, int]) -> Lemmas:
    names = [lemma.marked for lemma in numbers]
    return Lemmas(np.array([0, 0, *map(_hash, numbers)], np.uint32), strings(["", "", *names]))


def build_vocabulary(
    entries: Sequence[Lexeme], numbers: dict[Lemma, int], classes: Classes, guesses: Guesses
) -> Vocabulary:
    forms, own = _analyses(entries, numbers, classes)
    distinct = list(dict.fromkeys(forms))  # those that were seen come first, with their spelling
    number_of = {form: number for number, form in enumerate(distinct)}
    form_numbers = np.fromiter(map(number_of.__getitem__, forms), np.intp, len(forms))
    finals = np.fromiter(map(final_of, distinct), np.intp, len(distinct))
    codes, offsets, lengths = packed(distinct)
    lengths -= np.array([len(final.letters) for final in FINALS])[finals]
    trie, states = trie_of_codes(codes, offsets, lengths)
    places, examples, words = np.unique(
        states * FINAL_COUNT + finals, return_index=True, return_inverse=True
    )
    word_states, word_finals = np.divmod(places, FINAL_COUNT)

    words = words[form_numbers]
    order = np.lexsort(
        (own.frequency.min(1), own.evidence < SEEN, own.word_class, own.lemma, words)
    )
    is_new = firsts(words[order]) | firsts(own.lemma[order]) | firsts(own.word_class[order])
    order = order[is_new]
    words, own = words[order], Analyses._make(column[order] for column in own)
    weight = np.zeros((len(places), 2), np.float32)
    links = classes.links()[own.word_class]
    np.add.at(weight, (words, links), FREQUENCIES[own.frequency.min(1)].astype(np.float32))
    stands_for = {written: word for word, written in _WRITTEN_AS.items()}
    spelled = [stands_for.get(distinct[n], distinct[n]) for n in examples.tolist()]
    guessed = Analyses(
        np.full(len(guesses.classes), UNKNOWN_LEMMA, np.int32),
        np.array(guesses.classes, np.int16),
        np.zeros(len(guesses.classes), np.uint8),
        _in_a_byte(np.array(guesses.shares)[:, None].repeat(len(REGISTERS), 1)),
    )
    return Vocabulary(
        trie,
        masks_by_state(word_states, word_finals, trie.size).astype(np.uint32),
        bounds(word_states, trie.size).astype(np.int32),
        weight,
        keys_of(spelled),
        strings(spelled),
        (bounds(words, len(places)) + len(guessed.lemma)).astype(np.int32),
        concatenated([guessed, own]),
        FREQUENCIES,
    )


def _analyses(
    entries: Sequence[Lexeme], numbers: dict[Lemma, int], classes: Classes
) -> tuple[list[str], Analyses]:
    by_lemma = defaultdict(list)
    seen = []
    for entry in entries:
        by_lemma[entry.lemma].append(entry)
        for form, tag, counts in entry.forms:
            word_class = classes.number(tag, form, entry.lemma)
            evidence = SEEN - 1 + bisect_right(COUNT_STEPS, sum(counts))
            if len(form) > 1 or not tag.case:  # a letter that grammarians name would fit anywhere
                for written in {form, _WRITTEN_AS.get(form, form)}:
                    seen.append((written, numbers[entry.lemma], word_class, evidence, counts))
    seen.sort(key=lambda analysis: (-analysis[3], analysis[0]))
    forms, lemmas, word_classes, evidences, all_counts = map(list, zip(*seen, strict=True))
    counted = np.array(all_counts, np.float32)
    shares = np.zeros((len(numbers) + UNKNOWN_LEMMA + 1, len(REGISTERS)), np.float32)
    np.add.at(shares, lemmas, counted)
    shares /= np.maximum(shares.sum(1, keepdims=True), 1)

    inflector, expected = Inflector(entries), []
    for lemma, own in by_lemma.items():
        number = numbers[lemma]
        for form, tag, count, source in inflector.unseen(lemma, own):
            if len(form) > 1:
                form = (
                    PRONOUNS_AS_PRINTED.get(form, form) if tag.part_of_speech == "pronoun" else form
                )
                forms.append(at_a_pause(form) if form[-1] == "r" else form)
                lemmas.append(number)
                word_classes.append(classes.number(tag, form, lemma))
                evidences.append(source)
                expected.append(count)
    unseen = shares[lemmas[len(counted) :]] * np.array(expected, np.float32)[:, None]
    frequencies = np.concatenate((counted, unseen)) / counted.sum(0)
    return forms, Analyses(
        np.array(lemmas, np.int32),
        np.array(word_classes, np.int16),
        np.array(evidences, np.uint8),
        _in_a_byte(frequencies),
    )


def _in_a_byte(frequencies: Floats) -> Bytes:
    steps = np.minimum(-10 * np.log(np.maximum(frequencies, 1e-30)), len(FREQUENCIES) - 1)
    return np.asarray(np.rint(steps), np.uint8)


def _hash(lemma: Lemma) -> int:
    return zlib.crc32(lemma.name.encode(), lemma.is_verb)
