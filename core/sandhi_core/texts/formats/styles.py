"""The named styles of Word and Writer, each of which may be based on another."""

from typing import NamedTuple

_MOST_ANCESTORS = 32  # a damaged document may base a style on itself


class Style(NamedTuple):
    """`effects` has those that the style turns on or off itself: hiding, or striking out."""

    parent: str
    effects: dict[str, bool]


def inherited_effects(styles: dict[str, Style]) -> dict[str, dict[str, bool]]:
    """For each style, its own effects and those of the styles that it is based on."""

    def effects_of(name: str, ancestors: int) -> dict[str, bool]:
        if name not in styles or ancestors > _MOST_ANCESTORS:
            return {}
        return effects_of(styles[name].parent, ancestors + 1) | styles[name].effects

    return {name: effects_of(name, 0) for name in styles if name}
