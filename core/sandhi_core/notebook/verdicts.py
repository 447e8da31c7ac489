"""The user's verdicts and notes on hits. They belong to places, so they outlast any one search.

While its text is at hand, a verdict is a mark at an offset. To be saved, or carried to a changed
text, it becomes a `Judgement`, whose bookmark describes the place by its surroundings.
"""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandhi_core.arrays import Bytes, Ints, Rows, positions_in
from sandhi_core.corpus.text import FIRST_CHARACTER
from sandhi_core.notebook.bookmarks import Bookmark, Edition
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import Corpus, Text
from sandhi_core.search.rows import by_text

Source = Path | str  # a text's file, or its title if it has none


class Verdict(IntEnum):
    NONE = 0
    ACCEPTED = 1
    REJECTED = 2

    def __str__(self) -> str:
        return self.name.lower() if self else ""


@dataclass(frozen=True, slots=True)
class Judgement:
    """A verdict that needs no text at hand."""

    source: Source
    bookmark: Bookmark
    second_sound: bool  # the hit starts with the second sound of a character, as the a of क
    verdict: Verdict
    note: str = ""  # the user's own

    def __str__(self) -> str:
        name = self.source.name if isinstance(self.source, Path) else self.source
        said = "; ".join(filter(None, [str(self.verdict), self.note]))
        return f"{name}, {self.bookmark.ref}: {self.bookmark.quotation()} ({said})"


_MARK = np.dtype([("place", "i8"), ("length", "i4"), ("verdict", "u1"), ("note", "O")])


class _Marked(NamedTuple):
    text: Text
    marks: Rows  # of `_MARK`, sorted by place

    def judgements(self, progress: Progress) -> Iterator[Judgement]:
        edition, source = Edition(self.text), source_of(self.text)
        for number, (place, length, verdict, note) in enumerate(self.marks.tolist()):
            progress.reach(number / len(self.marks))
            start, second_sound = divmod(place, 2)
            bookmark = edition.describe(start, start + length)
            yield Judgement(source, bookmark, bool(second_sound), Verdict(verdict), note)


