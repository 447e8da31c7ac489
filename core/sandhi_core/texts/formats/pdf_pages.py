"""The running heads and page numbers of a PDF, and how each page is cited.

A line is set aside only on good evidence, since a word in it is then not found.
"""

import re
import statistics
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.texts.formats.pdf_lines import Line

_NEAR = (-2, -1, 1, 2)  # left and right pages have different heads
_LONG_RUN = 5  # pages
_APART = 1.3  # times the usual distance between lines
_SAME_HEIGHT = 2.0  # points
_VERSE_SIGN = re.compile(r"[।॥]|\|\||//|[|/]\s*$")
_OUTER_NUMBER = re.compile(r"^\W{0,3}(\d{1,4})(?![\w.,:])|(?<![\w.,:])(\d{1,4})\W{0,3}$")
_LETTERS = re.compile(r"[^\W\d_]+")


class Page(NamedTuple):
    lines: list[Line]
    label: str  # the page's number, if the file gives it
    is_scan: bool


class _Edge(NamedTuple):
    """A line at the top or the foot of a page."""

    line: int  # its index on the page
    height: float
    words: tuple[str, ...]
    offsets: set[int]  # between the numbers at its ends and the page's place in the file
    is_apart: bool


def find_furniture(pages: list[Page]) -> Iterator[tuple[str, set[int]]]:
    """For each page, its citation and the indices of its heads and numbers.

    "p. 12" is the number that the page bears. Where that is not known, "PDF p. 12" is its place.
    """
    edges = [list(_edges(page.lines, place)) for place, page in enumerate(pages, 1)]
    support = Counter(offset for own in edges for offset in {o for e in own for o in e.offsets})
    offsets: list[int | None] = []
    furniture: list[set[int]] = []
    for index, own in enumerate(edges):
        near = [e for step in _NEAR if 0 <= index + step < len(edges) for e in edges[index + step]]
        numbered = [(o, edge.line) for edge in own for o in _page_offsets(edge, near, support)]
        offset = max((o for o, _ in numbered), key=support.__getitem__, default=None)
        offsets.append(offset)
        repeated = {edge.line for edge in own if edge.is_apart and _is_echoed(edge, near)}
        furniture.append(repeated | {line for o, line in numbered if o == offset})
    for place, (page, offset) in enumerate(zip(pages, _filled(offsets), strict=True), 1):
        # A label that only counts the pages may be a program's default.
        is_labelled = offset is None or page.label not in ("", str(place))
        printed = page.label if is_labelled else str(place + (offset or 0))
        yield f"p. {printed}" if printed else f"PDF p. {place}", furniture[place - 1]


def _edges(lines: list[Line], place: int) -> Iterator[_Edge]:
    heights = sorted({round(line.height) for line in lines})
    distances = [upper - lower for lower, upper in pairwise(heights)] or [0]
    usual = statistics.median_low(distances)
    for index, line in enumerate(lines):
        height = round(line.height)
        if height in (heights[0], heights[-1]) and not _VERSE_SIGN.search(line.text):
            numbers = (int(number[1] or number[2]) for number in _OUTER_NUMBER.finditer(line.text))
            yield _Edge(
                index,
                line.height,
                tuple(_LETTERS.findall(line.text)),
                {number - place for number in numbers},
                distances[0 if height == heights[0] else -1] > _APART * usual,
            )


def _page_offsets(edge: _Edge, near: list[_Edge], support: Counter[int]) -> set[int]:
    """A page number goes up in step with those near it, or is all there is and equals the place."""
    in_step = edge.offsets & {offset for other in near for offset in other.offsets}
    if not edge.words:
        return in_step or edge.offsets & {0}
    if _is_echoed(edge, near):
        return in_step
    # The numbers of footnotes may keep step for a page or two.
    return {offset for offset in in_step if edge.is_apart and support[offset] >= _LONG_RUN}


def _is_echoed(edge: _Edge, near: list[_Edge]) -> bool:
    return bool(edge.words) and any(
        other.words == edge.words and abs(other.height - edge.height) < _SAME_HEIGHT
        for other in near
    )


def _filled(offsets: list[int | None]) -> list[int | None]:
    """A page without a number, such as a chapter's first, is counted with those around it."""
    filled = offsets.copy()
    known = [index for index, offset in enumerate(offsets) if offset is not None]
    for before, after in pairwise(known):
        if offsets[before] == offsets[after]:
            filled[before:after] = [offsets[before]] * (after - before)
    return filled
