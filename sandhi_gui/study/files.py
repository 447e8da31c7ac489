"""Exporting hits, and saving and opening searches."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QWidget

from sandhi_core.errors import SandhiError
from sandhi_core.study import (
    SEARCH_SUFFIX,
    Progress,
    SavedSearch,
    SearchState,
    export_hits,
    open_search,
    save_search,
)
from sandhi_core.texts import Scheme
from sandhi_gui.study.dialogs import ask_where
from sandhi_gui.study.work import STEPS, watched
from sandhi_gui.widgets import action, counted, warn
from sandhi_gui.workers import Job, Runner, wait_for

EXPORT_KINDS = {".csv": "Spreadsheet", ".html": "Web page", ".jsonl": "JSON Lines"}
_QUIET_MS = 400  # work that is done by then shows no dialog


class SearchFiles(QObject):
    opened = Signal(object)
    saved = Signal(object)  # the Query
    said = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._hits: SearchState | None = None
        self._script: Scheme | None = None
        self._runner = Runner(self)
        self.dialog: QProgressDialog | None = None
        self.export_action = action(self, "&Export Hits…", self._ask_to_export, "Ctrl+Shift+E")
        self.save_action = action(self, "Save Searc&h…", self._ask_to_save)
        self.open_action = action(self, "O&pen Search…", self._ask_to_open)
        self.set_hits(None)

    def set_hits(self, hits: SearchState | None) -> None:
        self._hits = hits
        self._enable()

    def set_script(self, script: Scheme | None) -> None:
        self._script = script

    def open(self, path: Path) -> None:
        try:
            saved = wait_for(partial(open_search, path))
        except SandhiError as error:
            warn(self._window, str(error))
        else:
            self.opened.emit(saved)

    def save(self, saved: SavedSearch, unfiled: Sequence[str]) -> bool:
        """Whether it was saved. The user waits, so that closing cannot cut it short.

        `unfiled` has the titles of the texts that are in no file.
        """
        kinds = {SEARCH_SUFFIX: "Saved search"}
        if not (path := ask_where(self._window, "Save search", saved.query.text, kinds)):
            return False
        try:
            wait_for(partial(save_search, path, saved))
        except SandhiError as error:
            warn(self._window, str(error))
            return False
        self.saved.emit(saved.query)
        self.said.emit(f"Saved {path.name}, with {counted(len(saved.verdicts), 'verdict')}.")
        if unfiled:
            message = "A saved search cannot open these texts again, as they are in no file:"
            warn(self._window, message, unfiled)
        return True

    def shut_down(self) -> None:
        self._runner.close()

    def _ask_to_open(self) -> None:
        kinds = f"Saved searches (*{SEARCH_SUFFIX});;All files (*)"
        if name := QFileDialog.getOpenFileName(self._window, "Open search", "", kinds)[0]:
            self.open(Path(name))

    def _ask_to_save(self) -> None:
        if hits := self._hits:
            self.save(hits.to_save(), [text.title for text in hits.corpus.texts if not text.path])

    def _ask_to_export(self) -> None:
        hits, script = self._hits, self._script
        if hits and (
            path := ask_where(self._window, "Export", hits.search.query.text, EXPORT_KINDS)
        ):

            def export(progress: Progress) -> None:
                export_hits(path, hits.search, hits.counted_rows(), script, hits.verdicts, progress)

            self._export(export, f"Exported {counted(len(hits.counted), 'hit')} to {path.name}.")

    def _export(self, export: Callable[[Progress], None], success: str) -> None:
        dialog = self.dialog = QProgressDialog("Exporting…", "Cancel", 0, STEPS, self._window)
        dialog.setWindowTitle("Sandhi Search")
        dialog.setWindowModality(Qt.WindowModality.NonModal)  # a modal one runs the event loop
        dialog.setMinimumDuration(_QUIET_MS)
        dialog.setAutoReset(False)
        dialog.canceled.connect(lambda: self._end("The export was cancelled."))
        self._enable()

        def work(job: Job) -> None:
            export(watched(job, dialog.setValue))
            job.post(self._end, success)

        self._runner.start(work, self._fail)

    def _fail(self, error: SandhiError) -> None:
        self._end("Nothing was exported.")
        warn(self._window, str(error))

    def _end(self, message: str) -> None:
        self._runner.cancel()
        if self.dialog is not None:
            self.dialog.reset()
            self.dialog.deleteLater()
            self.dialog = None
        self._enable()
        self.said.emit(message)

    def _enable(self) -> None:
        has_hits = self._hits is not None and bool(len(self._hits.counted))
        self.export_action.setEnabled(has_hits and self.dialog is None)
        self.save_action.setEnabled(self._hits is not None)
