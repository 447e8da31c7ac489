"""Ties the hits to the texts: their highlights, and the one hit that is chosen."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal

from sandhi_core.arrays import Ints
from sandhi_core.search import SearchKind, Text
from sandhi_core.study import SearchState, Verdict
from sandhi_gui.editor.highlights import Highlights
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.search.concordance import Concordance
from sandhi_gui.search.lister import Lister
from sandhi_gui.search.opener import Opener
from sandhi_gui.search.sources import Sources
from sandhi_gui.workers import Runner

_LETTERS_AT_ONCE = 1 << 19
_NEAR = 4  # code points


@dataclass(frozen=True)
class _Marked:
    """The shown hits of one text, with their offsets."""

    state: SearchState
    text: Text
    hits: Ints
    starts: NDArray[np.integer]
    ends: NDArray[np.integer]
    highlights: Highlights

    @classmethod
    def of(cls, state: SearchState, text: Text) -> "_Marked":
        hits = state.shown_in(text)
        rows = state.found.rows[hits]
        # In parts, since one call for all of a large text would keep the GUI thread waiting.
        parts = np.split(rows, np.flatnonzero(np.diff(rows["start"] // _LETTERS_AT_ONCE)) + 1)
        starts, ends = np.concatenate([state.search.spans(part) for part in parts], axis=1)
        kept = state.verdict_of[hits] != Verdict.REJECTED
        highlights = Highlights(starts[kept], ends[kept], rows["tier"][kept])
        return cls(state, text, hits, starts, ends, highlights)


class Navigator(QObject):
    chosen_changed = Signal()  # `chosen` or `selected`
    picked = Signal()  # The user has turned to a hit.

    def __init__(self, tabs: TextTabs, sources: Sources, lister: Lister, view: Concordance) -> None:
        super().__init__(view)
        self._tabs, self._sources, self._lister, self._view = tabs, sources, lister, view
        self.state: SearchState | None = None
        self.chosen: int | None = None
        self.stay_put = False  # Whether to leave the text where it is when hits arrive.
        self._part = ""
        self._must_reveal = self._may_suggest = False
        self._marked: _Marked | None = None
        self._marking: tuple[SearchState, Text] | None = None
        self.opener = Opener(tabs, sources)
        self._runner = Runner(self)
        lister.changed.connect(self._take_state)
        sources.changed.connect(self._mark_text)
        tabs.bar.currentChanged.connect(self._mark_text)
        tabs.tab_added.connect(self._adopt)
        view.hit_chosen.connect(self.choose)
        view.selection_changed.connect(self.picked)
        view.selection_changed.connect(self.chosen_changed)
        view.activated.connect(self._enter_text)

    @property
    def busy(self) -> bool:
        return self._runner.busy

    @property
    def selected(self) -> Ints:
        """The hits that are chosen together, in the list's order, or else the chosen one."""
        assert self.state is not None
        rows = self._view.selected_rows()
        return self.state.shown[rows] if len(rows) else np.array([self.chosen])

    def choose(self, hit: int) -> None:
        """Go to a hit, opening its text if need be."""
        assert self.state is not None
        text = self.state.text_of(hit)
        self._must_reveal, self._may_suggest = True, False
        self._set_chosen(hit)
        self.picked.emit()
        self.opener.show(text)
        self._mark_chosen()

    def step(self, by: int) -> None:
        """Go to the next hit or the previous, and round at the ends."""
        if self.state is not None and len(shown := self.state.shown):
            position = None if self.chosen is None else self.state.position_of(self.chosen)
            wanted = self._position_ahead() + min(by, 0) if position is None else position + by
            self.choose(int(shown[wanted % len(shown)]))

    def show_line(self, text: Text, line: int) -> None:
        """Go to a line, and not on to the text's first hit."""
        self._may_suggest = False
        if tab := self.opener.show(text):
            tab.go_to_line(line)

    def show_part(self, part: str) -> None:
        """Pick out the chosen hit's "left" or "right" junction, or its "inside"."""
        self._part = part
        self._mark_chosen()

    def close(self) -> None:
        self._runner.close()

    def _position_ahead(self) -> int:
        """In the list, of the first hit from where the user is reading, or else its top."""
        if (tab := self._tabs.current) and (marked := self._marks_of(tab)):
            ahead = marked.hits[marked.starts >= tab.edit.top]
            if len(ahead):
                return marked.state.position_of(int(ahead[0])) or 0
        return 0

    def _marks_of(self, tab: TextTab) -> _Marked | None:
        """If they are up to date."""
        marked = self._marked
        if marked and marked.state is self.state and marked.text is self._sources.text_of(tab):
            return marked
        return None

    def _adopt(self, tab: TextTab) -> None:
        tab.edit.clicked.connect(partial(self._choose_at, tab))
        tab.edit.mark_chosen.connect(partial(self._choose_at, tab))

    def _enter_text(self) -> None:
        if self.chosen is not None:
            self.choose(self.chosen)
        if tab := self._tabs.current:
            self.opener.keep(tab)
            tab.setFocus()

    def _choose_at(self, tab: TextTab, offset: int) -> None:
        if marked := self._marks_of(tab):
            under = np.flatnonzero((marked.starts <= offset) & (offset <= marked.ends))
            if len(under) and tab.is_settled:
                self._set_chosen(int(marked.hits[under[-1]]))
                tab.edit.reveal(offset, centre=True)
                self._mark_chosen()

    def _set_chosen(self, hit: int | None, *, scroll: bool = True) -> None:
        self.chosen, self._part = hit, ""
        self._place_in_view(scroll=scroll)
        self.chosen_changed.emit()

    def _place_in_view(self, *, scroll: bool) -> None:
        if self.state is not None and self.chosen is not None:
            self._view.place_at(self.state.position_of(self.chosen) or 0, scroll=scroll)

    def _take_state(self) -> None:
        old, new, chosen = self.state, self._lister.state, self.chosen
        bar = self._view.verticalScrollBar()
        top = bar.value()
        self.state = new
        self._view.hits.show(new)
        self._view.allow_several(new is not None and new.search.query.kind is SearchKind.PASSAGE)
        self._view.viewport().update()
        if old is None or new is None:
            self._may_suggest, self._must_reveal = True, False
            self._set_chosen(None)
        elif new.search is not old.search:
            self._view.updateGeometries()
            bar.setValue(top)
            self._set_chosen(None if chosen is None else _successor(old, chosen, new), scroll=False)
        elif chosen is not None and not new.is_shown[chosen]:
            self._set_chosen(None)
        else:
            self._place_in_view(scroll=new.choices.possible != old.choices.possible)
        self._mark_text()

    def _mark_text(self) -> None:
        tab, state = self._tabs.current, self.state
        if state is None:
            self._runner.cancel()
            self._marked = self._marking = None
            for open_tab in self._tabs.all():
                open_tab.edit.show_hits(Highlights())
        elif tab and (text := self._sources.text_of(tab)):
            # While a revised text waits to be searched, its old highlights follow the edits.
            is_waiting = text in self._sources.corpus.texts and text not in state.corpus.texts
            if not is_waiting and (state, text) != self._marking:
                self._marking = state, text
                self._runner.run(partial(_Marked.of, state, text), self._take_marks)
        self._mark_chosen()

    def _take_marks(self, marked: _Marked) -> None:
        self._marked = marked
        if (tab := self._sources.tab_of(marked.text)) is None:
            return
        tab.edit.show_hits(tab.up_to_date(marked.highlights))
        is_current = tab is self._tabs.current and marked.state is self.state
        if self._may_suggest and not self.stay_put and is_current and len(marked.hits):
            ahead = marked.starts >= tab.edit.top
            self.choose(int(marked.hits[ahead.argmax()]))

    def _mark_chosen(self) -> None:
        state, chosen = self.state, self.chosen
        text = state.text_of(chosen) if state and chosen is not None else None
        for tab in self._tabs.all():
            if state is None or chosen is None or self._sources.text_of(tab) is not text:
                tab.edit.choose_hit(Highlights())
                continue
            row = state.row(chosen)
            start, end = (int(offsets[0]) for offsets in state.search.spans(row))
            hit = tab.up_to_date(Highlights([start], [end], row["tier"]))
            tab.edit.choose_hit(hit, tab.up_to_date(_junction(state, chosen, self._part)))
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


def _successor(old: SearchState, hit: int, new: SearchState) -> int | None:
    """The nearest hit in the same text, after the search has been repeated."""
    was = old.text_of(hit)
    same = (t for t in new.corpus.texts if (t.path or t.title) == (was.path or was.title))
    if (text := next(same, None)) is None or not len(hits := new.shown_in(text)):
        return None
    place = old.found.rows["start"][hit] - was.main.start
    return int(hits[np.abs(new.found.rows["start"][hits] - text.main.start - place).argmin()])
