"""Gives each series of labels the stretches of text that it cites."""

from collections.abc import Iterator
from itertools import chain, pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from sandhi_core.texts.labels.completing import Layers, complete
from sandhi_core.texts.labels.scanning import DANDAS, Mark, find_marks
from sandhi_core.texts.labels.series import Role, Series, find_series, levels
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references import References
from sandhi_core.texts.spans import Spans

_WELL_COVERED = 0.7
_LONGEST_HALF_VERSE, _LONGEST_LABEL = 200, 32
_LONGEST_PAGE, _LONGEST_SECTION = 6, 25  # times the usual one; beyond it, labels are missing
_VERSE_END = regex(r"(?:\|\||//|[॥𑇆]|।।)[^\n]{0,40}(?:\n|$)")
_CLOSING = regex(rf"\.?[ \t\xa0]*(?:[{DANDAS}]+|\.\.)")
_Changes = Iterator[tuple[int, str]]


class Placed(NamedTuple):
    references: References
    verses: Spans  # the stretches that have a label to themselves
    labels: Spans  # where the labels are written


def place_labels(text: str, marked_up: Layers, notes: Spans, printed: Spans) -> Placed:
    """The references of a text, from its markup and from the labels among its words.

    `printed` has the labels that the reading view prints for the markup.
    """
    main = (notes | printed).complement(len(text))
    body = range(int(main.starts[0]), int(main.ends[-1])) if len(main) else range(0)
    verses, sections, pages = marked_up
    verses = _with_unlabelled_lines(text, verses)
    series: list[Series] = []
    if verses.covered(len(text)) <= _WELL_COVERED * len(text):
        is_long = notes.ends - notes.starts > _LONGEST_LABEL  # a short note may be a page number
        ignored = Spans(notes.starts[is_long], notes.ends[is_long]) | printed
        series = sorted(find_series(find_marks(text, ignored), body), key=_preference)
    by_role = {role: [s.marks for s in series if s.role is role] for role in Role}
    closing, opening, heading, counting = (
        sorted(chain.from_iterable(by_role[role]))
        for role in (Role.CLOSES_VERSE, Role.OPENS_VERSE, Role.OPENS_SECTION, Role.COUNTS_PARAGRAPH)
    )
    verses = verses.filled_from(References.of(_verses(text, closing, opening, heading)))
    sections = References.of(_sections(heading)).filled_from(sections)
    sections = sections.filled_from(References.of(_paragraphs(counting)))
    for marks in by_role[Role.OPENS_PAGE]:
        pages = pages.filled_from(References.of(_pages(marks)))
    return Placed(
        complete(Layers(verses, sections, pages), body.stop),
        verses.spans(len(text)),
        Spans.of(mark[:2] for one in series for mark in one.marks),
    )


