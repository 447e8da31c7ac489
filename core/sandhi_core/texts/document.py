"""A text as the editor shows it, with what is known about its parts."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from sandhi_core.texts.breaks import Breaks
from sandhi_core.texts.notice import Loss
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references import References
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.spans import Offsets, Spans, code_points

_LINE_LABEL = regex(r"line\s+(\d{1,10})", re.IGNORECASE)


@dataclass(frozen=True)
class Storage:
    """What saving must know to leave the unedited part of a file as it was."""

    has_bom: bool = False
    line_ends: tuple[str, ...] = ("\n",)  # one for each line, or one for all
    digest: bytes | None = None  # of the bytes that were read


@dataclass(frozen=True, eq=False)
class Document:
    """A text. Offsets count code points of `text`, whose lines end in "\\n".

    Plain text is the file's own, not normalised. A marked-up file gives a reading view, and is
    not `editable`.
    """

    path: Path | None
    title: str
    text: str = field(repr=False)
    scheme: Scheme
    rival_schemes: tuple[Scheme, ...] = ()  # as likely as `scheme`, and reading differently
    is_scheme_guessed: bool = True
    encoding: str = "utf-8"
    editable: bool = True
    notes: Spans = field(default_factory=Spans)  # headers, notes and rejected readings
    references: References = field(default_factory=References)
    labels: Spans = field(default_factory=Spans)  # references that the reading view prints
    written_labels: Spans = field(default_factory=Spans)  # those that stand among the words
    verses: Spans = field(default_factory=Spans)  # the stretches with a label to themselves
    headings: tuple[int, ...] = ()  # where the markup has one
    breaks: Breaks = field(default_factory=Breaks)
    losses: tuple[Loss, ...] = ()  # what the reader could not put into `text`
    author: str = ""
    edition: str = ""  # the printed source that the header names
    storage: Storage = field(default_factory=Storage, repr=False)

    @cached_property
    def line_starts(self) -> Offsets:
        """The offset at which each line begins."""
        line_ends = np.flatnonzero(code_points(self.text) == ord("\n"))
        return np.append(0, line_ends + 1).astype(np.int32)

    def line_and_column(self, offset: int) -> tuple[int, int]:
        """Where an offset lies. Both count from 1."""
        line = int(np.searchsorted(self.line_starts, np.int32(offset), side="right"))
        return line, offset - int(self.line_starts[line - 1]) + 1

    def reference_at(self, offset: int) -> str:
        """What a scholar would cite for this place: its verse or section, or else its line."""
        return str(self.references.at(offset)) or f"line {self.line_and_column(offset)[0]}"

    def offset_of_reference(self, label: str) -> int | None:
        """Where a reference begins: "Ragh_1.2", just "1.2", or "line 12". None if nowhere."""
        if line := _LINE_LABEL.fullmatch(label.strip()):
            index = int(line[1]) - 1
            return int(self.line_starts[index]) if 0 <= index < len(self.line_starts) else None
        return self.references.offset_of(label)
