"""Hits: rows of an array while there are millions, objects when someone looks at one."""

from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.corpus.text import Text
from sandhi_core.texts import Scheme

#: `text` is an index into the corpus; `start` and `end` are positions as `Text` has them.
HIT = np.dtype([("text", "i4"), ("start", "i4"), ("end", "i4"), ("form", "u4"), ("tier", "u1")])
CONTEXT = 60  # characters on either side


class Tier(IntEnum):
    SURE = 0
    LIKELY = 1
    POSSIBLE = 2

    def __str__(self) -> str:
        return self.name.lower()


@dataclass(frozen=True, slots=True)
class Hit:
    """One occurrence. Its strings are as the text has them, in the text's `scheme`.

    `before` and `after` leave out notes and labels.
    """

    path: Path | None
    author: str
    title: str
    ref: str
    line: int
    column: int
    start: int  # code points from the start of the text
    end: int
    before: str
    text: str
    after: str
    scheme: Scheme
    tier: Tier


def hits_in(text: Text, rows: Rows, context: int = CONTEXT) -> list[Hit]:
    """The hits for some rows, all of one text."""
    starts, ends = text.spans(rows["start"], rows["end"])
    hits = []
    for start, end, tier in zip(starts.tolist(), ends.tolist(), rows["tier"].tolist(), strict=True):
        before, after = text.context(start, end, context)
        hits.append(
            Hit(
                text.path,
                text.references.voices.at(start).author,
                text.title,
                text.reference_at(start),
                *text.line_and_column(start),
                start,
                end,
                before,
                text.excerpt(start, end),
                after,
                text.scheme,
                Tier(tier),
            )
        )
    return hits
