"""Turns what a reader extracts into a reading view.

A reader gives one string: the words of the file, and among them the marks below. They are
Unicode noncharacters, which exist for such internal use and which XSLT can write.
"""

from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from sandhi_core.texts.breaks import Breaks
from sandhi_core.texts.notice import Cause, Loss
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references import Labels, Layer
from sandhi_core.texts.references.markup import MarkupLabels
from sandhi_core.texts.spans import (
    Bytes,
    CodePoints,
    Indices,
    Spans,
    code_points,
    run_starts,
    text_of,
)

LINE = "\ufdd0"
PARAGRAPH = "\ufdd1\ufdd1"  # as long as the blank line that replaces it
SOFT_LINE = "\ufdd2"  # a line end that may fall inside a word
JOIN = "\ufdd3"  # swallows the white space around it
NOTE, END_NOTE = "\ufdd4", "\ufdd5"
LABEL, END_LABEL = "\ufdd6", "\ufdd7"  # around a reference that is printed
# Stands on both sides of a change of reference: one of the signs below and a name, to open a
# unit, or nothing, to close the innermost.
UNIT = "\ufdd8"
NAMED, NUMBERED, SECTION = "=", "+", "§"
LAYER = "@"  # its name is the value of a `Layer`
# These two mark a point, and are not closed. A page is named by its edition, a tab and its number.
PAGE, HEADING = "¶", "#"
SOFT_SPACE = "\ufdd9"  # a space that may fall inside a word

# A note within a line. Its braces keep its white space from splitting the word that it is in.
INLINE_NOTE, END_INLINE_NOTE = NOTE + "{" + JOIN, JOIN + "}" + END_NOTE

_BLANK_LINE = regex(r"\n[ \t]*\n")
_ONE_LEVEL = regex(r"[^\W\d_]+|\d[^\W_]*|\d+[a-f]+-\d+[a-f]*|\d+-\d+[a-f]+")
_FIRST_MARK, _MARK_COUNT = ord(LINE), 10
_SPACE, _SOURCE_LINE, _LINE, _PARAGRAPH = 1, 2, 4, 8
_SOFT_LINE, _SOFT_SPACE, _JOIN, _INDENT = 16, 32, 64, 128


@dataclass(frozen=True, eq=False)
class Layout:
    """A text and its parts, as `Document` describes them."""

    text: str
    title: str = ""
    notes: Spans = field(default_factory=Spans)
    labels: Spans = field(default_factory=Spans)
    breaks: Breaks = field(default_factory=Breaks)
    markup: MarkupLabels = field(default_factory=MarkupLabels)
    headings: tuple[int, ...] = ()
    author: str = ""
    commentators: tuple[str, ...] = ()
    edition: str = ""
    losses: tuple[Loss, ...] = ()

    def with_loss(self, cause: Cause, sign: str) -> "Layout":
        """This layout, with a loss where its text first has the sign, if it has it."""
        offset = self.text.find(sign)
        return self if offset < 0 else replace(self, losses=(*self.losses, Loss(cause, offset)))


def without_marks(text: str) -> str:
    """The text of a file, rid of any characters that would be taken for marks."""
    for code in range(_FIRST_MARK, _FIRST_MARK + _MARK_COUNT):
        if chr(code) in text:  # much faster than a replacement that finds nothing
            text = text.replace(chr(code), "")
    return text


def inline_note(text: str) -> str:
    """A note within a line, unless there is nothing to note."""
    return f"{INLINE_NOTE}{text}{END_INLINE_NOTE}" if text.strip() else ""


def block_note(text: str) -> str:
    """A note that is a paragraph of its own."""
    return f"{PARAGRAPH}{NOTE}{text}{END_NOTE}{PARAGRAPH}"


def unit(sign: str, name: str, text: str) -> str:
    """A part of the text that is cited by this name."""
    return f"{UNIT}{sign}{name}{UNIT}{text}{UNIT}{UNIT}"


