"""The Distribution tab."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from sandhi_core.errors import SandhiError
from sandhi_core.study import SearchState, Spread, distribution, rate
from sandhi_core.texts import Scheme
from sandhi_gui.study.dialogs import ask_where
from sandhi_gui.study.picture import save_plot
from sandhi_gui.study.strips import Strips
from sandhi_gui.widgets import Hint, action, counted, warn
from sandhi_gui.workers import Runner, wait_for

_PICTURES = {".png": "PNG image", ".svg": "SVG drawing"}


class DistributionTab(QWidget):
    hit_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._hits: SearchState | None = None
        self._plotted: SearchState | None = None
        self._spreads: list[Spread] = []
        self._runner = Runner(self)
        self.strips = Strips()
        self.strips.hit_chosen.connect(self._choose)
        self.summary = Hint()
        self.without_hits = QCheckBox("Texts without hits")
        self.without_hits.toggled.connect(self._list_texts)
        self.save_action = action(self, "Save plot…", self._save)
        save = QToolButton(autoRaise=True)
        save.setDefaultAction(self.save_action)
        foot = QHBoxLayout()
        foot.setContentsMargins(8, 0, 4, 0)
        foot.addWidget(self.summary, 1)
        foot.addWidget(self.without_hits)
        foot.addWidget(save)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.strips)
        column.addLayout(foot)
        self._take(None, [])

    def set_hits(self, hits: SearchState | None) -> None:
        self._hits = hits
        self._runner.cancel()
        if hits is None or not self.isVisible():
            self._take(None, [])
        else:
            self._plot(hits)

    def shut_down(self) -> None:
        self._runner.close()

    def showEvent(self, event: QShowEvent) -> None:
        if self._hits is not None and self._hits is not self._plotted:
            self._plot(self._hits)

    def _plot(self, hits: SearchState) -> None:
        self._runner.run(
            lambda: distribution(hits.search.corpus, hits.counted_rows()), partial(self._take, hits)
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
        if self._plotted is not None and self._hits and self._plotted.found is self._hits.found:
            self.hit_chosen.emit(int(self._plotted.counted[index]))

    def _save(self) -> None:
        if self._plotted is None:
            return
        heading = self._plotted.search.query.reading(Scheme.IAST)
        spreads = self.strips.spreads.spreads
        if path := ask_where(self, "Save plot", heading, _PICTURES):
            try:
                wait_for(partial(save_plot, path, spreads, heading))
            except SandhiError as error:
                warn(self, str(error))
