"""Tells the user of texts in which a search may miss words."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QListWidget, QVBoxLayout, QWidget

from sandhi_core.search import Text
from sandhi_core.texts import Notice
from sandhi_gui.shared.titles import legible
from sandhi_gui.widgets import counted, resize_within_screen

WARNING_SIGN = "⚠"


def badly_read(texts: Sequence[Text]) -> str:
    """What a button says of these texts, or "" if all are read well."""
    count = sum(bool(text.notices) for text in texts)
    return f"{WARNING_SIGN} {counted(count, 'text')} not read well" if count else ""


def described(notice: Notice) -> str:
    return f"{notice.problem}\nLine {notice.line:,}: “{notice.example}”\n{notice.advice}"


def list_notices(
    parent: QWidget, texts: Sequence[Text], go_to_line: Callable[[Text, int], object]
) -> None:
    """A click on a notice goes to its example."""
    notices = [(text, notice) for text in texts for notice in text.notices]
    dialog = QDialog(parent)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle("Texts that are not read well")
    view = QListWidget()
    view.setWordWrap(True)
    view.setAlternatingRowColors(True)
    view.setSpacing(4)
    view.setAccessibleName(dialog.windowTitle())
    view.addItems([f"{legible(text.title)} – {described(notice)}" for text, notice in notices])
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    column = QVBoxLayout(dialog)
    column.addWidget(QLabel("A search may miss words in these. Click one to see its example."))
    column.addWidget(view)
    column.addWidget(buttons)

    def go(_item: object) -> None:
        text, notice = notices[view.currentRow()]
        go_to_line(text, notice.line)

    for signal in (view.itemClicked, view.itemActivated):
        signal.connect(go)
    resize_within_screen(dialog, 640, 400)
    dialog.show()
