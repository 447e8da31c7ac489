"""Citing, finding one's way in a long text, and keeping work."""

import gc
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QInputDialog, QListView, QListWidget, QTabBar

from sandhi_core.texts import Scheme
from sandhi_gui.editor.highlights import Highlights
from sandhi_gui.library import pane
from sandhi_gui.search.hit_model import HitColumn

VERSES = "".join(
    f"<lg xml:id='K_{chapter}.{verse}'><l>varād ādāya rājā ca /</l>"
    f"<l>{word} vanaṃ gataḥ //</l></lg>"
    f"<note><lg><l>varāt ādāya</l><l>kṛṣṇaḥ gataḥ</l></lg></note>"
    for chapter in (1, 2)
    for verse, word in enumerate(["rāmo"] * 29 + ["arjuno"], 1)
)
TEI = (
    "<TEI><teiHeader><fileDesc><titleStmt><title>Kāvya</title><author>Kavi</author></titleStmt>"
    "<sourceDesc><bibl>Pune 1901.</bibl></sourceDesc></fileDesc></teiHeader>"
    f"<text><body>{VERSES}</body></text></TEI>"
)
PDF = Path(__file__).parents[1] / "data" / "etexts-pdf" / "xetex_iast.pdf"
KRUTI_DEV = "/keZ{ks=s dq#{ks=s leosrk ;q;qRlo% A\nekedk% ik.Mok'pSo fdedqoZr lat; AA\n" * 12


@pytest.fixture
def reader(user, write):
    user.open(write("k.xml", TEI))
    user.search("arjunaḥ")
    return user


def test_a_hit_is_cited_with_its_whole_verse_and_without_notes(reader):
    assert reader.window.tabs.bar.tabText(0) == "Kāvya"
    assert not any(sign in reader.column(HitColumn.AFTER)[0] for sign in ("{", "varāt", "K_"))
    reader.press("Ctrl+2", "Ctrl+Shift+C")
    copied = QApplication.clipboard().mimeData()
    source = "(Kavi, Kāvya 1.30; Pune 1901)"
    assert copied.text() == f"varād ādāya rājā ca / arjuno vanaṃ gataḥ // {source}"
    assert "<i>Kāvya</i> 1.30" in copied.html()


def test_a_selection_is_cited_rather_than_the_hit(reader):
    start = reader.text.index("rāmo vanaṃ")
    reader.edit.move_caret(start)
    reader.edit.move_caret(reader.text.index(" rājā", start), extend=True)
    reader.press("Ctrl+Shift+C")
    quoted = "rāmo vanaṃ gataḥ // varād ādāya (Kavi, Kāvya 1.1–1.2; Pune 1901)"
    assert QApplication.clipboard().text() == quoted


@pytest.mark.parametrize(
    ("before", "verse"), [("\nK_1.30", "1.30"), ("K_1.30", "1.30"), ("\n\n{varāt", "1.1")]
)
def test_a_caret_beside_a_verse_cites_it_by_its_own_number(reader, before, verse):
    reader.edit.move_caret(reader.text.index(before))
    reader.press("Ctrl+Shift+C")
    word = "arjuno" if verse == "1.30" else "rāmo"
    quoted = f"varād ādāya rājā ca / {word} vanaṃ gataḥ // (Kavi, Kāvya {verse}; Pune 1901)"
    assert QApplication.clipboard().text() == quoted


def test_after_going_back_the_verse_in_sight_is_cited(reader):
    reader.press("Ctrl+2", "Down")
    reader.settle()
    reader.menu("View", "Back")
    reader.press("Ctrl+Shift+C")
    assert "Kāvya 1.30;" in QApplication.clipboard().text()


def test_folded_notes_are_not_copied(reader):
    reader.edit.selectAll()
    reader.edit.copy()
    assert "arjuno" in QApplication.clipboard().text()
    assert "kṛṣṇaḥ" not in QApplication.clipboard().text()


