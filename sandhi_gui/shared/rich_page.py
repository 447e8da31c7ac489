"""A read-only page of rich text that follows the palette and the script."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, QUrl, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QTextBrowser

from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.script import ScriptChoice
from sandhi_gui.shared.markup import Markup


class RichPage(QTextBrowser):
    """Draws itself by calling `compose`. Its links are commands, and it never follows one."""

    commanded = Signal(str, str)
    """The two halves of a link's target, "verb:argument"."""

    def __init__(self, name: str, script: ScriptChoice, compose: Callable[[Markup], str]) -> None:
        self._compose: Callable[[Markup], str] | None = None
        super().__init__()
        self._script = script
        script.changed.connect(self.redraw)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFont(theme.interface_font())
        self.setOpenLinks(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(12)
        self.anchorClicked.connect(self._command)
        self._compose = compose

    @property
    def script(self) -> Scheme:
        return self._script.of_grammar

    def redraw(self, *, from_top: bool = False) -> None:
        if self._compose is None:
            return
        palette = self.palette()
        markup = Markup(
            self.script,
            theme.colours(palette),
            palette.color(QPalette.ColorRole.Window).name(),
            palette.color(QPalette.ColorRole.Text).name(),
            self._script.joins_words and self.script.is_indic,
        )
        scrolled = 0 if from_top else self.verticalScrollBar().value()
        self.setHtml(self._compose(markup))
        self.verticalScrollBar().setValue(scrolled)

    def reveal_card(self) -> None:
        """Scroll as little as shows the page's first table, or as much of it as fits."""
        cards = self.document().rootFrame().childFrames()
        if cards:
            card = self.document().documentLayout().frameBoundingRect(cards[0])
            bar, room = self.verticalScrollBar(), self.viewport().height()
            bar.setValue(int(min(max(bar.value(), card.bottom() - room), card.top())))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()

    def _command(self, url: QUrl) -> None:
        self.commanded.emit(url.scheme(), url.path())
