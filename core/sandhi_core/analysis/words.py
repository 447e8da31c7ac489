"""The analysis of some segments in full, as people and programs are shown it."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.analyser import analyse_segments
from sandhi_core.analysis.classes import tag_of_class
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.vocabulary import UNKNOWN_LEMMA
from sandhi_core.analysis.word_ends import EMPTY, FINALS
from sandhi_core.arrays import Ints
from sandhi_core.corpus.shard import Shard
from sandhi_core.corpus.symbols import B_OR_V, LETTERS, decode
from sandhi_core.grammar import Tag, Word
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.paradigms import full_tag


class Analysis(NamedTuple):
    lemma: Lemma | None  # None for letters that do not even end as a word does
    counted_tag: Tag
    probability: float
    is_guess: bool = False  # the lexicon lacks the word, and these are read off its ending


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
        return self.analyses[0].counted_tag.is_member

    def tag(self, analysis: Analysis) -> Tag:
        """With what the paradigm adds: that a past is a perfect, or a present is middle."""
        lemma, tag, _, is_guess = analysis
        return tag if is_guess or lemma is None else full_tag(self.form, lemma, tag)

    def for_grammar(self, analysis: Analysis | None = None) -> Word:
        lemma, tag, _, is_guess = analysis or self.analyses[0]
        return Word(self.form) if is_guess or lemma is None else Word(self.form, lemma.name, tag)

    def overlaps(self, start: int, end: int) -> bool:
        """Beyond a merged vowel, which belongs to both of its words."""
        shared = min(self.end, end) - max(self.start, start)
        return shared > 1 or shared >= min(self.end - self.start, end - start)


def words_in(shard: Shard, segments: Ints) -> list[TextWord]:
    """The words and their rivals, in the order of their starts."""
    rows = analyse_segments(shard, segments, in_detail=True)
    rows = rows[np.lexsort((-rows["probability"], ~rows["is_chosen"], rows["start"]))]
    grouped = defaultdict[tuple[int, int, int], list[np.void]](list)
    for row, place in zip(rows, rows[["start", "end", "key"]].tolist(), strict=True):
        grouped[place].append(row)
    return [_word(shard, own) for own in grouped.values()]


def _word(shard: Shard, rows: list[np.void]) -> TextWord:
    start, end, key, _, _, word, body_start, body_end, _, initial, final, _, is_chosen = rows[
        0
    ].item()
    if word >= 0:
        form = load_model().vocabulary.forms.at(word)
    else:
        body = decode(shard.symbols[body_start:body_end]).replace("'", "").replace(B_OR_V, "v")
        form = LETTERS[initial].replace("'", "a") + body + FINALS[final].letters
    analyses: dict[tuple[Lemma | None, Tag], Analysis] = {}
    for row in rows:
        lemma, tag, is_guess = _analysis(int(row["analysis"]), form, word < 0 and final == EMPTY)
        known = analyses.get((lemma, tag))
        probability = float(row["probability"]) + (known.probability if known else 0)
        analyses[lemma, tag] = Analysis(lemma, tag, probability, is_guess)
    return TextWord(form, start, end, bool(is_chosen), tuple(analyses.values()), key)


@lru_cache(maxsize=1 << 16)
def _analysis(number: int, form: str, has_no_ending: bool) -> tuple[Lemma | None, Tag, bool]:
    if has_no_ending:
        return None, Tag(), True
    model = load_model()
    analyses = model.vocabulary.analyses
    tag = tag_of_class(model.context.class_names.at(analyses.word_class[number]))
    if analyses.lemma[number] != UNKNOWN_LEMMA:
        return model.lemmas.lemma(analyses.lemma[number]), tag, False
    if tag.part_of_speech == "verb":  # no ending tells a root
        return None, tag, True
    cut, _, suffix = model.letters.lemma_rules.at(number).partition(" ")
    return Lemma(form[: max(len(form) - int(cut), 1)] + suffix), tag, True
