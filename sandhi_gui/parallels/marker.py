"""Keeps the marks of parallels at their passages, while the text is edited, closed or reopened."""

from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Signal

from sandhi_core.arrays import Ints
from sandhi_core.search import Text
from sandhi_gui.editor.highlights import Edit
from sandhi_gui.editor.margin import Marks
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.tab import TextTab


class Marker(QObject):
    """It is made when a text is sent to be compared, so that it sees every edit from then on."""

    edited = Signal()
    chosen = Signal(int)  # the pair of a mark that was clicked

    def __init__(self, texts: OpenTexts, tab: TextTab, text: Text) -> None:
        super().__init__()
        self.tab: TextTab | None = tab  # None while no tab has the text
        self.marks = Marks()  # of the pairs whose passage is as it was
        self.edits: list[Edit] = []
        self._text, self._found = text, Marks()
        self._listed: Ints = np.zeros(0, np.intp)
        self._current: int | None = None
        self._links = [texts.added.connect(self._watch), texts.removed.connect(self._let_go)]
        for open_tab in texts.all:
            self._watch(open_tab)

    def start(self, found: Marks) -> None:
        """`found` are the marks in the text as it was compared."""
        self._found = self.marks = found
        for edit in self.edits:
            self.marks = self.marks.following(edit)

    def show(self, listed: Ints, current: int | None) -> None:
        self._listed, self._current = listed, current
        self._draw()

    def close(self) -> None:
        """Take the marks away, and follow the text no longer."""
        if self.tab:
            self._let_go(self.tab)
        for link in self._links:
            QObject.disconnect(link)

    def _watch(self, tab: TextTab) -> None:
        self._links += [
            tab.loaded.connect(partial(self._take_up, tab)),
            tab.buffer.edited.connect(partial(self._follow, tab)),
            tab.edit.margin.chosen.connect(self.chosen),
        ]

    def _take_up(self, tab: TextTab) -> None:
        """A file that is read again gets its marks back if it is what was compared."""
        self._let_go(tab)
        text, read = self._text, tab.document.text
        is_same_file = self.tab is None and text.path is not None and tab.path == text.path
        if is_same_file and len(read) == text.length and read == text.excerpt(0, text.length):
            self.tab, self.marks, self.edits = tab, self._found, []
            self._draw()

    def _let_go(self, tab: TextTab) -> None:
        if tab is self.tab:
            if len(self._found):  # or else the margin may still have an earlier run's marks
                tab.edit.margin.show_marks(Marks())
            self.tab = None

    def _follow(self, tab: TextTab, edit: Edit) -> None:
        if tab is self.tab:
            self.edits.append(edit)
            self.marks = self.marks.following(edit)
            self._draw()
            self.edited.emit()

    def _draw(self) -> None:
        if self.tab and len(self._found):
            self.tab.edit.margin.show_marks(self.marks.only(self._listed), self._current)
