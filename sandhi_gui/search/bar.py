"""The search bar: the query, how it is read, and where it is looked for."""

from dataclasses import asdict, replace
from enum import StrEnum
from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from sandhi_core.search import (
    SYNTAX,
    Mode,
    PassageMode,
    Query,
    QueryError,
    SearchKind,
    WordMode,
    flags_of,
    looks_like_passage,
    mode_of_kind,
)
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.editor.phonetic import Composer
from sandhi_gui.search.query_box import QueryBox
from sandhi_gui.search.replace_row import ReplaceRow
from sandhi_gui.search.rivals import RivalButtons
from sandhi_gui.settings import Settings, with_newest
from sandhi_gui.widgets import Hint, action, choices, menu_button, without_mnemonics

_INVITATIONS = {
    SearchKind.WORD: "Type or paste a word, such as arjunaḥ, arjunaH or अर्जुनः.",
    SearchKind.STEM: "Type a stem or a root, such as arjuna or gam.",
    SearchKind.PASSAGE: "Paste a verse or some prose. It is found even with other readings.",
    SearchKind.EXACT: "Type any characters, such as a siglum, an English word or a typing error.",
}
_KINDS_HELP = """Word: in all its sandhi forms
Stem: all the inflected forms of a stem or a root
Passage: a verse or some prose, despite its variants
Exact: the characters as they are written, also in notes and labels"""
_EXACT_READING = "Found as written, with no sandhi, also in notes and labels."


class Scope(StrEnum):
    THIS = "this"
    OPEN = "open"
    TICKED = "ticked"
    EVERYTHING = "everything"
    SAVED = "saved"  # offered once a saved search has been opened


_SCOPE_LABELS = {
    Scope.THIS: "in this text",
    Scope.OPEN: "in open texts",
    Scope.TICKED: "in ticked texts",
    Scope.EVERYTHING: "in everything",
    Scope.SAVED: "in saved texts",
}


