"""The Search menu, and what can be done to the chosen hit."""

import re
import sys
from functools import partial

from PySide6.QtCore import QMimeData, QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QMenu

from sandhi_core.search import (
    ExactMode,
    PassageMode,
    SearchKind,
    StemMode,
    WordMode,
    looks_like_passage,
)
from sandhi_core.study import Citation, Order, Verdict, cite_around, cite_selection, concordance
from sandhi_core.study.concordance import on_one_line
from sandhi_core.study.inspecting import selected_words
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.search.bar import SearchBar
from sandhi_gui.search.concordance import Concordance
from sandhi_gui.search.navigator import Navigator
from sandhi_gui.search.replacer import Replacer
from sandhi_gui.session import Session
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
    def __init__(
        self, session: Session, bar: SearchBar, hits: Concordance, navigator: Navigator
    ) -> None:
        super().__init__(session)
        search, texts = self._search, self._texts = session.search, session.texts
        self._session, self._bar, self._hits, self._navigator = session, bar, hits, navigator
        self._replacer = Replacer(session, bar.replacing, navigator)
        self._orders = choices(self, _ORDER_LABELS, Order.TEXT, search.sort)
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
        texts.added.connect(lambda tab: tab.edit.addAction(self._cite))
        keys = {key: partial(self._judge, verdict) for verdict, _, key in _VERDICTS}
        for key, command in (keys | {"N": partial(self._annotate)}).items():
            # On the menu's own action, a bare letter would also fire while a menu is open.
            shortcut = QShortcut(QKeySequence(key), hits, command)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
        hits.addActions([*self._on_hit, action(self, "&Copy with Citation", hits.copy)])
        hits.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        hits.copy_requested.connect(lambda: _copy(self._cited_hit()))
        hits.activated.connect(self._enter_text)
        bar.box.returnPressed.connect(navigator.search_or_step)
        bar.box.down_pressed.connect(self._go_to_hits)
        session.selection_changed.connect(self._refresh)
        search.progressed.connect(self._refresh)
        self._refresh()

    def fill_menu(self, menu: QMenu) -> None:
        search, bar, step = self._search, self._bar, self._step
        menu.addAction(action(self, "&Find…", self._find, _Key.Find))
        menu.addAction(action(self, "Rep&lace…", self._ask_to_replace, _REPLACE_KEY))
        menu.addAction(action(self, "&Next Hit", partial(step, 1), _Key.FindNext, "F3"))
        menu.addAction(
            action(self, "Pre&vious Hit", partial(step, -1), _Key.FindPrevious, "Shift+F3")
        )
        menu.addAction(action(self, "&Go to the Hits", self._go_to_hits, "Ctrl+2"))
        menu.addAction(action(self, "S&top Searching", search.stop, "Ctrl+."))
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
        tab, (script, spaced, _) = self._texts.current, self._texts.appearance
        if tab is None or not tab.is_loaded:
            _copy(self._cited_hit())
            return
        start, end = tab.edit.selection()
        is_at_hit = any(tab.edit.chosen_hit.overlapping(start, start + 1))
        if start == end and is_at_hit and (cited := self._cited_hit()):
            _copy(cited)
            return
        cite = cite_selection if start < end else cite_around
        text = self._session.sources.prepared(tab)
        _copy(wait_for(partial(cite, text, start, end, script, joined=not spaced)))

    def _cited_hit(self) -> Citation | None:
        state, hit = self._search.state, self._search.chosen
        if state is None or hit is None:
            return None
        script, spaced, _ = self._texts.appearance
        start, end = (int(offsets[0]) for offsets in state.search.spans(state.row(hit)))
        return cite_around(state.text_of(hit), start, end, script, joined=not spaced)

    def _annotate(self) -> None:
        state, hit = self._search.state, self._search.chosen
        if state is not None and hit is not None:
            (line,) = concordance(state.corpus, state.row(hit), self._texts.appearance.script)
            subject = f"Your note on {line.text} ({line.title}, {line.ref}):"
            note = ask_for_text(self._hits, "Note", subject, state.note_of.get(hit, ""))
            if note is not None and self._search.chosen is not None:  # The search may be another.
                self._search.annotate(self._search.chosen, note.strip())

    def _step(self, by: int) -> None:
        """The keys that follow are meant for the hit, and must not be typed over the query."""
        if self._bar.box.hasFocus() and self._search.state and len(self._search.state.shown):
            self._session.bring_forward(self._hits)
        self._navigator.step(by)

    def _go_to_hits(self) -> None:
        self._session.bring_forward(self._hits)
        if self._search.chosen is None:
            self._navigator.step(1)

    def _enter_text(self) -> None:
        if self._search.chosen is not None:
            self._session.choose(self._search.chosen)
        if tab := self._texts.current:
            self._session.opener.keep(tab)
            tab.setFocus()

    def _find(self) -> None:
        """Go to the search box, with the words that are selected in the text."""
        if (tab := self._texts.current) and tab.edit.hasFocus():
            start, end = tab.edit.selection()
            if 0 < end - start < _LONGEST_SELECTION:
                self._find_selection(tab, start, end)
        self._bar.take_focus()

    def _ask_to_replace(self) -> None:
        bar = self._bar
        bar.set_kind(SearchKind.EXACT)
        self._find()
        bar.replacing.show()
        if self._search.request.query:
            bar.replacing.box.setFocus()

    def _find_selection(self, tab: TextTab, start: int, end: int) -> None:
        search, selected = self._search, tab.edit.selected_text()
        text = self._session.sources.text_of(tab) if tab.is_settled else None
        if isinstance(mode := search.request.mode, ExactMode):
            written = tab.buffer.text.slice(start, end)
            search.search_for(re.escape(written) if mode.regex else written, mode)
        elif looks_like_passage(selected) or end - start >= _LONGEST_PHRASE:
            passage = on_one_line(text.words(start, end) if text else selected).strip()
            search.amend(text=passage, mode=PassageMode(), is_kind_guessed=True)
        else:
            words = selected_words(text, start, end) if text else []
            typed, loose = " ".join(selected.split()), self._bar.loose.isChecked()
            if mode.kind is SearchKind.STEM and len(words) < 2:
                search.search_for(typed, StemMode(loose=loose))
            else:
                meant = " ".join(word.form for word in words)
                search.search_for(typed, WordMode(loose=loose, stands_for=meant))

    def _judge(self, verdict: Verdict) -> None:
        """Then go on to the next hit, so that a list can be worked through with two keys."""
        state, hit = self._search.state, self._search.chosen
        if state is not None and hit is not None:
            self._search.judge(hit, verdict)
            if verdict is not Verdict.NONE and hit != state.shown[-1]:
                self._navigator.step(1)

    def _toggle_possible(self) -> None:
        self._search.show_possible(not self._search.choices.possible)

    def _refresh(self) -> None:
        for command in self._on_hit:
            command.setEnabled(self._search.chosen is not None)
        self._possible.setChecked(self._search.choices.possible)
        self._orders[self._search.choices.order].setChecked(True)


def _copy(citation: Citation | None) -> None:
    """As plain text, and with italics for a word processor."""
    if citation:
        content = QMimeData()
        content.setText(str(citation))
        content.setHtml(f'<meta charset="utf-8">{citation.as_html()}')
        QApplication.clipboard().setMimeData(content)
