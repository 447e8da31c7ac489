"""The search bar: the query, how it is read, and where it is looked for."""

from dataclasses import asdict, replace
from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from sandhi_core.search import (
    SYNTAX,
    Mode,
    QueryError,
    SearchKind,
    WordMode,
    looks_like_passage,
    mode_of_kind,
)
from sandhi_core.texts import Layer, Scheme
from sandhi_gui import theme
from sandhi_gui.editor.phonetic import Composer
from sandhi_gui.search.query_box import QueryBox
from sandhi_gui.search.replace_row import ReplaceRow
from sandhi_gui.search.rivals import RivalButtons
from sandhi_gui.session import Request, SearchScope, Session
from sandhi_gui.widgets import (
    Hint,
    action,
    choices,
    in_column,
    in_row,
    menu_button,
    without_mnemonics,
)

_LAYER_LABELS = {
    None: "Text and commentary",
    Layer.ROOT: "Root text only",
    Layer.COMMENTARY: "Commentary only",
}
_LAYERS_HELP = "Where a file does not say which is which, all of its hits are shown"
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


_SCOPE_LABELS = {
    SearchScope.THIS: "in this text",
    SearchScope.OPEN: "in open texts",
    SearchScope.TICKED: "in ticked texts",
    SearchScope.EVERYTHING: "in everything",
    SearchScope.SAVED: "in saved texts",
}


