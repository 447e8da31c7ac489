"""A text's books, chapters and headings, to go to one of them."""

from bisect import bisect_right
from functools import partial

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import QDialog, QListView, QVBoxLayout

from sandhi_core.texts import contents_of
from sandhi_gui import theme
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.widgets import resize_within_screen
from sandhi_gui.workers import wait_for

_INDENT = "\u2003\u2003"


def show_contents(tab: TextTab) -> None:
    """Offer the contents, with the part that is being read chosen."""
    entries = wait_for(partial(contents_of, tab.document))
    if not entries:
        tab.notice.say(f"{tab.name} has no headings or references to list.")
        return
    dialog = QDialog(tab)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(f"Contents of {tab.title}")
    view = QListView(uniformItemSizes=True)
    view.setAccessibleName("Contents")
    view.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
    view.setFont(theme.book_font(theme.LIST_SIZE))
    model = QStringListModel([_INDENT * e.depth + e.title.replace("_", " ") for e in entries], view)
    view.setModel(model)
    QVBoxLayout(dialog).addWidget(view)
    resize_within_screen(dialog, 420, 520)

    def go() -> None:
        offset = entries[view.currentIndex().row()].offset
        tab.edit.leaving.emit()
        tab.edit.start_at(offset)
        dialog.accept()
        tab.setFocus()

    view.activated.connect(go)
    dialog.open()
    here = max(0, bisect_right(entries, tab.edit.place, key=lambda entry: entry.offset) - 1)
    view.setCurrentIndex(model.index(here))
