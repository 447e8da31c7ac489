"""A text's table of contents, from its headings and the levels of its references."""

from typing import NamedTuple

from sandhi_core.texts.document import Document
from sandhi_core.texts.patterns import regex

_LONGEST_HEADING = 80
_CHAPTER = regex(r"(?:on |after )?([^\s,]*\d[^\s]*?|\S+ \d\S*?)[.,]\d+[a-f]*(?:, .*)?")
_LEVEL_BREAK = regex(r"(?<=\d)[.,](?=\d)")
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
    references = document.references
    firsts: dict[str, int] = {}
    for start, label in zip(references.starts.tolist(), references.labels, strict=True):
        if label and not label.startswith(("after ", "on ")):
            firsts.setdefault(label, start)
    places = [Heading(start, 0, label) for label, start in firsts.items()]
    return places[:: len(places) // _MOST_PLACES + 1] or entries


def _chapters(document: Document) -> list[Heading]:
    """R_2.3.1 opens the book R_2 and the chapter R_2.3, if they have not begun before."""
    entries: dict[str, Heading] = {}
    references = document.references
    for start, label in zip(references.starts.tolist(), references.labels, strict=True):
        if (found := _CHAPTER.fullmatch(label)) and found[1] not in entries:
            ends = [level.start() for level in _LEVEL_BREAK.finditer(found[1])]
            for depth, end in enumerate([*ends, None]):
                entries.setdefault(found[1][:end], Heading(start, depth, found[1][:end]))
    return list(entries.values())


def _headings(document: Document) -> list[Heading]:
    return [
        Heading(start, 0, title)
        for start in document.headings
        if (title := document.text[start : start + _LONGEST_HEADING].partition("\n")[0].strip())
    ]
