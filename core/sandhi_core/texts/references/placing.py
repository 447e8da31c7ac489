"""Works out the references of a text, from its markup and from the labels among its words."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from sandhi_core.texts.references.chapters import find_chapters
from sandhi_core.texts.references.commentaries import explained, repeats_its_numbers
from sandhi_core.texts.references.counting import Count
from sandhi_core.texts.references.headings import find_headings
from sandhi_core.texts.references.labels import Labels
from sandhi_core.texts.references.lookup import References
from sandhi_core.texts.references.marks import find_marks
from sandhi_core.texts.references.markup import MarkupLabels
from sandhi_core.texts.references.reference import Layer
from sandhi_core.texts.references.sections import (
    place_long_verses,
    place_pages,
    place_paragraphs,
    place_sections,
)
from sandhi_core.texts.references.series import Series, find_series
from sandhi_core.texts.references.shapes import Role, shape_of
from sandhi_core.texts.references.signs import Signs
from sandhi_core.texts.references.titles import Works
from sandhi_core.texts.references.verses import place_verses, with_unlabelled_lines
from sandhi_core.texts.references.voices import find_voices
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.spans import Offsets, Spans, no_offsets

_WELL_COVERED = 0.7
_LONGEST_LABEL = 32


class Placed(NamedTuple):
    references: References
    verses: Spans  # the stretches that have a label to themselves
    labels: Spans  # where the labels are written


class _Written(NamedTuple):
    """The labels among the words."""

    verses: Labels = Labels()
    sections: Labels = Labels()
    paragraphs: Labels = Labels()
    pages: Labels = Labels()
    places: Spans = Spans()


def place_references(
    text: str, scheme: Scheme, works: Works, markup: MarkupLabels, notes: Spans, printed: Spans
) -> Placed:
    """`printed` has the labels that the reading view prints for the markup."""
    main = (notes | printed).complement(len(text))
    body = range(int(main.starts[0]), int(main.ends[-1])) if len(main) else range(0)
    verses = with_unlabelled_lines(text, markup.verses) if len(printed) else markup.verses
    written = _Written()
    if verses.size <= _WELL_COVERED * len(text):
        is_long = notes.ends - notes.starts > _LONGEST_LABEL  # a short note may be a page number
        written = _read_labels(
            text, body, Spans(notes.starts[is_long], notes.ends[is_long]) | printed
        )
    verses = verses.filled_from(written.verses)
    sections = written.sections.filled_from(markup.sections)
    pages, paragraphs = markup.pages.filled_from(written.pages), written.paragraphs

    headings = find_headings(text, scheme, works)
    is_echoed = repeats_its_numbers(verses, written.places)
    voices, roots = find_voices(
        works, verses, sections, markup.layers, headings, len(body), is_echoed=is_echoed
    )
    # The number with which a commentary closes is no verse, and would upset the count.
    count = Count(verses.where(roots.is_counted) if roots else verses)
    if _lacks_chapters(count, len(verses), sections, pages, len(body)):
        sections = sections.filled_from(find_chapters(text, scheme, body, count))
    if _are_chapters(paragraphs, count.restarts) and not sections:
        sections, paragraphs = paragraphs, Labels()
    counted = count.completed(sections)

    commented = Labels()
    if roots:
        root_verses = counted.where(roots.is_root[roots.is_counted])
        stretches = explained(root_verses, verses.ends[roots.is_echo], sections, body.stop)
        # An author's own prose between the verses is root text too.
        commented = stretches.outside(voices.spans(Layer.ROOT, len(text)))
    references = References(
        counted, sections, paragraphs, pages, commented, voices, works.root_title, body.stop
    )
    return Placed(references, verses.spans, written.places)


def _read_labels(text: str, body: range, ignored: Spans) -> _Written:
    signs = Signs(text)
    marks = find_marks(text, signs, ignored)
    by_role: dict[Role, list[Series]] = defaultdict(list)
    for series in find_series(marks, body):
        if (shape := shape_of(series)) and shape.role:
            by_role[shape.role].append(series)

    def indices(*roles: Role) -> Offsets:
        found = [series.indices for role in roles for series in by_role[role]]
        return np.sort(np.concatenate([no_offsets(), *found]))

    pages = Labels()
    most = max(map(len, by_role[Role.OPENS_PAGE]), default=0)
    for series in sorted(by_role[Role.OPENS_PAGE], key=lambda own: _preference(own, most)):
        pages = pages.filled_from(place_pages(marks, series.indices, len(text)))
    headings, used = indices(Role.OPENS_SECTION), indices(*Role)
    closing, opening = indices(Role.CLOSES_VERSE), indices(Role.OPENS_VERSE)
    sections = place_sections(marks, headings, len(text))
    return _Written(
        place_verses(text, signs, marks, closing, opening, headings),
        sections.filled_from(place_long_verses(marks, opening, signs, len(text))),
        place_paragraphs(marks, indices(Role.COUNTS_PARAGRAPH), len(text)),
        pages,
        Spans.merging(marks.starts[used], marks.ends[used]),
    )


def _preference(series: Series, most: int) -> tuple[bool, bool, bool, int]:
    """A full series first. Then pages before folios, named before unnamed, many before few."""
    is_folio = not series.numbers[0][-1].isdigit()
    return len(series) < most / 5, is_folio, not series.siglum, -len(series)


def _lacks_chapters(count: Count, verses: int, sections: Labels, pages: Labels, size: int) -> bool:
    """Whether many verses have only a bare number, or much of the text has no label at all."""
    if sections.size > _WELL_COVERED * size:
        return False
    return len(count.bare) > verses / 4 or (verses < size / 2000 and pages.size < size / 2)


def _are_chapters(paragraphs: Labels, restarts: list[int]) -> bool:
    """Numbers before paragraphs count chapters if the verses begin again after each."""
    owners = paragraphs.starts.searchsorted(restarts, "right")
    return len(set(owners.tolist())) > _WELL_COVERED * max(len(paragraphs) - 1, len(restarts), 1)
