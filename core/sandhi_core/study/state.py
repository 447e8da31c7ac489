"""One search as the user has it: its options, its hits and the verdicts on them.

The window, the command line and the API each hold a `SearchState`, and only show it.
"""

import time
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from sandhi_core.arrays import Bytes, Flags, Ints, Rows
from sandhi_core.notebook.verdicts import Judgement, Verdict, Verdicts
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import BaseSearch, Corpus, PassageSearch, Text, Tier, search_for
from sandhi_core.search.passage_search import as_percent
from sandhi_core.search.rows import all_rows
from sandhi_core.study.saved import SavedSearch
from sandhi_core.study.sorting import Order, sort_order


@dataclass(frozen=True, eq=False)
class Found:
    """A search and its hits so far, of every tier."""

    search: BaseSearch
    rows: Rows
    seconds: float | None = None  # that it took, once it is complete

    @property
    def is_complete(self) -> bool:
        return self.seconds is not None


@dataclass(frozen=True, eq=False)
class Citing:
    """The hits whose explanation cites a sūtra. It holds for one `Found` alone."""

    sutra: str
    hits: Ints


@dataclass(frozen=True)
class Choices:
    """Which hits the user wants to see, and in what order."""

    possible: bool = False
    order: Order = Order.TEXT
    forms: frozenset[int] | None = None  # None for all
    citing: Citing | None = None

    @property
    def is_filtered(self) -> bool:
        return self.forms is not None or self.citing is not None


@dataclass(frozen=True, eq=False)
class SearchState:
    """Never changes. A hit is known by its index in `found.rows`.

    Rejected hits are shown but not counted. A possible hit is shown if it has a verdict.
    """

    found: Found
    choices: Choices
    verdicts: Verdicts
    ordered: Ints  # every hit, in the chosen order
    shown: Ints  # those of `ordered` that pass the filters
    counted: Ints  # those of `shown` that are not rejected
    is_shown: Flags
    verdict_of: Bytes
    note_of: dict[int, str]
    counts_in_any_form: Flags
    per_text: Ints
    hidden_possible: int
    rejected: int
    lost: list[Judgement] = field(default_factory=list)
    origin: SavedSearch | None = None  # says which paths were named, and how they were read

    @classmethod
    def run(cls, saved: SavedSearch, corpus: Corpus, progress: Progress = UNWATCHED) -> Self:
        """Search to the end, with a saved search's options and verdicts."""
        search = search_for(corpus, saved.query, notes=saved.notes, layer=saved.layer)
        began = time.perf_counter()
        found = Found(search, all_rows(search, progress), time.perf_counter() - began)
        state = cls.of(found, Choices(saved.possible, saved.order), saved.verdicts)
        return replace(state, origin=saved)

    @classmethod
    def of(
        cls,
        found: Found,
        choices: Choices,
        verdicts: Verdicts,
        earlier: "SearchState | None" = None,
        progress: Progress = UNWATCHED,
    ) -> Self:
        """What an `earlier` state has worked out, and still holds, is not worked out again."""
        corpus, rows = found.search.corpus, found.rows
        if choices.order is Order.TEXT:
            ordered: Ints = np.arange(len(rows))
        elif earlier and earlier.found is found and earlier.choices.order is choices.order:
            ordered = earlier.ordered
        elif choices.order is Order.TIER and isinstance(found.search, PassageSearch):
            ordered = found.search.closest_first(rows)
        else:
            ordered = sort_order(corpus, rows, choices.order, progress)
        if not (earlier and earlier.corpus is corpus and earlier.verdicts is verdicts):
            verdicts = verdicts.carried_to(corpus, progress)

        verdict_of, note_of = verdicts.of(corpus, rows), verdicts.notes_of(corpus, rows)
        is_rejected = verdict_of == Verdict.REJECTED
        in_tier = (rows["tier"] != Tier.POSSIBLE) | (verdict_of != Verdict.NONE) | choices.possible
        passes = True if choices.forms is None else np.isin(rows["form"], list(choices.forms))
        if choices.citing:
            passes = np.isin(np.arange(len(rows)), choices.citing.hits)
        is_shown = in_tier & passes
        shown = ordered[is_shown[ordered]]
        return cls(
            found,
            choices,
            verdicts,
            ordered,
            shown=shown,
            counted=shown[~is_rejected[shown]] if is_rejected.any() else shown,
            is_shown=is_shown,
            verdict_of=verdict_of,
            note_of=note_of,
            counts_in_any_form=in_tier & ~is_rejected,
            per_text=np.bincount(
                rows["text"][is_shown & ~is_rejected], minlength=len(corpus.texts)
            ),
            hidden_possible=int(np.count_nonzero(~in_tier & passes)),
            rejected=int(np.count_nonzero(is_rejected & is_shown)),
            lost=verdicts.lost(corpus, rows) if found.is_complete else [],
            origin=earlier.origin if earlier else None,
        )

    @property
    def search(self) -> BaseSearch:
        return self.found.search

    @property
    def corpus(self) -> Corpus:
        return self.found.search.corpus

    def judged(self, rows: Rows, verdict: Verdict) -> Self:
        verdicts = self.verdicts.with_verdict(self.corpus, rows, verdict)
        return self.of(self.found, self.choices, verdicts, self)

    def noted(self, rows: Rows, note: str) -> Self:
        verdicts = self.verdicts.with_note(self.corpus, rows, note)
        return self.of(self.found, self.choices, verdicts, self)

    def sorted(self, order: Order) -> Self:
        return self.of(self.found, replace(self.choices, order=order), self.verdicts, self)

    def to_save(self) -> SavedSearch:
        paths = tuple(text.path for text in self.corpus.texts if text.path)
        search = self.search
        origin = self.origin or SavedSearch(
            search.query, paths, notes=search.notes, layer=search.layer
        )
        choices = self.choices
        return replace(
            origin, verdicts=self.verdicts, possible=choices.possible, order=choices.order
        )

    def counted_rows(self) -> Rows:
        """A copy, in the chosen order."""
        return self.found.rows[self.counted]

    def row(self, hit: int) -> Rows:
        """One hit, as an array."""
        return self.found.rows[hit : hit + 1]

    def text_of(self, hit: int) -> Text:
        return self.corpus.texts[int(self.found.rows["text"][hit])]

    def grade_of(self, hit: int) -> str:
        """A passage's similarity, or any other hit's tier."""
        if isinstance(self.search, PassageSearch):
            return as_percent(self.search.similarities(self.row(hit))[0])
        return str(Tier(self.found.rows["tier"][hit]))

    def position_of(self, hit: int) -> int | None:
        """Where a hit is among those shown."""
        if not self.is_shown[hit]:
            return None
        if self.choices.order is Order.TEXT:
            return int(self.shown.searchsorted(hit))
        return int((self.shown == hit).argmax())

    def shown_in(self, text: Text) -> Ints:
        """The hits that are shown for one text, in the order of the search."""
        if text not in self.corpus.texts:
            return np.empty(0, np.intp)
        in_text = self.found.rows["text"] == self.corpus.texts.index(text)
        return np.flatnonzero(in_text & self.is_shown)
