"""What the user typed, read as a query: words, phrases, wildcards, alternatives, proximity."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from sandhi_core.errors import SandhiError
from sandhi_core.index.symbols import PRINTS_RETROFLEX_FOR_L
from sandhi_core.lexicon import lemmas
from sandhi_core.search.matching.loose import Piece, by_ear
from sandhi_core.texts import MOST_QUERY_LETTERS, NotSanskritError, Scheme, read_query, render

SYNTAX = (
    ("rāmaḥ", "a word, in all its sandhi forms"),
    ("tat tvam asi", "a phrase, with or without sandhi between its words"),
    ("dharma*   *tvam", "any letters at the end, or at the start"),
    ("agniḥ | vahniḥ", "either word"),
    ("rāmaḥ & sītā", "both in one verse"),
    ("rāmaḥ &8 sītā", "both, at most 8 syllables apart"),
)
_MOST_DOUBTFUL_LETTERS = 4
_NEAR = re.compile(r"&(\d{0,6})|(?<!\S)~(\d{0,6})(?!\S)")
_ALTERNATIVE = re.compile(r"(?:^|(?<=\|))[^|]*")
_AROUND_A_QUOTATION = " \t\r\n\u00a0।॥/"


class QueryError(SandhiError):
    """A query that cannot be searched. `position` is the index of the mistake in its text."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


@dataclass(frozen=True, slots=True)
class Term:
    """A word or a phrase."""

    words: tuple[str, ...]  # SLP1
    open_start: bool = False
    open_end: bool = False
    heard: tuple[tuple[Piece, ...], ...] = ()  # for a loose search, what each word may be

    def __str__(self) -> str:
        return "*" * self.open_start + " ".join(self.words) + "*" * self.open_end


@dataclass(frozen=True, slots=True)
class Query:
    text: str
    scheme: Scheme  # in which the text was read
    terms: tuple[Term, ...]  # any of them is a hit,
    near: tuple[Term, ...] = ()  # if any of these stands near it:
    within: int | None = None  # so many syllables away at most, or else in the same verse
    stem: bool = False
    loose: bool = False

    def reading(self, scheme: Scheme) -> str:
        """The query as it was understood, to show to the user."""
        sides = [
            " | ".join(render(str(term), scheme) for term in terms)
            for terms in (self.terms, self.near)
            if terms
        ]
        return f" &{'' if self.within is None else self.within} ".join(sides)


def parse_query(
    text: str, *, scheme: Scheme | None = None, stem: bool = False, loose: bool = False
) -> Query:
    """Read a query in any script, or raise `QueryError`. `SYNTAX` lists what it may hold."""
    if not text.strip():
        raise QueryError("Type a Sanskrit word, such as arjunaḥ, arjunaH or अर्जुनः.")
    signs = list(_NEAR.finditer(text))
    if len(signs) > 1:
        raise QueryError("Only two things can be near each other: use & once.", signs[1].start())
    reader = _TermReader(text, scheme, stem, loose)
    if signs:
        terms, near = reader.terms(0, signs[0].start()), reader.terms(signs[0].end(), len(text))
        distance = signs[0][1] or signs[0][2]
    else:
        terms, near, distance = reader.terms(0, len(text)), (), ""
    letters = sum(len(word) for term in terms + near for word in term.words)
    if letters > MOST_QUERY_LETTERS:
        raise QueryError(f"The query has {letters} letters, and the limit is {MOST_QUERY_LETTERS}.")
    within = int(distance) if distance else None
    return Query(text, reader.guessed, terms, near, within, stem, loose)


class _TermReader:
    def __init__(self, text: str, scheme: Scheme | None, stem: bool, loose: bool) -> None:
        # A daṇḍa copied with the end of a line is no call for an alternative.
        self._text = re.sub(r"\|\|?\s*$", "", text) if text.rstrip().endswith("||") else text
        self._scheme, self._stem, self._loose = scheme, stem, loose
        self.guessed = scheme or Scheme.IAST

    def terms(self, start: int, stop: int) -> tuple[Term, ...]:
        parts = _ALTERNATIVE.finditer(self._text[start:stop])
        terms = [self._term(part[0], start + part.start()) for part in parts]
        if self._stem and self._loose:
            return tuple(stem for term in terms for stem in _stems_that_sound_like(term))
        if self.guessed in (Scheme.BENGALI, Scheme.ORIYA) and not self._loose:
            return tuple(variant for term in terms for variant in _with_b_or_v(term))
        return tuple(terms)

    def _term(self, typed: str, position: int) -> Term:
        position += len(typed) - len(typed.lstrip(_AROUND_A_QUOTATION))
        typed = typed.strip(_AROUND_A_QUOTATION)
        open_start, open_end = typed.startswith("*"), typed.endswith("*")
        position += len(typed) - len(typed.lstrip("*"))
        letters = typed.strip("*")
        if "*" in letters:
            message = "* stands for any letters at the start or the end of a word, not inside it."
            raise QueryError(message, position + letters.index("*"))
        if not letters.strip():
            raise QueryError("A word is missing here.", min(position, len(self._text) - 1))
        words, heard = self._words(letters, position)
        if not words:
            raise QueryError(f"“{letters}” has no Sanskrit letters.", position)
        if self._stem and (len(words) > 1 or open_start or open_end):
            raise QueryError("A stem search takes one stem or root, such as rāma or gam.", position)
        return Term(words, open_start, open_end, heard)

    def _words(
        self, letters: str, position: int
    ) -> tuple[tuple[str, ...], tuple[tuple[Piece, ...], ...]]:
        if self._loose and self._scheme is None and re.fullmatch(r"[A-Za-z\s-]+", letters):
            spelled = letters
        else:
            try:
                reading = read_query(letters, self._scheme)
            except NotSanskritError as error:
                raise QueryError(str(error), position + error.position) from None
            self.guessed = reading.scheme
            if not self._loose:
                is_southern = reading.scheme in PRINTS_RETROFLEX_FOR_L
                sounds = reading.slp1.replace("L", "l") if is_southern else reading.slp1
                words = [re.sub("^'+", "a", word) for word in sounds.split()]
                return tuple(word.rstrip("'") for word in words), ()
            spelled = render(reading.slp1, Scheme.IAST)
        heard = tuple(filter(None, (tuple(by_ear(word)) for word in spelled.split())))
        return tuple("".join(piece[0] for piece in word) for word in heard), heard


def _stems_that_sound_like(term: Term) -> list[Term]:
    """A paradigm needs an exact stem: those of the lexicon that fit, or else the likeliest."""
    fits = re.compile("".join(f"(?:{'|'.join(piece)})" for piece in term.heard[0])).fullmatch
    return [Term((lemma,)) for lemma in lemmas() if fits(lemma)] or [Term(term.words)]


def _with_b_or_v(term: Term) -> Iterator[Term]:
    """Bengali and Oriya print one letter for both, and texts in other scripts have either."""
    first, *rest = " ".join(term.words).split("b", _MOST_DOUBTFUL_LETTERS)
    for letters in product("bv", repeat=len(rest)):
        spelled = first + "".join(letter + part for letter, part in zip(letters, rest, strict=True))
        yield replace(term, words=tuple(spelled.split()))
