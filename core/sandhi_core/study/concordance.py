"""Hits as lines to read, in any script."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.corpus.symbols import B_OR_V, spell_out
from sandhi_core.corpus.text import are_characters
from sandhi_core.search import Corpus, Hit, Text, Tier
from sandhi_core.search.hits import CONTEXT, hits_in
from sandhi_core.search.rows import by_text
from sandhi_core.texts import Scheme, render, view_in, whole_aksharas

_ROWS_AT_ONCE = 2000
_EMPTY_DANDAS = re.compile(r"(?<=[|/।॥]) [|/।॥]+|(?<=\|\|)\|+|(?<=//)//|(?<=॥)॥")
_SPACES = re.compile(r"\s+")
_FIRST_WORD = re.compile(r"^\S*\s+")
_LAST_WORD = re.compile(r"\s\S*\Z")
_AS_SPELLED = str.maketrans({B_OR_V: "b", "|": " ", "-": None})

_Parts = tuple[str, str, str]  # before, the hit, after


@dataclass(frozen=True, slots=True)
class Line:
    """`before`, `text` and `after` run on without a gap, and `text` is whole akṣaras."""

    path: Path | None
    author: str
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
    corpus: Corpus,
    rows: Rows,
    scheme: Scheme | None = None,
    context: int = CONTEXT,
    *,
    joined: bool = False,
) -> Iterator[Line]:
    """A line for each row, in their order. Without a scheme, each is in its text's own.

    So are exact hits always: they may be English, or a siglum. With `joined`, words that are
    rewritten in an Indic script run on as in editions.
    """
    for first in range(0, len(rows), _ROWS_AT_ONCE):
        part = rows[first : first + _ROWS_AT_ONCE]
        lines: dict[int, Line] = {}
        for text, indices in by_text(corpus, part):
            found = _lines_in(text, part[indices], scheme or text.scheme, context, joined)
            lines.update(zip(indices.tolist(), found, strict=True))
        yield from (lines[index] for index in range(len(part)))


def on_one_line(passage: str) -> str:
    """With single spaces, and without the daṇḍas that closed a label which has been left out."""
    return _EMPTY_DANDAS.sub("", _SPACES.sub(" ", passage))


def _lines_in(text: Text, rows: Rows, scheme: Scheme, context: int, joined: bool) -> Iterator[Line]:
    hits, is_exact = hits_in(text, rows, context), are_characters(rows["start"])
    if is_exact:
        scheme = text.scheme
    else:  # a note may stand in the middle of a word
        hits = [replace(hit, text=text.words(hit.start, hit.end)) for hit in hits]
    passages = _in_scheme([_whole_words(hit, context) for hit in hits], text.scheme, scheme, joined)
    for row, hit, parts in zip(rows, hits, passages, strict=True):
        sounds = spell_out(text.shard.symbols[row["start"] : row["end"]]).translate(_AS_SPELLED)
        form = hit.text if is_exact else render(sounds.strip(), scheme)
        yield Line(
            hit.path, hit.author, hit.title, hit.ref, hit.line, hit.column, *parts, form, hit.tier
        )


def _whole_words(hit: Hit, context: int) -> _Parts:
    """Without the words that the context cuts short: half a word is a misquotation."""
    before, after = hit.before, hit.after
    if len(before) == context:
        before = _FIRST_WORD.sub(lambda word: "\n" * ("\n" in word[0]), before)
    if len(after) == context:
        after = _LAST_WORD.sub(lambda word: "\n" * ("\n" in word[0]), after)
    return before, hit.text, after


def _in_scheme(
    passages: Sequence[_Parts], source: Scheme, target: Scheme, joined: bool
) -> Iterator[_Parts]:
    """Each passage on one line. They are rewritten together, which is many times as fast."""
    whole = "\n".join("".join(parts) for parts in passages)
    bounds = np.cumsum([(len(a), len(b), len(c), 1) for a, b, c in passages]).reshape(-1, 4)
    if target is not source:
        view = view_in(whole, source, target, joined=joined)
        whole, bounds = (
            view.text,
            view.view_offsets[np.minimum(bounds, len(view.view_offsets) - 1)],
        )
    first = 0
    for start, end, stop, following in bounds.tolist():
        start, end = whole_aksharas(whole, start, end)
        before, text, after = (
            on_one_line(whole[a:b]) for a, b in ((first, start), (start, end), (end, stop))
        )
        yield before.lstrip(), text, after.rstrip()
        first = following
