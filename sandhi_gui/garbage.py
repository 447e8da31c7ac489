"""Collects garbage on the GUI thread alone.

Python collects on whichever thread happens to allocate. If that is a worker, and the garbage holds
a Qt object, the object is destroyed on a thread that is not its own, and the process can crash.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_EVERY_MS = 100


class GarbageCollector(QObject):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(_collect_what_is_due)

    def start(self) -> None:
        gc.disable()
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        gc.enable()


def _collect_what_is_due() -> None:
    counts, limits = gc.get_count(), gc.get_threshold()
    if counts[0] > limits[0]:
        gc.collect(max(age for age, count in enumerate(counts) if count > limits[age]))
