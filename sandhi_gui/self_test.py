"""`sandhi-gui --self-test`: go through the main job in the real window, and say what fails."""

import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from PySide6.QtCore import QDeadlineTimer, QEventLoop, QTimer
from PySide6.QtGui import QFontDatabase

from sandhi_gui.application import Application
from sandhi_gui.help import app_icon
from sandhi_gui.help.guide import GuideWindow
from sandhi_gui.help.licences import components
from sandhi_gui.main_window import SAMPLE_QUERY, MainWindow

_Expectation = tuple[str, Callable[[], object]]

_FORM, _SUTRA = "ārjunaḥ", "6.1.101"  # uktvā + arjunaḥ, in the sample
_PATIENCE_MS = 120_000
_LOOK_EVERY_MS = 10


def run(paths: Sequence[Path]) -> int:
    """The exit status. The user's settings and drafts are neither read nor changed."""
    application = Application()
    errors: list[BaseException] = []
    sys.excepthook = lambda _kind, error, _trace: errors.append(error)
    with tempfile.TemporaryDirectory() as home:
        window = application.open_window(Path(home))
        failure = first_failure(expectations(window, paths), errors)
        window.close()
    if failure:
        print(f"The self-test failed: {failure}", file=sys.stderr)
    else:
        print("The self-test passed.", flush=True)
    return application.end(int(bool(failure)))


def first_failure(
    expected: Iterator[_Expectation],
    errors: Sequence[BaseException],
    patience_ms: int = _PATIENCE_MS,
) -> str | None:
    """Wait for each thing in turn. `errors` collects what the event loop raises meanwhile."""
    what = "the window starts"
    try:
        for what, holds in expected:
            deadline = QDeadlineTimer(patience_ms)
            while not (errors or holds()):
                if deadline.hasExpired():
                    return f"it is not so that {what}."
                _let_events_run()
            if errors:
                raise errors[0]
    except Exception as error:
        return f'{error!r}, at or just after "{what}".'
    return None


def expectations(window: MainWindow, paths: Sequence[Path]) -> Iterator[_Expectation]:
    """Act as a user, pausing at each thing that must then come about."""
    panel = window.word_page.panel
    window.start()
    yield (
        f"the sample has hits for {SAMPLE_QUERY}",
        lambda: not window.busy and listed_forms(window),
    )
    yield f"{_FORM} is among the hits", lambda: _FORM in listed_forms(window)
    window.session.choose(listed_forms(window)[_FORM])
    yield f"the sūtra panel shows {_SUTRA}", lambda: _SUTRA in panel.page.toPlainText()
    panel.last.click()
    yield "the sūtra panel steps forward", panel.back.isEnabled

    yield "the book font is there", lambda: "Noto Serif Devanagari" in QFontDatabase.families()
    yield "the icon can be drawn", lambda: not app_icon().pixmap(32).isNull()
    guide = GuideWindow(window)
    yield "the guide is there", lambda: guide.page.headings
    yield "the licences are there", lambda: all(c.licence_files() for c in components())

    if paths:
        library = window.session.library
        library.add(paths)
        yield "the library is read", lambda: not library.is_loading and not window.busy
        if library.holdings.errors:
            raise OSError(library.holdings.errors[0])
        yield "the library has texts", lambda: library.holdings.texts


def listed_forms(window: MainWindow) -> dict[str, int]:
    """The listed hits, by how they are written."""
    state = window.session.search.state
    if state is None:
        return {}
    return {state.search.hit(state.row(hit)[0]).text: hit for hit in state.shown.tolist()}


def _let_events_run() -> None:
    loop = QEventLoop()
    QTimer.singleShot(_LOOK_EVERY_MS, loop.quit)
    loop.exec()
