"""The Distribution tab."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QToolButton, QWidget

from sandhi_core.errors import SandhiError
from sandhi_core.study import SearchState, Spread, distribution, rate
from sandhi_core.texts import Scheme
from sandhi_gui.session import Session
from sandhi_gui.shared.dialogs import ask_where
from sandhi_gui.shared.strips import SpreadModel, Strips
from sandhi_gui.study.picture import save_plot
from sandhi_gui.widgets import Hint, action, counted, in_column, in_row, warn
from sandhi_gui.workers import Runner, wait_for

_PICTURES = {".png": "PNG image", ".svg": "SVG drawing"}


class DistributionTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._plotted: SearchState | None = None
        self._spreads: list[Spread] = []
        self._runner = Runner(self)
        self.strips = Strips(SpreadModel(), "Distribution")
        self.strips.hit_chosen.connect(self._choose)
        self.summary = Hint()
        self.without_hits = QCheckBox("Texts without hits")
        self.without_hits.toggled.connect(self._list_texts)
        self.save_action = action(self, "Save plot…", self._save)
        save = QToolButton(autoRaise=True)
        save.setDefaultAction(self.save_action)
        foot = in_row(
            self.summary, self.without_hits, save, grows=self.summary, margins=(8, 0, 4, 0)
        )
        in_column(self, self.strips, foot, spacing=2)
        session.search.state_changed.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._session.search.complete is not self._plotted:
            self._refresh()

    def _refresh(self) -> None:
        self._runner.cancel()
        if (hits := self._session.search.complete) is None or not self.isVisible():
            self._take(None, [])
        else:
            self._runner.run(
                lambda: distribution(hits.corpus, hits.counted_rows()), partial(self._take, hits)
            )

    def _take(self, hits: SearchState | None, spreads: list[Spread]) -> None:
        self._plotted, self._spreads = hits, spreads
        self._list_texts()
        if hits is None:
            self.summary.say("Search for a word to see where it falls in each text.")
            return
        total, texts = sum(s.hits for s in spreads), sum(bool(s.hits) for s in spreads)
        overall = rate(total, sum(spread.text.syllables for spread in spreads))
        in_notes = len(hits.counted) - total
        self.summary.say(
            f"{counted(total, 'hit')} in {texts:,} of {counted(len(spreads), 'text')}"
            f" · {overall:,.2f} per 10,000 syllables in all"
            + (f" · {in_notes:,} more in notes" if in_notes else "")
        )

    def _list_texts(self) -> None:
        listed = [s for s in self._spreads if s.hits or self.without_hits.isChecked()]
        self.strips.spreads.show(listed)
        self.save_action.setEnabled(bool(listed))

    def _choose(self, index: int) -> None:
        plotted, hits = self._plotted, self._session.search.complete
        if plotted and hits and plotted.found is hits.found:
            hit = int(plotted.counted[index])
            if hits.is_shown[hit]:
                self._session.choose(hit)

    def _save(self) -> None:
        if self._plotted is None:
            return
        heading = self._plotted.search.query.reading(Scheme.IAST)
        spreads = self.strips.spreads.spreads
        if path := ask_where(self, self._session.settings, "Save plot", heading, _PICTURES):
            try:
                wait_for(partial(save_plot, path, spreads, heading))
            except SandhiError as error:
                warn(self, str(error))
