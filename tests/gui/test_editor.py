import gc
import weakref

import pytest
from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QInputDialog, QToolButton

VERSES = "".join(f"rāmo vanaṃ gacchati |\nsītā ca || R_1.{n} ||\n\n" for n in range(1, 200))
TEI = "<TEI><text><body><lg n='1'><l>rāmo gacchati</l></lg></body></text></TEI>"


@pytest.fixture
def blank(user):
    user.press("Ctrl+N")
    user.focus(user.edit)
    return user


def test_a_closed_text_is_freed_with_its_edits(blank):
    blank.type("rama sita")
    blank.settle()
    text = weakref.ref(blank.tab.buffer.text)
    blank.session.texts.remove(blank.tab)
    blank.settle()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    assert text() is None


def test_typing_is_undone_a_word_at_a_time(blank):
    blank.type("rama sita")
    assert blank.window.isWindowModified()
    blank.press("Ctrl+Z")
    assert blank.text == "rama "
    blank.press("Ctrl+Z")
    assert not blank.window.isWindowModified()
    blank.menu("Edit", "Redo")
    assert blank.text == "rama "


def test_the_keys_move_select_cut_and_paste(blank):
    blank.type("one two")
    blank.press("Return")
    blank.type("three")
    blank.press("Up", "Home", "Ctrl+Shift+Right", "Ctrl+X", "Ctrl+End", "Ctrl+V")
    assert blank.text == "two\nthreeone "
    blank.press("Home", "Backspace", "Del", "Shift+Left", "Shift+Left", "Left")
    blank.type("_")
    assert blank.text == "t_wohreeone "
    blank.press("Ctrl+A", "Del")
    assert blank.text == ""


def test_the_caret_passes_a_syllable_but_backspace_takes_one_sign(user, write):
    user.open(write("a.txt", "किम्"))
    user.press("Right", "Backspace")
    assert user.text == "कम्"


def test_grantha_is_edited_where_it_is_clicked(user, write):
    user.open(write("a.txt", "𑌰𑌮 𑌵𑌨 𑌗𑌜"))
    user.click(user.edit.viewport(), user.edit.caret_rect(4).center().toPoint())
    user.type("-")
    assert user.text == "𑌰𑌮 𑌵-𑌨 𑌗𑌜"


def test_a_double_click_selects_a_word(user, write, qtbot):
    user.open(write("a.txt", "धर्मक्षेत्रे कुरुक्षेत्रे। समवेता"))
    point = user.edit.caret_rect(15).center().toPoint()
    qtbot.mouseDClick(user.edit.viewport(), Qt.MouseButton.LeftButton, pos=point)
    assert user.edit.selected_text() == "कुरुक्षेत्रे"


@pytest.mark.parametrize(
    ("keyboard", "script", "keys", "typed"),
    [
        ("Harvard-Kyoto", "IAST", "kRSNaH zivaH", "kṛṣṇaḥ śivaḥ"),
        ("Harvard-Kyoto", "Devanāgarī", "kRSNaH zivaH", "कृष्णः शिवः"),
        ("ITRANS", "Devanāgarī", "kRRiShNaH shivaH", "कृष्णः शिवः"),
    ],
)
def test_phonetic_typing_in_the_text_and_the_search_box(blank, keyboard, script, keys, typed):
    blank.menu("Edit", "Phonetic Keys", keyboard)
    blank.menu("Edit", "Phonetic Script", script)
    blank.press("Ctrl+K")
    for place in (blank.edit, blank.window.bar.box):
        blank.focus(place)
        blank.type(keys + "x")
        blank.press("Backspace")
    assert blank.text == blank.window.bar.box.text() == typed
    blank.press("Ctrl+K")
    blank.type("A")
    assert blank.window.bar.box.text() == typed + "A"


def test_the_palette_types_where_the_focus_is(blank):
    blank.menu("Edit", "Palette")
    (button,) = (b for b in blank.window.signs.findChildren(QToolButton) if b.text() == "ṝ")
    blank.click(button)
    blank.focus(blank.window.bar.box)
    blank.click(button)
    assert blank.text == blank.window.bar.box.text() == "ṝ"


