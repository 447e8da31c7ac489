"""Metre, in the window."""

import pytest

TEXT = (
    "atha kumārasambhavam ārabhyate ||\n\n"
    "asty uttarasyāṃ diśi devatātmā himālayo nama nagādhirājaḥ |\n"
    "pūrvāparau toyanidhī vigāhya sthitaḥ pṛthivyā iva mānadaṇḍaḥ || 1 ||\n"
)


@pytest.fixture
def reader(user, write):
    user.open(write("kumāra.txt", TEXT))
    user.settle()
    user.until(lambda: user.session.sources.text_of(user.tab))
    return user


def click_on(user, letters):
    user.click(
        user.edit.viewport(), user.edit.caret_rect(TEXT.index(letters) + 1).center().toPoint()
    )
    user.settle()
    return " ".join(user.window.word_page.panel.page.toPlainText().split())


def test_a_word_of_a_verse_shows_its_scansion_and_prose_none(reader):
    shown = click_on(reader, "toyanidhī")
    assert "METRE upajāti ta ta ja ga ga – – ◡ – – ◡ ◡ – ◡ – –" in shown
    assert "Syllable 5 (na) should be heavy." in shown
    assert "METRE" not in click_on(reader, "ārabhyate")


def test_the_list_of_metres_leads_to_each_fault(reader):
    reader.menu("Study", "Metres of This Text")
    tree = reader.window.metre.list.tree
    reader.until(tree.topLevelItemCount)
    metre = tree.topLevelItem(0)
    assert (metre.text(0), metre.text(1)) == ("upajāti", "1 stanza, 1 faulty pāda")
    reader.click(tree.viewport(), tree.visualItemRect(metre.child(0)).center())
    assert reader.edit.selection() == (TEXT.index("nama"), TEXT.index("nama") + 2)
