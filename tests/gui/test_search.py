import json
import re
import shutil
import threading

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from sandhi_core.search import Search
from sandhi_core.study import Verdict, open_search
from sandhi_gui.search.hit_model import HitColumn
from sandhi_gui.session.request import SearchScope
from sandhi_gui.shared.hit_painting import split_at_references
from sandhi_gui.study import files as study_files

TEXT = """\
evam uktvārjunaḥ saṃkhye rathopastha upāviśat || G_1.47 ||

skandho 'rjuno bhīmaseno 'sya śākhāḥ || G_2.1 ||

tatas tv arjunas tatra kṛṣṇaṃ dadarśa || G_2.2 ||

sa prāpa āpadam | tat padam āpnoti || G_2.3 ||
"""
FORMS = ["ārjunaḥ", "'rjuno", "arjunas"]


@pytest.fixture
def reader(user, write):
    user.open(write("gita.txt", TEXT))
    return user


@pytest.fixture
def found(reader):
    reader.search("arjunaḥ")
    return reader


def panel_text(user):
    return user.window.word_page.panel.page.toPlainText()


def test_the_first_start_shows_the_sample_with_a_search(user):
    user.window.start()
    user.settle()
    assert {"ārjunaḥ", "arjuna", "'rjuno", "arjunaḥ"} <= set(user.column(HitColumn.HIT))
    assert "Sandhi Search" in user.window.windowTitle()
    user.until(lambda: "6.1.101" in panel_text(user))


def test_typing_finds_highlights_and_cites(reader):
    reader.press("Ctrl+F")
    reader.type("arjunaH")
    reader.settle()
    assert reader.window.bar.reading.text().split() == ["अर्जुनः", "·", "arjunaḥ"]
    assert reader.column(HitColumn.HIT) == reader.highlighted() == FORMS
    assert reader.column(HitColumn.REFERENCE) == ["G_1.47", "G_2.1", "G_2.2"]
    assert reader.results.summary.count.text().startswith("3 hits in 1 text")


def test_next_and_previous_go_round_and_fill_the_panel(found):
    visited = []
    for key in ("F3", "F3", "F3", "Shift+F3", "Shift+F3"):
        found.press(key)
        visited += found.highlighted(found.edit.chosen_hit)
    assert visited == [FORMS[n] for n in (1, 2, 0, 2, 1)]
    found.until(lambda: "6.1.109" in panel_text(found))


def test_the_highlight_follows_the_junction_being_explained(found):
    found.until(lambda: found.highlighted(found.edit.junction) == ["vā"])
    found.click(found.window.word_page.panel.last)
    assert found.highlighted(found.edit.junction) == ["ḥ s"]


def test_a_click_on_a_highlight_chooses_its_row(found):
    point = found.edit.caret_rect(TEXT.index("arjunas") + 2).center().toPoint()
    found.click(found.edit.viewport(), point)
    assert found.results.concordance.currentIndex().row() == 2


def test_unsaved_edits_are_searched_and_highlights_follow_at_once(found):
    found.press("F3", "Ctrl+Home")
    found.type("arjuno gacchati ")
    assert found.highlighted() == FORMS
    found.settle()
    assert found.column(HitColumn.HIT) == found.highlighted() == ["arjuno", *FORMS]
    assert found.edit.caret == len("arjuno gacchati ")


def test_the_script_switch_shows_hits_and_sutras_in_devanagari(found):
    found.menu("View", "देवनागरी")
    assert found.column(HitColumn.HIT)[0] == "क्त्वार्जुनः"
    assert found.highlighted() == FORMS
    found.until(lambda: "उक्त्वा + अर्जुनः" in panel_text(found))


@pytest.mark.parametrize(("query", "position"), [("rā#ma", 2), ("ra*ma", 2), ("rāma |", 5)])
def test_a_mistake_is_pointed_at_without_a_dialog(found, query, position):
    found.search(query)
    assert found.window.bar.box.mistake == position
    assert found.column(HitColumn.HIT) == found.highlighted() == found.questions == []


def test_a_guessed_scheme_can_be_changed(reader):
    reader.search("kfzRam")
    reader.menu("Search", "Read Query As", "SLP1")
    reader.settle()
    assert reader.column(HitColumn.HIT) == ["kṛṣṇaṃ"]
    reader.menu("Search", "Read Query As", "IAST")
    assert reader.request.query is None


