"""Analyses the word that the user points at, and searches for it or looks it up."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from sandhi_core.errors import SandhiError
from sandhi_core.search import Mode, StemMode, Text, WordClass, WordMode
from sandhi_core.study.inspecting import Inspection, inspect
from sandhi_core.texts import Scheme, render
from sandhi_gui.addresses import open_address
from sandhi_gui.editor.highlights import Highlights
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.session import Session, WordSelection
from sandhi_gui.widgets import action, warn
from sandhi_gui.words import dictionary
from sandhi_gui.workers import Runner

_Then = Callable[[Inspection], object]


class Inspector(QObject):
    panel_wanted = Signal()

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self._session, self._sources, self._window = session, session.sources, window
        self._marked: Inspection | None = None
        self._runner, self._opener = Runner(self), Runner(self)
        self._commands: dict[str, _Then] = {
            "word": self._search_word,
            "stem": self._search_stem,
            "dictionary": self._look_up,
        }
        self._actions = [
            self._at_caret("&Analyse Word", lambda _: self.panel_wanted.emit(), "Ctrl+I"),
            self._at_caret("Find This &Word", self._search_word, "Ctrl+E"),
            self._at_caret("Find Its &Stem", self._search_stem, "Ctrl+Shift+F"),
            self._at_caret("Look Up in &Dictionary", self._look_up, "Ctrl+D"),
        ]
        self._separator = QAction(self)
        self._separator.setSeparator(True)
        session.texts.added.connect(self._adopt)
        session.selection_changed.connect(self._mark)

    @property
    def inspection(self) -> Inspection | None:
        selection = self._session.selection
        return selection.inspection if isinstance(selection, WordSelection) else None

    def fill_menu(self, menu: QMenu) -> None:
        menu.addActions(self._actions)
        menu.addAction(action(self, "Choose &the Online Dictionary…", self._choose_dictionary))

    def obey(self, verb: str, argument: str) -> None:
        """A link of `word_header`, or a move along the line."""
        if (found := self.inspection) is None:
            return
        if verb == "show":
            self._show(found.text, *map(int, argument.split(".")))
        elif verb == "move":
            by = int(argument)
            beyond = [w.base for w in found.line[::by] if (w.start - found.whole.start) * by > 0]
            if beyond:
                self._show(found.text, beyond[0].start, beyond[0].key)
        elif verb == "members":
            self._session.select(WordSelection(found, shows_members=True))
        elif verb == "stem" and argument:
            self._search_for(argument, StemMode(Scheme.IAST))
        elif verb in self._commands:
            self._commands[verb](found)

    def _show(self, text: Text, position: int, key: int) -> None:
        work = partial(inspect, text, position, key)
        self._runner.run(work, partial(self._take, self._follow_with_caret))

    def _at_caret(self, text: str, then: _Then, key: str) -> QAction:
        return self._session.texts.command(
            text, lambda tab: self._inspect(tab, tab.edit.selection()[0], then), key
        )

    def _adopt(self, tab: TextTab) -> None:
        tab.edit.clicked.connect(partial(self._inspect, tab))
        tab.edit.addActions([self._separator, *self._actions])

    def _inspect(self, tab: TextTab, offset: int, then: _Then | None = None) -> None:
        shown, text = self.inspection, self._sources.text_of(tab)
        if text is None or not tab.is_settled:
            return
        if then and shown and shown.text is text and self._span(shown)[0] == offset:
            then(shown)  # which may be a rival, or a word that shares its first vowel
        else:
            work = partial(_inspect_at, text, offset)
            self._runner.run(work, partial(self._take, then))

    def _take(self, then: _Then | None, inspection: Inspection | None) -> None:
        if inspection is None:
            if then:
                self._session.texts.mentioned.emit("The caret is in no Sanskrit word.")
            return
        self._session.select(WordSelection(inspection))
        if then:
            then(inspection)

    def _mark(self) -> None:
        if (found := self.inspection) is self._marked:
            return
        self._marked = found
        own = found and self._sources.tab_of(found.text)
        for tab in self._session.texts.all:
            spans = [[end] for end in self._span(found)] if found and tab is own else []
            tab.edit.show_word(tab.up_to_date(Highlights(*spans)))

    def _follow_with_caret(self, found: Inspection) -> None:
        if tab := self._sources.tab_of(found.text):
            tab.edit.move_caret(self._span(found)[0])

    def _span(self, found: Inspection) -> tuple[int, int]:
        return found.text.span(found.whole.start, found.whole.end)

    def _search_word(self, found: Inspection) -> None:
        self._search_for(found.whole.form, WordMode(Scheme.IAST, stands_for=found.whole.form))

    def _search_stem(self, found: Inspection) -> None:
        if lemma := found.whole.base.lemma:
            word_class = WordClass.VERB if lemma.is_verb else WordClass.NOUN
            self._search_for(lemma.name, StemMode(Scheme.IAST, word_class=word_class))
        else:
            self._search_word(found)

    def _search_for(self, word: str, mode: Mode) -> None:
        self._session.search.search_for(render(word, Scheme.IAST), mode, keeps_place=True)

    def _look_up(self, found: Inspection) -> None:
        word, template = found.whole.base, self._session.settings.dictionary
        headword = word.lemma.name if word.lemma else word.form
        self._opener.run(
            lambda: open_address(dictionary.address_of(headword, template)),
            lambda _: None,
            lambda error: self._session.texts.mentioned.emit(str(error)),
        )

    def _choose_dictionary(self) -> None:
        template = self._session.settings.dictionary or dictionary.MONIER_WILLIAMS
        while True:
            template, accepted = QInputDialog.getText(
                self._window, "Dictionary", dictionary.EXPLANATION, text=template
            )
            if not accepted:
                return
            try:
                dictionary.address_of("a", template)
            except SandhiError as error:
                warn(self._window, str(error))
            else:
                self._session.settings.dictionary = template.strip()
                return


def _inspect_at(text: Text, offset: int) -> Inspection | None:
    position = text.position_at(offset)
    return None if position is None else inspect(text, position)
