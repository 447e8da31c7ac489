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

from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.expectation import Rates
from sandhi_core.analysis.tags import Tags
from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Int16s,
    Int32s,
    Rows,
    Strings,
)

NOUNS, VERBS, FIRST_ENDING_SET = range(3)  # the roots; NOUNS has all but the stems of bare roots
PREVERB = 255  # in the place of a stem's kind
#: A frequency is kept in a byte, as its place in this table.
FREQUENCIES = np.append(np.exp(-np.arange(255) / 10), 0)


class Analyses(NamedTuple):
    lemma: Int32s  # an ending has only its suffix here, to be added to the lemma of its stem
    tag: Int16s
    word_class: Int16s
    evidence: Bytes  # one of `SOURCES`; from SEEN on, the step of its count
    frequency: Annotated[Bytes, Dimensions(2)]  # a column for each register


# What is read together is kept together, since a walk spends most of its time waiting for memory.
STATE = np.dtype(
    [
        ("letters", "i8"),  # these two as in a `Trie`
        ("first_child", "i4"),
        ("finals", "u4"),  # a mask; the state's words follow each other in this order
        ("first_word", "i4"),
        ("first_link", "i4"),
    ]
)
#: From the end of a stem to its endings, or from a preverb to what may follow it.
LINK = np.dtype(
    [
        ("target", "i4"),
        ("kind", "i4"),
        ("owner", "i4"),  # the stem's lemma, or the preverb's place in `PREVERBS`
        ("rate", "f4"),  # the stem's, without preverbs
        ("promise", "f4"),  # about the frequency of all its forms; a state's links descend in it
    ]
)
WORD = np.dtype(
    [
        ("free", "f4"),  # its frequency, in the register that uses it most
        ("member", "f4"),
        ("key", "u4"),  # these two only for an attested word
        ("form", "i4"),
        ("first_analysis", "i4"),
    ]
)


class Vocabulary(NamedTuple):
    states: Annotated[Rows, STATE]  # with one more, at which the last one's links stop
    links: Annotated[Rows, LINK]
    words: Annotated[Rows, WORD]  # likewise
    longer_chain: Annotated[Int16s, Dimensions(2)]  # by affix and preverb; NO_AFFIX for none
    forms: Strings
    analyses: Analyses  # the guesses for unknown words, and then those of the words
    rates: Rates
    tags: Tags
