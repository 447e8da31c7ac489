"""The base in lines with its apparatus, as every printed format sets it.

    mandaḥ kaviyaśaḥprārthī gamiṣyāmy upahāsyatām¹ |        ¹ upahāsyatām] avahāsyatām B (1.4)

It is written anew from the letters, in one script, without the file's notes and accents.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.corpus.symbols import B_OR_V, EDGE, FIRST_SOFT, FIRST_SPACED, spell_out
from sandhi_core.passages.collation import ApparatusEntry, PieceKind, SharedReading
from sandhi_core.study.collation.places import Located
from sandhi_core.texts import Scheme, render

_REMARKS = {PieceKind.OMISSION: "om.", PieceKind.ADDITION: "add.", PieceKind.MOVED: "transp."}
_BEFORE = "praem."  # an addition before its lemma
_MOST_WORDS = 5  # of a lemma that is given in full
_LONGEST_WORD = 40  # letters
_DOUBLE_DANDA, _DANDA = re.compile(r"॥|[|/।] ?[|/।]"), re.compile("[|/।]")
_PUNCTUATION = re.compile("[.,;?!]")
_NUMBER = re.compile(r"\d+")


class Cited(NamedTuple):
    siglum: str
    reference: str


class PrintedReading(NamedTuple):
    kind: PieceKind
    words: str
    remark: str
    witnesses: list[Cited]


class Note(NamedTuple):
    """An entry of the apparatus in words."""

    reference: str
    lemma: str  # for an addition, the word beside it
    readings: list[PrintedReading]

    def sigla(self, reading: PrintedReading) -> str:
        """Each with its reference, if that has other numbers than the base's and is no line."""
        own = _NUMBER.findall(self.reference)
        return " ".join(
            siglum
            if reference.startswith("line ") or _NUMBER.findall(reference) == own
            else f"{siglum} ({reference})"
            for siglum, reference in reading.witnesses
        )

    def __str__(self) -> str:
        """As a line of plain text, with every reference."""
        readings = (
            " ".join(filter(None, (words, remark, ", ".join(f"{s} ({r})" for s, r in witnesses))))
            for _, words, remark, witnesses in self.readings
        )
        return f"{self.reference}\t{self.lemma}] {'; '.join(readings)}"


class Run(NamedTuple):
    """Words of the base, with the notes on them."""

    start: int
    end: int
    words: str
    after: str  # a space or punctuation
    notes: list[Note]


class Line(NamedTuple):
    runs: list[Run]
    reference: str  # if this line is its last, and the text has references


