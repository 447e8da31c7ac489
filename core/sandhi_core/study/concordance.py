"""Hits as lines to read and to quote, in any script."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.index.symbols import B_OR_V, spell_out
from sandhi_core.search import Corpus, Hit, Text, Tier
from sandhi_core.search.hits import CONTEXT, hits_in
from sandhi_core.study.rows import by_text
from sandhi_core.texts import Scheme, render, view_in, whole_aksharas

_ROWS_AT_ONCE = 2000
_LONGEST_QUOTATION = 240  # characters on either side of the hit
_SPACES = re.compile(r"\s+")
_FIRST_WORD = re.compile(r"^\S*\s+")
_LAST_WORD = re.compile(r"\s\S*\Z")
_AS_SPELLED = str.maketrans({B_OR_V: "b", "|": " ", "-": None})

_Parts = tuple[str, str, str]  # before, the hit, after


@dataclass(frozen=True, slots=True)
class Line:
    """`before`, `text` and `after` run on without a gap, and `text` is whole akṣaras."""

    path: Path | None
    title: str
    ref: str
    line: int
    column: int
    before: str
    text: str
    after: str
    form: str  # the hit's own sounds, even where they begin or end inside an akṣara
    tier: Tier


def concordance(
    corpus: Corpus, rows: Rows, scheme: Scheme | None = None, context: int = CONTEXT
) -> Iterator[Line]:
    """A line for each row, in their order. Without a scheme, each is in its text's own."""
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        part = rows[first : first + _ROWS_AT_ONCE]
        lines: dict[int, Line] = {}
        for text, indices in by_text(corpus, part):
            found = _lines_in(text, part[indices], scheme or text.scheme, context)
            lines.update(zip(indices.tolist(), found, strict=True))
        yield from (lines[index] for index in range(len(part)))


def citation(corpus: Corpus, row: np.void, scheme: Scheme | None = None) -> str:
    """The line that holds a hit, and where it is from: `evam uktvārjunaḥ … (Gītā, 1.47)`."""
    text = corpus.texts[row["text"]]
    (hit,) = hits_in(text, np.array([row]), _LONGEST_QUOTATION)
    before, _, after = _whole_words(text, hit)
    _, has_start, before = before.rpartition("\n")
    after, has_end, _ = after.partition("\n")
    (parts,) = _in_scheme([(before, hit.text, after)], text.scheme, scheme or text.scheme)
    opening = "" if has_start or hit.start <= _LONGEST_QUOTATION else "… "
    closing = "" if has_end or hit.end + _LONGEST_QUOTATION >= text.length else " …"
    return f"{opening}{''.join(parts).strip()}{closing} ({hit.title}, {hit.ref})"


def _lines_in(text: Text, rows: Rows, scheme: Scheme, context: int) -> Iterator[Line]:
    hits = hits_in(text, rows, context)
    passages = _in_scheme([_whole_words(text, hit) for hit in hits], text.scheme, scheme)
    for row, hit, parts in zip(rows, hits, passages, strict=True):
        sounds = spell_out(text.shard.symbols[row["start"] : row["end"]]).translate(_AS_SPELLED)
        form = render(sounds.strip(), scheme)
        yield Line(hit.path, hit.title, hit.ref, hit.line, hit.column, *parts, form, hit.tier)


def _whole_words(text: Text, hit: Hit) -> _Parts:
    """Without the words that the context cuts short: half a word is a misquotation."""
    before, after = hit.before, hit.after
    if len(before) < hit.start:
        before = _FIRST_WORD.sub(lambda word: "\n" * ("\n" in word[0]), before)
    if hit.end + len(after) < text.length:
        after = _LAST_WORD.sub(lambda word: "\n" * ("\n" in word[0]), after)
    return before, hit.text, after


def _in_scheme(passages: Sequence[_Parts], source: Scheme, target: Scheme) -> Iterator[_Parts]:
    """Each passage on one line. They are rewritten together, which is many times as fast."""
    joined = "\n".join("".join(parts) for parts in passages)
    bounds = np.cumsum([(len(a), len(b), len(c), 1) for a, b, c in passages]).reshape(-1, 4)
    if target is not source:
        view = view_in(joined, source, target)
        joined, bounds = (
            view.text,
            view.view_offsets[np.minimum(bounds, len(view.view_offsets) - 1)],
        )
    first = 0
    for start, end, stop, following in bounds.tolist():
        start, end = whole_aksharas(joined, start, end)
        before, text, after = (
            _SPACES.sub(" ", joined[a:b]) for a, b in ((first, start), (start, end), (end, stop))
        )
        yield before.lstrip(), text, after.rstrip()
        first = following
