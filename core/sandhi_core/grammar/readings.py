"""Which neighbours, by which sūtras, can have produced the letters on one side of a hit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from sandhi_core.grammar.edges import END_RULES, START_RULES
from sandhi_core.grammar.engine import Outcome, derive
from sandhi_core.grammar.explanation import Reading
from sandhi_core.grammar.junction import SELDOM_COST, Junction, Mark
from sandhi_core.grammar.letters import CONSONANTS, RU, SOUNDS, to_iast
from sandhi_core.grammar.neighbours import (
    UNLIKELY,
    Neighbour,
    exact_left_neighbours,
    named_left_neighbours,
    named_right_neighbours,
    right_neighbours,
    starting_with,
)
from sandhi_core.grammar.spelling import (
    MISSING_AVAGRAHA,
    PARTLY_APPLIED,
    Note,
    as_in_texts,
    letters_of,
    nasal_spellings,
    printed_for,
)
from sandhi_core.grammar.steps import ELLIPSIS, PLUS, Step, narrate, open_state


class Fit(IntEnum):
    """How well a reading accounts for the text. Only the best that fit are shown."""

    KNOWN_NEIGHBOUR = 0
    EXACT = 1
    UNAPPLIED = 3
    RESPELT = 4
    PARTIAL = 5
    UNLIKELY = 6
    UNDERIVED = 20


@dataclass(frozen=True, eq=False)
class Option:
    """A derivation of the word beside one neighbour, and how a text would print it."""

    word: str
    on_left: bool
    """Whether the neighbour is on the left."""
    neighbour: Neighbour
    outcome: Outcome
    spelt: str
    """The whole word, with this one edge as printed."""
    context: str
    """The neighbour's letters as printed."""
    fit: Fit = Fit.EXACT
    notes: tuple[Note, ...] = ()

    @property
    def shared(self) -> bool:
        return bool(self.outcome.junction.shared)

    @property
    def is_named(self) -> bool:
        return bool(self.neighbour.sounds) and not self.neighbour.filler

    @cached_property
    def rank(self) -> tuple[int, ...]:
        """The more usual reading sorts first, and then the one that asserts less."""
        outcome = self.outcome
        return (
            self.is_seldom,
            bool(self.notes),
            bool(outcome.conditions),
            self.shared,
            outcome.cost,
            self.neighbour.sounds != "aH",
            len(outcome.moves),
        )

    @cached_property
    def is_seldom(self) -> bool:
        return self.outcome.cost >= SELDOM_COST or self.neighbour.sounds in UNLIKELY

    @cached_property
    def reading(self) -> Reading:
        outcome, shown = self.outcome, self.neighbour.shown(on_left=self.on_left)
        first = outcome.moves[0].at if outcome.moves else outcome.junction
        left, right = outcome.junction.sides()
        beside = left[: len(left) - outcome.junction.shared] if self.on_left else right
        start = open_state(first)
        filler = self.neighbour.filler
        pair = (shown, self.word) if self.on_left else (self.word, shown)
        return Reading(
            PLUS.join(filter(None, pair)),
            outcome.sutras,
            outcome.conditions,
            _reading_notes(first) + self.notes,
            start[filler:] if self.on_left else start[: len(start) - filler],
            len(letters_of(beside)) - filler,
            self._steps,
        )

    def _steps(self) -> tuple[Step, ...]:
        filler = self.neighbour.filler
        cut = (filler, 0) if self.on_left else (0, filler)
        mark = ELLIPSIS if self.neighbour.is_part else ""
        frame = (mark, "") if self.on_left else ("", mark)
        return tuple(narrate(move).cropped(*cut).framed(*frame) for move in self.outcome.moves)


def _reading_notes(first: Junction) -> tuple[Note, ...]:
    if first.final == first.word[-1]:
        return ()
    return (Note(f"The final {to_iast(first.word[-1])} stands for {to_iast(first.final)}."),)


def _partial(outcome: Outcome) -> Iterator[Outcome]:
    """The derivation stopped part-way, at each state that could be written down."""
    for count, move in enumerate(outcome.moves):
        unwritable = RU in move.at.left or (move.at.has(Mark.U_FROM_RU) and move.at.final == "u")
        if count and not unwritable and not move.at.shared and not move.at.has(Mark.TUK):
            yield outcome._replace(junction=move.at, moves=outcome.moves[:count])