def test_a_loose_search_is_offered_with_its_count(reader):
    reader.search("krishnam")
    offer = reader.results.summary.loose
    reader.until(offer.isVisible)
    assert offer.text() == "Search loosely: 1 hit"
    reader.click(offer)
    reader.settle()
    assert reader.column(HitColumn.HIT) == ["kṛṣṇaṃ"]


def test_possible_hits_are_a_click_away(reader):
    reader.search("padam")
    assert reader.column(HitColumn.TIER) == ["● sure"]
    assert reader.results.summary.possible.text() == "1 more possible: show"
    reader.click(reader.results.summary.possible)
    reader.settle()
    assert reader.column(HitColumn.TIER) == ["○ possible", "● sure"]


def test_notes_are_searched_only_on_request(user, write):
    user.open(write("a.xml", "<TEI><text><p>rāmo gacchati<note>sītā ca</note></p></text></TEI>"))
    user.search("sītā")
    assert user.column(HitColumn.HIT) == []
    user.window.bar.notes.click()
    user.settle()
    assert user.highlighted() == ["sītā"]


def test_a_search_can_be_kept_to_the_root_text_where_there_is_a_commentary(user, write):
    user.open(write("plain.txt", "rāmo gacchati"))
    user.search("rāmaḥ")
    layers = user.window.bar.layer_box
    assert layers.isHidden()
    body = "<p>rāmaś calati</p><div type='commentary'><p>rāmo gacchati</p></div>"
    user.open(write("a.xml", f"<TEI><text>{body}</text></TEI>"))
    user.settle()
    assert not layers.isHidden()
    layers.setCurrentText("Commentary only")
    user.settle()
    assert user.column(HitColumn.HIT) == ["rāmo"]
    assert user.session.search.state.to_save().layer == "commentary"


def test_the_scope_follows_the_current_text(found, write):
    found.open(write("other.txt", "arjuno gacchati"))
    found.settle()
    assert found.column(HitColumn.HIT) == [*FORMS, "arjuno"]
    found.session.search.amend(scope=SearchScope.THIS)
    found.settle()
    assert found.column(HitColumn.HIT) == ["arjuno"]
    found.press("Ctrl+PgUp")
    found.settle()
    assert found.column(HitColumn.HIT) == found.highlighted() == FORMS


def test_a_click_on_a_heading_sorts_and_keeps_the_chosen_hit(found):
    header = found.results.concordance.horizontalHeader()
    found.click(header.viewport(), QPoint(header.sectionViewportPosition(HitColumn.AFTER) + 30, 5))
    found.settle()
    assert [after.split()[0] for after in found.column(HitColumn.AFTER)] == [
        "tatra",
        "bhīmaseno",
        "saṃkhye",
    ]
    assert found.results.concordance.currentIndex().row() == 2


def test_verdicts_change_the_counts_and_outlast_edits_and_other_searches(found):
    found.press("Ctrl+2", "R", "A")
    found.settle()
    judged = ["✕ rejected", "✓ accepted"]
    assert found.column(HitColumn.TIER)[:2] == judged
    assert found.results.summary.count.text().startswith("2 hits in 1 text, 1 rejected")
    assert found.highlighted() == FORMS[1:]
    found.search("padam")
    found.tab.buffer.replace(0, 0, "arjuno gacchati ||\n\n")
    found.search("अर्जुनः")
    assert found.column(HitColumn.TIER)[1:3] == judged


def test_copy_with_citation(found):
    found.press("Ctrl+2", "Down", "Ctrl+C")
    assert QApplication.clipboard().text().startswith("skandho 'rjuno bhīmaseno")
    assert QApplication.clipboard().text().endswith("|| (gita 2.1)")


def test_choosing_a_form_or_a_sutra_filters_the_hits(found, qtmodeltester):
    forms = found.results.forms
    found.session.bring_forward(forms)
    found.until(forms.model.rowCount)
    qtmodeltester.check(forms.model)
    counts = [line.cells[:2] for line in forms.model.table.lines]
    assert sorted(counts[:3]) == sorted((form, "1") for form in FORMS)
    assert ("arjunaś", "0") in counts
    found.click_row(forms.view, counts.index(("'rjuno", "1")))
    found.settle()
    assert found.column(HitColumn.HIT) == found.highlighted() == ["'rjuno"]
    found.click(forms.sutras.button)
    found.until(forms.sutras.box.isVisible)
    forms.sutras.box.activated.emit(forms.sutras.box.findData("8.3.34"))
    found.settle()
    assert found.column(HitColumn.HIT) == ["arjunas"]
    found.click(found.results.summary.unfilter)
    found.settle()
    assert found.column(HitColumn.HIT) == FORMS


