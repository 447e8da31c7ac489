"""Every passage of a text that stands elsewhere, and which texts it shares most with."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Flags, Ints, Rows
from sandhi_core.errors import SandhiError
from sandhi_core.passages.alignment import Alignment, Passage, align
from sandhi_core.passages.extending import MOST_REPEATS
from sandhi_core.passages.pairs import FEWEST_LETTERS, Alike, alike_parts, halves
from sandhi_core.passages.seeds import Seeker, Stretches
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import HIT, Corpus, Hit, Text
from sandhi_core.search.hits import hits_in
from sandhi_core.study.distribution import Spread
from sandhi_core.study.export import is_same_file
from sandhi_core.system.processes import in_threads

#: Positions are those of the letter streams. `other` is an index into the corpus.
PAIR = np.dtype(
    [
        *((name, "i4") for name in ("start", "end", "other", "other_start", "other_end")),
        ("similarity", "f4"),
        ("group", "u1"),
    ]
)
LONGEST_PAIR = 3000  # characters on either side

_SEED_LENGTH = 10
_LETTERS_AT_ONCE, _OVERLAP = 1 << 20, 100  # of the text itself
_LONGEST_FORMULA = 35  # letters, which is less than half a śloka
_FORMULA_PLACES = 8  # at least
_COPY_SHARE, _COPY_LETTERS = 0.5, 2000
_MOST_OVERLAPPING = 32  # pairs with which one is compared, where a text repeats itself
_PAIRS_AT_ONCE = 2000


class Group(IntEnum):
    PASSAGE = 0
    FORMULA = 1  # short, and found in many places
    COPY = 2  # in another copy of the work, or in a text that holds it or is held in it

    def __str__(self) -> str:
        return self.name.lower()


class Pair(NamedTuple):
    ours: Hit
    theirs: Hit
    similarity: float
    group: Group


class Share(NamedTuple):
    """What a text has in common with one other."""

    other: Text
    pairs: Ints  # indices of the rows, in the order of our text
    letters: int  # of our text, each counted once
    is_copy: bool
    spread: Spread  # where in our text, for a plot


@dataclass(frozen=True, eq=False)
class Parallels:
    text: Text
    corpus: Corpus
    rows: Rows  # of `PAIR`, in the order of the text, and the closest first at one place
    unlisted: Ints  # positions of much repeated phrases that lack pairs which they have earlier

    @property
    def caveat(self) -> str:
        """What the user must know if some pairs are not listed, or else nothing."""
        if not len(self.unlisted):
            return ""
        first = int(self.unlisted[0])
        (hit,) = hits_in(
            self.text, _as_hits(0, np.array([first]), np.array([first + FEWEST_LETTERS])), 0
        )
        return (
            f"There are more parallels than are listed. {self.text.title} repeats some words more "
            f"than {MOST_REPEATS} times, and their later places may lack pairs. The first is "
            f"“{' '.join(hit.text.split())}” in line {hit.line:,}. Search for it to see them all."
        )

    def pairs(self, rows: Rows, context: int = 0) -> Iterator[Pair]:
        for first in range(0, len(rows), _PAIRS_AT_ONCE):
            some = rows[first : first + _PAIRS_AT_ONCE]
            theirs: dict[int, Hit] = {}
            for number, own in _by_other(some):
                hits = hits_in(self.corpus.texts[number], self.their_hits(some[own]), context)
                theirs |= zip(own.tolist(), hits, strict=True)
            for n, ours in enumerate(hits_in(self.text, self.our_hits(some), context)):
                similarity = round(float(some["similarity"][n]), 3)
                yield Pair(ours, theirs[n], similarity, Group(int(some["group"][n])))

    @staticmethod
    def our_hits(rows: Rows) -> Rows:
        """Rows of `HIT` for a corpus of the text alone."""
        return _as_hits(0, rows["start"], rows["end"])

    @staticmethod
    def their_hits(rows: Rows) -> Rows:
        """Rows of `HIT` for the corpus."""
        return _as_hits(rows["other"], rows["other_start"], rows["other_end"])

    def passages(self, row: np.void) -> tuple[Passage, Passage]:
        """Ours and theirs."""
        return _passages(row, self.text, self.corpus)

    def alignment(self, row: np.void) -> Alignment:
        return align(*self.passages(row))

    def shares(self, group: Group | None = None) -> list[Share]:
        """The texts with most in common first, and copies last. By default, without formulas."""
        groups = self.rows["group"]
        kept = np.flatnonzero(groups != Group.FORMULA if group is None else groups == group)
        main, shares = self.text.main, []
        for number, own in _by_other(self.rows[kept]):
            rows = self.rows[kept[own]]
            spread = Spread(self.text, kept[own], (rows["start"] - main.start) / len(main))
            letters = _covered(rows["start"], rows["end"])
            is_copy = bool(rows["group"][0] == Group.COPY)
            shares.append(Share(self.corpus.texts[number], kept[own], letters, is_copy, spread))
        return sorted(shares, key=lambda share: (share.is_copy, -share.letters))

    def places(self, group: Group = Group.PASSAGE) -> list[Ints]:
        """The indices of a group's rows, gathered where they overlap in the text."""
        indices = np.flatnonzero(self.rows["group"] == group)
        rows = self.rows[indices]
        is_apart = rows["start"][1:] >= np.maximum.accumulate(rows["end"])[:-1]
        return np.split(indices, np.flatnonzero(is_apart) + 1) if len(indices) else []


