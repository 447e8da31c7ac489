"""Analyses the word that the user points at, and searches for it or looks it up."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QInputDialog, QMenu

from sandhi_core.errors import SandhiError
from sandhi_core.search import Mode, StemMode, Text, WordClass, WordMode
from sandhi_core.study.inspecting import Inspection, inspect
from sandhi_core.texts import Scheme, render
from sandhi_gui.editor.highlights import Highlights
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.search.controller import SearchController
from sandhi_gui.settings import Settings
from sandhi_gui.widgets import action, warn
from sandhi_gui.words import dictionary
from sandhi_gui.workers import Runner

_Then = Callable[[Inspection], object]


class Inspector(QObject):
    changed = Signal()  # `inspection`
    wanted = Signal()  # The panel must be in sight, with the focus.

    def __init__(self, tabs: TextTabs, search: SearchController, settings: Settings) -> None:
        super().__init__(tabs)
        self._tabs, self._search, self._settings = tabs, search, settings
        self.inspection: Inspection | None = None
        self._runner, self._opener = Runner(self), Runner(self)
        self._commands: dict[str, _Then] = {
            "word": self._search_word,
            "stem": self._search_stem,
            "dictionary": self._look_up,
        }
        self._actions = [
            self._at_caret("&Analyse Word", lambda _: self.wanted.emit(), "Ctrl+I"),
            self._at_caret("Find This &Word", self._search_word, "Ctrl+E"),
            self._at_caret("Find Its &Stem", self._search_stem, "Ctrl+Shift+F"),
            self._at_caret("Look Up in &Dictionary", self._look_up, "Ctrl+D"),
        ]
        tabs.tab_added.connect(self._adopt)
        tabs.current_changed.connect(self._enable)
        search.navigator.chosen_changed.connect(self._forget)
        self._enable()

    @property
    def busy(self) -> bool:
        return self._runner.busy or self._opener.busy

    @property
    def is_on_chosen_hit(self) -> bool:
        found, navigator = self.inspection, self._search.navigator
        if found is None or navigator.state is None or navigator.chosen is None:
            return False
        (row,) = navigator.state.row(navigator.chosen)
        is_same_text = navigator.state.text_of(navigator.chosen) is found.text
        return is_same_text and found.word.overlaps(int(row["start"]), int(row["end"]))

    def fill_menu(self, menu: QMenu) -> None:
        menu.addActions(self._actions)
        menu.addAction(action(self, "Choose &the Dictionary…", self._choose_dictionary))

    def obey(self, verb: str, argument: str) -> None:
        """A link of `word_header`, or a move along the line."""
        if (found := self.inspection) is None:
            return
        if verb == "show":
            self._show(found.text, *map(int, argument.split(".")))
        elif verb == "move":
            by = int(argument)
            beyond = [w for w in found.line[::by] if (w.start - found.word.start) * by > 0]
            if beyond:
                self._show(found.text, beyond[0].start, beyond[0].key)
        else:
            self._commands[verb](found)

    def close(self) -> None:
        self._runner.close()
        self._opener.close()

    def _show(self, text: Text, position: int, key: int) -> None:
        work = partial(_described, partial(inspect, text, position, key))
        self._runner.run(work, partial(self._take, self._follow_with_caret))

    def _at_caret(self, text: str, then: _Then, key: str) -> QAction:
        def trigger() -> None:
            if tab := self._tabs.current:
                self._inspect(tab, tab.edit.selection()[0], then)

        return action(self, text, trigger, key)

    def _adopt(self, tab: TextTab) -> None:
        tab.edit.clicked.connect(partial(self._inspect, tab))
        separator = QAction(tab.edit)
        separator.setSeparator(True)
        tab.edit.addActions([separator, *self._actions])

    def _enable(self) -> None:
        for command in self._actions:
            command.setEnabled(self._tabs.current is not None)

    def _inspect(self, tab: TextTab, offset: int, then: _Then | None = None) -> None:
        shown, text = self.inspection, self._search.sources.text_of(tab)
        if text is None or not tab.is_settled:
            return
        if then and shown and shown.text is text and self._span(shown)[0] == offset:
            then(shown)  # which may be a rival, or a word that shares its first vowel
        else:
            work = partial(_described, partial(_inspect_at, text, offset))
            self._runner.run(work, partial(self._take, then))

    def _take(self, then: _Then | None, inspection: Inspection | None) -> None:
        self._runner.cancel()
        if inspection is None:
            if then:
                self._tabs.notice.say("The caret is in no Sanskrit word.")
            return
        self.inspection = inspection
        self._mark()
        self.changed.emit()
        if then:
            then(inspection)

    def _forget(self) -> None:
        if self.inspection is not None and self._search.navigator.chosen is not None:
            self.inspection = None
            self._mark()
            self.changed.emit()

    def _mark(self) -> None:
        found = self.inspection
        own = found and self._search.sources.tab_of(found.text)
        for tab in self._tabs.all():
            spans = [[end] for end in self._span(found)] if found and tab is own else []
            tab.edit.show_word(tab.up_to_date(Highlights(*spans)))

    def _follow_with_caret(self, found: Inspection) -> None:
        if tab := self._search.sources.tab_of(found.text):
            tab.edit.move_caret(self._span(found)[0])

    def _span(self, found: Inspection) -> tuple[int, int]:
        return found.text.span(found.word.start, found.word.end)

    def _search_word(self, found: Inspection) -> None:
        self._search_for(found.word.form, WordMode(Scheme.IAST, stands_for=found.word.form))

    def _search_stem(self, found: Inspection) -> None:
        if lemma := found.word.lemma:
            word_class = WordClass.VERB if lemma.is_verb else WordClass.NOUN
            self._search_for(lemma.name, StemMode(Scheme.IAST, word_class=word_class))
        else:
            self._search_word(found)

    def _search_for(self, word: str, mode: Mode) -> None:
        self._search.bar.search_for(render(word, Scheme.IAST), mode)
        self._search.navigator.stay_put = True

    def _look_up(self, found: Inspection) -> None:
        word, template = found.word, self._settings.dictionary
        headword = word.lemma.name if word.lemma else word.form
        self._opener.run(
            lambda: dictionary.open_address(dictionary.address_of(headword, template)),
            lambda _: None,
            lambda error: self._tabs.notice.say(str(error)),
        )

    def _choose_dictionary(self) -> None:
        template = self._settings.dictionary or dictionary.MONIER_WILLIAMS
        while True:
            template, accepted = QInputDialog.getText(
                self._tabs, "Dictionary", dictionary.EXPLANATION, text=template
            )
            if not accepted:
                return
            try:
                dictionary.address_of("a", template)
            except SandhiError as error:
                warn(self._tabs, str(error))
            else:
                self._settings.dictionary = template.strip()
                return


def _inspect_at(text: Text, offset: int) -> Inspection | None:
    position = text.position_at(offset)
    return None if position is None else inspect(text, position)


def _described(find: Callable[[], Inspection | None]) -> Inspection | None:
    """A verb's full tag is slow to make the first time, so the worker asks for each one first."""
    if found := find():
        for word in (found.word, *found.rivals):
            for analysis in word.analyses:
                word.tag(analysis)
    return found