@dataclass(frozen=True, eq=False)
class Verdicts:
    """Never changes, so a worker can read it. `Verdicts()` has none.

    Whenever the corpus is a new one, call `carried_to` before anything else: verdicts do not show
    in a text that they have not been carried to.
    """

    _marked: Mapping[Source, _Marked] = field(default_factory=dict)
    _adrift: tuple[Judgement, ...] = ()

    @classmethod
    def from_judgements(cls, judgements: Iterable[Judgement]) -> "Verdicts":
        return cls({}, tuple(judgements))

    def __len__(self) -> int:
        return len(self._adrift) + sum(len(marks) for _, marks in self._marked.values())

    def with_verdict(self, corpus: Corpus, rows: Rows, verdict: Verdict) -> "Verdicts":
        """These verdicts, and one more on each row. `Verdict.NONE` takes a verdict back."""
        return self._with(corpus, rows, "verdict", verdict)

    def with_note(self, corpus: Corpus, rows: Rows, note: str) -> "Verdicts":
        """These verdicts, with a note on each row. An empty one takes a note back."""
        return self._with(corpus, rows, "note", note)

    def of(self, corpus: Corpus, rows: Rows) -> Bytes:
        """The `Verdict` of each row."""
        verdicts = np.zeros(len(rows), np.uint8)
        for indices, marks in self._marks_on(corpus, rows):
            verdicts[indices] = marks["verdict"]
        return verdicts

    def notes_of(self, corpus: Corpus, rows: Rows) -> dict[int, str]:
        """The notes, by the index of their row."""
        return {
            index: note
            for indices, marks in self._marks_on(corpus, rows)
            for index, note in zip(indices.tolist(), marks["note"], strict=True)
            if note
        }

    def _marks_on(self, corpus: Corpus, rows: Rows) -> Iterator[tuple[Ints, Rows]]:
        """For each text, the indices of the rows that have a mark, and those marks."""
        for text, indices in by_text(corpus, rows) if self._marked else ():
            marked = self._marked.get(source_of(text))
            if marked and marked.text is text:
                found = positions_in(marked.marks["place"], _marks(text, rows[indices])["place"])
                yield indices[found >= 0], marked.marks[found[found >= 0]]

    def _with(self, corpus: Corpus, rows: Rows, part: str, value: Verdict | str) -> "Verdicts":
        marked, adrift = dict(self._marked), self._adrift
        for text, indices in by_text(corpus, rows):
            source, marks = source_of(text), _marks(text, rows[indices])
            places = marks["place"]
            if source in marked and marked[source].text is not text:
                adrift += tuple(marked.pop(source).judgements(UNWATCHED))
            if source in marked:
                marks = np.concatenate((marked.pop(source).marks, marks))
            marks = marks[np.unique(marks["place"], return_index=True)[1]]
            marks[part][np.isin(marks["place"], places)] = value
            if len(marks := marks[(marks["verdict"] != Verdict.NONE) | (marks["note"] != "")]):
                marked[source] = _Marked(text, marks)
        return Verdicts(marked, adrift)

    def carried_to(self, corpus: Corpus, progress: Progress = UNWATCHED) -> "Verdicts":
        """The verdicts placed in the texts as they are now. What finds no place is kept."""
        if not len(self):
            return self
        texts = {source_of(text): text for text in corpus.texts}
        marked = dict(self._marked)
        waiting: dict[Source, list[Judgement]] = defaultdict(list)
        for source, old in self._marked.items():
            if texts.get(source, old.text) is not old.text:
                if Edition(texts[source]).digest == Edition(old.text).digest:
                    marked[source] = _Marked(texts[source], old.marks)
                else:
                    waiting[source] += marked.pop(source).judgements(progress.between(0, 0))
        for judgement in self._adrift:
            waiting[judgement.source].append(judgement)
        adrift: list[Judgement] = []
        for number, (source, judgements) in enumerate(waiting.items()):
            step = progress.between(number / len(waiting), (number + 1) / len(waiting))
            if source in texts:
                known = marked[source].marks if source in marked else np.empty(0, _MARK)
                marks, judgements = _place(texts[source], known, judgements, step)
                if len(marks):
                    marked[source] = _Marked(texts[source], marks)
            adrift += judgements
        return Verdicts(marked, tuple(adrift))

    def lost(self, corpus: Corpus, rows: Rows) -> list[Judgement]:
        """The verdicts that none of the rows has. Give all of a search's rows, of every tier.

        Those on a file that is still there, and was only left out of the search, are not lost.
        """
        if not len(self):
            return []
        sources = {*self._marked, *(judgement.source for judgement in self._adrift)}
        unsearched = sources - set(map(source_of, corpus.texts))
        resting = {s for s in unsearched if isinstance(s, Path) and os.path.lexists(s)}
        unused = {s: marked for s, marked in self._marked.items() if s not in resting}
        for text, indices in by_text(corpus, rows) if unused else ():
            marked = unused.get(source_of(text))
            if marked and marked.text is text:
                is_used = np.isin(marked.marks["place"], _marks(text, rows[indices])["place"])
                unused[source_of(text)] = _Marked(text, marked.marks[~is_used])
        adrift = tuple(j for j in self._adrift if j.source not in resting)
        return Verdicts(unused, adrift).judgements()

    def judgements(self, progress: Progress = UNWATCHED) -> list[Judgement]:
        """All the verdicts, the lost ones last."""
        judgements: list[Judgement] = []
        for number, marked in enumerate(self._marked.values()):
            if len(marked.marks):
                share = 1 / len(self._marked)
                step = progress.between(number * share, (number + 1) * share)
                judgements += marked.judgements(step)
        return judgements + list(self._adrift)


def source_of(text: Text) -> Source:
    return Path(os.path.realpath(text.path)) if text.path else text.title


def _marks(text: Text, rows: Rows) -> Rows:
    """A place is twice the offset, plus one if the sound before has the same offset."""
    positions: Ints = rows["start"]
    starts, ends = text.spans(positions, rows["end"])
    has_previous = ~np.isin(positions, (text.main.start, text.notes.start, FIRST_CHARACTER))
    previous, _ = text.spans(positions - has_previous, positions + 1)
    marks = np.empty(len(rows), _MARK)
    marks["place"] = 2 * starts + (has_previous & (previous == starts))
    marks["length"], marks["verdict"], marks["note"] = ends - starts, Verdict.NONE, ""
    return marks


def _place(
    text: Text, known: Rows, judgements: list[Judgement], progress: Progress
) -> tuple[Rows, list[Judgement]]:
    """The known marks and those for the judgements, and the judgements that found no place."""
    edition, adrift = Edition(text), []
    marks = {mark[0]: mark for mark in known.tolist()}
    for number, judgement in enumerate(judgements):
        progress.reach(number / len(judgements))
        offset = edition.locate(judgement.bookmark)
        place = None if offset is None else 2 * offset + judgement.second_sound
        if place is None or place in marks:
            adrift.append(judgement)
        else:
            marks[place] = (
                place,
                len(judgement.bookmark.written),
                judgement.verdict,
                judgement.note,
            )
    return np.array(sorted(marks.values()), _MARK), adrift
