"""The hits as the user has chosen to see them: filtered, sorted, judged and counted."""

from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, QTimer, Signal

from sandhi_core.search import Corpus, Search, Text, Tier
from sandhi_core.study import Judgement, Order, Progress, SavedSearch, Verdict, Verdicts, sort_order
from sandhi_gui.search.finder import Finder, Found, Rows
from sandhi_gui.search.ledger import Ledger
from sandhi_gui.workers import Job, Runner

Indices = NDArray[np.integer]
_STREAMING_MS = 200  # between two listings of a search that is still running


@dataclass(frozen=True, eq=False)
class Citing:
    """The hits whose explanation cites a sūtra. It holds for one `Found` alone."""

    sutra: str
    hits: Indices


@dataclass(frozen=True)
class Choices:
    possible: bool = False
    order: Order = Order.TEXT
    forms: frozenset[int] | None = None  # None for all
    citing: Citing | None = None

    @property
    def is_filtered(self) -> bool:
        return self.forms is not None or self.citing is not None


@dataclass(frozen=True, eq=False)
class Listing:
    """A hit is known by its index in `found.rows`. Rejected hits are shown but not counted."""

    found: Found
    choices: Choices
    verdicts: Verdicts
    ordered: Indices  # every hit, in the chosen order
    shown: Indices  # those of `ordered` that pass the filters
    counted: Indices  # those of `shown` that are not rejected
    is_shown: NDArray[np.bool_]
    verdict_of: NDArray[np.uint8]
    counts_in_any_form: NDArray[np.bool_]
    per_text: NDArray[np.intp]
    hidden_possible: int
    rejected: int
    lost: list[Judgement] = field(default_factory=list)

    @property
    def search(self) -> Search:
        return self.found.search

    @property
    def corpus(self) -> Corpus:
        return self.found.search.corpus

    def to_save(self) -> SavedSearch:
        search, choices = self.search, self.choices
        paths = tuple(text.path for text in self.corpus.texts if text.path)
        return SavedSearch(
            search.query, paths, self.verdicts, search.notes, choices.possible, choices.order
        )

    def row(self, hit: int) -> Rows:
        """One hit, as an array."""
        return self.found.rows[hit : hit + 1]

    def text_of(self, hit: int) -> Text:
        return self.corpus.texts[int(self.found.rows["text"][hit])]

    def position_of(self, hit: int) -> int | None:
        """Where a hit is among those shown."""
        if not self.is_shown[hit]:
            return None
        if self.choices.order is Order.TEXT:
            return int(self.shown.searchsorted(hit))
        return int((self.shown == hit).argmax())

    def shown_in(self, text: Text) -> Indices:
        """The hits that are shown for one text, in the order of the search."""
        if text not in self.corpus.texts:
            return np.empty(0, np.intp)
        in_text = self.found.rows["text"] == self.corpus.texts.index(text)
        return np.flatnonzero(in_text & self.is_shown)


