"""The library pane: its tree, the progress of reading, and the commands that change it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QFileDialog,
    QLabel,
    QProgressBar,
    QPushButton,
    QStackedWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sandhi_core.search import cache_size, clear_cache
from sandhi_gui.library.index_progress import IndexProgress
from sandhi_gui.library.indexer import Indexer
from sandhi_gui.library.tree import LibraryTree
from sandhi_gui.session import Session
from sandhi_gui.shared.dialogs import ask_for_texts, keeping_folder, last_folder
from sandhi_gui.shared.notices import badly_read, list_notices
from sandhi_gui.widgets import (
    Banner,
    FlatButton,
    Hint,
    action,
    counted,
    in_column,
    in_row,
    menu_button,
    warn,
)
from sandhi_gui.workers import wait_for


class LibraryPane(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        library = self._library = session.library
        self._session = session
        self.indexer = Indexer(session)
        self.index_progress = IndexProgress(self.indexer)
        self._errors_told: tuple[str, ...] = ()
        self.tree = LibraryTree(session)
        self.notice = Banner()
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
        footer = in_row(
            self.summary, self.stop_button, more, grows=self.summary, margins=(8, 2, 2, 2)
        )
        rows = self.notice, self.badly_read, self.index_progress, self.progress, footer
        in_column(self, self._pages, *rows, grows=self._pages)
        self.setFocusProxy(self.tree)

        library.changed.connect(self._refresh)
        library.roots_changed.connect(lambda: session.bring_forward(self))
        self.menu.aboutToShow.connect(self._show_cache_size)
        self.tree.currentItemChanged.connect(self._enable_remove)
        self._refresh()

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

    def _list_notices(self) -> None:
        list_notices(
            self, list(self._library.holdings.texts.values()), self._session.opener.show_line
        )

    def _clear_cache(self) -> None:
        wait_for(clear_cache)
        self.indexer.look_again()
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
        settings = self._session.settings
        if name := QFileDialog.getExistingDirectory(
            self, "Add a folder", str(last_folder(settings))
        ):
            self._library.add([keeping_folder(settings, name)])

    def _add_files(self) -> None:
        if paths := ask_for_texts(self, self._session.settings, "Add files"):
            self._library.add(paths)

    def _remove(self) -> None:
        if root := self.tree.chosen_root():
            self._library.remove(root)

    def _list_errors(self) -> None:
        warn(self, "These cannot be searched.", self._library.holdings.errors)