def test_a_sutra_shows_just_the_hits_whose_panel_cites_it(user, write):
    user.open(write("a.txt", "rāmo gacchati | sa rāmo 'pi | tato rāmo vadati | vanaṃ rāmaḥ |"))
    user.search("rāmaḥ")
    search, sutras = user.session.search, user.results.forms.sutras
    cited = {}
    for hit in search.state.shown.tolist():
        user.session.choose(hit)
        user.settle()
        for sutra in dict.fromkeys(re.findall(r"^\d\.\d\.\d+", panel_text(user), re.MULTILINE)):
            cited.setdefault(sutra, []).append(hit)
    assert (cited["6.1.109"], cited["8.3.23"]) == ([1], [3])
    user.session.bring_forward(user.results.forms)
    user.click(sutras.button)
    user.until(sutras.box.isVisible)
    assert sutras.box.count() == 1 + len(cited)
    for sutra, hits in cited.items():
        sutras.box.activated.emit(sutras.box.findData(sutra))
        user.settle()
        assert search.state.shown.tolist() == hits
        assert sutras.box.currentText().startswith(f"{sutra} ({len(hits)})")
    user.tab.buffer.replace(0, 0, "rāmas tatra | ")
    user.settle()
    assert (len(user.column(HitColumn.HIT)), sutras.button.isVisible()) == (5, True)


@pytest.mark.parametrize(
    ("context", "dimmed"),
    [
        ("mahārathaḥ || BhG_1.4 || evam", ["|| BhG_1.4 ||"]),
        ("सञ्जय॥१॥ दृष्ट्वा", ["॥१॥"]),
        ("vande // Ram_3,35.13ab kva", ["// Ram_3,35.13ab"]),
        ("drumān manu.12.101ab tathā", ["manu.12.101ab"]),
        ("o3m iti | tat ||", []),
    ],
)
def test_verse_numbers_are_told_from_words(context, dimmed):
    parts = split_at_references(context)
    assert ("".join(parts), parts[1::2]) == (context, dimmed)


def test_the_focus_coming_to_the_hits_moves_nothing(found):
    found.session.search.show_forms(frozenset())
    found.settle()
    found.session.search.show_forms(None)
    found.settle()
    found.focus(found.results.concordance)
    assert found.session.search.chosen is None
    found.press("Down")
    assert found.session.search.chosen == 0


def test_a_stem_shows_its_paradigm_with_counts(reader):
    reader.window.bar.kind_box.setCurrentText("Stem")
    reader.search("kṛṣṇa")
    forms = reader.results.forms
    reader.session.bring_forward(forms)
    reader.until(forms.model.rowCount)
    counts = {line.cells[0]: line.hits for line in forms.model.table.lines}
    assert (counts["kṛṣṇam"], counts["kṛṣṇena"]) == (1, 0)


def test_the_hit_model_keeps_qts_contract(found, qtmodeltester):
    qtmodeltester.check(found.results.concordance.model())
    found.search("padam")
    assert found.column(HitColumn.HIT) == ["padam"]


def test_the_history_has_finished_queries_only(reader):
    reader.press("Ctrl+F")
    reader.type("padam")
    reader.press("Return")
    reader.search("arjunaḥ")
    assert reader.window.settings.search_history == ["padam"]
    reader.menu("Search", "History", "padam")
    assert reader.window.bar.box.text() == "padam"


@pytest.fixture
def held_up(found, monkeypatch):
    """Makes a search for padam find its hits only once it has been cancelled."""
    started, batches = threading.Event(), Search.batches

    def late(search, cancelled):
        if search.query.text == "padam":
            started.set()
            while not cancelled():
                threading.Event().wait(0.005)
        yield from batches(search)

    monkeypatch.setattr(Search, "batches", late)
    found.window.bar.box.setText("padam")
    found.until(started.is_set)
    return found


def test_a_cancelled_search_never_shows_its_hits(held_up):
    seen = []
    held_up.session.search.state_changed.connect(lambda: seen.extend(held_up.column(HitColumn.HIT)))
    held_up.search("kṛṣṇam")
    assert set(seen) == {"kṛṣṇaṃ"}


def test_closing_during_a_search_is_clean(held_up, qtbot):
    assert held_up.window.close()
    qtbot.wait(20)
    assert held_up.column(HitColumn.HIT) == []


