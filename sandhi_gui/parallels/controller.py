"""The Parallels menu, and the work that it starts: finding and exporting."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu

from sandhi_core.search import Corpus, Text
from sandhi_core.study.parallel_export import export_parallels
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.parallels.findings import Findings
from sandhi_gui.parallels.marker import Marker
from sandhi_gui.parallels.navigator import PairNavigator
from sandhi_gui.parallels.tab import ParallelsTab
from sandhi_gui.session import Session
from sandhi_gui.shared.dialogs import EXPORT_KINDS, ask_where
from sandhi_gui.shared.errands import Errands
from sandhi_gui.widgets import action, counted

_EDITED = "the text has been edited since"


class ParallelsController(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._pending: Marker | None = None  # of the text that is being compared
        self._has_begun = False  # any comparison, in this visit
        self._of_text = action(self, "Find for This &Text", self._find, "Ctrl+Shift+L")
        self._of_selection = action(self, "Find for the &Selection", self._find_for_selection)
        self._cancel = action(self, "&Cancel", partial(self._end, "Cancelled."))
        self._export = action(self, "&Export Listed Pairs…", self._ask_to_export)
        self._export.setIconText("Export")
        self._export_all = action(self, "Export &All Pairs…", partial(self._ask_to_export, True))
        self._source = action(
            self, "Show or Hide the &Other Text", lambda: self.navigator.toggle_source(), "F9"
        )
        self._source.setIconText("Side by side")
        self.page = ParallelsTab(session.script, [self._source, self._export, self._cancel])
        self.navigator = PairNavigator(session, self.page)
        self._errands = Errands(self, self.page.status, self.page.progress)
        self._errands.changed.connect(self._enable)
        self.page.collation_wanted.connect(self._ask_to_collate)
        self.page.pairs.addActions([self._source, self._export])
        self.page.pairs.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        session.texts.changed.connect(self._enable)
        self.navigator.changed.connect(self._enable)
        self._enable()

    def fill_menu(self, menu: QMenu) -> None:
        own = menu.addMenu("&Parallels")
        own.addActions([self._of_text, self._of_selection, self._cancel])
        own.addSeparator()
        own.addAction(self._source)
        own.addSeparator()
        own.addActions([self._export, self._export_all])

    def resume(self) -> None:
        """List the last visit's parallels again, once their text and the library have been read."""
        name = self._session.settings.parallels_file
        if name and (tab := self._session.texts.tab_of(Path(name))):
            tab.when_loaded(self._resume_if_ready)
            self._session.library.loaded.connect(self._resume_if_ready)

    def _resume_if_ready(self) -> None:
        session, settings = self._session, self._session.settings
        tab = session.texts.tab_of(Path(settings.parallels_file))
        is_ready = tab and tab.is_loaded and session.library.is_complete
        if tab and is_ready and session.library.holdings.texts and not self._has_begun:
            ends = settings.parallels_selection
            selection = (ends.get("start", 0), ends.get("end", 0)) if ends else None
            self._compare(tab, selection, is_resumed=True)

    def _find_for_selection(self) -> None:
        if tab := self._session.texts.current:
            self._find(tab.edit.selection())

    def _find(self, selection: tuple[int, int] | None = None) -> None:
        if (tab := self._session.texts.current) is None:
            return
        self._session.bring_forward(self.page)
        library, status = self._session.library, self.page.status
        if not library.holdings.texts:
            advice = "Try again when it is read." if library.roots else "Add a folder to it."
            status.say(f"The library has no text to compare with. {advice}", error=True)
            return
        self._compare(tab, selection)

    def _compare(
        self, tab: TextTab, selection: tuple[int, int] | None, *, is_resumed: bool = False
    ) -> None:
        self._has_begun = True
        session, library = self._session, self._session.library
        text, corpus = session.sources.prepared(tab), Corpus((*library.holdings.texts.values(),))
        caveat = "" if library.is_complete else "some texts were not read yet"
        session.opener.keep(tab)
        session.side_by_side.follow(tab, text)
        marker = self._pending = Marker(session.texts, tab, text)
        self._errands.start(
            f"Comparing {text.title} with the library…",
            partial(Findings.of, text, corpus, selection, is_resumed=is_resumed),
            partial(self._take, marker, caveat),
            lambda error: self._end(str(error), error=True),
        )

    def _take(self, marker: Marker, caveat: str, findings: Findings) -> None:
        self._pending = None
        self.navigator.take_marker(marker)
        marker.start(findings.marks)
        marker.edited.connect(partial(self.page.add_caveat, _EDITED))
        self.page.show_findings(findings, caveat)
        if marker.edits:
            self.page.add_caveat(_EDITED)
        settings, ends = self._session.settings, findings.selection or ()
        settings.parallels_file = str(findings.parallels.text.path or "")
        settings.parallels_selection = dict(zip(("start", "end"), ends, strict=False))

    def _ask_to_collate(self, texts: list[Text]) -> None:
        marker = self.navigator.marker
        self._session.collation_wanted.emit(marker and marker.tab, texts)

    def _ask_to_export(self, is_of_all: bool = False) -> None:
        if (findings := self.page.findings) is None:
            return
        parallels = findings.parallels
        rows = parallels.rows if is_of_all else parallels.rows[self.page.listed]
        name = f"Parallels of {parallels.text.title}"
        if path := ask_where(self.page, self._session.settings, "Export", name, EXPORT_KINDS):
            self._errands.export(
                partial(export_parallels, path, parallels, rows, self._session.script.chosen),
                f"Exported {counted(len(rows), 'pair')} to {path.name}.",
            )

    def _end(self, message: str, *, error: bool = False) -> None:
        if self._pending:
            self._pending.close()
            self._pending = None
        self._errands.end(message, error=error)

    def _enable(self) -> None:
        tab, is_idle = self._session.texts.current, not self._errands.busy
        for command in (self._of_text, self._of_selection):
            command.setEnabled(is_idle and tab is not None and tab.is_loaded)
        self._source.setEnabled(self.navigator.chosen is not None)
        for command in (self._export, self._export_all):
            command.setEnabled(is_idle and bool(len(self.page.listed)))
        self._cancel.setEnabled(not is_idle)
