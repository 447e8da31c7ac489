"""The lexicon's verbal roots."""

from functools import cache
from typing import NamedTuple

from sandhi_core.lexicon.tables import alternatives, read_table


class Root(NamedTuple):
    """A root and its principal parts, each a cell of alternatives as `roots.tsv` has them."""

    spellings: tuple[str, ...]  # as different dictionaries cite it
    present_class: str
    level: int
    present: str
    passive: str
    causative: str
    future: str
    perfect: str
    aorist: str
    past_participle: str
    absolutive: str
    infinitive: str
    gerundive: str
    desiderative: str
    prefixes: str

    @property
    def root(self) -> str:
        return self.spellings[0]

    def preverbs(self) -> list[tuple[str, int]]:
        """Return each preverb or chain of them, with the frequency level of the prefixed verb."""
        return [(preverb, int(level)) for preverb, level in alternatives(self.prefixes)]


@cache
def roots() -> tuple[Root, ...]:
    return tuple(
        Root(tuple(root.split("/")), present_class, int(level), *parts)
        for root, present_class, level, *parts in read_table("roots")
    )
