import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent, QInputMethodQueryEvent
from PySide6.QtWidgets import QApplication

Query = Qt.InputMethodQuery
KA, KHA = "\U00011315", "\U00011316"  # Grantha, of which each letter is two units of UTF-16


@pytest.fixture
def writer(user):
    user.press("Ctrl+N")
    user.focus(user.edit)
    user.edit.insert("rāma\n\nsītā")
    user.edit.move_caret(5)
    return user


def compose(user, preedit="", commit="", start=0, length=0):
    event = QInputMethodEvent(preedit, [])
    event.setCommitString(commit, start, length)
    QApplication.sendEvent(user.edit, event)


def ask(user, query):
    event = QInputMethodQueryEvent(query)
    QApplication.sendEvent(user.edit, event)
    return event.value(query)


def test_only_what_is_committed_is_typed(writer):
    compose(writer, "¯")
    assert writer.text == "rāma\n\nsītā"
    compose(writer, "k", commit="ā")
    compose(writer, commit="kā")
    assert writer.text == "rāma\nākā\nsītā"


@pytest.mark.parametrize(("offset", "before_caret"), [(2, "rā"), (8, "rāma\nकि\nsī")])
def test_a_click_commits_the_syllable_where_it_was(writer, offset, before_caret):
    point = writer.edit.caret_rect(offset).center().toPoint()
    compose(writer, "कि")
    writer.click(writer.edit.viewport(), point)
    assert writer.text == "rāma\nकि\nsītā"
    assert writer.text[: writer.edit.caret] == before_caret


@pytest.mark.parametrize("key", ["Ctrl+Home", "Ctrl+A", "Ctrl+F", "Ctrl+N"])
def test_so_does_any_other_way_of_leaving(writer, key):
    buffer = writer.tab.buffer
    compose(writer, "कि")
    writer.press(key)
    assert str(buffer.text) == "rāma\nकि\nsītā"


def test_composing_replaces_the_selection(writer):
    writer.edit.select(0, 4)
    compose(writer, "k")
    compose(writer, commit="क")
    assert writer.text == "क\n\nsītā"


def test_the_surrounding_text_is_given_in_utf_16(writer):
    writer.edit.insert(f"{KA}a{KHA}i")
    writer.edit.select(6, 8)
    assert ask(writer, Query.ImSurroundingText) == f"{KA}a{KHA}i"
    assert (ask(writer, Query.ImCursorPosition), ask(writer, Query.ImAnchorPosition)) == (2, 5)
    assert ask(writer, Query.ImCurrentSelection) == f"a{KHA}"


@pytest.mark.parametrize(
    ("start", "length", "line"),
    [(-2, 2, f"a{KA}x{KA}"), (-4, 2, f"ax{KHA}{KA}"), (0, 2, f"a{KA}{KHA}x")],
)
def test_a_replacement_is_counted_in_utf_16(writer, start, length, line):
    writer.edit.insert(f"a{KA}{KHA}{KA}")
    writer.edit.move_caret(8)
    compose(writer, commit="x", start=start, length=length)
    assert writer.text == f"rāma\n{line}\nsītā"