def test_after_a_restart_the_next_hit_is_that_of_the_place(reader, launch):
    reader.press("Ctrl+2", "Down")
    reader.settle()
    reader.window.close()
    later = launch()
    later.window.settings.has_started = True
    later.window.start()
    later.settle()
    later.press("F3")
    assert later.results.concordance.currentIndex().row() == 1


def test_notes_are_folded_until_asked_for(reader):
    assert "gataḥ //{…}" in reader.seen
    assert "kṛṣṇaḥ" not in reader.seen
    reader.edit.go_to(reader.text.index("kṛṣṇaḥ"))
    assert reader.seen.count("kṛṣṇaḥ") == 1
    reader.menu("View", "Show Notes")
    assert "{…}" not in reader.seen


def test_devanagari_is_joined_unless_the_spacing_is_kept(reader):
    reader.type("x")
    reader.menu("View", "देवनागरी")
    assert "वरादादाय राजा" in reader.seen
    reader.menu("View", "Keep the Editor")
    assert "वराद् आदाय" in reader.seen


def test_the_contents_lead_to_a_chapter_and_back_returns(reader):
    reader.edit.go_to(0)
    reader.menu("View", "Contents")
    view = reader.tab.findChild(QListView)
    assert view.model().stringList() == ["K 1", "K 2"]
    view.setCurrentIndex(view.model().index(1))
    view.activated.emit(view.currentIndex())
    assert "K_2.1 " in reader.window.status.place.text()
    reader.menu("View", "Back")
    assert reader.edit.top == 0
    reader.menu("View", "Forward")
    assert reader.seen.startswith("K_2.1\n")


def test_verdicts_and_notes_survive_a_kill(reader, launch, monkeypatch):
    questions = []

    def answer(dialog):
        questions.append(dialog.labelText())
        dialog.setTextValue("see 1.1")
        return True

    monkeypatch.setattr(QInputDialog, "exec", answer)
    reader.press("Ctrl+2", "R", "N")
    assert "arjuno (Kāvya, K_2.30)" in questions[0]
    assert reader.window.keeper.unkept() == []
    later = launch()  # The first window has not been closed.
    later.window.settings.has_started = True
    later.window.start()
    later.settle()
    rejected, noted = later.column(HitColumn.TIER)
    assert (rejected, noted[0]) == ("✕ rejected", "✎")
    assert later.results.summary.count.text().startswith("1 hit in 1 text, 1 rejected")


def test_a_chosen_scheme_is_remembered_for_the_tab_and_the_library(user, launch, write):
    path = write("library/a.txt", "rAmaH vanaM gacchati\n")
    user.open(path).choose_scheme(Scheme.SLP1)
    later = launch()
    later.window.start([path.parent])
    later.settle()
    assert [text.scheme for text in later.session.library.holdings.texts.values()] == [Scheme.SLP1]
    assert later.open(path).document.scheme is Scheme.SLP1


def test_the_sample_does_not_count_once_the_user_has_a_text(user, write):
    user.window.start()
    user.open(write("mine.txt", "tatas tv arjunas tatra\n"))
    user.settle()
    assert user.column(HitColumn.TEXT) == ["mine"]


def test_the_banner_goes_with_the_view(user, write):
    user.open(write("a.txt", "rāmaḥ\n"))
    user.menu("View", "देवनागरी")
    user.type("x")
    assert user.tab.notice.isVisible()
    user.menu("View", "As written")
    assert not user.tab.notice.isVisible()


