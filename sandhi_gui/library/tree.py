"""The library as a tree of folders and titles, with ticks and the number of hits in each."""

from collections import Counter
from pathlib import Path

import numpy as np
from PySide6.QtCore import QRect, QSize, Qt, QTimer
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from sandhi_core.search import Text
from sandhi_gui.session import Session
from sandhi_gui.shared.notices import WARNING_SIGN, described
from sandhi_gui.shared.tables import Index
from sandhi_gui.shared.titles import legible
from sandhi_gui.widgets import tooltip

_PATH = Qt.ItemDataRole.UserRole
_WAS_OPENED = Qt.ItemDataRole.UserRole + 1  # once, after which it is for the user to say
_ITEMS_AT_ONCE = 60  # so that a large library never holds up the window
_ROW_PADDING, _TICK_WIDTH = 7, 30
_MOST_LINES = 3
_Tick = Qt.CheckState


class LibraryTree(QTreeWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._unticked = set(session.library.unticked)
        self.hits: Counter[str] = Counter()  # by the path of a text or a folder
        self._roots: list[Path] = []
        self._items: dict[str, QTreeWidgetItem] = {}
        self._folders_over: dict[str, list[str]] = {}
        self._titles: dict[str, str] = {}
        self._waiting: list[Text] = []
        self._filler = QTimer(self, singleShot=True)
        self._filler.timeout.connect(self._add_some)
        self._ticked = QTimer(self, singleShot=True)  # A folder's tick changes many items at once.
        self._ticked.timeout.connect(lambda: session.library.untick(self._unticked))

        self.setAccessibleName("Texts in the library")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setWordWrap(True)
        self.setItemDelegateForColumn(0, _WrappedTitle(self))
        self.header().sectionResized.connect(self.scheduleDelayedItemsLayout)
        self.setIndentation(14)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setMinimumSectionSize(1)
        self.header().resizeSection(1, 1)
        self.setItemDelegateForColumn(1, _HitCount(self))
        self.itemChanged.connect(self._note_tick)
        self.itemActivated.connect(self._choose)
        session.search.state_changed.connect(self._count_hits)

    def show_texts(self, roots: list[Path], texts: list[Text]) -> None:
        titles = {str(text.path): _label(text) for text in texts}
        if roots != self._roots or not self._titles.items() <= titles.items():
            self._roots = list(roots)
            self._items, self._titles, self._folders_over = {}, {}, {}
            self.clear()
            for root in roots:
                self._add_item(root, root.name or str(root), None)
        self._waiting = [text for text in reversed(texts) if str(text.path) not in self._titles]
        self._filler.start()

    def _count_hits(self) -> None:
        self.hits = Counter()
        if state := self._session.search.state:
            for number in np.flatnonzero(state.per_text).tolist():
                path = str(state.corpus.texts[number].path)
                for item in (path, *self._folders_over.get(path, ())):
                    self.hits[item] += int(state.per_text[number])
        widest = f"{max(self.hits.values()):,}00" if self.hits else ""
        self.header().resizeSection(1, self.fontMetrics().horizontalAdvance(widest) + 1)
        self.viewport().update()

    def chosen_root(self) -> Path | None:
        """The chosen item, if it is one that the user added."""
        item = self.currentItem()
        return Path(item.data(0, _PATH)) if item and not item.parent() else None

    def _add_some(self) -> None:
        batch, self._waiting = self._waiting[-_ITEMS_AT_ONCE:], self._waiting[:-_ITEMS_AT_ONCE]
        for text in reversed(batch):
            if text.path and any(text.path.is_relative_to(root) for root in self._roots):
                self._add_text(text.path, text)
        if self._waiting:
            self._filler.start()
        else:
            self._tidy()
            self._count_hits()

    def _tidy(self) -> None:
        self.sortItems(0, Qt.SortOrder.AscendingOrder)
        for root in self._roots:
            item: QTreeWidgetItem | None = self._items[str(root)]
            while item and item.childCount() and not item.data(0, _WAS_OPENED):
                item.setData(0, _WAS_OPENED, True)
                item.setExpanded(True)
                item = item.child(0) if item.childCount() == 1 else None

    def _add_text(self, path: Path, text: Text) -> None:
        name, item, title = str(path), self._item_of(path), _label(text)
        about = [text.title, text.author, name, *map(described, text.notices)]
        item.setText(0, title)
        item.setToolTip(0, tooltip("\n".join(filter(None, about))))
        item.setCheckState(0, _Tick.Unchecked if name in self._unticked else _Tick.Checked)
        self._titles[name] = title
        self._folders_over[name] = [f for f in map(str, path.parents) if f in self._items]

    def _item_of(self, path: Path) -> QTreeWidgetItem:
        if str(path) not in self._items:
            self._add_item(path, path.name, self._item_of(path.parent))
        return self._items[str(path)]

    def _add_item(self, path: Path, label: str, parent: QTreeWidgetItem | None) -> None:
        item = self._items[str(path)] = QTreeWidgetItem([label])
        item.setData(0, _PATH, str(path))
        item.setToolTip(0, tooltip(str(path)))
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsAutoTristate)
        item.setCheckState(0, _Tick.Unchecked if str(path) in self._unticked else _Tick.Checked)
        (parent or self.invisibleRootItem()).addChild(item)

    def _note_tick(self, item: QTreeWidgetItem) -> None:
        path = item.data(0, _PATH)
        if path in self._titles and (path in self._unticked) != (
            item.checkState(0) == _Tick.Unchecked
        ):
            self._unticked ^= {path}
            self._ticked.start()

    def _choose(self, item: QTreeWidgetItem) -> None:
        if (path := item.data(0, _PATH)) in self._titles:
            self._session.texts.open(Path(path))


def _label(text: Text) -> str:
    return f"{WARNING_SIGN} " * bool(text.notices) + legible(text.title)


class _WrappedTitle(QStyledItemDelegate):
    """A tree wraps a long title, but does not by itself make its row taller."""

    def __init__(self, tree: LibraryTree) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        width, above = self._tree.columnWidth(0) - _TICK_WIDTH, index
        while above.isValid():
            width, above = width - self._tree.indentation(), above.parent()
        room = QRect(0, 0, max(width, _TICK_WIDTH), 0)
        lines = option.fontMetrics.boundingRect(room, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(
            0, min(lines.height(), _MOST_LINES * option.fontMetrics.height()) + _ROW_PADDING
        )


class _HitCount(QStyledItemDelegate):
    """Looks a count up as it is painted, so that a search need not touch every item."""

    def __init__(self, tree: LibraryTree) -> None:
        super().__init__(tree)
        self._tree = tree

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if count := self._tree.hits[index.sibling(index.row(), 0).data(_PATH)]:
            option.features |= QStyleOptionViewItem.ViewItemFeature.HasDisplay
            option.text = f"{count:,}"
            option.displayAlignment = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
