import pytest
from PySide6.QtCore import Qt, QUrl

from sandhi_core.grammar import SUTRAS, Tag, Word
from sandhi_core.texts import Scheme
from sandhi_gui.sutras.join_tool import JoinTool
from sandhi_gui.sutras.reference import SutraReference


def rows(listing):
    return [listing.item(row).text() for row in range(listing.count())]


@pytest.fixture
def tool(qtbot, script):
    made = JoinTool(script)
    qtbot.addWidget(made)
    return made


@pytest.fixture
def reference(qtbot, script):
    made = SutraReference(script)
    qtbot.addWidget(made)
    return made


def test_typed_words_are_joined_and_each_result_is_derived(tool, qtbot, script):
    qtbot.keyClicks(tool.entry, "rAmaH + iti")
    qtbot.waitUntil(lambda: rows(tool.results) == ["rāma iti", "rāmay iti"])
    assert tool.panel.counter.text() == "Step 3 of 3"
    qtbot.keyClick(tool.results, Qt.Key.Key_Down)
    assert tool.panel.counter.text() == "Step 2 of 2"
    script.choose(Scheme.DEVANAGARI)
    assert rows(tool.results) == ["राम इति", "रामयिति"]


def test_rare_options_are_added_on_request(tool, qtbot):
    tool.entry.setText("कः खनति")
    qtbot.waitUntil(lambda: rows(tool.results) == ["kaḥ khanati"])
    tool.rare.click()
    qtbot.waitUntil(lambda: "kaẖ khanati" in rows(tool.results))


def test_a_result_that_rests_on_a_condition_says_so(tool, qtbot):
    tool.entry.setText("harī + etau")
    qtbot.waitUntil(lambda: "harī etau   (if the first word is a dual)" in rows(tool.results))


def test_vedic_results_are_added_last_on_request(tool, qtbot):
    tool.entry.setText("devān + eha")
    qtbot.waitUntil(lambda: rows(tool.results) == ["devān eha"])
    tool.vedic.click()
    qtbot.waitUntil(lambda: rows(tool.results)[:2] == ["devān eha", "devām̐ eha   (Vedic)"])


def test_the_lexicon_puts_a_dual_first(qtbot, script):
    dual = Tag("noun", case="nominative", number="dual")
    tool = JoinTool(script, look_up=lambda form: [Word(form, tag=dual)])
    qtbot.addWidget(tool)
    tool.entry.setText("harī + etau")
    qtbot.waitUntil(lambda: bool(rows(tool.results)))
    assert rows(tool.results)[0].startswith("harī etau")


def test_what_is_not_sanskrit_gets_a_line_and_no_results(tool, qtbot):
    tool.entry.setText("ca iti")
    qtbot.waitUntil(lambda: rows(tool.results) == ["ceti"])
    tool.entry.setText("ca 日本")
    qtbot.waitUntil(lambda: "not a Sanskrit letter" in tool.hint.text())
    assert rows(tool.results) == []
    assert tool.panel.counter.text() == "No steps"


@pytest.mark.parametrize("query", ["6.1.77", "yaṇ", "iko yan aci", "इको यणचि", "इको यण् अचि"])
def test_a_sutra_is_found_by_number_name_or_text(reference, query):
    reference.search.setText(query)
    assert rows(reference.listing)[0] == "6.1.77  iko yaṇaci"
    assert "iti + ādi → ity ādi" in reference.details.toPlainText()
    assert "i is in ik; ā is in ac" in reference.example.page.toPlainText()


def test_the_papers_first_rule_is_listed_and_the_paper_is_named(reference):
    reference.show_sutra("4.1.2")
    assert "Rule 1." in reference.details.toPlainText()
    for page in (reference.details, reference.letters.page):
        assert "Kasmir Raja" in page.toPlainText()


def test_an_example_opens_on_its_own_sutra(reference):
    reference.show_sutra("8.2.66")
    assert reference.current.gloss in reference.example.page.toPlainText()


def test_a_search_that_finds_nothing(reference):
    reference.search.setText("zzz")
    assert reference.hint.text() == "No rule matches."
    assert reference.details.toPlainText() == ""


def test_every_sutra_can_be_shown(reference, script):
    script.choose(Scheme.DEVANAGARI)
    for row, sutra in enumerate(SUTRAS):
        reference.listing.setCurrentRow(row)
        assert sutra.gloss in reference.details.toPlainText()


def test_links_lead_to_sutras_and_pratyaharas(reference):
    reference.search.setText("6.1.101")
    reference.details.anchorClicked.emit(QUrl("sutra:8.4.55"))
    assert reference.current.text == "khari ca"
    reference.details.anchorClicked.emit(QUrl("pratyahara:ṅam"))
    assert reference.tabs.currentWidget() is reference.letters
    assert "ṅ ṇ n" in reference.letters.page.toPlainText().splitlines()[0]


def test_a_letter_shows_its_bits(reference):
    reference.letters.letter.setCurrentText("dh")
    page = reference.letters.page.toPlainText()
    assert "00100000 00000000 00000000 00000000 00100001 0000000" in page
    assert "Bit 39  voiced aspirates, place 2 of gh ḍh dh jh bh" in page
