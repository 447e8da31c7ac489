"""A place in a derivation: which reading of each part is shown, and which step."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sandhi_core.grammar import Derivation, Explanation, Note, Reading, Step

_TITLES = {"left": "Left junction", "inside": "Inside", "right": "Right junction"}


@dataclass
class Section:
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


class Stop(NamedTuple):
    section: Section
    step: Step


class Walk:
    """The steps of all the sections, gone through as one sequence."""

    def __init__(self, sections: Sequence[Section] = ()) -> None:
        self.sections = sections
        self.position = 0

    @classmethod
    def through_hit(cls, explanation: Explanation) -> "Walk":
        sections = [
            Section(p.name, _TITLES[p.name], p.readings, p.notes) for p in explanation.parts
        ]
        return cls([s for s in sections if s.name != "inside" or s.reading.steps or s.notes])

    @classmethod
    def through_join(cls, derivations: Sequence[Derivation]) -> "Walk":
        """Several derivations of one text are its readings."""
        readings = [derivation.as_reading() for derivation in derivations]
        declined = [derivation.declined for derivation in derivations]
        return cls([Section("inside", "Derivation", readings, declined=declined)])

    @property
    def stops(self) -> list[Stop]:
        return [Stop(section, step) for section in self.sections for step in section.reading.steps]

    @property
    def current(self) -> Stop | None:
        stops = self.stops
        return stops[self.position] if stops else None

    @property
    def at_end(self) -> bool:
        return self.position >= len(self.stops) - 1

    def go_to(self, position: int) -> None:
        self.position = max(min(position, len(self.stops) - 1), 0)

    def choose(self, section_index: int, reading_index: int) -> None:
        """Show another reading of a section, from its first step."""
        self.sections[section_index].chosen = reading_index
        self.go_to(sum(len(section.reading.steps) for section in self.sections[:section_index]))
