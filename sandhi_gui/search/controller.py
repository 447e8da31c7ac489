"""Assembles the search side of the window.

bar + sources → finder → lister → navigator → explainer
Each stage has its own worker, and hands the next an immutable result.
"""

from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject

from sandhi_core.study import SavedSearch, usual_order
from sandhi_gui.editor.readings import ReadAs
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.library.library import Library
from sandhi_gui.library.tree import LibraryTree
from sandhi_gui.search.bar import Scope, SearchBar
from sandhi_gui.search.explainer import Explainer
from sandhi_gui.search.finder import Finder
from sandhi_gui.search.lister import Lister
from sandhi_gui.search.navigator import Navigator
from sandhi_gui.search.results import ResultsPane
from sandhi_gui.search.sources import Sources
from sandhi_gui.widgets import counted, warn


class SearchController(QObject):
    def __init__(self, bar: SearchBar, tabs: TextTabs, library: Library, tree: LibraryTree) -> None:
        super().__init__(bar)
        self.bar, self._tabs, self._tree = bar, tabs, tree
        self._usual_order = usual_order(bar.kind)
        self.sources = Sources(tabs, library, lambda: bar.scope, tree.unticked)
        self.finder = Finder(bar, self.sources)
        self.lister = Lister(self.finder)
        self.results = ResultsPane(bar, self.sources, self.finder, self.lister)
        self.navigator = Navigator(tabs, self.sources, self.lister, self.results.concordance)
        self.explainer = Explainer(self.navigator)

        bar.box.returnPressed.connect(self._search_or_step)
        bar.box.down_pressed.connect(self.go_to_hits)
        bar.changed.connect(partial(setattr, self.navigator, "stay_put", False))
        bar.changed.connect(self._follow_kind)
        tabs.tab_added.connect(lambda tab: tab.renamed.connect(self.lister.follow_text))
        self.results.summary.line_chosen.connect(self.navigator.show_line)
        tree.ticks_changed.connect(self._follow_ticks)
        self.sources.saved_texts.loaded.connect(self._tell_of_missing_texts)
        self.lister.changed.connect(self._count_in_library)
        self.results.concordance.hit_chosen.connect(bar.remember)

    @property
    def busy(self) -> bool:
        """Whether the hits on screen are yet to be the final ones."""
        stages = self.sources, self.finder, self.lister, self.navigator, self.explainer
        return self.finder.is_waiting or any(stage.busy for stage in stages)

    def take_up(self, saved: SavedSearch) -> None:
        """Run a saved search on its own texts, leaving the library as it is."""
        self.search_in(list(saved.paths), ReadAs(saved.scheme, saved.encoding))
        self.bar.notes.setChecked(saved.notes)
        self.bar.restore(saved.query)
        self.lister.take_up(saved)

    def search_in(self, paths: list[Path], read_as: ReadAs) -> None:
        self.sources.saved_texts.read_as = read_as
        self.sources.saved_texts.set_roots(paths)
        self.bar.set_scope(Scope.SAVED if paths else Scope.OPEN)

    def go_to_hits(self) -> None:
        self.results.show_page(self.results.concordance)
        if self.navigator.chosen is None:
            self.navigator.step(1)

    def close(self) -> None:
        for stage in (self.finder, self.sources, self.lister, self.navigator, self.explainer):
            stage.close()
        self.results.forms.sutras.shut_down()

    def _search_or_step(self) -> None:
        if not self.finder.search_now():
            self.navigator.step(1)

    def _follow_kind(self) -> None:
        """Passages come closest first, and the next word does not."""
        if (order := usual_order(self.bar.kind)) is not self._usual_order:
            self._usual_order = order
            self.lister.sort(order)

    def _follow_ticks(self) -> None:
        """Unticking a text says that it is not to be searched, whatever the scope was."""
        if self.bar.scope is Scope.EVERYTHING and self._tree.unticked:
            self.bar.set_scope(Scope.TICKED)
        self.sources.gather()

    def _tell_of_missing_texts(self) -> None:
        if errors := self.sources.saved_texts.holdings.errors:
            message = f"{counted(len(errors), 'text')} of the saved search cannot be searched."
            self._tabs.notice.say(message, "Why?", lambda: warn(self._tabs, message, errors))

    def _count_in_library(self) -> None:
        hits = {}
        if state := self.lister.state:
            for number in np.flatnonzero(state.per_text).tolist():
                hits[str(state.corpus.texts[number].path)] = int(state.per_text[number])
        self._tree.show_hits(hits)
