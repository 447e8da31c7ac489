"""Why a hit has its tier: the division that supports it, or the better one against it."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.words import TextWord, text_words
from sandhi_core.arrays import Rows
from sandhi_core.corpus.symbols import EDGE, FIRST_SPACED
from sandhi_core.corpus.text import Text
from sandhi_core.grammar import VOWELS, Word
from sandhi_core.index.lookup import table_at
from sandhi_core.lexicon import Lemma
from sandhi_core.search.hits import Tier
from sandhi_core.search.query import cited
from sandhi_core.search.ranking import Ranker
from sandhi_core.search.scoring import find_support
from sandhi_core.texts import Scheme, render

_REACH = 60  # letters; no string is followed further from the hit
_WORTH_OFFERING = 0.15  # the share of a neighbour's other reading
_WORTH_DOUBTING = 0.02  # the same, if it only ends otherwise (-ā, -āḥ) and so takes other sūtras


class Neighbourhood(NamedTuple):
    """The words at a place, for the grammar. Each side has its likeliest reading first."""

    own: tuple[Word, ...] = ()
    left: tuple[Word, ...] = ()
    right: tuple[Word, ...] = ()


@dataclass(frozen=True, slots=True)
class Reason:
    """Words are SLP1, as at a pause."""

    division: tuple[str, ...] = ()  # of the string around the hit, with the hit as a word
    rival: tuple[str, ...] = ()  # the words that otherwise stand in the hit's place
    other_lemma: Lemma | None = None  # of the same form, in a search for a stem
    words: Neighbourhood = field(default_factory=Neighbourhood)
    is_doubtful: bool = False

    def describe(self, scheme: Scheme = Scheme.IAST) -> str:
        rival = render(" + ".join(self.rival), scheme)
        if self.other_lemma:
            rival = f"a form of {cited(self.other_lemma, scheme)}"
        if self.is_doubtful:
            return f"more likely {rival}" if rival else "the words around it make it unlikely"
        if len(self.division) > 1:
            support = f"the text divides as {render(' + '.join(self.division), scheme)}"
        elif self.division:
            support = "it stands as a word of its own"
        else:
            support = "judged by where the words around it begin and end"
        return f"{support}, but it may be {rival}" if rival else support


def reasons_for(ranker: Ranker, text: Text, rows: Rows) -> Iterator[Reason]:
    symbols = text.shard.symbols
    firsts = rows["start"] - (symbols[rows["start"]] < EDGE)
    stops = rows["end"] + (symbols[rows["end"]] < EDGE)
    table = table_at(text.shard, firsts, stops, ranker.targets.asked)
    words, found = text_words(text.shard, table), np.empty(len(table.start), np.int32)
    starts = [word.start for word in words]
    for _, start, end, form, tier in rows.tolist():
        near = words[bisect_left(starts, start - _REACH) : bisect_left(starts, end + _REACH)]
        word = int(ranker.matcher.word_of(form))
        support = set(found[: find_support(ranker.targets, word, start, table, found)].tolist())
        yield _reason(text, near, range(start, end), ranker.targets.key[word], support, Tier(tier))


def neighbourhood(own: Sequence[Word], near: Sequence[TextWord], span: range) -> Neighbourhood:
    """A vowel at either end of the span may belong to the neighbour too."""
    start, end = span.start, span.stop
    first = start - any(word.form[0] == "C" for word in own[:1])  # tuk stands before it (6.1.73)
    left = [w for w in near if w.start < first and first <= w.end <= min(start + 2, end)]
    right = [w for w in near if w.end > end and max(end - 2, start) <= w.start <= end + 1]
    left = [w for w in left if w.end == start or w.form[-1] in VOWELS or w.form[-1] == "H"]
    right = [w for w in right if w.start == end or w.form[0] in VOWELS]
    if any(w.is_chosen and w.start == end for w in right):  # in caiva, eva starts one letter later
        right = [w for w in right if w.start <= end]
    inside = [w for w in near if w.is_chosen and start <= w.start and w.end <= end]
    inside.sort(key=lambda word: (word.start, word.end))
    if own and len(inside) > len(own):  # a word of one vowel has merged: the a of ca + a + paṭhat
        if inside[0].form in VOWELS and inside[1].form == own[0].form:
            left = inside[:1]
        if inside[-1].form in VOWELS and inside[-2].form == own[-1].form:
            right = inside[-1:]
    return Neighbourhood(
        tuple(own), _readings(left, _WORTH_DOUBTING), _readings(right, _WORTH_OFFERING)
    )


def _readings(words: Sequence[TextWord], least_for_an_ending: float) -> tuple[Word, ...]:
    ranked = sorted(words, key=lambda word: (not word.is_chosen, -word.probability))
    offered = ranked[:1]
    for word in ranked[1:]:
        is_coextensive = (word.start, word.end) == (ranked[0].start, ranked[0].end)
        ends_otherwise = is_coextensive and word.form[-1] != ranked[0].form[-1]
        if word.probability >= (least_for_an_ending if ends_otherwise else _WORTH_OFFERING):
            offered.append(word)
    return tuple({w.form: w.for_grammar() for w in reversed(offered)}.values())[::-1]


def _reason(
    text: Text, near: Sequence[TextWord], span: range, key: int, support: set[int], tier: Tier
) -> Reason:
    """`support` has the rows of the table of words that the ranking counted for this hit."""
    start, end = span.start, span.stop
    same = [word for word in near if word.key == key and abs(word.start - start) <= 1]
    same.sort(key=lambda word: -word.probability)
    own = [w.for_grammar(a) for w in same for a in w.analyses if a.row in support][:1]
    chosen = [word for word in near if word.is_chosen]
    there = [word for word in chosen if word.overlaps(start, end)]
    is_whole = bool(there) and (there[0].start, there[-1].end) == (start, end)
    if not own and is_whole and len(there) > 1:
        own = [word.for_grammar() for word in there]
    rival: tuple[str, ...] = ()
    other_lemma = None
    if tier is not Tier.SURE and len(own) < 2:
        rivals = there if not any(word in same for word in there) else _runner_up(near, same[0])
        rival = tuple(word.form for word in rivals)
        if any(word in same for word in there) and there[0].analyses[0].row not in support:
            other_lemma = there[0].lemma
    division = _string_around(text, chosen, [word.form for word in own], span) if own else ()
    return Reason(
        division, rival, other_lemma, neighbourhood(own, near, span), tier is Tier.POSSIBLE
    )


def _runner_up(near: Sequence[TextWord], word: TextWord) -> list[TextWord]:
    others = [w for w in near if w.key != word.key and w.overlaps(word.start, word.end)]
    return sorted(others, key=lambda other: -other.probability)[:1]


def _string_around(
    text: Text, chosen: Sequence[TextWord], own: Sequence[str], span: range
) -> tuple[str, ...]:
    """The words from the space before the hit to the space after it."""
    symbols, first, stop = text.shard.symbols, span.start, span.stop
    while symbols[first] < FIRST_SPACED and first > span.start - _REACH:
        first -= 1
    while symbols[stop] < FIRST_SPACED and stop < span.stop + _REACH:
        stop += 1
    others = [
        w for w in chosen if first <= w.start < stop and not w.overlaps(span.start, span.stop)
    ]
    before = [word.form for word in others if word.start < span.start]
    return (*before, *own, *(word.form for word in others if word.start >= span.start))
