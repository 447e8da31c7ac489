"""Puts the session's parts together, and holds the selection."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from sandhi_core.arrays import Ints
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.readings import chosen_readings
from sandhi_gui.script import ScriptChoice
from sandhi_gui.session.dictionaries import Dictionaries
from sandhi_gui.session.library import WatchedLibrary
from sandhi_gui.session.opener import Opener
from sandhi_gui.session.request import SearchScope
from sandhi_gui.session.search import CurrentSearch
from sandhi_gui.session.selections import HitSelection, Selection
from sandhi_gui.session.side_by_side import SideBySide
from sandhi_gui.session.sources import Sources
from sandhi_gui.session.step_keys import StepKeys
from sandhi_gui.settings import Settings


class Session(QObject):
    selection_changed = Signal()  # `selection`, or the search's chosen hit
    picked = Signal()  # It was the user who changed it.
    part_changed = Signal()
    view_wanted = Signal(QWidget)  # Whichever pane holds it must bring it into sight.
    view_offered = Signal(QWidget, bool)  # whether it has anything to show
    collation_wanted = Signal(object, list)  # the base's tab or None; the base and its witnesses
    reported = Signal(str)  # Something is done, which is worth a line in the status bar.

    def __init__(self, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self.settings = settings
        self.script = ScriptChoice(settings.chosen_script, self)
        self.script.joins_words = not settings.keeps_spacing
        self.texts = OpenTexts(settings, self.script, self)
        self.library = WatchedLibrary(map(Path, settings.library_roots), self)
        self.library.unticked = frozenset(settings.library_unticked)
        self.sources = Sources(self.texts, self.library, SearchScope(settings.search_scope))
        self.opener = Opener(self.texts, self.sources)
        self.side_by_side = SideBySide(self.texts, self.sources, self.opener)
        self.step_keys = StepKeys(self)
        self.search = CurrentSearch(settings, self.sources)
        self.dictionaries = Dictionaries(settings, self)
        self.selection: Selection | None = None
        self.part = ""  # of the chosen hit, that is being explained: "left", "inside" or "right"

        self.script.changed.connect(lambda: setattr(settings, "chosen_script", self.script.chosen))
        self.texts.added.connect(lambda tab: tab.renamed.connect(self.search.follow_text))
        self.texts.reading_chosen.connect(self.load_library)
        self.library.roots_changed.connect(self._keep_roots)
        self.library.ticks_changed.connect(self._follow_ticks)
        self.search.state_changed.connect(self._follow_query_script)
        self.search.chosen_moved.connect(self._follow_chosen_hit)

    def load_library(self) -> None:
        self.library.chosen_readings = chosen_readings(self.settings)
        self.library.load()

    def select(self, selection: Selection) -> None:
        self._set_selection(selection)
        self.picked.emit()

    def choose(self, hit: int, *, among: Ints | None = None, opens_text: bool = True) -> None:
        """Select a hit, or the hits that it is `among`. The next hit is counted from it."""
        state, self.search.chosen = self.search.state, hit
        assert state is not None
        rows = state.found.rows[[hit] if among is None else among]
        self.select(HitSelection(state.search, rows, opens_text))

    def unselect(self) -> None:
        """Go back to the chosen hit, if there is one."""
        state, hit = self.search.state, self.search.chosen
        self._set_selection(
            HitSelection(state.search, state.row(hit)) if state and hit is not None else None
        )

    def point_at(self, part: str) -> None:
        self.part = part
        self.part_changed.emit()

    def bring_forward(self, view: QWidget) -> None:
        self.view_wanted.emit(view)
        view.setFocus()

    def _set_selection(self, selection: Selection | None) -> None:
        self.selection, self.part = selection, ""
        self.selection_changed.emit()

    def _follow_chosen_hit(self) -> None:
        if isinstance(self.selection, HitSelection):
            self.unselect()
        else:
            self._set_selection(self.selection)

    def _follow_query_script(self) -> None:
        query = self.search.request.query
        self.script.follow_query(query is not None and query.scheme.is_indic)

    def _keep_roots(self) -> None:
        self.settings.library_roots = list(map(str, self.library.roots))

    def _follow_ticks(self) -> None:
        """Unticking a text says that it is not to be searched, whatever the scope was."""
        self.settings.library_unticked = sorted(self.library.unticked)
        if self.search.request.scope is SearchScope.EVERYTHING and self.library.unticked:
            self.search.amend(scope=SearchScope.TICKED)
