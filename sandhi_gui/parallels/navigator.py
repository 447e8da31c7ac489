"""The chosen pair, and its two places in the texts."""

from dataclasses import replace
from functools import partial
from typing import Literal

from PySide6.QtCore import QObject, Signal

from sandhi_core.passages.alignment import Passage
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.parallels.marker import Marker
from sandhi_gui.parallels.tab import ParallelsTab
from sandhi_gui.session import PairSelection, Session


class PairNavigator(QObject):
    changed = Signal()  # `chosen`

    def __init__(self, session: Session, page: ParallelsTab) -> None:
        super().__init__(page)
        self._session, self._page = session, page
        self.marker: Marker | None = None
        self._last: PairSelection | None = None  # It stays chosen while a word is looked at.
        page.listed_changed.connect(self._mark)
        page.texts.hit_chosen.connect(self.choose)
        page.pairs.pair_chosen.connect(self.choose)
        page.pairs.activated.connect(self.cross)
        session.picked.connect(self._follow_pick)

    @property
    def chosen(self) -> int | None:
        return self._last.pair if self._last else None

    def take_marker(self, marker: Marker) -> None:
        """That of new findings."""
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
        self._session.select(PairSelection(self._page.findings.parallels, pair))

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

    def cross(self) -> None:
        """Go to the chosen pair's other side."""
        if last := self._last:
            self._session.select(replace(last, is_at_other_text=not last.is_at_other_text))

    def _follow_pick(self) -> None:
        chosen, marker = self._session.selection, self.marker
        if not isinstance(chosen, PairSelection) or marker is None:
            return
        self._last = chosen
        self._mark()
        ours, theirs = chosen.parallels.passages(chosen.parallels.rows[chosen.pair])
        if chosen.is_at_other_text or marker.tab is None:
            self._open(theirs if chosen.is_at_other_text else ours)
            return
        self._session.texts.show(marker.tab)
        if span := marker.marks.span(chosen.pair):
            marker.tab.edit.select(*span)
        else:
            _select_if_unchanged(marker.tab, ours)

    def _open(self, passage: Passage) -> None:
        if tab := self._session.opener.show(passage.text):
            tab.when_loaded(partial(_select_if_unchanged, tab, passage))
        else:
            self._session.texts.tell(f"{passage.text.title} has been closed, and is in no file.")

    def _mark(self) -> None:
        if self.marker:
            self.marker.show(self._page.listed, self.chosen)
        self.changed.emit()


def _select_if_unchanged(tab: TextTab, passage: Passage) -> None:
    start, end = passage.span
    if tab.buffer.text.slice(start, end) == passage.text.excerpt(start, end):
        tab.edit.select(start, end)
    else:
        tab.notice.say(f"This text has changed since {passage.source} was compared.")
