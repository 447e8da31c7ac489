"""Every analysis that the lexicon knows: those that were counted, and those that the tables add.

nadī was seen 900 times, in 20 forms, but never as nadībhyām. That form is still expected about 20 ×
0.001 times, since a new form turns up about once for each form seen (Witten and Bell 1991), and one
noun in a thousand has that case and number.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from sandhi_core.analysis.features import CONJUGATED, DECLINED, IRREGULAR
from sandhi_core.grammar import Tag
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.conjugation import verb_named
from sandhi_core.lexicon.forms import Endings, Series, merged
from sandhi_core.lexicon.paradigms import declension_of, root_series
from sandhi_core.lexicon.preverbs import taken_apart
from sandhi_core.lexicon.tag_codes import as_counted
from sandhi_core.lexicon.words import Lexeme

_LEAST_EXPECTED = 0.04  # occurrences in the corpus; a rarer form is judged as an unknown word
_IRREGULAR_SHARE = 0.06
_GENDER_SHARES = {"masculine": 0.5, "neuter": 0.25, "feminine": 0.25, "": 1.0}


class Unseen(NamedTuple):
    form: str
    tag: Tag
    expected: float  # occurrences in the corpus
    source: int


class Inflector:
    def __init__(self, entries: Sequence[Lexeme]) -> None:
        cells = defaultdict[tuple[str, str], float](float)
        kinds = defaultdict[Tag, float](float)
        for entry in entries:
            for _, tag, counts in entry.forms:
                weight = sum(counts) ** 0.5  # a new form is more like the rare ones
                if tag.case and tag.part_of_speech != "pronoun":
                    cells[tag.case, tag.number] += weight
                if entry.lemma.is_verb:
                    kinds[_without_case(tag)] += weight
        all_cells, all_kinds = sum(cells.values()), sum(kinds.values())
        self._cells = defaultdict(float, {c: n / all_cells for c, n in cells.items()})
        self._kinds = defaultdict(float, {k: n / all_kinds for k, n in kinds.items()})
        self._ranked = cache(self._rank)
        self._best_first = cache(self._root_series)

    def unseen(self, lemma: Lemma, entries: Sequence[Lexeme]) -> Iterator[Unseen]:
        """A form and tag may come more than once, and may have been seen after all."""
        tokens, types = sum(e.occurrences for e in entries), sum(len(e.forms) for e in entries)
        new = tokens * types / (tokens + types)
        source = CONJUGATED if lemma.is_verb else DECLINED
        for series in self._series(lemma, entries, _LEAST_EXPECTED / new):
            scale = new * series.share * (1 if series.is_regular else _IRREGULAR_SHARE)
            for share, ending, tag, is_regular in self._ranked(series.endings, series.tag):
                if share * scale < _LEAST_EXPECTED:
                    break
                kind = source if is_regular and series.is_regular else IRREGULAR
                yield Unseen(series.base + ending, tag, share * scale, kind)

    def _series(self, lemma: Lemma, entries: Sequence[Lexeme], least: float) -> Iterator[Series]:
        if not lemma.is_verb:
            yield from declension_of(lemma.name, entries)
            return
        for parse in taken_apart(lemma.name, lambda root: bool(verb_named(root)), is_attested=True):
            for share, series in self._best_first(parse.root):
                if share < least:
                    break
                yield from parse.inflect(series)

    def _root_series(self, root: str) -> list[tuple[float, Series]]:
        best = [
            (ranked[0][0] * s.share * (1 if s.is_regular else _IRREGULAR_SHARE), s)
            for s in root_series(root)
            if (ranked := self._ranked(s.endings, s.tag))
        ]
        return sorted(best, key=lambda pair: -pair[0])

    def _rank(self, endings: Endings, common: Tag) -> list[tuple[float, str, Tag, bool]]:
        ranked = []
        for form, own, share, is_regular in endings.each:
            tag = as_counted(merged(own, common))
            if tag.case:
                is_noun = tag.part_of_speech == "noun"
                share *= self._cells[tag.case, tag.number]
                share *= 1 if is_noun else _GENDER_SHARES[own.gender] / (1 + 2 * tag.is_member)
            if tag.part_of_speech == "verb":
                share *= self._kinds[_without_case(tag)]
            ranked.append((share * (1 if is_regular else _IRREGULAR_SHARE), form, tag, is_regular))
        return sorted(ranked, key=lambda ending: -ending[0])


@cache
def _without_case(tag: Tag) -> Tag:
    return tag._replace(case="", number="", gender="") if tag.case else tag
