"""The Qt application: its set-up, and files that the system asks it to open."""

import gc
import math
import os
import signal
import sys
import threading
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from sandhi_core.texts import Scheme, document_from_text, view_in
from sandhi_gui import theme
from sandhi_gui.errors import ErrorReporter
from sandhi_gui.garbage import GarbageCollector
from sandhi_gui.help import app_icon
from sandhi_gui.main_window import MainWindow
from sandhi_gui.settings import Settings
from sandhi_gui.workers import Runner, wait_for_jobs

NAME = "sandhi-search"
# While a worker runs Python, the GUI thread waits this long each time that Qt calls into Python.
# One repaint makes hundreds of such calls, so the usual 5 ms would freeze the window.
_SWITCH_INTERVAL = 0.0001
_LAST_WAIT = 0.8  # seconds


def home_folder() -> Path:
    """Where settings, recovery drafts and the error log are kept."""
    return Path(os.environ.get("SANDHI_SEARCH_HOME") or user_data_path(NAME, appauthor=False))


def _build_script_tables() -> None:
    """They are built on first use, which would otherwise hold up the window."""
    view_in(document_from_text("rāma").text, Scheme.IAST, Scheme.DEVANAGARI)
    view_in("राम", Scheme.DEVANAGARI, Scheme.IAST)


class Application(QApplication):
    file_open_requested = Signal(Path)

    def __init__(self) -> None:
        super().__init__(sys.argv)  # macOS announces them as files to open, unless Qt knows them
        self.setApplicationName("Sandhi Search")
        self.setApplicationVersion(version(NAME))
        self.setDesktopFileName(NAME)
        self.setWindowIcon(app_icon())
        self.setStyle("Fusion")  # the one style that follows a palette on every platform
        self.setFont(theme.interface_font())
        sys.setswitchinterval(_SWITCH_INTERVAL)
        GarbageCollector(self).start()

    def open_window(self, home: Path) -> MainWindow:
        settings = Settings(home)
        theme.apply_appearance(settings.appearance)
        self.styleHints().colorSchemeChanged.connect(
            lambda: theme.apply_appearance(settings.appearance)
        )
        window = MainWindow(settings)
        self.file_open_requested.connect(lambda path: window.open_paths([path]))
        window.show()
        Runner(window).run(_build_script_tables, lambda _: None)
        gc.freeze()  # A full collection stops every thread, and what exists now is here to stay.
        return window

    def run(self, paths: Sequence[Path], query: str) -> int:
        home = home_folder()
        window = self.open_window(home)
        ErrorReporter(home / "errors.log", self).install()
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Unsaved text is offered back next time.
        QTimer.singleShot(0, lambda: window.start(paths, query))
        return self.end(self.exec())

    def end(self, status: int) -> int:
        """All that is the user's has been written, so work that does not give way is left."""
        deadline = threading.Timer(_LAST_WAIT, os._exit, [status])
        deadline.daemon = True
        deadline.start()
        wait_for_jobs(math.inf)  # Python's own ending would free memory that they still read.
        return status

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():  # macOS: the Finder, or the Dock
            self.file_open_requested.emit(Path(event.file()))
            return True
        return super().event(event)
