"""How long work tells how far it is, and learns that it is no longer wanted."""

from collections.abc import Callable
from dataclasses import dataclass

from sandhi_core.errors import SandhiError


class CancelledError(SandhiError):
    """The work was stopped on request, and has changed nothing."""


@dataclass(frozen=True, slots=True)
class Progress:
    report: Callable[[float], object] = lambda share: None
    cancelled: Callable[[], bool] = lambda: False

    def check(self) -> None:
        if self.cancelled():
            raise CancelledError("Cancelled.")

    def reach(self, share: float) -> None:
        """Report a share between 0 and 1, or raise `CancelledError`."""
        self.check()
        self.report(share)

    def between(self, low: float, high: float) -> "Progress":
        """For a step that takes the whole from one share to another."""
        return Progress(lambda share: self.report(low + share * (high - low)), self.cancelled)


UNWATCHED = Progress()
