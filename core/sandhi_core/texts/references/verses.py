"""Gives each label of a verse its stretch of the text.

A label that opens a verse holds until the next label or a blank line. One that closes a verse
reaches back as far. All the labels of a text are placed at once, as arrays.
"""

from itertools import compress

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import Labels, Mask, is_bare, levels
from sandhi_core.texts.references.marks import Marks
from sandhi_core.texts.references.signs import Signs, first_from, last_before
from sandhi_core.texts.spans import Offsets

_LONGEST_HALF_VERSE = 200
_SHORTEST_HALF_VERSE, _SHORTEST_VERSE = 20, 8
_LONGEST_SPEAKING = 12
_HALF_VERSE_END = regex(r"[^|/।][|/।]$")
_LONGEST_FENCE = 6  # characters of a blank line and daṇḍas, before a number that stands alone
_LONGEST_RANGE = 12
_RANGE = regex(r"(\d{1,4})[-–](\d{1,4})")
_SPEAKER = regex(r"(?:vāca|ūcuḥ|वाच|चुः)\W*$")
_VERSE_END = regex(r"(?:\|\||//|[॥𑇆]|।।)[^\n]{0,40}(?:\n|$)")


def place_verses(
    text: str, signs: Signs, marks: Marks, closing: Offsets, opening: Offsets, headings: Offsets
) -> Labels:
    """`closing`, `opening` and `headings` are indices of marks. A heading only ends a verse."""
    order = np.sort(np.concatenate((closing, opening, headings)))
    if not len(order):
        return Labels()
    closes, opens = (np.isin(order, own, kind="table") for own in (closing, opening))
    kept = ~(closes & _are_outranked(marks, order, closes, opens, signs))
    order, closes, opens = order[kept], closes[kept], opens[kept]
    is_second = _are_seconds(marks, order, closes)
    written, reaches = _with_seconds(marks, order, is_second)
    closes, opens, starts = closes[~is_second], opens[~is_second], marks.starts[order[~is_second]]

    paragraph_ends = first_from(signs.paragraph_ends, reaches, len(text))
    following = np.append(starts[1:], np.int32(len(text)))
    # A verse between two labels goes by the closing one, since that outranks the other.
    is_framed = np.append(False, opens[:-1] & closes[1:] & (paragraph_ends >= following)[:-1])
    ends = np.where(closes, reaches, np.minimum(paragraph_ends, following))
    claimed = np.append(np.int32(0), np.where(opens, ends, reaches)[:-1])
    firsts = np.where(closes, _verse_starts(text, signs, claimed, starts), starts)
    firsts[is_framed] = starts[np.flatnonzero(is_framed) - 1]

    is_verse = (closes | opens) & ~np.append(is_framed[1:], False) & (firsts < ends)
    written = _with_ranges(list(compress(written, is_verse.tolist())))
    verses = Labels(firsts[is_verse].astype(np.int32), ends[is_verse], written)
    return _without_unnumbered(verses, closes[is_verse], starts[is_verse], signs)


def _are_outranked(marks: Marks, order: Offsets, closes: Mask, opens: Mask, signs: Signs) -> Mask:
    """Whether each mark is in a paragraph that was opened by a label which says more.

    Of two labels with one siglum, the one that opens may be a speaker's, before many verses.
    """
    last = np.maximum.accumulate(np.where(closes, 0, np.arange(len(order))))
    opener = order[last]
    is_open = opens[last] & (
        last_before(signs.paragraph_ends, marks.starts[order]) < marks.reaches[opener]
    )
    sigla = {"": 0}
    numbered = np.array([sigla.setdefault(s.siglum, len(sigla)) for s in marks.settings])
    own, other = numbered[marks.setting_numbers[order]], numbered[marks.setting_numbers[opener]]
    is_full = (own > 0) | (marks.depths[order] == marks.depths[opener]) & (marks.depths[order] > 1)
    outranks = (marks.depths[order] > marks.depths[opener]) | ((own == other) & is_full)
    found: Mask = is_open & ~outranks
    return found


def _are_seconds(marks: Marks, order: Offsets, closes: Mask) -> Mask:
    """Whether each mark closes the same verse as the one before, as in `|| 18 || (1.18)`."""
    touch = marks.starts[order[1:]] <= marks.reaches[order[:-1]] + 1
    return np.append(False, closes[:-1] & closes[1:] & touch)


