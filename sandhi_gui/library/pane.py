"""The library pane: its tree, the progress of reading, and the commands that change it."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QPushButton,
    QStackedWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sandhi_core.search import cache_size, clear_cache
from sandhi_gui.editor.commands import ask_for_texts
from sandhi_gui.library.index_progress import IndexProgress
from sandhi_gui.library.indexer import Indexer
from sandhi_gui.library.library import Library
from sandhi_gui.library.tree import LibraryTree
from sandhi_gui.notices import badly_read, list_notices
from sandhi_gui.settings import Settings
from sandhi_gui.widgets import FlatButton, Hint, Notice, action, counted, menu_button, warn
from sandhi_gui.workers import wait_for


class LibraryPane(QWidget):
    line_chosen = Signal(object, int)  # a Text, and the line of a notice

    def __init__(self, library: Library, settings: Settings) -> None:
        super().__init__()
        self._library, self._settings = library, settings
        self._errors_told: tuple[str, ...] = ()
        self.tree = LibraryTree(settings)
        self.notice = Notice()
        self.summary = Hint()
        self.badly_read = FlatButton(QPalette.ColorRole.Link)
        self.badly_read.clicked.connect(self._list_notices)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Reading the library")
        self.progress.setFixedHeight(8)
        self.stop_button = QToolButton(autoRaise=True)
        self.stop_button.clicked.connect(self._stop_or_resume)

        self.add_folder = action(self, "Add &Folder to Library…", self._add_folder, "Ctrl+Shift+O")
        self.add_files = action(self, "Add F&iles to Library…", self._add_files)
        self.remove = action(self, "&Remove from Library", self._remove)
        self.list_errors = action(self, "Files That Cannot Be &Searched…", self._list_errors)
        self.clear_cache = action(self, "&Clear the Cache", self._clear_cache)
        self.clear_cache.setStatusTip("The texts are read again when they are next needed.")
        more, self.menu = menu_button("Library commands")
        more.setText("Manage ▾")
        self.menu.setTitle("&Library")
        self.menu.addActions([self.add_folder, self.add_files, self.remove])
        self.menu.addSeparator()
        self.menu.addActions([self.list_errors, self.clear_cache])
        self.tree.addActions([self.add_folder, self.add_files, self.remove])
        self.tree.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

        self._pages = QStackedWidget()
        self._pages.addWidget(self._invitation())
        self._pages.addWidget(self.tree)
        footer = QHBoxLayout()
        footer.setContentsMargins(8, 2, 2, 2)
        footer.addWidget(self.summary, 1)
        footer.addWidget(self.stop_button)
        footer.addWidget(more)
        column = self._column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._pages, 1)
        column.addWidget(self.notice)
        column.addWidget(self.badly_read)
        column.addWidget(self.progress)
        column.addLayout(footer)
        self.setFocusProxy(self.tree)

        library.changed.connect(self._refresh)
        library.roots_changed.connect(self._keep_roots)
        self.menu.aboutToShow.connect(self._show_cache_size)
        self.tree.currentItemChanged.connect(self._enable_remove)
        self._refresh()

    def follow(self, indexer: Indexer) -> None:
        self.index_progress = IndexProgress(indexer)
        self._column.insertWidget(self._column.indexOf(self.progress), self.index_progress)
        self.clear_cache.triggered.connect(indexer.look_again)

    def _invitation(self) -> QWidget:
        page = QWidget()
        page.setBackgroundRole(self.tree.viewport().backgroundRole())
        page.setAutoFillBackground(True)
        label = QLabel("Add a folder of e-texts, and search them all at once.", wordWrap=True)
        label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        label.setEnabled(False)
        button = QPushButton("Add folder…")
        button.clicked.connect(self._add_folder)
        column = QVBoxLayout(page)
        column.addStretch()
        column.addWidget(label)
        column.addWidget(button, 0, Qt.AlignmentFlag.AlignCenter)
        column.addStretch()
        return page

    def _refresh(self) -> None:
        library, holdings = self._library, self._library.holdings
        self._pages.setCurrentIndex(bool(library.roots))
        self.tree.show_texts(library.roots, list(holdings.texts.values()))
        unfinished = bool(library.roots) and not library.is_complete
        self.progress.setVisible(unfinished)
        self.progress.setValue(int(100 * holdings.share_read))
        self.stop_button.setVisible(unfinished)
        self.stop_button.setText("Stop" if library.is_loading else "Resume")
        summary = counted(len(holdings.texts), "text") if library.roots else ""
        if holdings.passed_over:
            summary += f" · {counted(holdings.passed_over, 'other file')} passed over"
        self.summary.say(summary)
        self.badly_read.setText(badly_read(list(holdings.texts.values())))
        self.badly_read.setVisible(bool(self.badly_read.text()))
        self.list_errors.setEnabled(bool(holdings.errors))
        self._enable_remove()
        if not library.is_loading and holdings.errors != self._errors_told:
            self._errors_told = holdings.errors
            message = f"{counted(len(holdings.errors), 'file')} cannot be searched."
            self.notice.say(message, "Why?", self._list_errors)
            self.notice.setVisible(bool(holdings.errors))

    def _keep_roots(self) -> None:
        self._settings.library_roots = list(map(str, self._library.roots))

    def _list_notices(self) -> None:
        list_notices(self, list(self._library.holdings.texts.values()), self.line_chosen.emit)

    def _clear_cache(self) -> None:
        wait_for(clear_cache)
        if left := wait_for(cache_size):
            self.notice.say(
                f"{left / 1e6:,.1f} MB of the cache could not be deleted, probably because it is "
                "in use. Remove the library’s folders, restart the app and try again."
            )

    def _show_cache_size(self) -> None:
        self.clear_cache.setText(f"&Clear the Cache ({cache_size() / 1e6:,.0f} MB)")

    def _enable_remove(self) -> None:
        self.remove.setEnabled(self.tree.chosen_root() is not None)

    def _stop_or_resume(self) -> None:
        if self._library.is_loading:
            self._library.cancel()
        else:
            self._library.load()

    def _add_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, "Add a folder", str(Path.home())):
            self._library.add([Path(folder)])

    def _add_files(self) -> None:
        if paths := ask_for_texts(self, "Add files", Path.home()):
            self._library.add(paths)

    def _remove(self) -> None:
        if root := self.tree.chosen_root():
            self._library.remove(root)

    def _list_errors(self) -> None:
        warn(self, "These cannot be searched.", self._library.holdings.errors)
