"""The Search menu, and what can be done to the chosen hit."""

from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QMenu

from sandhi_core.search import Options
from sandhi_core.study import Order, Verdict, citation
from sandhi_core.study.inspecting import selected_words
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.controller import SearchController
from sandhi_gui.widgets import action, choices

_Key = QKeySequence.StandardKey
_LONGEST_SELECTION = 200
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
    Order.TIER: "T&ier",
}


class SearchCommands(QObject):
    def __init__(self, search: SearchController, tabs: TextTabs, script: ScriptSwitch) -> None:
        super().__init__(search)
        self._search, self._tabs, self._script = search, tabs, script
        self._orders = choices(self, _ORDER_LABELS, Order.TEXT, search.lister.sort)
        self._possible = action(self, "Show &Possible Hits", self._toggle_possible, "Ctrl+Shift+P")
        self._possible.setCheckable(True)
        self._on_hit = [
            *(
                action(self, f"{text}\t{key}", partial(self._judge, v))
                for v, text, key in _VERDICTS
            ),
            action(self, "Copy with &Citation", self.copy_citation, "Ctrl+Shift+C"),
        ]
        view = search.results.concordance
        for verdict, _, key in _VERDICTS:
            # On the menu's own action, a bare letter would also fire while a menu is open.
            shortcut = QShortcut(QKeySequence(key), view, partial(self._judge, verdict))
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
        view.addActions(self._on_hit)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        view.copy_requested.connect(self.copy_citation)
        search.navigator.chosen_changed.connect(self._refresh)
        search.lister.started.connect(self._refresh)
        self._refresh()

    def fill_menu(self, menu: QMenu) -> None:
        search, bar, step = self._search, self._search.bar, self._search.navigator.step
        menu.addAction(action(self, "&Find…", self._find, _Key.Find))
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
        menu.addActions(self._on_hit)

    def copy_citation(self) -> None:
        state, hit = self._search.navigator.state, self._search.navigator.chosen
        if state is not None and hit is not None:
            quoted = citation(state.corpus, state.row(hit)[0], self._script.script)
            QApplication.clipboard().setText(quoted)

    def _find(self) -> None:
        """Go to the search box, with the words that are selected in the text."""
        bar = self._search.bar
        if (tab := self._tabs.current) and tab.edit.hasFocus():
            start, end = tab.edit.selection()
            if 0 < end - start < _LONGEST_SELECTION:
                text = self._search.sources.text_of(tab) if tab.is_settled else None
                words = selected_words(text, start, end) if text else []
                bar.search_for(
                    " ".join(tab.edit.selected_text().split()),
                    Options(stem=bar.options.stem and len(words) < 2, loose=bar.options.loose),
                    stands_for=" ".join(word.form for word in words),
                )
        bar.take_focus()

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
