"""What each word of a query must be in the analysis, for a match of its letters to be a hit.

rāmo before gacchati is a hit for rāmaḥ as far as the analysis has a word there with the key of
rāmaḥ. For a stem, that word's lemma must be the stem's too.
"""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.lookup import is_attested, is_known, lemma_frequencies
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.spelling import keys_of
from sandhi_core.analysis.word_ends import EMPTY, FINALS, final_of
from sandhi_core.arrays import (
    Bytes,
    Flags,
    Float64s,
    Int64s,
    Ints,
    UInt32s,
)
from sandhi_core.grammar.words import PRONOUNS_AS_PRINTED
from sandhi_core.lexicon import family, paradigm
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.words import entries_of
from sandhi_core.search.matching.automaton import Parts
from sandhi_core.search.matching.shape import Extent
from sandhi_core.search.query import Term

SURE, LIKELY = 0.9, 0.3  # probabilities
# How a word is judged: by its key; by the start and end of one word; by those of any words.
BY_KEY, BY_SPAN, BY_BOUNDARIES = range(3)
ANY_FINAL = 255
# The start of a word that a wildcard's hit ends is looked for so many letters back.
OPEN_REACH = 40

_AS_MEMBERS = 0.5  # a known word counts so much where the analysis divides it: mahā + ātmā
_NO_ACCIDENT = 8  # letters; a form this long is hardly two other words by chance
_WORTH_TRUSTING = 6  # letters; a shorter word that no corpus has would fit in too many places
# Finals that differ only in their sandhi have one number here.
SAME_FINAL = np.array([final_of(f"l{f.letters}".replace("ar", "aH")) for f in FINALS], np.uint8)


class Targets(NamedTuple):
    """The first five are by word, and the others by head and by tail."""

    method: Bytes
    key: UInt32s
    final: Bytes
    as_members: Float64s  # how far it counts where the analysis has several members of a compound,
    as_words: Float64s  # or several words with no space between them
    first_form: Int64s  # less the number of the word's first tail
    lemmas: Int64s  # the numbers of a stem's family, or of those that a word may belong to
    asked: UInt32s  # sorted: the keys of words for which the query is the only evidence
    is_stem: int
    takes_participles: int
    is_open_head: Flags
    is_plain_head: Flags
    is_fused_head: Flags
    is_open_tail: Flags
    is_plain_tail: Flags
    is_fused_tail: Flags
    is_bare_stem: Flags


def targets_of(terms: Sequence[Term], parts: Parts, first_form: Ints) -> Targets:
    model, lemmas = load_model(), [lemma for term in terms for lemma in term.lemmas]
    owners = [member for lemma in lemmas for member in family(lemma)]
    words = [at_a_pause(PRONOUNS_AS_PRINTED.get(e.word, e.word)) for e in parts.endings]
    is_loose = np.array([shape.loose for shape in parts.shapes])
    is_phrase = np.array([ending.extent is Extent.PHRASE for ending in parts.endings])
    if lemmas:
        regular = {f.form: lemma for lemma in lemmas for f in paradigm(lemma) if f.is_regular}
        is_new = not any(map(entries_of, owners))
        unknown = list(regular) if is_new else []
        as_members = [w in regular and not regular[w].is_verb for w in words]
        as_words = [w in regular and (is_new or len(w) >= _NO_ACCIDENT) for w in words]
        shares = np.array(as_members) * (1 if is_new else _AS_MEMBERS), np.array(as_words, float)
    else:
        single = (word for word in words if " " not in word)
        owners = [lemma for word in single for lemma in lemma_frequencies(word)]
        is_unknown = np.array([" " in word or not is_known(word) for word in words])
        is_whole = ~is_phrase & ~is_loose
        unknown = [w for w in compress(words, is_whole) if not is_attested(w)]
        shares = np.where(is_unknown | is_loose, 1, _AS_MEMBERS), (is_unknown & ~is_loose) * 1.0
    heads, tails = parts.heads, parts.tails
    # After a wildcard the first letter is no initial, and *ḥ leaves the final's vowel open.
    has_wildcard = any(head.is_open for head in heads)
    finals = SAME_FINAL[[final_of("*" * has_wildcard + word) for word in words]]
    return Targets(
        np.where(is_phrase, BY_BOUNDARIES, np.where(is_loose, BY_SPAN, BY_KEY)).astype(np.uint8),
        keys_of([word.replace(" ", "").replace("'", "a") for word in words]),
        np.where(is_loose | (has_wildcard & (finals == EMPTY)), ANY_FINAL, finals).astype(np.uint8),
        np.maximum(*shares),
        shares[1],
        first_form[:-1] - parts.first_tail,
        np.array(sorted({n for owner in owners for n in model.lemmas.numbers_of(owner)}), np.int64),
        np.unique(keys_of([w for w in unknown if len(w) >= _WORTH_TRUSTING])),
        int(bool(lemmas)),
        int(any(not lemma.is_verb for lemma in lemmas)),
        np.array([head.is_open for head in heads]),
        np.array([head.text[:1] == head.initial or not head.text for head in heads]),
        np.array([bool(head.fused) for head in heads]),
        np.array([tail.is_open for tail in tails]),
        np.array([tail.is_verbatim for tail in tails]),
        np.array([bool(tail.fused) for tail in tails]),
        np.array([tail.is_bare_stem for tail in tails]),
    )
