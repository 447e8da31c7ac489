"""The chosen pair, and its two places in the texts."""

from dataclasses import replace
from functools import partial
from typing import Literal

from PySide6.QtCore import QObject, Signal

from sandhi_core.passages.alignment import Passage
from sandhi_core.study.juxtaposition import Juxtaposition
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.parallels.marker import Marker
from sandhi_gui.parallels.tab import ParallelsTab
from sandhi_gui.session import PairSelection, Session
from sandhi_gui.workers import Runner


class PairNavigator(QObject):
    changed = Signal()  # `chosen`

    def __init__(self, session: Session, page: ParallelsTab) -> None:
        super().__init__(page)
        self._session, self._page = session, page
        self.marker: Marker | None = None
        self._last: PairSelection | None = None  # It stays chosen while a word is looked at.
        self._beside: Juxtaposition | None = None  # that of the last pair whose source was shown
        self._runner = Runner(self)
        page.listed_changed.connect(self._mark)
        page.shown.connect(self._take_keys)
        page.texts.hit_chosen.connect(self.choose)
        page.pairs.pair_chosen.connect(self.choose)
        page.pairs.activated.connect(self.toggle_source)
        session.picked.connect(self._follow_pick)

    @property
    def chosen(self) -> int | None:
        return self._last.pair if self._last else None

    @property
    def shows_source(self) -> bool:
        return self._beside is not None and self._session.side_by_side.shown is self._beside

    def take_marker(self, marker: Marker) -> None:
        """That of new findings."""
        self._hide_source()
        if self.marker:
            self.marker.close()
        if self._last and self._session.selection is self._last:
            self._session.unselect()
        self.marker, self._last = marker, None
        marker.chosen.connect(self.choose)

    def choose(self, pair: int) -> None:
        """A listed pair."""
        assert self._page.findings is not None
        self._page.pairs.place_at(int(self._page.listed.searchsorted(pair)))
        shows_source = self.shows_source or self._runner.busy
        self._session.select(PairSelection(self._page.findings.parallels, pair, shows_source))

    def step(self, by: int) -> None:
        """To the next pair or the previous: from the caret, if the user has moved it."""
        listed, marker = self._page.listed, self.marker
        if marker is None or not len(listed):
            return
        if (
            marker.tab
            and marker.tab is self._session.texts.current
            and len(marker.tab.edit.margin.marks)
        ):
            marks, selection = marker.tab.edit.margin.marks, marker.tab.edit.selection()
            if self.chosen is None or marker.marks.span(self.chosen) != selection:
                ahead = int(marks.starts.searchsorted(selection[0]))
                self.choose(int(marks.numbers[(ahead + min(by, 0)) % len(marks)]))
                return
            listed = marks.numbers
        side: Literal["left", "right"] = "right" if by > 0 else "left"
        ahead = 0 if self.chosen is None else int(listed.searchsorted(self.chosen, side))
        self.choose(int(listed[(ahead + min(by, 0)) % len(listed)]))

    def toggle_source(self) -> None:
        """Open the chosen pair's other text beside its own, or close it."""
        if last := self._last:
            self._session.select(replace(last, shows_source=not self.shows_source))

    def _follow_pick(self) -> None:
        chosen, marker = self._session.selection, self.marker
        if not isinstance(chosen, PairSelection) or marker is None:
            self._runner.cancel()
            return
        self._last = chosen
        self._mark()
        row = chosen.parallels.rows[chosen.pair]
        ours, theirs = chosen.parallels.passages(row)
        if chosen.shows_source:
            self._runner.run(
                lambda: Juxtaposition.of_alignment(chosen.parallels.alignment(row)),
                partial(self._show_source, ours, theirs),
            )
            return
        self._hide_source()
        if marker.tab is None:
            self._open(ours)
            return
        self._session.texts.show(marker.tab)
        if span := marker.marks.span(chosen.pair):
            marker.tab.edit.select(*span)
        else:
            _select_if_unchanged(marker.tab, ours)

    def _show_source(self, ours: Passage, theirs: Passage, juxtaposition: Juxtaposition) -> None:
        self._beside = juxtaposition
        self._session.side_by_side.show(juxtaposition, theirs.source, (ours.span, theirs.span))

    def _hide_source(self) -> None:
        self._runner.cancel()
        if self.shows_source:
            self._session.side_by_side.close()

    def _take_keys(self) -> None:
        self._session.step_keys.offer(self.step, has_rows=bool(len(self._page.listed)))

    def _open(self, passage: Passage) -> None:
        if tab := self._session.opener.show(passage.text):
            tab.when_loaded(partial(_select_if_unchanged, tab, passage))
        else:
            self._session.texts.tell(f"{passage.text.title} has been closed, and is in no file.")

    def _mark(self) -> None:
        if self.marker:
            self.marker.show(self._page.listed, self.chosen)
        self._take_keys()
        self.changed.emit()


def _select_if_unchanged(tab: TextTab, passage: Passage) -> None:
    start, end = passage.span
    if tab.buffer.text.slice(start, end) == passage.text.excerpt(start, end):
        tab.edit.select(start, end)
    else:
        tab.notice.say(f"This text has changed since {passage.source} was compared.")
