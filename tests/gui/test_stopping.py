"""Stop, the next search and Quit work even beside a step that never ends."""

import os
import subprocess
import sys
import threading

import pytest

from sandhi_core import study
from sandhi_core.search import Search
from sandhi_core.study import Order, state
from sandhi_gui.parallels import findings
from sandhi_gui.search.hit_model import HitColumn
from sandhi_gui.settings import Settings
from sandhi_gui.study import files
from sandhi_gui.workers import are_busy

TEXT = "rāmo vanaṃ gacchati | sītā rāmaś ca tatra vasataḥ |\n"


@pytest.fixture
def found(user, write):
    user.window.open_paths([write("library/b.txt", TEXT).parent])
    user.open(write("a.txt", TEXT))
    user.search("rāmaḥ")
    return user


@pytest.fixture
def stick(monkeypatch):
    """Makes the next call of a function hang, until the test is over."""
    over = threading.Event()

    def stick_(owner, name):
        real, reached = getattr(owner, name), threading.Event()

        def stuck(*arguments, **options):
            if not reached.is_set():
                reached.set()
                over.wait()
            return real(*arguments, **options)

        monkeypatch.setattr(owner, name, stuck)
        return reached.is_set

    yield stick_
    over.set()


def test_a_search_is_stopped_before_its_first_hit_and_the_next_one_answers(found, stick):
    is_stuck, summary = stick(Search, "batches"), found.results.summary
    found.window.bar.box.setText("vanam")
    found.until(is_stuck)
    assert summary.stop.isVisible()
    found.click(summary.stop)
    assert (summary.count.text(), found.window.busy) == ("No hits, stopped", False)
    found.search("sītā")
    assert found.column(HitColumn.HIT) == ["sītā"] * 2


def test_hits_from_before_an_edit_are_not_passed_off_as_complete(found, stick):
    is_stuck = stick(Search, "batches")
    found.tab.buffer.replace(0, 0, "rāmas tatra | ")
    found.until(is_stuck)
    found.menu("Search", "Stop")
    assert found.results.summary.count.text() == "4 hits in 2 texts, stopped"
    found.press("Ctrl+F", "Return")
    found.settle()
    assert len(found.column(HitColumn.HIT)) == 5


def test_sorting_is_stopped_and_can_be_begun_again(found, stick):
    is_stuck, search = stick(state, "sort_order"), found.session.search
    search.sort(Order.RIGHT)
    found.until(is_stuck)
    found.click(found.results.summary.stop)
    found.settle()
    assert search.choices.order is search.state.choices.order is Order.TEXT
    search.sort(Order.RIGHT)
    found.settle()
    assert found.column(HitColumn.HIT) == ["rāmaś", "rāmaś", "rāmo", "rāmo"]


def test_parallels_are_found_after_a_run_that_was_stuck(found, stick):
    is_stuck = stick(findings, "find_parallels")
    found.menu("Study", "Parallels", "Find for This Text")
    found.until(is_stuck)
    found.menu("Study", "Parallels", "Cancel")
    found.menu("Study", "Parallels", "Find for This Text")
    found.until(lambda: not are_busy(found.window.parallels))
    assert len(found.window.parallels.page.listed) == 1


def test_counting_and_exporting_work_after_runs_that_were_stuck(
    found, stick, save_dialog, tmp_path
):
    window, is_stuck = found.window.study, stick(study, "ngrams")
    found.menu("Study", "N-grams")
    window.count_button.click()
    found.until(is_stuck)
    window.cancel_button.click()
    window.count_button.click()
    found.until(lambda: window.entries.size)

    is_stuck = stick(files, "export_hits")
    save_dialog += [tmp_path / "first.csv", tmp_path / "second.csv"]
    found.menu("File", "Export")
    found.until(is_stuck)
    found.window.files.dialog.canceled.emit()
    found.menu("File", "Export")
    found.until((tmp_path / "second.csv").exists)
    assert not (tmp_path / "first.csv").exists()


QUITS_WHILE_STUCK = """
import sys, threading
from PySide6.QtCore import QTimer
from sandhi_core.system.processes import in_threads
from sandhi_gui.application import Application
from sandhi_gui.session import finder

is_stuck = threading.Event()

def step(_):
    is_stuck.set()
    threading.Event().wait()

finder.search_for = lambda *_, **__: list(in_threads(step, [0]))
application = Application()
timer = QTimer(interval=10, timeout=lambda: is_stuck.is_set() and application.closeAllWindows())
timer.start()
sys.exit(application.run([], ""))
"""


def test_the_program_quits_and_keeps_its_settings(tmp_path):
    environment = os.environ | {"SANDHI_SEARCH_HOME": str(tmp_path)}
    subprocess.run(
        [sys.executable, "-c", QUITS_WHILE_STUCK], env=environment, timeout=120, check=True
    )
    assert Settings(tmp_path).query == "arjunaḥ"
