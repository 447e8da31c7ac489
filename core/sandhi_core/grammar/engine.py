"""Runs the rules over one junction, and forks at each option."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from sandhi_core.grammar.conditions import Condition
from sandhi_core.grammar.finals import final_readings
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import PLUTA, RU, SOUNDS, VOWELS
from sandhi_core.grammar.rules import RULES
from sandhi_core.grammar.sutra import Rule
from sandhi_core.grammar.tags import Word, as_word


def rule_mask(wanted: Callable[[Rule], bool]) -> int:
    """A set of rules as an integer, whose bit n stands for RULES[n]."""
    return sum(1 << index for index, rule in enumerate(RULES) if wanted(rule))


def _masks_by_letter(side: str) -> dict[str, int]:
    masks = dict.fromkeys(["", RU, PLUTA, *SOUNDS], 0)
    for index, rule in enumerate(RULES):
        needed = getattr(rule, side)
        for letter in masks if needed is None else masks.keys() & needed.terms:
            masks[letter] |= 1 << index
    return masks


ALL_RULES = (1 << len(RULES)) - 1
CLASSICAL_RULES = rule_mask(lambda rule: not rule.sutra.vedic)
_BY_FINAL = _masks_by_letter("final")
_BY_INITIAL = _masks_by_letter("initial")
_AFTER_MERGER = rule_mask(lambda rule: rule.after_merger)


def _overridden_by(rule: Rule) -> int:
    overrides = rule.sutra.overrides
    return rule_mask(lambda other: other.sutra.number in overrides) if overrides else 0


_OVERRIDDEN_BY = {rule: _overridden_by(rule) for rule in RULES}


class Move(NamedTuple):
    """One application of a rule. `ahead` is the rules that were still to come, for replaying."""

    rule: Rule
    at: Junction
    change: Change
    ahead: int

    @property
    def condition(self) -> Condition | None:
        return None if self.change.certain else self.change.condition or self.rule.sutra.condition

    @property
    def is_choice(self) -> bool:
        """Whether the derivation also goes on without it."""
        sutra = self.rule.sutra
        return sutra.optional or sutra.vedic or self.condition is not None


class Outcome(NamedTuple):
    """A finished derivation. The lower its cost, the more usual it is in print."""

    junction: Junction
    moves: tuple[Move, ...] = ()
    declined: tuple[Move, ...] = ()
    cost: int = 0
    reading: Condition | None = None
    """The condition on which the typed final was read as it was."""

    @property
    def sutras(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(move.rule.sutra.number for move in self.moves))

    @property
    def conditions(self) -> tuple[str, ...]:
        found = (self.reading, *(move.condition for move in self.moves))
        return tuple(dict.fromkeys(condition.text for condition in found if condition))

    @property
    def start(self) -> Junction:
        """The words before the first move, with the final that underlies the typed one."""
        return self.moves[0].at if self.moves else self.junction

    def underlying(self, word: str) -> str:
        """The first word with that final. A word of one vowel may have merged, and keeps it."""
        if word[-1] in VOWELS:
            return word + "s" * (self.start.final == "s")  # bho
        return word[:-1] + self.start.final

    @property
    def is_vedic(self) -> bool:
        return self.junction.has(Mark.VEDIC)


def derive(
    word: str | Word,
    next_word: str | Word,
    *,
    left: str | None = None,
    marks: int = 0,
    rules: int = ALL_RULES,
) -> list[Outcome]:
    """Every derivation of a junction that the words' grammar allows, the most usual first.

    `left` is the first word as it stands, where an earlier junction has changed its start.
    """
    first, second = as_word(word), as_word(next_word)
    analysis = (first, second) if first.is_analysed or second.is_analysed else None
    left = left or first.form
    readings = final_readings(first) if left[-1] == first.form[-1] else ((left[-1], None),)
    outcomes: list[Outcome] = []
    for final, condition in readings:
        j = Junction(left[:-1] + final, second.form, first.form, second.form, marks, 0, analysis)
        outcomes += _run(Outcome(j, reading=condition), rules)
    outcomes.sort(key=lambda outcome: outcome.cost)
    return outcomes


def without(move: Move) -> Outcome:
    """The most usual way on from the same point, had the move not been made."""
    return min(_run(Outcome(move.at), move.ahead), key=lambda outcome: outcome.cost)


def taking(move: Move) -> Outcome:
    """The most usual way on from a move that was declined."""
    start, ahead = _advance(Outcome(move.at), move, 0)
    return min(_run(start, ahead), key=lambda outcome: outcome.cost)


def stopped_short(outcome: Outcome) -> Iterator[Outcome]:
    """The derivation stopped part-way, at each state that could be written down."""
    for count, move in enumerate(outcome.moves):
        j = move.at
        unwritable = RU in j.left or (j.has(Mark.U_AFTER_A) and j.final == "u")
        # Before the first move, only an s differs from the word as given: rāmas for rāmaḥ.
        if (
            (count or j.final == "s")
            and not unwritable
            and not j.shared
            and not j.has(Mark.TUK | Mark.SUT)
        ):
            yield outcome._replace(junction=j, moves=outcome.moves[:count])


def _advance(state: Outcome, move: Move, cost: int) -> tuple[Outcome, int]:
    ahead = move.ahead & ~_OVERRIDDEN_BY[move.rule]
    if move.change.merges:
        ahead &= _AFTER_MERGER
    junction, moves, declined, so_far, reading = state
    change = move.change.marking(Mark.VEDIC) if move.rule.sutra.vedic else move.change
    return Outcome(junction.after(change), (*moves, move), declined, so_far + cost, reading), ahead


def _next_moves(j: Junction, ahead: int) -> tuple[Move, ...]:
    """What the first rule that applies would do."""
    candidates = ahead & _BY_FINAL[j.left[-1:]] & _BY_INITIAL[j.right[:1]]
    while candidates:
        bit = candidates & -candidates
        candidates ^= bit
        rule = RULES[bit.bit_length() - 1]
        if rule.left is not None and j.word not in rule.left:
            continue
        if rule.right is not None and j.next_word not in rule.right:
            continue
        if (result := rule.action(j)) is not None:
            later = ahead & -(bit << 1)
            if not isinstance(result, Change):
                return tuple(Move(rule, j, change, later) for change in result)
            if move := _settled(Move(rule, j, result, later)):
                return (move,)
    return ()


def _settled(move: Move) -> Move | None:
    """The move without its condition if the words' grammar meets that; None if it cannot."""
    analysis = move.at.analysis
    if analysis is None or (condition := move.condition) is None:
        return move
    holds = condition.test(*analysis)
    if holds is None:
        return move
    return move._replace(change=move.change.surely()) if holds else None


def _run(state: Outcome, ahead: int) -> Iterator[Outcome]:
    while moves := _next_moves(state.junction, ahead):
        move = moves[0]
        if len(moves) > 1:
            for move in moves:
                yield from _run(*_advance(state, move, _usage(move).value[0]))
            return
        if move.is_choice:
            taken, left = _usage(move).value
            if taken and move.condition:  # less usual than a free choice
                taken += 1
            yield from _run(*_advance(state, move, taken))
            state = state._replace(declined=(*state.declined, move), cost=state.cost + left)
            ahead = move.ahead
        else:
            state, ahead = _advance(state, move, 0)
    yield state


def _usage(move: Move) -> Usage:
    return move.change.usage or move.rule.usage