def find_parallels(
    text: Text,
    corpus: Corpus,
    selection: tuple[int, int] | None = None,
    progress: Progress = UNWATCHED,
) -> Parallels:
    """`selection` has two offsets. Notes are left out, and so is the text's own file."""
    positions = text.main if selection is None else _selected(text, *selection)
    others = [n for n, other in enumerate(corpus.texts) if not _is_same(text, other)]
    found, unlisted = [np.zeros(0, PAIR)], list[Ints]([np.zeros(0, np.intp)])
    for first in range(0, len(positions), _LETTERS_AT_ONCE):
        stop = min(first + _LETTERS_AT_ONCE, len(positions))
        step = progress.between(first / len(positions), stop / len(positions))
        piece = positions[max(first - _OVERLAP, 0) : stop + _OVERLAP]
        seeker = Seeker(text.shard.symbols[piece.start : piece.stop], _SEED_LENGTH)
        rows = _pairs_in(seeker, Passage(text, piece.start, piece.stop), corpus, others, step)
        later, earliest = (piece.start + places for places in seeker.overflow(FEWEST_LETTERS))
        unlisted.append(later[_pairs_at(later, rows) < _pairs_at(earliest, rows)])
        found.append(
            rows[(rows["end"] > positions[first]) & (rows["start"] <= positions[stop - 1])]
        )
    rows = _short_enough(_without_repeats(np.concatenate(found), progress), text, corpus, progress)
    rows = rows[np.lexsort((rows["other"], -rows["similarity"], rows["start"]))]
    rows["group"][_are_formulas(rows)] = Group.FORMULA
    for number, own in _by_other(rows):
        if _is_copy(rows[own], len(text.main), len(corpus.texts[number].main)):
            rows["group"][own] = Group.COPY
    progress.reach(1)
    return Parallels(text, corpus, rows, np.concatenate(unlisted))


def _selected(text: Text, start: int, end: int) -> range:
    main = text.main
    first = bisect_left(main, start, key=lambda n: text.span(n, n + 1)[0])
    stop = bisect_left(main, end, key=lambda n: text.span(n, n + 1)[0])
    if stop - first < FEWEST_LETTERS:
        raise SandhiError(
            f"The selection has {max(stop - first, 0)} letters of the main text. "
            f"Select at least {FEWEST_LETTERS}, or search for it as a passage."
        )
    return main[first:stop]


def _is_same(text: Text, other: Text) -> bool:
    return text is other or bool(text.path and other.path and is_same_file(text.path, other.path))


def _pairs_in(
    seeker: Seeker, piece: Passage, corpus: Corpus, numbers: list[int], progress: Progress
) -> Rows:
    done, total = 0, sum(len(corpus.texts[number].main) for number in numbers)

    def scan(number: int) -> Stretches:
        other = corpus.texts[number]
        return seeker.stretches(
            other.shard, [other.main_folded], FEWEST_LETTERS, progress.cancelled
        )

    found = [np.zeros(0, PAIR)]
    for number, stretches in zip(numbers, in_threads(scan, numbers), strict=True):
        other, alike = corpus.texts[number], []
        for row in np.column_stack(stretches[:4]):
            progress.check()
            first, stop, start, end = row.tolist()
            alike += alike_parts(piece.part(first, stop), Passage(other, start, end))
        found.append(_as_rows(alike, number))
        done += len(other.main)
        progress.reach(0.99 * done / max(total, 1))
    return np.concatenate(found)