def _options(word: str, neighbour: Neighbour, *, on_left: bool) -> Iterator[Option]:
    if on_left:
        outcomes = derive(neighbour.word, word, marks=Mark.ANY_MEMBER, rules=START_RULES)
    else:
        outcomes = derive(word, neighbour.word, rules=END_RULES)
    for outcome in outcomes:
        yield from _printings(Option(word, on_left, neighbour, outcome, "", ""))
    for outcome in outcomes:
        for stopped in _partial(outcome):
            draft = Option(
                word, on_left, neighbour, stopped, "", "", Fit.PARTIAL, (PARTLY_APPLIED,)
            )
            yield next(_printings(draft))


def _spellings(j: Junction) -> Iterator[tuple[str, str, Note | None]]:
    left, right = j.sides()
    yield left, right, None
    if j.has(Mark.TUK):
        yield left, right[1:], printed_for("C", "cC")
    elif not j.shared:
        yield from ((other, right, note) for other, note in nasal_spellings(left, j.word[-1]))


def _printings(draft: Option) -> Iterator[Option]:
    """The option as derived, and then as editions also print it."""
    j, filler = draft.outcome.junction, draft.neighbour.filler
    for first, second, note in _spellings(j):
        if draft.on_left:
            own = len(first) - j.shared
            spelt, context = first[own:] + second, first[filler:own]
        else:
            spelt, context = first, second[: len(second) - filler]
        option = replace(draft, spelt=as_in_texts(letters_of(spelt)), context=as_in_texts(context))
        yield replace(option, fit=Fit.RESPELT, notes=(note,)) if note else option
        if not draft.on_left and context.startswith("'"):
            yield replace(option, context=context[1:], fit=Fit.RESPELT, notes=(MISSING_AVAGRAHA,))


class Table(NamedTuple):
    """A word's options on one side: by its spelling, then by the neighbour's nearest letter."""

    options: dict[str, dict[str, list[Option]]]

    @classmethod
    def of(cls, options: Iterable[Option]) -> "Table":
        table = cls({})
        for option in sorted(options, key=lambda option: option.rank):
            nearest = option.context[-1:] if option.on_left else option.context[:1]
            table.options.setdefault(option.spelt, {}).setdefault(nearest, []).append(option)
        return table

    def beside(self, spelt: str, nearest: str) -> list[Option]:
        by_letter = self.options.get(spelt, {})
        return by_letter.get(nearest, []) + (by_letter.get("", []) if nearest else [])


@lru_cache(maxsize=256)
def left_table(word: str) -> Table:
    general = (
        option
        for neighbour in exact_left_neighbours()
        for option in _options(word, neighbour, on_left=True)
        if "8.2.7" not in option.outcome.sutras  # any a or i could be an -an or -in
    )
    named = (
        option
        for neighbour in named_left_neighbours(word)
        for option in _options(word, neighbour, on_left=True)
        if any(move.rule.left is not None for move in option.outcome.moves)
    )
    return Table.of([*general, *named])


@lru_cache(maxsize=256)
def right_table(word: str) -> Table:
    general = (
        option
        for neighbour in right_neighbours()
        for option in _options(word, neighbour, on_left=False)
    )
    named = (
        option
        for neighbour in named_right_neighbours(word)
        for option in _options(word, neighbour, on_left=False)
        if any(move.rule.right is not None for move in option.outcome.moves)
        or (len(neighbour.sounds) == 2 and neighbour.filler)
    )
    return Table.of([*general, *named])


@lru_cache(maxsize=8192)
def before_cluster(word: str, cluster: str) -> tuple[Option, ...]:
    """Some rules look at the next word's second letter, so it is taken from the text."""
    if not set(cluster) <= CONSONANTS:
        return ()
    options = _options(word, starting_with(cluster), on_left=False)
    return tuple(sorted(options, key=lambda option: option.rank))


@lru_cache(maxsize=8192)
def beside_word(word: str, other: str, on_left: bool) -> tuple[Option, ...]:
    if not other or not set(other) <= SOUNDS:
        return ()
    options = _options(word, Neighbour(other, other, is_part=False), on_left=on_left)
    return tuple(sorted(options, key=lambda option: (option.fit, option.rank)))
