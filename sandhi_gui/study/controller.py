"""Connects the distribution, the n-grams, export and saved searches to the window."""

from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow, QMenu

from sandhi_core.study import SavedSearch, SearchState
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.controller import SearchController
from sandhi_gui.study.distribution import DistributionTab
from sandhi_gui.study.files import SearchFiles
from sandhi_gui.study.keeper import VerdictKeeper
from sandhi_gui.study.window import StudyWindow
from sandhi_gui.widgets import ask
from sandhi_gui.workers import wait_for

_MESSAGE_MS = 8000


class StudyController(QObject):
    def __init__(
        self, window: QMainWindow, search: SearchController, switch: ScriptSwitch, folder: Path
    ) -> None:
        """`folder` is where verdicts are kept."""
        super().__init__(window)
        self._window, self._search, self._switch = window, search, switch
        self.distribution = DistributionTab()
        self.ngrams = StudyWindow(window)
        self.files = SearchFiles(window)
        self.keeper = VerdictKeeper(search.lister.judged, folder, self)
        self._hits: SearchState | None = None
        search.results.add_page(self.distribution, "Distribution")

        search.lister.entered.connect(self.keeper.keep)
        search.lister.started.connect(self._withdraw_files)
        search.lister.changed.connect(self._pass_hits)
        search.sources.changed.connect(lambda: self.ngrams.set_corpus(search.sources.corpus))
        switch.changed.connect(self._pass_script)
        self.distribution.hit_chosen.connect(self._choose)
        self.ngrams.place_chosen.connect(search.navigator.opener.show_place)
        self.ngrams.query_chosen.connect(search.bar.search_for)
        self.files.opened.connect(self._take_up)
        self.files.saved.connect(search.lister.judged.mark_saved)
        self.files.said.connect(lambda text: window.statusBar().showMessage(text, _MESSAGE_MS))
        self._pass_script()

    def fill_file_menu(self, menu: QMenu) -> None:
        menu.addActions([self.files.open_action, self.files.save_action, self.files.export_action])

    def may_close(self) -> bool:
        """Whether every verdict is on disk, or the user has given it up."""
        return all(map(self._may_drop, self.keeper.unkept()))

    def close(self) -> None:
        self.keeper.close()
        for part in (self.distribution, self.ngrams, self.files):
            part.shut_down()

    def _may_drop(self, search: SavedSearch) -> bool:
        question = f"Save your verdicts on {search.query.text} before closing?"
        answer = ask(self._window, question, "Save", "Don’t save")
        if answer != "Save":
            return answer is not None
        sources = {judgement.source for judgement in wait_for(search.verdicts.judgements)}
        return self.files.save(search, sorted(s for s in sources if isinstance(s, str)))

    def _withdraw_files(self) -> None:
        """Nothing is saved or exported from a state that lacks the latest verdict or filter."""
        self.files.set_hits(None)

    def _pass_hits(self) -> None:
        state = self._search.lister.state
        self._hits = state if state and state.found.is_complete else None
        for part in (self.distribution, self.ngrams, self.files):
            part.set_hits(self._hits)

    def _pass_script(self) -> None:
        self.ngrams.set_script(self._switch.script)
        self.files.set_script(self._switch.script)

    def _choose(self, hit: int) -> None:
        if self._hits is not None:
            self._search.navigator.choose(hit)

    def _take_up(self, saved: SavedSearch) -> None:
        question = f"Replace your unsaved verdicts on {saved.query.text} with those in this file?"
        if not self._search.lister.judged.has_unsaved(saved.query) or ask(
            self._window, question, "Replace"
        ):
            self._search.take_up(saved)
