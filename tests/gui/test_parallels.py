import csv
import threading

import pytest
from PySide6.QtCore import QPoint, QUrl

from sandhi_core.study.parallels import Group, find_parallels
from sandhi_core.texts.files.finding import find_texts
from sandhi_gui.parallels import findings
from sandhi_gui.parallels.tables import PairColumn
from sandhi_gui.workers import are_busy

WOMEN = "yatra nāryas tu pūjyante ramante tatra devatāḥ"
QUOTED = "yatra nāryaḥ tu pūjyante ramante sarvadevatāḥ"
ACTION = "karmaṇy evādhikāras te mā phaleṣu kadācana"
FORMULA = "evaṃ mayā śrutam ekasmin samaye"
COMMENTARY = f"atha vyākhyā |\n{QUOTED} |\niti vacanāt |\n{ACTION} |\nkiṃ ca |\n{FORMULA} |\n"


@pytest.fixture
def reader(user, write):
    """Has a commentary open, and its sources in the library."""
    manu = write("library/manu.txt", f"pitṛbhir bhrātṛbhiś caitāḥ |\n{WOMEN} |\n")
    write("library/gita.txt", f"{ACTION} |\n")
    write("library/anthology.txt", f"{ACTION} |\n")
    for number in range(8):
        write(f"library/sutra{number}.txt", f"{FORMULA} |\n")
    user.window.open_paths([manu.parent])
    user.open(write("commentary.txt", COMMENTARY))
    user.settle()
    return user


@pytest.fixture
def found(reader):
    command(reader, "Find for This Text")
    reader.focus(reader.edit)
    return reader


@pytest.fixture
def gate(monkeypatch):
    """Holds the comparison back until it is set."""
    opened = threading.Event()

    def wait_and_find(*arguments):
        opened.wait(30)
        return find_parallels(*arguments)

    monkeypatch.setattr(findings, "find_parallels", wait_and_find)
    yield opened
    opened.set()


def settle(user):
    user.until(lambda: not are_busy(user.window.parallels, page(user)))
    user.settle()
    user.qtbot.wait(1)


def command(user, title):
    user.menu("Study", "Parallels", title)
    settle(user)


def page(user):
    return user.window.parallels.page


def cells(view, column):
    return [view.model().index(row, column).data() for row in range(view.model().rowCount())]


def marked(user):
    marks = user.edit.margin.marks
    return [user.text[start:end] for start, end in zip(marks.starts, marks.ends, strict=True)]


def side_by_side(user):
    return [(tab.name, tab.edit.selected_text()) for tab in user.session.side_by_side.tabs]


def side_panel(user):
    return user.window.side.currentWidget().page.toPlainText()


def test_the_texts_and_the_pairs_are_listed_without_the_formulas(found):
    assert page(found).isVisible()
    assert cells(page(found).pairs, PairColumn.PASSAGE) == [QUOTED, ACTION, ACTION]
    assert cells(page(found).pairs, PairColumn.OTHER_TEXT) == ["manu", "anthology", "gita"]
    assert sorted(cells(page(found).texts, 0)) == ["anthology", "gita", "manu"]
    assert page(found).status.text() == "3 pairs with 3 texts · commentary"
    assert marked(found) == [QUOTED, ACTION, ACTION]


def test_formulas_have_their_own_list_and_marks(found):
    found.focus(page(found).groups)
    found.press("Down")
    assert page(found).groups.currentIndex() == Group.FORMULA
    assert page(found).groups.currentText() == "Stock formulas (8)"
    assert cells(page(found).pairs, PairColumn.PASSAGE) == marked(found) == [FORMULA] * 8


def test_choosing_a_text_lists_its_pairs_alone(found):
    texts = page(found).texts
    found.click_row(texts, cells(texts, 0).index("manu"))
    assert cells(page(found).pairs, PairColumn.PASSAGE) == marked(found) == [QUOTED]
    found.press("Right")
    assert found.edit.selected_text() == QUOTED
    found.click(page(found).all_texts)
    assert len(marked(found)) == 3


