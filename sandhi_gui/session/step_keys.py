"""F8 and Shift+F8, which go through whichever list the user has turned to last."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject

from sandhi_gui.widgets import action

Step = Callable[[int], object]


class StepKeys(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._steps: list[Step] = []  # the latest last
        self.actions = [
            action(self, "N&ext Parallel or Variant", partial(self._step, 1), "F8"),
            action(self, "Pre&vious Parallel or Variant", partial(self._step, -1), "Shift+F8"),
        ]
        self._enable()

    def offer(self, step: Step, *, has_rows: bool) -> None:
        """A list takes the keys or, if it is empty, leaves them to the one before it."""
        self._steps = [other for other in self._steps if other != step] + [step] * has_rows
        self._enable()

    def _step(self, by: int) -> None:
        self._steps[-1](by)

    def _enable(self) -> None:
        for command in self.actions:
            command.setEnabled(bool(self._steps))
