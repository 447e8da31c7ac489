"""The one switch that shows texts, hits and sūtras in IAST or Devanāgarī."""

from PySide6.QtWidgets import QWidget

from sandhi_core.texts import Scheme
from sandhi_gui.script import ScriptChoice
from sandhi_gui.widgets import FlatButton, choices, in_row

_LABELS = {None: "As written", Scheme.IAST: "IAST", Scheme.DEVANAGARI: "देवनागरी"}
_SHORTCUTS = ("Ctrl+Shift+W", "Ctrl+Shift+I", "Ctrl+Shift+D")


class ScriptSwitch(QWidget):
    def __init__(self, script: ScriptChoice) -> None:
        super().__init__()
        self.choices = choices(self, _LABELS, script.chosen, script.choose)
        script.changed.connect(lambda: self.choices[script.chosen].setChecked(True))
        buttons = [FlatButton() for _ in _LABELS]
        for choice, button, key in zip(self.choices.values(), buttons, _SHORTCUTS, strict=True):
            choice.setShortcut(key)
            choice.setToolTip("Only changes how texts are shown, never their files")
            button.setDefaultAction(choice)
            button.setAccessibleName(f"Show texts: {choice.text()}")
            button.setFixedSize(button.sizeHint().width() + 8, 28)
        self.setLayout(in_row(*buttons, spacing=0))
