"""A place in a derivation: which reading of each part is shown, and which step."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from sandhi_core.grammar import Derivation, Explanation, Note, Reading, Step, Sutra
from sandhi_core.grammar.explain.notes import NoteKind
from sandhi_core.grammar.steps import deciding_step

_TITLES = {"left": "Left junction", "inside": "Inside", "right": "Right junction"}


@dataclass
class StepGroup:
    name: str
    title: str
    readings: Sequence[Reading]
    common_notes: Sequence[Note] = ()
    declined: Sequence[Sequence[Step]] = ()
    """For each reading, if known, the options that it does not take."""
    chosen: int = 0

    @property
    def reading(self) -> Reading:
        return self.readings[self.chosen]

    @property
    def notes(self) -> tuple[Note, ...]:
        return (*self.reading.notes, *self.common_notes)

    @property
    def has_change(self) -> bool:
        return bool(self.reading.steps) or any(n.kind is not NoteKind.UNSURE for n in self.notes)

    @property
    def remarks(self) -> list[tuple[str, str]]:
        """The conditions that no step shows, and the notes, each with a label."""
        in_steps = {step.condition for step in self.reading.steps}
        conditions = [("Only if", f"{c}.") for c in self.reading.conditions if c not in in_steps]
        return [*conditions, *((note.kind, note.text) for note in self.notes)]


class Stop(NamedTuple):
    group: StepGroup
    step: Step


class Stepper:
    """The steps of all the groups, gone through as one sequence."""

    def __init__(self, groups: Sequence[StepGroup] = (), part: str = "", step: int = 0) -> None:
        """It opens on that step of that part."""
        self.groups = groups
        earlier = takewhile(lambda group: group.name != part, groups) if part else ()
        self.position = sum(len(group.reading.steps) for group in earlier) + step

    @classmethod
    def through_hit(cls, explanation: Explanation) -> "Stepper":
        groups = [
            StepGroup(p.name, _TITLES[p.name], p.readings, p.notes) for p in explanation.parts
        ]
        shown = [s for s in groups if s.name != "inside" or s.reading.steps or s.notes]
        return cls(shown, *explanation.deciding or ())

    @classmethod
    def through_word(cls, explanation: Explanation) -> "Stepper":
        """A reader of a word needs only the junctions at which something changes."""
        stepper = cls.through_hit(explanation)
        stepper.groups = [group for group in stepper.groups if group.has_change]
        return stepper

    @classmethod
    def through_join(
        cls, derivations: Sequence[Derivation], sutra: Sutra | None = None
    ) -> "Stepper":
        """Several derivations of one text are its readings. It opens on `sutra`, if given."""
        readings = [derivation.as_reading() for derivation in derivations]
        declined = [derivation.declined for derivation in derivations]
        group = StepGroup("inside", "Derivation", readings, declined=declined)
        steps = readings[0].steps
        wanted = (place for place, step in enumerate(steps) if step.sutra is sutra)
        return cls([group], step=next(wanted, deciding_step(steps)))

    @property
    def stops(self) -> list[Stop]:
        return [Stop(group, step) for group in self.groups for step in group.reading.steps]

    @property
    def current(self) -> Stop | None:
        stops = self.stops
        return stops[self.position] if stops else None

    @property
    def at_end(self) -> bool:
        return self.position >= len(self.stops) - 1

    def go_to(self, position: int) -> None:
        self.position = max(min(position, len(self.stops) - 1), 0)

    def choose(self, group_index: int, reading_index: int) -> None:
        """Show another reading of a group, at the step that decides it."""
        group = self.groups[group_index]
        group.chosen = reading_index
        earlier = sum(len(other.reading.steps) for other in self.groups[:group_index])
        self.go_to(
            earlier + deciding_step(group.reading.steps, of_second_word=group.name == "left")
        )
