"""A synopsis: several witnesses set against one passage, as a table or as an apparatus.

tatra devatāḥ] sarvadevatāḥ Hitopadeśa 1.5, Pañcatantra 2.7; om. Nītisāra 12
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.passages.alignment import Alignment, Passage
from sandhi_core.passages.differences import Change, unspelled
from sandhi_core.texts import Scheme

OMITTED, NOT_REACHED = "om.", "…"


class Reading(NamedTuple):
    passage: Passage
    change: Change

    def written(self, scheme: Scheme) -> str:
        nothing = NOT_REACHED if self.change is Change.LACKING else OMITTED
        return self.passage.written(scheme) or nothing


class SynopsisRow(NamedTuple):
    lemma: Passage  # some words of the base
    readings: tuple[Reading, ...]  # one for each witness

    @property
    def has_variant(self) -> bool:
        return any(reading.change is Change.VARIANT for reading in self.readings)


@dataclass(frozen=True, slots=True)
class Synopsis:
    witnesses: tuple[Passage, ...]
    entries: tuple[SynopsisRow, ...]

    def table(self, scheme: Scheme = Scheme.IAST, base: str = "Query") -> list[list[str]]:
        """A row for the base and for each witness: its name, and a cell for each entry."""
        rows = [[base, *(entry.lemma.written(scheme) for entry in self.entries)]]
        for number, witness in enumerate(self.witnesses):
            cells = (entry.readings[number].written(scheme) for entry in self.entries)
            rows.append([witness.source, *cells])
        return rows

    def apparatus(self, scheme: Scheme = Scheme.IAST) -> list[str]:
        """A line for each entry with real variants. Witnesses that agree are named together.

        Each is cited by the place of its reading, which in a long passage is not that of its start.
        """
        lines = []
        for lemma, readings in self.entries:
            agreeing = defaultdict[str, list[tuple[Reading, str]]](list)
            for reading, witness in zip(readings, self.witnesses, strict=True):
                if reading.change is Change.VARIANT:
                    start = min(reading.passage.start, witness.end - 1)
                    source = witness._replace(start=start).source
                    agreeing[unspelled(reading.passage.wording.letters)].append((reading, source))
            variants = "; ".join(
                f"{group[0][0].written(scheme)} {', '.join(source for _, source in group)}"
                for group in agreeing.values()
            )
            if variants:
                lines.append(f"{lemma.written(scheme)}] {variants}")
        return lines


def synopsis_of(alignments: Sequence[Alignment]) -> Synopsis:
    """Of alignments with the same passage as `ours`. An entry ends where it can in them all."""
    if not alignments:
        return Synopsis((), ())
    base = alignments[0].ours
    columns = [column for alignment in alignments for column in alignment.columns]
    cuts = {column.ours.start for column in columns} | {base.end}
    for ours, _, change in columns:
        if change is not Change.LACKING:
            cuts.difference_update(range(ours.start + 1, ours.end))
    lemmas = (Passage(base.text, *ends) for ends in pairwise(sorted(cuts)))
    return Synopsis(
        tuple(alignment.theirs for alignment in alignments),
        tuple(
            SynopsisRow(lemma, tuple(_reading(a, lemma) for a in alignments)) for lemma in lemmas
        ),
    )


def _reading(alignment: Alignment, lemma: Passage) -> Reading:
    """Words that a witness adds go with the lemma before them, or else with the first."""
    after = lemma.start - (lemma.start == alignment.ours.start)
    columns = [
        column
        for column in alignment.columns
        if after < column.ours.end <= lemma.end and column.change is not Change.LACKING
    ]
    if not columns:
        return Reading(alignment.theirs.part(0, 0), Change.LACKING)
    passage = columns[0].theirs._replace(end=columns[-1].theirs.end)
    return Reading(passage, max(column.change for column in columns))
