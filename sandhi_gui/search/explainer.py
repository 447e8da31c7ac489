"""Works out why the chosen hit is a hit."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from sandhi_core.grammar import Explanation
from sandhi_core.search import Reason, Tier
from sandhi_core.study import SearchState
from sandhi_gui.search.navigator import Navigator
from sandhi_gui.workers import Runner


class Explainer(QObject):
    explained = Signal(object, object, object)  # an Explanation, a Tier and a Reason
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
        state, hit = self._navigator.state, self._navigator.chosen
        if state is None or hit is None:
            self._runner.cancel()
            self.cleared.emit()
        else:
            self._runner.run(partial(_explain, state, hit), lambda why: self.explained.emit(*why))

    def close(self) -> None:
        self._runner.close()


def _explain(state: SearchState, hit: int) -> tuple[Explanation, Tier, Reason]:
    (row,) = state.row(hit)
    reason = state.search.reason(row)
    return state.search.explain(row, reason), Tier(int(row["tier"])), reason