def test_a_script_view_keeps_the_place_and_never_changes_the_text(user, write):
    user.open(write("a.txt", VERSES))
    user.press("PgDown", "PgDown")
    top = user.edit.visible_rows()[0].start
    user.menu("View", "देवनागरी")
    assert "रामो वनं गच्छति ।" in user.seen
    assert user.edit.visible_rows()[0].start == top > 0
    user.type("x")
    assert user.text == VERSES
    user.click(user.tab.notice.button)
    assert "rāmo" in user.seen
    user.focus(user.edit)
    user.type("x")
    assert user.tab.modified


def test_convert_makes_an_unsaved_copy(user, write):
    original = user.open(write("a.txt", "rāmo gacchati"))
    user.menu("File", "Convert to", "Devanāgarī")
    assert (user.text, user.tab.path, user.tab.modified) == ("रामो गच्छति", None, True)
    assert not original.modified


@pytest.mark.parametrize(("wanted", "line"), [("40", 40), ("1.100", 298), ("R_1.2", 4)])
def test_go_to_a_line_or_a_reference(user, write, monkeypatch, wanted, line):
    user.open(write("a.txt", VERSES))
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: (wanted, True))
    user.press("Ctrl+L")
    assert f"line {line}, column 1" in user.window.status.place.text()
    assert not user.edit.caret_rect(user.edit.caret).isEmpty()


def test_a_very_long_line_scrolls_to_its_end_and_gains_no_breaks(user, write):
    path = write("a.txt", "rāmo vanaṃ gacchati " * 20_000 + "iti")
    user.open(path)
    assert len(user.seen) < 10_000
    bar = user.edit.verticalScrollBar()
    bar.triggerAction(bar.SliderAction.SliderToMaximum)
    assert user.seen.endswith("iti")
    user.press("Ctrl+End")
    user.type(".")
    user.press("Ctrl+S")
    assert path.read_text("utf-8") == "rāmo vanaṃ gacchati " * 20_000 + "iti."


def test_zoom_changes_every_text_and_is_remembered(launch, write):
    user = launch()
    user.open(write("a.txt", VERSES))
    usual = user.edit.row_height
    user.open(write("c.txt", VERSES))
    user.press("Ctrl+=", "Ctrl+=", "Ctrl+PgUp")
    assert launch().open(write("b.txt", VERSES)).edit.row_height == user.edit.row_height > usual


def test_the_status_bar_changes_the_scheme_and_the_encoding(user, write):
    user.open(write("a.txt", "rAmo vanaM gacchati ziSyaH café".encode("cp1252")))
    status = user.window.status
    assert status.scheme_button.text().startswith("Harvard-Kyoto")
    next(a for a in status.scheme_menu.actions() if a.text() == "SLP1").trigger()
    user.until(lambda: status.scheme_button.text().startswith("SLP1"))
    next(a for a in status.encoding_menu.actions() if a.text() == "UTF-8").trigger()
    user.until(user.tab.notice.isVisible)
    assert "a.txt" in user.tab.notice.label.text()
    assert user.text.endswith("café")


def test_markup_is_read_only_and_is_saved_as_text(user, write, save_dialog, tmp_path):
    path = write("a.xml", TEI)
    user.open(path)
    user.type("x")
    assert "read-only" in user.tab.notice.label.text()
    save_dialog.append(tmp_path / "a.txt")
    user.click(user.tab.notice.button)
    assert "rāmo gacchati" in (tmp_path / "a.txt").read_text("utf-8")
    assert path.read_text("utf-8") == TEI
    user.focus(user.edit)
    user.type("x")
    assert user.tab.modified


def test_files_that_cannot_be_read_are_named_and_leave_no_tab(user, write, tmp_path):
    user.window.open_paths([write("a.pdf", b"%PDF-1.4"), tmp_path / "&amp;missing.txt"])
    user.until(lambda: not user.session.texts.all)
    told = user.window.tabs.notice.label.text()
    assert "a.pdf: the PDF is damaged" in told
    assert "&amp;missing.txt: there is no such file" in told


def test_a_dropped_file_opens_and_becomes_recent(user, write):
    path, data = write("rāma & sītā.txt", VERSES), QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    held = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(QPoint()), Qt.DropAction.CopyAction, data, *held))
    user.settle()
    user.menu("File", "Close")
    assert user.tab is None
    user.menu("File", "Open Recent", str(path.parent))
    assert user.tab.path == path
