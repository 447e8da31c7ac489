import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QFileDialog

from sandhi_core import study
from sandhi_core.texts import Scheme
from sandhi_gui import widgets
from sandhi_gui.shared.strips import SpreadColumn
from sandhi_gui.study import files
from sandhi_gui.study.questions import QuestionKind

pytestmark = pytest.mark.qt_log_ignore("This plugin does not support")

TEXTS = {
    "Forest": "rāmo gacchati |\nrāmaś ca tiṣṭhati |\nsītā tatra na vasati |\nrāmaś ca |",
    "City": "sītā paśyati | sītā pacati | sītā tiṣṭhati |",
    "Name": "rāmaḥ",
}


@pytest.fixture
def found(user, write):
    """Has four hits, of which the first is rejected."""
    for title, text in TEXTS.items():
        user.open(write(f"{title}.txt", text))
    user.search("rāmaḥ")
    user.session.search.judge(0, study.Verdict.REJECTED)
    user.settle()
    return user


@pytest.fixture
def save_as(monkeypatch):
    def answer(path, kind=""):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), kind))
        return path

    return answer


@pytest.fixture
def tab(found):
    found.session.bring_forward(found.window.distribution)
    found.until(lambda: found.window.distribution.strips.spreads.size == 2)
    return found.window.distribution


@pytest.fixture
def window(found):
    return found.window.study


@pytest.fixture
def search_files(found):
    return found.window.files


def column(model, number):
    return [model.cell(row, number) for row in range(model.size)]


def count(qtbot, window, kind):
    window.actions_to_open[kind].trigger()
    window.count_button.click()
    qtbot.waitUntil(lambda: window.places.places.size > 0, timeout=20_000)


def wait_to_be_cancelled(started):
    def work(*arguments):
        started.set()
        while True:
            arguments[-1].reach(0.5)

    return work


def test_rates_follow_verdicts_and_can_be_sorted(found, tab, qtmodeltester):
    model = tab.strips.spreads
    assert column(model, SpreadColumn.HITS) == ["2", "1"]
    tab.without_hits.setChecked(True)
    tab.strips.sortByColumn(SpreadColumn.RATE, Qt.SortOrder.DescendingOrder)
    assert column(model, SpreadColumn.RATE) == ["5,000.00", "909.09", "0.00"]
    assert tab.summary.text().startswith("3 hits in 2 of 3 texts")
    qtmodeltester.check(model)
    found.search("")
    assert (model.size, tab.save_action.isEnabled()) == (0, False)


def test_a_click_or_an_arrow_goes_to_a_hit(qtbot, found, tab):
    cell = tab.strips.visualRect(tab.strips.spreads.index(0, SpreadColumn.STRIP))
    near_the_end = QPoint(cell.right() - 9, cell.center().y())
    qtbot.mouseClick(tab.strips.viewport(), Qt.MouseButton.LeftButton, pos=near_the_end)
    assert found.session.search.chosen == 2
    qtbot.keyClick(tab.strips, Qt.Key.Key_Left)
    assert found.session.search.chosen == 1
    assert found.highlighted(found.edit.chosen_hit) == ["rāmaś"]


def test_the_plot_is_saved_as_svg_and_png(tab, save_as, tmp_path):
    save_as(tmp_path / "plot", "SVG drawing (*.svg)")
    tab.save_action.trigger()
    assert "Forest" in (tmp_path / "plot.svg").read_text("utf-8")
    save_as(tmp_path / "plot.png")
    tab.save_action.trigger()
    image = QImage(str(tmp_path / "plot.png"))
    assert "#8f5700" in {image.pixelColor(x, 158).name() for x in range(image.width())}


def test_a_row_leads_to_its_places_and_to_a_search(qtbot, window, found, qtmodeltester):
    count(qtbot, window, QuestionKind.NGRAMS)
    assert "automatically" in window.status.text()
    assert (window.entries.cell(0, 0), window.entries.cell(0, 1)) == ("rāmaḥ ca", "2")
    assert column(window.places.places, 1) == ["line 2", "line 4"]
    qtmodeltester.check(window.entries)
    qtmodeltester.check(window.places.places)
    window.places.selectRow(0)
    qtbot.keyClick(window.places, Qt.Key.Key_Return)
    assert (found.tab.name, found.edit.selected_text()) == ("Forest.txt", "rāmaś ca")
    assert window.progress.isHidden()  # the key has not begun another count
    window.search_button.click()
    assert found.window.bar.box.text() == "rāmaḥ ca"
    found.session.script.choose(Scheme.DEVANAGARI)
    window.copy_button.click()
    assert "\nरामः च\t2\t" in QGuiApplication.clipboard().text()


