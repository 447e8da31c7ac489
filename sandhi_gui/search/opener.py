"""Brings a searched text onto the screen."""

from PySide6.QtCore import Qt

from sandhi_core.search import Text
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.search.sources import Sources


class Opener:
    """A tab that was opened only for a look gives way to the next, so hits leave no trail."""

    def __init__(self, tabs: TextTabs, sources: Sources) -> None:
        self._tabs, self._sources = tabs, sources
        self._passing: TextTab | None = None

    def show(self, text: Text) -> TextTab | None:
        """The text's tab, which may still be loading. None if it has neither a tab nor a file."""
        if tab := self._sources.tab_of(text):
            self._tabs.bar.setCurrentWidget(tab)
        elif text.path:
            before, previous = self._tabs.all(), self._passing
            tab = self._tabs.open(text.path, self._sources.reading)
            if tab not in before:
                self._passing = tab
                if previous and previous in before and previous.is_untouched:
                    self._tabs.remove(previous)
        return tab

    def show_place(self, text: Text, start: int, end: int) -> None:
        """Select the text between two offsets."""
        if (tab := self.show(text)) is None:
            return

        def select() -> None:
            tab.edit.go_to(start)
            tab.edit.move_caret(end, extend=True)

        if tab.is_loaded:
            select()
        else:
            tab.loaded.connect(select, Qt.ConnectionType.SingleShotConnection)

    def keep(self, tab: TextTab) -> None:
        if tab is self._passing:
            self._passing = None
