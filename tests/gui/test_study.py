import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QFileDialog, QWidget

from sandhi_core import study
from sandhi_core.search import Corpus, Query, Search, parse_query
from sandhi_core.study import SearchState
from sandhi_core.texts import Scheme, document_from_text
from sandhi_gui import widgets
from sandhi_gui.study import files
from sandhi_gui.study.distribution import DistributionTab
from sandhi_gui.study.files import SearchFiles
from sandhi_gui.study.questions import QuestionKind
from sandhi_gui.study.strips import Column
from sandhi_gui.study.window import StudyWindow

pytestmark = pytest.mark.qt_log_ignore("This plugin does not support")

TEXTS = {
    "Forest": "rāmo gacchati |\nrāmaś ca tiṣṭhati |\nsītā tatra na vasati |\nrāmaś ca |",
    "City": "sītā paśyati | sītā pacati | sītā tiṣṭhati |",
    "Name": "rāmaḥ",
}


@pytest.fixture
def hits(tmp_path):
    """Four hits, of which the first is rejected."""
    corpus = Corpus.of(
        document_from_text(text, title=title, path=tmp_path / f"{title}.txt")
        for title, text in TEXTS.items()
    )
    search = Search(corpus, parse_query("rāmaḥ"), ranked=False)
    rows = search.rows()
    verdicts = study.Verdicts().with_verdict(corpus, rows[:1], study.Verdict.REJECTED)
    return SearchState.of(study.Found(search, rows, 0.0), study.Choices(), verdicts)


@pytest.fixture
def save_as(monkeypatch):
    def answer(path, kind=""):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), kind))
        return path

    return answer


@pytest.fixture
def tab(qtbot, hits):
    tab = DistributionTab()
    qtbot.addWidget(tab)
    tab.set_hits(hits)
    tab.resize(900, 300)
    tab.show()
    qtbot.waitUntil(lambda: tab.strips.spreads.size == 2)
    yield tab
    tab.shut_down()


@pytest.fixture
def window(qtbot, hits):
    window = StudyWindow()
    qtbot.addWidget(window)
    window.set_corpus(hits.search.corpus)
    window.set_hits(hits)
    yield window
    window.shut_down()


@pytest.fixture
def search_files(qtbot, hits, monkeypatch):
    parent = QWidget()
    qtbot.addWidget(parent)
    made = SearchFiles(parent)
    made.set_hits(hits)
    made.warnings = []
    monkeypatch.setattr(files, "warn", lambda _, message, *__: made.warnings.append(message))
    yield made
    made.shut_down()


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


def test_rates_follow_verdicts_and_can_be_sorted(tab, qtmodeltester):
    model = tab.strips.spreads
    assert column(model, Column.HITS) == ["2", "1"]
    tab.without_hits.setChecked(True)
    tab.strips.sortByColumn(Column.RATE, Qt.SortOrder.DescendingOrder)
    assert column(model, Column.RATE) == ["5,000.00", "909.09", "0.00"]
    assert tab.summary.text().startswith("3 hits in 2 of 3 texts")
    qtmodeltester.check(model)
    tab.set_hits(None)
    assert (model.size, tab.save_action.isEnabled()) == (0, False)


def test_a_click_or_an_arrow_goes_to_a_hit(qtbot, tab):
    chosen = []
    tab.hit_chosen.connect(chosen.append)
    cell = tab.strips.visualRect(tab.strips.spreads.index(0, Column.STRIP))
    near_the_end = QPoint(cell.right() - 9, cell.center().y())
    qtbot.mouseClick(tab.strips.viewport(), Qt.MouseButton.LeftButton, pos=near_the_end)
    qtbot.keyClick(tab.strips, Qt.Key.Key_Left)
    assert chosen == [2, 1]


def test_the_plot_is_saved_as_svg_and_png(tab, save_as, tmp_path):
    save_as(tmp_path / "plot", "SVG drawing (*.svg)")
    tab.save_action.trigger()
    assert "Forest" in (tmp_path / "plot.svg").read_text("utf-8")
    save_as(tmp_path / "plot.png")
    tab.save_action.trigger()
    image = QImage(str(tmp_path / "plot.png"))
    assert "#8f5700" in {image.pixelColor(x, 158).name() for x in range(image.width())}


