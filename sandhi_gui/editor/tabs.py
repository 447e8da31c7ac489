"""The open texts."""

import os
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, Qt, Signal
from PySide6.QtWidgets import QLabel, QStackedWidget, QTabBar, QTabWidget, QVBoxLayout, QWidget

from sandhi_core.texts import Document, Scheme, document_from_text, view_in
from sandhi_gui import theme
from sandhi_gui.editor.phonetic import Composer
from sandhi_gui.editor.readings import DETECTED, ReadAs, chosen_readings, remember_reading
from sandhi_gui.editor.tab import Appearance, TextTab
from sandhi_gui.notices import WARNING_SIGN
from sandhi_gui.settings import Settings, with_newest
from sandhi_gui.widgets import Notice, cross_button, tooltip, without_mnemonics
from sandhi_gui.workers import Runner

_SMALLEST_TEXT, _LARGEST_TEXT = 8.0, 48.0
_WIDEST_TITLE = 190  # pixels


class TextTabs(QWidget):
    current_changed = Signal()  # another tab, or another state of the same
    texts_changed = Signal()  # one was opened, closed or revised
    tab_added = Signal(object)
    tab_removed = Signal(object)
    close_requested = Signal(object)
    reload_requested = Signal(object)
    as_written_requested = Signal()
    reading_chosen = Signal()

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._script: Scheme | None = None
        self._stamps: dict[TextTab, tuple[int, int] | None] = {}
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(self._notice_changed_files)
        # The first transliteration builds its tables, which would be felt in the script switch.
        Runner(self).start(lambda _: _warm_up())
        self.notice = Notice()
        self.bar = QTabWidget(documentMode=True, movable=True, usesScrollButtons=True)
        # Qt would take as much from a short title as from a long one, and leave "M…i".
        self.bar.setElideMode(Qt.TextElideMode.ElideNone)
        self.bar.setAccessibleName("Open texts")
        self.bar.currentChanged.connect(self._restyle_current)
        self.bar.currentChanged.connect(self.current_changed)

        empty = QLabel(
            "No text is open.\n\nDrop a file or a folder here, or choose File → Open.",
            alignment=Qt.AlignmentFlag.AlignCenter,
        )
        empty.setEnabled(False)
        self._pages = QStackedWidget()
        self._pages.addWidget(empty)
        self._pages.addWidget(self.bar)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.notice)
        column.addWidget(self._pages, 1)

    @property
    def current(self) -> TextTab | None:
        tab = self.bar.currentWidget()
        return tab if isinstance(tab, TextTab) else None

    def all(self) -> list[TextTab]:
        tabs = map(self.bar.widget, range(self.bar.count()))
        return [tab for tab in tabs if isinstance(tab, TextTab)]

    def tab_of(self, path: Path) -> TextTab | None:
        return next((tab for tab in self.all() if tab.path == path), None)

    def open(self, path: Path, read_as: ReadAs = DETECTED) -> TextTab:
        """Go to a file's tab. If it has none, one appears at once and is filled when it is read."""
        path = Path(os.path.realpath(path))  # `Path.resolve` raises on a loop of links
        tab = self.tab_of(path)
        if tab is None:
            tab = self.add(path.name, path)
            if read_as == DETECTED:
                read_as = chosen_readings(self._settings).get(path, DETECTED)
            tab.read_file(read_as)
        self.bar.setCurrentWidget(tab)
        return tab

    def new(self, document: Document | None = None) -> TextTab:
        """A tab without a file, for a small document or an empty one."""
        taken = {tab.name for tab in self.all()}  # Verdicts know such a text by its title.
        if document is None or document.title in taken:
            stem, first = (document.title, 2) if document else ("Untitled", 1)
            title = next(name for n in count(first) if (name := f"{stem} {n}") not in taken)
            document = replace(document or document_from_text(""), title=title)
        tab = self.add(document.title)
        tab.show_document(document)
        return tab

    def add(self, name: str, path: Path | None = None) -> TextTab:
        """A tab that is yet to be loaded."""
        tab = TextTab(name, path, Composer(self._settings))
        tab.edit.zoom_requested.connect(self.zoom)
        tab.loaded.connect(lambda: self.note_file(tab))
        tab.load_failed.connect(lambda message: self._give_up(tab, message))
        tab.state_changed.connect(lambda: self._label(tab))
        tab.reading_chosen.connect(lambda read_as: self._remember_reading(tab, read_as))
        tab.as_written_requested.connect(self.as_written_requested)
        tab.revised.connect(self.texts_changed)
        tab.revised.connect(self.current_changed)
        self.tab_added.emit(tab)
        self.bar.setCurrentIndex(self.bar.addTab(tab, ""))
        closer = cross_button(f"Close {name}")
        closer.setParent(self.bar.tabBar())  # In PySide6 6.8, `setTabButton` does not own it.
        closer.clicked.connect(lambda: self.close_requested.emit(tab))
        closer.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.bar.tabBar().setTabButton(
            self.bar.indexOf(tab), QTabBar.ButtonPosition.RightSide, closer
        )
        self._pages.setCurrentWidget(self.bar)
        self._label(tab)
        return tab

    def remove(self, tab: TextTab) -> None:
        """Close a tab without asking."""
        tab.stop()
        tab.blockSignals(True)
        self._stamps.pop(tab, None)
        self.bar.removeTab(self.bar.indexOf(tab))
        self._pages.setCurrentIndex(min(1, self.bar.count()))
        self._watch_files()
        self.tab_removed.emit(tab)
        self.texts_changed.emit()
        tab.deleteLater()

    def note_file(self, tab: TextTab) -> None:
        """Record that a tab has just been read from its file, or written to it."""
        if tab.path is not None:
            self._stamps[tab] = _stamp(tab.path)
            self._settings.recent_files = with_newest(self._settings.recent_files, str(tab.path))
            self._watch_files()

    def step(self, by: int) -> None:
        if self.bar.count():
            self.bar.setCurrentIndex((self.bar.currentIndex() + by) % self.bar.count())

    def set_script(self, script: Scheme | None) -> None:
        self._script = script
        self._restyle_current()

    def show_notes(self, shown: bool) -> None:
        self._settings.shows_notes = shown
        self._restyle_current()

    def keep_spacing(self, kept: bool) -> None:
        self._settings.keeps_spacing = kept
        self._restyle_current()

    @property
    def appearance(self) -> Appearance:
        return Appearance(self._script, self._settings.keeps_spacing, self._settings.shows_notes)

    def zoom(self, steps: int | None) -> None:
        """Change the size of all texts by so many points or, given None, to the usual size."""
        size = theme.READING_SIZE if steps is None else self._text_size() + steps
        self._settings.text_size = size
        self._restyle_current()

    def _restyle_current(self) -> None:
        """Other tabs catch up when they are shown, so that their number costs nothing."""
        if tab := self.current:
            tab.set_appearance(self.appearance)
            tab.edit.setFont(theme.book_font(self._text_size()))

    def _remember_reading(self, tab: TextTab, read_as: ReadAs) -> None:
        if tab.path:
            remember_reading(self._settings, tab.path, read_as)
            self.reading_chosen.emit()

    def _text_size(self) -> float:
        return max(_SMALLEST_TEXT, min(self._settings.text_size, _LARGEST_TEXT))

    def _label(self, tab: TextTab) -> None:
        index = self.bar.indexOf(tab)
        short = self.fontMetrics().elidedText(
            tab.title, Qt.TextElideMode.ElideMiddle, _WIDEST_TITLE
        )
        title = f"{WARNING_SIGN} " * bool(tab.notices) + without_mnemonics(short)
        self.bar.setTabText(index, title + " •" * tab.modified)
        about = [
            tab.title * (short != tab.title),
            tab.saved.author,
            str(tab.path or tab.name),
            *map(str, tab.notices),
        ]
        self.bar.setTabToolTip(index, tooltip("\n".join(filter(None, about))))
        self.current_changed.emit()

    def _give_up(self, tab: TextTab, message: str) -> None:
        earlier = [] if self.notice.isHidden() else self.notice.label.text().splitlines()
        self.notice.say("\n".join([*earlier[-4:], message]))
        self.remove(tab)

    def _watch_files(self) -> None:
        # Saving by renaming ends a watch, so the watches are renewed after every change.
        if watched := self._watcher.files():
            self._watcher.removePaths(watched)
        if paths := [str(tab.path) for tab in self._stamps if tab.path and _stamp(tab.path)]:
            self._watcher.addPaths(paths)

    def _notice_changed_files(self) -> None:
        for tab, known in self._stamps.items():
            if tab.path is None or (stamp := _stamp(tab.path)) == known:
                continue
            self._stamps[tab] = stamp
            if stamp is None:
                tab.notice.say(f"{tab.name} is no longer on disk. Save the text to keep it.")
                tab.buffer.history.resetClean()  # This may be the only copy, so closing must ask.
            else:
                reload = partial(self.reload_requested.emit, tab)
                tab.notice.say(f"Another program has changed {tab.name}.", "Reload", reload)
        self._watch_files()


def _warm_up() -> None:
    view_in("rāma", Scheme.IAST, Scheme.DEVANAGARI)
    view_in("राम", Scheme.DEVANAGARI, Scheme.IAST)


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
