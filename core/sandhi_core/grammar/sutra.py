"""What is known of a sūtra, and how a rule is declared."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypedDict, TypeVar, Unpack

from sandhi_core.grammar.conditions import Condition
from sandhi_core.grammar.junction import Change, Junction, Usage
from sandhi_core.grammar.letters import LetterClass, from_iast

PAPER = (
    "Kasmir Raja, Rajitha and Meenakshi Lakshmanan, “Computational Algorithms Based on the "
    "Paninian System to Process Euphonic Conjunctions for Word Searches” (2014, arXiv 1409.4354)"
)
"""The paper whose 66 rules the grammar began with."""


class Example(NamedTuple):
    """Words, and one result of joining them, in SLP1."""

    words: tuple[str, ...]
    result: str


@dataclass(frozen=True, eq=False)
class Sutra:
    """A sūtra, or a vārttika under the number of its sūtra. All prose and `text` are in IAST."""

    number: str
    text: str
    gloss: str
    illustration: str
    """As "iti + ādi → ity ādi"."""
    name: str = ""
    optional: bool = False
    condition: Condition | None = None
    """What must hold for the rule to apply, though the letters do not show it."""
    varttika: bool = False
    vedic: bool = False
    """Whether it holds only in the Veda."""
    overrides: tuple[str, ...] = ()
    paper: int | None = None
    departure: str = ""
    """Where the paper's rule differs from this one."""

    @property
    def example(self) -> Example:
        words, result = from_iast(self.illustration).split(" → ")
        return Example(tuple(words.split(" + ")), result)

    @property
    def citation(self) -> str:
        return f"vārttika on {self.number}" if self.varttika else self.number

    def kinds(self, *, settled: bool = False) -> list[str]:
        """What sets it apart from an obligatory sūtra. A `settled` condition is left out."""
        facts = {
            "vārttika": self.varttika,
            "Vedic": self.vedic,
            "optional": self.optional,
            "hidden condition": self.condition and not settled,
        }
        return [kind for kind, holds in facts.items() if holds]

    @property
    def in_the_paper(self) -> str:
        if self.paper is None:
            return "The paper leaves it out."
        return f"Rule {self.paper}. {self.departure}".strip()

    def __repr__(self) -> str:
        return f"<{self.citation} {self.text}>"


class Words:
    """Words that a rule names: a pattern for the whole word, and samples to try as neighbours."""

    def __init__(self, samples: str, pattern: str = "", *, what: str = "") -> None:
        self.samples = tuple(samples.split())
        self.pattern = pattern or "|".join(self.samples)
        self.what = what

    @cached_property
    def _regex(self) -> re.Pattern[str]:
        return re.compile(self.pattern)

    def __contains__(self, word: str) -> bool:
        return self._regex.fullmatch(word) is not None


Action = Callable[[Junction], Change | tuple[Change, ...] | None]
_A = TypeVar("_A", bound=Action)


@dataclass(frozen=True, eq=False, slots=True)
class Rule:
    """A sūtra at one place in the order. `action` is called only if the four filters pass."""

    sutra: Sutra
    action: Action
    final: LetterClass | None = None
    initial: LetterClass | None = None
    left: Words | None = None
    right: Words | None = None
    usage: Usage = Usage.OCCASIONAL
    why: str = ""
    """What else the action tests, in words."""
    after_merger: bool = False
    """Whether the rule still applies when two vowels have merged and left no word end."""


class Scope(TypedDict, total=False):
    final: LetterClass
    initial: LetterClass
    left: Words
    right: Words
    usage: Usage
    why: str
    after_merger: bool


class Chapter:
    """Rules in the order in which they are declared, which is the order in which they apply."""

    def __init__(self) -> None:
        self.rules: list[Rule] = []

    def __call__(self, sutra: Sutra, **scope: Unpack[Scope]) -> Callable[[_A], _A]:
        def declare(action: _A) -> _A:
            if sutra.vedic:
                scope.setdefault("usage", Usage.VEDIC)
            self.rules.append(Rule(sutra, action, **scope))
            return action

        return declare
