"""The chosen pair: its two places in the texts, and its alignment."""

from functools import partial
from typing import Literal

from PySide6.QtCore import QObject, Qt, Signal

from sandhi_core.passages.alignment import Passage
from sandhi_gui.alignment.comparison import Comparison
from sandhi_gui.alignment.comparison_page import OURS, THEIRS
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.parallels.marker import Marker
from sandhi_gui.parallels.tab import ParallelsTab
from sandhi_gui.search.navigator import Navigator
from sandhi_gui.workers import Runner


class PairNavigator(QObject):
    compared = Signal(object)  # the chosen pair's Comparison
    changed = Signal()  # `chosen`

    def __init__(self, tabs: TextTabs, hits: Navigator, page: ParallelsTab) -> None:
        super().__init__(page)
        self._tabs, self._hits, self._page = tabs, hits, page
        self.marker: Marker | None = None
        self.chosen: int | None = None
        self._side = OURS
        self._runner = Runner(self)
        page.listed_changed.connect(self._mark)
        page.texts.hit_chosen.connect(self.choose)
        page.pairs.pair_chosen.connect(self.choose)
        page.pairs.activated.connect(self.cross)

    @property
    def busy(self) -> bool:
        return self._runner.busy

    def take_marker(self, marker: Marker) -> None:
        """That of new findings."""
        self._runner.cancel()
        if self.marker:
            self.marker.close()
        self.marker, self.chosen = marker, None
        marker.chosen.connect(self.choose)

    def choose(self, pair: int) -> None:
        """A listed pair."""
        assert self._page.findings is not None
        parallels, self.chosen = self._page.findings.parallels, pair
        self._page.pairs.place_at(pair)
        self._mark()
        self.go_to(OURS)
        self._runner.run(
            partial(Comparison.of_pair, parallels, parallels.rows[pair]), self.compared.emit
        )

    def step(self, by: int) -> None:
        """To the next pair or the previous: from the caret, if the user has moved it."""
        listed, marker = self._page.listed, self.marker
        if marker is None or not len(listed):
            return
        if marker.tab and marker.tab is self._tabs.current and len(marker.tab.edit.margin.marks):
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
        self.go_to(THEIRS if self._side == OURS else OURS)

    def go_to(self, side: str) -> None:
        findings, marker = self._page.findings, self.marker
        if findings is None or marker is None or self.chosen is None:
            return
        self._side, self._hits.stay_put = side, True
        ours, theirs = findings.parallels.passages(findings.parallels.rows[self.chosen])
        if side == OURS and marker.tab:
            self._tabs.bar.setCurrentWidget(marker.tab)
            if span := marker.marks.span(self.chosen):
                _select(marker.tab, *span)
                return
        self._open(ours if side == OURS else theirs, marker.tab if side == OURS else None)

    def close(self) -> None:
        self._runner.close()

    def _open(self, passage: Passage, tab: TextTab | None) -> None:
        tab = tab or self._hits.opener.show(passage.text)
        if tab is None:
            self._tabs.notice.say(f"{passage.text.title} has been closed, and is in no file.")
        elif tab.is_loaded:
            _select_if_unchanged(tab, passage)
        else:
            once = Qt.ConnectionType.SingleShotConnection
            tab.loaded.connect(partial(_select_if_unchanged, tab, passage), once)

    def _mark(self) -> None:
        if self.marker:
            self.marker.show(self._page.listed, self.chosen)
        self.changed.emit()


def _select_if_unchanged(tab: TextTab, passage: Passage) -> None:
    start, end = passage.span
    if tab.buffer.text.slice(start, end) == passage.text.excerpt(start, end):
        _select(tab, start, end)
    else:
        tab.notice.say(f"This text has changed since {passage.source} was compared.")


def _select(tab: TextTab, start: int, end: int) -> None:
    """With the caret at the start, which must be in sight however long the passage is."""
    tab.edit.go_to(start)
    tab.edit.move_caret(end)
    tab.edit.move_caret(start, extend=True)
