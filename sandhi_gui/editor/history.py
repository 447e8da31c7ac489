"""Back and Forward: the places that the user has jumped from."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.tab import TextTab

_MOST_PLACES = 200


class _Place(NamedTuple):
    key: str  # of its tab
    path: Path | None  # by which it is opened again if that tab has been closed
    top: int
    caret: int

    @classmethod
    def of(cls, tab: TextTab) -> "_Place":
        return cls(tab.key, tab.path, tab.edit.top, tab.edit.caret)


class History(QObject):
    changed = Signal()

    def __init__(self, texts: OpenTexts) -> None:
        super().__init__(texts)
        self._texts = texts
        self.behind: list[_Place] = []
        self.ahead: list[_Place] = []
        self._current: TextTab | None = None
        self._is_travelling = False
        self._arrival: _Place | None = None  # A jump straight on from here is the same jump.
        texts.added.connect(lambda tab: tab.edit.leaving.connect(partial(self._note_jump, tab)))
        texts.view_changed.connect(self._note_change_of_tab)

    def back(self) -> None:
        self._travel(self.behind, self.ahead)

    def forward(self) -> None:
        self._travel(self.ahead, self.behind)

    def _note_change_of_tab(self) -> None:
        left, self._current = self._current, self._texts.current
        if left and left is not self._current and left.is_loaded:
            self._leave(_Place.of(left))
        self._arrival = _Place.of(self._current) if self._current and left else None

    def _note_jump(self, tab: TextTab) -> None:
        if tab is self._current and _Place.of(tab) != self._arrival:
            self._leave(_Place.of(tab))
        self._arrival = None

    def _leave(self, place: _Place) -> None:
        if not self._is_travelling and self.behind[-1:] != [place]:
            self.behind = [*self.behind[-_MOST_PLACES:], place]
            self.ahead = []
            self.changed.emit()

    def _travel(self, source: list[_Place], destination: list[_Place]) -> None:
        open_tabs = {tab.key: tab for tab in self._texts.all}
        source[:] = [place for place in source if place.path or place.key in open_tabs]
        if source:
            place = source.pop()
            if self._current and self._current.is_loaded:
                destination.append(_Place.of(self._current))
            self._is_travelling = True
            tab = open_tabs.get(place.key) or self._texts.open(place.path or Path())
            self._texts.show(tab)
            self._is_travelling, self._arrival = False, None
            tab.when_loaded(partial(_restore, tab, place))
        self.changed.emit()


def _restore(tab: TextTab, place: _Place) -> None:
    tab.edit.move_caret(place.caret)
    tab.edit.show_from(place.top)