class Lister(QObject):
    """Makes a new `listing` on a worker whenever the hits or the user's choices change."""

    started = Signal()
    changed = Signal()

    def __init__(self, finder: Finder) -> None:
        super().__init__(finder)
        self._finder = finder
        self.listing: Listing | None = None
        self.choices = Choices()
        self.ledger = Ledger()
        self._found: Found | None = None
        self._runner = Runner(self)
        self._rest = QTimer(self, singleShot=True, interval=_STREAMING_MS)
        self._rest.timeout.connect(self._catch_up)
        finder.changed.connect(self._catch_up)

    @property
    def busy(self) -> bool:
        return self._runner.busy or self._found is not self._finder.found

    def take_up(self, saved: SavedSearch) -> None:
        self.ledger.enter(saved, is_saved=True)
        self.choices = replace(self.choices, possible=saved.possible, order=saved.order)
        self._arrange()

    def judge(self, hit: int, verdict: Verdict) -> None:
        if listing := self.listing:
            verdicts = self.ledger.verdicts_of(listing.search.query).with_verdict(
                listing.corpus, listing.row(hit), verdict
            )
            self.ledger.enter(replace(listing.to_save(), verdicts=verdicts), is_saved=False)
            self._arrange()

    def follow_text(self, old: Path | str, new: Path) -> None:
        self.ledger.follow_text(old, new)
        self._arrange()

    def show_possible(self, possible: bool) -> None:
        self._choose(replace(self.choices, possible=possible))

    def sort(self, order: Order) -> None:
        self._choose(replace(self.choices, order=order))

    def show_forms(self, forms: frozenset[int] | None) -> None:
        self._choose(replace(self.choices, forms=forms, citing=None))

    def show_citing(self, citing: Citing | None) -> None:
        if self.listing and self.listing.found is self._found:
            self._choose(replace(self.choices, forms=None, citing=citing))

    def close(self) -> None:
        self._rest.stop()
        self._runner.close()

    def _choose(self, choices: Choices) -> None:
        if choices != self.choices:
            self.choices = choices
            self._arrange()

    def _catch_up(self) -> None:
        found, known = self._finder.found, self._found
        if found is known:
            return
        is_streaming = found and known and found.search is known.search and found.seconds is None
        if is_streaming and (self._runner.busy or self._rest.isActive()):
            return
        self._found = found
        self.choices = replace(self.choices, citing=None)
        if found is None:
            self._runner.cancel()
            self.choices = replace(self.choices, forms=None)
            self.listing = None
            self.changed.emit()
        self._arrange()

    def _arrange(self) -> None:
        if found := self._found:
            verdicts = self.ledger.verdicts_of(found.search.query)
            self._runner.start(partial(self._work, found, self.choices, verdicts, self.listing))
            self.started.emit()

    def _work(
        self, found: Found, choices: Choices, verdicts: Verdicts, old: Listing | None, job: Job
    ) -> None:
        corpus, progress = found.search.corpus, Progress(cancelled=job.cancelled)
        if choices.order is Order.TEXT:
            ordered: Indices = np.arange(len(found.rows))
        elif old and old.found is found and old.choices.order is choices.order:
            ordered = old.ordered
        else:
            ordered = sort_order(corpus, found.rows, choices.order, progress)
        if not (old and old.corpus is corpus and old.verdicts is verdicts):
            verdicts = verdicts.carried_to(corpus, progress)
        job.post(self._take, _listed(found, choices, verdicts, ordered))

    def _take(self, listing: Listing) -> None:
        self._runner.cancel()
        self.listing = listing
        self.ledger.carry(listing.search.query, listing.verdicts)
        self._rest.start()
        self.changed.emit()


def _listed(found: Found, choices: Choices, verdicts: Verdicts, ordered: Indices) -> Listing:
    corpus, rows = found.search.corpus, found.rows
    verdict_of = verdicts.of(corpus, rows)
    is_rejected = verdict_of == Verdict.REJECTED
    in_tier = (rows["tier"] != Tier.POSSIBLE) | (verdict_of != Verdict.NONE) | choices.possible
    passes = True if choices.forms is None else np.isin(rows["form"], list(choices.forms))
    if choices.citing:
        passes = np.isin(np.arange(len(rows)), choices.citing.hits)
    is_shown = in_tier & passes
    shown = ordered[is_shown[ordered]]
    return Listing(
        found,
        choices,
        verdicts,
        ordered,
        shown=shown,
        counted=shown[~is_rejected[shown]] if is_rejected.any() else shown,
        is_shown=is_shown,
        verdict_of=verdict_of,
        counts_in_any_form=in_tier & ~is_rejected,
        per_text=np.bincount(rows["text"][is_shown & ~is_rejected], minlength=len(corpus.texts)),
        hidden_possible=int(np.count_nonzero(~in_tier & passes)),
        rejected=int(np.count_nonzero(is_rejected & is_shown)),
        lost=[] if found.seconds is None else verdicts.lost(corpus, rows),
    )
