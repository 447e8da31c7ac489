"""The inside of a hit: the junctions of a phrase, and letters that change within a word."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.grammar.engine import derive
from sandhi_core.grammar.junction import Mark
from sandhi_core.grammar.rules import retroflexion
from sandhi_core.grammar.rules.inside import OBLIGATORY
from sandhi_core.grammar.spelling import (
    UNAPPLIED,
    Note,
    differences,
    distance,
    plain,
    spelling_key,
)
from sandhi_core.grammar.steps import PLUS, Step, narrate, separator
from sandhi_core.grammar.within import Choice, choices, choices_of, respell

_BEAM = 4


class Phrase(NamedTuple):
    """The words joined so far. `head` is finished, and `last` meets the next word."""

    head: str
    last: str
    steps: tuple[Step, ...] = ()
    notes: tuple[Note, ...] = ()
    start: tuple[str, ...] = ()
    """The words before `last`, each with its final as it was read."""
    cost: int = 0

    @property
    def sounds(self) -> str:
        return plain(self.head + self.last)


@lru_cache(maxsize=1024)
def join_as_written(words: tuple[str, ...], written: str) -> Phrase:
    """The way through the phrase's junctions that comes closest to the text."""
    beam = [Phrase("", words[0])]
    for index, (word, next_word) in enumerate(pairwise(words)):
        rest = words[index + 2 :]
        longer = [step for phrase in beam for step in _extended(phrase, word, next_word, rest)]
        beam = sorted(longer, key=lambda phrase: _misfit(phrase, rest, written))[:_BEAM]
    return beam[0]


def _misfit(phrase: Phrase, rest: tuple[str, ...], written: str) -> tuple[int, int, int]:
    sounds = phrase.sounds + "".join(rest)
    return (
        distance(spelling_key(sounds), spelling_key(written)),
        distance(sounds, written),
        phrase.cost,
    )


def _extended(phrase: Phrase, word: str, next_word: str, rest: tuple[str, ...]) -> Iterator[Phrase]:
    tail = "".join(PLUS + later for later in rest)
    for outcome in derive(word, next_word, left=phrase.last, marks=Mark.ANY_MEMBER):
        j = outcome.junction
        read = (outcome.moves[0].at if outcome.moves else j).final
        head, last = ("", j.left + j.right) if j.shared else (j.left + separator(j), j.right)
        yield Phrase(
            phrase.head + head,
            last,
            phrase.steps + tuple(narrate(move).framed(phrase.head, tail) for move in outcome.moves),
            phrase.notes,
            (*phrase.start, word[:-1] + read if phrase.last[-1] == word[-1] else word),
            phrase.cost + outcome.cost,
        )
    notes = tuple(dict.fromkeys([*phrase.notes, UNAPPLIED]))
    head = f"{phrase.head}{phrase.last} "
    yield Phrase(head, next_word, phrase.steps, notes, (*phrase.start, word), phrase.cost + 2)


@lru_cache(maxsize=4096)
def inner_changes(
    derived: str, written: str, before: str, following: str
) -> tuple[tuple[Step, ...], tuple[Note, ...]]:
    """The steps that bring the derived letters closer to the text, and notes on what is left."""
    steps: list[Step] = []
    while derived != written:
        gap = distance(derived, written)
        candidates = (*_retroflexions(derived, before), *_respellings(derived, following))
        closer = next((c for c in candidates if distance(c[-1].after, written) < gap), None)
        if closer is None:
            break
        steps += closer
        derived = closer[-1].after
    return tuple(steps), differences(derived, written)


def _respellings(text: str, following: str) -> Iterator[tuple[Step, ...]]:
    padded = text + following
    options: list[Choice] = [*choices_of(padded, OBLIGATORY), *choices(padded, rare=True)]
    for choice in options:
        at = choice.position
        # cch for ch, and ttv for tv, are habits of editions rather than 8.4.47.
        habit = len(choice.sounds) == 2 and (padded[at] == "C" or padded.startswith("tv", at))
        if at < len(text) - (len(choice.sounds) == 1) and not habit:
            yield tuple(step.cropped(0, len(following)) for step in respell(padded, [choice])[1])


def _retroflexions(text: str, before: str) -> Iterator[tuple[Step, ...]]:
    for at, letter in enumerate(text[:-1]):
        if letter != "n" or not retroflexion.reaches_end(before + text[:at]):
            continue
        if not (new := retroflexion.retroflexed_start(text[at:])):
            continue
        if retroflexion.reaches_end(text[:at]):
            sutra, condition = retroflexion.RASABHYAM, "the n and its cause count as one word"
        else:
            prefixed = (
                before.endswith(retroflexion.PREFIXES_WITH_R.samples)
                and text in retroflexion.N_ROOTS
            )
            sutra = retroflexion.UPASARGAD if prefixed else retroflexion.PURVAPADAT
            condition = sutra.condition or ""
        span = at, at + len(new)
        after = text[:at] + new + text[span[1] :]
        yield (Step(sutra, text, after, span, span, retroflexion.TRIGGER, condition, text),)
