"""Which neighbours, by which sūtras, can have produced the letters on one side of a hit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from sandhi_core.grammar.edges import (
    END_RULES,
    START_RULES,
    end_representative,
    start_representative,
)
from sandhi_core.grammar.engine import Outcome, derive, stopped_short
from sandhi_core.grammar.explain.explanation import Reading
from sandhi_core.grammar.explain.notes import MISSING_AVAGRAHA, PARTLY_APPLIED, Note, printed_for
from sandhi_core.grammar.junction import RARE_COST, SELDOM_COST, VEDIC_COST, Junction, Mark
from sandhi_core.grammar.letters import SOUNDS, to_iast
from sandhi_core.grammar.neighbours import (
    UNCOMMON_ENDS,
    UNLIKELY,
    Neighbour,
    exact_left_neighbours,
    named_left_neighbours,
    named_right_neighbours,
    right_neighbours,
    starting_with,
)
from sandhi_core.grammar.orthography import Reach, as_in_texts, end_spellings, letters_of, plain
from sandhi_core.grammar.splices import with_both_edges
from sandhi_core.grammar.steps import ELLIPSIS, PLUS, Step, narrate, open_state
from sandhi_core.grammar.words import PREFIXES_IN_A


class Fit(IntEnum):
    """How well a reading accounts for the text. Only the best that fit are shown."""

    KNOWN_NEIGHBOUR = 0
    EXACT = 1
    UNAPPLIED = 3
    RESPELT = 4
    PARTIAL = 5
    VEDIC = 6
    UNLIKELY = 7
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
    place: int = 0
    """Its place among the options beside this neighbour."""
    is_undone: bool = False
    """Whether this printing takes back all that the sūtras did."""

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
            outcome.cost // VEDIC_COST,
            bool(self.notes),
            bool(outcome.conditions),
            self._is_far_fetched,
            self.shared,
            not (self.is_named and (self.on_left or self._is_paired)),
            outcome.cost,
            self.neighbour.sounds != "aH",
            len(outcome.moves),
            -len(self.context),
        )

    @property
    def _is_paired(self) -> bool:
        """Whether the first word is one that the rule is made for, as sam is before skṛ."""
        return self.word in PREFIXES_IN_A or any(move.rule.left for move in self.outcome.moves)

    @property
    def _is_far_fetched(self) -> bool:
        """Whether it supposes an uncommon neighbour, where a common one may give the same text."""
        sounds, moves = self.neighbour.sounds, self.outcome.moves
        if self.on_left:
            return sounds in UNCOMMON_ENDS or (sounds == "E" and bool(moves))
        if self.is_named:  # a merged vowel and a letter or two are little evidence for a word
            return self.shared and not self._is_paired
        return sounds[:1] == "C" and len(sounds) > 1  # chr and chl come from śr and śl

    @cached_property
    def is_seldom(self) -> bool:
        return self.outcome.cost >= SELDOM_COST or self.neighbour.sounds in UNLIKELY

    def for_word(self, word: str) -> "Option":
        """The same derivation for a word that this option's word represents."""
        if word == self.word:
            return self
        return _options(word, self.neighbour, on_left=self.on_left)[self.place]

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


@lru_cache(maxsize=16384)
def _options(word: str, neighbour: Neighbour, *, on_left: bool) -> tuple[Option, ...]:
    derived = _derived_options(word, neighbour, on_left=on_left)
    return tuple(replace(option, place=place) for place, option in enumerate(derived))


def _derived_options(word: str, neighbour: Neighbour, *, on_left: bool) -> Iterator[Option]:
    if on_left:
        outcomes = derive(neighbour.word, word, marks=Mark.ANY_MEMBER, rules=START_RULES)
    else:
        outcomes = derive(word, neighbour.word, rules=END_RULES)
    for outcome in outcomes:
        if outcome.cost >= RARE_COST:
            yield next(_printings(Option(word, on_left, neighbour, outcome, "", "", Fit.VEDIC)))
        else:
            yield from _printings(Option(word, on_left, neighbour, outcome, "", ""))
    for outcome in outcomes:
        for stopped in stopped_short(outcome) if outcome.cost < RARE_COST else ():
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
        for other, spelling in end_spellings(left, j.word[-1], Reach.NAMED):
            if not spelling.before:
                yield other, right, printed_for(spelling.printed, spelling.derived)


