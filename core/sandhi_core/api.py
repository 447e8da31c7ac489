"""The public Python API, which docs/python.md describes. Import it from `sandhi_core`."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from os import PathLike
from pathlib import Path
from typing import overload

import numpy as np

from sandhi_core import grammar, study
from sandhi_core.analysis.lookup import readings_of
from sandhi_core.api_collation import Collation
from sandhi_core.arrays import Rows
from sandhi_core.choices import choice
from sandhi_core.errors import SandhiError
from sandhi_core.index.indexing import index_shards, unindexed
from sandhi_core.passages.collation import Spelling, collate
from sandhi_core.search import (
    BaseSearch,
    Corpus,
    PassageSearch,
    WordClass,
    load_library,
    parse_query,
)
from sandhi_core.study.collation.places import Located
from sandhi_core.study.inspecting import split_text
from sandhi_core.study.parallel_export import pair_records
from sandhi_core.study.parallels import find_parallels
from sandhi_core.study.word_records import word_record
from sandhi_core.texts import Layer, Scheme, document_from_text, encoding_named, read_query, render

_Path = str | PathLike[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Hit:
    """One occurrence. `line` and `column` count from 1, in the text as it is written."""

    path: Path | None
    title: str
    ref: str
    line: int
    column: int
    before: str
    text: str
    after: str
    form: str
    tier: str
    verdict: str
    sutras: tuple[str, ...]
    author: str = ""
    note: str = ""
    similarity: float | None = None
    _cite: Callable[[], str] = field(repr=False, compare=False)
    _place: tuple[BaseSearch, np.void] = field(repr=False, compare=False)

    def citation(self) -> str:
        return self._cite()


@dataclass(frozen=True, slots=True, kw_only=True)
class Parallel:
    """A passage of one text, and the same or much the same in another."""

    path: Path | None
    title: str
    ref: str
    line: int
    column: int
    text: str
    other_path: Path | None
    other_title: str
    other_ref: str
    other_line: int
    other_column: int
    other_text: str
    similarity: float
    group: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Spread:
    """A text's hits: `rate` is per 10,000 syllables, and `positions` run from 0 to 1."""

    path: Path | None
    title: str
    hits: int
    syllables: int
    rate: float
    positions: tuple[float, ...] = field(repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Ngram:
    text: str
    count: int
    other_count: int
    log_likelihood: float
    _cite: Callable[[], list[str]] = field(repr=False, compare=False)

    def citations(self) -> list[str]:
        """One for each place that was counted."""
        return self._cite()


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    sutra: str
    before: str
    after: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Derivation:
    text: str
    steps: tuple[Step, ...]
    conditions: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Analysis:
    """One reading of a word. It is `guessed` from the ending if the lexicon lacks the word."""

    form: str
    lemma: str | None
    grammar: str
    probability: float
    guessed: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Word:
    """A word as it is at a pause, or the stem of a compound's member."""

    path: Path | None
    line: int
    column: int
    form: str
    lemma: str | None
    in_compound: bool
    probability: float
    analyses: tuple[Analysis, ...]
    rivals: tuple[Analysis, ...]


def split(text: str, *, script: str = "iast") -> list[Word]:
    """Divide a text in any script into words, with their lemmas and grammar."""
    return list(Library.from_text(text, script=script).split())


def join(*words: str) -> list[Derivation]:
    """Join words by the sūtras, in their own script. The usual spelling comes first."""
    reading = read_query(" ".join(words))
    written = partial(render, scheme=reading.scheme)
    return [
        Derivation(
            text=written(derivation.printed(in_syllables=reading.scheme.is_indic)),
            steps=tuple(
                Step(sutra=s.sutra.number, before=written(s.before), after=written(s.after))
                for s in derivation.steps
            ),
            conditions=derivation.conditions,
        )
        for derivation in grammar.join(reading.slp1.split(), look_up=readings_of)
    ]


class Library:
    """Files and folders to search. Results are written in `script`.

    `scheme` and `encoding` say how the files are written, where the guess is wrong. A file that
    cannot be read raises `SandhiError` or, with `skip_errors`, is listed in `errors`.
    """

    def __init__(
        self,
        *paths: _Path,
        script: str = "iast",
        scheme: str | None = None,
        encoding: str | None = None,
        skip_errors: bool = False,
    ) -> None:
        self._paths = tuple(Path(path).absolute() for path in paths)
        self._script = choice(Scheme, script)
        self._scheme = choice(Scheme, scheme) if scheme else None
        self._encoding = encoding_named(encoding) if encoding else None
        # Other processes would import the caller's script again, so the reading is done here.
        *_, loading = load_library(
            self._paths, scheme=self._scheme, encoding=self._encoding, processes=False
        )
        if loading.errors and not skip_errors:
            raise SandhiError("\n".join(loading.errors))
        self._corpus = loading.corpus
        self.errors: tuple[str, ...] = loading.errors

    @classmethod
    def from_text(cls, text: str, *, title: str = "Text", script: str = "iast") -> "Library":
        library = cls(script=script)
        library._corpus = Corpus.of([document_from_text(text, title=title)])
        return library

    def find(
        self,
        query: str,
        *,
        stem: bool = False,
        loose: bool = False,
        notes: bool = False,
        possible: bool = False,
        as_typed: bool = False,
        only: str | None = None,
        passage: bool = False,
        literal: bool = False,
        regex: bool = False,
        layer: str | None = None,
    ) -> "Hits":
        """The sure and likely hits of a query in any script, and with `possible` all of them."""
        word_class = choice(WordClass, only) if only else None
        if passage + literal + regex + any((stem, loose, as_typed, only)) > 1:
            raise SandhiError("passage, literal and regex go with no other option for the query.")
        parsed = parse_query(
            query,
            stem=stem,
            loose=loose,
            as_typed=as_typed,
            word_class=word_class,
            passage=passage,
            exact=literal or regex,
            regex=regex,
        )
        saved = study.SavedSearch(
            parsed,
            self._paths,
            notes=notes,
            layer=choice(Layer, layer) if layer else None,
            possible=possible,
            order=study.usual_order(parsed.kind),
            scheme=self._scheme,
            encoding=self._encoding,
        )
        return self._run(saved)

    def parallels(self, other: "Library") -> Iterator[Parallel]:
        """Each passage of these texts that stands in the other's. No file meets itself."""
        for text in self._corpus.texts:
            found = find_parallels(text, other._corpus)
            if found.caveat:
                warnings.warn(found.caveat, stacklevel=2)
            records = pair_records(found, found.rows, self._script)
            for record, number in zip(records, found.rows["other"].tolist(), strict=True):
                paths = {"path": text.path, "other_path": other._corpus.texts[number].path}
                yield Parallel(**record | paths)

    def collate(
        self,
        *others: "Library",
        sigla: Sequence[str] | None = None,
        distinguish: Sequence[str] = (),
    ) -> Collation:
        """Set all the texts of the others against this library's one text."""
        if (count := len(self._corpus.texts)) != 1:
            raise SandhiError(f"The base must be a library of one text, but this one has {count}.")
        texts = [text for library in (self, *others) for text in library._corpus.texts]
        counted = [choice(Spelling, name) for name in distinguish]
        return Collation(Located(collate(texts, sigla, counted)), self._script)

    def split(self) -> Iterator[Word]:
        """The words of all the texts, as they are divided automatically."""
        return _words_of(self._corpus, self._script)

    def index(self) -> None:
        """Analyse the texts ahead of time. It makes searching quicker, and changes no result."""
        for _ in index_shards(unindexed(self._corpus.texts), processes=False):
            pass

    def ngrams(
        self, n: int, *, words: bool = False, top: int = 100, lemmas: bool = False
    ) -> list[Ngram]:
        """The commonest sequences of akṣaras, or of words as they are divided automatically."""
        return _ngrams(study.ngrams(self._corpus, _units(words, lemmas), n, top), self._script)

    def compare(
        self, other: "Library", n: int, *, words: bool = False, top: int = 100, lemmas: bool = False
    ) -> list[Ngram]:
        """The n-grams that most distinguish the two. Those of `other` score below zero."""
        table = study.keyness(self._corpus, other._corpus, _units(words, lemmas), n, top)
        return _ngrams(table, self._script)

    def _run(self, saved: study.SavedSearch) -> "Hits":
        return Hits(study.SearchState.run(saved, self._corpus), self._script)


class Hits(Sequence[Hit]):
    """The hits that count, from `Library.find` or `Hits.open`. It never changes."""

    def __init__(self, state: study.SearchState, script: Scheme) -> None:
        self._state, self._script = state, script
        self._search, self._rows = state.search, state.counted_rows()

    @staticmethod
    def open(path: _Path, *, script: str = "iast", skip_errors: bool = False) -> "Hits":
        """Run a saved search on its texts as they are now."""
        saved = study.open_search(Path(path))
        library = partial(Library, script=script, skip_errors=skip_errors)
        return library(*saved.paths, scheme=saved.scheme, encoding=saved.encoding)._run(saved)

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> Hit: ...
    @overload
    def __getitem__(self, index: slice) -> list[Hit]: ...
    def __getitem__(self, index: int | slice) -> Hit | list[Hit]:
        if isinstance(index, slice):
            return list(self._hits(self._rows[index]))
        return next(self._hits(self._rows[[index]]))

    def __iter__(self) -> Iterator[Hit]:
        return self._hits(self._rows)

    def __repr__(self) -> str:
        return f"<Hits of {self._search.query.text!r}: {len(self)}>"

    def sorted(self, by: str) -> "Hits":
        """By "left" or "right" context, "form", "tier" or "text"."""
        return Hits(self._state.sorted(choice(study.Order, by)), self._script)

    def accept(self, *hits: Hit) -> "Hits":
        return self._judged(hits, study.Verdict.ACCEPTED)

    def reject(self, *hits: Hit) -> "Hits":
        return self._judged(hits, study.Verdict.REJECTED)

    def annotate(self, hit: Hit, note: str) -> "Hits":
        """With your own note on a hit. An empty one takes it back."""
        return Hits(self._state.noted(self._rows_of([hit]), note), self._script)

    def variants(self, hit: Hit) -> list[tuple[str, str]]:
        """Where a passage's hit really differs: the query's words, and the hit's."""
        columns = self._passages().alignment(self._rows_of([hit])[0]).variants
        return [(c.ours.written(self._script), c.theirs.written(self._script)) for c in columns]

    def apparatus(self) -> list[str]:
        """A line for each place where a passage's hits have variants."""
        return self._passages().collation(self._rows).apparatus(self._script)

    def lost_verdicts(self) -> list[str]:
        """The verdicts of a saved search whose hits are no longer found."""
        return list(map(str, self._state.lost))

    def save(self, path: _Path) -> None:
        if not (saved := self._state.to_save()).paths:
            raise SandhiError("Only a search of files can be saved.")
        study.save_search(Path(path), saved)

    def export(self, path: _Path) -> None:
        """Write a .csv, .jsonl or .html file."""
        study.export_hits(Path(path), self._search, self._rows, self._script, self._state.verdicts)

    def distribution(self) -> list[Spread]:
        return [
            Spread(
                path=spread.text.path,
                title=spread.text.title,
                hits=spread.hits,
                syllables=spread.text.syllables,
                rate=spread.rate,
                positions=tuple(spread.positions.tolist()),
            )
            for spread in study.distribution(self._search.corpus, self._rows)
        ]

    def collocates(self, *, span: int = 5, top: int = 100, lemmas: bool = False) -> list[Ngram]:
        """The words that are commoner within `span` words of a hit than elsewhere."""
        words = study.WordUnits(lemmas=lemmas)
        table = study.collocates(self._search.corpus, self._rows, words, span, top)
        return _ngrams(table, self._script)

    def _hits(self, rows: Rows) -> Iterator[Hit]:
        search = self._search
        records = study.hit_records(search, rows, self._script, self._state.verdicts)
        for row, record in zip(rows, records, strict=True):
            yield Hit(
                **record | {"path": search.corpus.texts[row["text"]].path},
                _cite=partial(study.citation, search.corpus, row, self._script),
                _place=(search, row),
            )

    def _passages(self) -> PassageSearch:
        if not isinstance(self._search, PassageSearch):
            raise SandhiError("Only the hits of a passage have variants. Use passage=True.")
        return self._search

    def _judged(self, hits: Sequence[Hit], verdict: study.Verdict) -> "Hits":
        return Hits(self._state.judged(self._rows_of(hits), verdict), self._script)

    def _rows_of(self, hits: Sequence[Hit]) -> Rows:
        if any(hit._place[0] is not self._search for hit in hits):
            raise SandhiError("A hit can be judged only in the search that found it.")
        return np.array([hit._place[1] for hit in hits], self._rows.dtype)


def _units(words: bool, lemmas: bool) -> study.Units:
    return study.WordUnits(lemmas=lemmas) if words or lemmas else study.Aksharas()


def _words_of(corpus: Corpus, script: Scheme) -> Iterator[Word]:
    for text in corpus.texts:
        for placed in (placed for _, words in split_text(text) for placed in words):
            record = word_record(placed, script)
            for key in ("analyses", "rivals"):
                record[key] = tuple(Analysis(**analysis) for analysis in record[key])
            yield Word(path=text.path, line=placed.line, **record)


def _ngrams(table: study.Table, script: Scheme) -> list[Ngram]:
    def cite(entry: study.Tally) -> list[str]:
        return [study.citation(table.corpus, row, script) for row in table.occurrences(entry)]

    return [
        Ngram(
            text=render(entry.text, script),
            count=entry.count,
            other_count=entry.other_count,
            log_likelihood=entry.score,
            _cite=partial(cite, entry),
        )
        for entry in table.entries
    ]