def test_texts_are_sorted_by_the_letters_that_they_share(found):
    texts = page(found).texts
    texts.sortByColumn(3, texts.horizontalHeader().sortIndicatorOrder())
    letters = list(map(int, cells(texts, 3)))
    assert letters == sorted(letters) != letters[::-1]


def test_a_mark_opens_the_alignment_and_each_click_the_next(found):
    margin = found.edit.margin
    (first, _), (second, _) = margin.marked_rows()
    found.click(margin, first.center())
    settle(found)
    assert found.edit.selected_text() == QUOTED
    assert "sarvadevatāḥ\ntatra devatāḥ ≠ variant" in side_panel(found)
    for source in ("anthology", "gita", "anthology"):
        found.click(margin, second.center())
        settle(found)
        assert source in side_panel(found)
    found.click(margin, QPoint(3, 1))
    assert found.edit.selected_text() == ACTION


def test_keys_go_from_pair_to_pair_and_from_the_caret(found):
    def row_after(key):
        found.press(key)
        return page(found).pairs.currentIndex().row()

    assert [row_after(key) for key in ("F8", "F8", "F8", "F8", "Shift+F8")] == [0, 1, 2, 0, 2]
    found.edit.move_caret(COMMENTARY.index("iti"))
    assert row_after("F8") == 1
    found.edit.move_caret(COMMENTARY.index("iti"))
    assert row_after("Shift+F8") == 0


def test_the_source_opens_beside_the_text_while_a_search_goes_on(found):
    found.search("devatāḥ")
    found.click_row(page(found).pairs, 0)
    found.press("Return")
    settle(found)
    assert side_by_side(found) == [("commentary.txt", QUOTED), ("manu.txt", WOMEN)]
    assert found.highlighted(found.edit.differences) == ["nāryaḥ", "sarvadevatāḥ"]
    assert "variant" in side_panel(found)
    found.window.alignment.page.anchorClicked.emit(QUrl("go:ours"))
    assert (side_by_side(found), found.edit.selected_text()) == ([], QUOTED)
    found.menu("Search", "Next Hit")
    settle(found)
    assert found.window.side.currentWidget() is found.window.word_page


def test_a_source_that_has_changed_is_not_pointed_into(found, tmp_path):
    found.open(tmp_path / "library/manu.txt")
    found.type("om ")
    found.click_row(page(found).pairs, 0)
    command(found, "Show or Hide the Other Text")
    assert side_by_side(found)[1] == ("manu.txt", "")
    assert "has changed since manu" in found.session.side_by_side.tabs[1].notice.label.text()


def test_each_pair_brings_its_source_until_that_is_closed(found):
    found.press("F8", "F9")
    settle(found)
    found.press("F8")
    settle(found)
    assert side_by_side(found) == [("commentary.txt", ACTION), ("anthology.txt", ACTION)]
    found.press("Esc", "F8")
    settle(found)
    assert side_by_side(found) == []


@pytest.mark.parametrize("has_changed", [False, True])
def test_they_are_there_again_after_a_restart(found, launch, write, monkeypatch, has_changed):
    found.session.settings.has_started = True
    found.window.close()
    if has_changed:
        write("library/gita.txt", "kiṃ tu |\n")
    else:
        monkeypatch.delattr(findings, "find_parallels")
    again = launch()
    again.window.start()
    again.until(lambda: page(again).findings)
    assert marked(again) == [QUOTED, ACTION, ACTION][: 3 - has_changed]
    assert cells(page(again).pairs, PairColumn.OTHER_TEXT)[:2] == ["manu", "anthology"]


def test_marks_follow_edits_and_an_edited_passage_loses_its_own(found):
    found.type("om ")
    assert marked(found) == [QUOTED, ACTION, ACTION]
    found.edit.move_caret(found.text.index("pūjyante"))
    found.type("na ")
    assert marked(found) == [ACTION, ACTION]
    assert "edited since" in page(found).status.text()
    found.click_row(page(found).pairs, 0)
    assert "has changed" in found.tab.notice.label.text()


