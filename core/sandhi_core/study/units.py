"""What is counted: a text's akṣaras, or its words.

"tac ca" is the akṣaras ta, cca and the words tat, ca. Each unit has a key and a range of positions.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from sandhi_core.analysis.lemmas import UNKNOWN_LEMMA
from sandhi_core.analysis.model import load_model
from sandhi_core.arrays import Bits, Flags, Ints, Rows
from sandhi_core.corpus.symbols import (
    AVAGRAHA,
    B_OR_V,
    CODE_COUNT,
    CODE_MASK,
    EDGE,
    decode,
    folding_table,
    is_vowel,
    letter_table,
    look_up,
)
from sandhi_core.index.lookup import table_of, words_around
from sandhi_core.progress import Progress
from sandhi_core.search import HIT, Corpus, Text

_CODES = folding_table("b" + B_OR_V)
_CLOSES_A_VOWEL = letter_table("MH")
_FIRST_LEMMA_KEY = 1 << 32  # above the keys of words


class Tokens(NamedTuple):
    """The units of one text, in order."""

    keys: Bits  # 64-bit hashes, by which units are compared
    starts: Ints  # positions, as in a hit
    ends: Ints
    opens: Flags  # it follows a daṇḍa, punctuation or a line end, which no n-gram crosses

    def rows(self, text: int, firsts: Ints, length: int = 1) -> Rows:
        """Stretches of units as rows for a concordance. They have no form or tier."""
        rows = np.zeros(len(firsts), HIT)
        rows["text"] = text
        rows["start"], rows["end"] = self.starts[firsts], self.ends[firsts + length - 1]
        return rows


class Units(Protocol):
    name: str

    def tokens(self, text: Text, progress: Progress) -> Tokens: ...

    def spell(self, text: Text, tokens: Tokens, stretch: slice) -> str:
        """Some units in SLP1."""


class Aksharas:
    """Consonants, a vowel, and any ṃ or ḥ, as Devanāgarī groups them when it writes no spaces.

    Consonants before a pause go with the last akṣara. An avagraha is no sound, and is ignored.
    """

    name = "akṣaras"

    def tokens(self, text: Text, progress: Progress) -> Tokens:
        sounded = np.flatnonzero(text.symbols & CODE_MASK != AVAGRAHA).astype(np.int32)
        sentences = np.cumsum(text.symbols >= EDGE, dtype=np.int32)[sounded]
        symbols = text.symbols[sounded]
        vowels = np.flatnonzero(is_vowel(symbols))
        if not len(vowels):
            return Tokens(np.zeros(0, np.uint64), vowels, vowels, np.zeros(0, np.bool_))
        sentence = sentences[vowels]
        opens = np.append(True, sentence[1:] != sentence[:-1])
        closes = np.append(opens[1:], True)
        ends = vowels + 1 + _CLOSES_A_VOWEL[symbols.take(vowels + 1, mode="clip")]
        ends[closes] = np.searchsorted(sentences, sentence[closes], "right")
        starts = np.roll(ends, 1)
        starts[opens] = np.searchsorted(sentences, sentence[opens])
        codes = look_up(_CODES, symbols)
        keys = np.zeros(len(vowels), np.uint64)
        unfinished, depth = np.arange(len(vowels)), 0
        while len(unfinished):
            keys[unfinished] = extended(keys[unfinished], codes[starts[unfinished] + depth])
            depth += 1
            unfinished = unfinished[starts[unfinished] + depth < ends[unfinished]]
        origin = text.main.start
        return Tokens(keys, sounded[starts] + origin, sounded[ends - 1] + origin + 1, opens)

    def spell(self, text: Text, tokens: Tokens, stretch: slice) -> str:
        symbols = text.shard.symbols[tokens.starts[stretch][0] : tokens.ends[stretch][-1]]
        return decode(_CODES[symbols]).replace("'", "")


class WordUnits:
    """Words and members of compounds as the analysis divides them, each as it is at a pause.

    With `lemmas`, all the forms of one lemma are one unit. A word that the lexicon lacks is its
    own.
    """

    def __init__(self, *, lemmas: bool = False) -> None:
        self.lemmas = lemmas
        self.name = f"{'lemmas' if lemmas else 'words'} (divided automatically)"
        self._spelled: dict[int, str] = {}

    def tokens(self, text: Text, progress: Progress) -> Tokens:
        table = table_of(text, progress)
        words = table.rows(np.flatnonzero(table.is_chosen))
        starts, keys = words.start, words.of_rows("key").astype(np.uint64)
        if self.lemmas:
            lemmas = words.of_rows("lemma").astype(np.uint64)
            keys = np.where(lemmas == UNKNOWN_LEMMA, keys, lemmas + np.uint64(_FIRST_LEMMA_KEY))
        return Tokens(keys, starts, starts + words.length, text.shard.symbols[starts] >= EDGE)

    def spell(self, text: Text, tokens: Tokens, stretch: slice) -> str:
        places = zip(tokens.keys[stretch].tolist(), tokens.starts[stretch].tolist(), strict=True)
        return " ".join(self._spell(text, key, start) for key, start in places)

    def _spell(self, text: Text, key: int, start: int) -> str:
        if key >= _FIRST_LEMMA_KEY:
            lemma = load_model().lemmas.lemma(key - _FIRST_LEMMA_KEY)
            return lemma.marked
        if key not in self._spelled:
            words = words_around(text.shard, start, start + 1)
            self._spelled[key] = next(w.form for w in words if (w.key, w.start) == (key, start))
        return self._spelled[key]


def extended(keys: Bits, additions: Ints) -> Bits:
    """The hash of each sequence with one more item. The constants are those of SplitMix64."""
    keys = keys + np.uint64(CODE_COUNT)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        keys ^= keys >> np.uint64(shift)
        keys *= np.uint64(factor)
    keys ^= keys >> np.uint64(31)
    keys ^= additions.astype(np.uint64)
    return keys


def tokenised(corpus: Corpus, units: Units, progress: Progress) -> Iterator[tuple[int, Tokens]]:
    """Each text's number and units."""
    for number, step in enumerate(_steps(corpus.texts, progress)):
        step.reach(0)
        yield number, units.tokens(corpus.texts[number], step)


def _steps(texts: Sequence[Text], progress: Progress) -> Iterator[Progress]:
    total, done = max(sum(len(text.main) for text in texts), 1), 0
    for text in texts:
        yield progress.between(done / total, (done + len(text.main)) / total)
        done += len(text.main)
