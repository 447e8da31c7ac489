"""A derivation's steps as a reader is shown them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sandhi_core.grammar.engine import Move, taking, without
from sandhi_core.grammar.junction import Junction, Mark
from sandhi_core.grammar.letters import AC, JHAY, RU, LetterClass, to_iast
from sandhi_core.grammar.sutra import Sutra, Words
from sandhi_core.grammar.words import BOUND_PREFIXES

PLUS = " + "
ELLIPSIS = "…"
_ROUTINE = ("8.2.66", "8.2.39", "8.3.15", "8.3.17", "8.3.34", "8.4.55")
"""What nearly any final goes through on the way to its form."""

Span = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Step:
    """One sūtra applied. The states are SLP1, with " + " at each junction that is still open."""

    sutra: Sutra
    before: str
    after: str
    before_span: Span
    after_span: Span
    """The letters that the step changes or, if it changes none, protects."""
    reason: str
    """Why the sūtra applies here, in English and IAST."""
    condition: str | None = None
    other_branch: str | None = None
    """Where the step is a choice, what the other choice ends in."""
    overrides: Sutra | None = None
    """The rule that would have applied but for this one."""

    @property
    def is_in_second_word(self) -> bool:
        return PLUS in self.before[: self.before_span[0]]

    def framed(self, head: str, tail: str) -> "Step":
        """The same step, with other words standing before and after it."""
        if not head and not tail:
            return self
        offset = len(head)
        return replace(
            self,
            before=head + self.before + tail,
            after=head + self.after + tail,
            before_span=(self.before_span[0] + offset, self.before_span[1] + offset),
            after_span=(self.after_span[0] + offset, self.after_span[1] + offset),
            other_branch=self.other_branch and head + self.other_branch + tail,
        )

    def cropped(self, head: int, tail: int) -> "Step":
        """The same step, without so many letters at the start and the end of each state."""

        def crop(state: str) -> str:
            return state[head : len(state) - tail]

        def moved(span: Span) -> Span:
            return max(span[0] - head, 0), max(span[1] - head, 0)

        return replace(
            self,
            before=crop(self.before),
            after=crop(self.after),
            before_span=moved(self.before_span),
            after_span=moved(self.after_span),
            other_branch=self.other_branch and crop(self.other_branch),
        )


def is_routine(step: Step) -> bool:
    return step.sutra.number in _ROUTINE


def deciding_step(steps: Sequence[Step], *, of_second_word: bool = False) -> int:
    """The place of the step that a grammarian would name: haśi ca for rāmo, and not ru or guṇa.

    That is the first step beyond routine, or else the last of the routine.
    """
    telling = [n for n, step in enumerate(steps) if step.sutra.number != "1.3.9"]
    if of_second_word:
        telling = [n for n in telling if steps[n].is_in_second_word] or telling
    special = (n for n in telling if not is_routine(steps[n]))
    return next(special, telling[-1] if telling else 0)


def separator(j: Junction) -> str:
    """What is printed between the two words of a finished junction."""
    if j.shared or not j.right:
        return ""
    if (j.final in AC and j.initial in AC) or (j.final in JHAY and j.initial == "h"):
        return " "  # run together, a i would be read as ai, and d h as dh
    is_bound = j.word in BOUND_PREFIXES and not j.has(Mark.VEDIC)
    return "" if j.has(Mark.ONE_WORD) or is_bound else " "


def printed(j: Junction) -> str:
    return j.left + separator(j) + j.right


def open_state(j: Junction) -> str:
    return _spelt(j.left + ("" if j.shared or not j.right else PLUS) + j.right)


def narrate(move: Move, *, declined: bool = False) -> Step:
    """The step for a move. For one that was declined, `other_branch` is where it would lead."""
    old, new, sutra = move.at, move.at.after(move.change), move.rule.sutra
    otherwise = without(move) if move.is_choice or sutra.overrides else None
    overridden = other_branch = None
    if otherwise is not None:
        rivals = (other.rule.sutra for other in otherwise.moves)
        overridden = next((rival for rival in rivals if rival.number in sutra.overrides), None)
        if move.is_choice:
            other_branch = printed((taking(move) if declined else otherwise).junction)
    before_span, after_span = _spans(move, new)
    return Step(
        sutra,
        open_state(old),
        open_state(new),
        before_span,
        after_span,
        _reason(move),
        move.condition.text if move.condition else None,
        other_branch,
        overridden,
    )


def _spelt(sounds: str) -> str:
    return sounds.replace(RU, "ru")


def _spans(move: Move, new: Junction) -> tuple[Span, Span]:
    old, change = move.at, move.change
    before = open_state(old)
    touches_left = bool(change.cut_left or change.add_left)
    if not touches_left and not change.cut_right:
        kept = len(_spelt(old.left[:-1])), len(_spelt(old.left))
        return kept, kept
    if change.merges:
        start = len(old.left) - change.cut_left
        return (start, len(before) - len(new.right)), (start, len(new.left))
    if touches_left:
        start = len(_spelt(old.left[: len(old.left) - change.cut_left]))
        return (start, len(_spelt(old.left))), (start, len(_spelt(new.left)))
    start = len(before) - len(old.right)
    same = 0
    while same < len(change.add_right) - 1 and change.add_right[same] == old.right[same]:
        same += 1
    return (start + same, start + change.cut_right), (start + same, start + len(change.add_right))


def _reason(move: Move) -> str:
    rule, j = move.rule, move.at
    clauses = [
        _word_clause("first", j.word, rule.left),
        _letter_clause("final", j.final, rule.final),
        _word_clause("second", j.next_word, rule.right),
        _letter_clause("initial", j.initial, rule.initial),
        rule.why,
    ]
    return "; ".join(dict.fromkeys(filter(None, clauses)))


def _word_clause(position: str, word: str, named: Words | None) -> str:
    if named is None:
        return ""
    if named.what:
        return f"{to_iast(word)} can be {named.what}"
    return f"the rule covers {to_iast(word)} as {position} word"


def _letter_clause(position: str, letter: str, needed: LetterClass | None) -> str:
    if needed is None:
        return ""
    if not letter:
        return "a pause follows"
    part = next(part for part in needed.parts if letter in part)
    if part.is_pratyahara or (len(part.terms) > 1 and part.name in ("tu", "ṭu", "cu")):
        return f"{to_iast(letter)} is in {part.name}"
    if len(part.terms) > 1 and part.name.endswith("s"):
        return f"{to_iast(letter)} is one of the {part.name}"
    return f"the {position} is {to_iast(letter)}"
