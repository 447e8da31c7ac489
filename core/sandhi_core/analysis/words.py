"""Rows of the table of words, spelled out as people and programs are shown them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.lattice import NONE
from sandhi_core.analysis.lemmas import UNKNOWN_LEMMA
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.table import PROBABILITY_STEPS, WordTable
from sandhi_core.analysis.word_ends import EMPTY, FINALS
from sandhi_core.arrays import Row
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.symbols import B_OR_V, LETTERS, decode
from sandhi_core.grammar import Tag, Word
from sandhi_core.lexicon import Lemma

_RIVAL = 0.02  # a word that is less probable is not worth a reader's time


class Analysis(NamedTuple):
    lemma: Lemma | None  # None for letters that do not even end as a word does
    tag: Tag
    probability: float
    is_guess: bool = False  # the lexicon lacks the word, and these are read off its ending
    row: int = NONE  # in the table that it was taken from


@dataclass(frozen=True, slots=True)
class TextWord:
    """A word of a line, or a rival to one. Its positions are those of the letter stream."""

    form: str  # SLP1, as at a pause; a compound's member is its stem
    start: int
    end: int
    is_chosen: bool  # it is in the line's likeliest division
    analyses: tuple[Analysis, ...]  # the chosen one, and then the likeliest first
    key: int

    @property
    def probability(self) -> float:
        return min(sum(analysis.probability for analysis in self.analyses), 1.0)

    @property
    def lemma(self) -> Lemma | None:
        return self.analyses[0].lemma

    @property
    def in_compound(self) -> bool:
        return self.analyses[0].tag.is_member

    def for_grammar(self, analysis: Analysis | None = None) -> Word:
        lemma, tag, _, is_guess, _ = analysis or self.analyses[0]
        return Word(self.form) if is_guess or lemma is None else Word(self.form, lemma.name, tag)

    def overlaps(self, start: int, end: int) -> bool:
        """Beyond a merged vowel, which belongs to both of its words."""
        shared = min(self.end, end) - max(self.start, start)
        return shared > 1 or shared >= min(self.end - self.start, end - start)


def text_words(shard: Shard, table: WordTable) -> list[TextWord]:
    """The words and their rivals, in the order of their starts."""
    order = np.lexsort((~table.probability, ~table.is_chosen, table.start))
    columns = (table.start, table.start + table.length, table.of_rows("key"))
    places = zip(*(column[order].tolist() for column in columns), strict=True)
    grouped = defaultdict[tuple[int, int, int], list[int]](list)
    for row, place in zip(order.tolist(), places, strict=True):
        grouped[place].append(row)
    steps, is_chosen = table.probability.tolist(), table.is_chosen.tolist()
    return [
        _word(shard, table, rows, *place)
        for place, rows in grouped.items()
        if is_chosen[rows[0]] or sum(steps[row] for row in rows) >= _RIVAL * PROBABILITY_STEPS
    ]


def form_of(shard: Shard, start: int, word_type: Row) -> str:
    if word_type["form"] != NONE:
        return load_model().vocabulary.forms.at(word_type["form"])
    first = start + int(word_type["body_offset"])
    body = decode(shard.symbols[first : first + int(word_type["body_length"])])
    initial, final = LETTERS[int(word_type["initial"])], FINALS[int(word_type["final"])].letters
    return initial.replace("'", "a") + body.replace("'", "").replace(B_OR_V, "v") + final


def _word(
    shard: Shard, table: WordTable, rows: list[int], start: int, end: int, key: int
) -> TextWord:
    likeliest = table.types[table.type[rows[0]]]
    form = form_of(shard, start, likeliest)
    has_no_ending = bool(likeliest["form"] == NONE and likeliest["final"] == EMPTY)
    analyses: dict[tuple[Lemma | None, Tag], Analysis] = {}
    for row in rows:
        numbers = table.types[table.type[row]][["lemma", "tag", "guess"]].item()
        lemma, tag, is_guess = _analysis(*numbers, form, has_no_ending)
        known = analyses.get((lemma, tag), Analysis(lemma, tag, 0.0, is_guess, row))
        probability = known.probability + int(table.probability[row]) / PROBABILITY_STEPS
        analyses[lemma, tag] = known._replace(probability=probability, is_guess=is_guess)
    return TextWord(form, start, end, bool(table.is_chosen[rows[0]]), tuple(analyses.values()), key)


@lru_cache(maxsize=1 << 16)
def _analysis(
    lemma: int, tag_number: int, guess: int, form: str, has_no_ending: bool
) -> tuple[Lemma | None, Tag, bool]:
    model = load_model()
    tag = model.vocabulary.tags.tag(tag_number)
    if lemma != UNKNOWN_LEMMA:
        return model.lemmas.lemma(lemma), tag, False
    if has_no_ending:
        return None, Tag(), True
    if tag.part_of_speech == "verb":  # no ending tells a root
        return None, tag, True
    cut, _, suffix = model.letters.lemma_rules.at(guess).partition(" ")
    return Lemma(form[: max(len(form) - int(cut), 1)] + suffix), tag, True
