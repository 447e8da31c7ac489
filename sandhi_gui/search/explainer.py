"""Works out why the chosen hit is a hit: by the sūtras, or by its alignment with the query."""

from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Signal

from sandhi_core.grammar import Explanation
from sandhi_core.search import BaseSearch, PassageSearch, Reason, Search, Tier
from sandhi_gui.alignment.comparison import Comparison
from sandhi_gui.search.navigator import Navigator
from sandhi_gui.workers import Runner


class Explainer(QObject):
    explained = Signal(object, object, object)  # an Explanation, a Tier and a Reason
    compared = Signal(object)  # a Comparison
    found_as_written = Signal()  # There is nothing to explain.
    cleared = Signal()

    def __init__(self, navigator: Navigator) -> None:
        super().__init__(navigator)
        self._navigator = navigator
        self._runner = Runner(self)
        navigator.chosen_changed.connect(self.explain)

    @property
    def busy(self) -> bool:
        return self._runner.busy

    def explain(self) -> None:
        self._runner.cancel()
        state, hit = self._navigator.state, self._navigator.chosen
        if state is None or hit is None:
            self.cleared.emit()
            return
        search: BaseSearch = state.search
        rows = state.found.rows
        if isinstance(search, Search):
            self._runner.run(
                partial(_explain, search, rows[hit]), lambda why: self.explained.emit(*why)
            )
        elif isinstance(search, PassageSearch):
            chosen = rows[self._navigator.selected]
            self._runner.run(partial(Comparison.of_hits, search, chosen), self.compared.emit)
        else:
            self.found_as_written.emit()

    def close(self) -> None:
        self._runner.close()


def _explain(search: Search, row: np.void) -> tuple[Explanation, Tier, Reason]:
    reason = search.reason(row)
    return search.explain(row, reason), Tier(int(row["tier"])), reason
