"""The ways to read a query. They exclude each other, and each has only the options that it uses.

The command line, the API, saved searches and the settings name a mode by flags, such as `stem` and
`regex`. `mode_from_flags` and `flags_of` translate, and no other code tests a flag.
"""

from dataclasses import asdict, dataclass, fields
from enum import StrEnum
from typing import Any, ClassVar, get_args

from sandhi_core.texts import Scheme


class SearchKind(StrEnum):
    """A mode's name. That of any but a word search is also its flag."""

    WORD = "word"
    STEM = "stem"
    PASSAGE = "passage"
    EXACT = "exact"


class WordClass(StrEnum):
    NOUN = "noun"  # or any other word that is declined
    VERB = "verb"


@dataclass(frozen=True, slots=True)
class _Mode:
    scheme: Scheme | None = None  # in which the query is typed, unless it is to be guessed


@dataclass(frozen=True, slots=True)
class WordMode(_Mode):
    """Words and phrases, in all their sandhi forms."""

    kind: ClassVar = SearchKind.WORD
    loose: bool = False
    as_typed: bool = False  # rāmo is then only a word that ends in o
    stands_for: str = ""  # SLP1: the words that the user has said are meant


@dataclass(frozen=True, slots=True)
class StemMode(_Mode):
    """All the inflected forms of a stem or a root."""

    kind: ClassVar = SearchKind.STEM
    loose: bool = False
    as_typed: bool = False  # √ then does not ask for a verb
    word_class: WordClass | None = None  # where the spelling is both a noun's and a verb's


@dataclass(frozen=True, slots=True)
class PassageMode(_Mode):
    """A verse or some prose, despite its variants."""

    kind: ClassVar = SearchKind.PASSAGE


@dataclass(frozen=True, slots=True)
class ExactMode(_Mode):
    """The characters as they are written, whatever their scheme."""

    kind: ClassVar = SearchKind.EXACT
    regex: bool = False


Mode = WordMode | StemMode | PassageMode | ExactMode

_MODES: dict[SearchKind, type[Mode]] = {mode.kind: mode for mode in get_args(Mode)}
_OPTIONS = {name: value for mode in _MODES.values() for name, value in asdict(mode()).items()}
_FLAGGED = [kind for kind in SearchKind if kind is not SearchKind.WORD]


def mode_of_kind(kind: SearchKind, **options: Any) -> Mode:
    """The options that only other modes use are left out."""
    if unknown := options.keys() - _OPTIONS.keys():
        raise TypeError(f"no mode has the options {sorted(unknown)}")
    mode = _MODES[kind]
    return mode(**{own.name: options[own.name] for own in fields(mode) if own.name in options})


def mode_from_flags(**flags: Any) -> Mode:
    """If flags name several kinds, the last in `SearchKind` holds."""
    kinds = [SearchKind.WORD, *(kind for kind in _FLAGGED if flags.pop(kind, False))]
    return mode_of_kind(kinds[-1], **flags)


def flags_of(mode: Mode) -> dict[str, Any]:
    """Every flag, with its default where the mode does not use it."""
    return {kind.value: kind is mode.kind for kind in _FLAGGED} | _OPTIONS | asdict(mode)
