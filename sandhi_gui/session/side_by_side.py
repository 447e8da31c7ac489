"""Two aligned texts in view at once. Their differences are marked, and they scroll together."""

import os
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal

from sandhi_core.search import Text
from sandhi_core.study.collation.places import Span
from sandhi_core.study.juxtaposition import OURS, THEIRS, Juxtaposition
from sandhi_gui.editor.highlights import Edit, Highlights
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.session.opener import Opener
from sandhi_gui.session.sources import Sources


class _Edits(QObject):
    """What has been typed in a tab since it held just some text. It goes with the tab."""

    def __init__(self, tab: TextTab, text: Text) -> None:
        super().__init__(tab)
        self.text: Text | None = text  # None once the tab has read its file again
        self.made: list[Edit] = []
        tab.buffer.edited.connect(self._note)
        tab.loaded.connect(self._forget)

    def now(self, offset: int) -> int:
        for edit in self.made:
            offset = edit.moved(offset)
        return offset

    def then(self, offset: int) -> int:
        for start, removed, added in reversed(self.made):
            offset = Edit(start, added, removed).moved(offset)
        return offset

    def _note(self, edit: Edit) -> None:
        self.made.append(edit)

    def _forget(self) -> None:
        self.text = None


class SideBySide(QObject):
    """The text that the user last scrolled or clicked in leads, and the other follows."""

    changed = Signal()  # `tabs` or `shown`

    def __init__(self, texts: OpenTexts, sources: Sources, opener: Opener) -> None:
        super().__init__(texts)
        self._texts, self._sources, self._opener = texts, sources, opener
        self.tabs: tuple[TextTab, ...] = ()  # ours and theirs, or none
        self.shown: Juxtaposition | None = None
        self.heading = ""  # of the second text
        self._edits: list[_Edits | None] = []  # None for a tab that has another text by now
        self._chosen: tuple[Span, Span] | None = None
        self._leader = OURS
        texts.added.connect(self._adopt)
        texts.removed.connect(self._follow_removal)
        texts.view_changed.connect(self._follow_view)

    def follow(self, tab: TextTab, text: Text) -> None:
        """From now on, places in a text that a tab holds are found again despite edits."""
        _edits_since(tab, text)

    def show(
        self, juxtaposition: Juxtaposition, heading: str, chosen: tuple[Span, Span] | None = None
    ) -> None:
        """`chosen` has the offsets to select in each text."""
        self._chosen = chosen
        if juxtaposition is self.shown:
            self._select()
            return
        tabs = self._opened(juxtaposition)
        if not tabs:
            return
        self._unmark()
        if tabs != self.tabs:
            self.close()
            self._texts.show(tabs[OURS])
        self.tabs, self.shown, self.heading = tabs, juxtaposition, heading
        self._texts.set_view(*tabs)
        self.changed.emit()
        self._mark()

    def close(self) -> None:
        if tabs := self.tabs:
            self._unmark()
            self.tabs, self.shown = (), None
            self.changed.emit()
            if tabs[OURS] in self._texts.in_view and tabs[OURS] in self._texts.all:
                self._texts.set_view(tabs[OURS])

    def place_in(self, text: Text) -> int | None:
        """Where the user is in the first text, if they have gone away from what was chosen."""
        if not (self.shown and self._edits and self.shown.texts[OURS] is text):
            return None
        edit, edits = self.tabs[OURS].edit, self._edits[OURS]
        if edits is None or (self._chosen and edit.place == edits.now(self._chosen[OURS][0])):
            return None
        return edits.then(edit.place)

    def _opened(self, juxtaposition: Juxtaposition) -> tuple[TextTab, ...]:
        tabs = []
        for text in juxtaposition.texts:
            if (tab := self._tab_of(text) or self._opener.show(text)) is None:
                self._texts.tell(f"{text.title} has been closed, and is in no file.")
                return ()
            tabs.append(tab)
            self._opener.keep(tabs[OURS])
        return tuple(tabs) if tabs[OURS] is not tabs[THEIRS] else ()

    def _tab_of(self, text: Text) -> TextTab | None:
        if text.path:
            return self._texts.tab_of(Path(os.path.realpath(text.path)))
        followed = (tab for tab in self._texts.all if _known_edits(tab, text))
        return next(followed, None) or self._sources.tab_of(text)

    def _adopt(self, tab: TextTab) -> None:
        # Once all else has heard that the tab has a new text.
        tab.loaded.connect(self._mark, Qt.ConnectionType.QueuedConnection)
        tab.edit.used.connect(partial(self._lead, tab))
        tab.edit.scrolled.connect(partial(self._follow_scrolling, tab))

    def _mark(self) -> None:
        if self.shown is None or not all(tab.is_loaded for tab in self.tabs):
            return
        edits = list(map(_edits_since, self.tabs, self.shown.texts))
        if edits == self._edits:
            return
        self._edits = edits
        for side, (tab, since) in enumerate(zip(self.tabs, edits, strict=True)):
            if since is None:
                title = self.shown.texts[side].title
                tab.notice.say(f"This text has changed since {title} was compared.")
                continue
            marks = Highlights(*self.shown.marks(side))
            for edit in since.made:
                marks = marks.following(edit)
            tab.edit.show_differences(marks)
        self._select()

    def _unmark(self) -> None:
        self._edits = []
        for tab in self.tabs:
            tab.edit.show_differences(Highlights())

    def _select(self) -> None:
        for tab, edits, span in zip(self.tabs, self._edits, self._chosen or (), strict=False):
            if edits:
                tab.edit.select(*map(edits.now, span))
        self._leader = OURS
        self._level()

    def _lead(self, tab: TextTab) -> None:
        if tab in self.tabs:
            self._leader = self.tabs.index(tab)

    def _follow_scrolling(self, tab: TextTab) -> None:
        if self.tabs and tab is self.tabs[self._leader]:
            self._level()

    def _level(self) -> None:
        """What is chosen, or else a row of the upper half, comes to one height in both."""
        if self.shown is None or not self._edits:
            return
        side, other = self._leader, 1 - self._leader
        own_edits, other_edits = self._edits[side], self._edits[other]
        if own_edits is None or other_edits is None:
            return
        leader, follower = self.tabs[side].edit, self.tabs[other].edit
        rows = leader.visible_rows()
        if self._chosen and leader.is_in_sight(offset := own_edits.now(self._chosen[side][0])):
            facing = self._chosen[other][0]
        else:
            offset = rows[len(rows) // 3 * (leader.top > 0)].start
            facing = self.shown.facing(side, own_edits.then(offset))
        above = sum(row.start <= offset for row in rows) - 1
        level = follower.rows.row_at(other_edits.now(facing))
        follower.show_from(follower.rows.walk(level, -above)[-1].start)

    def _follow_removal(self, tab: TextTab) -> None:
        if tab in self.tabs:
            self.close()

    def _follow_view(self) -> None:
        if not set(self.tabs) <= set(self._texts.in_view):
            self.close()


def _known_edits(tab: TextTab, text: Text) -> _Edits | None:
    return next((edits for edits in tab.findChildren(_Edits) if edits.text is text), None)


def _edits_since(tab: TextTab, text: Text) -> _Edits | None:
    """None if the tab has something else, and the way there is not known."""
    if known := _known_edits(tab, text):
        return known
    shown = tab.buffer.text
    is_same = len(shown) == text.length and str(shown) == text.excerpt(0, text.length)
    return _Edits(tab, text) if is_same else None