class Edition:
    def __init__(self, located: Located, scheme: Scheme) -> None:
        self.located, self.scheme = located, scheme
        self.collation, self._base = located.collation, located.base
        self.title = self.collation.base.title

    def witness_list(self) -> list[tuple[str, str]]:
        """Each siglum with the name of its text, the base first."""
        texts = {self.collation.siglum: self.collation.base}
        texts |= {witness.siglum: witness.text for witness in self.collation.witnesses}
        return [
            (siglum, f"{text.title} ({text.path.name})" if text.path else text.title)
            for siglum, text in texts.items()
        ]

    def notes(self) -> Iterator[Note]:
        return map(self.note, self.collation.entries)

    def note(self, entry: ApparatusEntry) -> Note:
        start, end = self._hook(entry) if entry.start == entry.end else entry[:2]
        words = self._base.written(start, end, self.scheme).split()
        lemma = f"{words[0]} … {words[-1]}" if len(words) > _MOST_WORDS else " ".join(words)
        remarks = _REMARKS | ({PieceKind.ADDITION: _BEFORE} if self._is_before(entry) else {})
        readings = [self._printed(reading, remarks) for reading in entry.readings]
        return Note(self._base.reference(start, end), lemma, readings)

    def lines(self) -> Iterator[Line]:
        """A long entry and an addition hang on one word, and any other on its whole lemma."""
        entries = self.collation.entries

        hung = [(self._hook(entry), self.note(entry)) for entry in entries]
        hooks = _disjoint(sorted(hook for hook, _ in hung))
        starts, notes = [start for start, _ in hooks], defaultdict[int, list[Note]](list)
        for (start, _), note in hung:
            notes[starts[bisect_left(starts, start + 1) - 1]].append(note)
        for runs, reference in self.divided(hooks):
            yield Line([run._replace(notes=notes.get(run.start, [])) for run in runs], reference)

    def divided(
        self, lemmas: Sequence[tuple[int, int]], cuts: Sequence[int] = ()
    ) -> Iterator[Line]:
        """Lines without notes, in which each lemma is a run. Other runs also end at `cuts`."""
        base, length = self._base, len(self._base.starts)
        line_starts = {n for n in base.line_starts if base.text.symbols[n] >= FIRST_SPACED}
        ends = {length, *cuts, *line_starts}
        for start, end in lemmas:
            ends.difference_update(range(start + 1, end))
            ends.update((start, end))
        runs = []
        for start, end in pairwise(sorted({0, *ends})):
            runs.append(Run(start, end, self._words(start, end), self._before(end), []))
            if end == length or end in line_starts:
                reference = base.reference(end, end)
                goes_on = end < length and base.reference(end, end + 1) == reference
                runs[-1] = runs[-1]._replace(after=runs[-1].after.rstrip())
                yield Line(runs, "" if goes_on or reference.startswith("line ") else reference)
                runs = []

    def _words(self, start: int, end: int) -> str:
        """With the punctuation between them."""
        pieces, position = [], start
        spelled = spell_out(self._base.text.symbols[start:end]).lstrip("|- ")
        for clause in spelled.replace(B_OR_V, "b").replace("-", "").split("|"):
            pieces += [self._before(position) * (position > start), render(clause, self.scheme)]
            position += len(clause) - clause.count(" ")
        return "".join(pieces)

    def _before(self, position: int) -> str:
        """The space and the punctuation that stand before a letter."""
        base, is_last = self._base, position == len(self._base.starts)
        if not is_last and (symbol := base.text.symbols[position]) < EDGE:
            return " " * bool(symbol >= FIRST_SPACED)
        offset = int(base.ends[position - 1])
        until = offset + _LONGEST_WORD if is_last else int(base.starts[position])
        between = base.text.excerpt(offset, until).partition("\n")[0]
        single, double = ("।", "॥") if self.scheme.is_indic else ("|", "||")
        if _DANDA.search(between) or _DOUBLE_DANDA.search(between):
            return f" {double if _DOUBLE_DANDA.search(between) else single} "
        return f"{sign[0]} " if (sign := _PUNCTUATION.match(between)) else " "

    def _hook(self, entry: ApparatusEntry) -> tuple[int, int]:
        start, end = entry[:2]
        if start < end and not entry.is_long:
            return start, end
        is_forward = start < end or self._is_before(entry)
        return (
            (start, self._word_end(start, 1)) if is_forward else (self._word_end(start, -1), start)
        )

    def _word_end(self, position: int, step: int) -> int:
        symbols = self._base.text.symbols
        for _ in range(_LONGEST_WORD):
            position += step
            if position in (0, len(symbols)) or symbols[position] >= FIRST_SOFT:
                break
        return position

    def _is_before(self, entry: ApparatusEntry) -> bool:
        first = entry.readings[0].attestations[0]
        return entry.start == entry.end and self.located.opens_a_clause(entry.start, *first)

    def _printed(self, reading: SharedReading, remarks: dict[PieceKind, str]) -> PrintedReading:
        kind, words, attestations = reading
        cited = [
            Cited(witness.siglum, self.located.of[witness].reference(start, end))
            for witness, start, end in attestations
        ]
        return PrintedReading(kind, render(words, self.scheme), remarks.get(kind, ""), cited)


def _disjoint(ranges: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    """Of ranges in order, those that overlap become one."""
    merged: list[tuple[int, int]] = []
    for start, end in ranges:
        if merged and start < merged[-1][1]:
            start, end = merged[-1][0], max(end, merged.pop()[1])
        merged.append((start, end))
    return merged
