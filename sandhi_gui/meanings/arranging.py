"""The list of the user's dictionaries: adding, ordering and removing them."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from sandhi_core.dictionaries import DICTIONARY_SUFFIXES
from sandhi_gui.session import Session
from sandhi_gui.shared.notices import WARNING_SIGN
from sandhi_gui.widgets import in_row, resize_within_screen, tooltip

_ADVICE = (
    "Entries are shown in this order. To add a dictionary, drop its archive, folder, .ifo file or "
    "Babylon source on the main window, and leave the file where it is. The indic-dict collection "
    'has many: <a href="https://github.com/indic-dict">github.com/indic-dict</a>.'
)
_FILTER = f"Dictionaries ({' '.join(f'*{suffix}' for suffix in DICTIONARY_SUFFIXES)})"


class DictionariesDialog(QDialog):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Dictionaries")
        self._dictionaries = session.dictionaries
        self.list = QListWidget()
        self.list.setAccessibleName("Dictionaries")
        self.list.setWordWrap(True)
        self._status = QLabel()
        self.add, self.up, self.down, self.remove = (
            QPushButton(text, autoDefault=False) for text in ("&Add…", "&Up", "&Down", "&Remove")
        )
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        column = QVBoxLayout(self)
        column.addWidget(QLabel(_ADVICE, wordWrap=True, openExternalLinks=True))
        column.addWidget(self.list)
        column.addWidget(self._status)
        column.addLayout(in_row(self.add, self.up, self.down, self.remove, close, grows=close))
        resize_within_screen(self, 560, 380)

        close.rejected.connect(self.reject)
        self.add.clicked.connect(self._ask)
        self.up.clicked.connect(partial(self._move, -1))
        self.down.clicked.connect(partial(self._move, 1))
        self.remove.clicked.connect(self._remove)
        self.list.currentRowChanged.connect(self._show_state)
        self._dictionaries.changed.connect(self._fill)
        self._dictionaries.progressed.connect(self._show_state)
        self._fill()

    def _fill(self) -> None:
        row = self.list.currentRow()
        self.list.clear()
        for file in self._dictionaries.files:
            QListWidgetItem(self._described(file), self.list).setToolTip(tooltip(str(file)))
        self.list.setCurrentRow(min(max(row, 0), self.list.count() - 1))
        self._show_state()

    def _described(self, file: Path) -> str:
        if cause := self._dictionaries.failures.get(file):
            return f"{WARNING_SIGN} {file}: {cause}"
        own = (one for one in self._dictionaries.opened if one.path == file)
        return "\n".join(f"{one.name}  ·  {len(one):,} entries" for one in own) or file.name

    def _show_state(self) -> None:
        row, dictionaries = self.list.currentRow(), self._dictionaries
        self.up.setEnabled(row > 0)
        self.down.setEnabled(0 <= row < self.list.count() - 1)
        self.remove.setEnabled(row >= 0)
        self._status.setText(f"Reading… {dictionaries.share_read:.0%}" * dictionaries.is_loading)

    def _ask(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(self, "Add Dictionaries", "", _FILTER)
        if names:
            self._dictionaries.add(list(map(Path, names)))

    def _move(self, by: int) -> None:
        row, files = self.list.currentRow(), self._dictionaries.files
        files.insert(row + by, files.pop(row))
        self._dictionaries.arrange(files)
        self.list.setCurrentRow(row + by)

    def _remove(self) -> None:
        row, files = self.list.currentRow(), self._dictionaries.files
        self._dictionaries.arrange(files[:row] + files[row + 1 :])
