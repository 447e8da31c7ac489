"""Phonetic typing: Harvard-Kyoto or ITRANS keys give Devanāgarī or IAST."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from sandhi_core.texts import Scheme, phonetic
from sandhi_gui.settings import Settings


class Retyping(NamedTuple):
    """Take back so many code points before the caret, and put `text` in their place."""

    erase: int
    text: str


class Composer:
    """Remembers the keys of the word being typed, since each can change the letters before it."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._keys = ""
        self._shown = ""

    def reset(self) -> None:
        """End the word: the caret has been moved, or the text changed in some other way."""
        self._keys = self._shown = ""

    def press(self, event: QKeyEvent) -> Retyping | None:
        """What a key does to the word, or None if the key is to have its usual effect."""
        if event.key() == Qt.Key.Key_Shift:
            return None
        key = typed_text(event)
        if event.key() == Qt.Key.Key_Backspace and self._keys and not event.modifiers():
            return self._compose(self._keys[:-1])
        if self._settings.phonetic_typing and key.isascii() and key.strip():
            return self._compose(self._keys + key)
        self.reset()
        return None

    def _compose(self, keys: str) -> Retyping:
        keyboard = Scheme(self._settings.phonetic_keys)
        shown = phonetic(keys, keyboard, Scheme(self._settings.phonetic_script))
        retyping = Retyping(len(self._shown), shown)
        self._keys, self._shown = keys, shown
        return retyping


def typed_text(event: QKeyEvent) -> str:
    """What a key types: nothing if it is a command. On Windows, AltGr comes as Ctrl+Alt."""
    held, keys = event.modifiers(), Qt.KeyboardModifier
    is_command = held & (keys.ControlModifier | keys.MetaModifier) and not held & keys.AltModifier
    text = event.text()
    return "" if is_command or text < " " or text == "\x7f" else text
