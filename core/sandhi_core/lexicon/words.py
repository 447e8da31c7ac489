"""The words that the counted corpus attests: `words.tsv`."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from sandhi_core.grammar import Tag
from sandhi_core.lexicon.forms import Lemma
from sandhi_core.lexicon.tables import rows_of
from sandhi_core.lexicon.tag_codes import tag_of

#: The kinds of text in which words are counted apart.
REGISTERS = ("epic", "classical", "science", "vedic-prose", "mantra")
COUNTED_WORDS = 4e6  # in all of them, roughly

_NASAL = re.compile("([NYRnmM](?=[kKgGcCjJwWqQtTdDpPbBnm]))")
_CLASS_NASAL = {
    stop: nasal
    for stops, nasal in zip(("kKgG", "cCjJ", "wWqQ", "tTdDn", "pPbBm"), "NYRnm", strict=True)
    for stop in stops
}
_MOST_NASALS = 4


class Attested(NamedTuple):
    form: str
    tag: Tag
    counts: tuple[int, ...]  # in each of `REGISTERS`


class Lexeme(NamedTuple):
    """A lemma as one part of speech."""

    lemma: Lemma
    part_of_speech: str
    forms: list[Attested]

    @property
    def occurrences(self) -> int:
        return sum(sum(form.counts) for form in self.forms)


def lexeme_in(row: list[str]) -> Lexeme:
    name, part_of_speech, *cells = row
    forms = [
        Attested(form, tag_of(code, part_of_speech), _counts(counts))
        for form, code, counts in map(str.split, cells)
    ]
    return Lexeme(Lemma(name, part_of_speech == "verb"), part_of_speech, forms)


@lru_cache(maxsize=1024)
def entries_of(lemma: Lemma) -> list[Lexeme]:
    """Under any spelling of its nasals: saṃbhū is listed as sambhū."""
    return [
        lexeme_in(row)
        for name in _nasal_spellings(lemma.name)
        for row in rows_of("words", name)
        if (row[1] == "verb") == lemma.is_verb
    ]


def occurrences_of(lemma: Lemma) -> int:
    return sum(entry.occurrences for entry in entries_of(lemma))


@lru_cache(maxsize=8192)
def _counts(cell: str) -> tuple[int, ...]:
    counts = [int(count or 0) for count in cell.split(",")]
    return (*counts, *[0] * (len(REGISTERS) - len(counts)))


def _nasal_spellings(name: str) -> Iterator[str]:
    parts = _NASAL.split(name, _MOST_NASALS)
    choices = [
        (part,) if n % 2 == 0 else dict.fromkeys((part, *_twin(part, parts[n + 1] or "m")))
        for n, part in enumerate(parts)
    ]
    return map("".join, product(*choices))


def _twin(nasal: str, following: str) -> str:
    own = _CLASS_NASAL.get(following[0], "")
    return own if nasal == "M" else "M" * (nasal == own)
