"""Write docs/screenshot.png: the real window, searching the sample verses.

It needs no display, and neither reads nor changes the user's settings.
"""

import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from sandhi_gui.application import Application
from sandhi_gui.main_window import MainWindow
from sandhi_gui.self_test import first_failure, listed_forms
from sandhi_gui.settings import Settings

PICTURE = Path(__file__).resolve().parents[1] / "docs" / "screenshot.png"
_SIZE = (1280, 720)
_FORM, _SUTRA = "ārjunaḥ", "6.1.101"  # uktvā + arjunaḥ


def main() -> int:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = Application()
    errors: list[BaseException] = []
    sys.excepthook = lambda _kind, error, _trace: errors.append(error)
    with tempfile.TemporaryDirectory() as home:
        Settings(Path(home)).appearance = "light"
        window = application.open_window(Path(home))
        failure = first_failure(_pose(window), errors)
        if not failure and not window.grab().save(str(PICTURE)):
            failure = f"{PICTURE} cannot be written."
        window.close()
    if failure:
        print(f"No screenshot was taken: {failure}", file=sys.stderr)
        return 1
    print(f"Wrote {PICTURE}.")
    return 0


def _pose(window: MainWindow) -> Iterator[tuple[str, Callable[[], object]]]:
    panel = window.word_page.panel
    window.showNormal()
    window.resize(*_SIZE)
    yield "the window has its size", lambda: window.size().toTuple() == _SIZE
    window.docks.reset()
    window.start()
    yield f"{_FORM} is among the hits", lambda: not window.busy and _FORM in listed_forms(window)
    window.session.choose(listed_forms(window)[_FORM])
    window.bar.box.deselect()
    yield f"{_SUTRA} is shown", lambda: not window.busy and _SUTRA in panel.page.toPlainText()


if __name__ == "__main__":
    sys.exit(main())
