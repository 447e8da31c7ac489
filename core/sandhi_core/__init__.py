"""Search Sanskrit texts through sandhi. The names exported here are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sandhi_core.api import (
        Analysis,
        Derivation,
        Hit,
        Hits,
        Library,
        Ngram,
        Parallel,
        Spread,
        Step,
        Word,
        join,
        split,
    )
    from sandhi_core.api_collation import Collation, Difference
    from sandhi_core.errors import SandhiError

__all__ = [
    "Analysis",
    "Collation",
    "Derivation",
    "Difference",
    "Hit",
    "Hits",
    "Library",
    "Ngram",
    "Parallel",
    "SandhiError",
    "Spread",
    "Step",
    "Word",
    "join",
    "split",
]


def __getattr__(name: str) -> object:
    """Load the API on first use, so that the command line and the window start without it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name == "SandhiError":
        return import_module(f"{__name__}.errors").SandhiError
    import_module(f"{__name__}.system.processor").check_processor()
    module = "api_collation" if name in ("Collation", "Difference") else "api"
    return getattr(import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
