"""The references of a whole text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.references.labels import Label, Labels, Mask, tidied
from sandhi_core.texts.references.reference import Layer, Reference, Relation, Voice
from sandhi_core.texts.spans import Offsets, Spans

_BLANK = 3  # so few characters are only the space between two verses


def _are_apart(section: Label, root: Label) -> bool:
    """Whether both give a book and a chapter, and not the same."""
    own, other = section.levels, root.levels
    return min(len(own), len(other)) > 2 and own[:2] != other[:2]


def _in_commentary(section: Label, root: Label) -> Reference:
    """A section may be the commentary's own, or bear the label of its root verses, or hold many."""
    if len(section.levels) >= max(2, len(root.levels)):
        if root.is_bare and section.siglum:
            return Reference(section, Relation.ON)
        if section.name != root.name or not section.name:
            return Reference(section)
    return Reference(section) if root.is_bare and section else Reference(root, Relation.ON)


@dataclass(frozen=True, eq=False)
class Voices:
    """Who speaks from each start until the next. The first start is 0."""

    starts: Offsets = field(default_factory=lambda: np.zeros(1, np.int32))
    numbers: Offsets = field(default_factory=lambda: np.zeros(1, np.int32))  # into `cast`
    cast: tuple[Voice, ...] = (Voice(),)

    def at(self, offset: int) -> Voice:
        if len(self.cast) == 1:
            return self.cast[0]
        return self.cast[int(self.numbers[self.starts.searchsorted(np.int32(offset), "right") - 1])]

    def spans(self, layer: Layer, end: int) -> Spans:
        is_own = np.array([voice.layer is layer for voice in self.cast])[self.numbers]
        return Spans.merging(self.starts[is_own], np.append(self.starts[1:], end)[is_own])

    def may_be(self, layer: Layer, offsets: NDArray[np.integer]) -> Mask:
        """For each offset, whether it is in this layer, or in a part that could be either."""
        fits = np.array([voice.layer in (layer, None) for voice in self.cast])
        found: Mask = fits[self.numbers[self.starts.searchsorted(offsets, "right") - 1]]
        return found


@dataclass(frozen=True, eq=False)
class References:
    """Several systems of labels over one text. `at` cites a place by the best that it has."""

    verses: Labels = field(default_factory=Labels)  # all that has a label to itself
    sections: Labels = field(default_factory=Labels)
    paragraphs: Labels = field(default_factory=Labels)
    pages: Labels = field(default_factory=Labels)
    explained: Labels = field(default_factory=Labels)  # commentary, by the label of its root verse
    voices: Voices = field(default_factory=Voices)
    root_title: str = ""  # if the file's title names a root text and then its commentaries
    end: int = 0  # of the body; a header that follows is cited by line

    def at(self, offset: int) -> Reference:
        voice, root = self.voices.at(offset), self.explained.at(offset)
        verse = self._verse_at(offset)
        if verse and not verse.is_bare:
            return Reference(verse, voice=voice, root=root)
        if offset >= self.end and not verse:
            return Reference(voice=voice)
        section, page = self.sections.at(offset), self.pages.at(offset)
        if root and _are_apart(section, root):  # so that verse was only quoted
            root = Label()
        if root:
            return _in_commentary(section, root)._replace(page=page, voice=voice, root=root)
        paragraph = Label() if verse and section else self.paragraphs.at(offset)
        if paragraph and not section:
            section = self._chapter_around(offset)
            paragraph = Label() if section.levels == paragraph.levels else paragraph
        place = Reference(section, Relation.IN, paragraph, verse, page, voice)
        if not (verse or page or paragraph) and (last := self._last_before(offset, section)):
            return place._replace(label=last, relation=Relation.AFTER)
        return place

    def offset_of(self, wanted: str) -> int | None:
        """The start of this label; failing that, of the first that ends or begins with it."""
        escaped = re.escape(tidied(wanted.strip()))
        if not escaped:
            return None
        for shape in ("{}$", "(?i){}$", r"(?i)\D*{}$", r"(?i)\D*{}(?!\d)"):
            matches = re.compile(shape.format(escaped)).match
            for start, written in self.places():
                if matches(written):
                    return start
        return None

    def places(self) -> Iterator[tuple[int, str]]:
        """Where each verse begins, then each section, paragraph and page, with its name."""
        for labels in (self.verses, self.sections):
            yield from ((start, written) for start, _, written in labels)
        for start, _, written in self.paragraphs:
            yield start, str(Reference(paragraph=Label.of(written)))
        for start, _, written in self.pages:
            yield start, str(Reference(page=Label.of(written)))

    def _verse_at(self, offset: int) -> Label:
        verses = self.verses
        index = verses.last_begun(offset)
        if index < 0:
            return Label()
        following = verses.starts[index + 1] if index + 1 < len(verses) else self.end
        end = verses.ends[index]
        is_inside = offset < end or offset < following < end + _BLANK
        return verses.label(index) if is_inside else Label()

    def _chapter_around(self, offset: int) -> Label:
        """That of the verses on both sides, if they have the same."""
        index = self.verses.last_begun(offset)
        before, after = (self.verses.label(n).chapter for n in (index, index + 1))
        return before if before == after else Label()

    def _last_before(self, offset: int, section: Label) -> Label:
        """The last verse or section, if "after" it says more than the section around the place."""
        verse, last_section = self.verses.last_begun(offset), self.sections.last_begun(offset)
        label = self.verses.label(verse)
        if last_section >= 0 and (
            verse < 0 or self.verses.ends[verse] <= self.sections.starts[last_section]
        ):
            return Label() if section else self.sections.label(last_section)
        if label.is_bare:
            return Label() if section else Label("v. ", label.number)
        is_finer = len(label.levels) >= len(section.levels) and label.levels != section.levels
        return label if is_finer else Label()