def _preference(series: Series) -> tuple[bool, bool, int]:
    """An edition's pages before a manuscript's folios, named before unnamed, many before few."""
    middle = series.marks[len(series.marks) // 2]
    return not middle.number[-1].isdigit(), not middle.siglum, -len(series.marks)


def _verses(text: str, closing: list[Mark], opening: list[Mark], heading: list[Mark]) -> _Changes:
    claimed = 0  # the end of the text that has its reference
    opened: Mark | None = None  # it holds until the next label or a blank line
    closed: Mark | None = None  # the label that ended the last verse,
    start = 0  # which began here
    roles = {Role.CLOSES_VERSE: closing, Role.OPENS_VERSE: opening, Role.OPENS_SECTION: heading}
    for mark, role in sorted(
        ((mark, role) for role, marks in roles.items() for mark in marks), key=lambda m: m[0].start
    ):
        if opened and (paragraph_end := text.find("\n\n", claimed, mark.start)) >= 0:
            yield paragraph_end, ""
            claimed, opened = paragraph_end, None
        if role is not Role.CLOSES_VERSE:
            opened, closed, claimed = mark if role is Role.OPENS_VERSE else None, None, mark.end
            yield mark.start, mark.label if opened else ""
        elif closed and mark.start <= claimed + 1 and not opened:  # || 18 || (1.18)
            if _is_fuller(mark, closed):
                yield start, mark.label
            claimed = max(claimed, mark.end)
        elif mark.start >= claimed and (not opened or _outranks(mark, opened)):
            start, closed = (
                opened.start if opened else _verse_start(text, claimed, mark.start),
                mark,
            )
            yield start, mark.label
            dandas = _CLOSING.match(text, mark.end)
            claimed, opened = dandas.end() if dandas else mark.end, None
            yield claimed, ""
    if opened and (paragraph_end := text.find("\n\n", claimed)) >= 0:
        yield paragraph_end, ""


def _outranks(closing: Mark, opening: Mark) -> bool:
    """Of two labels with one siglum, the one that opens may be a speaker's, before many verses."""
    return _is_fuller(closing, opening) or closing.siglum == opening.siglum != ""


def _is_fuller(mark: Mark, other: Mark) -> bool:
    return len(levels(mark.number)) > len(levels(other.number))


def _verse_start(text: str, earliest: int, number: int) -> int:
    """Where the verse before a number begins: after a blank line, unless that parts its halves."""
    blank = text.rfind("\n\n", earliest, max(earliest, number - 8))
    if blank > earliest and "\n" not in text[blank + 2 : number]:
        previous = max(earliest, text.rfind("\n\n", earliest, blank))
        half = text[previous:blank].strip()
        if len(half) < _LONGEST_HALF_VERSE and half.endswith((" |", " /", "।")):
            blank = previous
    start = max(blank, earliest)
    while start < number and text[start] in " \n":
        start += 1
    return start


def _sections(marks: list[Mark]) -> _Changes:
    """Labels may be missing after one that reaches very far, unless the next counts on from it."""
    reaches = _reaches(marks, _LONGEST_SECTION)
    for (mark, end), following in zip(reaches, [*marks[1:], None], strict=False):
        yield mark.start, mark.label
        if end and following and levels(following.number)[-1] != levels(mark.number)[-1] + 1:
            yield end, f"after {mark.label}"


def _paragraphs(marks: list[Mark]) -> _Changes:
    """Where a number is missing, it is not known where its paragraph begins."""
    for (mark, end), following in zip(_reaches(marks), [*marks[1:], None], strict=False):
        skips = following and levels(following.number)[0] - levels(mark.number)[0] > 1
        yield mark.start, f"{'after ' * bool(skips)}§ {mark.number}"
        if end:
            yield end, f"after § {mark.number}"


def _pages(marks: list[Mark]) -> _Changes:
    for mark, end in _reaches(marks):
        yield mark.start, mark.label if mark.siglum else f"p. {mark.number}"
        if end:
            yield end, ""


def _reaches(marks: list[Mark], most: int = _LONGEST_PAGE) -> Iterator[tuple[Mark, int | None]]:
    """Each mark, and where it stops being sure if the next is unusually far off."""
    gaps = [new.start - old.start for old, new in pairwise(marks)]
    usual = int(median(gaps)) if gaps else 0
    for mark, gap in zip(marks, [*gaps, None], strict=False):
        is_far = usual and (gap is None or gap > most * usual)
        yield mark, mark.start + _LONGEST_PAGE * usual if is_far else None


def _with_unlabelled_lines(text: str, verses: References) -> References:
    """Where markup names one line of each verse, the other lines of that verse join it."""
    starts, labels = verses.starts.copy(), verses.labels
    if not labels:
        return verses
    if labels[0] and starts[0]:
        starts, labels = np.append(np.int32(0), starts), ["", *labels]
    for index in [i for i, label in enumerate(labels[:-1]) if not label]:
        start, end = int(starts[index]), int(starts[index + 1])
        if end - start < 3 or text[end - 1] != "\n" or not labels[index + 1][-1:].isdigit():
            continue
        first = max(start, text.rfind("\n\n", start, end) + 2 * ("\n\n" in text[start:end]))
        if first == end or end - first > 2 * _LONGEST_HALF_VERSE:
            continue
        ended = _VERSE_END.search(text, first, end)
        if ended and index and first == start and text[start - 2 : start] != "\n\n":
            starts[index] = ended.end()
        starts[index + 1] = ended.end() if ended else first
    return References.of(zip(starts.tolist(), labels, strict=True))
