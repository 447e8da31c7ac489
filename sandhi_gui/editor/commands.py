"""The menu commands that act on texts."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QInputDialog, QLineEdit, QMenu, QWidget

from sandhi_core.texts import Scheme, document_from_text, view_in
from sandhi_gui.editor import saving
from sandhi_gui.editor.contents import show_contents
from sandhi_gui.editor.history import History
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.settings import Settings
from sandhi_gui.shared.dialogs import ask_for_texts
from sandhi_gui.widgets import action, choices, switch, without_mnemonics
from sandhi_gui.workers import wait_for

_Key = QKeySequence.StandardKey


def _tell_focus(method: str) -> None:
    """Qt's text widgets, the editor and the concordance use the same names for these commands."""
    if command := getattr(QApplication.focusWidget(), method, None):
        command()


class EditorCommands(QObject):
    def __init__(self, texts: OpenTexts, settings: Settings, window: QWidget) -> None:
        super().__init__(window)
        self._texts, self._settings, self._window = texts, settings, window
        self._editing = [
            action(self, text, partial(_tell_focus, method), key)
            for text, method, key in (
                ("&Undo", "undo", _Key.Undo),
                ("&Redo", "redo", _Key.Redo),
                ("Cu&t", "cut", _Key.Cut),
                ("&Copy", "copy", _Key.Copy),
                ("&Paste", "paste", _Key.Paste),
                ("Select &All", "selectAll", _Key.SelectAll),
            )
        ]
        self.phonetic = switch(
            self,
            "P&honetic Typing",
            settings.phonetic_typing,
            partial(setattr, settings, "phonetic_typing"),
        )
        self.phonetic.setShortcut("Ctrl+K")
        self.phonetic.setToolTip("Type kRSNa for kṛṣṇa or कृष्ण. The Edit menu has the choices.")
        self.history = History(texts)
        self._back = action(self, "&Back", self.history.back, _Key.Back)
        self._forward = action(self, "&Forward", self.history.forward, _Key.Forward)
        self.history.changed.connect(self._enable)
        texts.added.connect(self._adopt)
        self._enable()

    def fill_file_menu(self, menu: QMenu) -> None:
        menu.addAction(action(self, "&New", lambda: self._texts.new().setFocus(), _Key.New))
        menu.addAction(action(self, "&Open…", self._open, _Key.Open))
        recent = menu.addMenu("Open &Recent")
        recent.aboutToShow.connect(lambda: self._list_recent(recent))
        menu.addSeparator()
        menu.addAction(self._texts.command("&Save", partial(saving.save, self._texts), _Key.Save))
        save_as = partial(saving.save_as, self._texts)
        menu.addAction(self._texts.command("Save &as Text…", save_as, _Key.SaveAs, "Ctrl+Shift+S"))
        convert = menu.addMenu("Con&vert to")
        for scheme in Scheme:
            convert.addAction(self._texts.command(scheme.label, partial(self._convert, scheme)))
        menu.addAction(self._texts.command("&Close", self.close_tab, _Key.Close, "Ctrl+W"))

    def fill_edit_menu(self, menu: QMenu) -> None:
        menu.addActions(self._editing[:2])
        menu.addSeparator()
        menu.addActions(self._editing[2:])
        menu.addSeparator()
        menu.addAction(self._texts.command("&Go to Line or Reference…", self._go_to, "Ctrl+L"))
        menu.addSeparator()
        menu.addAction(self.phonetic)
        for title, setting, schemes in (
            ("Phonetic &Keys", "phonetic_keys", (Scheme.HK, Scheme.ITRANS)),
            ("Phonetic &Script", "phonetic_script", (Scheme.IAST, Scheme.DEVANAGARI)),
        ):
            labels = {scheme.value: scheme.label for scheme in schemes}
            current, choose = (
                getattr(self._settings, setting),
                partial(setattr, self._settings, setting),
            )
            menu.addMenu(title).addActions(list(choices(self, labels, current, choose).values()))

    def fill_view_menu(self, menu: QMenu) -> None:
        zoom, step = self._texts.zoom, self._texts.step
        notes = switch(self, "Show N&otes", self._settings.shows_notes, self._texts.show_notes)
        notes.setShortcut("Ctrl+Shift+N")
        spaced = self._settings.keeps_spacing
        menu.addAction(switch(self, "&Keep the Editor’s Spacing", spaced, self._texts.keep_spacing))
        menu.addAction(notes)
        menu.addSeparator()
        menu.addAction(self._texts.command("&Contents…", show_contents, "Ctrl+T"))
        menu.addActions([self._back, self._forward])
        menu.addSeparator()
        menu.addAction(action(self, "Zoom &In", partial(zoom, 1), _Key.ZoomIn, "Ctrl+="))
        menu.addAction(action(self, "&Zoom Out", partial(zoom, -1), _Key.ZoomOut))
        menu.addAction(action(self, "&Usual Size", partial(zoom, None), "Ctrl+0"))
        menu.addSeparator()
        menu.addAction(self._texts.command("Go to the &Text", lambda tab: tab.setFocus(), "Ctrl+1"))
        menu.addAction(action(self, "&Next Text", partial(step, 1), "Ctrl+PgDown"))
        menu.addAction(action(self, "&Previous Text", partial(step, -1), "Ctrl+PgUp"))

    def _enable(self) -> None:
        self._back.setEnabled(bool(self.history.behind))
        self._forward.setEnabled(bool(self.history.ahead))

    def close_tab(self, tab: TextTab) -> None:
        if saving.may_drop_edits(self._texts, tab):
            self._texts.remove(tab)

    def insert(self, text: str) -> None:
        """Type in the box that has the focus, or else in the current text."""
        if isinstance(focus := QApplication.focusWidget(), QLineEdit):
            focus.insert(text)
        elif tab := self._texts.current:
            tab.edit.insert(text)

    def _adopt(self, tab: TextTab) -> None:
        tab.save_as_requested.connect(lambda: saving.save_as(self._texts, tab))
        tab.reload_requested.connect(lambda: self._reload(tab))
        tab.close_requested.connect(lambda: self.close_tab(tab))
        tab.edit.addActions(self._editing)
        tab.edit.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def _reload(self, tab: TextTab) -> None:
        if saving.may_drop_edits(self._texts, tab, "reloading it"):
            tab.read_file()

    def _open(self) -> None:
        for path in ask_for_texts(self._window, self._settings, "Open"):
            self._texts.open(path).setFocus()

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for name in self._settings.recent_files:
            menu.addAction(
                action(menu, without_mnemonics(name), partial(self._texts.open, Path(name)))
            )
        if menu.isEmpty():
            menu.addAction("No recent files").setEnabled(False)

    def _convert(self, target: Scheme, tab: TextTab) -> None:
        text, source = tab.buffer.text, tab.document.scheme
        converted = wait_for(lambda: view_in(str(text), source, target).text)
        title = f"{Path(tab.name).stem} in {target.label}"
        copy = self._texts.new(document_from_text("", title=title))
        copy.buffer.replace(0, 0, converted)
        copy.choose_scheme(target)
        copy.edit.go_to(0)

    def _go_to(self, tab: TextTab) -> None:
        wanted, accepted = QInputDialog.getText(tab, "Go to", "Line (120) or reference (1.47):")
        if not accepted or not (wanted := wanted.strip()):
            return
        if wanted.isdecimal() and len(wanted) < 10 and 1 <= int(wanted) <= tab.buffer.line_count:
            offset: int | None = tab.buffer.line_start(int(wanted))
        else:
            offset = wait_for(partial(tab.document.offset_of_reference, wanted))
        if offset is None:
            tab.notice.say(f"{tab.name} has no line or reference “{wanted}”.")
        else:
            tab.edit.go_to(offset)
            tab.setFocus()
