"""Brings a searched text onto the screen."""

from functools import partial

from PySide6.QtCore import Qt

from sandhi_core.search import Text
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.search.sources import Sources

_MOST_PASSING = 6


class Opener:
    """Of the tabs opened only for a look, the latest few stay. One that is read always does."""

    def __init__(self, tabs: TextTabs, sources: Sources) -> None:
        self._tabs, self._sources = tabs, sources
        self._passing: list[TextTab] = []

    def show(self, text: Text) -> TextTab | None:
        """The text's tab, which may still be loading. None if it has neither a tab nor a file."""
        if tab := self._sources.tab_of(text):
            self._tabs.bar.setCurrentWidget(tab)
        elif text.path:
            before, left = self._tabs.all(), self._tabs.current
            tab = self._tabs.open(text.path, self._sources.reading)
            if tab not in before:
                tab.edit.used.connect(partial(self.keep, tab))
                self._passing = [*(t for t in self._passing if t in before and t.is_untouched), tab]
                if len(self._passing) > _MOST_PASSING and self._passing[0] is not left:
                    self._tabs.remove(self._passing.pop(0))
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
        if tab in self._passing:
            self._passing.remove(tab)
