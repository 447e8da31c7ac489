"""Explains a hit from the letters that really stand in the text."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.grammar.dividers import as_joined
from sandhi_core.grammar.explain.beside import Beside
from sandhi_core.grammar.explain.explanation import Explanation, Part, Reading
from sandhi_core.grammar.explain.interior import inner_changes, join_as_written
from sandhi_core.grammar.explain.junctions import read_left, read_right
from sandhi_core.grammar.explain.notes import (
    FINAL_APART,
    HYPHEN,
    MERGED_AVAGRAHA,
    MISSING_AVAGRAHA,
    STRAY_AVAGRAHA,
    UNAPPLIED_AT_DIVIDER,
    Note,
)
from sandhi_core.grammar.explain.options import Fit
from sandhi_core.grammar.explain.originals import with_dental_initial, with_short_final
from sandhi_core.grammar.explain.sides import IF_VEDIC, Side
from sandhi_core.grammar.explain.tables import table
from sandhi_core.grammar.finals import has_original_r
from sandhi_core.grammar.letters import CONSONANTS, KHAR, SHAR, VOWELS
from sandhi_core.grammar.orthography import BREAKS, plain, spelling_key
from sandhi_core.grammar.rules.reduplication import with_long_reduplication
from sandhi_core.grammar.splices import distance, with_both_edges
from sandhi_core.grammar.steps import PLUS
from sandhi_core.grammar.tags import Word
from sandhi_core.grammar.words import check_words, is_word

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
    *,
    own: Sequence[Word] = (),
    left: Sequence[Word] = (),
    right: Sequence[Word] = (),
    vedic: bool = False,
) -> Explanation:
    """Why `written`, standing between `before` and `after`, is a form of the query's `words`.

    All are SLP1, with " ", "-" and "|" for breaks. `own` is those words as analysed. `left` and
    `right` are the readings of each whole neighbour, the likeliest first. An analysis is used
    only if it really gives the text. `vedic` is whether the text has Vedic sandhi as a habit.
    What cannot be derived is said in a note.
    """
    check_words(words)
    if words[0][0] in "aA" and written.startswith("'") and before.endswith("A "):
        before, written = before[:-2], "A " + written  # in tathā 'pi, the ā is the hit's too
    if _has_final_apart(words[-1], written, after, is_divided_later=bool(own) and not right):
        written, after = f"{written} {after[1]}", after[2:]
    if own and own[0].form == with_long_reduplication(words[0]):
        own = [own[0]._replace(form=words[0]), *own[1:]]
    if vedic and written[:1] in CONSONANTS:
        left = [with_short_final(word) for word in left]
    if written.endswith("z"):
        right = [with_dental_initial(word) for word in right]
    to_left = Beside.of(before, left, on_left=True, vedic=vedic)
    to_right = Beside.of(after, right, on_left=False, vedic=vedic)
    if own and all(is_word(word.form) for word in own):
        analysed = _originals(map(_with_original_r, own), to_left, to_right)
        found = _explain(analysed, to_left, written, to_right)
        if found.is_derived or found.words == tuple(words):
            return found
    return _explain(_originals(map(Word, words), to_left, to_right), to_left, written, to_right)


def _has_final_apart(word: str, written: str, after: str, is_divided_later: bool) -> bool:
    """Indic scripts may put a space before the syllable that holds a word's final: pitu śśrutvā.

    No word begins with a double sibilant. Otherwise the analysis must say so, as in rāma ś ca.
    """
    if word[-1] not in "Hsr" or written[-1:] not in VOWELS or after[:1] not in (" ", "-"):
        return False
    sibilant, following = after[1:2], after[2:3]
    return sibilant in SHAR and (following == sibilant or (is_divided_later and following in KHAR))


def _originals(given: Iterable[Word], to_left: Beside, to_right: Beside) -> tuple[Word, ...]:
    words = list(given)
    if to_left.sounds.endswith("z"):
        words[0] = with_dental_initial(words[0])
    if to_right.vedic and to_right.gap != "|" and to_right.sounds[:1] in CONSONANTS:
        words[-1] = with_short_final(words[-1])
    return tuple(words)


def _with_original_r(word: Word) -> Word:
    """The spellings of a word's end are listed by its letters, so they must show its r."""
    is_hidden = word.form.endswith(("aH", "AH")) and has_original_r(word)
    return word._replace(form=word.form[:-1] + "r") if is_hidden else word


