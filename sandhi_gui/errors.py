"""What happens on a bug: it is logged and shown, and the window goes on."""

import logging
import platform
import sys
import traceback
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QApplication, QMessageBox

_LOG_BYTES = 1_000_000


class ErrorReporter(QObject):
    """Takes the place of `sys.excepthook`."""

    caught = Signal(str, str)  # a summary, and the report

    def __init__(self, log_path: Path, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._log_path = log_path
        self._dialog: QMessageBox | None = None
        # Queued, because the error may come from a paint event or from another thread.
        self.caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self.report

    def report(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        report = (
            f"Sandhi Search {QApplication.applicationVersion()}, Qt {qVersion()}, "
            f"Python {platform.python_version()}, {platform.platform()}\n"
            + "".join(traceback.format_exception(kind, error, trace))
        )
        self._log(report)
        self.caught.emit(f"{kind.__name__}: {error}", report)

    def _log(self, report: str) -> None:
        try:
            self._log_path.parent.mkdir(parents=True, exist_ok=True)
            log = RotatingFileHandler(self._log_path, "a", _LOG_BYTES, 1, "utf-8")
        except OSError:
            return  # The dialog still has the report.
        log.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        log.emit(logging.makeLogRecord({"msg": report}))
        log.close()

    def _show(self, summary: str, report: str) -> None:
        if self._dialog is not None and self._dialog.isVisible():
            return  # A repeating error must not bury the window in dialogs.
        dialog = self._dialog = QMessageBox()
        dialog.setIcon(QMessageBox.Icon.Critical)
        dialog.setWindowTitle("Sandhi Search")
        dialog.setTextFormat(Qt.TextFormat.PlainText)
        dialog.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        dialog.setText(
            "Something went wrong inside Sandhi Search. Your texts are still open, and can be "
            f"saved.\n\n{summary[:300]}\n\nThe report is also in {self._log_path}."
        )
        dialog.setDetailedText(report)
        copy = dialog.addButton("Copy report and close", QMessageBox.ButtonRole.ActionRole)
        copy.clicked.connect(lambda: QApplication.clipboard().setText(report))
        dialog.addButton(QMessageBox.StandardButton.Close)
        dialog.show()
