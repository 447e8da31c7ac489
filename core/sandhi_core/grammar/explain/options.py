"""The derivations of a word beside one neighbour, each as a text may print it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, lru_cache

from sandhi_core.grammar.conditions import OPEN_LISTS, Condition
from sandhi_core.grammar.edges import END_RULES, START_RULES
from sandhi_core.grammar.engine import ALL_RULES, Outcome, derive, stopped_short
from sandhi_core.grammar.explain.explanation import Reading
from sandhi_core.grammar.explain.notes import MISSING_AVAGRAHA, PARTLY_APPLIED, Note, printed_for
from sandhi_core.grammar.junction import RARE_COST, SELDOM_COST, VEDIC_COST, Junction, Mark, Usage
from sandhi_core.grammar.neighbours import UNLIKELY, Neighbour
from sandhi_core.grammar.orthography import Reach, as_in_texts, end_spellings, letters_of, plain
from sandhi_core.grammar.steps import ELLIPSIS, PLUS, Step, narrate, open_state
from sandhi_core.grammar.tags import Word


class Fit(IntEnum):
    """How well a reading accounts for the text. Only the best that fit are shown."""

    EXACT = 1
    UNAPPLIED = 3
    RESPELT = 4
    VEDIC = 5  # in a text that does not look Vedic
    PARTIAL = 6
    FAR_FETCHED = 7
    UNLIKELY = 8
    UNDERIVED = 20


class Standing(IntEnum):
    """Of the derivations that fit alike, the lowest is cited."""

    CERTAIN = 0
    VEDIC = 1
    CONDITIONAL = 2
    CATCH_ALL = 3
    SELDOM = 4


@dataclass(frozen=True, eq=False)
class Option:
    """A derivation of the word beside one neighbour, and how a text would print it."""

    word: Word
    on_left: bool
    """Whether the neighbour is on the left."""
    neighbour: Neighbour
    outcome: Outcome
    spelt: str = ""
    """The whole word, with this one edge as printed."""
    context: str = ""
    """The neighbour's letters as printed."""
    beside: int = 0
    """How many letters of the derivation's result are the neighbour's alone."""
    fit: Fit = Fit.EXACT
    notes: tuple[Note, ...] = ()
    is_undone: bool = False
    """Whether this printing takes back all that the sūtras did."""

    @property
    def shared(self) -> bool:
        return bool(self.outcome.junction.shared)

    @property
    def is_named(self) -> bool:
        return bool(self.neighbour.sounds) and not self.neighbour.filler

    @property
    def leaves_no_trace(self) -> bool:
        """Whether both words stand as they were given."""
        j = self.outcome.junction
        return self.is_undone or j.left + j.right == j.word + j.next_word

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        return tuple(move.condition for move in self.outcome.moves if move.condition)

    @cached_property
    def joins_words(self) -> bool:
        """Whether all that it supposes is that the two words form one."""
        return bool(self.conditions) and all(c.joins_words for c in self.conditions)

    @cached_property
    def standing(self) -> Standing:
        outcome = self.outcome
        is_seldom = outcome.cost % VEDIC_COST >= SELDOM_COST or self.neighbour.sounds in UNLIKELY
        if is_seldom or any(condition in OPEN_LISTS for condition in self.conditions):
            return Standing.SELDOM
        if any(move.rule.usage is Usage.CATCH_ALL for move in outcome.moves):
            return Standing.CATCH_ALL
        if self.conditions:
            return Standing.CONDITIONAL
        return Standing.VEDIC if outcome.is_vedic else Standing.CERTAIN

    @cached_property
    def reading(self) -> Reading:
        outcome, shown = self.outcome, self.neighbour.shown(on_left=self.on_left)
        first, filler = outcome.start, self.neighbour.filler
        start = open_state(first)
        start = start[filler:] if self.on_left else start[: len(start) - filler]
        pair = (shown, self.word.form) if self.on_left else (self.word.form, shown)
        head, tail = self._frame
        return Reading(
            PLUS.join(filter(None, pair)),
            outcome.sutras,
            outcome.conditions,
            self.notes,
            start,
            self.beside - filler,
            head + start + tail if first.final != first.word[-1] else "",
            tuple(word for word in first.analysis or () if any(word.tag)),
            self.spelt != plain(self.word.form),
            self._steps,
        )

    @property
    def _frame(self) -> tuple[str, str]:
        mark = ELLIPSIS if self.neighbour.is_part else ""
        return (mark, "") if self.on_left else ("", mark)

    def _steps(self) -> tuple[Step, ...]:
        filler = self.neighbour.filler
        cut = (filler, 0) if self.on_left else (0, filler)
        return tuple(narrate(m).cropped(*cut).framed(*self._frame) for m in self.outcome.moves)


@lru_cache(maxsize=16384)
def options(word: Word, neighbour: Neighbour, on_left: bool) -> tuple[Option, ...]:
    """Every derivation, then each stopped part-way, as in "ko api"."""
    other = neighbour.analysed or neighbour.word
    if on_left:
        outcomes = derive(other, word, marks=Mark.ANY_MEMBER | Mark.OPEN_START, rules=START_RULES)
    else:
        # Only a neighbour that is known can be seen to have a new s, ṣ or ṇ.
        rules = ALL_RULES if neighbour.analysed else END_RULES
        outcomes = derive(word, other, marks=Mark.OPEN_START, rules=rules)
    drafts = [Option(word, on_left, neighbour, outcome) for outcome in outcomes]
    found = [option for draft in drafts for option in printings(draft)]
    for outcome in outcomes:
        for stopped in stopped_short(outcome) if outcome.cost < RARE_COST else ():
            draft = Option(word, on_left, neighbour, stopped)
            found.append(replace(next(printings(draft)), fit=Fit.PARTIAL, notes=(PARTLY_APPLIED,)))
    return tuple(found)


def _spellings(j: Junction, on_left: bool) -> Iterator[tuple[str, str, Note | None]]:
    """The two words as derived, and as editions also print them."""
    left, right = j.sides()
    yield left, right, None
    if (j.left, j.right) != (left, right):  # a hit may or may not take in an added c or s
        yield j.left, j.right, None
    if j.shared > 1 and not on_left:  # or the r of ar: bharata-rṣabha
        yield left[:-1], left[-1] + right, None
    if j.has(Mark.TUK):
        yield left, right[1:], printed_for("C", "cC")
    elif not j.shared:
        for other, spelling in end_spellings(left, j.word[-1], Reach.NAMED):
            if not spelling.before:
                yield other, right, printed_for(spelling.printed, spelling.derived)


def printings(draft: Option) -> Iterator[Option]:
    j, filler = draft.outcome.junction, draft.neighbour.filler
    for first, second, note in _spellings(j, draft.on_left):
        own = len(first) - j.shared
        if draft.on_left:
            spelt, context = first[own:] + second, first[filler:own]
        else:
            spelt, context = first, second[: len(second) - filler]
        derived = j.sides() if note else (first, second)
        beside = derived[0][: len(derived[0]) - j.shared] if draft.on_left else derived[1]
        context = as_in_texts(draft.neighbour.reliable(context, on_left=draft.on_left))
        option = replace(draft, spelt=plain(spelt), context=context, beside=len(letters_of(beside)))
        if note:
            is_undone = first + second == j.word + j.next_word
            yield replace(option, fit=Fit.RESPELT, notes=(note,), is_undone=is_undone)
        else:
            yield option
        if not draft.on_left and context.startswith("'"):
            yield replace(option, context=context[1:], fit=Fit.RESPELT, notes=(MISSING_AVAGRAHA,))
