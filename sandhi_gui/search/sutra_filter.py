"""Shows only the hits whose own explanation cites a sūtra.

Hits of one form can have different derivations, so each hit is explained as the sūtra panel would
explain it. That takes milliseconds a hit, and is done only when the user asks.
"""

from collections import defaultdict
from functools import partial

import numpy as np
from PySide6.QtWidgets import QComboBox, QPushButton, QWidget

from sandhi_core.grammar import sutra_numbered
from sandhi_core.search import Search
from sandhi_core.study import Citing, Found
from sandhi_core.texts import Scheme, view_in
from sandhi_gui.session import Session
from sandhi_gui.widgets import in_row
from sandhi_gui.workers import Job, Runner

_WIDTH = 280
_HITS_BETWEEN_REPORTS = 50


class SutraFilter(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._search, self._script = session.search, session.script
        self._found: Found | None = None
        self._citing: dict[str, Citing] | None = None  # by sūtra, once they are worked out
        self._runner = Runner(self)
        self.button = QPushButton()
        self.box = QComboBox(maxVisibleItems=20)
        self.box.setAccessibleName("Show only the hits that cite a sūtra")
        self.setFixedWidth(_WIDTH)
        self.setLayout(in_row(self.button, self.box))
        self.button.clicked.connect(self._start_or_stop)
        self.box.activated.connect(self._choose)
        session.search.state_changed.connect(self._refresh)
        session.script.changed.connect(self._refresh)
        self._refresh()

    def _start_or_stop(self) -> None:
        if self._runner.busy:
            self._runner.cancel()
            self._refresh()
        elif self._found:
            self._report(0, len(self._found.rows))
            self._runner.start(partial(self._explain_all, self._found), self._take)

    def _explain_all(self, found: Found, job: Job) -> dict[str, Citing]:
        search, hits = found.search, defaultdict[str, list[int]](list)
        for hit, sutras in enumerate(search.sutras(found.rows)):
            if job.cancelled():
                break
            if hit % _HITS_BETWEEN_REPORTS == 0:
                job.post(self._report, hit, len(found.rows))
            for sutra in sutras:
                hits[sutra].append(hit)
        return {sutra: Citing(sutra, np.array(hits[sutra])) for sutra in hits}

    def _report(self, done: int, total: int) -> None:
        self.button.setText(f"Stop explaining: {done:,} of {total:,}")

    def _take(self, citing: dict[str, Citing]) -> None:
        self._citing, had_focus = citing, self.button.hasFocus()
        self._refresh()
        if had_focus:
            self.box.setFocus()

    def _choose(self, choice: int) -> None:
        self._search.show_citing((self._citing or {}).get(self.box.itemData(choice)))

    def _refresh(self) -> None:
        state = self._search.state
        found = state.found if state and state.found.is_complete else None
        if found is not self._found:
            self._runner.cancel()
            self._found, self._citing = found, None
        self.setHidden(state is not None and not isinstance(state.search, Search))
        self.box.setVisible(self._citing is not None)
        self.button.setVisible(self._citing is None)
        self.button.setEnabled(found is not None and bool(len(found.rows)))
        if not self._runner.busy:
            self.button.setText("List the sūtras of the hits")
        if state and self._citing is not None:
            counted = state.counts_in_any_form
            self._fill({sutra: int(counted[c.hits].sum()) for sutra, c in self._citing.items()})

    def _fill(self, counts: dict[str, int]) -> None:
        self.box.clear()
        self.box.addItem("Any sūtra" if counts else "These hits need no sūtra")
        for sutra in sorted(counts, key=lambda sutra: -counts[sutra]):
            words = view_in(sutra_numbered(sutra).text, Scheme.IAST, self._script.of_grammar).text
            self.box.addItem(f"{sutra} ({counts[sutra]:,})  {words}", sutra)
        if chosen := self._search.choices.citing:
            self.box.setCurrentIndex(self.box.findData(chosen.sutra))
