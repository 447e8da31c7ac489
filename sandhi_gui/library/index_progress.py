"""The line under the library that says how far its analysis has come, and pauses it."""

from PySide6.QtWidgets import QToolButton, QWidget

from sandhi_gui.library.indexer import Indexer
from sandhi_gui.widgets import Hint, in_row

_WHY = (
    "Each text is divided into words once, in the background. Searches find the same hits "
    "without this, and are faster with it."
)


class IndexProgress(QWidget):
    def __init__(self, indexer: Indexer) -> None:
        super().__init__()
        self._indexer = indexer
        self.label = Hint()
        self.button = QToolButton(autoRaise=True)
        self.button.setToolTip(_WHY)
        self.button.clicked.connect(lambda: indexer.pause(not indexer.is_paused))
        self.setLayout(in_row(self.label, self.button, grows=self.label, margins=(8, 2, 2, 0)))
        indexer.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        indexer = self._indexer
        is_unfinished = indexer.share_done < 1
        if is_unfinished:
            state = "Indexing paused at" if indexer.is_paused else "Indexing:"
            self.label.say(f"{state} {int(100 * indexer.share_done)}%")
        else:
            self.label.say("The index cannot be stored, so searches are slower. Is the disk full?")
        self.button.setText("Resume" if indexer.is_paused else "Pause")
        self.button.setVisible(is_unfinished)
        self.setVisible(is_unfinished or indexer.cannot_store)
