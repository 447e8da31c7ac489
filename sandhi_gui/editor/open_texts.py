"""The open texts: which they are, which are in view, and whether their files have changed."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, Signal
from PySide6.QtGui import QAction

from sandhi_core.texts import Document, document_from_text
from sandhi_gui import theme
from sandhi_gui.editor.phonetic import Composer
from sandhi_gui.editor.readings import DETECTED, ReadAs, chosen_readings, remember_reading
from sandhi_gui.editor.tab import Appearance, TextTab
from sandhi_gui.script import ScriptChoice
from sandhi_gui.settings import Settings, with_newest
from sandhi_gui.widgets import Shortcut, action

_SMALLEST_TEXT, _LARGEST_TEXT = 8.0, 48.0


class OpenTexts(QObject):
    """Whatever is drawn goes to all the texts `in_view`. Commands act on the `current` one."""

    added = Signal(TextTab)
    removed = Signal(TextTab)
    wanted = Signal(TextTab)  # It must come into view.
    view_changed = Signal()  # `in_view` or `current`
    changed = Signal()  # that, or any text's name, state or document
    reading_chosen = Signal()
    mentioned = Signal(str)  # a passing message, such as why a file cannot be opened
    told = Signal(str, list)  # a message that stays until it is dismissed, and its details

    def __init__(self, settings: Settings, script: ScriptChoice, parent: QObject) -> None:
        super().__init__(parent)
        self.settings, self._script = settings, script
        self.all: list[TextTab] = []
        self.in_view: Sequence[TextTab] = ()
        self.current: TextTab | None = None
        self._stamps: dict[TextTab, tuple[int, int] | None] = {}
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(self._notice_changed_files)
        script.changed.connect(self._restyle)

    @property
    def appearance(self) -> Appearance:
        settings = self.settings
        return Appearance(self._script.chosen, settings.keeps_spacing, settings.shows_notes)

    def tab_of(self, path: Path) -> TextTab | None:
        return next((tab for tab in self.all if tab.path == path), None)

    def command(self, text: str, do: Callable[[TextTab], object], *keys: Shortcut) -> QAction:
        """An action on the current text, which is enabled once there is one."""
        made = action(self, text, lambda: self.current and do(self.current), *keys)
        made.setEnabled(False)
        self.changed.connect(lambda: made.setEnabled(bool(self.current and self.current.is_loaded)))
        return made

    def tell(self, message: str, details: Sequence[str] = ()) -> None:
        self.told.emit(message, list(details))

    def open(self, path: Path, read_as: ReadAs = DETECTED) -> TextTab:
        """Go to a file's tab. If it has none, one appears at once and is filled when it is read."""
        path = Path(os.path.realpath(path))  # `Path.resolve` raises on a loop of links
        tab = self.tab_of(path)
        if tab is None:
            tab = self.add(path.name, path)
            if read_as == DETECTED:
                read_as = chosen_readings(self.settings).get(path, DETECTED)
            tab.read_file(read_as)
        self.show(tab)
        return tab

    def new(self, document: Document | None = None) -> TextTab:
        """A tab without a file, for a small document or an empty one."""
        taken = {tab.name for tab in self.all}  # Verdicts know such a text by its title.
        if document is None or document.title in taken:
            stem, first = (document.title, 2) if document else ("Untitled", 1)
            title = next(name for n in count(first) if (name := f"{stem} {n}") not in taken)
            document = replace(document or document_from_text(""), title=title)
        tab = self.add(document.title)
        tab.show_document(document)
        return tab

    def add(self, name: str, path: Path | None = None) -> TextTab:
        """A tab that is yet to be loaded."""
        tab = TextTab(name, path, Composer(self.settings))
        tab.edit.zoom_requested.connect(self.zoom)
        tab.loaded.connect(lambda: self.note_file(tab))
        tab.load_failed.connect(self.mentioned)
        tab.load_failed.connect(lambda: self.remove(tab))
        tab.reading_chosen.connect(lambda read_as: self._remember_reading(tab, read_as))
        tab.as_written_requested.connect(lambda: self._script.choose(None))
        tab.state_changed.connect(self.changed)
        tab.revised.connect(self.changed)
        self.all.append(tab)
        self.added.emit(tab)
        self.show(tab)
        return tab

    def remove(self, tab: TextTab) -> None:
        """Close a tab without asking."""
        tab.stop()
        tab.blockSignals(True)
        self.all.remove(tab)
        self._stamps.pop(tab, None)
        self._watch_files()
        self.removed.emit(tab)
        self.changed.emit()
        tab.deleteLater()

    def show(self, tab: TextTab) -> None:
        self.wanted.emit(tab)

    def step(self, by: int) -> None:
        if self.current:
            self.show(self.all[(self.all.index(self.current) + by) % len(self.all)])

    def move(self, former: int, place: int) -> None:
        self.all.insert(place, self.all.pop(former))

    def set_view(self, *in_view: TextTab) -> None:
        """For the widget that lays the texts out. It names first the one that the user works in."""
        self.in_view, self.current = in_view, next(iter(in_view), None)
        self._restyle()
        self.view_changed.emit()
        self.changed.emit()

    def note_file(self, tab: TextTab) -> None:
        """Record that a tab has just been read from its file, or written to it."""
        if tab.path is not None:
            self._stamps[tab] = _stamp(tab.path)
            self.settings.recent_files = with_newest(self.settings.recent_files, str(tab.path))
            self._watch_files()

    def show_notes(self, shown: bool) -> None:
        self.settings.shows_notes = shown
        self._restyle()

    def keep_spacing(self, kept: bool) -> None:
        self.settings.keeps_spacing = kept
        self._script.join_words(not kept)

    def zoom(self, steps: int | None) -> None:
        """Change the size of all texts by so many points or, given None, to the usual size."""
        size = theme.READING_SIZE if steps is None else self._text_size() + steps
        self.settings.text_size = size
        self._restyle()

    def _restyle(self) -> None:
        """Other tabs catch up when they are shown, so that their number costs nothing."""
        for tab in self.in_view:
            tab.set_appearance(self.appearance)
            tab.edit.setFont(theme.book_font(self._text_size()))

    def _remember_reading(self, tab: TextTab, read_as: ReadAs) -> None:
        if tab.path:
            remember_reading(self.settings, tab.path, read_as)
            self.reading_chosen.emit()

    def _text_size(self) -> float:
        return max(_SMALLEST_TEXT, min(self.settings.text_size, _LARGEST_TEXT))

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
                message = f"Another program has changed {tab.name}."
                tab.notice.say(message, "Reload", tab.reload_requested.emit)
        self._watch_files()


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
