"""Any word of any text, and a query as it stands in one."""

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QApplication

from sandhi_core.errors import SandhiError
from sandhi_core.texts import Scheme
from sandhi_gui.search.hit_model import HitColumn
from sandhi_gui.words.dictionary import address_of

TEXT = "māmakāḥ pāṇḍavāś caiva kim akurvata |\npāṇḍavā vanaṃ jagmuḥ | sa karma karoti || 12 ||\n"
TEXT += "aprameyatvāt mahātmā putraṃ darśayati |\n"


@pytest.fixture
def reader(user, write):
    user.open(write("gītā.txt", TEXT))
    user.settle()
    user.until(lambda: user.session.sources.text_of(user.tab))
    return user


def panel_text(user):
    return user.window.word_page.panel.page.toPlainText().replace("\xa0", " ")


def click_on(user, letters):
    point = user.edit.caret_rect(TEXT.index(letters) + 2).center().toPoint()
    user.click(user.edit.viewport(), point)
    user.settle()


def follow(user, target):
    user.window.word_page.panel.page.anchorClicked.emit(QUrl(target))
    user.settle()


def test_a_clicked_word_shows_its_line_its_grammar_and_its_sutras(reader):
    click_on(reader, "pāṇḍavāś")
    shown = panel_text(reader)
    assert "Automatic analysis" in shown
    assert "māmakāḥ pāṇḍavāḥ ca eva kim akurvata" in shown
    assert "from pāṇḍava: noun, nominative plural masculine" in shown
    assert "8.4.40" in shown
    assert reader.highlighted(reader.edit.word) == ["pāṇḍavāś"]


def test_a_clicked_hit_shows_its_tier_too(reader):
    reader.search("pāṇḍavāḥ")
    click_on(reader, "pāṇḍavā v")
    assert "from pāṇḍava" in panel_text(reader)
    assert "sure" in panel_text(reader)
    reader.press("F3")
    reader.settle()
    assert "Automatic analysis" not in panel_text(reader)


def test_one_click_searches_for_the_word_or_its_stem(reader):
    click_on(reader, "pāṇḍavā v")
    follow(reader, "word:")
    assert reader.column(HitColumn.HIT) == ["pāṇḍavāś", "pāṇḍavā"]
    click_on(reader, "akurvata")
    follow(reader, "stem:")
    assert "√kṛ" in reader.window.bar.reading.text()
    assert reader.column(HitColumn.HIT) == ["akurvata", "karoti"]


def test_a_negative_prefix_and_a_suffix_are_parts_of_their_word(reader):
    click_on(reader, "aprameyatvāt")
    shown = panel_text(reader)
    assert "a-prameya-tvāt mahā" in shown
    assert "a negative prefix" in shown
    assert "tvāt suffix of an abstract noun: ablative singular" in shown
    assert reader.highlighted(reader.edit.word) == ["aprameyatvāt"]
    follow(reader, "word:")
    assert reader.column(HitColumn.HIT) == ["aprameyatvāt"]


def test_a_causative_names_its_root(reader):
    click_on(reader, "darśayati")
    assert "from √darśay (√dṛś + ṇic): causative present active" in panel_text(reader)


def test_the_sutras_name_a_tense_as_the_word_does(reader):
    click_on(reader, "jagmuḥ")
    assert "perfect active" in panel_text(reader)
    assert "aorist" not in panel_text(reader)


def test_a_compound_that_is_one_word_opens_into_its_members(reader):
    click_on(reader, "mahātmā")
    assert "ātman" not in panel_text(reader).replace("mahātman", "")
    follow(reader, "members:")
    assert "made of mahā + ātman" in panel_text(reader)


def test_it_all_works_by_keyboard(reader, monkeypatch):
    opened = []
    monkeypatch.setattr("sandhi_gui.words.inspector.open_address", opened.append)
    reader.window.settings.dictionary = "goldendict://{iast}"
    reader.press("Ctrl+I")
    reader.until(reader.window.word_page.panel.page.hasFocus)
    reader.press("N")
    reader.settle()
    assert reader.highlighted(reader.edit.word) == ["pāṇḍavāś"]
    reader.press("Ctrl+D")
    reader.until(lambda: opened)
    assert opened == ["goldendict://p%C4%81%E1%B9%87%E1%B8%8Dava"]


def test_the_context_menu_has_the_words_commands(reader):
    assert "Find Its &Stem" in [command.text() for command in reader.edit.actions()]


def test_a_place_without_a_word_says_so(reader):
    reader.edit.move_caret(TEXT.index("12") + 1)
    reader.press("Ctrl+E")
    reader.settle()
    assert reader.window.tabs.notice.label.text() == "The caret is in no Sanskrit word."


def test_a_selection_is_searched_for_as_its_own_line_reads_it(reader):
    start = TEXT.index("pāṇḍavā v")
    reader.edit.move_caret(start)
    reader.edit.move_caret(start + len("pāṇḍavā"), extend=True)
    reader.press("Ctrl+F")
    reader.settle()
    assert QApplication.focusWidget() is reader.window.bar.box
    assert reader.window.bar.reading.text().endswith("pāṇḍavāḥ")
    assert reader.column(HitColumn.HIT) == ["pāṇḍavāś", "pāṇḍavā"]


def test_a_rival_reading_is_one_click_away_and_is_remembered(reader, launch):
    reader.search("pāṇḍavāś")
    assert len(reader.column(HitColumn.HIT)) == 2
    [as_typed] = [b for b in reader.window.bar.rivals.buttons if b.isVisible()]
    assert as_typed.text() == "pāṇḍavāś as typed"
    reader.click(as_typed)
    reader.settle()
    assert reader.column(HitColumn.HIT) == ["pāṇḍavāś"]

    reader.window.settings.has_started = True
    reader.window.close()
    again = launch()
    again.window.start()
    assert again.request.mode.as_typed
    again.search("dharmo")
    assert not again.request.mode.as_typed


@pytest.mark.parametrize("key", ["Ctrl+E", "Ctrl+Shift+F"])
def test_a_word_that_was_searched_for_pins_no_scheme_on_the_next(reader, key):
    reader.press(key)
    reader.settle()
    assert reader.request.mode.scheme is Scheme.IAST
    reader.focus(reader.window.bar.box)
    reader.press("Ctrl+A")
    reader.type("pANDavAH" if key == "Ctrl+E" else "pANDava")
    reader.settle()
    assert reader.column(HitColumn.HIT) == ["pāṇḍavāś", "pāṇḍavā"]


def test_a_scheme_from_the_last_visit_is_for_its_own_query(reader, launch):
    reader.press("Ctrl+E")
    reader.settle()
    reader.window.settings.has_started = True
    reader.window.close()
    again = launch()
    again.window.start()
    again.search("pANDavAH")
    assert again.column(HitColumn.HIT) == ["pāṇḍavāś", "pāṇḍavā"]


def test_a_scheme_that_the_user_chose_stays_until_the_box_is_empty(reader):
    reader.search("vanam")
    reader.menu("Search", "Read Query As", "SLP1")
    reader.search("karoti")
    assert reader.request.mode.scheme is Scheme.SLP1
    reader.search("")
    assert reader.request.mode.scheme is None


def test_a_word_stays_one_part_of_an_address():
    assert address_of("a/b?c", "https://example.org/{slp1}") == "https://example.org/a%2Fb%3Fc"


@pytest.mark.parametrize("template", ["{iast}", "https://example.org/", "run this {iast}"])
def test_a_bad_template_is_refused(template):
    with pytest.raises(SandhiError, match=r"address|place for the word"):
        address_of("deva", template)
