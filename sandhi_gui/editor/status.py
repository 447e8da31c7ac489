"""The status bar's account of the current text: the place, the scheme and the encoding."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from sandhi_core.texts import ENCODINGS, Scheme
from sandhi_gui.editor import saving
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.widgets import FlatButton, Hint, choices, in_row, menu_button


class TextStatus(QWidget):
    def __init__(self, texts: OpenTexts, phonetic: QAction) -> None:
        super().__init__()
        self._texts = texts
        self.place = Hint()
        self.scheme_button, self.scheme_menu = menu_button("Read this text in another scheme")
        self.encoding_button, self.encoding_menu = menu_button("Reopen in another encoding")
        self.scheme_menu.setTitle("Read in S&cheme")
        self.encoding_menu.setTitle("Reopen in &Encoding")
        labels = {scheme: scheme.label for scheme in Scheme}
        self._schemes = choices(self, labels, Scheme.IAST, self._choose_scheme)
        self._encodings = choices(self, ENCODINGS, "", self._choose_encoding)
        self.scheme_menu.addActions(list(self._schemes.values()))
        self.encoding_menu.addActions(list(self._encodings.values()))

        typing = FlatButton()
        typing.setDefaultAction(phonetic)

        self.setLayout(in_row(self.place, typing, self.scheme_button, self.encoding_button))
        texts.changed.connect(self._refresh)
        texts.added.connect(lambda tab: tab.edit.caret_moved.connect(self._show_place))
        texts.added.connect(lambda tab: tab.edit.scrolled.connect(self._show_place))
        self._refresh()

    def _refresh(self) -> None:
        tab = self._texts.current
        loaded = tab is not None and tab.is_loaded
        self.scheme_button.setVisible(loaded)
        self.encoding_button.setVisible(loaded)
        self.scheme_menu.setEnabled(loaded)
        self.encoding_menu.setEnabled(loaded and tab is not None and tab.path is not None)
        self.encoding_button.setEnabled(self.encoding_menu.isEnabled())
        self._show_place()
        if tab is None:
            return
        scheme, rivals = tab.document.scheme, tab.document.rival_schemes
        doubt = f" (or {', '.join(rival.label for rival in rivals)}?)" if rivals else ""
        self.scheme_button.setText(f"{scheme.label}{doubt} ▾")
        self._schemes[scheme].setChecked(True)
        encoding = tab.saved.encoding
        self.encoding_button.setText(f"{ENCODINGS.get(encoding, encoding)} ▾")
        for name, choice in self._encodings.items():
            choice.setChecked(name == encoding)

    def _show_place(self) -> None:
        tab = self._texts.current
        if tab is None or not tab.is_loaded:
            self.place.say("Opening…" if tab else "")
            return
        caret = tab.edit.place
        line = tab.buffer.line_at(caret)
        parts = [
            "" if tab.saved.editable else "Read-only",
            str(tab.document.references.at(caret)),
            f"line {line:,}, column {caret - tab.buffer.line_start(line) + 1:,}",
        ]
        self.place.say(" · ".join(filter(None, parts)))

    def _choose_scheme(self, scheme: Scheme) -> None:
        if tab := self._texts.current:
            tab.choose_scheme(scheme)

    def _choose_encoding(self, encoding: str) -> None:
        tab = self._texts.current
        if tab and saving.may_drop_edits(self._texts, tab, "reopening it"):
            tab.choose_encoding(encoding)
        self._refresh()
