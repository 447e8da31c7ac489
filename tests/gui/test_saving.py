import errno
import os
import shutil

import pytest

from sandhi_gui.editor.pieces import PieceText
from sandhi_gui.editor.recovery import Draft, DraftStore


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_what_is_not_edited_stays_byte_for_byte(user, write, encoding):
    original = "rāmo\u00a0vanaṃ\u2028ga\u0304\r\ncchati\nca\r\n"
    path = write("a.txt", original.encode(encoding))
    user.open(path)
    user.type("x")
    user.press("Ctrl+S")
    assert path.read_bytes() == f"x{original}".encode(encoding)
    assert not user.tab.modified


def test_a_letter_that_the_encoding_lacks_offers_utf_8(user, write):
    path = write("a.txt", "rAmo gacchati café".encode("cp1252"))
    user.open(path).edit.insert("ṛ")
    user.answers += ["Cancel", "Save as UTF-8"]
    user.press("Ctrl+S")
    assert "cannot hold “ṛ”" in user.questions[0]
    assert path.read_bytes() == "rAmo gacchati café".encode("cp1252")
    user.focus(user.edit)
    user.press("Ctrl+S")
    assert path.read_text("utf-8") == "ṛrAmo gacchati café"


@pytest.mark.parametrize(("answer", "kept"), [("Overwrite", "xrāma"), ("Save elsewhere…", "sītā")])
def test_a_file_changed_by_another_program(user, write, save_dialog, tmp_path, answer, kept):
    path = write("a.txt", "rāma")
    user.open(path)
    user.type("x")
    write("a.txt", "sītā")
    user.until(user.tab.notice.isVisible)
    assert "Another program" in user.tab.notice.label.text()
    save_dialog.append(tmp_path / "b.txt")
    user.answers.append(answer)
    user.press("Ctrl+S")
    assert path.read_text("utf-8") == kept
    assert user.tab.path.read_text("utf-8") == "xrāma"


