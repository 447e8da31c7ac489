"""Lemmas, inflected forms, and the groups of forms that share a base."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from sandhi_core.grammar import Tag


class Lemma(NamedTuple):
    """A stem or a root. vidhā is two lemmas, a noun and a verb."""

    name: str
    is_verb: bool = False

    @property
    def marked(self) -> str:
        """Its name, with √ before a verb's."""
        return "√" * self.is_verb + self.name


class Inflected(NamedTuple):
    """A form, or an ending."""

    form: str
    tag: Tag
    share: float = 1.0  # less than 1 for the rarer of two forms with one tag
    is_regular: bool = True  # or else Vedic, epic or conjectured: searched for, but not taught


@dataclass(frozen=True, eq=False)
class Endings:
    """Many words share one of these, so what is done to it can be cached by its identity."""

    each: tuple[Inflected, ...]


class Series(NamedTuple):
    """Forms that differ only in their endings, such as one tense or one gender."""

    base: str
    endings: Endings
    tag: Tag = Tag()  # what all of them have in common
    share: float = 1.0
    is_regular: bool = True

    def within(self, tag: Tag = Tag(), share: float = 1.0, is_regular: bool = True) -> "Series":
        """The same forms as a part of a larger paradigm, whose `tag` overrides theirs."""
        regular = self.is_regular and is_regular
        return Series(self.base, self.endings, merged(self.tag, tag), self.share * share, regular)


@cache
def merged(tag: Tag, override: Tag) -> Tag:
    return Tag(*(new or old for old, new in zip(tag, override, strict=True)))


def spell_out(series: Iterable[Series]) -> list[Inflected]:
    """One for each distinct form and tag. An irregular reading of a regular form is left out."""
    found: dict[tuple[str, Tag], Inflected] = {}
    for base, endings, tag, share, is_regular in sorted(series, key=lambda s: not s.is_regular):
        for ending in endings.each:
            key = base + ending.form, merged(ending.tag, tag)
            if key not in found:
                found[key] = Inflected(*key, share * ending.share, is_regular and ending.is_regular)
    regular = {form.form for form in found.values() if form.is_regular}
    return [form for form in found.values() if form.is_regular or form.form not in regular]
