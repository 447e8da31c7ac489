"""The words of a text, for someone who reads it: all of them, or the one at some place."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.derivation import VerbStructure, derivation_of
from sandhi_core.analysis.members import members_of
from sandhi_core.analysis.words import Analysis, TextWord
from sandhi_core.grammar import Explanation
from sandhi_core.index.lookup import words_around, words_of
from sandhi_core.search import Text
from sandhi_core.search.excerpts import excerpt_at, explain_between
from sandhi_core.search.reasons import neighbourhood
from sandhi_core.study.whole_words import Part, WholeWord, whole_words

_LINE_REACH = 100  # letters on either side of a word, in a line that is longer
_NEAR = 16  # words and rivals on either side, among which are all that can overlap one


class PlacedWord(NamedTuple):
    word: TextWord
    line: int  # from 1, as in a hit
    column: int
    rivals: list[TextWord]  # other words that may stand there, the likeliest first


@dataclass(frozen=True, slots=True)
class Inspection:
    text: Text
    word: TextWord
    whole: WholeWord  # the word with its affixes
    line: list[WholeWord]  # in its likeliest division
    rivals: list[TextWord]
    explanation: Explanation  # of the word's two junctions
    derivations: dict[Analysis, VerbStructure | None]  # for the analyses of all these but `line`
    members: tuple[str, ...]  # of a compound that the corpus keeps whole


def split_text(text: Text) -> Iterator[tuple[int, list[PlacedWord]]]:
    """Each line of the main text that has words, with its number."""
    for line, words in groupby(_placed_words(text), lambda placed: placed.line):
        yield line, list(words)


def inspect(text: Text, position: int, key: int | None = None) -> Inspection | None:
    """The word at a position of the stream or, with its `key`, a rival that starts there."""
    part = text.main if position in text.main else text.notes
    first, stop = max(position - _LINE_REACH, part.start), min(position + _LINE_REACH, part.stop)
    words = words_around(text.shard, first, stop)
    if key is None:
        there = [word for word in words if word.is_chosen and word.start <= position < word.end]
    else:
        there = [word for word in words if (word.start, word.key) == (position, key)]
    if not there:
        return None
    word, chosen = there[-1], [word for word in words if word.is_chosen]
    lines = [line for line, _ in _places(text, [word, *chosen])]
    span = range(word.start, word.end)
    beside = neighbourhood([word.for_grammar()], words, span)
    line = whole_words(w for w, own in zip(chosen, lines[1:], strict=True) if own == lines[0])
    whole = next((whole for whole in line if whole.has(word)), WholeWord((Part(word),)))
    rivals, lemma = _rivals(word, words), whole.base.lemma
    return Inspection(
        text,
        word,
        whole,
        line,
        rivals,
        explain_between(excerpt_at(text, word.start, word.end, [word.form]), beside, text),
        {
            analysis: analysis.lemma and derivation_of(analysis.lemma, analysis.tag, other.form)
            for other in (*(part.word for part in whole.parts), *rivals)
            for analysis in other.analyses
        },
        members_of(lemma) if lemma else (),
    )


def selected_words(text: Text, start: int, end: int) -> list[TextWord]:
    """The words between two offsets; none if the selection begins or ends inside a word."""
    first, last = text.position_at(start, forward=True), text.position_at(end - 1, forward=False)
    if first is None or last is None or (first in text.main) != (last in text.main) or first > last:
        return []
    around = words_around(text.shard, first, last + 1)
    words = [word for word in around if word.is_chosen and word.overlaps(first, last + 1)]
    is_whole = words and 0 <= first - words[0].start <= 1 and 0 <= words[-1].end - last - 1 <= 1
    return words if is_whole else []


def _placed_words(text: Text) -> Iterator[PlacedWord]:
    for words in words_of(text):
        numbers = [number for number, word in enumerate(words) if word.is_chosen]
        for number, place in zip(numbers, _places(text, [words[n] for n in numbers]), strict=True):
            near = words[max(number - _NEAR, 0) : number + _NEAR]
            yield PlacedWord(words[number], *place, _rivals(words[number], near))


def _places(text: Text, words: list[TextWord]) -> list[tuple[int, int]]:
    starts = np.array([word.start for word in words], np.intp)
    return list(map(text.line_and_column, text.spans(starts, starts + 1)[0].tolist()))


def _rivals(word: TextWord, near: list[TextWord]) -> list[TextWord]:
    others = (other for other in near if other is not word and other.overlaps(word.start, word.end))
    return sorted(others, key=lambda other: -other.probability)
