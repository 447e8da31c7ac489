"""The search for characters as they are written, in all of a text: words, labels and notes."""

import threading
from array import array
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Future

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.corpus.text import FIRST_CHARACTER
from sandhi_core.errors import SandhiError
from sandhi_core.search.base import BaseSearch
from sandhi_core.search.forms import Form
from sandhi_core.search.hits import HIT
from sandhi_core.search.patterns import Pattern
from sandhi_core.search.query import Query
from sandhi_core.texts import Layer

MOST_HITS = 5_000_000
_POLL = 0.05  # seconds between looks at whether the user has cancelled


class ExactSearch(BaseSearch):
    """Its hits are all sure, and their positions are those of characters.

    A form's `text` is what matched, and not SLP1.
    """

    def __init__(
        self,
        corpus: Corpus,
        query: Query,
        pattern: Pattern,
        *,
        notes: bool = False,
        layer: Layer | None = None,
    ) -> None:
        super().__init__(corpus, query, notes=notes, layer=layer)
        self._pattern = pattern
        self._numbers: dict[str, int] = {}
        self._forms: list[str] = []
        self._lock = threading.Lock()

    def _batches(self, cancelled: Callable[[], bool]) -> Iterator[Rows]:
        """A match under way cannot be cancelled, so it has a thread that can be left behind."""
        room = MOST_HITS
        yield np.empty(0, HIT)  # The search has begun, and can be stopped.
        for number in range(len(self.corpus.texts)):
            result: Future[Rows] = Future()
            job = result, number, room, cancelled
            thread = threading.Thread(target=self._deliver, args=job, daemon=True)
            thread.start()
            while thread.is_alive() and not cancelled():
                thread.join(_POLL)
            if cancelled():
                return
            if len(rows := result.result()):
                room -= len(rows)
                yield rows

    def form(self, number: int) -> Form:
        return Form(int(number), self._forms[number], self._forms[number], (), (), ())

    def replacement(
        self, written: str, starts: Collection[int], template: str
    ) -> tuple[int, int, str]:
        """One edit for the hits at some offsets of a text: its start, end and new text."""
        first = reached = min(starts)
        last, pieces = max(starts), list[str]()
        for found in self._pattern.occurrences(written, "this text"):
            if found.start > last:
                break
            if found.start in starts:
                pieces += written[reached : found.start], self._pattern.replacement(found, template)
                reached = found.end
        return first, reached, "".join(pieces)

    def _deliver(
        self, result: Future[Rows], number: int, room: int, cancelled: Callable[[], bool]
    ) -> None:
        try:
            result.set_result(self._rows_in(number, room, cancelled))
        except Exception as error:
            result.set_exception(error)

    def _rows_in(self, number: int, room: int, cancelled: Callable[[], bool]) -> Rows:
        text, found = self.corpus.texts[number], array("i")
        for start, end, match in self._pattern.occurrences(
            text.excerpt(0, text.length), text.title
        ):
            if cancelled():
                break
            if len(found) >= 3 * room:
                raise SandhiError(f"There are more than {MOST_HITS:,} hits. Narrow the search.")
            found.extend((start, end, self._number_of(match[0])))
        starts, ends, forms = np.array(found, np.int32).reshape(-1, 3).T
        rows = np.zeros(len(starts), HIT)
        rows["text"], rows["form"] = number, forms
        rows["start"], rows["end"] = FIRST_CHARACTER + starts, FIRST_CHARACTER + ends
        return rows

    def _number_of(self, form: str) -> int:
        if form not in self._numbers:
            with self._lock:
                self._forms.append(form)
                self._numbers.setdefault(form, len(self._forms) - 1)
        return self._numbers[form]