def _with_seconds(marks: Marks, order: Offsets, is_second: Mask) -> tuple[list[str], Offsets]:
    """The labels and ends of the first marks. The fuller of two labels stands for both."""
    written, depths, reaches = marks.labels(order), marks.depths[order], marks.reaches[order]
    seconds = np.flatnonzero(is_second)
    are_serial = len(seconds) > len(order) / 3  # a count through the whole work, or a collection
    for index in seconds[::-1].tolist():
        reaches[index - 1] = reaches[index]
        first, second = written[index - 1 : index + 1]
        if depths[index] > depths[index - 1]:
            written[index - 1], depths[index - 1] = second, depths[index]
        elif are_serial and first.isdecimal() and second.isdecimal() and first != second:
            written[index - 1] = f"{first} ({second})"
    return list(compress(written, (~is_second).tolist())), reaches[~is_second]


def _verse_starts(text: str, signs: Signs, claimed: Offsets, numbers: Offsets) -> Offsets:
    """Where the verse before each number begins.

    That is after a blank line, unless the line parts the verse from its first half or its speaker.
    """
    blanks = last_before(signs.paragraph_ends, numbers - _LONGEST_FENCE)
    earlier = np.maximum(claimed, last_before(signs.paragraph_ends, blanks))
    is_short = (blanks > claimed + 1) & (blanks - earlier <= _LONGEST_HALF_VERSE)
    sure, likely = [], []
    for index in np.flatnonzero(is_short).tolist():
        before = text[earlier[index] : blanks[index]].strip()
        if _SPEAKER.search(before, max(0, len(before) - _LONGEST_SPEAKING)):
            sure.append(index)
        elif _are_alike(before, text[blanks[index] : numbers[index]].strip()):
            if _HALF_VERSE_END.search(before, len(before) - 2):
                sure.append(index)
            elif len(before) > _SHORTEST_HALF_VERSE:
                likely.append(index)
    # Without its daṇḍa, a line is half a verse only in a text that prints many verses so.
    joined = sure + likely * (len(sure + likely) >= len(numbers) / 4)
    blanks[joined] = earlier[joined]
    return np.minimum(signs.past_space(np.maximum(blanks, claimed)), numbers)


def _are_alike(first: str, second: str) -> bool:
    """As the two halves of a verse are, in their lines and their length."""
    has_as_many_lines = first.count("\n") == second.count("\n")
    shorter, longer = sorted((len(first), len(second)))
    return has_as_many_lines and longer < 2 * shorter + _SHORTEST_VERSE


def _with_ranges(written: list[str]) -> list[str]:
    """Among bare numbers, 3-4 is two verses, and not verse 4 of chapter 3."""
    if not any(map(str.isdigit, written)):
        return written
    for index, label in enumerate(written):
        if found := _RANGE.fullmatch(label):
            first, last = int(found[1]), int(found[2])
            around = written[max(0, index - 2) : index + 3]
            beside = [levels(other)[-1] for other in around if is_bare(other)]
            if first < last <= first + _LONGEST_RANGE and any(
                first - 1 <= number <= last + 1 for number in beside
            ):
                written[index] = f"{first}–{last}"
    return written


def _without_unnumbered(verses: Labels, closes: Mask, numbers: Offsets, signs: Signs) -> Labels:
    """A number that does not count on from the last has only its own verse, and none before it."""
    starts = verses.starts
    inner_ends = last_before(signs.verse_ends, numbers - _SHORTEST_VERSE - 2)
    for index in np.flatnonzero(closes & (inner_ends > starts + _SHORTEST_VERSE)).tolist():
        own = levels(verses.written[index])
        last = levels(verses.written[index - 1])[-1] if index else 0
        first = own[-2] if "–" in verses.written[index] else own[-1]
        if not (first == 1 or first - 1 <= last <= own[-1]):
            starts[index] = signs.past_space(inner_ends[index : index + 1])[0]
    return verses


def with_unlabelled_lines(text: str, verses: Labels) -> Labels:
    """Where markup names one line of each verse, the other lines of that verse join it."""
    starts, ends = verses.starts.copy(), verses.ends.copy()
    gap_starts = np.append(np.int32(0), ends[:-1])
    for index in np.flatnonzero(starts - gap_starts[: len(starts)] >= 3).tolist():
        start, end = int(gap_starts[index]), int(starts[index])
        if text[end - 1] != "\n" or not verses.written[index][-1:].isdigit():
            continue
        blank = text.rfind("\n\n", start, end)
        first = start if blank < 0 else blank + 2
        if first == end or end - first > 2 * _LONGEST_HALF_VERSE:
            continue
        ended = _VERSE_END.search(text, first, end)
        if ended and index and first == start and text[start - 2 : start] != "\n\n":
            ends[index - 1] = ended.end()
        starts[index] = ended.end() if ended else first
    return Labels(starts, ends, verses.written)