def test_a_row_leads_to_its_places_and_to_a_search(qtbot, window, hits, qtmodeltester):
    count(qtbot, window, QuestionKind.NGRAMS)
    assert "automatically" in window.status.text()
    assert (window.entries.cell(0, 0), window.entries.cell(0, 1)) == ("rāmaḥ ca", "2")
    assert column(window.places.places, 1) == ["line 2", "line 4"]
    qtmodeltester.check(window.entries)
    qtmodeltester.check(window.places.places)
    window.places.selectRow(0)
    with qtbot.waitSignal(window.place_chosen) as chosen:
        qtbot.keyClick(window.places, Qt.Key.Key_Return)
    text, start, end = chosen.args
    assert (text, text.excerpt(start, end)) == (hits.search.corpus.texts[0], "rāmaś ca")
    assert window.progress.isHidden()  # the key has not begun another count
    with qtbot.waitSignal(window.query_chosen) as asked:
        window.search_button.click()
    assert asked.args[0] == "rāmaḥ ca"
    window.set_script(Scheme.DEVANAGARI)
    window.copy_button.click()
    assert "\nरामः च\t2\t" in QGuiApplication.clipboard().text()


def test_lemmas_can_be_counted_and_searched_for(qtbot, window):
    window.controls.unit.setCurrentIndex(1)
    window.controls.length.setValue(1)
    count(qtbot, window, QuestionKind.NGRAMS)
    window.table.selectRow(column(window.entries, 0).index("√gam"))
    with qtbot.waitSignal(window.query_chosen) as asked:
        window.search_button.click()
    assert Query.of(*asked.args).reading(Scheme.IAST) == "√gam"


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


def test_what_is_missing_is_said(window):
    window.set_hits(None)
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


def test_export(qtbot, search_files, save_as, tmp_path):
    path = save_as(tmp_path / "hits.jsonl")
    with qtbot.waitSignal(search_files.said) as said:
        search_files.export_action.trigger()
    assert said.args == ["Exported 3 hits to hits.jsonl."]
    assert len(path.read_bytes().splitlines()) == 3
    save_as(tmp_path / "none" / "hits.csv")
    with qtbot.waitSignal(search_files.said):
        search_files.export_action.trigger()
    assert "cannot be written" in search_files.warnings[0]


def test_an_export_can_be_cancelled(qtbot, search_files, save_as, tmp_path, monkeypatch):
    started = threading.Event()
    monkeypatch.setattr(files, "export_hits", wait_to_be_cancelled(started))
    save_as(tmp_path / "hits.csv")
    search_files.export_action.trigger()
    qtbot.waitUntil(started.is_set)
    assert not search_files.export_action.isEnabled()
    search_files.dialog.canceled.emit()
    assert search_files.export_action.isEnabled()


def test_a_search_is_saved_and_opened(qtbot, search_files, save_as, tmp_path, hits):
    save_as(tmp_path / "rāma")
    search_files.save_action.trigger()
    with qtbot.waitSignal(search_files.opened) as opened:
        search_files.open(tmp_path / "rāma.sandhi")
    saved, corpus = opened.args[0], hits.search.corpus
    assert saved.query == hits.search.query
    assert saved.verdicts.carried_to(corpus).of(corpus, hits.found.rows).tolist() == [2, 0, 0, 0]
    search_files.open(tmp_path / "none.sandhi")
    assert "none.sandhi: it cannot be read" in search_files.warnings[0]


def test_adding_a_suffix_replaces_no_file_unasked(search_files, save_as, tmp_path, monkeypatch):
    (tmp_path / "old.sandhi").write_text("old")
    save_as(tmp_path / "old")
    monkeypatch.setattr(widgets, "ask", lambda *_: None)
    search_files.save_action.trigger()
    assert (tmp_path / "old.sandhi").read_text() == "old"
