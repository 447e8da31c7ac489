"""Gives Qt's bare rendering of Markdown its spacing, table rules and heading anchors."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtGui import (
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)

from sandhi_gui import theme

_PAGE_MARGIN = 24
_ABOVE_HEADING = 22
_AROUND_TABLE = 10
_CELL_PADDING = 5


class GuideHeading(NamedTuple):
    title: str
    anchor: str


def typeset(document: QTextDocument) -> list[GuideHeading]:
    """Format a page in place, and return its headings."""
    document.setDocumentMargin(_PAGE_MARGIN)
    editing = QTextCursor(document)
    editing.beginEditBlock()  # one layout for all the changes
    headings = []
    uses: Counter[str] = Counter()
    for block in _blocks(document):
        if block.blockFormat().headingLevel():
            name = _anchor_name(block.text())
            heading = GuideHeading(block.text(), f"{name}-{uses[name]}" if uses[name] else name)
            uses[name] += 1
            _set_heading(block, heading.anchor)
            headings.append(heading)
        _fit_pictures(block)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _set_table(frame)
    editing.endEditBlock()
    return headings


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def _anchor_name(title: str) -> str:
    """As on GitHub, so that one link serves in both places."""
    return re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")


def _set_heading(block: QTextBlock, anchor: str) -> None:
    cursor = QTextCursor(block)
    spacing = block.blockFormat()
    spacing.setTopMargin(_ABOVE_HEADING)
    cursor.setBlockFormat(spacing)
    target = QTextCharFormat()
    target.setAnchor(True)
    target.setAnchorNames([anchor])
    cursor.movePosition(QTextCursor.MoveOperation.NextCharacter, QTextCursor.MoveMode.KeepAnchor)
    cursor.mergeCharFormat(target)


def _fit_pictures(block: QTextBlock) -> None:
    page_wide = QTextCharFormat()
    page_wide.setProperty(
        QTextFormat.Property.ImageMaxWidth, QTextLength(QTextLength.Type.PercentageLength, 100)
    )
    for run in block.textFormats():
        if run.format.isImageFormat():
            cursor = QTextCursor(block)
            cursor.setPosition(block.position() + run.start)
            cursor.setPosition(cursor.position() + run.length, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(page_wide)


def _set_table(table: QTextTable) -> None:
    rules = table.format()
    rules.setBorder(1)
    rules.setBorderCollapse(True)
    rules.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    rules.setBorderBrush(theme.colours().rule)
    rules.setCellPadding(_CELL_PADDING)
    rules.setTopMargin(_AROUND_TABLE)
    rules.setBottomMargin(_AROUND_TABLE)
    table.setFormat(rules)
