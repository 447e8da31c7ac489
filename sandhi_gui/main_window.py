"""The main window puts the parts together, and sees to starting and closing."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QToolBar

from sandhi_core.search import WordMode
from sandhi_core.study import SEARCH_SUFFIX
from sandhi_core.texts import document_from_text
from sandhi_gui import last_visit, theme
from sandhi_gui.docks import Docks
from sandhi_gui.editor import saving
from sandhi_gui.editor.autosave import Autosave
from sandhi_gui.editor.commands import EditorCommands
from sandhi_gui.editor.palette import SignPalette
from sandhi_gui.editor.readings import chosen_readings
from sandhi_gui.editor.status import TextStatus
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.library.indexer import Indexer
from sandhi_gui.library.library import Library
from sandhi_gui.library.pane import LibraryPane
from sandhi_gui.menus import MenuParts, build_menus
from sandhi_gui.parallels.controller import ParallelsController
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.bar import Scope, SearchBar
from sandhi_gui.search.commands import SearchCommands
from sandhi_gui.search.controller import SearchController
from sandhi_gui.settings import Settings
from sandhi_gui.study.controller import StudyController
from sandhi_gui.sutras.controller import GrammarController
from sandhi_gui.words.inspector import Inspector
from sandhi_resources import FOLDER

SAMPLE_QUERY = "arjunaḥ"


class MainWindow(QMainWindow):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        self.tabs = TextTabs(settings)
        self.editing = EditorCommands(self.tabs, settings)
        self.autosave = Autosave(self.tabs, settings.folder / "recovery")
        self.library = Library(map(Path, settings.library_roots), self)
        self.library_pane = LibraryPane(self.library, settings)
        self.script_switch = ScriptSwitch(settings)
        self.bar = SearchBar(settings, self.script_switch)
        self.search = SearchController(self.bar, self.tabs, self.library, self.library_pane.tree)
        self.searching = SearchCommands(self.search, self.tabs)
        self.inspector = Inspector(self.tabs, self.search, settings)
        self.indexer = Indexer(self.library, self.search.sources.open_texts, settings)
        self.grammar = GrammarController(self, self.search, self.inspector, self.script_switch)
        self.study = StudyController(
            self, self.search, self.script_switch, settings.folder / "verdicts"
        )
        self.parallels = ParallelsController(
            self.tabs, self.library, self.search, self.script_switch
        )
        self.signs = SignPalette()
        self.status = TextStatus(self.tabs, self.editing.phonetic)

        self.setAcceptDrops(True)
        self.setCentralWidget(self.tabs)
        self._add_search_bar()
        self.statusBar().addPermanentWidget(self.status)
        self.docks = Docks(
            self,
            library=self.library_pane,
            results=self.search.results,
            sutras=self.grammar.side,
            signs=self.signs,
        )
        self.docks.restore(settings)
        self._add_menus()
        self._connect()
        self._show_title()
        self._apply_script()

    def start(self, paths: Sequence[Path] = (), query: str = "") -> None:
        """Take up the last visit's work, or on the very first start show the sample."""
        self._load_library()
        self.study.keeper.restore()
        self.autosave.offer_recovery()
        recovered = self.tabs.current
        if paths:
            self.open_paths(paths)
        elif self.settings.has_started:
            last_visit.resume(self.settings, self.tabs, self.search)
        else:
            self.open_sample()
        if recovered:
            self.tabs.bar.setCurrentWidget(recovered)
        self.settings.has_started = True
        if query:
            self.bar.search_for(query, WordMode())
        self.bar.take_focus()

    def open_paths(self, paths: Iterable[Path]) -> None:
        """Open texts and saved searches, and add folders to the library."""
        folders = []
        for path in paths:
            if os.path.isdir(path):  # noqa: PTH112 (`Path.is_dir` can raise)
                folders.append(path)
            elif path.suffix == SEARCH_SUFFIX:
                self.study.files.open(path)
            else:
                self.tabs.open(path)
        if folders:
            self.library.add(folders)

    def open_sample(self) -> None:
        verses = (FOLDER / "sample.txt").read_text(encoding="utf-8")
        self.tabs.new(document_from_text(verses, title="Sample verses")).is_sample = True
        if self.library.roots or len(self.tabs.all()) > 1:  # Any wider scope leaves it out.
            self.bar.set_scope(Scope.THIS)
        self.bar.search_for(SAMPLE_QUERY, WordMode())

    def set_appearance(self, appearance: str) -> None:
        self.settings.appearance = appearance
        theme.apply_appearance(appearance)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        urls = event.mimeData().urls()
        self.open_paths(Path(url.toLocalFile()) for url in urls if url.isLocalFile())
        event.setDropAction(Qt.DropAction.CopyAction)  # A move would have the source delete them.
        event.accept()

    def closeEvent(self, event: QCloseEvent) -> None:
        texts_may_close = all(saving.may_drop_edits(self.tabs, tab) for tab in self.tabs.all())
        if not (texts_may_close and self.study.may_close()):
            event.ignore()
            return
        self.docks.remember(self.settings)
        self._remember_visit()
        self.settings.store.sync()
        self.hide()
        for tab in self.tabs.all():
            tab.stop()
        self.autosave.close()
        self.indexer.close()
        self.inspector.close()
        self.library.close()
        self.study.close()
        self.parallels.close()
        self.search.close()

    def _add_search_bar(self) -> None:
        toolbar = QToolBar("Search", self, movable=False)
        toolbar.setObjectName("Search")
        toolbar.toggleViewAction().setVisible(False)
        toolbar.addWidget(self.bar)
        self.addToolBar(toolbar)

    def _add_menus(self) -> None:
        parts = MenuParts(
            self.editing,
            self.searching,
            self.inspector,
            self.grammar,
            self.study,
            self.parallels,
            self.library_pane,
            self.script_switch,
            self.docks,
            self.settings.appearance,
            self.set_appearance,
            self.open_sample,
        )
        build_menus(self, parts)

    def _connect(self) -> None:
        self.tabs.current_changed.connect(self._show_title)
        self.tabs.as_written_requested.connect(self.script_switch.show_as_written)
        self.signs.sign_chosen.connect(self.editing.insert)
        self.library_pane.tree.text_chosen.connect(self.tabs.open)
        self.search.results.wanted.connect(self.docks.results.show)
        self.script_switch.changed.connect(self._apply_script)
        self.inspector.wanted.connect(lambda: self.docks.enter(self.docks.sutras))
        self.grammar.side.heading_changed.connect(self.docks.head_side_panel)
        self.grammar.alignment.side_chosen.connect(self.parallels.navigator.go_to)
        self.parallels.navigator.compared.connect(self.grammar.show_pair)
        self.parallels.navigator.compared.connect(self.docks.sutras.show)
        self.parallels.navigator.compared.connect(self.docks.raise_side_panel)
        self.search.navigator.picked.connect(self.docks.raise_side_panel)
        self.inspector.changed.connect(self.docks.raise_side_panel)
        self.library.roots_changed.connect(lambda: self.docks.enter(self.docks.library))
        self.parallels.replaced.connect(self.grammar.drop_pair)
        self.search.sources.changed.connect(self.indexer.look_again)
        self.library_pane.follow(self.indexer)
        self.library_pane.line_chosen.connect(self.search.navigator.show_line)
        self.tabs.reading_chosen.connect(self._load_library)
        self.study.keeper.failed.connect(self.tabs.notice.say)
        self.search.lister.entered.connect(self._remember_visit)

    def _load_library(self) -> None:
        self.library.chosen_readings = chosen_readings(self.settings)
        self.library.load()

    def _remember_visit(self) -> None:
        """With each verdict too, so that a kill loses neither it nor its search."""
        last_visit.remember(self.settings, self.tabs, self.search)

    def _show_title(self) -> None:
        tab = self.tabs.current
        self.setWindowTitle(f"{tab.title}[*] – Sandhi Search" if tab else "Sandhi Search[*]")
        self.setWindowModified(tab is not None and tab.modified)

    def _apply_script(self) -> None:
        self.tabs.set_script(self.script_switch.script)
        self.search.results.set_script(self.script_switch.script)
