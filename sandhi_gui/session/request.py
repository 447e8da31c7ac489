"""What the user asks for in the search bar."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from sandhi_core.search import Mode, Query, QueryError, SearchKind, WordMode
from sandhi_core.texts import Layer


class SearchScope(StrEnum):
    THIS = "this"
    OPEN = "open"
    TICKED = "ticked"
    EVERYTHING = "everything"
    SAVED = "saved"  # offered once a saved search has been opened


@dataclass(frozen=True, eq=False)
class Request:
    scope: SearchScope
    text: str = ""
    mode: Mode = field(default_factory=WordMode)
    notes: bool = False
    layer: Layer | None = None
    is_kind_guessed: bool = False  # Passage was chosen for a pasted verse, and not by the user.
    keeps_place: bool = False  # The text is not to go to the first hit.

    @property
    def is_blank(self) -> bool:
        return not (self.text if self.mode.kind is SearchKind.EXACT else self.text.strip())

    @cached_property
    def reading(self) -> Query | QueryError:
        try:
            return Query.of(self.text, self.mode)
        except QueryError as error:
            return error.with_traceback(None)

    @property
    def query(self) -> Query | None:
        return self.reading if isinstance(self.reading, Query) else None
