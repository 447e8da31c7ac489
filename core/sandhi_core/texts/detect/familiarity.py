"""How much a word resembles those of the built-in lexicon.

This settles what letter frequencies cannot in a word or a verse: taṭā or tathā, ārjuna or arjuna.
"""

import math
from functools import cache, lru_cache

from sandhi_core.lexicon.tables import LEXICON_FOLDER, rows_of
from sandhi_core.lexicon.words import COUNTED_WORDS
from sandhi_core.texts.detect.likelihood import letter_costs
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.schemes import Scheme, alphabet

CLOSE_CALL = 10.0  # nats by letter frequencies, within which the lexicon is worth its time

_WORD_LISTS = ("common-lemmas", "common-forms")
_ENDING_LISTS = ("declensions", "conjugations")
_COMMENT_OR_CODE = regex(r"#.*|\t[mfn]+\b|\d|\*|(?m:^[a-z-]+\t\S+\t[a=-]\t)")
_ENDING_WEIGHT = 8  # an ending is listed once, and serves many stems
_LONGEST_CONTEXT = 4
_DOUBT = 4  # a context that occurs so often is trusted half as much as the commonest
_MOST_TRUST = 0.7
_UNLISTED = 0.3  # the share of words that neither list has
_MOST_LETTERS = 24  # so many settle the question, and each takes time


def surprise(slp1: str) -> float:
    """The cost of a word in nats: by its count, or by each letter given the few before it."""
    word = f" {slp1[:_MOST_LETTERS]}"
    cost = sum(-math.log(_chance(word[:end])) for end in range(2, len(word) + 1))
    cost += letter_costs(slp1[_MOST_LETTERS:]) - math.log(_UNLISTED)
    if not _count(f"{word} "):
        return cost
    counts = [int(row[1]) for name in _WORD_LISTS for row in rows_of(name, slp1)]
    return -math.log(math.exp(-cost) + max(counts, default=1) / COUNTED_WORDS)


def _chance(letters: str) -> float:
    """Of the last letter. Each longer context corrects what the shorter ones say."""
    chance = math.exp(-letter_costs(letters[-1]))
    for length in range(2, min(_LONGEST_CONTEXT + 1, len(letters)) + 1):
        if not (seen := _count(letters[-length:-1])):
            break
        trust = _MOST_TRUST * seen / (seen + _DOUBT)
        chance += trust * (_count(letters[-length:]) / seen - chance)
    return chance


@lru_cache(maxsize=1 << 14)
def _count(letters: str) -> int:
    words, endings = _entries(_WORD_LISTS, " "), _entries(_ENDING_LISTS, "-")
    return words.count(letters) + _ENDING_WEIGHT * endings.count(letters)


@cache
def _entries(names: tuple[str, ...], separator: str) -> str:
    """The Sanskrit of these lists, in SLP1."""
    text = "\n".join((LEXICON_FOLDER / f"{name}.tsv").read_text(encoding="utf-8") for name in names)
    text = _COMMENT_OR_CODE.sub("", text)
    for letter, written in sorted(alphabet(Scheme.IAST).items(), key=lambda pair: -len(pair[1])):
        text = text.replace(written, letter)
    return separator.join(["", *text.split(), ""])
