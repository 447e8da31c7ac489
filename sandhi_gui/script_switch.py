"""The one switch that shows texts, hits and sūtras in IAST or Devanāgarī."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QWidget

from sandhi_core.texts import Scheme
from sandhi_gui.settings import Settings
from sandhi_gui.widgets import FlatButton, choices

AS_WRITTEN = "as written"
_LABELS = {AS_WRITTEN: "As written", Scheme.IAST.value: "IAST", Scheme.DEVANAGARI.value: "देवनागरी"}
_SHORTCUTS = ("Ctrl+Shift+W", "Ctrl+Shift+I", "Ctrl+Shift+D")


class ScriptSwitch(QWidget):
    changed = Signal()

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self.choices = choices(self, _LABELS, settings.script, self._choose)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        for choice, shortcut in zip(self.choices.values(), _SHORTCUTS, strict=True):
            choice.setShortcut(shortcut)
            choice.setToolTip("Only changes how texts are shown, never their files")
            button = FlatButton()
            button.setDefaultAction(choice)
            button.setAccessibleName(f"Show texts: {choice.text()}")
            button.setFixedSize(button.sizeHint().width() + 8, 28)
            row.addWidget(button)

    @property
    def script(self) -> Scheme | None:
        """The script to show, or None to show each text as it is written."""
        return None if self._settings.script == AS_WRITTEN else Scheme(self._settings.script)

    def show_as_written(self) -> None:
        self.choices[AS_WRITTEN].trigger()

    def _choose(self, name: str) -> None:
        self._settings.script = name
        self.changed.emit()
