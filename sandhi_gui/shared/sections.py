"""Parts of the side panel's page that other views write."""

from PySide6.QtCore import QObject, Signal

from sandhi_core.grammar import Sutra
from sandhi_gui.shared.markup import Markup


class PagePart(QObject):
    """It follows the session by itself, and says when it has to be drawn again."""

    changed = Signal()

    def obey(self, verb: str, argument: str) -> None:
        """Every link of the page that is followed comes here, whoever wrote it."""


class Section(PagePart):
    """About the selected word."""

    def html(self, markup: Markup) -> str:
        raise NotImplementedError


class StepSection(PagePart):
    """About the sūtra of the current step."""

    def html_at(self, markup: Markup, sutra: Sutra) -> str:
        raise NotImplementedError
