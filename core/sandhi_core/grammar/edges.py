"""How a word can begin and end in a text, found by running the sūtras against neighbours."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import product

from sandhi_core.grammar.engine import ALL_RULES, Outcome, derive, rule_mask
from sandhi_core.grammar.finals import VISARGA_FOR_R, VISARGA_FOR_R_OR_S
from sandhi_core.grammar.junction import SELDOM_COST, Mark
from sandhi_core.grammar.letters import NATVA_TRANSPARENT, PLUTA, VOWELS
from sandhi_core.grammar.neighbours import (
    FILLER,
    Neighbour,
    left_neighbours,
    named_left_neighbours,
    named_right_neighbours,
    right_neighbours,
)
from sandhi_core.grammar.rules import (
    NAMED_LEFT,
    NAMED_RIGHT,
    RULES,
    augment,
    natva,
    satva,
    sut,
    vedic_retroflexion,
)
from sandhi_core.grammar.splices import common_end, common_start
from sandhi_core.grammar.sutra import Words
from sandhi_core.grammar.words import (
    INDECLINABLES,
    check_word,
    syllables,
)


@dataclass(frozen=True, slots=True)
class Edge:
    """One way for a word to begin or end, beside one neighbour. Every field is SLP1.

    At an end the text reads `word[:len(word) - replaces] + own + context`, and at a start
    `context + own + word[replaces:]`.
    """

    replaces: int
    own: str
    """What a reader would highlight as part of this word."""
    context: str
    """The neighbour's letters as they then stand, as many as the rule needs."""
    neighbour: str
    """The neighbour's end or start before the join; empty for a pause."""
    shared: bool
    """Whether `own` holds a vowel that belongs to the neighbour too."""
    sutras: tuple[str, ...]
    rare: bool
    """Whether editions seldom print it."""
    condition: str | None
    cerebral: bool = False
    """Whether it needs r, ṣ, ṛ or ṝ further left, with nothing between that blocks ṇ."""
    vedic: bool = False
    """Whether it needs a sūtra that holds only in the Veda. Such an edge is also `rare`.

    A classical edge has the same letters and neighbour only if it has a condition: te agre is a
    dual, or Vedic.
    """


# ṇ depends on letters far from the junction, so `starts` adds it to the memoised edges.
START_RULES = ALL_RULES & ~rule_mask(lambda rule: rule in natva.rule.rules)
# A neighbour's new s, ṣ or ṇ is no different from one that it always had.
END_RULES = START_RULES & ~rule_mask(
    lambda rule: any(rule in part.rule.rules for part in (sut, satva, augment, vedic_retroflexion))
)


@lru_cache(maxsize=4096)
def ends(word: str) -> tuple[Edge, ...]:
    """Every way in which the word can end, the unchanged one included."""
    check_word(word)
    return _memoised_ends(end_representative(word))


@lru_cache(maxsize=4096)
def starts(word: str) -> tuple[Edge, ...]:
    """Every way in which the word can begin, the unchanged one included."""
    check_word(word)
    return with_retroflex_n(word, _memoised_starts(start_representative(word)))


def derive_ends(word: str) -> tuple[Edge, ...]:
    """`ends`, without the memo."""
    edges: list[Edge] = []
    finals = {word[-1]}
    for neighbour in right_neighbours():
        outcomes = derive(word, neighbour.word, marks=Mark.OPEN_START, rules=END_RULES)
        finals.update(move.at.final for outcome in outcomes for move in outcome.moves)
        edges += (
            _end_edge(word, neighbour, outcome)
            for outcome in outcomes
            # Pluti at a pause has the letters of a merged vowel, which needs no context.
            if neighbour.word or outcome.junction.final != PLUTA
        )
    general = {
        (e.replaces, e.own, e.context, e.vedic, e.shared or e.neighbour)
        for e in edges
        if e.neighbour
    }
    for neighbour in named_right_neighbours(word, finals):
        for outcome in derive(word, neighbour.word, rules=END_RULES):
            edge = _end_edge(word, neighbour, outcome)
            shorter = (edge.context[:length] for length in range(len(edge.context) + 1))
            # The ṣ ṭ of agniṣ ṭvā is news, though any ṭ gives those letters: here it is a t.
            initial = edge.shared or edge.neighbour[0]
            alike = product([edge.replaces], [edge.own], shorter, {False, edge.vedic}, [initial])
            if general.isdisjoint(alike):
                edges.append(edge)
    return _distinct(edges)


def derive_starts(word: str) -> tuple[Edge, ...]:
    """`starts`, without the memo and without ṇ."""
    edges = [Edge(0, "", "", "", False, (), False, None)]
    for neighbour in left_neighbours():
        outcomes = derive(neighbour.word, word, marks=Mark.ANY_MEMBER, rules=START_RULES)
        edges += (_start_edge(word, neighbour, outcome) for outcome in outcomes)
    for neighbour in named_left_neighbours(word):
        edges += (
            _start_edge(word, neighbour, outcome)
            for outcome in derive(neighbour.word, word, rules=START_RULES)
            if any(move.rule.left is not None for move in outcome.moves)
            # The prefix ā vanishes in e or o, and must not let such a word start anywhere.
            and outcome.junction.left + outcome.junction.right != word
        )
    return _distinct(edges)


_memoised_ends = lru_cache(maxsize=2048)(derive_ends)
_memoised_starts = lru_cache(maxsize=2048)(derive_starts)


