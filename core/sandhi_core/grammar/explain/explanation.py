"""Why a hit is a hit: its two junctions and its inside, each with its steps."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from sandhi_core.grammar.dividers import as_joined
from sandhi_core.grammar.explain.notes import Note, NoteKind
from sandhi_core.grammar.orthography import letters_of, spelling_key
from sandhi_core.grammar.splices import with_both_edges
from sandhi_core.grammar.steps import Step, deciding_step, is_routine
from sandhi_core.grammar.tags import Word

PartName = Literal["left", "inside", "right"]


@dataclass(frozen=True, eq=False)
class Reading:
    """One way in which a part of the hit can have come about."""

    label: str
    """What was joined, in SLP1: "…a + iti". "…" stands for letters that are not known."""
    sutras: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    start: str = ""
    """The state before the first step."""
    beside: int = 0
    """How many letters of the last state are the neighbour's alone."""
    underlying: str = ""
    """That state as it is shown, where a final is not the typed one: "rAmas + g…"."""
    analyses: tuple[Word, ...] = ()
    """The words whose grammar it rests on. A word comes twice if either reading gives the same."""
    changes_hit: bool = False
    narrator: Callable[[], tuple[Step, ...]] = field(default=tuple, repr=False)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Worked out when first asked for, since most hits are never looked at."""
        return self.narrator()


@dataclass(frozen=True, slots=True)
class Part:
    name: PartName
    readings: tuple[Reading, ...]
    """At least one, and the most usual first."""
    notes: tuple[Note, ...] = ()
    """What holds for every reading."""

    @property
    def first_notes(self) -> tuple[Note, ...]:
        return self.readings[0].notes + self.notes


@dataclass(frozen=True, slots=True)
class Explanation:
    words: tuple[str, ...]
    before: str
    written: str
    after: str
    left: Part
    inside: Part
    right: Part
    phrase_steps: int = 0
    """How many of the inside's steps join the words of a phrase; the rest follow the junctions."""

    @property
    def parts(self) -> tuple[Part, Part, Part]:
        return self.left, self.inside, self.right

    @property
    def sutras(self) -> tuple[str, ...]:
        """The numbers of the sūtras in the first reading of each part."""
        return tuple(dict.fromkeys(n for part in self.parts for n in part.readings[0].sutras))

    @property
    def conditions(self) -> tuple[str, ...]:
        """What those sūtras suppose, though neither the letters nor the analysis show it."""
        return tuple(dict.fromkeys(c for part in self.parts for c in part.readings[0].conditions))

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(note for part in self.parts for note in part.first_notes)

    @property
    def deciding(self) -> tuple[PartName, int] | None:
        """The part, and the place among its steps, of the sūtra that decides the hit's form."""
        choices = []
        for part in self.parts:
            reading = part.readings[0]
            if reading.steps:
                place = deciding_step(reading.steps, of_second_word=part.name == "left")
                rank = not reading.changes_hit, is_routine(reading.steps[place])
                choices.append((rank, (part.name, place)))
        return min(choices, key=lambda choice: choice[0])[1] if choices else None

    @property
    def is_derived(self) -> bool:
        """Whether sūtras and spelling account for everything."""
        return all(note.kind is not NoteKind.UNDERIVED for note in self.notes)

    def replay(self) -> str:
        """The hit's letters, rebuilt from the query by the steps of each part's first reading."""
        left, inside, right = (part.readings[0] for part in self.parts)
        text = _replayed(inside.start, inside.steps[: self.phrase_steps])
        start = _replayed(left.start, left.steps)[left.beside :]
        end = _replayed(right.start, right.steps)
        end = end[: len(end) - right.beside]
        first, last = letters_of(self.words[0]), letters_of(self.words[-1])
        text = with_both_edges(text, (first, start), (last, end)) or text
        return _replayed(text, inside.steps[self.phrase_steps :])

    def replays_to_text(self) -> bool:
        """Whether `replay` gives the letters in the text, spelling aside."""
        replayed = self.replay()
        written = letters_of(as_joined(self.written, replayed))
        if replayed.endswith("~l") and written[-1:] in ("M", "l", "n"):
            replayed, written = replayed[:-2], written[:-1].removesuffix("M")
        return spelling_key(replayed) == spelling_key(written)


def _replayed(start: str, steps: Iterable[Step]) -> str:
    """Put each step's new letters in place of its old ones, trusting nothing else in the step."""
    text = letters_of(start)
    for step in steps:
        at = len(letters_of(step.before[: step.before_span[0]]))
        old = letters_of(step.before[slice(*step.before_span)])
        new = letters_of(step.after[slice(*step.after_span)])
        if text.startswith(old, at):
            text = text[:at] + new + text[at + len(old) :]
    return text
