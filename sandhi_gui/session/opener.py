"""Brings a searched text onto the screen."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from sandhi_core.search import Text
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.session.sources import Sources

_MOST_PASSING = 6


class Opener(QObject):
    """Of the tabs opened only for a look, the latest few stay. One that is read always does."""

    went = Signal()

    def __init__(self, texts: OpenTexts, sources: Sources) -> None:
        super().__init__(texts)
        self._texts, self._sources = texts, sources
        self._passing: list[TextTab] = []

    def show(self, text: Text) -> TextTab | None:
        """The text's tab, which may still be loading. None if it has neither a tab nor a file."""
        self.went.emit()
        if tab := self._sources.tab_of(text):
            self._texts.show(tab)
        elif text.path:
            before, left = self._texts.all[:], self._texts.current
            tab = self._texts.open(text.path, self._sources.reading)
            if tab not in before:
                tab.edit.used.connect(partial(self.keep, tab))
                self._passing = [*(t for t in self._passing if t in before and t.is_untouched), tab]
                if len(self._passing) > _MOST_PASSING and self._passing[0] is not left:
                    self._texts.remove(self._passing.pop(0))
        return tab

    def show_line(self, text: Text, line: int) -> None:
        if tab := self.show(text):
            tab.when_loaded(partial(tab.go_to_line, line))

    def show_place(self, text: Text, start: int, end: int) -> None:
        """Select the text between two offsets."""
        if tab := self.show(text):
            tab.when_loaded(partial(tab.edit.select, start, end))

    def keep(self, tab: TextTab) -> None:
        if tab in self._passing:
            self._passing.remove(tab)