def test_an_export_follows_the_verdicts(found, tmp_path, monkeypatch):
    monkeypatch.setattr(study_files, "ask_where", lambda *_: tmp_path / "hits.jsonl")
    found.press("Ctrl+2", "R")
    found.settle()
    found.menu("File", "Export")
    found.until((tmp_path / "hits.jsonl").exists)
    lines = (tmp_path / "hits.jsonl").read_text("utf-8").splitlines()
    assert [json.loads(line)["ref"] for line in lines] == ["G_2.1", "G_2.2"]


def test_verdicts_come_back_from_a_file(found, launch, tmp_path, monkeypatch):
    monkeypatch.setattr(study_files, "ask_where", lambda *_: tmp_path / "arjuna.sandhi")
    found.press("Ctrl+2", "Down", "R")
    found.settle()
    found.menu("File", "Save Search")
    assert found.window.close()
    shutil.rmtree(tmp_path / "home")
    later = launch()
    later.window.start([tmp_path / "arjuna.sandhi"])
    later.settle()
    assert later.column(HitColumn.HIT) == FORMS
    assert later.column(HitColumn.TIER)[1] == "✕ rejected"
    assert later.session.library.roots == []


def test_closing_offers_to_save_the_verdicts_that_could_not_be_kept(
    found, save_dialog, tmp_path, write
):
    write("home/verdicts", "in the way")
    found.press("Ctrl+2", "R")
    found.search("padam")
    found.press("Ctrl+2", "A")
    found.answers += ["Save", "Save"]
    save_dialog += [tmp_path / "first", tmp_path / "second"]
    assert found.window.close()
    saved = [open_search(tmp_path / f"{name}.sandhi") for name in ("first", "second")]
    assert [(s.query.text, str(s.verdicts.judgements()[0].verdict)) for s in saved] == [
        ("arjunaḥ", "rejected"),
        ("padam", "accepted"),
    ]


@pytest.mark.parametrize("has_file", [False, True])
def test_verdicts_follow_a_text_to_its_new_file(user, write, save_dialog, tmp_path, has_file):
    if has_file:
        user.open(write("gita.txt", TEXT))
    else:
        user.menu("File", "New")
        user.edit.insert(TEXT)
    user.search("arjunaḥ")
    user.session.search.judge(1, Verdict.REJECTED)
    save_dialog.append(tmp_path / "mine.txt")
    user.menu("File", "Save as Text")
    user.until(lambda: user.column(HitColumn.TEXT) == ["mine"] * 3)
    user.settle()
    assert user.column(HitColumn.TIER)[1] == "✕ rejected"
    assert not user.results.summary.lost.isVisible()
    assert user.window.keeper.unkept() == []
    (kept,) = (tmp_path / "home" / "verdicts").iterdir()
    assert tmp_path / "mine.txt" in open_search(kept).paths


def test_texts_without_a_file_have_titles_of_their_own(user):
    for _ in range(2):
        user.menu("Help", "Open the Sample")
    assert [tab.saved.title for tab in user.session.texts.all] == [
        "Sample verses",
        "Sample verses 2",
    ]


def test_a_row_of_the_study_window_leads_to_its_passage(found):
    study = found.window.study
    found.menu("Study", "N-grams")
    found.click(study.count_button)
    found.until(lambda: study.places.places.size)
    found.click_row(study.places, 0)
    assert found.edit.selected_text() == study.places.places.line(0).text


@pytest.mark.parametrize("title", ["Join Words", "Sūtra Reference"])
def test_the_grammar_tools_open(user, title):
    user.menu("Study", title)
    (tool,) = user.window.tools.opened.values()
    assert (tool.isVisible(), tool.windowTitle()) == (True, title)


def test_a_stopped_search_is_started_again_by_enter(held_up, monkeypatch):
    held_up.menu("Search", "Stop")
    assert not held_up.window.busy
    monkeypatch.undo()
    held_up.press("Ctrl+F", "Return")
    held_up.settle()
    assert held_up.column(HitColumn.HIT) == ["padam"]


def test_the_verdict_keys_work_in_the_concordance_alone(found):
    for elsewhere in (found.window.menuBar(), found.window.library_pane.tree):
        elsewhere.setFocus()
        found.press("R")
    assert not found.session.search.judged.has_unsaved(found.request.query)


def test_the_first_letter_of_a_word_is_a_query_like_any_other(user, write):
    user.open(write("a.txt", "धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।\n" + TEXT))
    user.session.search.show_possible(True)
    user.search("a")
    assert user.column(HitColumn.HIT)
    assert all(user.column(HitColumn.HIT))
