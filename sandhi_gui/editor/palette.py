"""The palette of signs that a keyboard lacks."""

import unicodedata
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QToolButton, QWidget

from sandhi_gui import theme

_ROWS = (
    "ā ī ū ṛ ṝ ḷ ḹ ṃ m̐ ḥ ẖ ḫ",
    "ṅ ñ ṭ ḍ ṇ ś ṣ ḻ ' ◌́ ◌̀ ◌̱",
    "ऋ ॠ ऌ ॡ ◌ृ ◌ॄ ◌ॢ ◌ॣ ◌् ळ ङ ञ",
    "◌ं ◌ँ ◌ः ᳵ ᳶ ऽ ॐ । ॥ ॰ ◌॑ ◌॒",
)
_CARRIER = "◌"


class SignPalette(QWidget):
    """A click leaves the focus where it was, so the sign goes where the user is typing."""

    sign_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setSpacing(0)
        grid.setContentsMargins(4, 4, 4, 4)
        grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        for row, faces in enumerate(_ROWS):
            for column, face in enumerate(faces.split()):
                grid.addWidget(self._button(face), row, column)

    def _button(self, face: str) -> QToolButton:
        sign = face.removeprefix(_CARRIER)
        name = " with ".join(map(unicodedata.name, sign)).capitalize()
        button = QToolButton(autoRaise=True)
        button.setText(face)
        button.setFont(theme.book_font(13))
        button.setFixedSize(29, 34)
        button.setToolTip(name)
        button.setAccessibleName(name)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(partial(self.sign_chosen.emit, sign))
        return button
