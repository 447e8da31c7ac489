"""The core's progress, carried to the GUI thread."""

from collections.abc import Callable

from sandhi_core.study import Progress
from sandhi_gui.workers import Job

STEPS = 200


def watched(job: Job, show: Callable[[int], object]) -> Progress:
    """`show` is called with a number up to `STEPS`, and only when that has grown."""
    shown = -1

    def report(share: float) -> None:
        nonlocal shown
        if (step := int(share * STEPS)) > shown:
            shown = step
            job.post(show, step)

    return Progress(report, job.cancelled)