def page(number: str) -> str:
    """The start of a page, which may fall inside a word."""
    return f"{UNIT}{PAGE}\t{number}{UNIT}"


def heading(text: str) -> str:
    """A line that goes into the contents."""
    return f"{UNIT}{HEADING}{UNIT}{text}"


def keeping_lines(text: str) -> str:
    """Mark the line ends and blank lines of a text as those of the view."""
    return _BLANK_LINE.sub(PARAGRAPH, text).replace("\n", LINE)


def lay_out(marked: str, title: str = "") -> Layout:
    """Reduce each run of white space and marks to one space, a line end or two, or nothing."""
    marked, page_places, page_names = _without_pages(marked)
    parts = marked.split(UNIT)
    units = parts[1:-1:2]
    codes = code_points(f"{JOIN}{UNIT.join(parts[::2])}{JOIN}")
    del parts
    blanks = _find_blanks(codes)
    blank_codes = codes.take(blanks)
    firsts = run_starts(blanks)
    flags = _flags_of_runs(blank_codes, firsts)
    widths, fillers, is_soft = (table.take(flags) for table in _REPLACEMENTS)

    lengths = np.diff(firsts, append=len(blanks))
    widths = np.minimum(widths, lengths)
    removed = np.cumsum(lengths - widths)
    run_ends = blanks.take(firsts) + lengths - removed
    run_begins = run_ends - widths

    keep = np.ones(len(codes), np.bool_)
    keep[blanks] = False
    keep[blanks.take(firsts[widths > 0])] = keep[blanks.take(firsts[widths > 1] + 1)] = True
    view = codes[keep]
    view[run_begins[widths > 0]] = fillers[widths > 0]
    view[run_begins[widths > 1] + 1] = ord("\n")

    def runs_with(mark: str) -> Indices:
        return np.searchsorted(firsts, np.flatnonzero(blank_codes == ord(mark)), "right") - 1

    def spans(opening: str, closing: str) -> Spans:
        starts, ends = run_ends[runs_with(opening)], run_begins[runs_with(closing)]
        count = min(len(starts), len(ends))  # pairing them in order covers the same text
        return Spans.merging(starts[:count], ends[:count])

    dropped = blanks[~keep[blanks]] if page_names else blanks[:0]
    page_offsets = page_places - np.searchsorted(dropped, page_places)
    changes = list(zip(run_ends[runs_with(UNIT)].tolist(), units, strict=False))
    verses, sections, layers = _follow_units(changes, len(view))
    return Layout(
        text=text_of(view),
        title=" ".join(without_marks(title).split()),
        notes=spans(NOTE, END_NOTE),
        labels=spans(LABEL, END_LABEL),
        breaks=Breaks(soft=run_begins[is_soft > 0].astype(np.int32)),
        markup=MarkupLabels(
            verses, sections, _pages(page_offsets.tolist(), page_names, len(view)), layers
        ),
        headings=tuple(offset for offset, change in changes if change == HEADING),
    )


def _without_pages(marked: str) -> tuple[str, Indices, list[str]]:
    """The text, and the place and name of each page. A page's start changes no white space."""
    first, *rest = marked.split(UNIT + PAGE)
    pages = [page.partition(UNIT) for page in rest]
    pieces = [first, *(text for _, _, text in pages)]
    # As `lay_out` counts: after a first JOIN, and with one character for each unit.
    sizes = [len(UNIT.join(piece.split(UNIT)[::2])) for piece in pieces[:-1]]
    return "".join(pieces), np.cumsum(sizes, dtype=np.intp) + 1, [name for name, _, _ in pages]


def _pages(offsets: list[int], names: list[str], end: int) -> Labels:
    """Those of the edition that has the most."""
    editions: dict[str, dict[int, str]] = defaultdict(dict)
    for offset, name in zip(offsets, names, strict=True):
        edition, _, number = name.partition("\t")
        editions[edition][offset] = number
    return _until_next(max([{}, *editions.values()], key=len), end)


