"""The script in which the window shows Sanskrit."""

from PySide6.QtCore import QObject, Signal

from sandhi_core.texts import Scheme


class ScriptChoice(QObject):
    """A view reads it when it draws, and draws again when it has changed."""

    changed = Signal()

    def __init__(self, chosen: Scheme | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.chosen = chosen  # None to show each text as it is written
        self.joins_words = True  # in Devanāgarī, as editions print them
        self._of_query = Scheme.IAST

    @property
    def of_grammar(self) -> Scheme:
        """Forms and sūtras are written nowhere, so for them "as written" means as the query is."""
        return self.chosen or self._of_query

    def choose(self, script: Scheme | None) -> None:
        self.chosen = script
        self.changed.emit()

    def join_words(self, joins: bool) -> None:
        self.joins_words = joins
        self.changed.emit()

    def follow_query(self, is_indic: bool) -> None:
        if is_indic != self._of_query.is_indic:
            self._of_query = Scheme.DEVANAGARI if is_indic else Scheme.IAST
            self.changed.emit()
