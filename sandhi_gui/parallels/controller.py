"""The Parallels menu, and the work that it starts: finding and exporting."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMenu

from sandhi_core.errors import SandhiError
from sandhi_core.progress import Progress
from sandhi_core.search import Corpus
from sandhi_core.study.parallel_export import export_parallels
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.library.library import Library
from sandhi_gui.parallels.findings import Findings
from sandhi_gui.parallels.marker import Marker
from sandhi_gui.parallels.navigator import PairNavigator
from sandhi_gui.parallels.tab import ParallelsTab
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.controller import SearchController
from sandhi_gui.study.dialogs import ask_where
from sandhi_gui.study.files import EXPORT_KINDS
from sandhi_gui.study.work import watched
from sandhi_gui.widgets import action, counted, warn
from sandhi_gui.workers import Job, Runner

_T = TypeVar("_T")
_EDITED = "the text has been edited since"


class ParallelsController(QObject):
    replaced = Signal()  # The pairs are others.

    def __init__(
        self, tabs: TextTabs, library: Library, search: SearchController, switch: ScriptSwitch
    ) -> None:
        super().__init__(tabs)
        self._tabs, self._library, self._search, self._switch = tabs, library, search, switch
        self._runner = Runner(self)
        self._pending: Marker | None = None  # of the text that is being compared
        self._of_text = action(self, "Find for This &Text", self._find, "Ctrl+Shift+L")
        self._of_selection = action(self, "Find for the &Selection", self._find_for_selection)
        self._cancel = action(self, "&Cancel", partial(self._end, "Cancelled."))
        self._export = action(self, "&Export Listed Pairs…", self._ask_to_export)
        self._export.setIconText("Export")
        self._export_all = action(self, "Export &All Pairs…", partial(self._ask_to_export, True))
        self._cross = action(self, "Go to the &Other Side", self._go_across, "F9")
        self._cross.setIconText("Other side")
        self.page = ParallelsTab([self._cross, self._export, self._cancel])
        self.navigator = PairNavigator(tabs, search.navigator, self.page)
        self._steps = [
            action(self, "&Next Parallel", partial(self.navigator.step, 1), "F8"),
            action(self, "&Previous Parallel", partial(self.navigator.step, -1), "Shift+F8"),
        ]
        self.page.pairs.addActions([self._cross, self._export])
        self.page.pairs.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        search.results.add_page(self.page, "Parallels")
        search.bar.changed.connect(partial(search.results.leave_page, self.page))
        tabs.current_changed.connect(self._enable)
        self.navigator.changed.connect(self._enable)
        switch.changed.connect(lambda: self.page.set_script(switch.script))
        self.page.set_script(switch.script)
        self._enable()

    @property
    def busy(self) -> bool:
        return self._runner.busy or self.navigator.busy

    def fill_menu(self, menu: QMenu) -> None:
        own = menu.addMenu("&Parallels")
        own.addActions([self._of_text, self._of_selection, self._cancel])
        own.addSeparator()
        own.addActions([*self._steps, self._cross])
        own.addSeparator()
        own.addActions([self._export, self._export_all])

    def close(self) -> None:
        self._runner.close()
        self.navigator.close()

    def _go_across(self) -> None:
        self.navigator.cross()

    def _find_for_selection(self) -> None:
        if tab := self._tabs.current:
            self._find(tab.edit.selection())

    def _find(self, selection: tuple[int, int] | None = None) -> None:
        if (tab := self._tabs.current) is None:
            return
        self._search.results.show_page(self.page)
        library, status = self._library, self.page.status
        if not library.holdings.texts:
            advice = "Try again when it is read." if library.roots else "Add a folder to it."
            status.say(f"The library has no text to compare with. {advice}", error=True)
            return
        text, corpus = (
            self._search.sources.prepared(tab),
            Corpus((*library.holdings.texts.values(),)),
        )
        caveat = "" if library.is_complete else "some texts were not read yet"
        self._search.navigator.opener.keep(tab)
        marker = self._pending = Marker(self._tabs, tab, text)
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
        self.replaced.emit()

    def _ask_to_export(self, is_of_all: bool = False) -> None:
        if (findings := self.page.findings) is None:
            return
        parallels = findings.parallels
        rows = parallels.rows if is_of_all else parallels.rows[self.page.listed]
        name = f"Parallels of {parallels.text.title}"
        if path := ask_where(self.page, "Export", name, EXPORT_KINDS):
            self._start(
                "Exporting…",
                partial(export_parallels, path, parallels, rows, self._switch.script),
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

        def carry_out(job: Job) -> None:
            job.post(done, work(watched(job, bar.setValue)))

        self._runner.start(carry_out, failed)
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
        tab, is_idle, has_pairs = self._tabs.current, not self._runner.busy, len(self.page.listed)
        for command in (self._of_text, self._of_selection):
            command.setEnabled(is_idle and tab is not None and tab.is_loaded)
        for command in self._steps:
            command.setEnabled(bool(has_pairs))
        self._cross.setEnabled(self.navigator.chosen is not None)
        for command in (self._export, self._export_all):
            command.setEnabled(is_idle and bool(has_pairs))
        self._cancel.setEnabled(not is_idle)