def _printings(draft: Option) -> Iterator[Option]:
    """The option as derived, and then as editions also print it."""
    j, filler = draft.outcome.junction, draft.neighbour.filler
    for first, second, note in _spellings(j):
        if draft.on_left:
            own = len(first) - j.shared
            spelt, context = first[own:] + second, first[filler:own]
        else:
            spelt, context = first, second[: len(second) - filler]
        context = draft.neighbour.reliable(context, on_left=draft.on_left)
        option = replace(draft, spelt=plain(spelt), context=as_in_texts(context))
        if note:
            is_undone = first + second == j.word + j.next_word
            yield replace(option, fit=Fit.RESPELT, notes=(note,), is_undone=is_undone)
        else:
            yield option
        if not draft.on_left and context.startswith("'"):
            yield replace(option, context=context[1:], fit=Fit.RESPELT, notes=(MISSING_AVAGRAHA,))


_Index = dict[str, dict[str, list[Option]]]
"""Options by the word's spelling, then by the neighbour's nearest letter."""


class Table(NamedTuple):
    """A word's options on one side. They are those of its representative, which many share."""

    representative: str
    spellings: dict[str, str]
    """Each spelling of the word, and the like spelling of the representative."""
    options: _Index

    def beside(self, spelt: str, nearest: str) -> list[Option]:
        by_letter = self.options.get(self.spellings.get(spelt, ""), {})
        return by_letter.get(nearest, []) + (by_letter.get("", []) if nearest else [])


@lru_cache(maxsize=1024)
def left_table(word: str) -> Table:
    like = start_representative(word)
    options = _left_index(like)
    spellings = {with_both_edges(plain(word), (plain(like), s), ("", "")) or "": s for s in options}
    return Table(like, spellings, options)


@lru_cache(maxsize=1024)
def right_table(word: str) -> Table:
    like = end_representative(word)
    options = _right_index(like)
    spellings = {with_both_edges(plain(word), ("", ""), (plain(like), s)) or "": s for s in options}
    return Table(like, spellings, options)


def _indexed(options: Iterable[Option]) -> _Index:
    index: _Index = {}
    for option in options:
        nearest = option.context[-1:] if option.on_left else option.context[:1]
        index.setdefault(option.spelt, {}).setdefault(nearest, []).append(option)
    return index


@lru_cache(maxsize=256)
def _left_index(word: str) -> _Index:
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
    return _indexed([*general, *named])


@lru_cache(maxsize=256)
def _right_index(word: str) -> _Index:
    general = (
        option
        for neighbour in right_neighbours()
        for option in _options(word, neighbour, on_left=False)
    )
    named = (
        option
        for neighbour in named_right_neighbours(word)
        for option in _options(word, neighbour, on_left=False)
        if neighbour.filler or any(move.rule.right is not None for move in option.outcome.moves)
    )
    return _indexed([*general, *named])


def before_cluster(word: str, spelt: str, cluster: str) -> list[Option]:
    """Some rules look at the next word's second letter, so it is taken from the text."""
    table = right_table(word)
    options = _options(table.representative, starting_with(cluster), on_left=False)
    return [option for option in options if option.spelt == table.spellings.get(spelt)]


@lru_cache(maxsize=8192)
def beside_word(word: str, other: str, on_left: bool) -> tuple[Option, ...]:
    if not other or not set(other) <= SOUNDS:
        return ()
    options = _options(word, Neighbour(other, other, is_part=False), on_left=on_left)
    return tuple(sorted(options, key=lambda option: (option.fit, option.rank)))