def _explain(
    words: tuple[Word, ...], to_left: Beside, written: str, to_right: Beside
) -> Explanation:
    # Between the words of a phrase, it is `join_as_written` that may leave sandhi unapplied.
    sounds = plain(as_joined(written, plain(words[0].form)) if len(words) == 1 else written)
    phrase = join_as_written(words, sounds, to_left.vedic)
    first, last = words[0].form, words[-1].form
    best: tuple[int, _Alignment, Side, Side] | None = None
    for alignment in _alignments(first, last, phrase.sounds, sounds):
        if best is not None and alignment.cost + 2 * Fit.EXACT >= best[0]:
            break
        left = read_left(words[0], alignment.start, to_left)
        right = read_right(words[-1], alignment.end, to_right)
        cost = alignment.cost + left.fit + right.fit
        if best is None or cost < best[0]:
            best = cost, alignment, left, right
    assert best is not None, "the unchanged word is always an alignment"
    _, (_, start, end, derived), left, right = best
    if Fit.UNDERIVED in (left.fit, right.fit):  # the steps reach only the word's own letters there
        start = plain(first) if left.fit is Fit.UNDERIVED else start
        end = plain(last) if right.fit is Fit.UNDERIVED else end
        derived = _spliced(first, last, phrase.sounds, start, end) or derived
    forms = tuple(word.form for word in words)
    left_notes, inner_notes, right_notes = _avagraha_notes(
        forms, written, to_right.text, left, right
    )
    if "-" in written:
        inner_notes += (HYPHEN if sounds == plain(written) else UNAPPLIED_AT_DIVIDER,)
    if written[-2:-1] == " " and written[-1] in SHAR:
        right_notes += (FINAL_APART,)
    context = (to_left, to_right.sounds[:1].strip("'")) if derived != sounds else (None, "")
    return Explanation(
        forms,
        to_left.text,
        written,
        to_right.text,
        left.part("left", to_left.gap, left_notes),
        Part("inside", (_inside(words, to_left.vedic, derived, sounds, *context),), inner_notes),
        right.part("right", to_right.gap, right_notes),
        len(phrase.steps),
    )


def _spliced(first: str, last: str, text: str, start: str, end: str) -> str | None:
    return with_both_edges(text, (plain(first), start), (plain(last), end))


def _key(sounds: str) -> str:
    """A ṇ need not come from a junction: its cause may lie further back."""
    return spelling_key(sounds.replace("R", "n"))


@lru_cache(maxsize=4096)
def _alignments(first: str, last: str, text: str, sounds: str) -> list[_Alignment]:
    """The pairs of edges that bring `text` closest to the written letters, the closest first."""
    spliced = [
        (start, end, derived)
        for start in dict.fromkeys([plain(first), *table(first, True).spellings])
        for end in dict.fromkeys([plain(last), *table(last, False).spellings])
        if (derived := _spliced(first, last, text, start, end)) is not None
    ]
    key = _key(sounds)
    close = [
        _Alignment(
            0 if derived == sounds else _RESPELT_COST + distance(derived, sounds),
            start,
            end,
            derived,
        )
        for start, end, derived in spliced
        if _key(derived) == key
    ]
    found = close or [
        _Alignment(_LOOSE_COST * distance(_key(derived), key), start, end, derived)
        for start, end, derived in spliced
    ]
    return sorted(found, key=lambda alignment: alignment.cost)[:_ALIGNMENTS]


@lru_cache(maxsize=4096)
def _inside(
    words: tuple[Word, ...],
    vedic: bool,
    derived: str,
    sounds: str,
    to_left: Beside | None,
    following: str,
) -> Reading:
    phrase = join_as_written(words, sounds, vedic)
    inner_steps, notes = inner_changes(words[0], derived, sounds, to_left, following)
    steps = phrase.steps + inner_steps
    label = PLUS.join(word.form for word in words)
    start = PLUS.join([*phrase.start, words[-1].form])
    conditions = [step.condition for step in steps if step.condition]
    conditions += [IF_VEDIC] * (not vedic and any(step.sutra.vedic for step in steps))
    return Reading(
        label,
        tuple(dict.fromkeys(step.sutra.number for step in steps)),
        tuple(dict.fromkeys(conditions)),
        phrase.notes + notes,
        start,
        underlying=start if start != label else "",
        analyses=tuple(word for word in words if any(word.tag)) if len(words) > 1 else (),
        changes_hit=True,
        narrator=lambda: steps,
    )


def _avagraha_notes(
    words: tuple[str, ...], written: str, after: str, left: Side, right: Side
) -> tuple[tuple[Note, ...], tuple[Note, ...], tuple[Note, ...]]:
    """Notes for the left junction, the inside and the right junction."""
    at_left: tuple[Note, ...] = ()
    at_right: tuple[Note, ...] = ()
    rest = written
    if first := left.first:
        if first.outcome.junction.initial == "'":
            at_left = () if written.lstrip(BREAKS).startswith("'") else (MISSING_AVAGRAHA,)
            rest = written.lstrip(BREAKS + "'")
        elif first.shared and written[1:].lstrip(BREAKS).startswith("'"):
            at_left, rest = (MERGED_AVAGRAHA,), written[1:].lstrip(BREAKS + "'")
    if (
        right.first
        and right.first.shared
        and (written.endswith("'") or after.lstrip(BREAKS).startswith("'"))
    ):
        at_right, rest = (MERGED_AVAGRAHA,), rest.rstrip("'")
    stray = "'" in rest and len(words) == 1 and "'" not in words[0]
    return at_left, (STRAY_AVAGRAHA,) if stray else (), at_right