def _distinct(edges: Iterable[Edge]) -> tuple[Edge, ...]:
    """One edge for each spelling and neighbour: the one that assumes least."""
    best: dict[tuple[int, str, str, str, bool], Edge] = {}
    for edge in edges:
        key = edge.replaces, edge.own, edge.context, edge.neighbour, edge.vedic
        known = best.setdefault(key, edge)
        if (edge.rare, bool(edge.condition)) < (known.rare, bool(known.condition)):
            best[key] = edge
    certain = {key[:-1] for key, edge in best.items() if not (edge.vedic or edge.condition)}
    return tuple(edge for key, edge in best.items() if not (edge.vedic and key[:-1] in certain))


def _edge(replaces: int, own: str, context: str, neighbour: Neighbour, outcome: Outcome) -> Edge:
    return Edge(
        replaces,
        own.replace(PLUTA, ""),
        context,
        neighbour.sounds,
        bool(outcome.junction.shared),
        outcome.sutras,
        outcome.cost >= SELDOM_COST,
        "; ".join(outcome.conditions) or None,
        vedic=outcome.is_vedic,
    )


def _end_edge(word: str, neighbour: Neighbour, outcome: Outcome) -> Edge:
    j = outcome.junction
    left, right = j.sides()
    kept = common_start(word[:-1] if j.shared else word, left[: len(left) - j.shared])
    context = neighbour.reliable(right[: len(right) - neighbour.filler], on_left=False)
    return _edge(len(word) - kept, left[kept:], context, neighbour, outcome)


def _start_edge(word: str, neighbour: Neighbour, outcome: Outcome) -> Edge:
    j = outcome.junction
    left, right = j.sides()
    left = left.replace(PLUTA, "")
    context = neighbour.reliable(left[neighbour.filler : len(left) - j.shared], on_left=True)
    if neighbour.filler and not j.shared:
        unchanged = common_start(neighbour.sounds, context)
        context = context[min(unchanged, len(context) - 1) :]
    kept = common_end(word, right)
    own = left[len(left) - j.shared :] + right[: len(right) - kept]
    return _edge(len(word) - kept, own, context, neighbour, outcome)


def with_retroflex_n(word: str, edges: tuple[Edge, ...]) -> tuple[Edge, ...]:
    """Add the starts in which the member before, or a new ṣ, turns an n of the word into ṇ."""
    if "n" not in word:
        return edges
    return _distinct([*edges, *_retroflexed(word, edges)])


def _retroflexed(word: str, edges: Iterable[Edge]) -> Iterator[Edge]:
    particular = natva.particular_sutra(word, after_prefix=True)
    sutras = (natva.PURVAPADAT, *([particular] if particular else []))
    numbers = tuple(sutra.number for sutra in sutras)
    condition = ", or ".join(sutra.condition.text for sutra in sutras if sutra.condition)
    for edge in edges:
        sounds = edge.own + word[edge.replaces :]
        if word[0] == "s" and sounds[0] == "z":
            if start := natva.retroflexed_start(sounds[1:]):
                yield _extended(edge, "z" + start, ("8.4.1",))
        elif _lets_through(edge) and (start := natva.retroflexed_start(sounds)):
            yield replace(_extended(edge, start, numbers), condition=condition, cerebral=True)


def _lets_through(edge: Edge) -> bool:
    """Whether a cause of ṇ in the neighbour could reach past the junction."""
    transparent = set(edge.context) <= NATVA_TRANSPARENT
    return (
        bool(edge.neighbour) and not edge.vedic and (transparent or natva.reaches_end(edge.context))
    )


def _extended(edge: Edge, own: str, sutras: tuple[str, ...]) -> Edge:
    longer = max(len(own) - len(edge.own), 0)
    own += edge.own[len(own) :]
    return replace(edge, replaces=edge.replaces + longer, own=own, sutras=edge.sutras + sutras)


def _any_of(lists: Iterable[Words | None]) -> re.Pattern[str]:
    patterns = dict.fromkeys(words.pattern for words in lists if words is not None)
    return re.compile("|".join(patterns))


@cache
def _named_as_first() -> re.Pattern[str]:
    others = (*NAMED_LEFT, INDECLINABLES, VISARGA_FOR_R, VISARGA_FOR_R_OR_S)
    return _any_of([*(rule.left for rule in RULES), *others])


@cache
def _named_as_second() -> re.Pattern[str]:
    rules = (rule for rule in RULES if rule not in natva.rule.rules)
    return _any_of([*(rule.right for rule in rules), *NAMED_RIGHT])


def end_representative(word: str) -> str:
    """A word that ends in the same ways: no rule looks further back than the last vowel."""
    last_vowel = max(map(word.rfind, VOWELS))
    if (
        last_vowel < 1
        or word[-1] in "ZV"
        or word.endswith("Ms")
        or _named_as_first().fullmatch(word)
    ):
        return word
    # 6.3.135 tells a word of two syllables in a from a longer one. The filler is one syllable.
    is_longer = word[-1] == "a" and syllables(word) != 2
    return FILLER * (1 + is_longer) + word[last_vowel:]


def start_representative(word: str) -> str:
    """A word that begins in the same ways: no rule looks beyond the second consonant."""
    if len(word) < 3 or _named_as_second().fullmatch(word):
        return word
    if word[0] in VOWELS:
        return word[: 2 if word.startswith(("av", "ay")) else 1] + FILLER  # for 6.1.115
    return word[0] + ("U" if word[1] in VOWELS else word[1]) + FILLER
