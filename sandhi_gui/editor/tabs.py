"""Lays the open texts out, one in view and a tab for each."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QStackedWidget, QTabBar, QTabWidget, QWidget

from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.shared.notices import WARNING_SIGN
from sandhi_gui.shared.titles import legible
from sandhi_gui.widgets import Banner, cross_button, in_column, tooltip, warn, without_mnemonics

_LEAST_TITLE_WIDTH, _AROUND_A_TITLE = 190, 70  # pixels


class TextTabs(QWidget):
    def __init__(self, texts: OpenTexts) -> None:
        super().__init__()
        self._texts = texts
        self.warning, self.notice = Banner(), Banner()  # one that stays, and one that passes
        self.bar = QTabWidget(documentMode=True, movable=True, usesScrollButtons=True)
        # Qt would take as much from a short title as from a long one, and leave "M…i".
        self.bar.setElideMode(Qt.TextElideMode.ElideNone)
        self.bar.setAccessibleName("Open texts")
        empty = QLabel(
            "No text is open.\n\nDrop a file or a folder here, or choose File → Open.",
            alignment=Qt.AlignmentFlag.AlignCenter,
        )
        empty.setEnabled(False)
        self._pages = QStackedWidget()
        self._pages.addWidget(empty)
        self._pages.addWidget(self.bar)
        in_column(self, self.warning, self.notice, self._pages, grows=self._pages)

        self.bar.currentChanged.connect(self._report_view)
        self.bar.tabBar().tabMoved.connect(texts.move)
        texts.added.connect(self._add)
        texts.removed.connect(lambda tab: self.bar.removeTab(self.bar.indexOf(tab)))
        texts.removed.connect(self._label_all)
        texts.wanted.connect(self.bar.setCurrentWidget)
        texts.mentioned.connect(self._mention)
        texts.told.connect(self._tell)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._label_all()

    def _report_view(self) -> None:
        tab = self.bar.currentWidget()
        self._pages.setCurrentIndex(tab is not None)
        self._texts.set_view(*[tab] if isinstance(tab, TextTab) else [])

    def _add(self, tab: TextTab) -> None:
        index = self.bar.addTab(tab, "")
        closer = cross_button(f"Close {tab.name}")
        closer.setParent(self.bar.tabBar())  # In PySide6 6.8, `setTabButton` does not own it.
        closer.clicked.connect(tab.close_requested)
        closer.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.bar.tabBar().setTabButton(index, QTabBar.ButtonPosition.RightSide, closer)
        tab.state_changed.connect(lambda: self._label(tab))
        self._label_all()

    def _label_all(self) -> None:
        for tab in self._texts.all:
            self._label(tab)

    def _label(self, tab: TextTab) -> None:
        """A title is shortened only if it needs more than its share of the bar."""
        index, whole = self.bar.indexOf(tab), legible(tab.title)
        room = max(_LEAST_TITLE_WIDTH, self.width() // len(self._texts.all) - _AROUND_A_TITLE)
        short = self.fontMetrics().elidedText(whole, Qt.TextElideMode.ElideMiddle, room)
        title = f"{WARNING_SIGN} " * bool(tab.notices) + without_mnemonics(short)
        self.bar.setTabText(index, title + " •" * tab.modified)
        about = [
            whole * (short != whole),
            tab.saved.author,
            str(tab.path or tab.name),
            *map(str, tab.notices),
        ]
        self.bar.setTabToolTip(index, tooltip("\n".join(filter(None, about))))

    def _tell(self, message: str, details: list[str]) -> None:
        self.warning.say(message, "Why?" * bool(details), lambda: warn(self, message, details))

    def _mention(self, message: str) -> None:
        earlier = [] if self.notice.isHidden() else self.notice.label.text().splitlines()
        self.notice.mention("\n".join(dict.fromkeys([*earlier[-4:], message])))
