import pytest
from PySide6.QtWidgets import QApplication

from sandhi_core.search import SearchKind
from sandhi_core.study import Order
from sandhi_gui.search.hit_model import HitColumn

VERSE = "yatra nāryas tu pūjyante ramante tatra devatāḥ"
TEXT = f"""\
yatra nāryas tu pūjyante ramante sarvadevatāḥ || M_1.1 ||

satyaṃ brūyāt priyaṃ brūyān na brūyāt satyam apriyam || M_1.2 ||

{VERSE} || M_1.3 ||
"""


@pytest.fixture
def reader(user, write):
    user.open(write("manu.txt", TEXT))
    return user


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.focus(user.window.bar.box)
    user.press("Ctrl+A", "Ctrl+V")
    user.settle()


def test_a_pasted_verse_chooses_passage_until_a_word_is_typed(reader):
    bar = reader.window.bar
    paste(reader, f"{VERSE} // Manu_3.56 //")
    assert bar.kind_box.currentText() == "Passage"
    assert bar.reading.text().startswith("Taken as a passage")
    assert reader.column(HitColumn.REFERENCE) == ["M_1.3", "M_1.1"]
    assert reader.column(HitColumn.TIER) == ["● 100%", "● 92%"]
    reader.press("Ctrl+A")
    reader.type("yatra")
    reader.settle()
    assert (reader.request.mode.kind, reader.session.search.choices.order) == (
        SearchKind.WORD,
        Order.TEXT,
    )
    assert reader.column(HitColumn.REFERENCE) == ["M_1.1", "M_1.3"]


def test_a_selected_verse_is_searched_as_a_passage(reader):
    reader.edit.move_caret(TEXT.index(VERSE))
    reader.edit.move_caret(len(TEXT), extend=True)
    reader.press("Ctrl+F")
    reader.settle()
    assert reader.request.mode.kind is SearchKind.PASSAGE
    assert reader.column(HitColumn.REFERENCE) == ["M_1.3", "M_1.1"]


def test_a_phrase_without_hits_offers_the_passage_search(reader):
    reader.search("satyaṃ brūyāt hitaṃ brūyān na brūyāt")
    offer = reader.results.summary.passage
    reader.until(offer.isVisible)
    assert offer.text() == "Search as a passage: 1 hit"
    reader.click(offer)
    reader.settle()
    assert reader.column(HitColumn.REFERENCE) == ["M_1.2"]


def test_the_forms_tab_lists_wordings_and_no_sutras(reader):
    paste(reader, VERSE)
    forms = reader.results.forms
    reader.session.bring_forward(forms)
    reader.until(lambda: forms.model.table.lines)
    assert forms.model.table.lines[0].cells == (VERSE, "1", "100%")
    assert not forms.sutras.isVisible()


def test_the_next_start_has_the_kind_the_order_and_the_verdicts(launch, write):
    first = launch()
    first.window.settings.has_started = True
    first.open(write("manu.txt", TEXT))
    paste(first, VERSE)
    first.menu("Search", "Sort Hits By", "Text")
    first.menu("Search", "Reject Hit")
    first.settle()
    first.window.close()
    second = launch()
    second.window.start()
    second.settle()
    assert second.column(HitColumn.TIER) == ["✕ 92%", "● 100%"]
    second.window.bar.set_kind(SearchKind.WORD)
    second.settle()
    assert second.column(HitColumn.TIER) == ["● sure"]
    assert not len(second.session.search.state.verdicts)
