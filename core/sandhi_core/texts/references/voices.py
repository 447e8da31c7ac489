"""Whose words stand at each place of a file that has a text and its commentaries.

A wrong author is worse than none. So a commentator is named only where a heading or a siglum names
one, or where the title leaves no choice.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.commentaries import (
    Roots,
    find_roots,
    root_names,
)
from sandhi_core.texts.references.labels import Label, Labels
from sandhi_core.texts.references.lookup import Voices
from sandhi_core.texts.references.reference import Layer, Voice
from sandhi_core.texts.references.titles import Works, plain

_LAST_WORD_OF_SIGLUM = regex(r"[A-ZĀĪŪṚŚṢṬ][^\WA-ZĀĪŪṚŚṢṬ]+$")
_LONGEST_ROOT_PASSAGE = 1500  # characters between a root verse's label and a heading
_LEAST_ROOT_SHARE = 0.025
_Change = tuple[int, Voice]


class Spoken(NamedTuple):
    voices: Voices
    roots: Roots | None = None  # None in a text without a commentary


def find_voices(
    works: Works,
    verses: Labels,
    sections: Labels,
    marked_up: Labels,
    headings: list[_Change],
    size: int,
    *,
    is_echoed: bool,
) -> Spoken:
    """`marked_up` has the stretches that markup gives to a `Layer`, by its value.

    `is_echoed` says that the verses' numbers come twice, as in a commentary.
    """
    if not (works.commentaries or marked_up or headings or is_echoed):
        return Spoken(Voices(cast=(works.root,)))
    if not (works.commentaries or marked_up or headings):  # the header's author may be either's
        works = Works(Voice())
    labels = list(map(Label.of, verses.written))
    if marked_up:
        return _by_markup(works, verses, labels, marked_up)

    is_itself_commentary = bool(works.commentaries) and not works.root_title
    names = root_names(verses, labels, size // 2 if is_itself_commentary else size * 9 // 10)
    known = np.array([label.name in names for label in labels], np.bool_)
    starts = np.array([at for at, voice in headings if voice.layer is Layer.COMMENTARY], np.int32)
    is_headed = starts.searchsorted(verses.ends) > starts.searchsorted(verses.starts - 3)
    by_count = is_echoed or len(headings) > len(verses) / 4
    roots = find_roots(verses, labels, known, is_headed, by_count=by_count)
    if not known.any() and verses.where(roots.is_root).size < _LEAST_ROOT_SHARE * size:
        roots = Roots(known, known, ~known)  # these cannot be all of the root text
    if not roots.is_root.any():
        rest = works.commentator if is_itself_commentary else Voice(None)
        return Spoken(_voices([(0, rest), *headings]), roots)
    if len(names) > 1:  # of several works
        works = works._replace(root=Voice())
    changes = sorted(
        [*_by_sigla(works, names, verses, sections, roots), *headings], key=lambda c: c[0]
    )
    return Spoken(
        _voices([(0, works.commentator), *_up_to_headings(changes, works, headings)]), roots
    )


def _by_markup(works: Works, verses: Labels, labels: list[Label], marked_up: Labels) -> Spoken:
    """What is not marked belongs to the other layer, and to the commentary if both are marked."""
    by_layer = {Layer.ROOT.value: works.root, Layer.COMMENTARY.value: works.commentator}
    rest = works.commentator if Layer.ROOT in marked_up.written else works.root
    changes = [(0, rest)]
    for start, end, layer in marked_up:
        changes += (start, by_layer[layer]), (end, rest)
    voices = _voices(changes)
    known = voices.may_be(Layer.ROOT, (verses.starts + verses.ends) // 2)
    return Spoken(voices, find_roots(verses, labels, known, ~known, by_count=False))


def _by_sigla(
    works: Works, names: set[str], verses: Labels, sections: Labels, roots: Roots
) -> Iterator[_Change]:
    """A section ends what a heading began. A commentary's own siglum may say which it is."""
    known: dict[str, Voice | None] = dict.fromkeys(["", *names])

    def owner(written: str) -> Voice | None:
        name = Label.of(written).name
        if name not in known:
            known[name] = _abbreviated(name, works)
        return known[name]

    for start, _, written in sections:
        yield start, owner(written) or works.commentator
    for (start, end, written), is_root in zip(verses, roots.is_root.tolist(), strict=True):
        if is_root:
            yield from ((start, works.root), (end, works.commentator))
        elif voice := owner(written):
            yield start, voice


def _abbreviated(siglum: str, works: Works) -> Voice | None:
    """ĀpGs-Anā is the Anākulāvṛtti, if the title names no other commentary with those letters."""
    if word := _LAST_WORD_OF_SIGLUM.search(siglum):
        for fits in (str.startswith, str.__contains__):
            fitting = [v for v in works.commentaries if fits(plain(v.commentary), plain(word[0]))]
            if len(fitting) == 1:
                return fitting[0]
    return None


def _up_to_headings(
    changes: list[_Change], works: Works, headings: list[_Change]
) -> Iterator[_Change]:
    """Where headings open the commentaries, the root text goes on until one comes."""
    opened = {at for at, voice in headings if voice.layer is Layer.COMMENTARY}
    is_closed = len(opened) < len(headings)  # and they end at a heading too
    before = None
    for (at, voice), (until, _) in zip(changes, [*changes[1:], (0, None)], strict=False):
        is_before_heading = until in opened and until - at < _LONGEST_ROOT_PASSAGE
        goes_on = before is works.root and at not in opened and (is_closed or is_before_heading)
        before = works.root if goes_on else voice
        yield at, before


def _voices(changes: list[_Change]) -> Voices:
    """From changes in order. Of several at one offset, the last holds."""
    by_offset = dict(changes)
    cast = {voice: number for number, voice in enumerate(dict.fromkeys(by_offset.values()))}
    starts = np.fromiter(by_offset, np.int32, len(by_offset))
    numbers = np.array([cast[voice] for voice in by_offset.values()], np.int32)
    is_new = np.diff(numbers, prepend=-1) != 0
    return Voices(starts[is_new], numbers[is_new], tuple(cast))
