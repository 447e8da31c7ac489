"""The line that says what a search has found, and what else could be shown."""

from collections.abc import Callable

import numpy as np
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from sandhi_gui.search.bar import SearchBar
from sandhi_gui.search.finder import Finder
from sandhi_gui.search.listing import Lister, Listing
from sandhi_gui.search.sources import Sources
from sandhi_gui.widgets import FlatButton, Hint, counted, warn


class Summary(QWidget):
    def __init__(self, bar: SearchBar, sources: Sources, finder: Finder, lister: Lister) -> None:
        super().__init__()
        self._sources, self._finder, self._lister = sources, finder, lister
        self.count = Hint()
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(8, 0, 4, 0)
        self._row.setSpacing(4)
        self._row.addStretch()
        self._row.addWidget(self.count)
        self.stop = self._offer(finder.stop)
        self.possible = self._offer(lambda: lister.show_possible(not lister.choices.possible))
        self.unfilter = self._offer(lambda: lister.show_forms(None))
        self.loose = self._offer(lambda: bar.loose.setChecked(True))
        self.lost = self._offer(self._list_lost)
        for signal in (sources.changed, finder.changed, lister.started, lister.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _offer(self, accept: Callable[[], object]) -> QToolButton:
        button = FlatButton(QPalette.ColorRole.Link)
        button.clicked.connect(lambda: accept())
        self._row.addWidget(button)
        return button

    def _refresh(self) -> None:
        finder, listing = self._finder, self._lister.listing
        self.count.say(finder.failure or self._describe(listing), error=bool(finder.failure))
        hidden = listing.hidden_possible if listing else 0
        lost = len(listing.lost) if listing else 0
        for button, text, wanted in (
            (self.stop, "Stop", listing and listing.found.seconds is None and finder.busy),
            (
                self.possible,
                f"{hidden:,} more possible: show" if hidden else "Hide possible",
                listing and (hidden or listing.choices.possible),
            ),
            (self.unfilter, "Remove the filter", listing and listing.choices.is_filtered),
            (self.loose, f"Search loosely: {counted(finder.loose_hits, 'hit')}", finder.loose_hits),
            (self.lost, f"{counted(lost, 'verdict')} without a hit", lost),
        ):
            button.setText(text)
            button.setVisible(bool(wanted))

    def _describe(self, listing: Listing | None) -> str:
        if listing is None:
            if self._finder.lacks_lexicon:
                return "Preparing the lexicon, which takes some seconds the first time…"
            return "Searching…" if self._finder.busy or self._finder.is_waiting else ""
        hits, texts = int(listing.per_text.sum()), int(np.count_nonzero(listing.per_text))
        told = f"{counted(hits, 'hit')} in {counted(texts, 'text')}" if hits else "No hits"
        if listing.rejected:
            told += f", {listing.rejected:,} rejected"
        if listing.choices.order is not self._lister.choices.order:
            return f"{told}, sorting…"
        if (seconds := listing.found.seconds) is None:
            return (
                f"{told} so far…" if self._finder.busy or self._lister.busy else f"{told}, stopped"
            )
        if not self._sources.is_complete:
            return f"{told}; some texts are not read yet"
        return f"{told}, {seconds * 1000:.0f} ms" if seconds < 1 else f"{told}, {seconds:.1f} s"

    def _list_lost(self) -> None:
        if listing := self._lister.listing:
            message = "These passages have changed, or were not searched. Their verdicts are kept."
            warn(self, message, list(map(str, listing.lost)))
