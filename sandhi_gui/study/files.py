"""Exporting hits, and saving and opening searches."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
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
from sandhi_gui.session import Session
from sandhi_gui.shared.dialogs import EXPORT_KINDS, ask_where, keeping_folder, last_folder
from sandhi_gui.widgets import action, ask, counted, warn
from sandhi_gui.workers import PROGRESS_STEPS, Runner, wait_for

_QUIET_MS = 400  # work that is done by then shows no dialog


class SearchFiles(QObject):
    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self._session, self._search, self._window = session, session.search, window
        self._settings = session.settings
        self._runner = Runner(self)
        self.dialog: QProgressDialog | None = None
        self.export_action = action(self, "&Export Hits…", self._ask_to_export, "Ctrl+Shift+E")
        self.save_action = action(self, "Save Searc&h…", self._ask_to_save)
        self.open_action = action(self, "O&pen Search…", self._ask_to_open)
        session.search.progressed.connect(self._enable)
        self._enable()

    @property
    def _hits(self) -> SearchState | None:
        """Nothing is saved or exported from a state that lacks the latest verdict or filter."""
        return None if self._search.is_listing else self._search.complete

    def open(self, path: Path) -> None:
        try:
            saved = wait_for(partial(open_search, path))
        except SandhiError as error:
            warn(self._window, str(error))
            return
        question = f"Replace your unsaved verdicts on {saved.query.text} with those in this file?"
        has_unsaved = self._search.judged.has_unsaved(saved.query)
        if not has_unsaved or ask(self._window, question, "Replace"):
            self._search.take_up(saved)

    def may_drop(self, search: SavedSearch) -> bool:
        """Whether its verdicts are in a file now, or the user has given them up."""
        question = f"Save your verdicts on {search.query.text} before closing?"
        answer = ask(self._window, question, "Save", "Don’t save")
        if answer != "Save":
            return answer is not None
        sources = {judgement.source for judgement in wait_for(search.verdicts.judgements)}
        return self.save(search, sorted(s for s in sources if isinstance(s, str)))

    def save(self, saved: SavedSearch, unfiled: Sequence[str]) -> bool:
        """Whether it was saved. The user waits, so that closing cannot cut it short.

        `unfiled` has the titles of the texts that are in no file.
        """
        kinds = {SEARCH_SUFFIX: "Saved search"}
        if not (
            path := ask_where(self._window, self._settings, "Save search", saved.query.text, kinds)
        ):
            return False
        try:
            wait_for(partial(save_search, path, saved))
        except SandhiError as error:
            warn(self._window, str(error))
            return False
        self._search.judged.mark_saved(saved.query)
        self._session.reported.emit(
            f"Saved {path.name}, with {counted(len(saved.verdicts), 'verdict')}."
        )
        if unfiled:
            message = "A saved search cannot open these texts again, as they are in no file:"
            warn(self._window, message, unfiled)
        return True

    def _ask_to_open(self) -> None:
        kinds = f"Saved searches (*{SEARCH_SUFFIX});;All files (*)"
        folder = str(last_folder(self._settings))
        if name := QFileDialog.getOpenFileName(self._window, "Open search", folder, kinds)[0]:
            self.open(keeping_folder(self._settings, name))

    def _ask_to_save(self) -> None:
        if hits := self._hits:
            self.save(hits.to_save(), [text.title for text in hits.corpus.texts if not text.path])

    def _ask_to_export(self) -> None:
        hits, script = self._hits, self._session.script.chosen
        if hits and (
            path := ask_where(
                self._window, self._settings, "Export", hits.search.query.text, EXPORT_KINDS
            )
        ):

            def export(progress: Progress) -> None:
                export_hits(path, hits.search, hits.counted_rows(), script, hits.verdicts, progress)

            self._export(export, f"Exported {counted(len(hits.counted), 'hit')} to {path.name}.")

    def _export(self, export: Callable[[Progress], None], success: str) -> None:
        dialog = self.dialog = QProgressDialog(
            "Exporting…", "Cancel", 0, PROGRESS_STEPS, self._window
        )
        dialog.setWindowTitle("Sandhi Search")
        dialog.setWindowModality(Qt.WindowModality.NonModal)  # a modal one runs the event loop
        dialog.setMinimumDuration(_QUIET_MS)
        dialog.setAutoReset(False)
        dialog.canceled.connect(lambda: self._end("The export was cancelled."))
        self._enable()
        self._runner.start(
            lambda job: export(job.progress(dialog.setValue)),
            lambda _: self._end(success),
            self._fail,
        )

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
        self._session.reported.emit(message)

    def _enable(self) -> None:
        has_hits = self._hits is not None and bool(len(self._hits.counted))
        self.export_action.setEnabled(has_hits and self.dialog is None)
        self.save_action.setEnabled(self._hits is not None)
