"""What to look for: a product of starts, inside pieces and ends, never a list of forms."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from sandhi_core.grammar import Edge


@dataclass(slots=True)
class Head:
    """One way for a word to start."""

    text: str
    initial: str  # the word's own first letter; "" where a wildcard leaves the start open
    lead: int  # how many letters of `text` stand for the initial
    before: int = 0  # mask of what may stand to the left
    cerebral: bool = False  # has a ṇ that needs its cause to the left
    fused: str = ""  # the two sounds that its first letter stands for, in a text without spaces
    is_open: bool = False  # a wildcard stands before it
    edges: list[Edge] = field(default_factory=list)


@dataclass(slots=True)
class Tail:
    """One way for a word to end."""

    text: str
    after: int = 0  # mask of what may follow
    pair: tuple[int, int] = (0, 0)  # or else, masks for the next two letters
    fused: str = ""  # likewise for its last letter
    is_verbatim: bool = False  # sandhi has left it as the query has it
    is_open: bool = False  # a wildcard follows
    is_bare_stem: bool = False  # rāja for rājan: the stem, and so never more than possible
    edges: list[Edge] = field(default_factory=list)


class Extent(Enum):
    WORD = auto()
    LONG_WORD = auto()  # may be a compound that an editor has printed apart
    PHRASE = auto()


class Ending(NamedTuple):
    """The rest of one word. Words that end alike share one list of tails."""

    word: str  # or the words of a phrase; in a loose search, only its last letters
    body: str
    tails: list[Tail]
    extent: Extent
    original: str = ""  # the word that was asked for, if this is its Vedic form: vavṛdhe, vāvṛdhe


class Shape(NamedTuple):
    """Words that start alike."""

    heads: list[Head]
    inside: list[tuple[str, ...]]  # one of each piece's choices, in turn
    endings: list[Ending]
    loose: bool = False
