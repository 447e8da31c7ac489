"""What a word that the lexicon lacks may be, judged by the rare words that it has.

ghuṇākṣareṇa is as likely as its letters, each given the two before it. It ends in "eṇ" and the
final a, as instrumentals do whose stems are got by putting -a for -eṇa.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from os.path import commonprefix
from typing import Annotated, Any, NamedTuple

import numpy as np

from sandhi_core.analysis.classes import Classes
from sandhi_core.analysis.spelling import packed
from sandhi_core.analysis.word_ends import EMPTY, FINAL_COUNT, FINALS, final_of
from sandhi_core.arrays import (
    Dimensions,
    Float32s,
    Float64s,
    Floats,
    Int32s,
    Ints,
    Strings,
    spread,
    strings,
    totals,
)
from sandhi_core.corpus.symbols import CODE_COUNT
from sandhi_core.lexicon.words import Lexeme

_RARE_LEMMA = 10  # occurrences at most
_GUESSES = (3, 1)  # for a free word, and for a member
_LEAST_EXAMPLES = 8
_NO_FINAL = 1e-6  # the weight of a word that ends in any letter at all
_TRUST = 10  # how many observations the shorter context is worth


class Letters(NamedTuple):
    """Indexed first by the two letters before, except `initial`."""

    initial: Float64s
    next_letter: Annotated[Float32s, Dimensions(3)]
    ending: Annotated[Float32s, Dimensions(4)]  # by final and link
    first_guess: Annotated[Int32s, Dimensions(3)]  # by final: the range of analyses to try
    last_guess: Annotated[Int32s, Dimensions(3)]
    lemma_rules: Strings  # for each guess, how many letters to cut from the form, and what to add


class Guesses(NamedTuple):
    classes: list[int]
    shares: list[float]


def build_guesses(entries: Sequence[Lexeme], classes: Classes) -> tuple[Letters, Guesses]:
    rare = [
        (form, tag, entry.lemma.name)
        for entry in entries
        if entry.occurrences <= _RARE_LEMMA
        for form, tag, _ in entry.forms
        if len(form) > 3 and final_of(form) != EMPTY
    ]
    codes, offsets, lengths = packed([form for form, _, _ in rare])
    finals = np.array([final_of(form) for form, _, _ in rare])
    stops = offsets + lengths - np.array([len(final.letters) for final in FINALS])[finals]
    links = np.array([tag.is_member for _, tag, _ in rare], np.intp)

    inside = spread(offsets + 1, stops)[1]
    places = np.concatenate((inside, stops))
    outcomes = np.concatenate((codes[inside], CODE_COUNT + 2 * finals + links))
    counts = np.zeros((CODE_COUNT, CODE_COUNT, CODE_COUNT + 2 * FINAL_COUNT))
    np.add.at(counts, (codes[places - 2], codes[places - 1], outcomes), 1)
    anywhere = _smoothed(counts.sum((0, 1)), np.full(counts.shape[2], 1 / counts.shape[2]))
    chances = _smoothed(counts, _smoothed(counts.sum(0), anywhere)).astype(np.float32)
    ending = chances[..., CODE_COUNT:].reshape(CODE_COUNT, CODE_COUNT, FINAL_COUNT, 2).copy()
    ending[:, :, EMPTY] = _NO_FINAL, 0
    initials = totals(codes[offsets], np.ones(len(rare)), CODE_COUNT) + 1

    examples = defaultdict[tuple[int, ...], list[tuple[int, int, str]]](list)
    contexts = zip(
        codes[stops - 2].tolist(), codes[stops - 1].tolist(), finals.tolist(), strict=True
    )
    for context, (form, tag, name) in zip(contexts, rare, strict=True):
        kept = len(commonprefix([form, name]))
        for shorter in range(len(context) + 1):
            example = tag.is_member, classes.number(tag), f"{len(form) - kept} {name[kept:]}"
            examples[context[shorter:]].append(example)
    ranges, guesses, rules = _guesses(examples)
    letters = Letters(
        initials / initials.sum(),
        chances[..., :CODE_COUNT].copy(),
        ending,
        ranges[..., 0].copy(),
        ranges[..., 1].copy(),
        strings(rules),
    )
    return letters, guesses


def _guesses(
    examples: dict[tuple[int, ...], list[tuple[int, int, str]]],
) -> tuple[Ints, Guesses, list[str]]:
    """A longer context overrides a shorter. The empty one serves a word without a final."""
    ranges = np.zeros((CODE_COUNT, CODE_COUNT, FINAL_COUNT, 2), np.int32)
    guesses = Guesses([], [])
    rules: list[str] = []
    for context in sorted(examples, key=lambda context: (len(context), context)):
        if len(examples[context]) < _LEAST_EXAMPLES:
            continue
        first = len(rules)
        for link, most in enumerate(_GUESSES):
            own = [example[1:] for example in examples[context] if example[0] == link]
            for word_class, count in Counter(c for c, _ in own).most_common(most):
                guesses.classes.append(word_class)
                guesses.shares.append(count / len(own))
                rule = Counter(r for c, r in own if c == word_class).most_common(1)[0][0]
                rules.append(rule if context else "0 ")
        place: tuple[Any, ...] = (..., *context, slice(None))
        ranges[place] = first, len(rules)
    return ranges, guesses, rules


def _smoothed(counts: Floats, fallback: Floats) -> Floats:
    smoothed: Floats = (counts + _TRUST * fallback) / (counts.sum(-1, keepdims=True) + _TRUST)
    return smoothed
