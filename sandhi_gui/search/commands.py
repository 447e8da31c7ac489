"""The Search menu, and what can be done to the chosen hit."""

import re
import sys
from functools import partial

from PySide6.QtCore import QMimeData, QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QMenu

from sandhi_core.search import ExactMode, SearchKind, StemMode, WordMode, looks_like_passage
from sandhi_core.study import Citation, Order, Verdict, cite_around, cite_selection, concordance
from sandhi_core.study.concordance import on_one_line
from sandhi_core.study.inspecting import selected_words
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.search.controller import SearchController
from sandhi_gui.search.replacer import Replacer
from sandhi_gui.widgets import action, ask_for_text, choices
from sandhi_gui.workers import wait_for

_Key = QKeySequence.StandardKey
# Qt's standard key is missing on some desktops, and is Ctrl+R on others. ⌘H hides a Mac's window.
_REPLACE_KEY = "Ctrl+Alt+F" if sys.platform == "darwin" else "Ctrl+H"
_LONGEST_PHRASE, _LONGEST_SELECTION = 200, 30_000  # characters
_VERDICTS = (
    (Verdict.ACCEPTED, "&Accept Hit", "A"),
    (Verdict.REJECTED, "Re&ject Hit", "R"),
    (Verdict.NONE, "&Undo Verdict", "U"),
)
_ORDER_LABELS = {
    Order.TEXT: "&Text and Place",
    Order.LEFT: "Words &Before",
    Order.FORM: "&Form",
    Order.RIGHT: "Words &After",
    Order.TIER: "T&ier or Similarity",
}


