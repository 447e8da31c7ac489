"""Gives the labels of sections, paragraphs and pages their stretches.

Each holds until the next. But where the next is unusually far off, some are probably missing, and
it is better to give no number than the wrong one.
"""

import numpy as np

from sandhi_core.texts.references.labels import Labels, levels
from sandhi_core.texts.references.marks import Marks
from sandhi_core.texts.references.signs import Signs, first_from
from sandhi_core.texts.spans import Offsets

_LONGEST_PAGE, _LONGEST_SECTION = 6, 25  # times the usual one
_LONGEST_ASIDE = 100  # characters, such as a speaker or a heading before the next label
_FULL_PAGE = 2500  # characters


def place_sections(marks: Marks, indices: Offsets, end: int) -> Labels:
    """A very long section is believed if the next label counts on from it."""
    labels, usual = _until_next(marks, indices, end)
    for index in np.flatnonzero(labels.ends - labels.starts > _LONGEST_SECTION * usual).tolist():
        own, following = (labels.label(n).levels[-1:] for n in (index, index + 1))
        if following and following != [own[0] + 1]:
            labels.ends[index] = labels.starts[index] + _LONGEST_PAGE * usual
    return labels


def place_long_verses(marks: Marks, opening: Offsets, signs: Signs, end: int) -> Labels:
    """A label that opens a paragraph also holds for the next ones, up to the label that follows it.

    That makes it a section, so a commentary in those paragraphs is still no part of the verse.
    """
    labels, _ = _until_next(marks, opening, end)
    is_long = labels.ends - first_from(signs.paragraph_ends, labels.starts, end) > _LONGEST_ASIDE
    for index in np.flatnonzero(is_long).tolist():
        own, following = labels.label(index), labels.label(index + 1)
        *chapter, last = own.levels
        is_long[index] = own.name == following.name and following.levels == [*chapter, last + 1]
    return labels.where(is_long)


def place_paragraphs(marks: Marks, indices: Offsets, end: int) -> Labels:
    """Where a number is skipped, it is not known where the one before it ends."""
    labels, usual = _until_next(marks, indices, end)
    steps = np.diff([levels(written)[0] for written in labels.written], append=0)
    ends = np.where(steps == 1, labels.ends, _shortened(labels, usual).ends)
    return Labels(labels.starts, ends, labels.written).where(steps <= 1)


def place_pages(marks: Marks, indices: Offsets, end: int) -> Labels:
    labels, usual = _until_next(marks, indices, end)
    return _shortened(labels, min(usual, _FULL_PAGE))


def _shortened(labels: Labels, usual: int) -> Labels:
    ends = np.minimum(labels.ends, labels.starts + np.int64(_LONGEST_PAGE * usual))
    return Labels(labels.starts, ends.astype(np.int32), labels.written)


def _until_next(marks: Marks, indices: Offsets, end: int) -> tuple[Labels, int]:
    """The labels, and the usual length of their stretches."""
    starts = marks.starts[indices]
    ends = np.append(starts[1:], np.int32(end))[: len(starts)]
    lengths = np.sort(np.diff(starts))
    usual = int(lengths[len(lengths) // 2]) if len(lengths) else end
    return Labels(starts, ends, marks.labels(indices)), usual
