"""The main window gives its parts the session, and sees to starting and closing."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QToolBar

from sandhi_core.dictionaries import is_dictionary
from sandhi_core.search import WordMode
from sandhi_core.study import SEARCH_SUFFIX
from sandhi_core.texts import document_from_text
from sandhi_gui import last_visit, theme
from sandhi_gui.alignment.page import AlignmentPage
from sandhi_gui.collation.controller import CollationController
from sandhi_gui.collation.page import VariantPage
from sandhi_gui.docks import Docks
from sandhi_gui.editor import saving
from sandhi_gui.editor.autosave import Autosave
from sandhi_gui.editor.commands import EditorCommands
from sandhi_gui.editor.palette import SignPalette
from sandhi_gui.editor.status import TextStatus
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.help import help_actions
from sandhi_gui.library.pane import LibraryPane
from sandhi_gui.meanings.controller import MeaningsController
from sandhi_gui.metre.controller import MetreController
from sandhi_gui.parallels.controller import ParallelsController
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.bar import SearchBar
from sandhi_gui.search.commands import SearchCommands
from sandhi_gui.search.navigator import Navigator
from sandhi_gui.search.results import ResultsPane
from sandhi_gui.session import SearchScope, Session
from sandhi_gui.settings import Settings
from sandhi_gui.side_panel import SidePanel
from sandhi_gui.split_view import SplitView
from sandhi_gui.study.distribution import DistributionTab
from sandhi_gui.study.files import SearchFiles
from sandhi_gui.study.keeper import VerdictKeeper
from sandhi_gui.study.window import StudyWindow
from sandhi_gui.sutras.tools import GrammarTools
from sandhi_gui.widgets import action, choices
from sandhi_gui.words.inspector import Inspector
from sandhi_gui.words.page import WordPage
from sandhi_gui.workers import are_busy, close_runners
from sandhi_resources import FOLDER

SAMPLE_QUERY = "arjunaḥ"
_MESSAGE_MS = 8000


class MainWindow(QMainWindow):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        session = self.session = Session(settings, self)
        self.tabs = TextTabs(session.texts)
        self.split = SplitView(session, self.tabs)
        self.editing = EditorCommands(session.texts, settings, self)
        self.autosave = Autosave(session.texts, settings.folder / "recovery", self)
        self.status = TextStatus(session.texts, self.editing.phonetic)
        self.signs = SignPalette()
        self.library_pane = LibraryPane(session)
        self.script_switch = ScriptSwitch(session.script)
        self.bar = SearchBar(session, self.script_switch)
        self.results = ResultsPane(session)
        self.navigator = Navigator(session)
        self.searching = SearchCommands(session, self.bar, self.results.concordance, self.navigator)
        self.inspector = Inspector(session, self)
        self.meanings = MeaningsController(session, self)
        self.metre = MetreController(session, self)
        sections = self.meanings.section, self.meanings.commentaries, self.metre.section
        self.word_page = WordPage(session, self.inspector, *sections)
        self.alignment, self.readings = AlignmentPage(session), VariantPage(session)
        self.side = SidePanel(session, self.alignment, self.readings, self.word_page)
        self.tools = GrammarTools(session.script, self)
        self.distribution = DistributionTab(session)
        self.study = StudyWindow(session, self)
        self.files = SearchFiles(session, self)
        self.keeper = VerdictKeeper(session, settings.folder / "verdicts")
        self.parallels = ParallelsController(session)
        self.collation = CollationController(session)
        self.results.add_page(self.distribution, "Distribution")
        self.results.add_page(self.parallels.page, "Parallels", is_of_search=False)
        self.results.add_page(self.collation.page, "Variants", is_of_search=False)
        session.view_offered.emit(self.collation.page, False)

        self.setAcceptDrops(True)
        self.setCentralWidget(self.split)
        self._add_search_bar()
        self.statusBar().addPermanentWidget(self.status)
        self.docks = Docks(self, session, self.library_pane, self.results, self.side, self.signs)
        self.docks.restore(settings)
        self._add_menus()
        self.signs.sign_chosen.connect(self.editing.insert)
        session.reported.connect(lambda text: self.statusBar().showMessage(text, _MESSAGE_MS))
        session.texts.changed.connect(self._show_title)
        # With each verdict, so that a kill loses neither it nor its search.
        session.search.judged_changed.connect(lambda: last_visit.remember(session))
        self._show_title()

    @property
    def busy(self) -> bool:
        """Whether the hits, their highlights or the side panel are yet to be the final ones."""
        return self.session.search.busy or are_busy(self.navigator, self.inspector, self.side)

    def start(self, paths: Sequence[Path] = (), query: str = "") -> None:
        """Take up the last visit's work, or on the very first start show the sample."""
        self.session.load_library()
        self.session.dictionaries.load()
        self.keeper.restore()
        recovered = self.autosave.offer_recovery()
        if paths:
            self.open_paths(paths)
        elif self.settings.has_started:
            last_visit.resume(self.session)
        else:
            self.open_sample()
        self.parallels.resume()
        self.collation.resume()
        if recovered:
            self.session.texts.show(recovered)
        self.settings.has_started = True
        if query:
            self.session.search.search_for(query, WordMode())
        self.bar.take_focus()

    def open_paths(self, paths: Iterable[Path]) -> None:
        """Open texts and saved searches, and add dictionaries, and folders to the library."""
        folders, dictionaries = [], []
        for path in paths:
            if is_dictionary(path):
                dictionaries.append(path)
            elif os.path.isdir(path):  # noqa: PTH112 (`Path.is_dir` can raise)
                folders.append(path)
            elif path.suffix == SEARCH_SUFFIX:
                self.files.open(path)
            else:
                self.session.texts.open(path)
        if folders:
            self.session.library.add(folders)
        if dictionaries:
            self.session.dictionaries.add(dictionaries)

    def open_sample(self) -> None:
        texts, search = self.session.texts, self.session.search
        verses = (FOLDER / "sample.txt").read_text(encoding="utf-8")
        texts.new(document_from_text(verses, title="Sample verses")).is_sample = True
        if self.session.library.roots or len(texts.all) > 1:  # Any wider scope leaves it out.
            search.amend(scope=SearchScope.THIS)
        search.search_for(SAMPLE_QUERY, WordMode())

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
        texts = self.session.texts
        texts_may_close = all(saving.may_drop_edits(texts, tab) for tab in texts.all)
        if not (texts_may_close and all(map(self.files.may_drop, self.keeper.unkept()))):
            event.ignore()
            return
        self.docks.remember(self.settings)
        last_visit.remember(self.session)
        self.settings.store.sync()
        self.hide()
        self.study.close()
        close_runners(self)
        self.autosave.close()

    def _add_search_bar(self) -> None:
        toolbar = QToolBar("Search", self, movable=False)
        toolbar.setObjectName("Search")
        toolbar.toggleViewAction().setVisible(False)
        toolbar.addWidget(self.bar)
        self.addToolBar(toolbar)

    def _add_menus(self) -> None:
        """Each part supplies its own commands. This sets their order."""
        bar = self.menuBar()
        file, edit, search, view = map(bar.addMenu, ("&File", "&Edit", "&Search", "&View"))
        bar.addMenu(self.library_pane.menu)
        study, help_menu = map(bar.addMenu, ("S&tudy", "&Help"))
        help_menu.addAction(action(self, "Open the &Sample Verses", self.open_sample))
        help_menu.addActions(help_actions(self))

        self.editing.fill_file_menu(file)
        file.addSeparator()
        file.addActions([self.files.open_action, self.files.save_action, self.files.export_action])
        file.addSeparator()
        leave = action(self, "&Quit", self.close, QKeySequence.StandardKey.Quit, "Ctrl+Q")
        leave.setMenuRole(QAction.MenuRole.QuitRole)
        file.addAction(leave)

        self.editing.fill_edit_menu(edit)
        edit.addAction(self.docks.signs.toggleViewAction())
        self.searching.fill_menu(search)

        view.addActions(list(self.script_switch.choices.values()))
        view.addSeparator()
        self.editing.fill_view_menu(view)
        view.addSeparator()
        view.addAction(self.split.close_action)
        self.docks.fill_menu(view)
        labels = {name: f"&{name.capitalize()}" for name in theme.APPEARANCES}
        appearances = choices(self, labels, self.settings.appearance, self.set_appearance)
        view.addMenu("&Appearance").addActions(list(appearances.values()))

        for part in (self.inspector, self.meanings, self.tools):
            part.fill_menu(study)
            study.addSeparator()
        self.metre.fill_menu(study)
        self.parallels.fill_menu(study)
        self.collation.fill_menu(study)
        study.addActions(self.session.step_keys.actions)
        study.addSeparator()
        study.addActions(self.study.actions_to_open)

    def _show_title(self) -> None:
        tab = self.session.texts.current
        self.setWindowTitle(f"{tab.title}[*] – Sandhi Search" if tab else "Sandhi Search[*]")
        self.setWindowModified(tab is not None and tab.modified)
