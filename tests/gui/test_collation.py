import pytest
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QFileDialog

from sandhi_core.passages.collation import Spelling
from sandhi_core.study.juxtaposition import Mark
from sandhi_core.texts import Scheme
from sandhi_gui.collation.dialog import SIGLUM, TEXT, CollateDialog
from sandhi_gui.collation.table import VariantColumn
from sandhi_gui.workers import are_busy

VERSE = (
    "mandaḥ kaviyaśaḥprārthī gamiṣyāmy upahāsyatām |\nprāṃśulabhye phale lobhād udbāhur iva vāmanaḥ"
)
SYLLABLES = [consonant + vowel for consonant in "kgcjtdnpmyrl" for vowel in "aāiue"]


def filler(number):
    """A line that is like no other."""
    words = (pow(7, 9 * number + n + 20, 60**4 + 1) for n in range(6))
    return " ".join("".join(SYLLABLES[w // 60**n % 60] for n in range(4)) + "t" for w in words)


def poem(verse=VERSE, numbers=range(1, 61)):
    lines = (verse if number == 40 else filler(number) for number in numbers)
    return "".join(f"{line} || 1.{place} ||\n" for place, line in enumerate(lines, 1))


@pytest.fixture
def files(write):
    other = VERSE.replace("upahā", "avahā")
    return [
        write("texts/base.txt", poem()),
        write("texts/kashmir.txt", poem(other.replace("vāmanaḥ", "bāmanaḥ"), [1, *range(21, 61)])),
        write("texts/b&bengal.txt", poem(other.replace("lobhād", "mohād"))),
    ]


@pytest.fixture
def answer(monkeypatch):
    """What the user does in the dialog, each time that it opens, before pressing Collate."""
    deeds = []

    def run(dialog):
        deeds.pop(0)(dialog)
        return dialog.start.isEnabled()

    monkeypatch.setattr(CollateDialog, "exec", run)
    return deeds


@pytest.fixture
def adding(monkeypatch):
    def deed(*paths):
        def add(dialog):
            monkeypatch.setattr(
                QFileDialog, "getOpenFileNames", lambda *_: (list(map(str, paths)), "")
            )
            dialog.add_menu.actions()[0].trigger()

        return add

    return deed


@pytest.fixture
def editor(user, files, answer, adding):
    """Has collated two witnesses with the open base."""
    user.open(files[0])
    answer.append(adding(*files[1:]))
    collate(user)
    user.focus(user.edit)
    return user


def collate(user):
    user.menu("Study", "Collate")
    settle(user)


def settle(user):
    user.until(lambda: not are_busy(user.window.collation, user.window.parallels))
    user.settle()
    user.qtbot.wait(1)


def page(user):
    return user.window.collation.page


def cells(user, column):
    model = page(user).table.model()
    return [model.index(row, column).data() for row in range(model.rowCount())]


def pair(user):
    return user.session.side_by_side.tabs


def selected(user):
    return [tab.edit.selected_text() for tab in pair(user)]


def marked(tab, mark):
    text = str(tab.buffer.text)
    return [text[a:b] for a, b, m in tab.edit.differences.overlapping(0, len(text)) if m == mark]


def row_of(tab, words):
    offset = str(tab.buffer.text).index(words)
    return [row.start <= offset <= row.end for row in tab.edit.visible_rows()].index(True)


def test_the_readings_are_listed_with_the_witnesses_that_have_them(editor):
    assert page(editor).isVisible()
    assert cells(editor, VariantColumn.REFERENCE) == ["1.2", "1.40", "1.40"]
    assert cells(editor, VariantColumn.READING) == ["", "avahāsyatām", "mohād"]
    assert cells(editor, VariantColumn.WITNESSES) == ["B 1.1", "B 1.21, C 1.40", "C 1.40"]
    editor.session.script.choose(Scheme.DEVANAGARI)
    assert cells(editor, VariantColumn.LEMMA)[2] == "लोभाद्"


def test_a_witness_stands_beside_the_base_with_the_differences_marked(editor):
    base, witness = pair(editor)
    assert (base.name, witness.name) == ("base.txt", "kashmir.txt")
    assert base.edit.isVisible()
    assert witness.edit.isVisible()
    assert marked(base, Mark.VARIANT)[1:] == ["upahāsyatām"]
    assert marked(witness, Mark.VARIANT) == ["avahāsyatām"]
    assert (marked(witness, Mark.SPELLING), len(marked(witness, Mark.GAP))) == (["bāmanaḥ"], 1)


def test_f8_steps_through_the_readings_and_brings_their_witness(editor):
    editor.press("F8", "F8")
    assert selected(editor) == ["upahāsyatām", "avahāsyatām"]
    assert len({row_of(tab, "gamiṣyāmy") for tab in pair(editor)}) == 1
    editor.press("F8")
    settle(editor)
    assert (pair(editor)[1].name, selected(editor)) == ("b&bengal.txt", ["lobhād", "mohād"])
    editor.edit.move_caret(editor.text.index("mandaḥ"))
    editor.press("F8")
    assert selected(editor) == ["upahāsyatām", "avahāsyatām"]


def test_the_side_panel_has_every_witness_and_brings_one_beside(editor):
    editor.click_row(page(editor).table, 2)
    settle(editor)
    readings = editor.window.readings.page
    told = "lobhād\nA 1.40\nB kashmir 1.21\nVARIANT\nmohād\nC b&bengal 1.40"
    assert readings.toPlainText() == told
    readings.anchorClicked.emit(QUrl("show:0"))
    assert (pair(editor)[1].name, selected(editor)) == ("kashmir.txt", ["lobhād", "lobhād"])


@pytest.mark.parametrize("leader", [0, 1])
def test_either_text_takes_the_other_along_when_it_is_scrolled(editor, leader):
    tab = pair(editor)[leader]
    while not tab.edit.is_in_sight(str(tab.buffer.text).index(filler(42))):
        tab.edit.scroll_rows(1)
    assert abs(row_of(pair(editor)[0], "gamiṣyāmy") - row_of(pair(editor)[1], "gamiṣyāmy")) <= 1


def test_commands_act_on_the_text_that_the_user_is_in(editor):
    base, witness = pair(editor)
    editor.focus(witness.edit)
    assert editor.tab is witness
    editor.menu("File", "Close")
    assert (pair(editor), editor.session.texts.all, editor.tab) == ((), [base], base)


def test_escape_closes_the_second_text_which_keeps_its_tab(editor):
    base, witness = pair(editor)
    editor.press("Esc")
    assert (pair(editor), len(base.edit.differences)) == ((), 0)
    assert not witness.edit.isVisible()
    editor.session.texts.show(witness)
    assert witness.edit.isVisible()


def test_after_an_edit_the_places_still_hold_and_collating_again_is_offered(editor):
    editor.type("om ")
    editor.click_row(page(editor).table, 1)
    assert selected(editor) == ["upahāsyatām", "avahāsyatām"]
    editor.click(page(editor).notice.button)
    settle(editor)
    assert cells(editor, VariantColumn.LEMMA)[0] == "om"


def test_one_witness_can_be_listed_alone(editor):
    editor.focus(page(editor).witnesses)
    editor.press("Down", "Down")
    settle(editor)
    assert cells(editor, VariantColumn.READING) == ["avahāsyatām", "mohād"]
    assert pair(editor)[1].name == "b&bengal.txt"


def test_the_dialog_changes_the_base_the_sigla_and_what_counts(editor, answer):
    def change(dialog):
        assert dialog.table.item(0, TEXT).text() == "base.txt (base)"
        dialog.table.item(1, SIGLUM).setText("=K")
        assert "cannot be a siglum" in dialog.message.text()
        dialog.table.item(1, SIGLUM).setText("K")
        dialog.make_base.click()
        dialog.table.setCurrentCell(2, SIGLUM)
        dialog.remove.click()
        dialog.spellings[Spelling.B_AND_V].setChecked(True)

    answer.append(change)
    collate(editor)
    assert page(editor).status.text() == "3 readings · against K, kashmir"
    assert cells(editor, VariantColumn.READING)[1:] == ["upahāsyatām", "vāmanaḥ"]


def test_another_work_gets_a_message_and_the_collation_stays(editor, answer, adding, write):
    answer.append(adding(write("other.txt", poem(numbers=range(100, 130)))))
    collate(editor)
    assert "other.txt" in page(editor).notice.label.text()
    assert len(cells(editor, VariantColumn.READING)) == 3
    answer.append(lambda dialog: dialog.table.setCurrentCell(3, SIGLUM) or dialog.remove.click())
    collate(editor)
    assert (page(editor).notice.isHidden(), len(page(editor).variants.witnesses)) == (True, 2)


def test_the_exports(editor, save_dialog, tmp_path):
    for title, name in [("Apparatus", "a.docx"), ("Concordance", "b.csv"), ("Agreement", "c.html")]:
        save_dialog.append(tmp_path / name)
        editor.menu("Study", "Collation", f"Export the {title}")
        settle(editor)
        assert page(editor).status.text() == f"Exported {name}."
    assert '\'1.40","\'1.21"' in (tmp_path / "b.csv").read_text("utf-8")


def restarted(user, launch):
    user.session.settings.has_started = True
    user.window.close()
    again = launch()
    again.window.start()
    settle(again)
    return again


def test_it_is_there_again_after_a_restart_until_it_is_closed(editor, launch):
    again = restarted(editor, launch)
    assert page(again).isVisible()
    assert cells(again, VariantColumn.READING) == ["", "avahāsyatām", "mohād"]
    assert marked(pair(again)[1], Mark.VARIANT) == ["avahāsyatām"]
    again.menu("Study", "Collation", "Close")
    assert (pair(again), page(again).isVisible()) == ((), False)
    assert page(restarted(again, launch)).variants is None


def test_a_witness_that_has_gone_by_the_restart_is_named(editor, launch, files):
    files[2].unlink()
    assert "b&bengal.txt" in page(restarted(editor, launch)).notice.label.text()


def test_parallels_offers_to_collate_the_copies_that_it_finds(user, files, answer):
    user.window.open_paths([files[0].parent])
    user.open(files[0])
    user.settle()
    user.menu("Study", "Parallels", "Find for This Text")
    settle(user)
    answer.append(lambda dialog: None)
    user.click(user.window.parallels.page.offer.button)
    settle(user)
    assert [witness.text.title for witness in page(user).variants.witnesses] == [
        "b&bengal",
        "kashmir",
    ]