def test_lemmas_can_be_counted_and_searched_for(qtbot, window, found):
    window.controls.unit.setCurrentIndex(1)
    window.controls.length.setValue(1)
    count(qtbot, window, QuestionKind.NGRAMS)
    window.table.selectRow(column(window.entries, 0).index("√gam"))
    window.search_button.click()
    assert found.request.query.reading(Scheme.IAST) == "√gam"


def test_comparison_and_collocates(qtbot, window):
    window.controls.span.setValue(1)
    count(qtbot, window, QuestionKind.COLLOCATES)
    assert window.entries.cell(0, 0) == "ca"
    window.controls.length.setValue(1)
    window.controls.first.setCurrentText("City")
    count(qtbot, window, QuestionKind.COMPARISON)
    rows = {
        row[0]: row[1:]
        for row in zip(*(column(window.entries, n) for n in (0, 1, 3, 6)), strict=True)
    }
    assert rows["sītā"] == ("3", "1", "first")


def test_what_is_missing_is_said(window, found):
    found.search("")
    window.show_kind(QuestionKind.COLLOCATES)
    window.count_button.click()
    assert "Search for a word" in window.status.text()
    window.show_kind(QuestionKind.COMPARISON)
    window.controls.second.setCurrentIndex(window.controls.first.currentIndex())
    window.count_button.click()
    assert "two different texts" in window.status.text()


def test_counting_shows_progress_and_can_be_cancelled(qtbot, window, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(study, "ngrams", wait_to_be_cancelled(threading.Event()))
        window.show_kind(QuestionKind.NGRAMS)
        window.count_button.click()
        qtbot.waitUntil(lambda: window.progress.value() == window.progress.maximum() // 2)
        window.cancel_button.click()
    assert window.status.text().startswith("Cancelled")
    count(qtbot, window, QuestionKind.NGRAMS)  # which would never start, were the worker still busy


def test_export(qtbot, found, search_files, save_as, tmp_path):
    path = save_as(tmp_path / "hits.jsonl")
    with qtbot.waitSignal(found.session.reported):
        search_files.export_action.trigger()
    assert found.window.statusBar().currentMessage() == "Exported 3 hits to hits.jsonl."
    assert len(path.read_bytes().splitlines()) == 3
    save_as(tmp_path / "none" / "hits.csv")
    found.answers.append("OK")
    search_files.export_action.trigger()
    found.until(lambda: found.questions)
    assert "cannot be written" in found.questions[0]


def test_an_export_can_be_cancelled(qtbot, search_files, save_as, tmp_path, monkeypatch):
    started = threading.Event()
    monkeypatch.setattr(files, "export_hits", wait_to_be_cancelled(started))
    save_as(tmp_path / "hits.csv")
    search_files.export_action.trigger()
    qtbot.waitUntil(started.is_set)
    assert not search_files.export_action.isEnabled()
    search_files.dialog.canceled.emit()
    assert search_files.export_action.isEnabled()


def test_a_search_is_saved_and_opened(found, search_files, save_as, tmp_path):
    save_as(tmp_path / "rāma")
    search_files.save_action.trigger()
    found.session.search.judge(0, study.Verdict.NONE)
    found.search("sītā")
    search_files.open(tmp_path / "rāma.sandhi")
    found.settle()
    assert found.request.text == "rāmaḥ"
    assert found.session.search.state.verdict_of.tolist() == [2, 0, 0, 0]
    found.answers.append("OK")
    search_files.open(tmp_path / "none.sandhi")
    assert "none.sandhi: it cannot be read" in found.questions[0]


def test_adding_a_suffix_replaces_no_file_unasked(search_files, save_as, tmp_path, monkeypatch):
    (tmp_path / "old.sandhi").write_text("old")
    save_as(tmp_path / "old")
    monkeypatch.setattr(widgets, "ask", lambda *_: None)
    search_files.save_action.trigger()
    assert (tmp_path / "old.sandhi").read_text() == "old"
