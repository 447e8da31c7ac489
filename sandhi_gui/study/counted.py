"""What the main window hands over for study."""

from dataclasses import dataclass, field

from sandhi_core.search import Search
from sandhi_core.search.arrays import Ints, Rows
from sandhi_core.study import Order, Verdicts


@dataclass(frozen=True, eq=False)
class CountedHits:
    search: Search
    rows: Rows  # all that the search found
    counted: Ints  # the indices of those that count, in the order in which they are shown
    verdicts: Verdicts = field(default_factory=Verdicts)
    possible: bool = False  # these two are only for saving
    order: Order = Order.TEXT

    def counted_rows(self) -> Rows:
        """A copy, so for a worker."""
        return self.rows[self.counted]
