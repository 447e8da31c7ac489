"""The middle of the window: the open texts and, for a parallel or a collation, a second beside."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QApplication, QSplitter, QVBoxLayout, QWidget

from sandhi_core.study.juxtaposition import OURS, THEIRS
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.session import Session
from sandhi_gui.widgets import Hint, action, cross_button, in_column, in_row


class SplitView(QSplitter):
    """The second text keeps its tab, and lends only what the tab shows."""

    def __init__(self, session: Session, tabs: TextTabs) -> None:
        super().__init__(childrenCollapsible=False)
        self._texts, self._side_by_side, self._tabs = session.texts, session.side_by_side, tabs
        self._lender: TextTab | None = None
        self.close_action = action(self, "Close the Secon&d Text", self._side_by_side.close, "Esc")
        self.second, self.heading, self._head = QWidget(), Hint(), QWidget()
        closer = cross_button("Close the second text")
        closer.setToolTip("Close the second text (Esc)")
        closer.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        closer.clicked.connect(self._side_by_side.close)
        self._head.setLayout(
            in_row(self.heading, closer, grows=self.heading, margins=(12, 0, 4, 0))
        )
        in_column(self.second, self._head)
        self.addWidget(tabs)
        self.addWidget(self.second)
        self._side_by_side.changed.connect(self._lay_out)
        self._texts.wanted.connect(self._work_in)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self._lay_out()

    def _lay_out(self) -> None:
        tabs = self._side_by_side.tabs
        tab = tabs[THEIRS] if tabs else None
        self.heading.say(self._side_by_side.heading)
        self.close_action.setEnabled(tab is not None)
        if tab is not self._lender:
            if lender := self._lender:
                had_focus = lender.edit.hasFocus()
                _move_content(lender, lender)
                if had_focus and (front := self._tabs.bar.currentWidget()):
                    front.setFocus()
            if tab:
                _move_content(tab, self.second)
            self._lender = tab
        if tab and self.second.isHidden():
            self._head.setFixedHeight(self._tabs.bar.tabBar().height())
            self.second.show()
            self.setSizes([self.width()] * 2)
        self.second.setVisible(tab is not None)

    @Slot(QWidget, QWidget)
    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        for tab in self._side_by_side.tabs:
            if new is tab.edit:
                self._work_in(tab)

    def _work_in(self, tab: TextTab) -> None:
        """Commands act on the text that the user is in."""
        tabs = self._side_by_side.tabs
        if tab in tabs and tab is not self._texts.current:
            self._texts.set_view(*(tabs if tab is tabs[OURS] else tabs[::-1]))


def _move_content(tab: TextTab, holder: QWidget) -> None:
    column = holder.layout()
    assert isinstance(column, QVBoxLayout)
    for part in (tab.notice, tab.warning, tab.edit):
        is_hidden = part.isHidden()
        column.addWidget(part, part is tab.edit)
        part.setHidden(is_hidden)
