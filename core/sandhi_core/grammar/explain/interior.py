"""The inside of a hit: the junctions of a phrase, and letters that change within a word."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, pairwise
from typing import NamedTuple

from sandhi_core.grammar.engine import Outcome, derive, stopped_short
from sandhi_core.grammar.explain.beside import Beside
from sandhi_core.grammar.explain.notes import (
    APART,
    PARTLY_APPLIED,
    UNAPPLIED,
    Note,
    differences,
)
from sandhi_core.grammar.finals import before_sandhi, pronoun_in_full
from sandhi_core.grammar.junction import RARE_COST, VEDIC_COST, Mark
from sandhi_core.grammar.orthography import plain, spelling_key
from sandhi_core.grammar.rules import natva
from sandhi_core.grammar.rules.inside import CHATVA, OBLIGATORY
from sandhi_core.grammar.rules.nasals import marks_after
from sandhi_core.grammar.splices import distance, with_both_edges
from sandhi_core.grammar.steps import PLUS, Step, narrate, separator
from sandhi_core.grammar.sutra import Sutra
from sandhi_core.grammar.tags import Word
from sandhi_core.grammar.within import Choice, choices, choices_of, long_reduplications, respell

_BEAM = 6
# On the scale of `Usage`. Unapplied sandhi is dearer than a dual, and cheaper than 6.1.127.
_UNAPPLIED_COST, _PARTIAL_COST = 3, 20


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
def join_as_written(words: tuple[Word, ...], written: str, vedic: bool) -> Phrase:
    """The way through the phrase's junctions that comes closest to the text."""
    beam = [Phrase("", words[0].form)]
    for index, (word, next_word) in enumerate(pairwise(words)):
        rest = tuple(later.form for later in words[index + 2 :])
        starts = [(phrase, word) for phrase in beam]
        original = before_sandhi(word) or pronoun_in_full(word, before_a_space=True)
        if original != word:
            starts[:0] = (_restored(phrase, word, original) for phrase in beam)
        longer = [step for start in starts for step in _extended(*start, next_word, rest, vedic)]
        beam = sorted(longer, key=lambda phrase: _misfit(phrase, rest, written))[:_BEAM]
    return beam[0]


def _restored(phrase: Phrase, word: Word, original: Word) -> tuple[Phrase, Word]:
    """The same, with the original of a word that was typed as it stands in a text."""
    last = with_both_edges(phrase.last, ("", ""), (word.form, original.form)) or phrase.last
    return phrase._replace(last=last), original


def _misfit(phrase: Phrase, rest: tuple[str, ...], written: str) -> tuple[int, int, int]:
    sounds = phrase.sounds + "".join(rest)
    return (
        distance(spelling_key(sounds), spelling_key(written)),
        distance(sounds, written),
        phrase.cost,
    )


def _extended(
    phrase: Phrase, word: Word, next_word: Word, rest: tuple[str, ...], vedic: bool
) -> Iterator[Phrase]:
    tail = "".join(PLUS + later for later in rest)
    marks = Mark.ANY_MEMBER | marks_after(phrase.head)
    outcomes = derive(word, next_word, left=phrase.last, marks=marks)
    for outcome, notes in _with_partial(outcomes):
        j = outcome.junction
        head, last = ("", j.left + j.right) if j.shared else (j.left + separator(j), j.right)
        # Where Vedic sandhi is the habit, it ranks next after the usual derivations.
        cost = sum(divmod(outcome.cost, VEDIC_COST)) if vedic else outcome.cost
        yield Phrase(
            phrase.head + head,
            last,
            phrase.steps + tuple(narrate(move).framed(phrase.head, tail) for move in outcome.moves),
            tuple(dict.fromkeys(phrase.notes + notes)),
            (*phrase.start, outcome.underlying(word.form)),
            phrase.cost + cost,
        )
    apart = phrase.last, next_word.form
    is_allowed = any(o.junction[:2] == apart and o.cost < RARE_COST for o in outcomes)
    notes = tuple(dict.fromkeys([*phrase.notes, APART if is_allowed else UNAPPLIED]))
    start = (*phrase.start, word.form)
    cost = phrase.cost + _UNAPPLIED_COST
    yield Phrase(f"{phrase.head}{phrase.last} ", next_word.form, phrase.steps, notes, start, cost)


def _with_partial(outcomes: list[Outcome]) -> Iterator[tuple[Outcome, tuple[Note, ...]]]:
    """The derivations, and then each stopped part-way, as in "ko api"."""
    yield from ((outcome, ()) for outcome in outcomes)
    for outcome in outcomes:
        for stopped in stopped_short(outcome) if outcome.cost < RARE_COST else ():
            yield stopped._replace(cost=stopped.cost + _PARTIAL_COST), (PARTLY_APPLIED,)


def inner_changes(
    word: Word, derived: str, written: str, to_left: Beside | None, following: str
) -> tuple[tuple[Step, ...], tuple[Note, ...]]:
    """The steps that bring the derived letters closer to the text, and notes on what is left."""
    steps: list[Step] = []
    while derived != written:
        gap = distance(derived, written)
        candidates = chain(_retroflexions(word, derived, to_left), _respellings(derived, following))
        closer = next((c for c in candidates if distance(c[-1].after, written) < gap), None)
        if closer is None:
            break
        steps += closer
        derived = closer[-1].after
    return tuple(steps), differences(derived, written)


def _respellings(text: str, following: str) -> Iterator[tuple[Step, ...]]:
    padded = text + following
    options: list[Choice] = [*choices_of(padded, OBLIGATORY), *choices(padded, rare=True)]
    options += [*long_reduplications(text), *choices_of(padded, [CHATVA])]
    for choice in options:
        at = choice.position
        # cch for ch, and ttv for tv, are habits of editions rather than 8.4.47.
        habit = len(choice.sounds) == 2 and (padded[at] == "C" or padded.startswith("tv", at))
        if at < len(text) - (len(choice.sounds) == 1) and not habit:
            yield tuple(step.cropped(0, len(following)) for step in respell(padded, [choice])[1])


def _retroflexions(word: Word, text: str, to_left: Beside | None) -> Iterator[tuple[Step, ...]]:
    before = to_left.sounds if to_left else ""
    neighbour = to_left.words[0] if to_left and to_left.words else None
    vedic = bool(to_left and to_left.vedic)
    for at, letter in enumerate(text[:-1]):
        if letter != "n" or not natva.reaches_end(before + text[:at]):
            continue
        if not (new := natva.retroflexed_start(text[at:])):
            continue
        condition: str | None
        if natva.reaches_end(text[:at]):
            sutra, condition = natva.RASABHYAM, "the n and its cause count as one word"
        else:
            sutra, condition = _across_members(word, neighbour, before, vedic)
        span = at, at + len(new)
        after = text[:at] + new + text[span[1] :]
        yield (Step(sutra, text, after, span, span, natva.TRIGGER, condition, condition and text),)


def _across_members(
    word: Word, neighbour: Word | None, before: str, vedic: bool
) -> tuple[Sutra, str | None]:
    """The sūtra by which the word before causes a ṇ, and its condition if that is still open."""
    prefixed = (
        neighbour.form in natva.PREFIXES_WITH_R
        if neighbour
        else before.endswith(natva.PREFIXES_WITH_R.samples)
    )
    general = natva.CHANDASY_RT if vedic and before.endswith("f") else natva.PURVAPADAT
    sutra = natva.particular_sutra(word.form, after_prefix=bool(prefixed)) or general
    condition = sutra.condition
    if condition is None or (neighbour and condition.test(neighbour, word)):
        return sutra, None
    return sutra, condition.text