class SearchBar(QWidget):
    changed = Signal()  # the query, or any of its options

    def __init__(self, settings: Settings, script_switch: QWidget) -> None:
        super().__init__()
        self._settings = settings
        self._said: Mode = WordMode()  # beyond what the controls show
        self._has_guessed_kind = False
        self.query: Query | None = None
        self.box = QueryBox(Composer(settings))
        self.reading = Hint()
        self.reading.setFont(theme.book_font(11))
        self.reading.setFixedHeight(26)
        self.rivals = RivalButtons()
        self.kind_box = QComboBox()
        self.kind_box.addItems([kind.capitalize() for kind in SearchKind])
        self.loose = QCheckBox("Loose")
        self.regex = QCheckBox("Regular expression")
        self.regex.hide()
        self.replacing = ReplaceRow(Composer(settings))
        self.notes = QCheckBox("Notes too")
        self.scope_box = QComboBox()
        self.scope_box.addItems([_SCOPE_LABELS[s] for s in Scope if s is not Scope.SAVED])
        self.scope_box.setCurrentIndex(list(Scope).index(Scope(settings.search_scope)))
        for control, name, help_text in (
            (self.kind_box, "Kind of search", _KINDS_HELP),
            (self.loose, "Loose search", "Match a spelling without diacritics, or by ear: krishna"),
            (
                self.regex,
                "Regular expression",
                r"Search for a pattern, such as \d+\.\d+ or (?i)veda",
            ),
            (self.notes, "Search notes too", "Also search headers, notes and rejected readings"),
            (self.scope_box, "Where to search", "Everything is the open texts and the library"),
        ):
            control.setAccessibleName(name)
            control.setToolTip(help_text)
        self._build_menus()
        self._arrange(script_switch)
        self.setFocusProxy(self.box)

        self.box.edited.connect(self._guess_kind)
        self.box.textChanged.connect(self._read_anew)
        self.rivals.chosen.connect(self.search_for)
        self.box.editingFinished.connect(self.remember)
        self.kind_box.currentIndexChanged.connect(self._take_kind)
        self.loose.toggled.connect(self._read)
        self.regex.toggled.connect(self._read)
        self.notes.toggled.connect(self.changed)
        self.scope_box.currentIndexChanged.connect(self._keep_scope)
        self._read()

    @property
    def scope(self) -> Scope:
        return list(Scope)[self.scope_box.currentIndex()]

    @property
    def kind(self) -> SearchKind:
        return list(SearchKind)[self.kind_box.currentIndex()]

    @property
    def mode(self) -> Mode:
        shown = {"loose": self.loose.isChecked(), "regex": self.regex.isChecked()}
        return mode_of_kind(self.kind, **asdict(self._said) | shown)

    def set_kind(self, kind: SearchKind) -> None:
        self.kind_box.setCurrentIndex(list(SearchKind).index(kind))

    def set_scope(self, scope: Scope) -> None:
        if self.scope_box.findText(_SCOPE_LABELS[scope]) < 0:
            self.scope_box.addItem(_SCOPE_LABELS[scope])
        self.scope_box.setCurrentIndex(list(Scope).index(scope))

    def search_for(self, text: str, mode: Mode) -> None:
        flags = flags_of(mode)
        with QSignalBlocker(self):
            self.box.clear()  # so that the old text is not read again under each new option
            self.set_kind(mode.kind)
            self.loose.setChecked(flags["loose"])
            self.regex.setChecked(flags["regex"])
            self.box.setText(text)
        self._said, self._has_guessed_kind = mode, False
        self._read()

    def search_for_passage(self, text: str) -> None:
        """Passage is chosen for this text alone."""
        self.search_for(text, PassageMode())
        self._has_guessed_kind = True
        self._read()

    def take_text(self, text: str) -> None:
        """As if it were pasted over the query."""
        self.box.setText(text)
        self._guess_kind(True)

    def restore(self, query: Query) -> None:
        """Show a query so that it is read as it was, naming its scheme only if that is needed."""
        self.search_for(query.text, replace(query.mode, scheme=None))
        if self.query != query:
            self._read_as(query.scheme)

    def take_focus(self) -> None:
        self.box.setFocus()
        self.box.selectAll()

    def remember(self) -> None:
        """Put the query in the history: the user has shown that it is complete."""
        if self.query is not None and self.query.text.strip():
            history = self._settings.search_history
            self._settings.search_history = with_newest(history, self.query.text.strip())

    def _build_menus(self) -> None:
        self.scheme_button, self.scheme_menu = menu_button("Read the query in another scheme")
        self.scheme_menu.setTitle("&Read Query As")
        labels = {None: "Guess from the Spelling"} | {scheme: scheme.label for scheme in Scheme}
        self.schemes: dict[Scheme | None, QAction] = choices(self, labels, None, self._read_as)
        self.scheme_menu.addActions(list(self.schemes.values()))

        self.history_button, self.history_menu = menu_button("Earlier searches")
        self.history_button.setText("History ▾")
        self.history_menu.setTitle("&History")
        self.history_menu.aboutToShow.connect(self._list_history)

        self.syntax_button, self.syntax_menu = menu_button("What a query can hold")
        self.syntax_button.setText("Syntax ▾")
        self.syntax_menu.setTitle("S&yntax")
        for example, meaning in SYNTAX:
            first = example.split("   ")[0]
            label = without_mnemonics(f"{meaning.capitalize()}\t{example}")
            self.syntax_menu.addAction(
                action(self, label, partial(self.search_for, first, WordMode()))
            )

    def _arrange(self, script_switch: QWidget) -> None:
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.setSpacing(10)
        top.addWidget(self.box, 1)
        for control in (self.kind_box, self.scope_box, self.loose, self.notes, self.regex):
            top.addWidget(control)
        top.addSpacing(16)
        top.addWidget(script_switch)
        bottom.addSpacing(7)
        bottom.addWidget(self.reading)
        bottom.addWidget(self.scheme_button)
        bottom.addWidget(self.rivals)
        bottom.addStretch()
        bottom.addWidget(self.syntax_button)
        bottom.addWidget(self.history_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 6, 0)
        column.setSpacing(2)
        column.addLayout(top)
        column.addLayout(bottom)
        column.addWidget(self.replacing)

    def _guess_kind(self, is_pasted: bool) -> None:
        """A pasted verse chooses Passage, for as long as the box holds one."""
        is_passage = looks_like_passage(self.box.text())
        if is_pasted and is_passage and self.kind in (SearchKind.WORD, SearchKind.STEM):
            self.set_kind(SearchKind.PASSAGE)
            self._has_guessed_kind = True
            self._read()
        elif self._has_guessed_kind and not is_passage:
            self.set_kind(SearchKind.WORD)

    def _take_kind(self) -> None:
        self._has_guessed_kind = False
        self.loose.setEnabled(self.kind is not SearchKind.PASSAGE)
        is_exact = self.kind is SearchKind.EXACT
        for control in (self.loose, self.notes, self.syntax_button):
            control.setHidden(is_exact)
        self.regex.setVisible(is_exact)
        if not is_exact:
            self.replacing.hide()
        self._read_anew()

    def _read_anew(self) -> None:
        """What the user said of one word does not hold for the next, but the scheme does."""
        self._said = WordMode(self._said.scheme)
        self._read()

    def _read(self) -> None:
        text, is_exact = self.box.text(), self.kind is SearchKind.EXACT
        self.query = None
        self.box.point_at(None)
        if not (text if is_exact else text.strip()):
            self._said = WordMode()
            self.reading.say(_INVITATIONS[self.kind])
        else:
            self._show_reading()
        self.schemes[self._said.scheme].setChecked(True)
        self.rivals.offer(self.query)
        scheme = self.query.scheme if self.query else self._said.scheme
        by_ear = self.query and self.query.is_loose and not self._said.scheme and text.isascii()
        way = "by ear" if by_ear else f"as {scheme.label if scheme else 'another scheme'}"
        self.scheme_button.setText(f"read {way} ▾")
        self.scheme_button.setVisible(bool(text.strip()) and not is_exact)
        self.changed.emit()

    def _show_reading(self) -> None:
        try:
            self.query = Query.of(self.box.text(), self.mode)
        except QueryError as error:
            self.box.point_at(error.position)
            self.reading.say(str(error), error=True)
        else:
            readings = map(self.query.reading, (Scheme.DEVANAGARI, Scheme.IAST))
            guess = "Taken as a passage, to find variants too:  " * self._has_guessed_kind
            is_exact = self.kind is SearchKind.EXACT
            self.reading.say(_EXACT_READING if is_exact else guess + "  ·  ".join(readings))

    def _read_as(self, scheme: Scheme | None) -> None:
        self._said = replace(self._said, scheme=scheme)
        self._read()

    def _keep_scope(self) -> None:
        if self.scope is not Scope.SAVED:
            self._settings.search_scope = self.scope.value
        self.changed.emit()

    def _list_history(self) -> None:
        menu = self.history_menu
        menu.clear()
        for text in self._settings.search_history:
            menu.addAction(
                action(menu, without_mnemonics(text[:60]), partial(self.take_text, text))
            )
        if menu.isEmpty():
            menu.addAction("No searches yet").setEnabled(False)
        else:
            menu.addSeparator()
            forget = partial(setattr, self._settings, "search_history", [])
            menu.addAction(action(menu, "Clear History", forget))