def _until_next(changes: dict[int, str], end: int) -> Labels:
    return Labels.until_next(list(changes), list(changes.values()), end)


def _find_blanks(codes: CodePoints) -> Indices:
    """The white space and marks, except single spaces between words: those stay as they are."""
    blank = (codes <= ord(" ")) | (codes - np.uint32(_FIRST_MARK) < _MARK_COUNT)
    lone = codes[1:-1] == ord(" ")
    lone &= ~(blank[:-2] | blank[2:])
    blank[1:-1] &= ~lone
    return np.flatnonzero(blank)


def _flags_of_runs(blank_codes: CodePoints, firsts: Indices) -> Bytes:
    flags = (blank_codes <= ord(" ")).astype(np.uint8) * np.uint8(_SPACE)
    for character, flag in {
        "\n": _SOURCE_LINE,
        LINE: _LINE,
        PARAGRAPH[0]: _PARAGRAPH,
        SOFT_LINE: _SOFT_LINE,
        SOFT_SPACE: _SOFT_SPACE,
        JOIN: _JOIN,
    }.items():
        flags[blank_codes == ord(character)] = flag
    flags[:-1][(flags[:-1] == _SOURCE_LINE) & (flags[1:] == _SPACE)] |= _INDENT
    runs: Bytes = np.bitwise_or.reduceat(flags, firsts)
    return runs


def _replacement(flags: int) -> tuple[int, int, bool]:
    """For a run: how many characters replace it, which, and whether that may cut a word."""
    if flags & _JOIN or not flags:
        return 0, 0, False
    if flags & _PARAGRAPH:
        return 2, ord("\n"), False
    if flags & _LINE:
        return 1, ord("\n"), False
    if flags & _SOFT_LINE:
        return 1, ord("\n"), bool(flags & _SOURCE_LINE or not flags & _SPACE)
    if flags == _SOFT_SPACE:
        return 1, ord(" "), True
    # A line of the source that is not indented was broken by the editor, not by a program.
    return 1, ord("\n" if flags & _SOURCE_LINE and not flags & _INDENT else " "), False


_REPLACEMENTS = np.array([_replacement(flags) for flags in range(2 * _INDENT)], np.uint8).T.copy()


def _follow_units(changes: list[tuple[int, str]], end: int) -> tuple[Labels, Labels, Labels]:
    """The verses, sections and layers that the openings and closings of units mark out."""
    verses: dict[int, str] = {}
    sections: dict[int, str] = {}
    layers: dict[int, str] = {}
    stack: list[tuple[dict[int, str], str]] = []  # for each open unit, what held before it
    verse = section = layer = ""
    for offset, change in changes:
        if change:
            sign, name = change[0], change[1:].strip()
            if sign == HEADING:
                continue
            if sign == SECTION:
                track, before, name = sections, section, _within(section, name)
            elif sign == LAYER:
                track, before = layers, layer
            else:
                track, before = verses, verse
                if sign == NUMBERED:
                    name = _within(verse or _chapter(section, name, layer), name)
            stack.append((track, before))
        elif stack:
            track, name = stack.pop()
        else:
            continue
        track[offset] = name
        if track is verses:
            verse = name
        elif track is sections:
            section = name
        else:
            layer = name
    return _until_next(verses, end), _until_next(sections, end), _until_next(layers, end)


def _chapter(section: str, number: str, layer: str) -> str:
    """A commentary's section is often named after its root verses, and then adds no level."""
    chapter, _, last = section.rpartition(".")
    is_named_so = last == number or not last.isdecimal()
    return chapter if layer == Layer.ROOT and chapter and is_named_so else section


def _within(outer: str, number: str) -> str:
    """Verse 3 of chapter 2 is 2.3, and its first line 2.3a; but 2.3 is complete already."""
    if not outer or not _ONE_LEVEL.fullmatch(number):
        return number
    return outer + number if number.isalpha() and len(number) < 3 else f"{outer}.{number}"
