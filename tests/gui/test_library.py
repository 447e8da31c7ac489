import pytest
from PySide6.QtCore import Qt

from sandhi_core.index.indexing import unindexed
from sandhi_core.search import cache_size
from sandhi_gui.library import indexer
from sandhi_gui.search.hit_model import HitColumn


@pytest.fixture
def folder(write):
    write("texts/epic/one.txt", "vanaṃ gacchati |\n" * 99 + "rāmo gacchati |\nrāmas tiṣṭhati |\n")
    write("texts/epic/two.txt", "रामश्च सीता च ।\n")
    return write("texts/three.txt", "tato rāmaḥ |\n").parent


@pytest.fixture
def scholar(user, folder):
    user.window.start([folder], "rāmaḥ")
    user.settle()
    return user


def item(user, label):
    tree = user.window.library_pane.tree
    user.until(lambda: tree.findItems(label, Qt.MatchFlag.MatchRecursive))
    return tree.findItems(label, Qt.MatchFlag.MatchRecursive)[0]


def test_a_folder_is_searched_and_its_hits_are_counted(scholar, folder):
    assert scholar.column(HitColumn.TEXT) == ["one", "one", "two", "three"]
    item(scholar, "three")
    hits = scholar.window.library_pane.tree.hits
    assert [hits[str(p)] for p in (folder, folder / "epic", folder / "three.txt")] == [4, 3, 1]


def test_choosing_hits_opens_their_texts_and_repeats_no_search(scholar):
    search = scholar.session.search.finder.found
    for row, written in ((1, "rāmas"), (2, "रामश्")):
        scholar.click_row(scholar.results.concordance, row)
        scholar.settle()
        assert scholar.highlighted(scholar.edit.chosen_hit) == [written]
        assert not scholar.edit.caret_rect(scholar.edit.caret).isEmpty()
    assert [tab.name for tab in scholar.session.texts.all] == ["one.txt", "two.txt"]
    assert scholar.session.search.finder.found is search


def test_an_edited_text_stands_in_for_its_file_and_keeps_its_tab(scholar, folder):
    scholar.click_row(scholar.results.concordance, 3)
    scholar.settle()
    scholar.edit.insert("rāmo gacchati ")
    scholar.settle()
    assert scholar.column(HitColumn.TEXT) == ["one", "one", "two", "three", "three"]
    scholar.click_row(scholar.results.concordance, 0)
    assert [tab.name for tab in scholar.session.texts.all] == ["three.txt", "one.txt"]


def test_ticks_choose_the_texts_and_all_is_there_at_the_next_start(scholar, launch):
    item(scholar, "three")
    item(scholar, "epic").setCheckState(0, Qt.CheckState.Unchecked)
    scholar.until(lambda: scholar.column(HitColumn.TEXT) == ["three"])
    scholar.window.close()
    again = launch()
    again.window.start([], "rāmaḥ")
    again.settle()
    assert again.column(HitColumn.TEXT) == ["three"]
    assert item(again, "epic").checkState(0) == Qt.CheckState.Unchecked


def test_added_changed_and_removed_files_are_noticed(scholar, folder, write):
    write("texts/zero.txt", "rāmo jayati")
    write("texts/epic/one.txt", "sītā")
    (folder / "three.txt").unlink()
    scholar.session.library.look_for_changes()
    scholar.until(lambda: scholar.column(HitColumn.TEXT) == ["two", "zero"])


def test_a_bad_file_is_listed_and_the_rest_are_searched(user, folder, write):
    write("texts/bad.xml", "<TEI><text>")
    write("texts/scan.png", b"\x89PNG")
    user.window.start([folder], "rāmaḥ")
    user.settle()
    pane = user.window.library_pane
    assert len(user.column(HitColumn.HIT)) == 4
    assert pane.summary.text() == "3 texts · 1 other file passed over"
    user.answers.append("OK")
    user.click(pane.notice.button)
    assert "bad.xml" in user.questions[0]


def test_a_removed_folder_is_no_longer_searched(scholar, folder):
    scholar.window.library_pane.tree.setCurrentItem(item(scholar, "texts"))
    scholar.menu("Library", "Remove")
    scholar.settle()
    assert scholar.column(HitColumn.HIT) == []
    assert (folder / "three.txt").exists()


def test_reading_can_be_stopped_and_resumed(user, folder):
    user.window.start([folder], "rāmaḥ")
    button = user.window.library_pane.stop_button
    button.click()
    user.settle()
    assert (button.text(), button.isVisible(), user.column(HitColumn.HIT)) == ("Resume", True, [])
    button.click()
    user.settle()
    assert len(user.column(HitColumn.HIT)) == 4


def test_clearing_the_cache_frees_it_and_keeps_the_hits(scholar):
    assert cache_size() > 0
    scholar.menu("Library", "Clear the Cache")
    scholar.until(lambda: cache_size() == 0)
    scholar.search("sītā")
    assert scholar.column(HitColumn.TEXT) == ["two"]


def test_the_library_is_indexed_in_the_background_unless_paused(scholar, monkeypatch):
    window = scholar.window
    texts, progress = (
        window.session.library.holdings.texts.values(),
        window.library_pane.index_progress,
    )
    hits = scholar.column(HitColumn.HIT)
    monkeypatch.setattr(indexer, "WORTH_INDEXING", 1)
    window.library_pane.indexer.pause(True)
    scholar.until(progress.isVisible)
    assert progress.label.text() == "Indexing paused at 0%"
    assert unindexed(texts)

    scholar.click(progress.button)
    scholar.until(lambda: not progress.isVisible())
    assert not unindexed(texts)
    assert scholar.column(HitColumn.HIT) == hits
