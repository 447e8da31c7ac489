"""The views agree with each other because each follows the session."""

import pytest

from sandhi_core.search import SearchKind, StemMode
from sandhi_core.texts import Scheme
from sandhi_gui.session import HitSelection, SearchScope, WordSelection


@pytest.fixture
def reader(user, write):
    user.open(write("one.txt", "rāmo gacchati | sītā tiṣṭhati |"))
    user.open(write("two.txt", "tatra rāmaś ca | sītā paśyati | rāmaḥ |"))
    user.search("rāmaḥ")
    return user


def test_the_bar_shows_a_request_that_was_made_elsewhere(reader):
    reader.session.search.amend(text="sita", mode=StemMode(loose=True), scope=SearchScope.THIS)
    bar = reader.window.bar
    shown = bar.box.text(), bar.kind_box.currentText(), bar.scope_box.currentText()
    assert shown == ("sita", "Stem", "in this text")
    assert bar.loose.isChecked()
    assert reader.request.mode == StemMode(loose=True)


def test_loose_is_still_ticked_after_a_kind_that_lacks_it(reader):
    reader.click(reader.window.bar.loose)
    for kind in (SearchKind.PASSAGE, SearchKind.STEM):
        reader.window.bar.set_kind(kind)
    assert reader.request.mode == StemMode(loose=True)


def test_the_next_hit_is_counted_from_the_last_one_while_a_word_is_selected(reader):
    assert reader.session.search.chosen == 1
    reader.edit.clicked.emit(reader.text.index("paśyati"))
    reader.settle()
    assert isinstance(reader.session.selection, WordSelection)
    reader.press("F3")
    assert isinstance(reader.session.selection, HitSelection)
    assert reader.results.concordance.currentIndex().row() == reader.session.search.chosen == 2


def test_every_text_in_view_has_its_highlights_and_the_script(reader):
    one, two = reader.session.texts.all
    reader.session.texts.set_view(two, one)
    reader.session.script.choose(Scheme.DEVANAGARI)
    reader.settle()
    assert [len(tab.edit.hits) for tab in (one, two)] == [1, 2]
    assert [tab.edit.conversion.shown for tab in (one, two)] == [Scheme.DEVANAGARI] * 2
    assert reader.window.script_switch.choices[Scheme.DEVANAGARI].isChecked()
    reader.menu("File", "Close")
    assert reader.session.texts.all == [one]


def test_a_dragged_tab_keeps_its_new_place(reader):
    reader.window.tabs.bar.tabBar().moveTab(1, 0)
    assert [tab.name for tab in reader.session.texts.all] == ["two.txt", "one.txt"]