class SearchCommands(QObject):
    def __init__(self, search: SearchController, tabs: TextTabs) -> None:
        super().__init__(search)
        self._search, self._tabs = search, tabs
        self._replacer = Replacer(search, tabs)
        self._orders = choices(self, _ORDER_LABELS, Order.TEXT, search.lister.sort)
        self._possible = action(self, "Show &Possible Hits", self._toggle_possible, "Ctrl+Shift+P")
        self._possible.setCheckable(True)
        self._on_hit = [
            *(
                action(self, f"{text}\t{key}", partial(self._judge, v))
                for v, text, key in _VERDICTS
            ),
            action(self, "Not&e on Hit…\tN", self._annotate),
        ]
        self._cite = action(self, "Copy with &Citation", self.copy_citation, "Ctrl+Shift+C")
        tabs.tab_added.connect(lambda tab: tab.edit.addAction(self._cite))
        view = search.results.concordance
        keys = {key: partial(self._judge, verdict) for verdict, _, key in _VERDICTS}
        for key, command in (keys | {"N": partial(self._annotate)}).items():
            # On the menu's own action, a bare letter would also fire while a menu is open.
            shortcut = QShortcut(QKeySequence(key), view, command)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
        view.addActions([*self._on_hit, action(self, "&Copy with Citation", view.copy)])
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        view.copy_requested.connect(lambda: _copy(self._cited_hit()))
        search.navigator.chosen_changed.connect(self._refresh)
        search.lister.started.connect(self._refresh)
        self._refresh()

    def fill_menu(self, menu: QMenu) -> None:
        search, bar, step = self._search, self._search.bar, self._search.navigator.step
        menu.addAction(action(self, "&Find…", self._find, _Key.Find))
        menu.addAction(action(self, "Rep&lace…", self._ask_to_replace, _REPLACE_KEY))
        menu.addAction(action(self, "&Next Hit", partial(step, 1), _Key.FindNext, "F3"))
        menu.addAction(
            action(self, "Pre&vious Hit", partial(step, -1), _Key.FindPrevious, "Shift+F3")
        )
        menu.addAction(action(self, "&Go to the Hits", search.go_to_hits, "Ctrl+2"))
        menu.addAction(action(self, "S&top Searching", search.finder.stop, "Ctrl+."))
        menu.addSeparator()
        for submenu in (bar.history_menu, bar.scheme_menu, bar.syntax_menu):
            menu.addMenu(submenu)
        menu.addSeparator()
        menu.addAction(self._possible)
        menu.addMenu("&Sort Hits By").addActions(list(self._orders.values()))
        menu.addSeparator()
        menu.addActions([*self._on_hit, self._cite])

    def copy_citation(self) -> None:
        """The selection if there is one, or else the verse of the caret, which a hit puts there."""
        tab, (script, spaced, _) = self._tabs.current, self._tabs.appearance
        if tab is None or not tab.is_loaded:
            _copy(self._cited_hit())
            return
        start, end = tab.edit.selection()
        is_at_hit = any(tab.edit.chosen_hit.overlapping(start, start + 1))
        if start == end and is_at_hit and (cited := self._cited_hit()):
            _copy(cited)
            return
        cite = cite_selection if start < end else cite_around
        text = self._search.sources.prepared(tab)
        _copy(wait_for(partial(cite, text, start, end, script, joined=not spaced)))

    def _cited_hit(self) -> Citation | None:
        state, hit = self._search.navigator.state, self._search.navigator.chosen
        if state is None or hit is None:
            return None
        script, spaced, _ = self._tabs.appearance
        start, end = (int(offsets[0]) for offsets in state.search.spans(state.row(hit)))
        return cite_around(state.text_of(hit), start, end, script, joined=not spaced)

    def _annotate(self) -> None:
        navigator = self._search.navigator
        state, hit = navigator.state, navigator.chosen
        if state is not None and hit is not None:
            (line,) = concordance(state.corpus, state.row(hit), self._tabs.appearance.script)
            subject = f"Your note on {line.text} ({line.title}, {line.ref}):"
            note = ask_for_text(self._tabs, "Note", subject, state.note_of.get(hit, ""))
            if note is not None and navigator.chosen is not None:  # The search may be another.
                self._search.lister.annotate(navigator.chosen, note.strip())

    def _find(self) -> None:
        """Go to the search box, with the words that are selected in the text."""
        if (tab := self._tabs.current) and tab.edit.hasFocus():
            start, end = tab.edit.selection()
            if 0 < end - start < _LONGEST_SELECTION:
                self._find_selection(tab, start, end)
        self._search.bar.take_focus()

    def _ask_to_replace(self) -> None:
        bar = self._search.bar
        bar.set_kind(SearchKind.EXACT)
        self._find()
        bar.replacing.show()
        if bar.query:
            bar.replacing.box.setFocus()

    def _find_selection(self, tab: TextTab, start: int, end: int) -> None:
        bar, selected = self._search.bar, tab.edit.selected_text()
        text = self._search.sources.text_of(tab) if tab.is_settled else None
        if isinstance(mode := bar.mode, ExactMode):
            written = tab.buffer.text.slice(start, end)
            bar.search_for(re.escape(written) if mode.regex else written, mode)
        elif looks_like_passage(selected) or end - start >= _LONGEST_PHRASE:
            bar.search_for_passage(
                on_one_line(text.words(start, end) if text else selected).strip()
            )
        else:
            words = selected_words(text, start, end) if text else []
            typed, loose = " ".join(selected.split()), bar.loose.isChecked()
            if bar.kind is SearchKind.STEM and len(words) < 2:
                bar.search_for(typed, StemMode(loose=loose))
            else:
                meant = " ".join(word.form for word in words)
                bar.search_for(typed, WordMode(loose=loose, stands_for=meant))

    def _judge(self, verdict: Verdict) -> None:
        """Then go on to the next hit, so that a list can be worked through with two keys."""
        navigator = self._search.navigator
        state, hit = navigator.state, navigator.chosen
        if state is not None and hit is not None:
            self._search.lister.judge(hit, verdict)
            if verdict is not Verdict.NONE and hit != state.shown[-1]:
                navigator.step(1)

    def _toggle_possible(self) -> None:
        self._search.lister.show_possible(not self._search.lister.choices.possible)

    def _refresh(self) -> None:
        for command in self._on_hit:
            command.setEnabled(self._search.navigator.chosen is not None)
        self._possible.setChecked(self._search.lister.choices.possible)
        self._orders[self._search.lister.choices.order].setChecked(True)


def _copy(citation: Citation | None) -> None:
    """As plain text, and with italics for a word processor."""
    if citation:
        content = QMimeData()
        content.setText(str(citation))
        content.setHtml(f'<meta charset="utf-8">{citation.as_html()}')
        QApplication.clipboard().setMimeData(content)
