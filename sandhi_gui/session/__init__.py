"""What the window is about: the script, the texts, the search and the selection.

Each view is given the one `Session`. It reads it, tells it what the user does, and listens to it.
"""

from sandhi_gui.session.request import Request, SearchScope
from sandhi_gui.session.selections import (
    HitSelection,
    PairSelection,
    Selection,
    VariantSelection,
    WordSelection,
)
from sandhi_gui.session.session import Session

__all__ = [
    "HitSelection",
    "PairSelection",
    "Request",
    "SearchScope",
    "Selection",
    "Session",
    "VariantSelection",
    "WordSelection",
]
