"""Presents the editor to screen readers as the text field that it is."""

from typing import cast

import shiboken6
from PySide6.QtGui import QAccessible, QAccessibleInterface
from PySide6.QtWidgets import QAccessibleWidget

from sandhi_gui.editor.text_edit import TextEdit
from sandhi_gui.editor.transcript import Transcript

# Qt deletes each with its editor, so Python must not do so first.
_registered: list[QAccessibleInterface] = []


def make_accessible(edit: TextEdit) -> None:
    _registered[:] = [*filter(shiboken6.isValid, _registered), _AccessibleEdit(edit)]
    QAccessible.registerAccessibleInterface(_registered[-1])


class _AccessibleEdit(QAccessibleWidget):
    """PySide cannot implement all of Qt's text interface, so this lends that of a `Transcript`."""

    def __init__(self, edit: TextEdit) -> None:
        super().__init__(edit, QAccessible.Role.EditableText)

    def interface_cast(self, kind: QAccessible.InterfaceType) -> int:
        if kind == QAccessible.InterfaceType.TextInterface:
            return QAccessible.queryAccessibleInterface(self._transcript()).interface_cast(kind)
        # For "none" PySide gives None, but crashes unless it gets a null pointer back.
        pointer = cast(int | None, super().interface_cast(kind))
        return cast(int, shiboken6.VoidPtr(0)) if pointer is None else pointer

    def text(self, kind: QAccessible.Text) -> str:
        if kind == QAccessible.Text.Value:
            return self._transcript().toPlainText()
        return super().text(kind)

    def state(self) -> QAccessible.State:
        state = super().state()
        state.multiLine = state.selectableText = True
        state.readOnly = self._edit().read_only
        state.editable = not state.readOnly
        return state

    def childCount(self) -> int:
        return 0

    def _edit(self) -> TextEdit:
        return cast(TextEdit, self.object())

    def _transcript(self) -> Transcript:
        """It is made when first asked for, so that it costs other users nothing."""
        return self._edit().findChild(Transcript) or Transcript(self._edit())
