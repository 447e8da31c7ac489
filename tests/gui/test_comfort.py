"""Small things that a user would otherwise have to hunt for, or to put up with."""

from pathlib import Path

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog

from sandhi_core.texts import Scheme
from sandhi_gui.search.hit_model import HitColumn
from sandhi_gui.shared import titles

TEXT = "varād ādāya rāmo 'pi vanam agacchat |\n"
LONG_TITLE = "Bhagavadgītā with the commentary ascribed to Śaṃkara"


@pytest.fixture
def found(user, write):
    user.open(write("a.txt", TEXT))
    user.search("rāmaḥ")
    return user


def test_a_key_after_f3_judges_the_hit_and_leaves_the_query(found):
    found.press("Ctrl+F", "F3", "A")
    found.settle()
    assert found.window.bar.box.text() == "rāmaḥ"
    assert found.column(HitColumn.TIER) == ["✓ accepted"]


def test_the_hits_have_the_room_of_the_text_until_one_is_opened(user, write):
    user.window.open_paths([write("library/a.txt", TEXT).parent])
    usual = user.results.height()
    user.search("rāmaḥ")
    assert user.results.height() > 2 * user.window.tabs.height()
    user.press("F3")
    user.settle()
    assert user.results.height() == usual


def test_the_layout_that_is_kept_is_the_one_with_a_text(user, write, launch):
    user.window.open_paths([write("library/a.txt", TEXT).parent])
    user.search("rāmaḥ")
    user.window.close()
    again = launch()
    assert again.results.height() < again.window.tabs.height()


def test_a_long_title_is_shown_whole_where_there_is_room(user, write):
    path = write(f"library/{LONG_TITLE}.txt", TEXT)
    user.window.open_paths([path.parent, path])
    user.search("rāmaḥ")
    assert user.window.tabs.bar.tabText(0) == path.name
    tree, hits = user.window.library_pane.tree, user.results.concordance
    assert hits.columnWidth(HitColumn.TEXT) > 0.2 * hits.width()
    folder = tree.topLevelItem(0)
    assert tree.visualItemRect(folder.child(0)).height() > tree.visualItemRect(folder).height()


def test_a_title_for_which_there_is_no_font_is_shown_in_iast(user, write, monkeypatch):
    monkeypatch.setattr(titles, "_has_a_font", lambda letter: letter < "\u0980")
    user.open(write("ರಾಮಾಯಣ 2.txt", TEXT))
    user.search("rāmaḥ")
    assert user.column(HitColumn.TEXT) == ["rāmāyaṇa 2"]
    assert user.window.tabs.bar.tabText(0) == "rāmāyaṇa 2.txt"
    assert titles.legible("रामायण") == "रामायण"


def test_a_missing_file_is_mentioned_for_a_while_and_a_warning_stays(user, tmp_path):
    tabs = user.window.tabs
    user.session.texts.tell("Your verdicts could not be kept.")
    user.window.open_paths([tmp_path / "missing.txt"])
    user.until(tabs.notice.isVisible)
    for timer in tabs.findChildren(QTimer):
        if timer.isActive():
            timer.timeout.emit()
    assert (tabs.notice.isVisible(), tabs.warning.isVisible()) == (False, True)


def test_a_file_dialog_opens_where_the_last_one_closed(found, write, monkeypatch, launch):
    path, folders = write("elsewhere/b.txt", TEXT), []
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *a: folders.append(Path(a[2]).parent) or ("", "")
    )
    found.menu("File", "Open…")
    found.settle()
    found.menu("File", "Export")
    found.window.close()
    again = launch()
    again.menu("File", "New")
    again.menu("File", "Save as Text")
    assert folders == [path.parent] * 2


def test_the_list_and_the_pane_join_words_as_the_text_does(found):
    page = found.window.word_page.panel.page
    found.session.script.choose(Scheme.DEVANAGARI)
    assert found.column(HitColumn.BEFORE) == ["वरादादाय "]
    assert found.column(HitColumn.AFTER) == ["ऽपि वनमगच्छत् ।"]
    assert "रामोऽपि" in page.toPlainText().splitlines()[0]
    found.menu("View", "Keep the Editor’s Spacing")
    assert found.column(HitColumn.BEFORE) == ["वराद् आदाय "]
    assert "रामो ऽपि" in page.toPlainText().splitlines()[0]


def test_no_colon_follows_a_word_in_devanagari(found):
    found.session.script.choose(Scheme.DEVANAGARI)
    found.edit.clicked.emit(TEXT.index("vanam"))
    found.settle()
    assert "from वन – noun" in found.window.word_page.panel.page.toPlainText()


def test_a_comparison_starts_from_the_text_in_front_and_fits_its_window(found, write):
    found.open(write("b.txt", TEXT))
    found.settle()
    window = found.window.study
    window.actions_to_open[-1].trigger()
    assert window.controls.first.currentText() == "b"
    assert window.minimumSizeHint().width() < 640
