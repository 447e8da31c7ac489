"""The pane under the text: a tab for each view of the results, and the line that sums them up."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from sandhi_gui.search.concordance import Concordance
from sandhi_gui.search.forms_tab import FormsTab
from sandhi_gui.search.summary import Summary
from sandhi_gui.session import Session
from sandhi_gui.widgets import in_column, in_row


class ResultsPane(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.concordance = Concordance(session)
        self.forms = FormsTab(session)
        self.summary = Summary(session)
        self._tab_bar = QTabBar(documentMode=True, expanding=False, usesScrollButtons=False)
        self._tab_bar.setAccessibleName("Views of the hits")
        self._pages = QStackedWidget()
        self._apart_from_search: list[QWidget] = []
        self.add_page(self.concordance, "Hits")
        self.add_page(self.forms, "Forms")
        top = in_row(self._tab_bar, self.summary, grows=self.summary)
        top.setAlignment(self._tab_bar, Qt.AlignmentFlag.AlignBottom)
        in_column(self, top, self._pages)

        self._tab_bar.currentChanged.connect(self._pages.setCurrentIndex)
        self.forms.view.activated.connect(lambda: session.bring_forward(self.concordance))
        session.view_offered.connect(self._offer)
        session.view_wanted.connect(self._turn_to)
        session.search.request_changed.connect(self._return_to_hits)

    def add_page(self, page: QWidget, title: str, *, is_of_search: bool = True) -> None:
        """A page that is not of the search gives way to the hits when another search is made."""
        self._pages.addWidget(page)
        self._tab_bar.addTab(title)
        if not is_of_search:
            self._apart_from_search.append(page)

    def _offer(self, page: QWidget, is_offered: bool) -> None:
        if self._pages.currentWidget() is page and not is_offered:
            self._turn_to(self.concordance)
        self._tab_bar.setTabVisible(self._pages.indexOf(page), is_offered)
        # At its former width, the bar would scroll its first tabs away to show the new one.
        self._tab_bar.resize(self._tab_bar.sizeHint())
        self._tab_bar.updateGeometry()

    def _turn_to(self, page: QWidget) -> None:
        if self.isAncestorOf(page):
            self._tab_bar.setCurrentIndex(self._pages.indexOf(page))

    def _return_to_hits(self) -> None:
        if self._pages.currentWidget() in self._apart_from_search:
            self._turn_to(self.concordance)