class SearchBar(QWidget):
    """Shows the search's request, and amends it."""

    def __init__(self, session: Session, script_switch: QWidget) -> None:
        super().__init__()
        settings, search = self._settings, self._search = session.settings, session.search
        self._sources = session.sources
        self._is_showing = False  # The controls are being set, and not by the user.
        self._scheme: Scheme | None = None  # chosen from the menu, and so for the next text too
        self.box = QueryBox(Composer(settings))
        self.reading = Hint()
        self.reading.setFont(theme.book_font(11))
        self.reading.setFixedHeight(26)
        self.rivals = RivalButtons()
        self.kind_box = QComboBox()
        self.kind_box.addItems([kind.capitalize() for kind in SearchKind])
        self.loose = QCheckBox("Loose")
        self.regex = QCheckBox("Regular expression")
        self.replacing = ReplaceRow(Composer(settings))
        self.notes = QCheckBox("Notes too")
        self.scope_box = QComboBox()
        self.scope_box.addItems(
            [_SCOPE_LABELS[s] for s in SearchScope if s is not SearchScope.SAVED]
        )
        self.layer_box = QComboBox()
        self.layer_box.addItems(list(_LAYER_LABELS.values()))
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
            (self.layer_box, "Root text or commentary", _LAYERS_HELP),
        ):
            control.setAccessibleName(name)
            control.setToolTip(help_text)
        self._build_menus()
        self._arrange(script_switch)
        self.setFocusProxy(self.box)

        self.box.edited.connect(lambda is_pasted: self.take_text(self.box.text(), is_pasted))
        self.box.textChanged.connect(self._follow_text)
        self.box.editingFinished.connect(search.remember_query)
        self.rivals.chosen.connect(search.search_for)
        self.kind_box.currentIndexChanged.connect(lambda n: self.set_kind(list(SearchKind)[n]))
        self.loose.toggled.connect(self._take_options)
        self.regex.toggled.connect(self._take_options)
        self.notes.toggled.connect(lambda notes: self._amend(notes=notes))
        self.scope_box.currentIndexChanged.connect(
            lambda n: self._amend(scope=list(SearchScope)[n])
        )
        self.layer_box.currentIndexChanged.connect(
            lambda n: self._amend(layer=list(_LAYER_LABELS)[n])
        )
        session.sources.changed.connect(self._offer_layers)
        search.request_changed.connect(self._show)
        self._show()

    def set_kind(self, kind: SearchKind) -> None:
        mode = self._mode(kind, scheme=self._search.request.mode.scheme)
        self._amend(mode=mode, is_kind_guessed=False)

    def take_text(self, text: str, is_pasted: bool = True) -> None:
        """What was said of one word does not hold for the next. A pasted verse chooses Passage."""
        request, is_passage = self._search.request, looks_like_passage(text)
        kind = SearchKind.WORD if request.is_kind_guessed else request.mode.kind
        may_guess = is_pasted and kind in (SearchKind.WORD, SearchKind.STEM)
        is_guessed = is_passage and (may_guess or request.is_kind_guessed)
        scheme = self._scheme if text.strip() else None
        mode = self._mode(SearchKind.PASSAGE if is_guessed else kind, scheme=scheme)
        self._amend(text=text, mode=mode, is_kind_guessed=is_guessed)

    def take_focus(self) -> None:
        self.box.setFocus()
        self.box.selectAll()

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
                action(self, label, partial(self._search.search_for, first, WordMode()))
            )

    def _arrange(self, script_switch: QWidget) -> None:
        controls = self.kind_box, self.scope_box, self.layer_box, self.loose, self.notes, self.regex
        top, bottom = in_row(self.box, *controls, grows=self.box, spacing=10), in_row()
        top.addSpacing(16)
        top.addWidget(script_switch)
        bottom.addSpacing(7)
        bottom.addWidget(self.reading)
        bottom.addWidget(self.scheme_button)
        bottom.addWidget(self.rivals)
        bottom.addStretch()
        bottom.addWidget(self.syntax_button)
        bottom.addWidget(self.history_button)
        self.setContentsMargins(6, 4, 6, 0)
        in_column(self, top, bottom, self.replacing, spacing=2)

    def _mode(self, kind: SearchKind, **options: Any) -> Mode:
        ticked = {"loose": self.loose.isChecked(), "regex": self.regex.isChecked()}
        return mode_of_kind(kind, **options | ticked)

    def _amend(self, **changes: Any) -> None:
        if not self._is_showing:
            self._search.amend(**changes)

    def _follow_text(self, text: str) -> None:
        if text != self._search.request.text:
            self.take_text(text, is_pasted=False)

    def _take_options(self) -> None:
        mode = self._search.request.mode
        self._amend(mode=self._mode(mode.kind, **asdict(mode)))

    def _read_as(self, scheme: Scheme | None) -> None:
        self._scheme = scheme
        self._amend(mode=replace(self._search.request.mode, scheme=scheme))

    def _show(self) -> None:
        request = self._search.request
        self._is_showing = True
        self._show_controls(request)
        self._is_showing = False
        self._show_reading(request)
        query, named = request.query, request.mode.scheme
        if named is not self._scheme:
            self._scheme = None
        self.schemes[named].setChecked(True)
        self.rivals.offer(query)
        scheme = query.scheme if query else named
        by_ear = query and query.is_loose and not named and request.text.isascii()
        way = "by ear" if by_ear else f"as {scheme.label if scheme else 'another scheme'}"
        self.scheme_button.setText(f"read {way} ▾")

    def _show_controls(self, request: Request) -> None:
        options, is_exact = asdict(request.mode), request.mode.kind is SearchKind.EXACT
        if self.box.text() != request.text:
            self.box.setText(request.text)
        self.kind_box.setCurrentIndex(list(SearchKind).index(request.mode.kind))
        if self.scope_box.findText(_SCOPE_LABELS[request.scope]) < 0:
            self.scope_box.addItem(_SCOPE_LABELS[request.scope])
        self.scope_box.setCurrentText(_SCOPE_LABELS[request.scope])
        self.layer_box.setCurrentText(_LAYER_LABELS[request.layer])
        self._offer_layers()
        self.notes.setChecked(request.notes)
        for name, box in (("loose", self.loose), ("regex", self.regex)):
            box.setEnabled(name in options)
            box.setChecked(options.get(name, box.isChecked()))
        for control in (self.loose, self.notes, self.syntax_button):
            control.setHidden(is_exact)
        self.regex.setVisible(is_exact)
        self.scheme_button.setHidden(is_exact or request.is_blank)
        if not is_exact:
            self.replacing.hide()

    def _offer_layers(self) -> None:
        """Only where there is a commentary, or while a choice holds."""
        is_chosen = self._search.request.layer is not None
        texts = self._sources.corpus.texts
        self.layer_box.setVisible(is_chosen or any(text.has_commentary for text in texts))

    def _show_reading(self, request: Request) -> None:
        self.box.point_at(None)
        if request.is_blank:
            self.reading.say(_INVITATIONS[request.mode.kind])
        elif isinstance(reading := request.reading, QueryError):
            self.box.point_at(reading.position)
            self.reading.say(str(reading), error=True)
        elif reading.kind is SearchKind.EXACT:
            self.reading.say(_EXACT_READING)
        else:
            scripts = map(reading.reading, (Scheme.DEVANAGARI, Scheme.IAST))
            guess = "Taken as a passage, to find variants too:  " * request.is_kind_guessed
            self.reading.say(guess + "  ·  ".join(scripts))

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