def test_a_closed_text_opens_again_with_its_marks(found):
    found.session.texts.remove(found.tab)
    found.click_row(page(found).pairs, 1)
    settle(found)
    assert found.edit.selected_text() == ACTION
    assert marked(found) == [QUOTED, ACTION, ACTION]


def test_a_file_that_has_changed_gets_no_marks_back(found, write):
    found.session.texts.remove(found.tab)
    found.open(write("commentary.txt", f"om\n{COMMENTARY}"))
    assert marked(found) == []


def test_another_run_takes_the_marks_away(found, tmp_path):
    commentary = found.tab
    found.open(tmp_path / "library/gita.txt")
    command(found, "Find for This Text")
    assert cells(page(found).pairs, PairColumn.OTHER_TEXT) == ["anthology"]
    assert (marked(found), len(commentary.edit.margin.marks)) == ([ACTION], 0)


def test_a_selection_is_compared_alone(reader):
    command(reader, "Find for the Selection")
    assert "Select at least" in page(reader).status.text()
    reader.edit.move_caret(COMMENTARY.index("iti"), extend=True)
    command(reader, "Find for the Selection")
    assert marked(reader) == [QUOTED]


def test_cancelling_keeps_what_was_found_before(found, gate):
    found.menu("Study", "Parallels", "Find for This Text")
    assert page(found).progress.isVisible()
    command(found, "Cancel")
    assert (page(found).status.text(), page(found).progress.isVisible()) == ("Cancelled.", False)
    assert marked(found) == [QUOTED, ACTION, ACTION]


def test_edits_made_while_comparing_move_the_marks(reader, gate):
    reader.menu("Study", "Parallels", "Find for This Text")
    reader.edit.insert("om ")
    gate.set()
    settle(reader)
    assert marked(reader) == [QUOTED, ACTION, ACTION]


def test_without_a_library_it_says_what_to_do(user, write):
    user.open(write("commentary.txt", COMMENTARY))
    command(user, "Find for This Text")
    assert "Add a folder" in page(user).status.text()


def test_the_listed_pairs_are_exported_and_never_searched(found, save_dialog, tmp_path):
    folder = tmp_path / "exports"
    folder.mkdir()
    for suffix in (".csv", ".jsonl", ".html"):
        save_dialog.append(folder / f"pairs{suffix}")
        command(found, "Export Listed")
    assert page(found).status.text() == "Exported 3 pairs to pairs.html."
    rows = csv.DictReader((folder / "pairs.csv").read_text("utf-8-sig").splitlines())
    assert [row["other_text"] for row in rows] == [WOMEN, ACTION, ACTION]
    assert (find_texts([folder]).files, find_texts([folder]).passed_over) == ([], 3)


def test_the_pairs_of_every_group_can_be_exported_together(found, save_dialog, tmp_path):
    save_dialog.append(tmp_path / "all.jsonl")
    command(found, "Export All")
    assert len((tmp_path / "all.jsonl").read_text("utf-8").splitlines()) == 11


def test_a_failed_export_is_explained(found, save_dialog, tmp_path):
    save_dialog.append(tmp_path / "missing" / "pairs.csv")
    found.answers.append("OK")
    command(found, "Export Listed")
    found.until(lambda: found.questions)
    assert "pairs.csv" in found.questions[0]


def test_a_new_search_brings_its_hits_forward(found):
    assert not found.results.concordance.isVisible()
    found.search("devatāḥ")
    assert found.results.concordance.isVisible()


def test_it_says_when_there_are_more_parallels_than_it_lists(found, write):
    assert not page(found).warning.isVisible()
    found.open(write("refrain.txt", f"{WOMEN} |\n" * 70))
    command(found, "Find for This Text")
    assert page(found).warning.isVisible()
    assert "more parallels than are listed" in page(found).warning.label.text()
