"""A text's table of contents, from its headings and the levels of its references."""

from typing import NamedTuple

from sandhi_core.texts.document import Document
from sandhi_core.texts.references import Label

_LONGEST_HEADING = 80
_MOST_PLACES = 200


class Heading(NamedTuple):
    offset: int
    depth: int
    title: str


def contents_of(document: Document) -> list[Heading]:
    """In the text's order. A text without chapters or headings lists some of its references."""
    entries = sorted([*_chapters(document), *_headings(document)], key=lambda entry: entry.offset)
    if len(entries) > 1:
        return entries
    firsts: dict[str, int] = {}
    for start, name in sorted(document.references.places()):
        firsts.setdefault(name, start)
    places = [Heading(start, 0, name) for name, start in firsts.items()]
    return places[:: len(places) // _MOST_PLACES + 1] or entries


def _chapters(document: Document) -> list[Heading]:
    """R_2.3.1 opens the book R_2 and the chapter R_2.3, if they have not begun before.

    A commentary's own labels often repeat the chapters, so each number is listed once.
    """
    entries: dict[str, Heading] = {}
    references = document.references
    for start, _, written in sorted([*references.verses, *references.sections]):
        chapters = [Label.of(written)]
        while (chapter := chapters[-1].chapter) and chapter.number not in entries:
            chapters.append(chapter)
        for chapter in reversed(chapters[1:]):
            entries[chapter.number] = Heading(start, len(chapter.levels) - 1, str(chapter))
    return list(entries.values())


def _headings(document: Document) -> list[Heading]:
    return [
        Heading(start, 0, title)
        for start in document.headings
        if (title := document.text[start : start + _LONGEST_HEADING].partition("\n")[0].strip())
    ]
