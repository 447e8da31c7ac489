"""Tables of n-grams, of collocates, and of what sets two texts apart."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np

from sandhi_core.arrays import Flags, Ints, Rows
from sandhi_core.corpus.symbols import encode
from sandhi_core.errors import SandhiError
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import HIT, Corpus
from sandhi_core.search.rows import by_text
from sandhi_core.study.counting import Grams, greatest, tally
from sandhi_core.study.statistics import log_likelihood
from sandhi_core.study.units import Tokens, Units, WordUnits, tokenised

LONGEST_NGRAM = 32
WIDEST_SPAN = 50
_SCORES_AT_ONCE = 1 << 20


@dataclass(frozen=True, slots=True)
class Tally:
    text: str  # SLP1
    key: int
    count: int
    other_count: int = 0  # in the other texts or, for a collocate, away from the hits
    score: float = 0.0  # log-likelihood; negative if it is relatively commoner there


@dataclass(frozen=True, slots=True)
class Table:
    entries: tuple[Tally, ...]
    total: int  # what each count is a part of
    other_total: int
    corpus: Corpus  # to which the rows of `occurrences` refer
    _find: Callable[[int, Progress], Rows] = field(repr=False)

    def occurrences(self, entry: Tally, progress: Progress = UNWATCHED) -> Rows:
        """The very places that were counted, for `concordance`. A comparison gives both sides."""
        return self._find(entry.key, progress)


def ngrams(
    corpus: Corpus, units: Units, length: int, limit: int = 100, progress: Progress = UNWATCHED
) -> Table:
    """The commonest sequences of so many units."""
    _check(length, limit)
    grams = Grams(corpus, units, length)
    counted = grams.counted(progress.between(0, 0.9))
    best = greatest(counted.counts, limit)
    keys, counts = counted.keys[best], counted.counts[best]
    entries = map(
        Tally, grams.spell(keys, progress.between(0.9, 1)), keys.tolist(), counts.tolist()
    )
    progress.reach(1)
    return Table(_ranked(entries), counted.total, 0, corpus, grams.find)


def keyness(
    corpus: Corpus,
    other: Corpus,
    units: Units,
    length: int,
    limit: int = 100,
    progress: Progress = UNWATCHED,
) -> Table:
    """The n-grams whose frequencies differ most between two corpora, in either direction."""
    _check(length, limit)
    sizes = [sum(len(text.main) for text in side.texts) for side in (corpus, other)]
    middle = 0.9 * sizes[0] / max(sum(sizes), 1)
    here = Grams(corpus, units, length).counted(progress.between(0, middle))
    there = Grams(other, units, length).counted(progress.between(middle, 0.9))
    totals = here.total, there.total
    if not all(totals):
        side = "second" if here.total else "first"
        raise SandhiError(f"The {side} text has no {length}-grams, so there is nothing to compare.")
    keys = np.append(here.keys, there.keys[here.counts_of(there.keys, progress) == 0])
    counts, other_counts = here.counts_of(keys, progress), there.counts_of(keys, progress)
    scores = np.empty(len(keys))
    for first in range(0, len(keys), _SCORES_AT_ONCE):
        progress.reach(0.9)
        part = slice(first, first + _SCORES_AT_ONCE)
        scores[part] = log_likelihood(counts[part], totals[0], other_counts[part], totals[1])
    best = greatest(np.abs(scores), limit)
    best = best[scores[best] != 0]
    grams = Grams(Corpus(corpus.texts + other.texts), units, length)
    columns = (column[best].tolist() for column in (keys, counts, other_counts, scores))
    entries = map(Tally, grams.spell(keys[best], progress.between(0.9, 1)), *columns)
    progress.reach(1)
    return Table(_ranked(entries), *totals, grams.corpus, grams.find)


def collocates(
    corpus: Corpus,
    rows: Rows,
    words: WordUnits,
    span: int = 5,
    limit: int = 100,
    progress: Progress = UNWATCHED,
) -> Table:
    """The words that stand within `span` words of a hit more often than elsewhere in its texts.

    A word near two hits counts once, and the hits themselves count on neither side.
    """
    _check(1, limit)
    if not 1 <= span <= WIDEST_SPAN:
        raise SandhiError(f"The span must be from 1 to {WIDEST_SPAN} words.")
    hits = [(text, rows[indices]) for text, indices in by_text(corpus, rows)]
    with_hits = Corpus(tuple(text for text, _ in hits))
    sides = []
    for number, tokens in tokenised(with_hits, words, progress.between(0, 0.95)):
        text, own = hits[number]
        own["start"], own["end"] = text.in_letters(own["start"]), text.in_letters(own["end"])
        is_among_words = own["start"] < np.minimum(own["end"], text.main.stop)
        sides.append((tokens, *_near_and_far(tokens, own[is_among_words], span)))
    near = tally((tokens.keys[is_near] for tokens, is_near, _ in sides), progress)
    far = tally((tokens.keys[is_far] for tokens, _, is_far in sides), progress)
    elsewhere = far.counts_of(near.keys, progress)
    scores = log_likelihood(near.counts, near.total, elsewhere, far.total)
    best = greatest(scores, limit)
    best = best[scores[best] > 0]
    spelled = Grams(with_hits, words, 1).spell(near.keys[best], progress.between(0.95, 1))
    columns = (column[best].tolist() for column in (near.keys, near.counts, elsewhere, scores))

    def find(key: int, _: Progress) -> Rows:
        found = (
            tokens.rows(number, np.flatnonzero(is_near & (tokens.keys == np.uint64(key))))
            for number, (tokens, is_near, _) in enumerate(sides)
        )
        return np.concatenate([np.zeros(0, HIT), *found])

    progress.reach(1)
    return Table(_ranked(map(Tally, spelled, *columns)), near.total, far.total, with_hits, find)


def _near_and_far(tokens: Tokens, hits: Rows, span: int) -> tuple[Flags, Flags]:
    # A word that shares only a merged vowel with a hit is its neighbour, not a part of it.
    shared = hits["end"] - hits["start"] > 1
    firsts = np.searchsorted(tokens.ends, hits["start"] + shared, "right")
    stops = np.maximum(np.searchsorted(tokens.starts, hits["end"] - shared), firsts + 1)
    is_hit = _covered(firsts, stops, len(tokens.keys))
    is_in_reach = _covered(firsts - span, stops + span, len(tokens.keys))
    return is_in_reach & ~is_hit, ~is_in_reach


def _covered(firsts: Ints, stops: Ints, size: int) -> Flags:
    opened, closed = (
        np.bincount(ends.clip(0, size), minlength=size + 1) for ends in (firsts, stops)
    )
    return np.cumsum(opened - closed)[:size] > 0


def _ranked(entries: Iterable[Tally]) -> tuple[Tally, ...]:
    """The strongest first, and equals in alphabetical order."""

    def rank(entry: Tally) -> tuple[float, int, bytes]:
        return -abs(entry.score), -entry.count, encode(entry.text.replace("√", "")).tobytes()

    return tuple(sorted(entries, key=rank))


def _check(length: int, limit: int) -> None:
    if not 1 <= length <= LONGEST_NGRAM:
        raise SandhiError(f"An n-gram must have from 1 to {LONGEST_NGRAM} units.")
    if limit < 1:
        raise SandhiError("A table must have at least one row.")
