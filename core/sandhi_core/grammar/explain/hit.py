"""Explains a hit from the letters that really stand in the text."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.grammar.explain.explanation import Explanation, Part, Reading
from sandhi_core.grammar.explain.interior import inner_changes, join_as_written
from sandhi_core.grammar.explain.notes import (
    HYPHEN,
    MERGED_AVAGRAHA,
    MISSING_AVAGRAHA,
    STRAY_AVAGRAHA,
    Note,
    distance,
)
from sandhi_core.grammar.explain.readings import Fit, left_table, right_table
from sandhi_core.grammar.explain.sides import Beside, Side, read_left, read_right
from sandhi_core.grammar.orthography import BREAKS, plain, spelling_key
from sandhi_core.grammar.splices import with_both_edges
from sandhi_core.grammar.steps import PLUS
from sandhi_core.grammar.words import check_words

# On the scale of `Fit`: a spelling inside the word, and a letter that only a loose search allows.
_RESPELT_COST = 5
_LOOSE_COST = 25
_ALIGNMENTS = 8


class _Alignment(NamedTuple):
    """A start for the first word, an end for the last, and the letters that they give."""

    cost: int
    start: str
    end: str
    derived: str


def explain(
    words: Sequence[str],
    before: str,
    written: str,
    after: str,
    left_word: str | None = None,
    right_word: str | None = None,
) -> Explanation:
    """Why `written`, standing between `before` and `after`, is a form of the query's `words`.

    All are SLP1, with " ", "-" and "|" for breaks. `left_word` and `right_word` are used only if
    they really give the text. What cannot be derived is said in a note.
    """
    words = tuple(words)
    sounds = plain(written)
    to_left, to_right = Beside.left(before, left_word), Beside.right(after, right_word)
    best: tuple[int, _Alignment, Side, Side] | None = None
    for alignment in _alignments(words, sounds):
        if best is not None and alignment.cost + 2 * Fit.EXACT >= best[0]:
            break
        left = read_left(words[0], alignment.start, to_left)
        right = read_right(words[-1], alignment.end, to_right)
        cost = alignment.cost + max(left.fit, Fit.EXACT) + max(right.fit, Fit.EXACT)
        if best is None or cost < best[0]:
            best = cost, alignment, left, right
    assert best is not None, "the unchanged word is always an alignment"
    _, alignment, left, right = best
    derived = alignment.derived
    if Fit.UNDERIVED in (left.fit, right.fit):
        derived = _without_underived(words, sounds, alignment, left, right)
    left_notes, inner_notes, right_notes = _avagraha_notes(words, written, after, left, right)
    if "-" in written:
        inner_notes += (HYPHEN,)
    context = (to_left.sounds, to_right.sounds[:1]) if derived != sounds else ("", "")
    inside, phrase_steps = _inside(words, derived, sounds, *context)
    return Explanation(
        words,
        before,
        written,
        after,
        left.part("left", words[0], to_left.gap, left_notes),
        Part("inside", (inside,), inner_notes),
        right.part("right", words[-1], to_right.gap, right_notes),
        phrase_steps,
    )


def _spliced(words: tuple[str, ...], sounds: str, start: str, end: str) -> str | None:
    text = join_as_written(words, sounds).sounds
    return with_both_edges(text, (plain(words[0]), start), (plain(words[-1]), end))


@lru_cache(maxsize=4096)
def _alignments(words: tuple[str, ...], sounds: str) -> list[_Alignment]:
    """The pairs of edges that come closest to the written letters, the closest first."""
    check_words(words)
    spliced = [
        (start, end, derived)
        for start in dict.fromkeys([plain(words[0]), *left_table(words[0]).spellings])
        for end in dict.fromkeys([plain(words[-1]), *right_table(words[-1]).spellings])
        if (derived := _spliced(words, sounds, start, end)) is not None
    ]
    key = spelling_key(sounds)
    close = [
        _Alignment(
            0 if derived == sounds else _RESPELT_COST + distance(derived, sounds),
            start,
            end,
            derived,
        )
        for start, end, derived in spliced
        if spelling_key(derived) == key
    ]
    found = close or [
        _Alignment(_LOOSE_COST * distance(spelling_key(derived), key), start, end, derived)
        for start, end, derived in spliced
    ]
    return sorted(found, key=lambda alignment: alignment.cost)[:_ALIGNMENTS]


def _without_underived(
    words: tuple[str, ...], sounds: str, alignment: _Alignment, left: Side, right: Side
) -> str:
    """The letters that the steps really reach, when a junction has no derivation."""
    start = plain(words[0]) if left.fit is Fit.UNDERIVED else alignment.start
    end = plain(words[-1]) if right.fit is Fit.UNDERIVED else alignment.end
    return _spliced(words, sounds, start, end) or alignment.derived


@lru_cache(maxsize=4096)
def _inside(
    words: tuple[str, ...], derived: str, sounds: str, before: str, following: str
) -> tuple[Reading, int]:
    phrase = join_as_written(words, sounds)
    inner_steps, notes = inner_changes(words[0], derived, sounds, before, following.strip("'"))
    steps = phrase.steps + inner_steps
    reading = Reading(
        PLUS.join(words),
        tuple(dict.fromkeys(step.sutra.number for step in steps)),
        tuple(dict.fromkeys(step.condition for step in steps if step.condition)),
        phrase.notes + notes,
        PLUS.join([*phrase.start, words[-1]]),
        narrator=lambda: steps,
    )
    return reading, len(phrase.steps)


def _avagraha_notes(
    words: tuple[str, ...], written: str, after: str, left: Side, right: Side
) -> tuple[tuple[Note, ...], tuple[Note, ...], tuple[Note, ...]]:
    """Notes for the left junction, the inside and the right junction."""
    at_left: tuple[Note, ...] = ()
    at_right: tuple[Note, ...] = ()
    rest = written
    if left.options:
        first = left.options[0]
        if first.outcome.junction.initial == "'":
            at_left = () if written.lstrip(BREAKS).startswith("'") else (MISSING_AVAGRAHA,)
            rest = written.lstrip(BREAKS + "'")
        elif first.shared and written[1:].lstrip(BREAKS).startswith("'"):
            at_left, rest = (MERGED_AVAGRAHA,), written[1:].lstrip(BREAKS + "'")
    if (
        right.options
        and right.options[0].shared
        and (written.endswith("'") or after.lstrip(BREAKS).startswith("'"))
    ):
        at_right, rest = (MERGED_AVAGRAHA,), rest.rstrip("'")
    stray = "'" in rest and len(words) == 1 and "'" not in words[0]
    return at_left, (STRAY_AVAGRAHA,) if stray else (), at_right
