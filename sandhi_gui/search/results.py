"""The pane under the text: the concordance, the forms, and the line that sums them up."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from sandhi_core.search import SearchKind
from sandhi_core.study import SearchState
from sandhi_core.texts import Scheme
from sandhi_gui.search.bar import SearchBar
from sandhi_gui.search.concordance import Concordance
from sandhi_gui.search.finder import Finder
from sandhi_gui.search.forms_tab import FormsTab
from sandhi_gui.search.hit_model import HitModel
from sandhi_gui.search.lister import Lister
from sandhi_gui.search.sources import Sources
from sandhi_gui.search.summary import Summary


class ResultsPane(QWidget):
    wanted = Signal()  # It must be in sight.

    def __init__(self, bar: SearchBar, sources: Sources, finder: Finder, lister: Lister) -> None:
        super().__init__()
        self._lister = lister
        self.concordance = Concordance(HitModel(self))
        self.forms = FormsTab(lister)
        self.summary = Summary(bar, sources, finder, lister)
        self._tab_bar = QTabBar(documentMode=True, expanding=False, usesScrollButtons=False)
        self._tab_bar.setAccessibleName("Views of the hits")
        self._pages = QStackedWidget()
        self._tab_bar.currentChanged.connect(self._pages.setCurrentIndex)
        self.add_page(self.concordance, "Hits")
        self.add_page(self.forms, "Forms")

        top = QHBoxLayout()
        top.addWidget(self._tab_bar, 0, Qt.AlignmentFlag.AlignBottom)
        top.addWidget(self.summary, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(top)
        column.addWidget(self._pages)

        self.concordance.sort_requested.connect(lister.sort)
        self.forms.hits_requested.connect(lambda: self.show_page(self.concordance))
        lister.started.connect(self._refresh)
        lister.changed.connect(self._refresh)
        self._refresh()

    def add_page(self, page: QWidget, title: str) -> None:
        self._pages.addWidget(page)
        self._tab_bar.addTab(title)

    def show_page(self, page: QWidget) -> None:
        self._tab_bar.setCurrentIndex(self._pages.indexOf(page))
        self.wanted.emit()
        page.setFocus()

    def leave_page(self, page: QWidget) -> None:
        """For the hits, if it is in front. The focus stays where it is."""
        if self._pages.currentWidget() is page:
            self._tab_bar.setCurrentIndex(self._pages.indexOf(self.concordance))

    def set_script(self, script: Scheme | None) -> None:
        self.concordance.hits.set_script(script)
        self.concordance.viewport().update()

    def _refresh(self) -> None:
        self.concordance.show_order(self._lister.choices.order)
        self.concordance.empty_message = _why_empty(self._lister.state)


def _why_empty(state: SearchState | None) -> str:
    if state is None or not state.found.is_complete:
        return (
            "Each place where the word stands will be listed here, whatever sandhi has done to it."
        )
    if not state.corpus.texts:
        return "There is nothing to search here. Open a text, or choose another place to search in."
    if state.choices.is_filtered:
        return "No hit passes the filter that is set in the Forms tab."
    if state.hidden_possible:
        return "No sure or likely hits. The possible ones are probably parts of other words."
    if state.search.query.kind is SearchKind.PASSAGE:
        return "No passage is like this one. Check how it was read, or try a part of it."
    if state.search.query.kind is SearchKind.EXACT:
        return "No hits. Script, capitals and spaces must be as they are written in the text."
    return "No hits. Check how the query was read, under the search box, or try Stem or Loose."
