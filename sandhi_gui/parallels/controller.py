"""The Parallels menu, and the work that it starts: finding and exporting."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu

from sandhi_core.errors import SandhiError
from sandhi_core.progress import Progress
from sandhi_core.search import Corpus
from sandhi_core.study.parallel_export import export_parallels
from sandhi_gui.parallels.findings import Findings
from sandhi_gui.parallels.marker import Marker
from sandhi_gui.parallels.navigator import PairNavigator
from sandhi_gui.parallels.tab import ParallelsTab
from sandhi_gui.session import Session
from sandhi_gui.shared.dialogs import EXPORT_KINDS, ask_where
from sandhi_gui.widgets import action, counted, warn
from sandhi_gui.workers import Runner

_T = TypeVar("_T")
_EDITED = "the text has been edited since"


class ParallelsController(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._runner = Runner(self)
        self._pending: Marker | None = None  # of the text that is being compared
        self._of_text = action(self, "Find for This &Text", self._find, "Ctrl+Shift+L")
        self._of_selection = action(self, "Find for the &Selection", self._find_for_selection)
        self._cancel = action(self, "&Cancel", partial(self._end, "Cancelled."))
        self._export = action(self, "&Export Listed Pairs…", self._ask_to_export)
        self._export.setIconText("Export")
        self._export_all = action(self, "Export &All Pairs…", partial(self._ask_to_export, True))
        self._cross = action(self, "Go to the &Other Side", lambda: self.navigator.cross(), "F9")
        self._cross.setIconText("Other side")
        self.page = ParallelsTab(session.script, [self._cross, self._export, self._cancel])
        self.navigator = PairNavigator(session, self.page)
        self._steps = [
            action(self, "&Next Parallel", partial(self.navigator.step, 1), "F8"),
            action(self, "&Previous Parallel", partial(self.navigator.step, -1), "Shift+F8"),
        ]
        self.page.pairs.addActions([self._cross, self._export])
        self.page.pairs.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        session.texts.changed.connect(self._enable)
        self.navigator.changed.connect(self._enable)
        self._enable()

    def fill_menu(self, menu: QMenu) -> None:
        own = menu.addMenu("&Parallels")
        own.addActions([self._of_text, self._of_selection, self._cancel])
        own.addSeparator()
        own.addActions([*self._steps, self._cross])
        own.addSeparator()
        own.addActions([self._export, self._export_all])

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
        text, corpus = (
            self._session.sources.prepared(tab),
            Corpus((*library.holdings.texts.values(),)),
        )
        caveat = "" if library.is_complete else "some texts were not read yet"
        self._session.opener.keep(tab)
        marker = self._pending = Marker(self._session.texts, tab, text)
        self._start(
            f"Comparing {text.title} with the library…",
            partial(Findings.of, text, corpus, selection),
            partial(self._take, marker, caveat),
            lambda error: self._end(str(error), error=True),
        )

    def _take(self, marker: Marker, caveat: str, findings: Findings) -> None:
        self._pending = None
        self._end("")
        self.navigator.take_marker(marker)
        marker.start(findings.marks)
        marker.edited.connect(partial(self.page.add_caveat, _EDITED))
        self.page.show_findings(findings, caveat)
        if marker.edits:
            self.page.add_caveat(_EDITED)

    def _ask_to_export(self, is_of_all: bool = False) -> None:
        if (findings := self.page.findings) is None:
            return
        parallels = findings.parallels
        rows = parallels.rows if is_of_all else parallels.rows[self.page.listed]
        name = f"Parallels of {parallels.text.title}"
        if path := ask_where(self.page, "Export", name, EXPORT_KINDS):
            self._start(
                "Exporting…",
                partial(export_parallels, path, parallels, rows, self._session.script.chosen),
                lambda _: self._end(f"Exported {counted(len(rows), 'pair')} to {path.name}."),
                self._fail_to_export,
            )

    def _fail_to_export(self, error: SandhiError) -> None:
        self._end("Nothing was exported.")
        warn(self.page, str(error))

    def _start(
        self,
        message: str,
        work: Callable[[Progress], _T],
        done: Callable[[_T], object],
        failed: Callable[[SandhiError], object],
    ) -> None:
        bar = self.page.progress
        self._runner.start(lambda job: work(job.progress(bar.setValue)), done, failed)
        bar.setValue(0)
        bar.show()
        self.page.status.say(message)
        self._enable()

    def _end(self, message: str, *, error: bool = False) -> None:
        self._runner.cancel()
        if self._pending:
            self._pending.close()
            self._pending = None
        self.page.progress.hide()
        self.page.status.say(message, error=error)
        self._enable()

    def _enable(self) -> None:
        tab, is_idle, has_pairs = (
            self._session.texts.current,
            not self._runner.busy,
            len(self.page.listed),
        )
        for command in (self._of_text, self._of_selection):
            command.setEnabled(is_idle and tab is not None and tab.is_loaded)
        for command in self._steps:
            command.setEnabled(bool(has_pairs))
        self._cross.setEnabled(self.navigator.chosen is not None)
        for command in (self._export, self._export_all):
            command.setEnabled(is_idle and bool(has_pairs))
        self._cancel.setEnabled(not is_idle)