def _pairs_at(places: Ints, rows: Rows) -> Ints:
    """For each place in our text, how many pairs hold the shortest parallel that starts there."""
    starts, ends = np.sort(rows["start"]), np.sort(rows["end"])
    counts: Ints = starts.searchsorted(places, "right") - ends.searchsorted(places + FEWEST_LETTERS)
    return counts


def _as_rows(alike: list[Alike], other: int) -> Rows:
    rows = [
        (ours.start, ours.end, other, theirs.start, theirs.end, similarity, Group.PASSAGE)
        for ours, theirs, similarity in alike
    ]
    return np.array(rows, PAIR)


def _passages(row: np.void, text: Text, corpus: Corpus) -> tuple[Passage, Passage]:
    start, end, other, other_start, other_end, _, _ = row.item()
    return Passage(text, start, end), Passage(corpus.texts[other], other_start, other_end)


def _short_enough(rows: Rows, text: Text, corpus: Corpus, progress: Progress) -> Rows:
    """Halves what is too long: notes and labels can make few letters into many characters."""
    starts, ends = text.spans(rows["start"], rows["end"])
    is_long = ends - starts > LONGEST_PAIR
    for number, own in _by_other(rows):
        starts, ends = corpus.texts[number].spans(rows["other_start"][own], rows["other_end"][own])
        is_long[own] |= ends - starts > LONGEST_PAIR
    if not is_long.any():
        return rows
    halved = []
    for row in rows[is_long]:
        progress.check()
        halved.append(_as_rows(halves(*_passages(row, text, corpus)), row["other"]))
    shortened = _short_enough(np.concatenate(halved), text, corpus, progress)
    return np.concatenate((rows[~is_long], shortened))


def _without_repeats(rows: Rows, progress: Progress) -> Rows:
    """Leaves out a pair that lies mostly within a longer one, in both texts."""
    rows = rows[np.lexsort((-rows["end"], rows["start"], rows["other"]))]
    is_kept = np.ones(len(rows), np.bool_)
    places = rows[["start", "end", "other", "other_start", "other_end"]].tolist()
    near: list[int] = []
    for number, (start, end, other, other_start, other_end) in enumerate(places):
        progress.check()
        near = [n for n in near if places[n][2] == other and places[n][1] > start and is_kept[n]]
        for n in near:
            old_start, old_end, _, old_other_start, old_other_end = places[n]
            ours = min(end, old_end) - start
            theirs = min(other_end, old_other_end) - max(other_start, old_other_start)
            if 2 * min(ours, theirs) > min(end - start, old_end - old_start):
                is_kept[number if end - start <= old_end - old_start else n] = False
        near = [*near[-_MOST_OVERLAPPING:], number]
    return rows[is_kept]


def _are_formulas(rows: Rows) -> Flags:
    """Short pairs whose middle many short pairs share. A much quoted verse is too long for it."""
    is_short = rows["end"] - rows["start"] <= _LONGEST_FORMULA
    starts, ends = np.sort(rows["start"][is_short]), np.sort(rows["end"][is_short])
    middles = (rows["start"] + rows["end"]) // 2
    sharing = starts.searchsorted(middles, "right") - ends.searchsorted(middles, "right")
    is_formula: Flags = is_short & (sharing >= _FORMULA_PLACES)
    return is_formula


def _is_copy(rows: Rows, length: int, other_length: int) -> bool:
    """Half of either text is in the other, and that is more than a few verses."""
    ours, theirs = (_covered(rows[f"{side}start"], rows[f"{side}end"]) for side in ("", "other_"))
    halves = ours >= _COPY_SHARE * length, theirs >= _COPY_SHARE * other_length
    return any(halves) and min(ours, theirs) >= _COPY_LETTERS


def _covered(starts: Ints, ends: Ints) -> int:
    order = np.argsort(starts)
    reached = np.maximum.accumulate(ends[order])
    return int((reached - np.maximum(starts[order], np.append(0, reached[:-1]))).sum())


def _by_other(rows: Rows) -> Iterator[tuple[int, Ints]]:
    order = np.argsort(rows["other"], kind="stable")
    for own in np.split(order, np.flatnonzero(np.diff(rows["other"][order])) + 1):
        if len(own):
            yield int(rows["other"][own[0]]), own


def _as_hits(texts: Ints | int, starts: Ints, ends: Ints) -> Rows:
    hits = np.zeros(len(starts), HIT)
    hits["text"], hits["start"], hits["end"] = texts, starts, ends
    return hits
