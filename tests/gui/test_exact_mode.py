import sys

import pytest

from sandhi_core.search import ExactMode, SearchKind, patterns
from sandhi_core.study import Verdict
from sandhi_gui.search.hit_model import HitColumn

TEXT = "ramo vanaṃ jagāma || R_1.1 ||\nramo 'vadat || R_1.2 ||\nramo hasati || R_1.3 ||\n"


@pytest.fixture
def editor(user, write):
    user.open(write("r.txt", TEXT))
    user.menu("Search", "Replace")
    return user


def test_a_key_opens_the_replace_row(user, write):
    user.open(write("r.txt", TEXT))
    user.press("Ctrl+Alt+F" if sys.platform == "darwin" else "Ctrl+H")
    assert user.window.bar.replacing.isVisible()


def test_labels_are_found_highlighted_and_stepped_through(editor):
    editor.window.bar.regex.setChecked(True)
    editor.search(r"R_1\.[23]")
    assert editor.column(HitColumn.HIT) == editor.highlighted() == ["R_1.2", "R_1.3"]
    editor.press("F3")
    assert editor.highlighted(editor.edit.chosen_hit) == ["R_1.3"]
    editor.search("a|*")
    assert editor.window.bar.box.mistake == 2


def test_replace_goes_on_to_the_next_hit(editor):
    editor.search("ramo")
    row = editor.window.bar.replacing
    row.box.setText("rāmaḥ")
    for _ in range(2):
        editor.click(row.one)
        editor.settle()
    assert editor.text == TEXT.replace("ramo", "rāmaḥ", 2)


def test_replace_all_spares_rejected_hits_and_is_one_undo_step(editor):
    editor.window.bar.regex.setChecked(True)
    editor.search(r"R_(\d)\.(\d)")
    editor.session.search.judge(1, Verdict.REJECTED)
    editor.settle()
    row = editor.window.bar.replacing
    row.box.setText(r"R_\2.\1")
    editor.click(row.all)
    assert editor.text == TEXT.replace("1.3", "3.1")
    assert row.outcome.text() == "Replaced 2 hits in r.txt."
    editor.click(row.all)
    assert "has not finished" in row.outcome.text()
    editor.edit.undo()
    assert (editor.text, editor.tab.modified) == (TEXT, False)


def test_a_text_in_another_script_is_not_replaced_in(editor):
    editor.search("ramo")
    editor.menu("View", "देवनागरी")
    editor.click(editor.window.bar.replacing.all)
    assert editor.text == TEXT
    assert editor.tab.notice.isVisible()


def test_a_runaway_pattern_can_be_stopped_and_is_reported(user, write, monkeypatch):
    monkeypatch.setattr(patterns, "LEAST_PATIENCE", 1.0)
    user.open(write("a.txt", "a" * 70 + "!"))
    summary = user.results.summary
    user.session.search.search_for("(a|aa)+$", ExactMode(regex=True))
    user.until(summary.stop.isVisible)
    user.click(summary.stop)
    assert summary.count.text() == "No hits, stopped"
    user.session.search.finder.search_now()
    user.until(lambda: "takes too long" in summary.count.text())


def test_the_next_start_has_the_pattern(launch, write):
    first = launch()
    first.window.settings.has_started = True
    first.open(write("r.txt", TEXT))
    first.session.search.search_for(r"\d\.3", ExactMode(regex=True))
    first.window.close()
    second = launch()
    second.window.start()
    second.settle()
    assert (second.request.mode.kind, second.column(HitColumn.HIT)) == (SearchKind.EXACT, ["1.3"])
