"""The inside of a hit: the junctions of a phrase, and letters that change within a word."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from sandhi_core.grammar.engine import Outcome, derive, stopped_short
from sandhi_core.grammar.explain.notes import PARTLY_APPLIED, UNAPPLIED, Note, differences, distance
from sandhi_core.grammar.junction import Mark
from sandhi_core.grammar.orthography import plain, spelling_key
from sandhi_core.grammar.rules import natva
from sandhi_core.grammar.rules.inside import OBLIGATORY
from sandhi_core.grammar.rules.nasals import marks_after
from sandhi_core.grammar.steps import PLUS, Step, narrate, separator
from sandhi_core.grammar.within import Choice, choices, choices_of, respell
from sandhi_core.grammar.words import PRONOUNS_AS_PRINTED

_BEAM = 6
_PARTIAL_COST = 20  # dearer than any option that editions print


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
        starts = [(phrase, word) for phrase in beam]
        if pronoun := PRONOUNS_AS_PRINTED.get(word):
            starts[:0] = ((phrase._replace(last=phrase.last + "H"), pronoun) for phrase in beam)
        longer = [step for start in starts for step in _extended(*start, next_word, rest)]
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
    marks = Mark.ANY_MEMBER | marks_after(phrase.head)
    for outcome, notes in _with_partial(derive(word, next_word, left=phrase.last, marks=marks)):
        j = outcome.junction
        read = (outcome.moves[0].at if outcome.moves else j).final
        head, last = ("", j.left + j.right) if j.shared else (j.left + separator(j), j.right)
        yield Phrase(
            phrase.head + head,
            last,
            phrase.steps + tuple(narrate(move).framed(phrase.head, tail) for move in outcome.moves),
            tuple(dict.fromkeys(phrase.notes + notes)),
            (*phrase.start, word[:-1] + read if phrase.last[-1] == word[-1] else word),
            phrase.cost + outcome.cost,
        )
    notes = tuple(dict.fromkeys([*phrase.notes, UNAPPLIED]))
    head = f"{phrase.head}{phrase.last} "
    yield Phrase(head, next_word, phrase.steps, notes, (*phrase.start, word), phrase.cost + 2)


def _with_partial(outcomes: list[Outcome]) -> Iterator[tuple[Outcome, tuple[Note, ...]]]:
    """The derivations, and then each stopped part-way, as in "ko api"."""
    yield from ((outcome, ()) for outcome in outcomes)
    for outcome in outcomes:
        for stopped in stopped_short(outcome):
            yield stopped._replace(cost=stopped.cost + _PARTIAL_COST), (PARTLY_APPLIED,)


@lru_cache(maxsize=4096)
def inner_changes(
    word: str, derived: str, written: str, before: str, following: str
) -> tuple[tuple[Step, ...], tuple[Note, ...]]:
    """The steps that bring the derived letters closer to the text, and notes on what is left."""
    steps: list[Step] = []
    while derived != written:
        gap = distance(derived, written)
        candidates = (*_retroflexions(word, derived, before), *_respellings(derived, following))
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


def _retroflexions(word: str, text: str, before: str) -> Iterator[tuple[Step, ...]]:
    for at, letter in enumerate(text[:-1]):
        if letter != "n" or not natva.reaches_end(before + text[:at]):
            continue
        if not (new := natva.retroflexed_start(text[at:])):
            continue
        if natva.reaches_end(text[:at]):
            sutra, condition = natva.RASABHYAM, "the n and its cause count as one word"
        else:
            prefixed = before.endswith(natva.PREFIXES_WITH_R.samples)
            sutra = natva.particular_sutra(word, after_prefix=prefixed) or natva.PURVAPADAT
            condition = sutra.condition or ""
        span = at, at + len(new)
        after = text[:at] + new + text[span[1] :]
        yield (Step(sutra, text, after, span, span, natva.TRIGGER, condition, text),)
