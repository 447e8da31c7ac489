"""What the lexicon knows of one word, without any context."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.lines import Lines, cut_lines, habits_row
from sandhi_core.analysis.model import Model, load_model
from sandhi_core.analysis.readings import list_readings
from sandhi_core.analysis.walk import add_attested, add_inflected
from sandhi_core.analysis.word_ends import FINALS, final_of
from sandhi_core.analysis.workspace import READINGS, WORDS, Workspace, new_workspace
from sandhi_core.corpus.segments import LONGEST_SEGMENT
from sandhi_core.corpus.symbols import CODE_COUNT, EDGE, EDGE_LETTER, PADDING, encode
from sandhi_core.grammar import Tag, Word
from sandhi_core.kernels import kernel, signed
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.words import COUNTED_WORDS, REGISTERS

# A form that the tables give, but that is expected less than this, is no ground for anything.
_FAR_FETCHED = 0.04 / COUNTED_WORDS
_ANY_TEXT = habits_row((0, 0, 0), [1 / len(REGISTERS)] * len(REGISTERS), hybrid_share=1e-6)
_HOWEVER_RARE = 1e100
_FIRST_COLUMN = 2  # after the line's edge and the word's initial


class FormReading(NamedTuple):
    lemma: Lemma
    tag: Tag
    frequency: float  # its share of running words, in the mean of the registers
    is_attested: bool


@lru_cache(maxsize=4096)
def all_readings(form: str) -> tuple[FormReading, ...]:
    """The commonest first, down to the most far-fetched. The form is as at a pause."""
    if not 0 < len(form) <= LONGEST_SEGMENT:
        return ()
    model, work, final = load_model(), new_workspace(), final_of(form)
    symbols = encode(EDGE_LETTER * PADDING + form + EDGE_LETTER * PADDING).copy()
    symbols[: PADDING + 1] |= EDGE
    symbols[-PADDING:] |= EDGE
    span = np.array([[PADDING], [PADDING + len(form)]])
    lines = cut_lines(symbols, span[0], span[1], np.array([_ANY_TEXT]))
    _look_up(model, lines, 1 + len(form) - len(FINALS[final].letters), final, work)
    found = [
        FormReading(
            model.lemmas.lemma(row["lemma"]),
            model.vocabulary.tags.tag(row["tag"]),
            float(row["frequency"]),
            not row["is_inflected"],
        )
        for row in work.readings[: work.sizes[READINGS]]
    ]
    return tuple(sorted(found, key=lambda reading: -reading.frequency))


def is_known(form: str) -> bool:
    return bool(_plausible(form))


def is_attested(form: str) -> bool:
    return any(reading.is_attested for reading in _plausible(form))


def frequency(form: str) -> float:
    return sum(reading.frequency for reading in _plausible(form))


def lemma_frequencies(form: str) -> Counter[Lemma]:
    """The lemmas that it may be a form of."""
    found = Counter[Lemma]()
    for reading in _plausible(form):
        found[reading.lemma] += reading.frequency  # type: ignore[assignment]
    return found


def readings_of(form: str) -> list[Word]:
    """A word's analyses for the grammar, the commonest first."""
    return [Word(form, r.lemma.name, r.tag) for r in _plausible(at_a_pause(form))]


def _plausible(form: str) -> list[FormReading]:
    found = [r for r in all_readings(form) if r.is_attested or r.frequency >= _FAR_FETCHED]
    return found or (_plausible(form[:-1] + "r") if form.endswith("aH") else [])


@kernel
def _look_up(model: Model, lines: Lines, stop: int, final: int, work: Workspace) -> int:
    """List the readings of a line that is one word, whose final stands at the column `stop`."""
    for column in range(stop + 1):
        work.columns[column]["step"] = column < stop
        work.columns[column]["finals"] = signed(column == stop) << final
        work.columns[column]["prospect"] = 1.0
    start = _FIRST_COLUMN * CODE_COUNT + signed(lines.codes[1])
    add_attested(model, lines, 0, start, work)
    add_inflected(model, lines, 0, start, _HOWEVER_RARE, work)
    for number in range(work.sizes[WORDS]):
        if work.words[number]["crossing"] == 1:  # and so no letter was taken for another
            list_readings(model, lines, 0, work.words[number], work)
    return 0