@pytest.mark.parametrize("text", [KRUTI_DEV, "rāmo vanaṃ gacchati\nk\ue001ṣṇaḥ ca\n"], ids=len)
def test_a_notice_shows_on_the_tab_in_the_library_and_by_the_count(user, write, text):
    user.window.open_paths([write("library/bad.txt", text).parent])
    user.search("rāmaḥ")
    assert user.window.library_pane.badly_read.isVisible()
    user.click(user.results.summary.notices)
    view = user.results.summary.findChild(QListWidget)
    user.click_row(view, 0)
    user.settle()
    (notice,) = user.tab.notices
    assert user.tab.buffer.line_at(user.edit.caret) == notice.line
    assert notice.advice in user.tab.warning.label.text()
    assert user.window.tabs.bar.tabText(0) == "⚠ bad.txt"
    view.window().close()


def test_a_pdf_is_searched_and_cited_by_page(user):
    user.open(PDF)
    user.search("ca")
    assert user.column(HitColumn.REFERENCE)[0].startswith("p. 1")


def test_a_close_button_belongs_to_the_tab_bar_from_the_start(reader):
    gc.collect()
    bar = reader.window.tabs.bar.tabBar()
    reader.qtbot.mouseClick(
        bar.tabButton(0, QTabBar.ButtonPosition.RightSide), Qt.MouseButton.LeftButton
    )
    assert reader.session.texts.all == []


def test_a_cache_that_cannot_be_cleared_says_so(user, monkeypatch):
    monkeypatch.setattr(pane, "clear_cache", lambda: None)
    monkeypatch.setattr(pane, "cache_size", lambda: 2_500_000)
    user.window.library_pane.clear_cache.trigger()
    assert "2.5 MB of the cache could not" in user.window.library_pane.notice.label.text()


def test_only_texts_that_were_merely_looked_at_give_way(user, write):
    paths = [write(f"library/{n}.txt", "tatas tv arjunas tatra\n") for n in range(9)]
    user.window.open_paths([paths[0].parent])
    user.search("arjunaḥ")
    for row in range(9):
        user.session.choose(row)
        user.settle()
        if not row:
            user.edit.scroll_rows(1)
    assert [tab.name[0] for tab in user.session.texts.all] == list("0345678")


def test_text_pasted_from_a_pdf_is_mended_for_the_search(user):
    user.menu("File", "New")
    pasted = PDF.parents[1] / "etexts-2" / "pdf_paste_loose_accents.txt"
    QApplication.clipboard().setText(pasted.read_text("utf-8"))
    user.edit.paste()
    user.search("pārvatīparameśvarau")
    assert len(user.column(HitColumn.HIT)) == 1


def test_a_long_title_is_shortened_on_a_crowded_bar_and_whole_in_its_tooltip(user, write):
    name = "Bhagavadgītā with the commentary ascribed to Śaṃkara.txt"
    for number in range(4):
        user.open(write(f"{number}/{name}", "dharmakṣetre kurukṣetre"))
    bar = user.window.tabs.bar
    assert bar.tabText(0).startswith("Bhagavad")
    assert "…" in bar.tabText(0)
    assert user.tab.title in bar.tabToolTip(0)


@pytest.mark.parametrize("is_settled", [False, True])
def test_a_plain_copy_has_no_folds_to_hide_its_text(reader, save_dialog, tmp_path, is_settled):
    assert len(reader.edit.rows.folds)
    save_dialog.append(tmp_path / "copy.txt")
    reader.menu("File", "Save as Text")
    if is_settled:
        reader.settle()
    reader.focus(reader.edit)
    reader.press("Ctrl+Home", "Del", "Del", "Ctrl+End")
    assert reader.edit.caret == len(reader.text)
    for _ in range(2):
        assert reader.text.endswith(reader.seen)
        reader.menu("View", "Show Notes")


def test_folds_follow_edits_and_may_reach_past_the_end(reader):
    edit, length = reader.edit, len(reader.text)
    starts = edit.rows.folds.starts
    reader.tab.buffer.replace(0, 2, "")
    assert edit.rows.folds.starts.tolist() == (starts - 2).tolist()
    edit.set_folds(Highlights([length - 9], [length + 9]))
    edit.move_caret(length)
    assert reader.seen.endswith("{…}")
