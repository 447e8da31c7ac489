"""What is counted: a text's akṣaras, or its words.

"tac ca" is the akṣaras ta, cca and the words tat, ca. Each unit has a key and a range of positions.
"""

from collections.abc import Iterator, Sequence
from hashlib import blake2b
from typing import NamedTuple, Protocol
from weakref import WeakKeyDictionary

import numpy as np

from sandhi_core.arrays import Bits, Flags, Ints, Rows
from sandhi_core.index.symbols import (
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
from sandhi_core.progress import Progress
from sandhi_core.search import HIT, Corpus, Ranker, Text, divide_text

_CODES = folding_table("b" + B_OR_V)
_CLOSES_A_VOWEL = letter_table("MH")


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


class Words:
    """Words and members of compounds as the ranking divides them, each as it is at a pause.

    Dividing is slow, so the result is kept for as long as its text is in use.
    """

    name = "words (divided automatically)"

    def __init__(self, ranker: Ranker) -> None:
        self.ranker = ranker
        self._divided: WeakKeyDictionary[Text, Tokens] = WeakKeyDictionary()
        self._keys: dict[str, int] = {}
        self._forms: dict[int, str] = {}

    def tokens(self, text: Text, progress: Progress) -> Tokens:
        if text not in self._divided:
            self._divided[text] = self._divide(text, progress)
        return self._divided[text]

    def spell(self, text: Text, tokens: Tokens, stretch: slice) -> str:
        return " ".join(self._forms[key] for key in tokens.keys[stretch].tolist())

    def _divide(self, text: Text, progress: Progress) -> Tokens:
        parts = [np.zeros(0, [("key", "u8"), ("start", "i4"), ("end", "i4")])]
        for words in filter(None, divide_text(text, self.ranker)):
            progress.reach((words[-1].start - text.main.start) / len(text.main))
            parts.append(
                np.array([(self._key(w.form), w.start, w.end) for w in words], parts[0].dtype)
            )
        found = np.concatenate(parts)
        starts, ends = found["start"], found["end"]
        sentence = np.cumsum(text.symbols >= EDGE, dtype=np.int32)[starts - text.main.start]
        opens = np.ones(len(found), np.bool_)
        opens[1:] = sentence[1:] != sentence[:-1]
        return Tokens(found["key"], starts, ends, opens)

    def _key(self, form: str) -> int:
        if form not in self._keys:
            key = int.from_bytes(blake2b(form.encode(), digest_size=8).digest())
            self._keys[form], self._forms[key] = key, form
        return self._keys[form]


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
