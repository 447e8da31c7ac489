from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from sandhi_core.search import PassageMode, WordMode
from sandhi_core.texts import Scheme
from sandhi_gui.alignment import comparison

QUERY = "yatra nāryas tu pūjyante ramante tatra devatāḥ"
WITNESSES = {
    "archetype": QUERY,
    "b": "yatra nāryaḥ tu pūjyante ramante sarvadevatāḥ",
    "c&amp;": "yatra nāryas tu pūjyaṃte modante tatra devatāḥ",
}


@pytest.fixture
def found(user, write):
    for name, verse in WITNESSES.items():
        path = write(f"library/{name}.txt", f"{verse} || 3.56 ||\n")
    user.window.open_paths([path.parent])
    user.session.search.search_for(QUERY, PassageMode())
    user.settle()
    user.focus(user.results.concordance)
    return user


def choose(user, title, modifier=Qt.KeyboardModifier.NoModifier):
    view = user.results.concordance
    point = view.visualRect(view.model().index(user.column(0).index(title), 0)).center()
    user.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, modifier, point)
    user.settle()


def panel(user):
    return user.window.alignment


def shown(user):
    assert panel(user).isVisible()
    return panel(user).page.toPlainText()


def heading(user):
    return user.window.docks.side.titleBarWidget().text()


def test_variants_are_told_from_sandhi_and_spelling_in_words(found):
    choose(found, "b")
    assert heading(found) == "Alignment"
    assert "nāryas\nnāryaḥ ≈ sandhi" in shown(found)
    assert "tatra devatāḥ\nsarvadevatāḥ ≠ variant" in shown(found)
    choose(found, "c&amp;")
    assert "pūjyante\npūjyaṃte ≈ spelling" in shown(found)
    assert "c&amp; 3.56" in shown(found)


def test_a_similarity_is_rounded_down_as_in_the_list(found):
    choose(found, "b")
    nearly = replace(panel(found).comparison, similarities=[0.998])
    panel(found).show_comparison(nearly)
    assert "99% alike" in shown(found)


def test_a_hit_without_variants_has_no_apparatus(found):
    choose(found, "archetype")
    assert "100% alike · no variant" in shown(found)
    assert f"{QUERY}\n{QUERY}" in shown(found)
    assert not panel(found).copy_apparatus.isEnabled()


def test_the_alignment_follows_the_script(found):
    choose(found, "b")
    found.window.script_switch.choices[Scheme.DEVANAGARI].trigger()
    found.settle()
    assert "सर्वदेवताः ≠ variant" in shown(found)


def test_several_hits_are_collated_and_copied(found):
    choose(found, "archetype")
    choose(found, "b", Qt.KeyboardModifier.ControlModifier)
    assert heading(found) == "Collation"
    assert "sarvadevatāḥ 2 ≠ variant" in shown(found)
    panel(found).copy_apparatus.trigger()
    assert QApplication.clipboard().text() == "tatra devatāḥ] sarvadevatāḥ b 3.56\n"
    choose(found, "c&amp;", Qt.KeyboardModifier.ControlModifier)
    choose(found, "b", Qt.KeyboardModifier.ControlModifier)
    panel(found).copy_table.trigger()
    copied = QApplication.clipboard().mimeData()
    rows = [line.split("\t") for line in copied.text().splitlines()]
    assert [row[0] for row in rows] == ["Query", "archetype 3.56", "c&amp; 3.56"]
    assert " ".join(rows[2][1:]) == WITNESSES["c&amp;"]
    assert "<td>c&amp;amp; 3.56</td>" in copied.html()


def test_shift_and_the_arrows_choose_several(found, monkeypatch):
    choose(found, "archetype")
    found.press("Shift+Down", "Shift+Down")
    found.settle()
    assert "3 hits · variants in 2 places" in shown(found)
    monkeypatch.setattr(comparison, "MOST_WITNESSES", 2)
    found.press("Shift+Up", "Shift+Down")
    found.settle()
    assert "The first 2 of 3 hits" in shown(found)
    found.menu("Search", "Next Hit")
    found.settle()
    assert heading(found) == "Alignment"


def test_a_word_search_has_its_sutras_and_one_hit_at_a_time(found):
    found.session.search.search_for("yatra", WordMode())
    found.settle()
    choose(found, "archetype")
    choose(found, "b", Qt.KeyboardModifier.ControlModifier)
    assert heading(found) == "Word and sūtras"
    assert len(found.results.concordance.selected_rows()) == 1
