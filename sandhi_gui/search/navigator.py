"""Ties the hits to the texts in view: their highlights, and the way from one hit to the next."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject

from sandhi_core.arrays import Ints
from sandhi_core.search import Text
from sandhi_core.study import SearchState, Verdict
from sandhi_gui.editor.highlights import Highlights
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.session import HitSelection, Session
from sandhi_gui.workers import Runner

_LETTERS_AT_ONCE = 1 << 19
_NEAR = 4  # code points


@dataclass(frozen=True)
class _TextHits:
    """The shown hits of one text, with their offsets."""

    state: SearchState
    text: Text
    hits: Ints
    starts: NDArray[np.integer]
    ends: NDArray[np.integer]
    highlights: Highlights

    @classmethod
    def of(cls, state: SearchState, text: Text) -> "_TextHits":
        hits = state.shown_in(text)
        rows = state.found.rows[hits]
        # In parts, since one call for all of a large text would keep the GUI thread waiting.
        parts = np.split(rows, np.flatnonzero(np.diff(rows["start"] // _LETTERS_AT_ONCE)) + 1)
        starts, ends = np.concatenate([state.search.spans(part) for part in parts], axis=1)
        kept = state.verdict_of[hits] != Verdict.REJECTED
        highlights = Highlights(starts[kept], ends[kept], rows["tier"][kept])
        return cls(state, text, hits, starts, ends, highlights)


class Navigator(QObject):
    """A new search goes to its first hit, unless the user has gone elsewhere by then."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._search, self._sources = session, session.search, session.sources
        self._must_reveal = self._may_suggest = False
        self._marked: list[_TextHits] = []
        self._marking: tuple[SearchState, list[Text]] | None = None
        self._runner = Runner(self)
        for signal in (
            self._search.state_changed,
            self._sources.changed,
            session.texts.view_changed,
        ):
            signal.connect(self._mark_texts)
        self._search.request_changed.connect(self._await_hits)
        session.texts.added.connect(self._adopt)
        session.opener.went.connect(partial(setattr, self, "_may_suggest", False))
        session.picked.connect(self._follow_pick)
        session.selection_changed.connect(self._mark_chosen)
        session.part_changed.connect(self._mark_chosen)

    def step(self, by: int) -> None:
        """Go to the next hit or the previous, and round at the ends."""
        state, chosen = self._search.state, self._search.chosen
        if state is not None and len(state.shown):
            position = None if chosen is None else state.position_of(chosen)
            wanted = self._position_ahead() + min(by, 0) if position is None else position + by
            self._session.choose(int(state.shown[wanted % len(state.shown)]))

    def search_or_step(self) -> None:
        if self._search.finder.search_now():
            self._may_suggest = True
        else:
            self.step(1)

    def _await_hits(self) -> None:
        self._may_suggest, self._must_reveal = not self._search.request.keeps_place, False

    def _follow_pick(self) -> None:
        selection, state, hit = self._session.selection, self._search.state, self._search.chosen
        self._may_suggest = False
        self._must_reveal = isinstance(selection, HitSelection) and selection.opens_text
        if self._must_reveal and state and hit is not None:
            self._session.opener.show(state.text_of(hit))
            self._mark_chosen()

    def _position_ahead(self) -> int:
        """In the list, of the first hit from where the user is reading, or else its top."""
        if (tab := self._session.texts.current) and (marked := self._marks_of(tab)):
            ahead = marked.hits[marked.starts >= tab.edit.top]
            if len(ahead):
                return marked.state.position_of(int(ahead[0])) or 0
        return 0

    def _marks_of(self, tab: TextTab) -> _TextHits | None:
        """If they are up to date."""
        state, text = self._search.state, self._sources.text_of(tab)
        return next((m for m in self._marked if m.state is state and m.text is text), None)

    def _adopt(self, tab: TextTab) -> None:
        tab.edit.clicked.connect(partial(self._choose_at, tab))
        tab.edit.mark_chosen.connect(partial(self._choose_at, tab))

    def _choose_at(self, tab: TextTab, offset: int) -> None:
        if marked := self._marks_of(tab):
            under = np.flatnonzero((marked.starts <= offset) & (offset <= marked.ends))
            if len(under) and tab.is_settled:
                self._session.choose(int(marked.hits[under[-1]]), opens_text=False)
                tab.edit.reveal(offset, centre=True)

    def _mark_texts(self) -> None:
        state, sources = self._search.state, self._sources
        if state is None:
            self._runner.cancel()
            self._marked, self._marking = [], None
            for tab in self._session.texts.all:
                tab.edit.show_hits(Highlights())
        else:
            # While a revised text waits to be searched, its old highlights follow the edits.
            in_view = filter(None, map(sources.text_of, self._session.texts.in_view))
            texts = [t for t in in_view if t in state.corpus.texts or t not in sources.corpus.texts]
            if texts and (state, texts) != self._marking:
                self._marking = state, texts
                self._runner.run(lambda: [_TextHits.of(state, t) for t in texts], self._take_marks)
        self._mark_chosen()

    def _take_marks(self, marks: list[_TextHits]) -> None:
        self._marked = marks
        for marked in marks:
            if tab := self._sources.tab_of(marked.text):
                tab.edit.show_hits(tab.up_to_date(marked.highlights))
        if self._may_suggest and (tab := self._session.texts.current):
            own = self._marks_of(tab)
            if own and len(own.hits) and own.state.search.query is self._search.request.query:
                self._session.choose(int(own.hits[(own.starts >= tab.edit.top).argmax()]))

    def _mark_chosen(self) -> None:
        state, chosen = self._search.state, self._search.chosen
        text = state.text_of(chosen) if state and chosen is not None else None
        for tab in self._session.texts.all:
            if state is None or chosen is None or self._sources.text_of(tab) is not text:
                tab.edit.choose_hit(Highlights())
                continue
            row = state.row(chosen)
            start, end = (int(offsets[0]) for offsets in state.search.spans(row))
            hit = tab.up_to_date(Highlights([start], [end], row["tier"]))
            tab.edit.choose_hit(hit, tab.up_to_date(_junction(state, chosen, self._session.part)))
            if self._must_reveal and len(hit):
                self._must_reveal = False
                tab.edit.go_to(int(hit.starts[0]))


def _junction(state: SearchState, hit: int, part: str) -> Highlights:
    """The letters on either side of a junction, or those inside the hit."""
    text, row = state.text_of(hit), state.row(hit)
    start, end = int(row["start"][0]), int(row["end"][0])
    letters = text.main if start in text.main else text.notes
    reach = {"left": (start - 1, start + 1), "inside": (start, end), "right": (end - 1, end + 1)}
    if part not in reach:
        return Highlights()
    first, stop = np.clip(reach[part], letters.start, letters.stop).reshape(2, 1)
    (near_start,), (near_end,) = text.spans(first, stop)
    (own_start,), (own_end,) = state.search.spans(row)
    # A neighbour that is far off, past a reference or a note, is left out.
    if own_start - near_start > _NEAR:
        near_start = own_start
    if near_end - own_end > _NEAR:
        near_end = own_end
    return Highlights([near_start], [near_end])
