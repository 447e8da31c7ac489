"""Two passages side by side, word by word.

    yatra   nāryas tu   pūjyante   ramante   tatra devatāḥ
    yatra   nāryaḥ tu   pūjyante   ramante   sarvadevatāḥ
            sandhi                           variant

A column ends where a word ends in both. In a text without spaces, the analysis says where.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from sandhi_core.analysis.words import TextWord
from sandhi_core.arrays import Bytes
from sandhi_core.corpus.symbols import B_OR_V, FIRST_SPACED, spell_out
from sandhi_core.corpus.text import Text
from sandhi_core.index.lookup import words_around
from sandhi_core.passages.differences import Change, Difference, Wording, differences, unspelled
from sandhi_core.texts import Scheme, render

_AS_WRITTEN = str.maketrans(f"|{B_OR_V}", " b", "-")


def words_of(symbols: Bytes) -> str:
    """In SLP1, without daṇḍas, hyphens or labels."""
    return spell_out(symbols).translate(_AS_WRITTEN).strip()


class Passage(NamedTuple):
    """Some positions of a text's letter stream."""

    text: Text
    start: int
    end: int

    @property
    def wording(self) -> Wording:
        return Wording.of(self.text.shard.symbols, self.start, self.end)

    @property
    def span(self) -> tuple[int, int]:
        """The offsets in the text. The passage must have a letter."""
        return self.text.span(self.start, self.end)

    @property
    def source(self) -> str:
        """The title and the reference, to cite."""
        return f"{self.text.title} {self.text.reference_at(self.span[0])}".strip()

    def written(self, scheme: Scheme = Scheme.IAST) -> str:
        return render(words_of(self.text.shard.symbols[self.start : self.end]), scheme)

    def part(self, start: int, end: int) -> "Passage":
        return Passage(self.text, self.start + start, self.start + end)


class Column(NamedTuple):
    """One word or a few. A side that has nothing for them is empty."""

    ours: Passage
    theirs: Passage
    change: Change


@dataclass(frozen=True, slots=True)
class Alignment:
    """The columns cover both passages, in order."""

    ours: Passage
    theirs: Passage
    columns: tuple[Column, ...]

    @property
    def variants(self) -> list[Column]:
        return [column for column in self.columns if column.change is Change.VARIANT]


def align(ours: Passage, theirs: Passage, shared: range | None = None) -> Alignment:
    """`shared` has the letters of ours that theirs answers to, counted from its start."""
    length = ours.end - ours.start
    shared = shared or range(length)
    columns = list(_columns(ours.part(shared.start, shared.stop), theirs))
    if shared.start:
        columns.insert(0, Column(ours.part(0, shared.start), theirs.part(0, 0), Change.LACKING))
    if shared.stop < length:
        nothing = theirs._replace(start=theirs.end)
        columns.append(Column(ours.part(shared.stop, length), nothing, Change.LACKING))
    return Alignment(ours, theirs, tuple(columns))


def _columns(ours: Passage, theirs: Passage) -> Iterator[Column]:
    own, other = ours.wording, theirs.wording
    own_words, other_words = _words(ours), _words(theirs)
    own_starts, other_starts = _word_starts(ours, own_words), _word_starts(theirs, other_words)
    cuts = _cuts(own.letters, own_starts, other.letters, other_starts)
    found = list(differences(own, other))
    for (i, j), (i_end, j_end) in pairwise(cuts):
        left, right = ours.part(i, i_end), theirs.part(j, j_end)
        letters = own.letters[i:i_end], other.letters[j:j_end]
        if letters[0] == letters[1]:
            change = Change.NONE
        else:
            change = _gravest(found, range(i, i_end), range(j, j_end))
        # A variant beside them can make the same words end or begin differently.
        if change is Change.VARIANT and all(letters):
            if unspelled(letters[0]) == unspelled(letters[1]):
                change = Change.SPELLING
            elif (forms := _forms(left, own_words)) and forms == _forms(right, other_words):
                change = Change.SANDHI
        yield Column(left, right, change)


def _gravest(found: list[Difference], own: range, other: range) -> Change:
    def is_inside(part: range, whole: range) -> bool:
        return max(part.start, whole.start) < min(part.stop, whole.stop)

    changes = (d.change for d in found if is_inside(d.ours, own) or is_inside(d.theirs, other))
    return max(changes, default=Change.VARIANT)


def _cuts(
    ours: str, own_starts: set[int], theirs: str, other_starts: set[int]
) -> list[tuple[int, int]]:
    """The pairs of word starts through which some closest alignment of the letters goes."""
    cuts, end = [(0, 0)], (len(ours), len(theirs))
    for _, i, i_end, j, j_end in Levenshtein.opcodes(ours, theirs).as_list():
        if i_end - i == j_end - j:
            steps = zip(range(i, i_end + 1), range(j, j_end + 1), strict=True)
            cuts += [(a, b) for a, b in steps if a in own_starts and b in other_starts]
    cuts = list(dict.fromkeys([*cuts, end]))
    peeled = (_peeled(ours, own_starts, theirs, other_starts, *pair) for pair in pairwise(cuts))
    return list(dict.fromkeys(cut for some in peeled for cut in some))


def _peeled(
    ours: str,
    own_starts: set[int],
    theirs: str,
    other_starts: set[int],
    first: tuple[int, int],
    last: tuple[int, int],
) -> list[tuple[int, int]]:
    """Two cuts, and between them those that take equal words off either end."""
    (i, j), (i_end, j_end) = first, last
    room, cuts, taken = min(i_end - i, j_end - j), [first, last], 0
    for n in range(1, room + 1):
        if ours[i + n - 1] != theirs[j + n - 1]:
            break
        if i + n in own_starts and j + n in other_starts:
            cuts.append((i + n, j + n))
            taken = n
    for n in range(1, room - taken + 1):
        if ours[i_end - n] != theirs[j_end - n]:
            break
        if i_end - n in own_starts and j_end - n in other_starts:
            cuts.append((i_end - n, j_end - n))
    return sorted(cuts)


def _words(passage: Passage) -> list[TextWord]:
    words = words_around(passage.text.shard, passage.start, passage.end)
    return [word for word in words if word.is_chosen]


def _word_starts(passage: Passage, words: list[TextWord]) -> set[int]:
    """Not inside a compound, nor at a vowel that two words share."""
    symbols = passage.text.shard.symbols[passage.start : passage.end]
    analysed = (b.start for a, b in pairwise(words) if a.end == b.start and not a.in_compound)
    return {
        *np.flatnonzero(symbols >= FIRST_SPACED).tolist(),
        *(start - passage.start for start in analysed),
        0,
        len(symbols),
    }


def _forms(passage: Passage, words: list[TextWord]) -> list[str]:
    """Those of its words, unless one of them reaches beyond it."""
    inside = [word for word in words if word.end > passage.start and word.start < passage.end]
    is_whole = inside and inside[0].start >= passage.start and inside[-1].end <= passage.end
    return [unspelled(word.form) for word in inside] if is_whole else []