def test_a_full_disk_loses_nothing(user, write, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = write("a.txt", "rāma")
    user.open(path)
    user.type("x")
    monkeypatch.setattr(os, "fsync", fail)
    user.answers += ["Save", "Try again", "Cancel"]
    assert not user.window.close()
    assert "the disk is full" in user.questions[2]
    assert (path.read_text("utf-8"), user.text, user.tab.modified) == ("rāma", "xrāma", True)


def test_saving_over_another_open_text_is_refused(user, write, save_dialog):
    other = user.open(write("a.txt", "rāma")).path
    user.open(write("b.txt", "sītā"))
    save_dialog.append(other)
    user.answers.append("Cancel")
    user.menu("File", "Save as Text")
    assert other.read_text("utf-8") == "rāma"


@pytest.mark.parametrize(
    ("answer", "closes", "kept"),
    [("Save", True, "xrāma"), ("Don’t save", True, "rāma"), ("Cancel", False, "rāma")],
)
def test_closing_asks_about_unsaved_text(user, write, answer, closes, kept):
    path = write("a.txt", "rāma")
    user.open(path)
    user.type("x")
    user.answers.append(answer)
    user.press("Ctrl+W")
    assert (user.tab is None, path.read_text("utf-8")) == (closes, kept)


def test_reloading_asks_about_edits_made_since_it_was_offered(user, write):
    user.open(write("a.txt", "rāma"))
    write("a.txt", "sītā")
    user.until(user.tab.notice.isVisible)
    user.type("x")
    user.answers.append("Cancel")
    user.click(user.tab.notice.button)
    user.settle()
    assert (user.text, len(user.questions)) == ("xrāma", 1)


def test_the_only_copy_of_a_deleted_file_is_not_closed_unasked(user, write):
    path = user.open(write("a.txt", "rāma")).path
    path.unlink()
    user.until(user.tab.notice.isVisible)
    user.answers.append("Save")
    user.press("Ctrl+W")
    assert path.read_text("utf-8") == "rāma"


def test_edits_can_be_saved_before_reopening_in_another_encoding(user, write):
    user.open(write("a.txt", "rāma"))
    user.type("x")
    user.answers.append("Save")
    (choice,) = (a for a in user.window.status.encoding_menu.actions() if "1252" in a.text())
    choice.trigger()
    user.until(lambda: user.text == "xrāma".encode().decode("latin-1"))
    assert user.tab.path.read_text("utf-8") == "xrāma"


def test_a_second_copy_of_the_app_cannot_overwrite_unasked(launch, write):
    path, first, second = write("a.txt", "rāma"), launch(), launch()
    for user, letter in ((first, "x"), (second, "y")):
        user.open(path)
        user.type(letter)
    first.focus(first.edit)
    first.press("Ctrl+S")
    second.answers += ["Save", "Cancel"]
    assert not second.window.close()
    assert (path.read_text("utf-8"), second.text) == ("xrāma", "yrāma")


@pytest.mark.parametrize(
    ("typed", "saved"), [("b", "b.txt"), ("Ragh 1.2", "Ragh 1.2.txt"), ("b.itx", "b.itx")]
)
def test_a_text_is_saved_under_a_name_that_can_be_found_again(
    user, write, save_dialog, tmp_path, typed, saved
):
    user.open(write("a.txt", "rāma"))
    save_dialog.append(tmp_path / typed)
    user.menu("File", "Save as Text")
    assert (tmp_path / saved).read_text("utf-8") == "rāma"


def test_an_added_suffix_replaces_no_file_unasked(user, write, save_dialog):
    other = write("b.txt", "sītā")
    user.open(write("a.txt", "rāma"))
    save_dialog.append(other.with_suffix(""))
    user.answers.append("Cancel")
    user.menu("File", "Save as Text")
    assert other.read_text("utf-8") == "sītā"


@pytest.fixture
def killed(launch, write, tmp_path):
    """A file whose unsaved edit was left behind: the drafts of a window, without their lock."""
    user, recovery = launch(), tmp_path / "home" / "recovery"
    path = user.open(write("a.txt", "rāma")).path
    user.type("x")
    user.until(lambda: list(recovery.glob("*/*.draft")))
    shutil.copytree(next(recovery.glob("*/*.draft")).parent, recovery / "dead")
    user.answers.append("Don’t save")
    user.window.close()
    return path


def test_a_draft_comes_back_as_an_edit_of_its_file(launch, killed):
    user = launch()
    user.answers.append("Recover")
    user.window.start()
    assert (user.text, user.tab.path, user.tab.modified) == ("xrāma", killed, True)
    user.edit.undo()
    assert user.text == "rāma"


def test_a_draft_never_replaces_a_file_that_has_since_changed(launch, killed):
    killed.write_text("sītā", "utf-8")
    user = launch()
    user.answers.append("Recover")
    user.window.autosave.offer_recovery()
    assert (user.text, user.tab.path) == ("xrāma", None)


def test_a_draft_is_offered_until_it_is_discarded(launch, killed):
    asked = []
    for answer in ("Ask me next time", "Discard", "Discard"):
        user = launch()
        user.answers.append(answer)
        user.window.autosave.offer_recovery()
        user.window.close()
        asked.append(len(user.questions))
    assert asked == [1, 1, 0]


def test_the_drafts_of_a_running_copy_are_left_alone(tmp_path):
    running, starting = DraftStore(tmp_path), DraftStore(tmp_path)
    running.keep("key", Draft("a", None, "", PieceText.of("rāma")))
    assert starting.claim_abandoned() == {}
    starting.close()
    assert [str(Draft.read(file).text) for file in tmp_path.glob("*/*.draft")] == ["rāma"]
    running.close()


@pytest.mark.parametrize("content", [b"", b"[1]\n", b'{"version": 2}\ntext', b"\xff\xfe"])
def test_a_damaged_or_newer_draft_is_passed_over_and_kept(tmp_path, write, content):
    file, store = write("dead/key.draft", content), DraftStore(tmp_path)
    assert store.claim_abandoned() == {}
    store.close()
    assert file.read_bytes() == content
