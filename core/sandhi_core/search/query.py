"""What the user typed, read as a query: words, phrases, wildcards, alternatives, proximity."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, NamedTuple

from sandhi_core.corpus.symbols import PRINTS_RETROFLEX_FOR_L
from sandhi_core.errors import SandhiError
from sandhi_core.grammar.letters import SOUNDS
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.tables import read_table
from sandhi_core.search.matching.loose import Piece, by_ear
from sandhi_core.search.meanings import lemmas_of, meaning_of
from sandhi_core.search.modes import (
    ExactMode,
    Mode,
    PassageMode,
    SearchKind,
    StemMode,
    WordClass,
    WordMode,
    mode_from_flags,
)
from sandhi_core.search.pasted import read_passage, without_labels
from sandhi_core.search.patterns import Pattern, PatternError
from sandhi_core.texts import MOST_QUERY_LETTERS, NotSanskritError, Scheme, read_query, render
from sandhi_core.texts.query import Reading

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
_AROUND_A_QUOTATION = " \t\r\n\u00a0।॥/√"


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
    lemmas: tuple[Lemma, ...] = ()  # for a stem
    as_typed: bool = False  # sandhi is not to change a wildcard's open side
    is_implied: bool = False  # it is what was typed, beside the term that it was taken for

    def written(self, scheme: Scheme) -> str:
        if self.lemmas:
            return ", ".join(cited(lemma, scheme) for lemma in self.lemmas)
        return "*" * self.open_start + render(" ".join(self.words), scheme) + "*" * self.open_end


class Rival(NamedTuple):
    """Another reading of a query, and how to ask for it."""

    term: Term
    text: str
    mode: Mode


@dataclass(frozen=True, slots=True)
class Query:
    text: str
    mode: Mode = field(compare=False)
    scheme: Scheme  # in which the text was read
    terms: tuple[Term, ...]  # any of them is a hit,
    near: tuple[Term, ...] = ()  # if any of these stands near it:
    within: int | None = None  # so many syllables away at most, or else in the same verse
    rivals: tuple[Rival, ...] = field(default=(), compare=False)

    @property
    def kind(self) -> SearchKind:
        return self.mode.kind

    @staticmethod
    def of(text: str, mode: Mode) -> "Query":
        """Read a query in any script, or raise `QueryError`. `SYNTAX` lists what it may hold."""
        match mode:
            case WordMode() | StemMode():
                return _parse_terms(text, mode)
            case PassageMode():
                return _parse_passage(text, mode)
            case ExactMode():
                return _parse_exact(text, mode)

    @property
    def is_loose(self) -> bool:
        return isinstance(self.mode, WordMode | StemMode) and self.mode.loose

    def reading(self, scheme: Scheme) -> str:
        """The query as it was understood, to show to the user."""
        if self.kind is SearchKind.EXACT:
            return self.text
        sides = [
            " | ".join(term.written(scheme) for term in terms if not term.is_implied)
            for terms in (self.terms, self.near)
            if terms
        ]
        return f" &{'' if self.within is None else self.within} ".join(sides)


def cited(lemma: Lemma, scheme: Scheme) -> str:
    return "√" * lemma.is_verb + render(lemma.name, scheme)


def parse_query(text: str, **flags: Any) -> Query:
    """`Query.of`, for a mode that is named by its flags."""
    return Query.of(text, mode_from_flags(**flags))


def _parse_terms(text: str, mode: WordMode | StemMode) -> Query:
    if not text.strip():
        raise QueryError("Type a Sanskrit word, such as arjunaḥ, arjunaH or अर्जुनः.")
    bare = without_labels(text, mode.as_typed)
    if isinstance(mode, StemMode) and bare.lstrip().startswith("√") and not mode.as_typed:
        mode = replace(mode, word_class=mode.word_class or WordClass.VERB)
    signs = list(_NEAR.finditer(bare))
    if len(signs) > 1:
        raise QueryError("Only two things can be near each other: use & once.", signs[1].start())
    reader = _TermReader(bare, mode)
    if signs:
        terms, near = reader.terms(0, signs[0].start()), reader.terms(signs[0].end(), len(bare))
        distance = signs[0][1] or signs[0][2]
    else:
        terms, near, distance = reader.terms(0, len(bare)), [], ""
    letters = sum(len(word) for term in terms + near for word in term.words)
    if letters > MOST_QUERY_LETTERS:
        raise QueryError(f"The query has {letters} letters, and the limit is {MOST_QUERY_LETTERS}.")
    is_single = len(terms + near) == 1
    if isinstance(mode, WordMode):
        if not set(mode.stands_for) <= SOUNDS | {" "}:
            raise QueryError(f"“{mode.stands_for}” is no word that a query can stand for.")
        if not is_single:
            mode = replace(mode, stands_for="")
    meant, others = ([m for term in side for m in _meant(term, mode)] for side in (terms, near))
    rivals = tuple(_rivals(terms[0], meant[0], text, mode)) if is_single else ()
    within = int(distance) if distance else None
    return Query(text, mode, reader.guessed, tuple(meant), tuple(others), within, rivals)


def _parse_exact(text: str, mode: ExactMode) -> Query:
    if not text:
        raise QueryError("Type the characters to find.")
    try:
        Pattern(text, is_regex=mode.regex)
    except PatternError as error:
        raise QueryError(str(error), error.position) from None
    return Query(text, mode, Scheme.IAST, ())


def _parse_passage(text: str, mode: PassageMode) -> Query:
    try:
        reading = read_passage(text, mode.scheme)
    except NotSanskritError as error:
        raise QueryError(str(error), error.position) from None
    term = Term(tuple(_sounds_of(reading).split()))
    return Query(text, mode, reading.scheme, (term,))


def _sounds_of(reading: Reading) -> str:
    is_southern = reading.scheme in PRINTS_RETROFLEX_FOR_L
    return reading.slp1.replace("L", "l") if is_southern else reading.slp1


def _meant(typed: Term, mode: WordMode | StemMode) -> list[Term]:
    """The terms to search for, for one that was typed."""
    if isinstance(mode, StemMode):
        if mode.loose:
            return [Term((name,), lemmas=_lemmas(name, mode)) for name in _heard_stems(typed)]
        return [replace(typed, lemmas=_lemmas(typed.words[0], mode))]
    if mode.as_typed or mode.loose or typed.open_start or typed.open_end:
        return [replace(typed, as_typed=mode.as_typed and (typed.open_start or typed.open_end))]
    words = tuple(mode.stands_for.split()) or meaning_of(typed.words).words
    if words == typed.words:
        return [typed]
    return [Term(words), replace(typed, is_implied=True)]


def _lemmas(name: str, mode: StemMode) -> tuple[Lemma, ...]:
    lemmas, wanted = lemmas_of(name)[0], mode.word_class
    fitting = [
        lemma for lemma in lemmas if not wanted or lemma.is_verb == (wanted is WordClass.VERB)
    ]
    if not fitting and wanted is WordClass.VERB:
        raise QueryError(f"The lexicon has no verb {render(name, Scheme.IAST)}.")
    return tuple(fitting) or (Lemma(name),)


def _rivals(typed: Term, meant: Term, text: str, mode: WordMode | StemMode) -> Iterator[Rival]:
    if mode.loose or typed.open_start or typed.open_end or len(typed.words) > 1:
        return
    if isinstance(mode, StemMode):
        taken, others = lemmas_of(typed.words[0])
        if len(taken) > len(meant.lemmas):
            yield Rival(replace(meant, lemmas=tuple(taken)), text, replace(mode, word_class=None))
        for lemma in (*taken, *others):
            if meant.lemmas != (lemma,):
                word_class = WordClass.VERB if lemma.is_verb else WordClass.NOUN
                own = replace(mode, word_class=word_class)
                if lemma not in taken:
                    text, own = render(lemma.name, Scheme.IAST), replace(own, scheme=Scheme.IAST)
                yield Rival(Term((lemma.name,), lemmas=(lemma,)), text, own)
        return
    meaning = meaning_of(typed.words)
    for word in (*meaning.words, *meaning.rivals):
        if (word,) != meant.words and at_a_pause(word) != at_a_pause(typed.words[0]):
            yield Rival(Term((word,)), text, replace(mode, as_typed=False, stands_for=word))
    if at_a_pause(meant.words[-1]) != at_a_pause(typed.words[0]):
        yield Rival(typed, text, replace(mode, as_typed=True, stands_for=""))


class _TermReader:
    def __init__(self, text: str, mode: WordMode | StemMode) -> None:
        self._text = text
        self._scheme, self._loose = mode.scheme, mode.loose
        self._stem = isinstance(mode, StemMode)
        self.guessed = mode.scheme or Scheme.IAST

    def terms(self, start: int, stop: int) -> list[Term]:
        parts = _ALTERNATIVE.finditer(self._text[start:stop])
        terms = [self._term(part[0], start + part.start()) for part in parts]
        if self.guessed in (Scheme.BENGALI, Scheme.ORIYA) and not self._loose:
            return [variant for term in terms for variant in _with_b_or_v(term)]
        return terms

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
                words = [re.sub("^'+", "a", word) for word in _sounds_of(reading).split()]
                return tuple(word.rstrip("'") for word in words), ()
            spelled = render(reading.slp1, Scheme.IAST)
        heard = tuple(filter(None, (tuple(by_ear(word)) for word in spelled.split())))
        return tuple("".join(piece[0] for piece in word) for word in heard), heard


def _heard_stems(term: Term) -> list[str]:
    """A paradigm needs an exact stem: the common ones that fit, or else the likeliest."""
    fits = re.compile("".join(f"(?:{'|'.join(piece)})" for piece in term.heard[0])).fullmatch
    return [name for name, _ in read_table("common-lemmas") if fits(name)] or [term.words[0]]


def _with_b_or_v(term: Term) -> Iterator[Term]:
    """Bengali and Oriya print one letter for both, and texts in other scripts have either."""
    first, *rest = " ".join(term.words).split("b", _MOST_DOUBTFUL_LETTERS)
    for letters in product("bv", repeat=len(rest)):
        spelled = first + "".join(letter + part for letter, part in zip(letters, rest, strict=True))
        yield replace(term, words=tuple(spelled.split()))
