"""A screen reader gets the editor's text, its caret and its selection."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import QApplication

from sandhi_gui.editor import transcript

VERSE = "varād ādāya rājā ca\nrāmo vanaṃ gataḥ\n"


def field(user):
    QApplication.processEvents()
    return QAccessible.queryAccessibleInterface(user.edit)


def heard(user):
    """The text before the caret, and the text after it."""
    text = field(user).textInterface()
    caret = text.cursorPosition()
    return text.text(0, caret), text.text(caret, text.characterCount())


@pytest.fixture
def listener(user, write):
    user.open(write("a.txt", VERSE))
    heard(user)
    return user


def test_the_editor_is_a_text_field_with_its_name_and_text(listener):
    editor = field(listener)
    assert editor.role() is QAccessible.Role.EditableText
    assert editor.text(QAccessible.Text.Name) == "Text of a.txt"
    assert editor.text(QAccessible.Text.Value) == VERSE
    assert editor.state().editable
    assert editor.state().focused
    assert editor.valueInterface() is None
    assert editor.actionInterface() is not None


def test_the_caret_and_the_selection_follow_the_keys(listener):
    listener.press("Down", "Shift+Right")
    assert heard(listener) == ("varād ādāya rājā ca\nr", "āmo vanaṃ gataḥ\n")
    assert field(listener).textInterface().selectionCount() == 1


def test_the_text_is_read_in_the_script_that_is_shown(listener):
    listener.menu("View", "देवनागरी")
    listener.edit.move_caret(VERSE.index("rājā"))
    assert heard(listener) == ("वरादादाय ", "राजा च\nरामो वनं गतः\n")
    assert field(listener).state().readOnly


def test_a_screen_reader_can_select_beyond_the_basic_plane(user, write):
    user.open(write("a.txt", "𑆫𑆳𑆩\nrāmo vanam\n"))
    field(user).textInterface().setSelection(0, 7, 11)
    assert user.edit.selected_text() == "rāmo"


def test_a_magnifier_finds_the_caret(listener):
    listener.edit.move_caret(VERSE.index("vanaṃ"))
    text, edit = field(listener).textInterface(), listener.edit
    caret = edit.viewport().mapToGlobal(edit.caret_rect(edit.caret).toRect().topLeft())
    off = text.characterRect(text.cursorPosition()).topLeft() - caret
    assert QPoint.manhattanLength(off) < 8


def test_a_long_text_is_given_around_the_caret_wherever_that_goes(user, write):
    user.open(write("a.txt", "".join(f"rāmaḥ {number}\n" for number in range(5000))))
    for number in (0, 95, 96, 4000, 4999, 12):
        user.edit.go_to(user.text.index(f"rāmaḥ {number}\n"))
        before, after = heard(user)
        assert after.startswith(f"rāmaḥ {number}\n")
        assert min(number, 10) <= before.count("\n") < 300


def test_typing_is_announced_letter_by_letter(listener, monkeypatch):
    told = []

    def listen(event):
        for change in ("textInserted", "textRemoved"):
            if hasattr(event, change):
                told.append((change, event.changePosition(), getattr(event, change)()))

    monkeypatch.setattr(transcript.QAccessible, "updateAccessibility", listen)
    for key in ("Down", "x", "Backspace"):
        listener.press(key)
        heard(listener)
    assert told == [("textInserted", 20, "x"), ("textRemoved", 20, "x")]
    assert "".join(heard(listener)) == VERSE
