"""Works out why the chosen hit is a hit."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from sandhi_core.grammar import Explanation
from sandhi_core.search import Reason, Tier
from sandhi_gui.search.listing import Listing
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
        listing, hit = self._navigator.listing, self._navigator.chosen
        if listing is None or hit is None:
            self._runner.cancel()
            self.cleared.emit()
        else:
            self._runner.run(partial(_explain, listing, hit), lambda why: self.explained.emit(*why))

    def close(self) -> None:
        self._runner.close()


def _explain(listing: Listing, hit: int) -> tuple[Explanation, Tier, Reason]:
    (row,) = listing.row(hit)
    reason = listing.search.reason(row)
    return listing.search.explain(row, reason), Tier(int(row["tier"])), reason
