"""Finds the root verses in a commentary, and which of them each stretch of it explains.

A root verse is known by markup, by its siglum (BhG_ beside the commentary's BhGS_), or because a
longer passage after it ends with its number again.
"""

from collections import defaultdict
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import Label, Labels, Mask, follows
from sandhi_core.texts.spans import Offsets, Spans

_LONGEST_ROOT_VERSE = 600  # characters
_LONGEST_INTRODUCTION = 600
_SHORTEST_COMMENT = 3
_FEW = 3
_COMMENTED_SHARE = 0.12  # of all the labels, if they alone are to show that this is a commentary
_COMMENTARY_SIGLUM = regex(r".(?:Bh|C|Com|Ṭī|Vṛ)$")


class Roots(NamedTuple):
    """Each has an entry for every verse."""

    is_root: Mask
    is_echo: Mask  # it ends with the number of the root verse before it
    is_counted: Mask  # all but the echoes that have no siglum of their own


def repeats_its_numbers(verses: Labels, label_places: Spans) -> bool:
    """Whether many verses are followed by a longer passage that ends with the same number."""
    written, ends = verses.written, verses.ends
    echoes = [
        n
        for n, (old, new) in enumerate(pairwise(written), 1)
        if old.endswith(new) and not old[: -len(new)][-1:].isdigit() and new[0].isdigit()
    ]
    # A label that opens is repeated where two sentences begin on one line of an edition.
    opens = label_places.hold(verses.starts)
    echoes = [n for n in echoes if not opens[n]]
    least = 1 if echoes and not written[echoes[0] - 1][0].isdigit() else _FEW
    if len(echoes) < max(least, _COMMENTED_SHARE * len(verses)):
        return False
    after = np.array(echoes)
    own, echoed = ends[after] - ends[after - 1], ends[after - 1] - verses.starts[after - 1]
    return bool(np.median(own) > 1.3 * np.median(echoed))


def root_names(verses: Labels, labels: list[Label], most: int) -> set[str]:
    """The sigla of the root text, whose verses have at most so many characters in all."""
    lengths: dict[str, list[int]] = defaultdict(list)
    for label, length in zip(labels, (verses.ends - verses.starts).tolist(), strict=True):
        lengths[label.name].append(length)
    least = max(min(_FEW, len(verses) / 4), len(verses) / 30)
    common = [name for name, own in lengths.items() if len(own) >= least and name.strip("IVX")]
    named = {label.name for label in labels if "_" in label.siglum}
    common = [name for name in common if name in named] or common
    return {
        name
        for name in common
        if not any(name != other and name.startswith(other) for other in common)
        and not (len(common) > 1 and _COMMENTARY_SIGLUM.search(name))
        and (
            any(name != other and other.startswith(name) for other in common)
            or (median(lengths[name]) <= _LONGEST_ROOT_VERSE / 2 and sum(lengths[name]) <= most)
        )
    }


def find_roots(
    verses: Labels, labels: list[Label], known: Mask, excluded: Mask, *, by_count: bool
) -> Roots:
    """Add to the `known` root verses. With `by_count`, those that count on are root verses too."""
    is_root, is_echo = known.copy(), np.zeros(len(verses), np.bool_)
    may_be = (~excluded & (verses.ends - verses.starts <= _LONGEST_ROOT_VERSE)).tolist()
    by_count &= not known.any()
    last, previous = Label(), Label()
    for index, label in enumerate(labels):
        if is_root[index]:
            last = label
        elif _echoes(label, last):
            is_echo[index] = True
        elif by_count and _echoes(label, previous) and may_be[index - 1]:
            is_root[index - 1] = is_echo[index] = True
            last = previous
        elif by_count and may_be[index] and _counts_on(last, label):
            is_root[index], last = True, label
        previous = label
    has_siglum = np.array([bool(label.siglum) for label in labels], np.bool_)
    return Roots(is_root, is_echo, has_siglum | ~is_echo)


def _echoes(label: Label, root: Label) -> bool:
    own = label.levels
    is_other_half = label != label.whole and label != root
    return bool(root and own) and root.levels[-len(own) :] == own and not is_other_half


def _counts_on(last: Label, label: Label) -> bool:
    old, new = last.levels, label.levels
    if not last:
        return new[-1:] == [1]
    return last.siglum == label.siglum and len(old) == len(new) and follows(old, new, 1)


def explained(roots: Labels, echo_ends: Offsets, sections: Labels, end: int) -> Labels:
    """What lies between the root verses, by the label of the one that it explains.

    That is the verse before it. But once the commentary has closed with that verse's number, or a
    new section has begun, it introduces the next.
    """
    starts, ends = roots.ends, np.append(roots.starts[1:], np.int32(end))[: len(roots)]
    echo_ends = np.append(np.int32(0), echo_ends)
    closed = np.maximum(starts, echo_ends[echo_ends.searchsorted(ends, "right") - 1])
    section_starts = np.append(np.int32(-1), sections.starts)
    last_sections = section_starts[sections.starts.searchsorted(ends, "right")]
    longest = 3 * int((ends - starts)[:-1].max(initial=2 * _LONGEST_ROOT_VERSE))
    stretches = []
    for index in np.flatnonzero(ends - starts >= _SHORTEST_COMMENT).tolist():
        own, following = roots.label(index).whole, roots.label(index + 1).whole
        start, close, stop = int(starts[index]), int(closed[index]), int(ends[index])
        is_unbroken = _is_next(own, following) if following else stop - start <= longest
        turn = stop  # where the commentary turns to the next verse
        if (section := int(last_sections[index])) >= close:
            if sections.at(section).levels[-1:] != own.levels[-1:]:
                turn = section
        elif close > start and stop - close <= _LONGEST_INTRODUCTION:
            turn = close
        stretches.append((start, turn if is_unbroken else min(close, turn), str(own)))
        if turn < stop and following and is_unbroken and following.chapter == own.chapter:
            stretches.append((turn, stop, str(following)))
    return Labels.of(stretches)


def _is_next(own: Label, following: Label) -> bool:
    """If labels are missing between two, the commentary may be on any of those verses."""
    return own.name != following.name or follows(own.levels, following.levels, 2)
