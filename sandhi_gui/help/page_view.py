"""Shows Markdown pages, and follows the links between them."""

from pathlib import Path

from PySide6.QtCore import QUrl, Signal
from PySide6.QtGui import QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser

import sandhi_resources
from sandhi_gui import theme
from sandhi_gui.addresses import follow_link
from sandhi_gui.help.typesetting import GuideHeading, typeset

_MARKDOWN = QTextDocument.ResourceType.MarkdownResource
_RESOURCES = sandhi_resources.FOLDER.resolve()


class PageView(QTextBrowser):
    refused = Signal(str)  # why a link leads nowhere

    def __init__(self, folder: Path) -> None:
        super().__init__(openLinks=False)
        self._folder = folder.resolve()
        self.headings: list[GuideHeading] = []
        self.setAccessibleName("Page")
        self.setFont(theme.book_font(theme.LIST_SIZE))
        self.anchorClicked.connect(self.follow)
        self.sourceChanged.connect(self._typeset)

    def open_page(self, path: Path, anchor: str = "") -> None:
        path = self._installed(path.resolve())
        is_ours = path.is_relative_to(self._folder) or path.is_relative_to(_RESOURCES)
        if path.suffix != ".md" or not is_ours or not path.is_file():
            self.refused.emit(f"{path.name} is not among the pages that come with the app.")
            return
        url = QUrl.fromLocalFile(path)
        if anchor:
            url.setFragment(anchor)
        self.setSource(url, _MARKDOWN)
        self.scrollToAnchor(anchor)

    def follow(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            follow_link(self, link.toString(QUrl.ComponentFormattingOption.FullyEncoded))
        else:
            target = self.source().resolved(link)
            self.open_page(Path(target.toLocalFile()), target.fragment())

    def find_again(self, words: str) -> bool:
        """Select the next occurrence, going round from the end to the start."""
        for start in (self.textCursor(), QTextCursor(self.document())):
            found = self.document().find(words, start)
            if not found.isNull():
                self.setTextCursor(found)
                return True
        return False

    def _installed(self, path: Path) -> Path:
        """The pages link to the resources as they lie in a checkout."""
        linked = self._folder.parent / "resources" / _RESOURCES.name
        return _RESOURCES / path.relative_to(linked) if path.is_relative_to(linked) else path

    def _typeset(self) -> None:
        self.headings = typeset(self.document())
